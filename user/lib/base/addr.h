/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_ADDR_H
#define KFE_ADDR_H

#include <net/ethernet.h>
#include <netinet/in.h>

#include "text.h"

/**
 * struct addr - an IP address
 * @len: 4 or 16; 0 if there is no address
 * @bytes: in network order, and zero past @len
 * @scope: the interface of a link-local address, or 0
 */
struct addr {
	uint32_t len;
	uint8_t bytes[16];
	uint32_t scope;
};

struct prefix {
	struct addr addr;
	uint32_t len;
};

union endpoint {
	struct sockaddr any;
	struct sockaddr_in ipv4;
	struct sockaddr_in6 ipv6;
};

bool addr_from_bytes(struct addr *addr, const void *bytes, size_t len);
int addr_parse(struct addr *addr, const char *text, struct error *err);
int addr_parse_scoped(struct addr *addr, const char *text, struct error *err);
struct word addr_format(const struct addr *addr);
bool addr_equal(const struct addr *a, const struct addr *b);
bool addr_is_loopback(const struct addr *addr);
int mac_parse(uint8_t mac[ETH_ALEN], const char *text, struct error *err);
struct word mac_format(const uint8_t mac[ETH_ALEN]);
int prefix_parse(struct prefix *prefix, const char *text, struct error *err);
struct word prefix_format(const struct prefix *prefix);
bool prefix_contains(const struct prefix *prefix, const struct addr *addr);
socklen_t addr_to_endpoint(const struct addr *addr, uint16_t port,
			   union endpoint *end);
uint16_t addr_from_endpoint(struct addr *addr, const union endpoint *end);

#endif /* KFE_ADDR_H */
