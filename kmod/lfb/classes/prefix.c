// SPDX-License-Identifier: GPL-2.0
/* IPv4UcastLPM and IPv6UcastLPM, RFC 6956 5.3.1 and 5.3.3. */
#include "builtin.h"
#include "ip.h"
#include "lfb/core/datapath.h"
#include "lpm.h"
#include "route.h"

/**
 * struct lfb_prefixes - the keys of a prefix table
 * @lpm: the rows
 * @users: how many have each hop selector
 */
struct lfb_prefixes {
	struct lpm lpm;
	struct xarray users;
};

static inline struct lpm_key lfb_prefix_key(const struct in6_addr *addr)
{
	const __be32 *words = addr->s6_addr32;

	return (struct lpm_key){ (u64)ntohl(words[0]) << 32 | ntohl(words[1]),
				 (u64)ntohl(words[2]) << 32 | ntohl(words[3]) };
}

static inline int lfb_prefix_route(struct lfb_packet *pkt, struct lpm_key key)
{
	const struct lfb_prefixes *prefixes = lfb_table(pkt, 0)->keys;
	const struct lfb_prefix *prefix = lpm_lookup(&prefixes->lpm, key);

	if (unlikely(!prefix))
		return lfb_raise_or_answer(pkt, KFE_LFB_REASON_NO_ROUTE,
					   LFB_LPM_EXCEPTION_OUT, 0);
	lfb_meta_set(&pkt->meta, KFE_LFB_META_HOP_SELECTOR, prefix->selector);
	return prefix->ecmp ? LFB_LPM_ECMP_OUT : LFB_LPM_NORMAL_OUT;
}

static int lfb_ipv4_lpm_process(struct lfb_packet *pkt)
{
	if (!lfb_pull_ip(pkt, 4))
		return lfb_drop(pkt, KFE_LFB_REASON_MALFORMED);
	return lfb_prefix_route(
		pkt,
		(struct lpm_key){ (u64)ntohl(ip_hdr(pkt->skb)->daddr) << 32 });
}

static int lfb_ipv6_lpm_process(struct lfb_packet *pkt)
{
	if (!lfb_pull_ip(pkt, 6))
		return lfb_drop(pkt, KFE_LFB_REASON_MALFORMED);
	return lfb_prefix_route(pkt,
				lfb_prefix_key(&ipv6_hdr(pkt->skb)->daddr));
}

static struct lfb_row *lfb_prefix_find(struct lfb_table *table,
				       const struct lfb_row *row)
{
	const struct lfb_prefix *prefix = (const void *)row;
	struct lfb_prefixes *prefixes = table->keys;

	return lpm_find(&prefixes->lpm, lfb_prefix_key(&prefix->addr),
			prefix->len);
}

/* Only a selector's first user can make this fail. */
static int lfb_prefix_count(struct lfb_prefixes *prefixes,
			    const struct lfb_row *row, int change, gfp_t gfp)
{
	u32 selector = ((const struct lfb_prefix *)row)->selector;
	unsigned long users = xa_to_value(xa_load(&prefixes->users, selector)) +
			      change;

	return xa_err(xa_store(&prefixes->users, selector,
			       users ? xa_mk_value(users) : NULL, gfp));
}

static int lfb_prefix_insert(struct lfb_table *table, struct lfb_row *row,
			     struct lfb_row *twin, gfp_t gfp)
{
	const struct lfb_prefix *prefix = (void *)row;
	struct lfb_prefixes *prefixes = table->keys;
	int err = lfb_prefix_count(prefixes, row, 1, gfp);

	if (err)
		return err;
	err = lpm_insert(&prefixes->lpm, lfb_prefix_key(&prefix->addr),
			 prefix->len, row, gfp);
	if (err || twin)
		lfb_prefix_count(prefixes, err ? row : twin, -1, gfp);
	return err;
}

static void lfb_prefix_remove(struct lfb_table *table, struct lfb_row *row)
{
	const struct lfb_prefix *prefix = (void *)row;
	struct lfb_prefixes *prefixes = table->keys;

	lpm_remove(&prefixes->lpm, lfb_prefix_key(&prefix->addr), prefix->len,
		   LFB_GFP_UNDO);
	lfb_prefix_count(prefixes, row, -1, LFB_GFP_UNDO);
}

static void lfb_prefixes_destroy(struct lfb_table *table)
{
	struct lfb_prefixes *prefixes = table->keys;

	lpm_destroy(&prefixes->lpm);
	xa_destroy(&prefixes->users);
}

static const struct lfb_key_ops lfb_prefix_ops = {
	.size = sizeof(struct lfb_prefixes),
	.find = lfb_prefix_find,
	.insert = lfb_prefix_insert,
	.remove = lfb_prefix_remove,
	.destroy = lfb_prefixes_destroy,
};

static int lfb_lpm_init(struct lfb *lfb, struct nlattr **attrs,
			struct netlink_ext_ack *extack)
{
	struct lfb_prefixes *prefixes = lfb->tables[0].keys;

	xa_init_flags(&prefixes->users, XA_FLAGS_ACCOUNT);
	return 0;
}

bool lfb_prefixes_use(const struct lfb *lfb, u32 selector)
{
	struct lfb_prefixes *prefixes = lfb->tables[0].keys;

	return xa_load(&prefixes->users, selector);
}

static const struct lfb_row *lfb_prefix_get(const struct lfb *lfb,
					    struct nlattr **attrs)
{
	bool ipv4 = lfb->class->id == KFE_LFB_CLASS_IPV4_LPM;
	const struct nlattr *addr =
		attrs[ipv4 ? KFE_A_LFB_ROW_IPV4 : KFE_A_LFB_ROW_IPV6];
	u32 len = lfb_attr_u32(attrs[KFE_A_LFB_ROW_PREFIX_LEN]);
	const struct lfb_prefixes *prefixes = lfb->tables[0].keys;
	const struct lfb_row *row;
	struct in6_addr wanted;

	if (!addr)
		return NULL;
	nla_memcpy(&wanted, addr, sizeof(wanted));
	do
		row = lpm_find(&prefixes->lpm, lfb_prefix_key(&wanted), len);
	while (!row && attrs[KFE_A_LFB_ROW_LONGEST] && len--);
	return row;
}

static int lfb_prefix_check(const struct lfb *lfb, struct lfb_row *row,
			    struct netlink_ext_ack *extack)
{
	const struct lfb_prefix *prefix = (void *)row;
	struct in6_addr network;

	if (lfb->class->id == KFE_LFB_CLASS_IPV4_LPM && prefix->len > 32)
		return kfe_refuse(extack, -ERANGE,
				  "An IPv4 prefix has at most 32 bits");
	ipv6_addr_prefix(&network, &prefix->addr, prefix->len);
	if (!ipv6_addr_equal(&network, &prefix->addr))
		return kfe_refuse(
			extack, -EINVAL,
			"The address has bits set beyond the prefix's length");
	if (prefix->default_route && prefix->len)
		return kfe_refuse(
			extack, -EINVAL,
			"Only a prefix of length 0 is a default route");
	return 0;
}

static const struct lfb_field lfb_ipv4_prefix_fields[] = {
	LFB_FIELD(IPV4, struct lfb_prefix, addr.s6_addr32[0]),
	LFB_FIELD(PREFIX_LEN, struct lfb_prefix, len),
	LFB_FIELD(ECMP, struct lfb_prefix, ecmp),
	LFB_FIELD(DEFAULT_ROUTE, struct lfb_prefix, default_route),
	LFB_FIELD(HOP_SELECTOR, struct lfb_prefix, selector),
	{},
};

static const struct lfb_table_type lfb_ipv4_prefix_table = {
	.id = KFE_LFB_TABLE_PREFIX,
	.row_size = sizeof(struct lfb_prefix),
	.limit = &kfe_max_prefixes,
	.fields = lfb_ipv4_prefix_fields,
	.keys = &lfb_prefix_ops,
	.check = lfb_prefix_check,
	.check_references = lfb_prefix_references,
	.lookup = lfb_prefix_get,
};

const struct lfb_class lfb_ipv4_lpm_class = {
	.id = KFE_LFB_CLASS_IPV4_LPM,
	.inputs = { LFB_IPV4 },
	.outputs = { LFB_IPV4, LFB_IPV4, LFB_IPV4 },
	.tables = { &lfb_ipv4_prefix_table },
	.process = lfb_ipv4_lpm_process,
	.init = lfb_lpm_init,
};

static const struct lfb_field lfb_ipv6_prefix_fields[] = {
	LFB_FIELD(IPV6, struct lfb_prefix, addr),
	LFB_FIELD(PREFIX_LEN, struct lfb_prefix, len),
	LFB_FIELD(ECMP, struct lfb_prefix, ecmp),
	LFB_FIELD(DEFAULT_ROUTE, struct lfb_prefix, default_route),
	LFB_FIELD(HOP_SELECTOR, struct lfb_prefix, selector),
	{},
};

static const struct lfb_table_type lfb_ipv6_prefix_table = {
	.id = KFE_LFB_TABLE_PREFIX,
	.row_size = sizeof(struct lfb_prefix),
	.limit = &kfe_max_prefixes,
	.fields = lfb_ipv6_prefix_fields,
	.keys = &lfb_prefix_ops,
	.check = lfb_prefix_check,
	.check_references = lfb_prefix_references,
	.lookup = lfb_prefix_get,
};

const struct lfb_class lfb_ipv6_lpm_class = {
	.id = KFE_LFB_CLASS_IPV6_LPM,
	.inputs = { LFB_IPV6 },
	.outputs = { LFB_IPV6, LFB_IPV6, LFB_IPV6 },
	.tables = { &lfb_ipv6_prefix_table },
	.process = lfb_ipv6_lpm_process,
	.init = lfb_lpm_init,
};
