/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_PACKET_H
#define KFE_BFD_PACKET_H

#include <linux/types.h>
#include <uapi/kfe.h>

#define BFD_CONTROL_PORT 3784
#define BFD_ECHO_PORT 3785
#define BFD_MULTIHOP_PORT 4784
#define BFD_MICRO_PORT 6784
#define BFD_REFLECTOR_PORT 7784
#define BFD_TTL 255

#define BFD_F_POLL 0x20
#define BFD_F_FINAL 0x10
#define BFD_F_INDEPENDENT 0x08
#define BFD_F_AUTH 0x04
#define BFD_F_DEMAND 0x02
#define BFD_F_MULTIPOINT 0x01

/* The mandatory section of a Control packet, RFC 5880 4.1. */
struct bfd_wire {
	u8 version_diag;
	u8 state_flags;
	u8 multiplier;
	u8 length;
	__be32 my_discr;
	__be32 your_discr;
	__be32 tx_us;
	__be32 rx_us;
	__be32 echo_us;
} __packed;

/* The Authentication Section, RFC 5880 4.2 to 4.4. */
struct bfd_wire_auth {
	u8 type;
	u8 length;
	u8 key_id;
	union {
		u8 password[16];
		struct {
			u8 reserved;
			__be32 sequence;
			u8 digest[KFE_BFD_MAX_KEY_LEN];
		} __packed;
	};
} __packed;

/* The longest Control packet that can be valid. */
struct bfd_frame {
	struct bfd_wire head;
	struct bfd_wire_auth auth;
} __packed;

/* What we put in an Echo packet; RFC 5880 5 leaves that to us. */
struct bfd_wire_echo {
	__be32 discr;
	__be32 sequence;
} __packed;

/**
 * struct bfd_packet - a Control packet in host form
 * @my_discr: the sender's discriminator
 * @your_discr: the receiver's discriminator, or 0
 * @tx_us: Desired Min TX Interval
 * @rx_us: Required Min RX Interval
 * @echo_us: Required Min Echo RX Interval
 * @state: an enum kfe_bfd_state; in version 0, Up stands for the H bit
 * @diag: an enum kfe_bfd_diag, or a reserved value
 * @flags: BFD_F_*
 * @multiplier: Detect Mult
 * @version0: it is of draft-katz-ward-bfd-02
 */
struct bfd_packet {
	u32 my_discr;
	u32 your_discr;
	u32 tx_us;
	u32 rx_us;
	u32 echo_us;
	u8 state;
	u8 diag;
	u8 flags;
	u8 multiplier;
	bool version0;
};

/* The states in which a session has heard its peer, and can time out. */
static inline bool bfd_state_hears(u8 state)
{
	return state == KFE_BFD_STATE_INIT || state == KFE_BFD_STATE_UP;
}

int bfd_packet_parse(struct bfd_packet *pkt, const struct bfd_wire *wire,
		     size_t payload_len);
void bfd_packet_build(struct bfd_wire *wire, const struct bfd_packet *pkt);

#endif /* KFE_BFD_PACKET_H */
