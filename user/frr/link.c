// SPDX-License-Identifier: GPL-2.0
/* One connection to bfdd. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "frr.h"

/* bfdd's buffer. What does not fit in one pass of its event loop is dropped. */
#define BFDD_BUFFER 8192
/* More than the socket holds, so that no read ends in the middle of a burst. */
#define READ_SIZE (512 << 10)
/* A multiple of 8 that the socket takes whole or not at all. */
#define WRITE_SIZE 16384
/* 400,000 changes of state. Then bfdd is not merely slow. */
#define OUTPUT_LIMIT (16 << 20)

static void drop_front(struct buf *buf, size_t len)
{
	buf->len -= len;
	if (len)
		memmove(buf->data, buf->data + len, buf->len);
}

static void on_writable(evutil_socket_t fd, short what, void *arg)
{
	struct link *link = arg;
	ssize_t len = write(fd, link->output.data,
			    MIN(link->output.len, (size_t)WRITE_SIZE));

	if (len < 0 && errno != EAGAIN) {
		pool_lose(strerror(errno));
		return;
	}
	if (link->output.len > OUTPUT_LIMIT) {
		pool_lose("it does not read");
		return;
	}
	drop_front(&link->output, MAX(len, 0));
	if (link->output.len)
		event_add(link->writer, NULL);
}

/* Later, so that all that one event brings leaves in one write. */
void link_flush(struct link *link)
{
	event_active(link->writer, EV_WRITE, 0);
}

/* bfdd stops reading at the counters that it waits for, and leaves what is
 * behind them until more comes.
 */
void link_tell(struct link *link, uint32_t lid, const struct frr_state *state)
{
	frr_put_state(&link->output, lid, state);
	link_flush(link);
	if (link->replied) {
		link->replied = false;
		link->owes_nudge = true;
		pool_wake();
	}
}

/* All of bfdd waits for this, so there is an answer for any lid. */
static void count(struct link *link, const struct frr_message *request)
{
	struct frr_counters counters = { 0 };

	claim_count(map_find(&peers, request->spec.lid), &counters);
	frr_put_counters(&link->output, request, &counters);
	link->replied = true;
	link_flush(link);
}

/* Returns whether it is one of a run that bfdd would go on with elsewhere. */
static bool take(struct link *link, const struct frr_message *message)
{
	log_at(LOG_TRANSPORT, LOG_DEBUG, "from bfdd: type %u, lid %u",
	       message->type, message->spec.lid);
	switch (message->type) {
	case FRR_COUNT:
		count(link, message);
		return true;
	case FRR_PONG:
		link->round = MAX(link->round, message->stamp);
		pool_wake();
		return true;
	case FRR_ADD:
		pool_wake();
		return peer_add(link, &message->spec);
	case FRR_DELETE:
		peer_delete(message->spec.lid);
		return false;
	default:
		return true;
	}
}

/* A full buffer loses nothing if it holds only what bfdd hands to a new link, or
 * moves from one that closed: the rest stays for another.
 */
static void take_all(struct link *link, size_t got)
{
	bool full = got > BFDD_BUFFER - FRR_SESSION_LEN, harmless = true;
	bool fresh = !link->round;
	struct span rest = buf_span(&link->input);
	struct frr_message message;
	struct error err;
	int status;

	while (!(status = frr_parse(&rest, &message, &err)))
		harmless &= take(link, &message);
	if (status != -EAGAIN) {
		pool_lose(err.text);
		return;
	}
	drop_front(&link->input, link->input.len - rest.len);
	if (full) {
		link->lossy |= !harmless;
		pool_note_full(fresh);
	}
}

static void on_readable(evutil_socket_t fd, short what, void *arg)
{
	static uint8_t chunk[READ_SIZE];
	ssize_t len = read(fd, chunk, sizeof(chunk));
	struct link *link = arg;

	if (len > 0) {
		buf_put(&link->input, chunk, len);
		take_all(link, len);
	} else if (!len || errno != EAGAIN) {
		pool_lose(len ? strerror(errno) : "connection closed");
	}
}

/* Returns NULL if bfdd is not there. */
struct link *link_open(struct error *err)
{
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	struct link *link;

	if (fd < 0 ||
	    connect(fd, (void *)&settings.bfdd, sizeof(settings.bfdd))) {
		error_format(err, "%s", strerror(errno));
		if (fd >= 0)
			close(fd);
		return NULL;
	}
	link = xzalloc(sizeof(*link));
	link->reader = must(event_new(self.base, fd, EV_READ | EV_PERSIST,
				      on_readable, link));
	link->writer =
		must(event_new(self.base, fd, EV_WRITE, on_writable, link));
	event_add(link->reader, NULL);
	return link;
}

void link_close(struct link *link)
{
	int fd = event_get_fd(link->reader);

	event_free(link->reader);
	event_free(link->writer);
	close(fd);
	buf_free(&link->input);
	buf_free(&link->output);
	free(link);
}
