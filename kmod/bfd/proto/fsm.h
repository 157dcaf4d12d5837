/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_FSM_H
#define KFE_BFD_FSM_H

#include <linux/kernel.h>

#include "packet.h"

/* A time that never comes, and still fits a ktime_t. */
#define BFD_NEVER ((u64)S64_MAX)

/**
 * struct bfd_config - what is asked of the protocol
 * @tx_us: Desired Min TX Interval while Up
 * @rx_us: Required Min RX Interval
 * @multiplier: Detect Mult
 * @admin_up: false holds the session in AdminDown
 * @force_down: true holds it in Down, 6.8.18
 * @passive: the Passive role
 * @demand: bfd.DemandMode
 * @independent: the C bit
 * @looped: the packets that we hear are our own, RFC 9747
 * @version0: speak draft-katz-ward-bfd-02; never changes
 * @echo_tx_us: how often we want to send echoes, or 0
 * @echo_rx_us: Required Min Echo RX Interval
 * @target: the reflector's discriminator, which makes us an S-BFD initiator
 */
struct bfd_config {
	u32 tx_us;
	u32 rx_us;
	u8 multiplier;
	bool admin_up;
	bool force_down;
	bool passive;
	bool demand;
	bool independent;
	bool looped;
	bool version0;
	u32 echo_tx_us;
	u32 echo_rx_us;
	u32 target;
};

/**
 * enum bfd_poll - progress of a Poll Sequence, RFC 5880 6.5 and 6.8.3
 * @BFD_POLL_IDLE: none
 * @BFD_POLL_PENDING: no Poll has gone out yet, so a Final is an old one
 * @BFD_POLL_SENT: waiting for the Final
 * @BFD_POLL_SETTLING: done, but more Finals may be on their way
 */
enum bfd_poll {
	BFD_POLL_IDLE,
	BFD_POLL_PENDING,
	BFD_POLL_SENT,
	BFD_POLL_SETTLING,
};

/**
 * struct bfd_echo - the Echo function, RFC 5880 6.8.5 and 6.8.9
 * @interval_us: between echoes; 0 while the function is not active
 * @tx_sequence: of the last one sent
 * @rx_sequence: of the last one that came back
 * @jitter: a random number that places the next one
 * @last_tx_ns: when the last one left; 0 if none has at this interval
 * @alive_ns: when one last came back, or else when the first left
 */
struct bfd_echo {
	u32 interval_us;
	u32 tx_sequence;
	u32 rx_sequence;
	u16 jitter;
	u64 last_tx_ns;
	u64 alive_ns;
};

/**
 * struct bfd_fsm - the protocol state of a session, RFC 5880 6.8.1
 * @config: the settings
 * @local_discr: bfd.LocalDiscr
 * @sent_tx_us: the Desired Min TX Interval that packets carry
 * @sent_rx_us: the Required Min RX Interval that packets carry
 * @active_tx_us: what paces us; lags @sent_tx_us until the Final
 * @active_rx_us: what the Detection Time uses; lags @sent_rx_us likewise
 * @remote: the peer's last packet, less what a timeout has reset
 * @last_rx_ns: when a packet last counted as received, or 0
 * @last_tx_ns: when the last periodic packet left
 * @poll_ns: when the first Poll of the sequence left
 * @hold_ns: it does not leave Down before this time, 6.8.18
 * @echo: the Echo function
 * @jitter: a random number that places the next periodic packet
 * @state: bfd.SessionState
 * @diag: bfd.LocalDiag
 * @poll: an enum bfd_poll
 * @sent_multiplier: the Detect Mult that packets carry; waits with the timers
 * @sent_demand: the D bit that packets carry
 * @active_demand: the peer may be keeping silent; lags @sent_demand
 * @want_poll: a Poll Sequence is due although the timers have not changed
 * @send_now: the state changed, so the next packet does not wait
 * @sent_early: the last packet did not wait for its time
 * @send_final: a Poll awaits its answer
 */
struct bfd_fsm {
	struct bfd_config config;
	u32 local_discr;
	u32 sent_tx_us;
	u32 sent_rx_us;
	u32 active_tx_us;
	u32 active_rx_us;
	struct {
		u32 discr;
		u32 tx_us;
		u32 rx_us;
		u32 echo_us;
		u8 state;
		u8 diag;
		u8 multiplier;
		bool demand;
		bool independent;
	} remote;
	u64 last_rx_ns;
	u64 last_tx_ns;
	u64 poll_ns;
	u64 hold_ns;
	struct bfd_echo echo;
	u16 jitter;
	u8 state;
	u8 diag;
	u8 poll;
	u8 sent_multiplier;
	bool sent_demand;
	bool active_demand;
	bool want_poll;
	bool send_now;
	bool sent_early;
	bool send_final;
};

/**
 * struct bfd_window - when something may be done
 * @earliest_ns: not before this
 * @due_ns: by this
 */
struct bfd_window {
	u64 earliest_ns;
	u64 due_ns;
};

void bfd_fsm_init(struct bfd_fsm *fsm, const struct bfd_config *config,
		  u32 discr);
void bfd_fsm_configure(struct bfd_fsm *fsm, const struct bfd_config *config);
int bfd_fsm_receive(struct bfd_fsm *fsm, const struct bfd_packet *pkt,
		    u64 now_ns);
bool bfd_fsm_receive_repeat(struct bfd_fsm *fsm, const struct bfd_packet *pkt,
			    u64 now_ns);
bool bfd_fsm_peer_changes(const struct bfd_fsm *fsm,
			  const struct bfd_packet *pkt);
void bfd_fsm_poll(struct bfd_fsm *fsm);
void bfd_fsm_expire(struct bfd_fsm *fsm);
bool bfd_fsm_transmit(struct bfd_fsm *fsm, struct bfd_packet *pkt, u64 now_ns);
void bfd_fsm_sent(struct bfd_fsm *fsm, const struct bfd_packet *pkt, u64 now_ns,
		  u16 random);

u32 bfd_fsm_tx_interval_us(const struct bfd_fsm *fsm);
u32 bfd_fsm_rx_interval_us(const struct bfd_fsm *fsm);
u64 bfd_fsm_detect_us(const struct bfd_fsm *fsm);
u64 bfd_fsm_deadline_ns(const struct bfd_fsm *fsm);
struct bfd_window bfd_fsm_tx_window(const struct bfd_fsm *fsm);
bool bfd_fsm_polling(const struct bfd_fsm *fsm);
struct bfd_window bfd_jitter_window(u64 last_ns, u32 interval_us, u8 multiplier,
				    u16 jitter);

void bfd_echo_track(struct bfd_fsm *fsm);
u64 bfd_echo_deadline_ns(const struct bfd_fsm *fsm);
struct bfd_window bfd_echo_window(const struct bfd_fsm *fsm);
bool bfd_echo_transmit(struct bfd_fsm *fsm, struct bfd_wire_echo *wire,
		       u64 now_ns);
void bfd_echo_sent(struct bfd_fsm *fsm, u64 now_ns, u16 random);
int bfd_echo_receive(struct bfd_fsm *fsm, const struct bfd_wire_echo *wire,
		     u64 now_ns);

#endif /* KFE_BFD_FSM_H */
