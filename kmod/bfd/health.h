/* SPDX-License-Identifier: GPL-2.0 */
/* All that the datapath sees of BFD: the health of the session with some id. */
#ifndef KFE_BFD_HEALTH_H
#define KFE_BFD_HEALTH_H

#include <net/net_namespace.h>

/* @value is an enum kfe_lfb_health. */
struct bfd_health {
	u8 value;
};

/* Under RCU. */
static inline u32 bfd_health_read(const struct bfd_health *health)
{
	return READ_ONCE(health->value);
}

struct bfd_health *bfd_health_get(struct net *net, u32 id, bool may_wait);
void bfd_health_put(struct net *net, struct bfd_health *health);

#endif /* KFE_BFD_HEALTH_H */
