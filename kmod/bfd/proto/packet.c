// SPDX-License-Identifier: GPL-2.0
/* The Control packet codec. Pure: the unit tests compile it too. */
#include <linux/kernel.h>

#include "packet.h"

#define BFD_VERSION 1
#define BFD_AUTH_MIN_LEN 2

/* Version 0 has these two where version 1 has the state. P, F and C are alike. */
#define BFD_V0_HEARD 0x80
#define BFD_V0_DEMAND 0x40
#define BFD_COMMON_FLAGS (BFD_F_POLL | BFD_F_FINAL | BFD_F_INDEPENDENT)

/* The second byte, as version 1 would put it. */
static u8 bfd_packet_from_v0(const struct bfd_wire *wire)
{
	u8 state = KFE_BFD_STATE_DOWN;

	if (wire->state_flags & BFD_V0_HEARD)
		state = KFE_BFD_STATE_UP;
	else if (wire->version_diag == KFE_BFD_DIAG_ADMIN_DOWN)
		state = KFE_BFD_STATE_ADMIN_DOWN;
	return state << 6 | (wire->state_flags & BFD_COMMON_FLAGS) |
	       (wire->state_flags & BFD_V0_DEMAND ? BFD_F_DEMAND : 0);
}

static u8 bfd_packet_to_v0(const struct bfd_packet *pkt)
{
	return (bfd_state_hears(pkt->state) ? BFD_V0_HEARD : 0) |
	       (pkt->flags & BFD_F_DEMAND ? BFD_V0_DEMAND : 0) |
	       (pkt->flags & BFD_COMMON_FLAGS);
}

/**
 * bfd_packet_parse() - apply the checks of RFC 5880 6.8.6 that need no session
 * @pkt: filled on success
 * @wire: read only if @payload_len covers it
 * @payload_len: size of the UDP payload
 *
 * Return: 0, or the enum kfe_bfd_discard of the first check that fails.
 */
int bfd_packet_parse(struct bfd_packet *pkt, const struct bfd_wire *wire,
		     size_t payload_len)
{
	size_t min_len = sizeof(*wire);
	u8 bits;

	if (payload_len < min_len)
		return KFE_BFD_DISCARD_TRUNCATED;
	if (wire->version_diag >> 5 > BFD_VERSION)
		return KFE_BFD_DISCARD_BAD_VERSION;
	pkt->version0 = !(wire->version_diag >> 5);
	bits = pkt->version0 ? bfd_packet_from_v0(wire) : wire->state_flags;
	if (bits & BFD_F_AUTH)
		min_len += BFD_AUTH_MIN_LEN;
	if (wire->length < min_len)
		return KFE_BFD_DISCARD_LENGTH_TOO_SHORT;
	if (wire->length > payload_len)
		return KFE_BFD_DISCARD_LENGTH_TOO_LONG;
	if (!wire->multiplier)
		return KFE_BFD_DISCARD_ZERO_MULTIPLIER;
	if (bits & BFD_F_MULTIPOINT)
		return KFE_BFD_DISCARD_MULTIPOINT;
	if (!wire->my_discr)
		return KFE_BFD_DISCARD_ZERO_MY_DISCR;
	if (!wire->your_discr && bits >> 6 > KFE_BFD_STATE_DOWN)
		return KFE_BFD_DISCARD_ZERO_YOUR_DISCR;

	pkt->diag = wire->version_diag & 0x1f;
	pkt->state = bits >> 6;
	pkt->flags = bits & 0x3f;
	pkt->multiplier = wire->multiplier;
	pkt->my_discr = be32_to_cpu(wire->my_discr);
	pkt->your_discr = be32_to_cpu(wire->your_discr);
	pkt->tx_us = be32_to_cpu(wire->tx_us);
	pkt->rx_us = be32_to_cpu(wire->rx_us);
	pkt->echo_us = be32_to_cpu(wire->echo_us);
	return 0;
}

void bfd_packet_build(struct bfd_wire *wire, const struct bfd_packet *pkt)
{
	if (pkt->version0) {
		wire->version_diag = pkt->diag;
		wire->state_flags = bfd_packet_to_v0(pkt);
	} else {
		wire->version_diag = BFD_VERSION << 5 | pkt->diag;
		wire->state_flags = pkt->state << 6 | pkt->flags;
	}
	wire->multiplier = pkt->multiplier;
	wire->length = sizeof(*wire);
	wire->my_discr = cpu_to_be32(pkt->my_discr);
	wire->your_discr = cpu_to_be32(pkt->your_discr);
	wire->tx_us = cpu_to_be32(pkt->tx_us);
	wire->rx_us = cpu_to_be32(pkt->rx_us);
	wire->echo_us = cpu_to_be32(pkt->echo_us);
}
