// SPDX-License-Identifier: GPL-2.0
/* Messages in and out of channels. Nothing here blocks, and a callback is the
 * last thing that an event does, so that it may free the channel.
 */
#include <errno.h>
#include <netinet/in.h>
#include <netinet/sctp.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/log.h"
#include "tml.h"

/* RFC 5811 4.2.1: the high-priority channel's; the others follow. */
#define TML_FIRST_PPID 21
#define TML_MAX_QUEUE (8 << 20)
#define TML_READ_SIZE 65536

static const char *const kind_names[] = { "high", "medium", "low" };

static void channel_report(struct tml_channel *channel, const char *why)
{
	event_del(channel->reader);
	event_del(channel->writer);
	log_at(LOG_TRANSPORT, LOG_INFO, "%s-priority channel with %s: %s",
	       kind_names[channel->kind], addr_format(&channel->peer).text,
	       why);
	channel->ops->closed(channel, why);
}

static void channel_trace(const struct tml_channel *channel, const char *verb,
			  struct span message)
{
	log_at(LOG_TRANSPORT, LOG_DEBUG, "%s %s: %s, %zu bytes", verb,
	       addr_format(&channel->peer).text,
	       forces_type_name(message.len > 1 ? message.data[1] : 0),
	       message.len);
}

static void channel_readable(evutil_socket_t fd, short what, void *arg)
{
	static uint8_t chunk[TML_READ_SIZE];
	struct tml_channel *channel = arg;
	struct buf message;
	int len, flags = 0;

	/* The PPID is not checked: real peers send 0. */
	len = sctp_recvmsg(fd, chunk, sizeof(chunk), NULL, NULL, NULL, &flags);
	if (len < 0 && (errno == EAGAIN || errno == EINTR))
		return;
	if (len <= 0) {
		channel_report(channel,
			       len ? strerror(errno) : "connection closed");
		return;
	}

	/* One byte too many is enough for the header's check to refuse it. */
	buf_put(&channel->input, chunk,
		MIN((size_t)len, FORCES_MAX_MESSAGE + 1 - channel->input.len));
	if (!(flags & MSG_EOR))
		return;
	message = channel->input;
	channel->input = (struct buf){ 0 };
	channel_trace(channel, "from", buf_span(&message));
	channel->ops->message(channel, buf_span(&message));
	buf_free(&message);
}

/* Returns 0 when all has left, or an errno. */
static int channel_flush(struct tml_channel *channel)
{
	struct buf *output = &channel->output;
	struct sctp_sndrcvinfo info = {
		.sinfo_ppid = htonl(TML_FIRST_PPID + channel->kind),
	};

	while (channel->sent < output->len) {
		const uint8_t *message = output->data + channel->sent;
		size_t len = 4 * (size_t)(message[2] << 8 | message[3]);

		if (sctp_send(channel->fd, message, len, &info, MSG_NOSIGNAL) <
		    0)
			return errno;
		channel->sent += len;
	}
	buf_free(output);
	channel->sent = 0;
	return 0;
}

static void channel_finish_connect(struct tml_channel *channel)
{
	socklen_t len = sizeof(int);
	int error = 0;

	getsockopt(channel->fd, SOL_SOCKET, SO_ERROR, &error, &len);
	if (error) {
		channel_report(channel, strerror(error));
		return;
	}
	channel->connecting = false;
	event_add(channel->reader, NULL);
	channel->ops->connected(channel);
}

static void channel_writable(evutil_socket_t fd, short what, void *arg)
{
	struct tml_channel *channel = arg;
	int error;

	if (channel->connecting) {
		channel_finish_connect(channel);
		return;
	}
	error = channel->failure ?: channel_flush(channel);
	if (error == EAGAIN)
		event_add(channel->writer, NULL);
	else if (error == ENOBUFS)
		channel_report(channel, "the peer does not read");
	else if (error)
		channel_report(channel, strerror(error));
	else
		event_add(channel->reader, NULL);
}

/* Takes @fd. */
struct tml_channel *tml_channel_new(struct event_base *base, int fd,
				    enum tml_kind kind, bool connecting,
				    const struct tml_ops *ops)
{
	struct tml_channel *channel = xzalloc(sizeof(*channel));

	channel->kind = kind;
	channel->ops = ops;
	channel->fd = fd;
	channel->connecting = connecting;
	channel->reader = must(event_new(base, fd, EV_READ | EV_PERSIST,
					 channel_readable, channel));
	channel->writer =
		must(event_new(base, fd, EV_WRITE, channel_writable, channel));
	event_priority_set(channel->reader, kind);
	event_priority_set(channel->writer, kind);
	event_add(connecting ? channel->writer : channel->reader, NULL);
	return channel;
}

static void channel_enqueue(struct tml_channel *channel,
			    const struct buf *message)
{
	struct buf *output = &channel->output;

	if (channel->sent > output->len / 2) {
		output->len -= channel->sent;
		memmove(output->data, output->data + channel->sent,
			output->len);
		channel->sent = 0;
	}
	buf_put(output, message->data, message->len);
}

/* A failure closes the channel later: a lost event must not go unnoticed. */
void tml_channel_send(struct tml_channel *channel, const struct buf *message)
{
	int error = ENOBUFS;

	if (channel->failure)
		return;
	channel_trace(channel, "to", buf_span(message));
	if (channel->output.len - channel->sent < TML_MAX_QUEUE) {
		channel_enqueue(channel, message);
		error = channel_flush(channel);
	}

	if (error == EAGAIN) {
		event_add(channel->writer, NULL);
		if (channel->throttle)
			event_del(channel->reader);
	} else if (error) {
		channel->failure = error;
		event_active(channel->writer, EV_WRITE, 0);
	}
}

void tml_channel_free(struct tml_channel *channel)
{
	if (!channel)
		return;
	event_free(channel->reader);
	event_free(channel->writer);
	close(channel->fd);
	buf_free(&channel->input);
	buf_free(&channel->output);
	free(channel);
}

static enum tml_kind kind_of(uint8_t type)
{
	if (type == FORCES_EVENT)
		return TML_MEDIUM;
	if (type == FORCES_HEARTBEAT || type == FORCES_REDIRECT)
		return TML_LOW;
	return TML_HIGH;
}

/* Takes @message, whose type chooses the channel. */
void tml_send(struct tml *tml, struct buf *message)
{
	struct tml_channel *channel = tml->channels[kind_of(message->data[1])];

	if (!channel)
		channel = tml->channels[TML_HIGH];
	if (channel)
		tml_channel_send(channel, message);
	tml->last_tx_us = now_us();
	buf_free(message);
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

/* A message that waits for us to read it is not the peer's silence. */
void tml_note_input(struct tml *tml)
{
	size_t kind;
	char byte;

	for (kind = 0; kind < TML_KINDS; kind++)
		if (tml->channels[kind] &&
		    recv(tml->channels[kind]->fd, &byte, 1, MSG_PEEK) > 0)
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
