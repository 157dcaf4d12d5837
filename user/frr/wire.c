// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <string.h>

#include "wire.h"

#define VERSION 1
#define HEADER_LEN 8
#define ADDRESS_LEN 16
#define PING_LEN 24
#define COUNT_LEN 12
#define COUNTERS_LEN 80
/* Four more than it needs. bfdd reads 8192 bytes at a time, and takes the length
 * from a header that it may have only half of, unless all are multiples of 8.
 */
#define STATE_LEN 40

/* The caller has checked the length. */
static uint64_t take(struct span *bytes, size_t width)
{
	uint64_t value = 0;

	span_take_be(bytes, width, &value);
	return value;
}

static void take_address(struct span *bytes, bool ipv6, struct addr *addr)
{
	static const uint8_t none[ADDRESS_LEN];
	size_t len = ipv6 ? ADDRESS_LEN : 4;
	struct span field;

	span_take(bytes, ADDRESS_LEN, &field);
	if (memcmp(field.data, none, len))
		addr_from_bytes(addr, field.data, len);
}

static void take_spec(struct span *body, struct frr_spec *spec)
{
	spec->flags = take(body, 4);
	take_address(body, spec->flags & FRR_IPV6, &spec->local);
	take_address(body, spec->flags & FRR_IPV6, &spec->peer);
	spec->lid = take(body, 4);
	spec->tx_us = take(body, 4);
	spec->rx_us = take(body, 4);
	spec->echo_tx_us = take(body, 4);
	spec->echo_rx_us = take(body, 4);
	/* A hold time that bfdd never sets. */
	take(body, 4);
	spec->min_ttl = take(body, 1);
	spec->multiplier = take(body, 1);
	/* Two reserved bytes, and the ifindex: we bind by name. */
	take(body, 6);
	memcpy(spec->ifname, body->data,
	       strnlen((const char *)body->data, IFNAMSIZ - 1));
}

static size_t least_len(uint32_t type)
{
	if (type == FRR_ADD || type == FRR_DELETE)
		return FRR_SESSION_LEN;
	if (type == FRR_PONG)
		return PING_LEN;
	return type == FRR_COUNT ? COUNT_LEN : HEADER_LEN;
}

/* Takes the first of @bytes. Returns 0, -EAGAIN if it is not whole, or -EPROTO. */
int frr_parse(struct span *bytes, struct frr_message *message,
	      struct error *err)
{
	struct span header = *bytes, body;
	unsigned int version, len;

	if (bytes->len < HEADER_LEN)
		return -EAGAIN;
	memset(message, 0, sizeof(*message));
	version = take(&header, 2) >> 8;
	message->type = take(&header, 2);
	message->id = take(&header, 2);
	len = take(&header, 2);
	if (version != VERSION)
		return fail(err, -EPROTO, "a message has version %u, not %d",
			    version, VERSION);
	if (len < least_len(message->type))
		return fail(err, -EPROTO,
			    "a message of type %u has only %u bytes",
			    message->type, len);
	if (!span_take(bytes, len, &body))
		return -EAGAIN;

	take(&body, HEADER_LEN);
	if (message->type == FRR_ADD || message->type == FRR_DELETE)
		take_spec(&body, &message->spec);
	else if (message->type == FRR_COUNT)
		message->spec.lid = take(&body, 4);
	else if (message->type == FRR_PONG)
		message->stamp = take(&body, 8);
	return 0;
}

static void put_header(struct buf *out, enum frr_type type, uint32_t id,
		       size_t len)
{
	buf_put_be(out, VERSION << 8, 2);
	buf_put_be(out, type, 2);
	buf_put_be(out, id, 2);
	buf_put_be(out, len, 2);
}

static void put_echo(struct buf *out, enum frr_type type, uint64_t stamp)
{
	put_header(out, type, 0, PING_LEN);
	buf_put_be(out, stamp, 8);
	buf_put_be(out, 0, 8);
}

void frr_put_ping(struct buf *out, uint64_t stamp)
{
	put_echo(out, FRR_PING, stamp);
}

/* bfdd reads it and does nothing. */
void frr_put_filler(struct buf *out)
{
	put_echo(out, FRR_PONG, 0);
}

void frr_put_state(struct buf *out, uint32_t lid, const struct frr_state *state)
{
	put_header(out, FRR_STATE, 0, STATE_LEN);
	buf_put_be(out, lid, 4);
	buf_put_be(out, state->discr, 4);
	buf_put_be(out, state->independent | state->demand << 1, 4);
	buf_put_be(out, state->tx_us, 4);
	buf_put_be(out, state->rx_us, 4);
	buf_put_be(out, state->echo_rx_us, 4);
	buf_put_be(out, state->state, 1);
	buf_put_be(out, state->diag, 1);
	buf_put_be(out, state->multiplier, 1);
	buf_put_be(out, 0, 5);
}

/* bfdd shows no bytes, but 8.4.4 takes the echo bytes sent for packets. And it
 * makes room in its buffer only after three messages in one read.
 */
void frr_put_counters(struct buf *out, const struct frr_message *request,
		      const struct frr_counters *counters)
{
	const uint64_t values[] = { 0,
				    counters->control_in,
				    0,
				    counters->control_out,
				    0,
				    counters->echo_in,
				    counters->echo_out,
				    counters->echo_out };
	size_t i;

	frr_put_filler(out);
	frr_put_filler(out);
	put_header(out, FRR_COUNTERS, request->id, COUNTERS_LEN);
	buf_put_be(out, request->spec.lid, 4);
	buf_put_be(out, 0, 4);
	for (i = 0; i < ARRAY_SIZE(values); i++)
		buf_put_be(out, values[i], 8);
}
