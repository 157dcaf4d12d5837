// SPDX-License-Identifier: GPL-2.0
/* A session's settings: defaults, attributes, and what goes together. */
#include "settings.h"

#define BFD_DSCP_CS6 48

/* clang-format off */
#define BFD_SETTING(name, member) {				\
	.attr = KFE_A_BFD_##name,				\
	.offset = offsetof(struct bfd_settings, member),	\
	.size = sizeof_field(struct bfd_settings, member),	\
}
/* clang-format on */

/* Each is a u32 in netlink, whose policy keeps it within its member. */
static const struct bfd_setting {
	u8 attr;
	u8 offset;
	u8 size;
} bfd_numbers[] = {
	BFD_SETTING(TX_US, protocol.tx_us),
	BFD_SETTING(RX_US, protocol.rx_us),
	BFD_SETTING(MULTIPLIER, protocol.multiplier),
	BFD_SETTING(ADMIN_UP, protocol.admin_up),
	BFD_SETTING(PASSIVE, protocol.passive),
	BFD_SETTING(DEMAND, protocol.demand),
	BFD_SETTING(INDEPENDENT, protocol.independent),
	BFD_SETTING(ECHO_TX_US, protocol.echo_tx_us),
	BFD_SETTING(ECHO_RX_US, protocol.echo_rx_us),
	BFD_SETTING(DAMP_US, damp_us),
	BFD_SETTING(PDU_SIZE, pdu_size),
	BFD_SETTING(MIN_TTL, min_ttl),
	BFD_SETTING(DSCP, dscp),
};

static u32 bfd_setting_get(const struct bfd_settings *settings,
			   const struct bfd_setting *which)
{
	const void *at = (const u8 *)settings + which->offset;

	if (which->size == sizeof(u8))
		return *(const u8 *)at;
	return which->size == sizeof(u16) ? *(const u16 *)at : *(const u32 *)at;
}

static void bfd_setting_set(struct bfd_settings *settings,
			    const struct bfd_setting *which, u32 value)
{
	void *at = (u8 *)settings + which->offset;

	if (which->size == sizeof(u8))
		*(u8 *)at = value;
	else if (which->size == sizeof(u16))
		*(u16 *)at = value;
	else
		*(u32 *)at = value;
}

void bfd_settings_init(struct bfd_settings *settings, u32 kind)
{
	*settings = (struct bfd_settings){
		.protocol = { .tx_us = 300000,
			      .rx_us = 300000,
			      .multiplier = 3,
			      .admin_up = true },
		.min_ttl = 1,
		.dscp = BFD_DSCP_CS6,
	};
	if (kind == KFE_BFD_KIND_SINGLE_HOP) {
		settings->min_ttl = BFD_TTL;
		settings->protocol.echo_rx_us = 50000;
	} else if (kind == KFE_BFD_KIND_ECHO_ONLY) {
		settings->min_ttl = BFD_TTL - 1;
		settings->protocol.looped = true;
	}
}

#define bfd_settings_refuse(info, name, text)                               \
	({                                                                  \
		NL_SET_ERR_MSG_ATTR((info)->extack,                         \
				    (info)->attrs[KFE_A_BFD_##name], text); \
		-EINVAL;                                                    \
	})

static int bfd_settings_read_source(struct in6_addr *addr,
				    const struct bfd_path *path,
				    struct genl_info *info)
{
	const struct nlattr *ipv4 = info->attrs[KFE_A_BFD_ECHO_SOURCE_IPV4];
	const struct nlattr *ipv6 = info->attrs[KFE_A_BFD_ECHO_SOURCE_IPV6];

	if ((ipv4 && !nla_get_in_addr(ipv4) && !ipv6) ||
	    (ipv6 && !memchr_inv(nla_data(ipv6), 0, sizeof(*addr)) && !ipv4)) {
		*addr = in6addr_any;
		return 0;
	}
	if (bfd_path_is_ipv6(path) ? ipv4 : ipv6)
		return bfd_settings_refuse(
			info, ECHO_SOURCE_IPV4,
			"The peer and the echo source differ in IP version");
	if (ipv4)
		ipv6_addr_set_v4mapped(nla_get_in_addr(ipv4), addr);
	if (ipv6)
		*addr = nla_get_in6_addr(ipv6);

	if ((ipv4 && (ipv4_is_multicast(bfd_addr_ipv4(addr)) ||
		      ipv4_is_lbcast(bfd_addr_ipv4(addr)) ||
		      ipv4_is_loopback(bfd_addr_ipv4(addr)))) ||
	    (ipv6 && ipv6_addr_type(addr) != IPV6_ADDR_UNICAST))
		return bfd_settings_refuse(
			info, ECHO_SOURCE_IPV6,
			"No router would forward from this echo source");
	return 0;
}

static bool bfd_settings_bad_interval(u32 interval_us)
{
	return interval_us && interval_us < KFE_BFD_MIN_INTERVAL_US;
}

static int bfd_settings_check(const struct bfd_settings *settings, u32 kind,
			      struct genl_info *info)
{
	const struct bfd_config *config = &settings->protocol;
	struct bfd_settings usual;

	bfd_settings_init(&usual, kind);
	if (bfd_settings_bad_interval(config->echo_tx_us) ||
	    bfd_settings_bad_interval(config->echo_rx_us))
		return bfd_settings_refuse(
			info, ECHO_TX_US, "An echo interval is 0 or from 1 ms");
	if (settings->pdu_size && settings->pdu_size < sizeof(struct bfd_wire))
		return bfd_settings_refuse(info, PDU_SIZE,
					   "A packet has at least 24 bytes");

	if (usual.min_ttl > 1 && settings->min_ttl != usual.min_ttl)
		return bfd_settings_refuse(
			info, MIN_TTL,
			"Only multihop and seamless have a minimum TTL");
	/* RFC 5883 3 */
	if ((kind == KFE_BFD_KIND_MULTIHOP || kind == KFE_BFD_KIND_SEAMLESS) &&
	    (config->echo_tx_us || config->echo_rx_us ||
	     !ipv6_addr_any(&settings->echo_source)))
		return bfd_settings_refuse(info, ECHO_TX_US,
					   "Echo does not work over multihop");
	if ((config->looped || kind == KFE_BFD_KIND_SEAMLESS) &&
	    (config->passive || config->demand || config->echo_tx_us ||
	     config->echo_rx_us || config->rx_us != usual.protocol.rx_us))
		return bfd_settings_refuse(
			info, KIND,
			"This kind of session has no peer for passive, demand, rx or echo to concern");
	return 0;
}

/* Change @settings as the request says; on failure they are of no use. */
int bfd_settings_read(struct bfd_settings *settings,
		      const struct bfd_path *path, struct genl_info *info)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bfd_numbers); i++) {
		const struct nlattr *attr = info->attrs[bfd_numbers[i].attr];

		if (attr)
			bfd_setting_set(settings, &bfd_numbers[i],
					nla_get_u32(attr));
	}
	return bfd_settings_read_source(&settings->echo_source, path, info) ?:
		       bfd_settings_check(settings, path->kind, info);
}

bool bfd_settings_equal(const struct bfd_settings *a,
			const struct bfd_settings *b)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bfd_numbers); i++)
		if (bfd_setting_get(a, &bfd_numbers[i]) !=
		    bfd_setting_get(b, &bfd_numbers[i]))
			return false;
	return ipv6_addr_equal(&a->echo_source, &b->echo_source);
}

/* The numbers alone. Returns true if there is no room. */
bool bfd_settings_put(struct sk_buff *skb, const struct bfd_settings *settings)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bfd_numbers); i++)
		if (nla_put_u32(skb, bfd_numbers[i].attr,
				bfd_setting_get(settings, &bfd_numbers[i])))
			return true;
	return false;
}
