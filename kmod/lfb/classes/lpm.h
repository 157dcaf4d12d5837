/* SPDX-License-Identifier: GPL-2.0 */
/* Longest prefix match. Writers are serialized by the caller, readers use RCU. */
#ifndef KFE_LFB_LPM_H
#define KFE_LFB_LPM_H

#include <linux/rcupdate.h>
#include <linux/types.h>

/* An address, first bit highest. An IPv4 address is the top half of @high. */
struct lpm_key {
	u64 high;
	u64 low;
};

/* All zero when empty. */
struct lpm {
	void __rcu *root;
};

void *lpm_lookup(const struct lpm *lpm, struct lpm_key key);
void *lpm_find(const struct lpm *lpm, struct lpm_key key, u32 len);
int lpm_insert(struct lpm *lpm, struct lpm_key key, u32 len, void *value,
	       gfp_t gfp);
void lpm_remove(struct lpm *lpm, struct lpm_key key, u32 len, gfp_t gfp);
void lpm_destroy(struct lpm *lpm);

#endif /* KFE_LFB_LPM_H */
