// SPDX-License-Identifier: GPL-2.0
/* A session's settings: defaults, attributes, and what goes together. */
#include "settings.h"

#include "netlink.h"
#include "profile.h"
#include "tables-gen.h"

/* clang-format off */
#define BFD_SETTING(name, member) {				\
	.attr = (name),						\
	.offset = offsetof(struct bfd_settings, member),	\
	.size = sizeof_field(struct bfd_settings, member),	\
}
/* clang-format on */

/* Each is a u32 in netlink, whose policy keeps it within its member, and keeps
 * force-down out of profiles. Owners may differ in the first BFD_TIMERS.
 */
#define BFD_TIMERS 3
static const struct bfd_setting {
	u8 attr;
	u8 offset;
	u8 size;
} bfd_numbers[] = { BFD_SETTINGS };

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
	unsigned int i;

	*settings = (struct bfd_settings){
		.protocol.looped = kind == KFE_BFD_KIND_ECHO_ONLY,
	};
	for (i = 0; i < ARRAY_SIZE(bfd_numbers); i++)
		bfd_setting_set(settings, &bfd_numbers[i],
				bfd_default(bfd_numbers[i].attr, kind));
}

#define bfd_settings_refuse(info, name, text)                            \
	kfe_refuse_attr((info)->extack, (info)->attrs[KFE_A_BFD_##name], \
			-EINVAL, text)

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
	u32 usual_ttl = bfd_default(KFE_A_BFD_MIN_TTL, kind);

	if (usual_ttl > 1 && settings->min_ttl != usual_ttl)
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
	     config->echo_rx_us || config->rx_us != BFD_DEFAULT_RX_US))
		return bfd_settings_refuse(
			info, KIND,
			"This kind of session has no peer for passive, demand, rx or echo to concern");
	/* RFC 7130 2.2 */
	if (kind == KFE_BFD_KIND_MICRO &&
	    (config->demand || config->echo_tx_us || config->echo_rx_us ||
	     !ipv6_addr_any(&settings->echo_source)))
		return bfd_settings_refuse(
			info, KIND, "Micro-BFD has no Demand mode and no echo");
	return 0;
}

static u32 bfd_settings_given(const struct genl_info *info)
{
	u32 given = 0;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bfd_numbers); i++)
		if (info->attrs[bfd_numbers[i].attr])
			given |= BIT(i);
	return given;
}

/* With the checks that hold for every kind of session. */
int bfd_settings_read_numbers(struct bfd_settings *settings,
			      struct genl_info *info)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bfd_numbers); i++) {
		const struct nlattr *attr = info->attrs[bfd_numbers[i].attr];

		if (attr)
			bfd_setting_set(settings, &bfd_numbers[i],
					nla_get_u32(attr));
	}
	settings->own |= bfd_settings_given(info);

	if (bfd_settings_bad_interval(settings->protocol.echo_tx_us) ||
	    bfd_settings_bad_interval(settings->protocol.echo_rx_us))
		return bfd_settings_refuse(
			info, ECHO_TX_US, "An echo interval is 0 or from 1 ms");
	if (settings->pdu_size && settings->pdu_size < sizeof(struct bfd_wire))
		return bfd_settings_refuse(info, PDU_SIZE,
					   "A packet has at least 24 bytes");
	return 0;
}

/**
 * bfd_settings_inherit() - fill in the numbers that are not a session's own
 * @settings: the session's; on failure they are of no use
 * @kind: its kind, which gives the defaults
 * @from: those of its profile, or NULL
 * @info: the request
 *
 * Return: 0, or -EINVAL if the result does not suit @kind.
 */
int bfd_settings_inherit(struct bfd_settings *settings, u32 kind,
			 const struct bfd_settings *from,
			 struct genl_info *info)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bfd_numbers); i++) {
		const struct bfd_setting *which = &bfd_numbers[i];
		bool has = from && from->own & BIT(i);

		if (!(settings->own & BIT(i)))
			bfd_setting_set(settings, which,
					has ? bfd_setting_get(from, which) :
					      bfd_default(which->attr, kind));
	}
	return bfd_settings_check(settings, kind, info);
}

/* Naming a profile gives up our own values for its. Leaving one keeps them. */
static int bfd_settings_read_profile(struct bfd_settings *settings,
				     struct genl_info *info)
{
	const struct nlattr *name = info->attrs[KFE_A_BFD_PROFILE];
	struct bfd_profile *profile = NULL;

	if (!name)
		return 0;
	if (*(const char *)nla_data(name)) {
		profile = bfd_profile_find(bfd_table_of(genl_info_net(info)),
					   nla_data(name));
		if (!profile)
			return bfd_settings_refuse(info, PROFILE,
						   "No such profile");
		settings->own &= ~profile->settings.own;
	} else if (settings->profile) {
		settings->own |= settings->profile->settings.own;
	}
	settings->profile = profile;
	return 0;
}

/* Change @settings as the request says; on failure they are of no use. */
int bfd_settings_read(struct bfd_settings *settings,
		      const struct bfd_path *path, struct genl_info *info)
{
	const struct nlattr *version = info->attrs[KFE_A_BFD_VERSION];
	int err;

	if (version && settings->protocol.version0 != !nla_get_u32(version))
		return bfd_settings_refuse(
			info, VERSION,
			"The session exists, and its version cannot change");
	err = bfd_settings_read_profile(settings, info)		?:
		      bfd_settings_read_numbers(settings, info) ?:
		      bfd_settings_read_source(&settings->echo_source, path,
					       info);
	if (err)
		return err;
	return bfd_settings_inherit(
		settings, path->kind,
		settings->profile ? &settings->profile->settings : NULL, info);
}

static bool bfd_settings_alike(const struct bfd_settings *a,
			       const struct bfd_settings *b, unsigned int first)
{
	unsigned int i;

	for (i = first; i < ARRAY_SIZE(bfd_numbers); i++)
		if (bfd_setting_get(a, &bfd_numbers[i]) !=
		    bfd_setting_get(b, &bfd_numbers[i]))
			return false;
	return ipv6_addr_equal(&a->echo_source, &b->echo_source);
}

/* Lower the timers to a newcomer's. Returns false if anything else differs. */
bool bfd_settings_share(struct bfd_settings *settings,
			const struct bfd_settings *wanted,
			const struct genl_info *info)
{
	unsigned int i;

	/* No change of the profile may take away what the newcomer asked for. */
	settings->own |= bfd_settings_given(info);
	for (i = 0; i < BFD_TIMERS; i++) {
		u32 value = bfd_setting_get(wanted, &bfd_numbers[i]);

		if (value >= bfd_setting_get(settings, &bfd_numbers[i]))
			continue;
		bfd_setting_set(settings, &bfd_numbers[i], value);
		settings->own |= BIT(i);
	}
	return bfd_settings_alike(settings, wanted, BFD_TIMERS) &&
	       settings->profile == wanted->profile;
}

static u32 bfd_settings_overrides(const struct bfd_settings *settings)
{
	if (!settings->profile)
		return 0;
	return settings->own & READ_ONCE(settings->profile->settings.own);
}

/* As far as a client can see. */
bool bfd_settings_equal(const struct bfd_settings *a,
			const struct bfd_settings *b)
{
	return bfd_settings_alike(a, b, 0) && a->profile == b->profile &&
	       bfd_settings_overrides(a) == bfd_settings_overrides(b);
}

/* @which is a set like @settings->own. Returns true if there is no room. */
bool bfd_settings_put_numbers(struct sk_buff *skb,
			      const struct bfd_settings *settings, u32 which)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(bfd_numbers); i++)
		if (which & BIT(i) &&
		    nla_put_u32(skb, bfd_numbers[i].attr,
				bfd_setting_get(settings, &bfd_numbers[i])))
			return true;
	return false;
}

/* All but the echo source. Returns true if there is no room. */
bool bfd_settings_put(struct sk_buff *skb, const struct bfd_settings *settings)
{
	u32 overrides = bfd_settings_overrides(settings);
	u8 attrs[ARRAY_SIZE(bfd_numbers)];
	unsigned int i, count = 0;

	for (i = 0; i < ARRAY_SIZE(bfd_numbers); i++)
		if (overrides & BIT(i))
			attrs[count++] = bfd_numbers[i].attr;
	return bfd_settings_put_numbers(skb, settings, U32_MAX) ||
	       nla_put_u32(skb, KFE_A_BFD_VERSION,
			   !settings->protocol.version0) ||
	       (settings->profile && nla_put_string(skb, KFE_A_BFD_PROFILE,
						    settings->profile->name)) ||
	       (count && nla_put(skb, KFE_A_BFD_OVERRIDES, count, attrs));
}
