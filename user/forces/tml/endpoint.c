// SPDX-License-Identifier: GPL-2.0
/* Lists of addresses and ports. No I/O. */
#include <errno.h>
#include <string.h>

#include "tml.h"

struct tml_policy tml_policy = { .event_lifetime_us = TML_EVENT_LIFETIME_US };

static bool addrs_have(const struct tml_addrs *addrs, const struct addr *addr)
{
	size_t i;

	for (i = 0; i < addrs->count; i++)
		if (addr_equal(&addrs->list[i], addr))
			return true;
	return false;
}

void tml_addrs_add(struct tml_addrs *addrs, const struct addr *addr)
{
	if (addrs->count < TML_MAX_ADDRS && !addrs_have(addrs, addr))
		addrs->list[addrs->count++] = *addr;
}

int tml_addrs_parse(struct tml_addrs *addrs, const char *text,
		    struct error *err)
{
	struct addr addr;
	struct word word;

	*addrs = (struct tml_addrs){ 0 };
	while (list_next(&text, &word)) {
		if (addr_parse_scoped(&addr, word.text, err))
			return -EINVAL;
		if (addrs->count == TML_MAX_ADDRS)
			return fail(err, -EINVAL, "at most %d addresses fit",
				    TML_MAX_ADDRS);
		tml_addrs_add(addrs, &addr);
	}
	return addrs->count ? 0 : fail(err, -EINVAL, "an address is required");
}

int tml_ports_parse(struct tml_ports *ports, const char *text,
		    struct error *err)
{
	uint16_t *of = ports->of;
	struct word word;
	size_t count;
	uint32_t port;

	for (count = 0; list_next(&text, &word); count++) {
		if (parse_u32(word.text, 1, UINT16_MAX, &port, err))
			return -EINVAL;
		of[count % TML_KINDS] = port;
	}
	if (count != TML_KINDS || of[0] == of[1] || of[0] == of[2] ||
	    of[1] == of[2])
		return fail(
			err, -EINVAL,
			"give three different ports: high, medium and low priority");
	return 0;
}

bool tml_addrs_overlap(const struct tml_addrs *a, const struct tml_addrs *b)
{
	size_t i;

	for (i = 0; i < a->count; i++)
		if (addrs_have(b, &a->list[i]))
			return true;
	return false;
}

bool tml_addrs_are_loopback(const struct tml_addrs *addrs)
{
	size_t i;

	for (i = 0; i < addrs->count; i++)
		if (!addr_is_loopback(&addrs->list[i]))
			return false;
	return true;
}

bool tml_addrs_equal(const struct tml_addrs *a, const struct tml_addrs *b)
{
	return !memcmp(a->list, b->list, sizeof(a->list));
}

bool tml_end_equal(const struct tml_end *a, const struct tml_end *b)
{
	return tml_addrs_equal(&a->addrs, &b->addrs) &&
	       !memcmp(&a->ports, &b->ports, sizeof(a->ports));
}
