/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_SETTINGS_H
#define KFE_BFD_SETTINGS_H

#include <net/genetlink.h>

#include "bfd/proto/fsm.h"
#include "bfd/proto/path.h"

struct bfd_profile;

/**
 * struct bfd_settings - what can be changed in a session, its keys aside
 * @protocol: for the state machine
 * @echo_source: the source address of echoes, or all zero
 * @profile: gives the numbers that are not in @own; or NULL
 * @own: a bit for each number that was given here, by its place in BFD_SETTINGS
 * @damp_us: the first hold-down after a flap, or 0
 * @pdu_size: bfd.PaddedPduSize of RFC 9764, or 0
 * @min_ttl: the least TTL that is accepted
 * @dscp: of all its packets
 * @zero_checksum: IPv6 packets need no UDP checksum
 */
struct bfd_settings {
	struct bfd_config protocol;
	struct in6_addr echo_source;
	struct bfd_profile *profile;
	u32 own;
	u32 damp_us;
	u16 pdu_size;
	u8 min_ttl;
	u8 dscp;
	bool zero_checksum;
};

static inline bool bfd_settings_use_echo(const struct bfd_settings *settings)
{
	return settings->protocol.echo_tx_us || settings->protocol.looped;
}

void bfd_settings_init(struct bfd_settings *settings, u32 kind);
int bfd_settings_read_numbers(struct bfd_settings *settings,
			      struct genl_info *info);
int bfd_settings_read(struct bfd_settings *settings,
		      const struct bfd_path *path, struct genl_info *info);
int bfd_settings_inherit(struct bfd_settings *settings, u32 kind,
			 const struct bfd_settings *from,
			 struct genl_info *info);
bool bfd_settings_share(struct bfd_settings *settings,
			const struct bfd_settings *wanted,
			const struct genl_info *info);
bool bfd_settings_equal(const struct bfd_settings *a,
			const struct bfd_settings *b);
bool bfd_settings_put_numbers(struct sk_buff *skb,
			      const struct bfd_settings *settings, u32 which);
bool bfd_settings_put(struct sk_buff *skb, const struct bfd_settings *settings);

#endif /* KFE_BFD_SETTINGS_H */
