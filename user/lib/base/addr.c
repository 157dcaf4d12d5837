// SPDX-License-Identifier: GPL-2.0
/* IP addresses of either version. */
#include <arpa/inet.h>
#include <ctype.h>
#include <errno.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "addr.h"

bool addr_from_bytes(struct addr *addr, const void *bytes, size_t len)
{
	*addr = (struct addr){ 0 };
	if (len != 4 && len != 16)
		return false;
	addr->len = len;
	memcpy(addr->bytes, bytes, len);
	return true;
}

int addr_parse(struct addr *addr, const char *text, struct error *err)
{
	bool ipv6 = strchr(text, ':');
	size_t len = strlen(text);
	struct word bare = { "" };

	/* As it is in a URL. */
	if (ipv6 && *text == '[' && text[len - 1] == ']')
		str_append(bare.text, sizeof(bare.text), "%.*s", (int)len - 2,
			   text + 1);
	*addr = (struct addr){ .len = ipv6 ? 16 : 4 };
	if (inet_pton(ipv6 ? AF_INET6 : AF_INET, *bare.text ? bare.text : text,
		      addr->bytes) != 1)
		return fail(err, -EINVAL,
			    "\"%s\" is not an IPv4 or IPv6 address", text);
	return 0;
}

/* Also reads fe80::1%eth0. */
int addr_parse_scoped(struct addr *addr, const char *text, struct error *err)
{
	const char *zone = strchr(text, '%');
	struct word bare;

	if (!zone)
		return addr_parse(addr, text, err);
	snprintf(bare.text, sizeof(bare.text), "%.*s", (int)(zone - text),
		 text);
	if (addr_parse(addr, bare.text, err))
		return -EINVAL;
	if (addr->len == 4)
		return fail(err, -EINVAL, "\"%s\": IPv4 has no zones", text);
	addr->scope = if_nametoindex(zone + 1);
	if (!addr->scope)
		return fail(err, -ENODEV, "no interface \"%s\"", zone + 1);
	return 0;
}

struct word addr_format(const struct addr *addr)
{
	struct word word = { "" };
	char zone[IFNAMSIZ];

	if (addr->len)
		inet_ntop(addr->len == 4 ? AF_INET : AF_INET6, addr->bytes,
			  word.text, sizeof(word.text));
	if (addr->scope && if_indextoname(addr->scope, zone))
		str_append(word.text, sizeof(word.text), "%%%s", zone);
	return word;
}

bool addr_equal(const struct addr *a, const struct addr *b)
{
	return !memcmp(a, b, sizeof(*a));
}

bool addr_is_loopback(const struct addr *addr)
{
	if (addr->len == 4)
		return addr->bytes[0] == IN_LOOPBACKNET;
	return !memcmp(addr->bytes, &in6addr_loopback, sizeof(addr->bytes));
}

static bool bit_of(const struct addr *addr, uint32_t index)
{
	return addr->bytes[index / 8] & 0x80 >> index % 8;
}

/* Returns false unless @text is one such as 255.255.240.0. */
static bool netmask_parse(const char *text, uint32_t *len)
{
	uint32_t mask, hosts;

	if (inet_pton(AF_INET, text, &mask) != 1)
		return false;
	hosts = ~ntohl(mask);
	if (hosts & (hosts + 1))
		return false;
	*len = __builtin_popcount(mask);
	return true;
}

/* A bare address is a prefix of its full length. */
int prefix_parse(struct prefix *prefix, const char *text, struct error *err)
{
	size_t len = strcspn(text, "/");
	struct word host;
	uint32_t i;

	snprintf(host.text, sizeof(host.text), "%.*s", (int)len, text);
	if (addr_parse(&prefix->addr, host.text, err))
		return -EINVAL;
	prefix->len = 8 * prefix->addr.len;
	if (text[len] &&
	    !(prefix->addr.len == 4 &&
	      netmask_parse(text + len + 1, &prefix->len)) &&
	    parse_u32(text + len + 1, 0, prefix->len, &prefix->len, err))
		return -EINVAL;
	for (i = prefix->len; i < 8 * prefix->addr.len; i++)
		if (bit_of(&prefix->addr, i))
			return fail(err, -EINVAL,
				    "\"%s\" has bits set beyond its length",
				    text);
	return 0;
}

struct word prefix_format(const struct prefix *prefix)
{
	struct word word = addr_format(&prefix->addr);

	str_append(word.text, sizeof(word.text), "/%u", prefix->len);
	return word;
}

bool prefix_contains(const struct prefix *prefix, const struct addr *addr)
{
	uint32_t i;

	for (i = 0; i < prefix->len; i++)
		if (bit_of(&prefix->addr, i) != bit_of(addr, i))
			return false;
	return prefix->addr.len == addr->len;
}

socklen_t addr_to_endpoint(const struct addr *addr, uint16_t port,
			   union endpoint *end)
{
	memset(end, 0, sizeof(*end));
	if (addr->len == 4) {
		end->ipv4.sin_family = AF_INET;
		end->ipv4.sin_port = htons(port);
		memcpy(&end->ipv4.sin_addr, addr->bytes, 4);
		return sizeof(end->ipv4);
	}
	end->ipv6.sin6_family = AF_INET6;
	end->ipv6.sin6_port = htons(port);
	end->ipv6.sin6_scope_id = addr->scope;
	memcpy(&end->ipv6.sin6_addr, addr->bytes, 16);
	return sizeof(end->ipv6);
}

/* Returns the port. An IPv4-mapped address becomes IPv4. */
uint16_t addr_from_endpoint(struct addr *addr, const union endpoint *end)
{
	const struct in6_addr *ipv6 = &end->ipv6.sin6_addr;

	if (end->any.sa_family == AF_INET) {
		addr_from_bytes(addr, &end->ipv4.sin_addr, 4);
		return ntohs(end->ipv4.sin_port);
	}
	if (IN6_IS_ADDR_V4MAPPED(ipv6)) {
		addr_from_bytes(addr, &ipv6->s6_addr[12], 4);
	} else {
		addr_from_bytes(addr, ipv6, 16);
		addr->scope = end->ipv6.sin6_scope_id;
	}
	return ntohs(end->ipv6.sin6_port);
}

/* With colons, with hyphens, with dots, or bare. */
int mac_parse(uint8_t mac[ETH_ALEN], const char *text, struct error *err)
{
	static const char *const forms[] = { "xx:xx:xx:xx:xx:xx",
					     "xx-xx-xx-xx-xx-xx",
					     "xxxx.xxxx.xxxx", "xxxxxxxxxxxx" };
	char form[3 * ETH_ALEN + 1] = "";
	uint64_t number = 0;
	size_t i;

	for (i = 0; i < sizeof(form) - 1 && text[i]; i++) {
		const char digit[] = { text[i], '\0' };
		bool hex = isxdigit((uint8_t)text[i]);

		form[i] = hex ? 'x' : text[i] == 'x' ? '?' : text[i];
		if (hex)
			number = number << 4 | strtoul(digit, NULL, 16);
	}
	for (i = 0; i < ETH_ALEN; i++)
		mac[i] = number >> 8 * (ETH_ALEN - 1 - i);
	for (i = 0; i < ARRAY_SIZE(forms); i++)
		if (!strcmp(form, forms[i]))
			return 0;
	return fail(err, -EINVAL, "\"%.64s\" is no MAC address", text);
}

struct word mac_format(const uint8_t mac[ETH_ALEN])
{
	struct word word = { "" };
	size_t i;

	for (i = 0; i < ETH_ALEN; i++)
		str_append(word.text, sizeof(word.text), "%s%02x", i ? ":" : "",
			   mac[i]);
	return word;
}
