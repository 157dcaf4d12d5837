/* SPDX-License-Identifier: GPL-2.0 */
/* The messages between FRR's bfdd and its data plane. Pure. */
#ifndef KFE_FRR_WIRE_H
#define KFE_FRR_WIRE_H

#include <net/if.h>

#include "lib/base/addr.h"

#define FRR_SESSION_LEN 140

enum frr_type {
	FRR_PING,
	FRR_PONG,
	FRR_ADD,
	FRR_DELETE,
	FRR_STATE,
	FRR_COUNT,
	FRR_COUNTERS,
};

enum {
	FRR_MULTIHOP = 0x01,
	FRR_DEMAND = 0x02,
	FRR_INDEPENDENT = 0x04,
	FRR_ECHO = 0x08,
	FRR_IPV6 = 0x10,
	FRR_PASSIVE = 0x20,
	FRR_SHUTDOWN = 0x40,
	FRR_AUTHENTICATE = 0x80,
};

/* A session as bfdd wants it. @lid is its discriminator there. */
struct frr_spec {
	uint32_t lid;
	uint32_t flags;
	struct addr peer;
	struct addr local;
	char ifname[IFNAMSIZ];
	uint32_t tx_us;
	uint32_t rx_us;
	uint32_t echo_tx_us;
	uint32_t echo_rx_us;
	uint32_t min_ttl;
	uint32_t multiplier;
};

/**
 * struct frr_message - one from bfdd
 * @type: an enum frr_type, or one that we do not know
 * @id: for the answer to FRR_COUNT
 * @stamp: what FRR_PONG returns
 * @spec: of FRR_ADD; FRR_DELETE and FRR_COUNT have its @lid
 */
struct frr_message {
	uint32_t type;
	uint32_t id;
	uint64_t stamp;
	struct frr_spec spec;
};

/* Ours is @state; the rest is the peer's. It has no padding. */
struct frr_state {
	uint32_t state;
	uint32_t diag;
	uint32_t discr;
	uint32_t tx_us;
	uint32_t rx_us;
	uint32_t echo_rx_us;
	uint32_t multiplier;
	uint32_t independent;
	uint32_t demand;
};

struct frr_counters {
	uint64_t control_in;
	uint64_t control_out;
	uint64_t echo_in;
	uint64_t echo_out;
};

int frr_parse(struct span *bytes, struct frr_message *message,
	      struct error *err);
void frr_put_ping(struct buf *out, uint64_t stamp);
void frr_put_filler(struct buf *out);
void frr_put_state(struct buf *out, uint32_t lid,
		   const struct frr_state *state);
void frr_put_counters(struct buf *out, const struct frr_message *request,
		      const struct frr_counters *counters);

#endif /* KFE_FRR_WIRE_H */
