// SPDX-License-Identifier: GPL-2.0
/* What the addresses of our interfaces say about a peer. */
#include <ifaddrs.h>

#include "bfd.h"

/* An address of ours, with its netmask. */
struct subnet {
	struct addr own;
	struct addr mask;
};

static bool read_address(struct addr *addr, const struct sockaddr *from)
{
	if (!from ||
	    (from->sa_family != AF_INET && from->sa_family != AF_INET6))
		return false;
	addr_from_endpoint(addr, (const union endpoint *)from);
	addr->scope = 0;
	return true;
}

static bool read_subnet(struct subnet *subnet, const struct ifaddrs *entry)
{
	return read_address(&subnet->own, entry->ifa_addr) &&
	       read_address(&subnet->mask, entry->ifa_netmask);
}

static bool subnet_has(const struct subnet *subnet, const struct addr *peer)
{
	size_t i;

	for (i = 0; i < peer->len; i++)
		if ((subnet->own.bytes[i] ^ peer->bytes[i]) &
		    subnet->mask.bytes[i])
			return false;
	return subnet->own.len == peer->len;
}

bool bfd_link_is_neighbour(const struct addr *peer)
{
	struct ifaddrs *list, *entry;
	struct subnet subnet;
	bool found = false;

	if (getifaddrs(&list))
		return true;
	for (entry = list; entry && !found; entry = entry->ifa_next)
		found = read_subnet(&subnet, entry) &&
			subnet_has(&subnet, peer);
	freeifaddrs(list);
	return found;
}

static unsigned int host_bits(const struct addr *mask)
{
	unsigned int i, bits = 8 * mask->len;

	for (i = 0; i < mask->len; i++)
		bits -= __builtin_popcount(mask->bytes[i]);
	return bits;
}

/* The "peer" of ip-address(8), or the other host of a /30, /31 or /127. */
static bool far_end_of(const struct ifaddrs *entry, const struct subnet *subnet,
		       struct addr *peer)
{
	unsigned int bits = host_bits(&subnet->mask);

	/* With any other mask, an Ethernet has its broadcast address there. */
	if ((entry->ifa_flags & IFF_POINTOPOINT || !bits) &&
	    read_address(peer, entry->ifa_dstaddr) &&
	    !addr_equal(peer, &subnet->own))
		return true;
	if (bits != 1 && (bits != 2 || subnet->own.len != 4))
		return false;
	*peer = subnet->own;
	peer->bytes[peer->len - 1] ^= (1 << bits) - 1;
	return true;
}

/* An IPv4 address may have a label, such as "eth0:1". */
static bool is_on(const struct ifaddrs *entry, const char *ifname)
{
	size_t len = strcspn(entry->ifa_name, ":");

	return len == strlen(ifname) && !strncmp(entry->ifa_name, ifname, len);
}

/* The address at the other end of a point-to-point link. @local, if there is
 * one, chooses among several; otherwise IPv4 is preferred.
 */
int bfd_link_far_end(const char *ifname, const struct addr *local,
		     struct addr *peer, struct error *err)
{
	struct addr best = { 0 }, other;
	struct ifaddrs *list, *entry;
	struct subnet subnet;
	bool several = false;

	if (getifaddrs(&list))
		return fail(err, -EIO, "cannot read the addresses: %s",
			    strerror(errno));
	for (entry = list; entry; entry = entry->ifa_next) {
		if (!is_on(entry, ifname) || !read_subnet(&subnet, entry) ||
		    (local->len && !addr_equal(local, &subnet.own)) ||
		    !far_end_of(entry, &subnet, &other))
			continue;
		if (!best.len || other.len < best.len) {
			best = other;
			several = false;
		}
		several |= other.len == best.len && !addr_equal(&other, &best);
	}
	freeifaddrs(list);
	if (!best.len || several)
		return fail(
			err, -ENOENT,
			"%s has %s point-to-point address; give the peer's address",
			ifname, several ? "more than one" : "no");
	*peer = best;
	return 0;
}
