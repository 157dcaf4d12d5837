// SPDX-License-Identifier: GPL-2.0
/* The three channels of an association as one. */
#include "tml.h"

void tml_adopt(struct tml *tml, struct tml_channel *channel)
{
	size_t i;

	for (i = 0; i < TML_COUNTERS; i++)
		tml->counters[i] += channel->early[i];
	channel->counters = tml->counters;
	tml->channels[channel->kind] = channel;
}

/* Takes @message, whose type chooses the channel. */
void tml_send(struct tml *tml, struct buf *message)
{
	struct tml_channel *channel;

	channel = tml->channels[tml_kind_of(message->data[1])] ?:
			  tml->channels[TML_HIGH];
	if (channel)
		tml_channel_send(channel, message);
	tml->last_tx_us = now_us();
	buf_wipe(message);
}

/* A message that is all header. */
void tml_send_bare(struct tml *tml, const struct forces_header *header)
{
	struct buf message = { 0 };

	forces_message_begin(&message, header);
	forces_message_end(&message);
	tml_send(tml, &message);
}

void tml_send_teardown(struct tml *tml, uint32_t source, uint32_t destination,
		       uint32_t reason)
{
	struct forces_header header;
	struct buf message = { 0 };

	header = forces_header_new(FORCES_TEARDOWN, source, destination);
	forces_message_begin(&message, &header);
	forces_tlv_put_u32(&message, FORCES_TLV_TEARDOWN_REASON, reason);
	forces_message_end(&message);
	tml_send(tml, &message);
}

/* The owner has found fault with a message of @len bytes. */
void tml_count_error(struct tml *tml, size_t len)
{
	tml->counters[TML_RX_ERRORS]++;
	tml->counters[TML_RX_ERROR_BYTES] += len;
}

/* A message that waits for its turn with us is not the peer's silence. */
void tml_note_input(struct tml *tml)
{
	size_t kind;

	for (kind = 0; kind < TML_KINDS; kind++)
		if (tml->channels[kind] &&
		    tml_channel_has_input(tml->channels[kind]))
			tml->last_rx_us = now_us();
}

/* The high-priority channel first, so that a teardown precedes the rest. */
void tml_close(struct tml *tml)
{
	size_t kind;

	for (kind = 0; kind < TML_KINDS; kind++) {
		tml_channel_free(tml->channels[kind]);
		tml->channels[kind] = NULL;
	}
}
