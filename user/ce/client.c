// SPDX-License-Identifier: GPL-2.0
/* The UNIX socket: lines in, lines out. A client's requests run one at a time,
 * so replies keep their order and a client cannot flood an FE.
 */
#include <errno.h>
#include <event2/buffer.h>
#include <event2/bufferevent.h>
#include <event2/listener.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "ce.h"
#include "lib/base/log.h"
#include "lib/daemon/ce-socket.h"
#include "lib/daemon/privilege.h"

/* Past the first, requests wait; past the second, a monitor is dropped. */
#define OUTPUT_PAUSE (1 << 20)
#define OUTPUT_LIMIT (32 << 20)
#define ACCEPT_PAUSE_US 500000

/**
 * struct client - a connection to the socket
 * @link: in the list of all
 * @stream: the connection; NULL if it broke while @busy
 * @max_line: in bytes, as it was when the client came
 * @busy: a request of its waits for a reply
 * @monitor: it gets events
 * @kinds: the array of those that it wants, or NULL for the usual ones
 * @finished: it will send no more
 */
struct client {
	LIST_ENTRY(client) link;
	struct bufferevent *stream;
	size_t max_line;
	bool busy;
	bool monitor;
	struct json_object *kinds;
	bool finished;
};

static LIST_HEAD(client_list, client) clients;
static uint32_t client_count;
static struct evconnlistener *listener;
static struct event *resume_timer;
static struct sockaddr_un address;

static void client_close(struct client *client)
{
	if (client->stream)
		bufferevent_free(client->stream);
	client->stream = NULL;
	client->monitor = false;
	if (client->busy)
		return;
	LIST_REMOVE(client, link);
	client_count--;
	json_object_put(client->kinds);
	free(client);
}

static size_t client_backlog(const struct client *client)
{
	return evbuffer_get_length(bufferevent_get_output(client->stream));
}

static void client_write(struct client *client, struct json_object *json)
{
	const char *text = json_format(json, false);

	bufferevent_write(client->stream, text, strlen(text));
	bufferevent_write(client->stream, "\n", 1);
}

/* Returns false if no whole line has come. */
static bool client_take_line(struct client *client)
{
	struct evbuffer *input = bufferevent_get_input(client->stream);
	size_t len;
	char *line = evbuffer_readln(input, &len, EVBUFFER_EOL_LF);

	if (!line && evbuffer_get_length(input) >= client->max_line) {
		struct error err;

		evbuffer_drain(input, SIZE_MAX);
		client->finished = true;
		error_format(&err,
			     "a line is longer than max-line-kib, which is %zu",
			     client->max_line >> 10);
		command_refuse(client, CE_CODE_BAD_REQUEST, err.text);
	}
	if (!line)
		return false;
	if (strspn(line, " \t\r") < len) {
		client->busy = true;
		command_run(client, line, len);
	}
	free(line);
	return true;
}

/* Also runs when the output has drained, and so after each reply. */
static void client_work(struct bufferevent *stream, void *arg)
{
	struct client *client = arg;

	while (!client->busy && client_backlog(client) < OUTPUT_PAUSE &&
	       client_take_line(client))
		;
	if (client->finished && !client->busy && !client_backlog(client))
		client_close(client);
	/* libevent would call us without end for input that we leave alone. */
	else if (client->finished || client->busy ||
		 client_backlog(client) >= OUTPUT_PAUSE)
		bufferevent_disable(stream, EV_READ);
	else
		bufferevent_enable(stream, EV_READ);
}

static void client_event(struct bufferevent *stream, short what, void *arg)
{
	struct evbuffer *input = bufferevent_get_input(stream);
	struct client *client = arg;

	if (what != (BEV_EVENT_READING | BEV_EVENT_EOF)) {
		client_close(client);
		return;
	}
	/* The last line may lack its end. */
	evbuffer_unfreeze(input, 0);
	evbuffer_add(input, "\n", 1);
	client->finished = true;
	client_work(stream, client);
}

/* Takes @reply, which ends the client's request. */
void client_reply(struct json_object *reply, void *arg)
{
	struct client *client = arg;

	client->busy = false;
	if (client->stream)
		client_write(client, reply);
	else
		client_close(client);
	json_object_put(reply);
}

void client_monitor(struct client *client, struct json_object *kinds)
{
	client->monitor = true;
	json_object_put(client->kinds);
	client->kinds = json_object_get(kinds);
}

static bool client_wants(const struct client *client, struct json_object *event)
{
	struct json_object *kind = json_object_object_get(event, "event");
	size_t i;

	if (!client->monitor)
		return false;
	if (!client->kinds)
		return list_has(USUAL_EVENTS, json_object_get_string(kind));
	for (i = 0; i < json_object_array_length(client->kinds); i++)
		if (json_object_equal(
			    json_object_array_get_idx(client->kinds, i), kind))
			return true;
	return false;
}

/* Takes @event. A monitor that falls behind is closed, so that it knows. */
void client_broadcast(struct json_object *event)
{
	struct client *client, *next;

	for (client = LIST_FIRST(&clients); client; client = next) {
		next = LIST_NEXT(client, link);
		if (!client_wants(client, event))
			continue;
		if (client_backlog(client) < OUTPUT_LIMIT) {
			client_write(client, event);
			continue;
		}
		log_at(LOG_PROGRAM, LOG_WARNING,
		       "closed a monitor that does not read");
		client_close(client);
	}
	json_object_put(event);
}

static void client_accept(struct evconnlistener *from, evutil_socket_t fd,
			  struct sockaddr *peer, int len, void *arg)
{
	struct client *client = xzalloc(sizeof(*client));

	client->stream = must(
		bufferevent_socket_new(self.base, fd, BEV_OPT_CLOSE_ON_FREE));
	bufferevent_setcb(client->stream, client_work, client_work,
			  client_event, client);
	client->max_line = (size_t)ce.limits.line_kib << 10;
	bufferevent_setwatermark(client->stream, EV_READ, 0, client->max_line);
	LIST_INSERT_HEAD(&clients, client, link);
	if (++client_count <= ce.limits.clients) {
		bufferevent_enable(client->stream, EV_READ);
		return;
	}
	client->finished = true;
	command_refuse(client, "full",
		       "no more clients fit; max-clients is reached");
}

static void resume_accepting(evutil_socket_t fd, short what, void *arg)
{
	evconnlistener_enable(listener);
}

static void pause_accepting(struct evconnlistener *from, void *arg)
{
	log_at(LOG_PROGRAM, LOG_ERR, "cannot accept a client: %s",
	       strerror(errno));
	evconnlistener_disable(listener);
	timer_set(resume_timer, now_us() + ACCEPT_PAUSE_US);
}

/* Remove the socket of a CE that was killed, and nothing else. */
static int clear_path(struct error *err)
{
	struct stat file;
	int fd, cause;

	if (privilege_make_folder(address.sun_path, 0755))
		return fail(err, -EIO,
			    "cannot make the folder for %s: %s; give --socket",
			    address.sun_path, strerror(errno));
	if (lstat(address.sun_path, &file))
		return 0;
	if (!S_ISSOCK(file.st_mode))
		return fail(err, -EEXIST, "%s exists and is no socket",
			    address.sun_path);

	fd = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	cause = connect(fd, (void *)&address, sizeof(address)) ? errno : 0;
	close(fd);
	if (cause && cause != ECONNREFUSED && cause != EAGAIN)
		return fail(err, -EIO, "cannot use %s: %s; give --socket",
			    address.sun_path, strerror(cause));
	if (cause != ECONNREFUSED)
		return fail(err, -EADDRINUSE,
			    "%s is in use by another CE; give --socket",
			    address.sun_path);
	unlink(address.sun_path);
	return 0;
}

int client_start(const char *path, struct error *err)
{
	mode_t mask;

	if (ce_socket_address(&address, path, err) || clear_path(err))
		return -EIO;

	/* Whoever can connect controls every FE. */
	mask = umask(0177);
	listener = evconnlistener_new_bind(
		self.base, client_accept, NULL,
		LEV_OPT_CLOSE_ON_FREE | LEV_OPT_CLOSE_ON_EXEC, SOMAXCONN,
		(void *)&address, sizeof(address));
	umask(mask);
	if (!listener || privilege_hand_over(address.sun_path))
		return fail(err, -EIO, "cannot listen on %s: %s",
			    address.sun_path, strerror(errno));
	evconnlistener_set_error_cb(listener, pause_accepting);
	resume_timer = timer_new(resume_accepting, NULL);
	return 0;
}

/* Every FE has ended, so no client is busy. */
void client_stop(void)
{
	struct client *client;

	while ((client = LIST_FIRST(&clients))) {
		struct evbuffer *output =
			bufferevent_get_output(client->stream);

		/* The last words, as far as they go without waiting. */
		evbuffer_unfreeze(output, 1);
		evbuffer_write(output, bufferevent_getfd(client->stream));
		client_close(client);
	}
	evconnlistener_free(listener);
	event_free(resume_timer);
	unlink(address.sun_path);
}
