// SPDX-License-Identifier: GPL-2.0
/* Messages in and out of a channel. Nothing here blocks, and a callback is the
 * last thing that an event does, so that it may free the channel.
 */
#include <errno.h>
#include <netinet/in.h>
#include <netinet/sctp.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/base/log.h"
#include "lib/daemon/daemon.h"
#include "tml.h"

#define TML_MAX_QUEUE (8 << 20)
#define TML_READ_SIZE 65536
#define TML_LAST_READS 256
/* A setup is a header, and at most a report of the two core LFBs. */
#define TML_MAX_UNASSOCIATED 16384

static uint8_t chunk[TML_READ_SIZE];

/* RFC 5811 4.2.1 */
static const struct rules {
	const char *name;
	uint32_t ppid;
	uint8_t min_priority;
	uint8_t max_priority;
} rules[] = {
	[TML_HIGH] = { "high", 21, 4, 7 },
	[TML_MEDIUM] = { "medium", 22, 3, 3 },
	[TML_LOW] = { "low", 23, 1, 2 },
};

enum tml_kind tml_kind_of(uint8_t type)
{
	if (type == FORCES_EVENT)
		return TML_MEDIUM;
	if (type == FORCES_HEARTBEAT || type == FORCES_REDIRECT)
		return TML_LOW;
	return TML_HIGH;
}

struct word tml_channel_peer(const struct tml_channel *channel)
{
	return addr_format(channel->peer.list);
}

static void channel_report(struct tml_channel *channel, const char *why)
{
	event_del(channel->reader);
	event_del(channel->writer);
	log_at(LOG_TRANSPORT, LOG_INFO, "%s-priority channel with %s: %s",
	       rules[channel->kind].name, tml_channel_peer(channel).text, why);
	channel->ops->closed(channel, why);
}

static void channel_trace(const struct tml_channel *channel, const char *verb,
			  struct span message)
{
	log_at(LOG_TRANSPORT, LOG_DEBUG, "%s %s: %s, %zu bytes", verb,
	       tml_channel_peer(channel).text,
	       forces_type_name(message.len > 1 ? message.data[1] : 0),
	       message.len);
}

bool tml_channel_is_backed_up(const struct tml_channel *channel)
{
	return channel->output.len || channel->failure;
}

static bool channel_is_reading(const struct tml_channel *channel)
{
	return !channel->paused &&
	       !(channel->throttle && tml_channel_is_backed_up(channel));
}

static void channel_update_reader(struct tml_channel *channel)
{
	if (!channel_is_reading(channel)) {
		event_del(channel->reader);
		return;
	}
	event_add(channel->reader, NULL);
	if (channel->unread.len)
		event_active(channel->reader, EV_READ, 0);
}

void tml_channel_pause(struct tml_channel *channel, bool paused)
{
	channel->paused = paused;
	channel_update_reader(channel);
}

/* After an ABORT only one call gets the error, and the socket then looks idle.
 * This lets the reader take the peer's last words, and then find the end.
 */
static void channel_leave_to_reader(const struct tml_channel *channel)
{
	shutdown(channel->fd, SHUT_RD);
}

/* What a peer that does not read has left us says nothing of its health. */
bool tml_channel_has_input(const struct tml_channel *channel)
{
	ssize_t len;
	char byte;

	if (!channel_is_reading(channel))
		return false;
	if (channel->unread.len)
		return true;
	len = recv(channel->fd, &byte, 1, MSG_PEEK);
	if (len < 0 && errno != EAGAIN)
		channel_leave_to_reader(channel);
	return len > 0;
}

static size_t message_len(const uint8_t *header)
{
	return 4 * (size_t)(header[2] << 8 | header[3]);
}

/* RFC 5810 4.3.2.1 lets messages share one of SCTP's. */
static struct span take_message(struct span *bytes)
{
	struct span message;
	size_t len = 0;

	if (bytes->len >= 2 * FORCES_HEADER_LEN)
		len = message_len(bytes->data);
	if (len < FORCES_HEADER_LEN || len + FORCES_HEADER_LEN > bytes->len ||
	    bytes->data[len] >> 4 != FORCES_VERSION)
		len = bytes->len;
	span_take(bytes, len, &message);
	return message;
}

/* Returns what is odd about it, or NULL. */
static const char *channel_inspect(struct tml_channel *channel,
				   struct span message)
{
	const struct rules *rule = &rules[channel->kind];
	struct forces_header header;
	const char *oddity = NULL;
	struct error ignored;

	if (channel->ppid != rule->ppid) {
		channel->counters[TML_ODD_PPID]++;
		oddity = "PPID";
	}
	if (forces_header_parse(&header, &message, &ignored))
		return oddity;
	if (header.priority < rule->min_priority ||
	    header.priority > rule->max_priority) {
		channel->counters[TML_ODD_PRIORITY]++;
		oddity = "priority";
	}
	if (tml_kind_of(header.type) != channel->kind) {
		channel->counters[TML_ODD_CHANNEL]++;
		oddity = "type";
	}
	return oddity;
}

static void channel_deliver(struct tml_channel *channel)
{
	struct span next = take_message(&channel->unread);
	const char *oddity = channel_inspect(channel, next);
	struct buf message = { 0 };

	/* A copy, for the callback may free the channel. */
	buf_put(&message, next.data, next.len);
	if (channel->unread.len)
		channel_update_reader(channel);
	else
		buf_wipe(&channel->input);

	channel_trace(channel, "from", buf_span(&message));
	channel->counters[TML_RX]++;
	channel->counters[TML_RX_BYTES] += message.len;
	if (oddity && self.strict) {
		channel->counters[TML_RX_ERRORS]++;
		channel->counters[TML_RX_ERROR_BYTES] += message.len;
		log_at(LOG_TRANSPORT, LOG_WARNING,
		       "dropped a message from %s: its %s is not for the %s-priority channel",
		       tml_channel_peer(channel).text, oddity,
		       rules[channel->kind].name);
	} else {
		channel->ops->message(channel, buf_span(&message));
	}
	buf_wipe(&message);
}

/* RFC 6458 6.1.1 and 6.1.7 */
static void channel_notice(struct tml_channel *channel, const void *bytes,
			   size_t len)
{
	union sctp_notification notice = { 0 };

	memcpy(&notice, bytes, MIN(len, sizeof(notice)));
	/* The sender has given up the message that we have a part of. */
	if (notice.sn_header.sn_type == SCTP_PARTIAL_DELIVERY_EVENT)
		buf_wipe(&channel->input);
	if (notice.sn_header.sn_type == SCTP_ASSOC_CHANGE &&
	    notice.sn_assoc_change.sac_state == SCTP_RESTART)
		channel_report(channel, "the peer has restarted");
}

static void channel_readable(evutil_socket_t fd, short what, void *arg)
{
	struct sctp_sndrcvinfo info = { 0 };
	struct tml_channel *channel = arg;
	int len, flags = 0;

	if (channel->unread.len) {
		channel_deliver(channel);
		return;
	}
	len = sctp_recvmsg(fd, chunk, sizeof(chunk), NULL, NULL, &info, &flags);
	if (len < 0 && (errno == EAGAIN || errno == EINTR))
		return;
	if (len <= 0) {
		channel_report(channel,
			       len ? strerror(errno) : "connection closed");
		return;
	}

	if (flags & MSG_NOTIFICATION) {
		channel_notice(channel, chunk, len);
		return;
	}
	if (channel->unassociated &&
	    channel->input.len + len > TML_MAX_UNASSOCIATED) {
		channel_report(channel,
			       "over 16 KiB in a message before the setup");
		return;
	}
	/* One byte too many is enough for the header's check to refuse it. */
	buf_put(&channel->input, chunk,
		MIN((size_t)len, FORCES_MAX_MESSAGE + 1 - channel->input.len));
	explicit_bzero(chunk, len);
	if (!(flags & MSG_EOR))
		return;
	channel->ppid = ntohl(info.sinfo_ppid);
	channel->unread = buf_span(&channel->input);
	channel_deliver(channel);
}

/* Returns 0 when all has left, or an errno. */
static int channel_flush(struct tml_channel *channel)
{
	struct sctp_sndrcvinfo info = {
		.sinfo_ppid = htonl(rules[channel->kind].ppid),
	};
	struct buf *output = &channel->output;

	if (channel->kind != TML_HIGH) {
		info.sinfo_flags = SCTP_PR_SCTP_TTL;
		info.sinfo_timetolive = (channel->kind == TML_LOW ?
						 TML_LOW_LIFETIME_US :
						 tml_policy.event_lifetime_us) /
					1000;
	}
	while (channel->sent < output->len) {
		const uint8_t *message = output->data + channel->sent;
		size_t len = message_len(message);
		int sent = sctp_send(channel->fd, message, len, &info,
				     MSG_NOSIGNAL);

		if (sent < 0 && errno != EPIPE && errno != ECONNRESET &&
		    errno != ESHUTDOWN)
			return errno;
		if (sent < 0)
			channel_leave_to_reader(channel);
		channel->sent += len;
	}
	buf_wipe(output);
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
	channel_update_reader(channel);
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
	if (error == EAGAIN) {
		event_add(channel->writer, NULL);
	} else if (error) {
		channel_report(channel, error == ENOBUFS ?
						"the peer does not read" :
						strerror(error));
	} else {
		channel_update_reader(channel);
		if (channel->ops->drained)
			channel->ops->drained(channel);
	}
}

/* Takes @fd. */
struct tml_channel *tml_channel_new(struct event_base *base, int fd,
				    enum tml_kind kind, bool connecting,
				    const struct tml_ops *ops)
{
	struct tml_channel *channel = xzalloc(sizeof(*channel));

	channel->kind = kind;
	channel->ops = ops;
	channel->counters = channel->early;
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

/* Returns as channel_flush() does, or ENOBUFS if @message is not taken. */
static int channel_enqueue(struct tml_channel *channel,
			   const struct buf *message)
{
	struct buf *output = &channel->output;
	/* What waited for the low-priority channel would be stale. */
	size_t limit = channel->kind == TML_LOW || channel->unassociated ?
			       0 :
			       TML_MAX_QUEUE;

	if (channel->failure || output->len - channel->sent > limit)
		return ENOBUFS;
	if (channel->sent > output->len / 2) {
		output->len -= channel->sent;
		memmove(output->data, output->data + channel->sent,
			output->len);
		channel->sent = 0;
	}
	buf_put(output, message->data, message->len);
	return channel_flush(channel);
}

/* A failure closes the channel later: a lost event must not go unnoticed. */
void tml_channel_send(struct tml_channel *channel, const struct buf *message)
{
	int error = channel_enqueue(channel, message);
	uint8_t type = !error || error == EAGAIN ? message->data[1] : 0;

	channel->counters[TML_TX_HEARTBEATS] += type == FORCES_HEARTBEAT;
	channel->counters[TML_TX_REQUESTS] += type == FORCES_CONFIG ||
					      type == FORCES_QUERY;
	channel_trace(channel, "to", buf_span(message));
	channel->counters[TML_TX]++;
	channel->counters[TML_TX_BYTES] += message->len;
	if (error == EAGAIN) {
		event_add(channel->writer, NULL);
		channel_update_reader(channel);
	} else if (error) {
		channel->counters[TML_TX_ERRORS]++;
		channel->counters[TML_TX_ERROR_BYTES] += message->len;
		if (error == ENOBUFS && channel->kind == TML_LOW)
			return;
		channel->failure = channel->failure ?: error;
		event_active(channel->writer, EV_WRITE, 0);
	}
}

void tml_channel_free(struct tml_channel *channel)
{
	int left = TML_LAST_READS;

	if (!channel)
		return;
	/* With input unread, close() would abort and lose our last words. */
	while (left-- &&
	       recv(channel->fd, chunk, sizeof(chunk), MSG_DONTWAIT) > 0)
		explicit_bzero(chunk, sizeof(chunk));
	event_free(channel->reader);
	event_free(channel->writer);
	close(channel->fd);
	buf_wipe(&channel->input);
	buf_wipe(&channel->output);
	free(channel);
}
