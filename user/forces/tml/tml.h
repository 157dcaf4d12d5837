/* SPDX-License-Identifier: GPL-2.0 */
/* The SCTP transport of RFC 5811. */
#ifndef KFE_FORCES_TML_H
#define KFE_FORCES_TML_H

#include <event2/event.h>

#include "endpoint.h"
#include "forces/wire/wire.h"

/**
 * struct tml_policy - settings for all channels
 * @event_lifetime_us: how long SCTP tries to deliver an event
 */
extern struct tml_policy {
	uint32_t event_lifetime_us;
} tml_policy;

#define TML_EVENT_LIFETIME_US 30000000
/* Below that of any event, 4.2.1.4. */
#define TML_LOW_LIFETIME_US 2000000
#define TML_MIN_EVENT_LIFETIME_US 3000000

/* Up to TML_TX_ERROR_BYTES, in the order of RFC 7121's StatisticsType. */
enum tml_counter {
	TML_RX,
	TML_RX_ERRORS,
	TML_RX_BYTES,
	TML_RX_ERROR_BYTES,
	TML_TX,
	TML_TX_ERRORS,
	TML_TX_BYTES,
	TML_TX_ERROR_BYTES,
	TML_ODD_PPID,
	TML_ODD_PRIORITY,
	TML_ODD_CHANNEL,
	/* Heartbeats, and Config and Query messages, that SCTP took. */
	TML_TX_HEARTBEATS,
	TML_TX_REQUESTS,
	TML_COUNTERS
};

struct tml_channel;

/**
 * struct tml_ops - what a channel tells its owner; each may free the channel
 * @connected: after tml_connect()
 * @message: a whole message, which lasts until the call returns
 * @drained: all that had to wait has left; optional
 * @closed: the channel is of no more use, and @why says so in words
 */
struct tml_ops {
	void (*connected)(struct tml_channel *channel);
	void (*message)(struct tml_channel *channel, struct span message);
	void (*drained)(struct tml_channel *channel);
	void (*closed)(struct tml_channel *channel, const char *why);
};

/**
 * struct tml_channel - one SCTP association
 * @kind: which of the three it is
 * @peer: the other end's addresses; only the first is known to be its own
 * @peer_port: and port
 * @owner: for the owner's use
 * @throttle: stop reading while the peer is slow to take what we send
 * @unassociated: no association has it yet, so it gets little memory
 * @ops: the callbacks
 * @counters: those of its struct tml, or until it has one, @early
 * @early: see @counters
 * @fd: the socket
 * @reader: waits for input
 * @writer: waits for room, or for the connection
 * @connecting: not connected yet
 * @paused: the owner wants no input
 * @failure: an errno that is yet to be reported, or 0
 * @input: the part of an SCTP message that has come
 * @ppid: its PPID
 * @unread: once it is whole, what is left of @input to pass on
 * @output: messages that wait, end to end
 * @sent: how much of @output has left
 */
struct tml_channel {
	enum tml_kind kind;
	struct tml_addrs peer;
	uint16_t peer_port;
	void *owner;
	bool throttle;
	bool unassociated;
	const struct tml_ops *ops;

	uint64_t *counters;
	uint64_t early[TML_COUNTERS];
	int fd;
	struct event *reader;
	struct event *writer;
	bool connecting;
	bool paused;
	int failure;
	struct buf input;
	uint32_t ppid;
	struct span unread;
	struct buf output;
	size_t sent;
};

/**
 * struct tml - the channels between an FE and a CE
 * @channels: by kind; any may be NULL
 * @last_rx_us: when the owner last heard the peer
 * @last_tx_us: when it was last sent to
 * @counters: by enum tml_counter; they outlast the channels
 */
struct tml {
	struct tml_channel *channels[TML_KINDS];
	uint64_t last_rx_us;
	uint64_t last_tx_us;
	uint64_t counters[TML_COUNTERS];
};

/* socket.c */
int tml_check_support(struct error *err);
int tml_listen(const struct tml_end *local, enum tml_kind kind,
	       struct error *err);
struct tml_channel *tml_accept(struct event_base *base, int listener,
			       enum tml_kind kind, const struct tml_ops *ops);
struct tml_channel *tml_connect(struct event_base *base, const struct tml *tml,
				const struct tml_addrs *local,
				const struct tml_end *peer, enum tml_kind kind,
				const struct tml_ops *ops, struct error *err);

/* channel.c */
struct tml_channel *tml_channel_new(struct event_base *base, int fd,
				    enum tml_kind kind, bool connecting,
				    const struct tml_ops *ops);
struct word tml_channel_peer(const struct tml_channel *channel);
void tml_channel_send(struct tml_channel *channel, const struct buf *message);
bool tml_channel_is_backed_up(const struct tml_channel *channel);
void tml_channel_pause(struct tml_channel *channel, bool paused);
bool tml_channel_has_input(const struct tml_channel *channel);
void tml_channel_free(struct tml_channel *channel);
enum tml_kind tml_kind_of(uint8_t type);

/* tml.c */
void tml_adopt(struct tml *tml, struct tml_channel *channel);
void tml_send(struct tml *tml, struct buf *message);
void tml_send_bare(struct tml *tml, const struct forces_header *header);
void tml_send_teardown(struct tml *tml, uint32_t source, uint32_t destination,
		       uint32_t reason);
void tml_count_error(struct tml *tml, size_t len);
void tml_note_input(struct tml *tml);
void tml_close(struct tml *tml);

#endif /* KFE_FORCES_TML_H */
