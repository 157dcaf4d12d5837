// SPDX-License-Identifier: GPL-2.0
/* The connection to kfe-ce. Events and lists share it, so they keep order. */
#include <errno.h>
#include <event2/buffer.h>
#include <poll.h>

#include "snmp.h"

#define RETRY_US 500000
/* Well within snmpd's own timeout. After it, the last counters must do. */
#define WAIT_US 700000
/* A CE that is killed reports nothing, so keep the counters fresh for its Down. */
#define POLL_US 1000000

/* What to ask of a CE. An older one knows an FE only once it has configured it. */
static const struct dialect {
	const char *monitor;
	const char *list;
} current = {
	"{\"id\":\"current\",\"op\":\"monitor\",\"events\":[\"up\",\"down\"]}\n",
	"{\"id\":\"current\",\"op\":\"associations\"}\n",
}, older = {
	"{\"op\":\"monitor\",\"events\":[\"associated\",\"lost\"]}\n",
	"{\"op\":\"show\"}\n",
}, *dialect;

static struct event *reader, *retry, *poll_timer;
static struct evbuffer *input;
/* When a list was asked for that has not come; else 0. */
static uint64_t asked_us;
/* The first list has come. */
static bool ready;

bool ce_is_connected(void)
{
	return ready;
}

static bool say(const char *line)
{
	return send(event_get_fd(reader), line, strlen(line), 0) ==
	       (ssize_t)strlen(line);
}

static bool ask_for_list(void)
{
	asked_us = now_us();
	return say(dialect->list);
}

static bool greet(const struct dialect *chosen)
{
	dialect = chosen;
	return say(dialect->monitor) && ask_for_list();
}

static void hang_up(void)
{
	int fd = event_get_fd(reader);

	event_free(reader);
	close(fd);
	reader = NULL;
	evbuffer_drain(input, SIZE_MAX);
}

/* Its associations count as down only if it does not answer again at once. */
static void lose(void)
{
	hang_up();
	timer_set(retry, ready ? 0 : now_us() + RETRY_US);
	if (ready)
		log_at(LOG_PROGRAM, LOG_WARNING, "lost the CE");
	else
		forces_take_list(NULL);
	ready = false;
}

/* If a greeting cannot be sent, the next read fails too. */
static void take_refusal(struct json_object *reply)
{
	if (!json_member_string(reply, "id"))
		log_at(LOG_PROGRAM, LOG_ERR, "the CE refuses: %s",
		       json_member_string(reply, "error"));
	else if (dialect == &current)
		greet(&older);
}

static void poll_soon(void)
{
	if (!evtimer_pending(poll_timer, NULL))
		timer_set(poll_timer, now_us() + POLL_US);
}

static void take_line(const char *line)
{
	struct json_object *json, *list;
	struct error err;

	if (json_parse(line, &json, &err)) {
		log_at(LOG_PROGRAM, LOG_ERR, "from the CE: %s", err.text);
		return;
	}
	list = json_object_object_get(json, "value");
	if (json_member_string(json, "event")) {
		forces_take_event(json);
		poll_soon();
	} else if (json_object_is_type(list, json_type_array)) {
		if (!ready)
			log_at(LOG_PROGRAM, LOG_NOTICE,
			       "connected to the CE at %s",
			       settings.ce_socket.sun_path);
		ready = true;
		asked_us = 0;
		log_at(LOG_PROGRAM, LOG_DEBUG, "read the CE's counters");
		forces_take_list(list);
		if (json_object_array_length(list))
			poll_soon();
	} else if (json_member_string(json, "error")) {
		take_refusal(json);
	}
	json_object_put(json);
}

static void on_readable(evutil_socket_t fd, short what, void *arg)
{
	int len = evbuffer_read(input, fd, -1);
	char *line;

	if (len < 0 && errno == EAGAIN)
		return;
	while ((line = evbuffer_readln(input, NULL, EVBUFFER_EOL_LF))) {
		take_line(line);
		free(line);
	}
	if (len <= 0)
		lose();
}

static void on_retry(evutil_socket_t unused, short what, void *arg)
{
	static int last_error = ENOENT;
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);

	if (fd < 0)
		daemon_die("cannot open a socket", strerror(errno));
	reader = must(event_new(self.base, fd, EV_READ | EV_PERSIST,
				on_readable, NULL));
	if (connect(fd, (void *)&settings.ce_socket,
		    sizeof(settings.ce_socket)) ||
	    !greet(&current)) {
		int error = errno;

		if (error != last_error && error != ENOENT &&
		    error != ECONNREFUSED)
			log_at(LOG_PROGRAM, LOG_ERR,
			       "cannot reach the CE at %s: %s",
			       settings.ce_socket.sun_path, strerror(error));
		last_error = error;
		lose();
		return;
	}
	event_add(reader, NULL);
}

static void ask_again(void)
{
	if (ready && !asked_us && !ask_for_list())
		lose();
}

static void on_poll(evutil_socket_t unused, short what, void *arg)
{
	ask_again();
}

/* Get the counters as they are now. A CE that is stuck is waited for once. */
void ce_refresh(void)
{
	uint64_t now, deadline_us;

	ask_again();
	deadline_us = asked_us + WAIT_US;
	while (ready && asked_us && (now = now_us()) < deadline_us) {
		struct pollfd answer = { event_get_fd(reader), POLLIN, 0 };

		if (poll(&answer, 1, (deadline_us - now) / 1000 + 1) > 0)
			on_readable(answer.fd, EV_READ, NULL);
	}
}

void ce_start(void)
{
	input = must(evbuffer_new());
	retry = timer_new(on_retry, NULL);
	poll_timer = timer_new(on_poll, NULL);
	timer_set(retry, 0);
}

void ce_stop(void)
{
	if (reader)
		hang_up();
	event_free(retry);
	event_free(poll_timer);
	evbuffer_free(input);
}
