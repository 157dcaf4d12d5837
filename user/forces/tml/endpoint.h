/* SPDX-License-Identifier: GPL-2.0 */
/* Where a CE is, RFC 5811 4.2.1.6. */
#ifndef KFE_FORCES_ENDPOINT_H
#define KFE_FORCES_ENDPOINT_H

#include "lib/base/addr.h"

#define TML_MAX_ADDRS 8

/* These are also the priorities of the channels' events in libevent. */
enum tml_kind {
	TML_HIGH,
	TML_MEDIUM,
	TML_LOW,
	TML_KINDS
};

/* The addresses of one host. Past @count all is zero. */
struct tml_addrs {
	struct addr list[TML_MAX_ADDRS];
	size_t count;
};

struct tml_ports {
	uint16_t of[TML_KINDS];
};

#define TML_STANDARD_PORTS ((struct tml_ports){ { 6704, 6705, 6706 } })

struct tml_end {
	struct tml_addrs addrs;
	struct tml_ports ports;
};

/* Both read a list with commas or blanks, and return 0 or -EINVAL. */
int tml_addrs_parse(struct tml_addrs *addrs, const char *text,
		    struct error *err);
int tml_ports_parse(struct tml_ports *ports, const char *text,
		    struct error *err);

/* Passes over one that is there already, or for which there is no room. */
void tml_addrs_add(struct tml_addrs *addrs, const struct addr *addr);
bool tml_addrs_overlap(const struct tml_addrs *a, const struct tml_addrs *b);
bool tml_addrs_are_loopback(const struct tml_addrs *addrs);
bool tml_addrs_equal(const struct tml_addrs *a, const struct tml_addrs *b);
bool tml_end_equal(const struct tml_end *a, const struct tml_end *b);

#endif /* KFE_FORCES_ENDPOINT_H */
