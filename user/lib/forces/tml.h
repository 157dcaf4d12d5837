/* SPDX-License-Identifier: GPL-2.0 */
/* The SCTP transport of RFC 5811. */
#ifndef KFE_FORCES_TML_H
#define KFE_FORCES_TML_H

#include <event2/event.h>

#include "lib/addr.h"
#include "wire.h"

/* These are also the priorities of the channels' events in libevent. */
enum tml_kind {
	TML_HIGH,
	TML_MEDIUM,
	TML_LOW,
	TML_KINDS
};

struct tml_channel;

/**
 * struct tml_ops - what a channel tells its owner; each may free the channel
 * @connected: after tml_channel_connect()
 * @message: a whole message, which lasts until the call returns
 * @closed: the channel is of no more use, and @why says so in words
 */
struct tml_ops {
	void (*connected)(struct tml_channel *channel);
	void (*message)(struct tml_channel *channel, struct span message);
	void (*closed)(struct tml_channel *channel, const char *why);
};

/**
 * struct tml_channel - one SCTP association
 * @kind: which of the three it is
 * @peer: the other end's address
 * @peer_port: and port
 * @owner: for the owner's use
 * @throttle: stop reading while the peer is slow to take what we send
 * @ops: the callbacks
 * @fd: the socket
 * @reader: waits for input
 * @writer: waits for room, or for the connection
 * @connecting: not connected yet
 * @failure: an errno that is yet to be reported, or 0
 * @input: the part of a message that has come
 * @output: messages that wait, end to end
 * @sent: how much of @output has left
 */
struct tml_channel {
	enum tml_kind kind;
	struct addr peer;
	uint16_t peer_port;
	void *owner;
	bool throttle;

	const struct tml_ops *ops;
	int fd;
	struct event *reader;
	struct event *writer;
	bool connecting;
	int failure;
	struct buf input;
	struct buf output;
	size_t sent;
};

/**
 * struct tml - the channels between an FE and a CE
 * @channels: by kind; any may be NULL
 * @last_rx_us: when the owner last heard the peer
 * @last_tx_us: when it was last sent to
 */
struct tml {
	struct tml_channel *channels[TML_KINDS];
	uint64_t last_rx_us;
	uint64_t last_tx_us;
};

int tml_check_support(struct error *err);
int tml_check_address(const struct addr *addr, bool insecure,
		      struct error *err);
int tml_listen(const struct addr *local, enum tml_kind kind, struct error *err);
struct tml_channel *tml_accept(struct event_base *base, int listener,
			       enum tml_kind kind, const struct tml_ops *ops);
struct tml_channel *tml_connect(struct event_base *base,
				const struct addr *peer, enum tml_kind kind,
				const struct tml_channel *sibling,
				const struct tml_ops *ops, struct error *err);

struct tml_channel *tml_channel_new(struct event_base *base, int fd,
				    enum tml_kind kind, bool connecting,
				    const struct tml_ops *ops);
void tml_channel_send(struct tml_channel *channel, const struct buf *message);
void tml_channel_free(struct tml_channel *channel);

void tml_send(struct tml *tml, struct buf *message);
void tml_send_bare(struct tml *tml, const struct forces_header *header);
void tml_send_teardown(struct tml *tml, uint32_t source, uint32_t destination,
		       uint32_t reason);
void tml_note_input(struct tml *tml);
void tml_close(struct tml *tml);

#endif /* KFE_FORCES_TML_H */
