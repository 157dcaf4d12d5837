// SPDX-License-Identifier: GPL-2.0
/* The session with the master agent: net-snmp's, in our event loop. */
#include "snmp.h"

#include <net-snmp/agent/agent_callbacks.h>
#include <net-snmp/library/large_fd_set.h>
#include <poll.h>

#define NAME "kfe-snmp"
/* Also the pause between attempts to connect. */
#define PING_S 1
#define TIMEOUT_S 15
#define TICK_US 10000

/* The master's socket and the library's two pipes. */
static struct event *readers[8];
static size_t reader_count;
static struct event *timer;
static bool connected, sockets_changed;
/* When the master's sysUpTime was 0; before our clock began, in a container. */
static int64_t epoch_us;

bool agentx_is_connected(void)
{
	return connected;
}

/* RFC 2579: 0 for what came before the master's start. */
uint32_t agentx_timestamp(uint64_t time_us)
{
	if (!time_us || (int64_t)time_us < epoch_us)
		return 0;
	return (time_us - epoch_us) / TICK_US ?: 1;
}

/* The library sets its clock again at each ping, which would make a TimeStamp
 * waver. So the epoch is taken once, from the answer to the Open.
 */
static int on_session(int major, int minor, void *session, void *arg)
{
	connected = minor == SNMPD_CALLBACK_INDEX_START;
	sockets_changed = true;
	mib_set_abandon();
	if (connected) {
		epoch_us = now_us() -
			   netsnmp_get_agent_uptime() * (uint64_t)TICK_US;
	} else {
		log_at(LOG_PROGRAM, LOG_WARNING, "lost snmpd");
	}
	return 0;
}

static int on_log(int major, int minor, void *line, void *arg)
{
	const struct snmp_log_message *message = line;

	log_at(LOG_TRANSPORT, message->priority, "%.*s",
	       (int)strcspn(message->msg, "\n"), message->msg);
	return 0;
}

static void on_readable(evutil_socket_t fd, short what, void *arg)
{
	struct pollfd ready = { .fd = fd, .events = POLLIN };
	netsnmp_large_fd_set fds;

	/* A ping may have read it since, and EAGAIN would end the session. */
	if (poll(&ready, 1, 0) <= 0)
		return;
	netsnmp_large_fd_set_init(&fds, FD_SETSIZE);
	NETSNMP_LARGE_FD_SET(fd, &fds);
	snmp_read2(&fds);
	netsnmp_large_fd_set_cleanup(&fds);
	agentx_watch();
}

static void on_timer(evutil_socket_t fd, short what, void *arg)
{
	snmp_timeout();
	run_alarms();
	agentx_watch();
}

static void drop_readers(void)
{
	while (reader_count)
		event_free(readers[--reader_count]);
}

static bool watches_just(netsnmp_large_fd_set *fds, int limit)
{
	size_t count = 0;
	int fd;

	for (fd = 0; fd < limit; fd++)
		if (NETSNMP_LARGE_FD_ISSET(fd, fds) &&
		    (count == reader_count ||
		     event_get_fd(readers[count++]) != fd))
			return false;
	return count == reader_count;
}

/* The library has registered our MIBs by the time that it returns. */
static void follow_session(netsnmp_large_fd_set *fds, int limit)
{
	int fd;

	if (sockets_changed && connected) {
		log_at(LOG_PROGRAM, LOG_NOTICE, "serving snmpd at %s",
		       settings.agentx);
		notify_resume();
	}

	drop_readers();
	for (fd = 0; fd < limit && reader_count < ARRAY_SIZE(readers); fd++) {
		if (!NETSNMP_LARGE_FD_ISSET(fd, fds))
			continue;
		readers[reader_count] = must(event_new(self.base, fd,
						       EV_READ | EV_PERSIST,
						       on_readable, NULL));
		event_add(readers[reader_count++], NULL);
	}
	sockets_changed = false;
}

/* After each call into the library, which may have changed what it waits for. */
void agentx_watch(void)
{
	struct timeval wait = { PING_S, 0 };
	int limit = 0, block = 0;
	netsnmp_large_fd_set fds;

	netsnmp_large_fd_set_init(&fds, FD_SETSIZE);
	snmp_select_info2(&limit, &fds, &wait, &block);
	if (sockets_changed || !watches_just(&fds, limit))
		follow_session(&fds, limit);
	netsnmp_large_fd_set_cleanup(&fds);
	evtimer_add(timer, &wait);
}

/* The MIBs are registered after this, and before agentx_connect(). */
void agentx_start(void)
{
	/* We need no names, and the manager's files are none of our business. */
	setenv("MIBS", "", 1);
	setenv("MIBDIRS", "", 1);
	netsnmp_ds_set_boolean(NETSNMP_DS_LIBRARY_ID,
			       NETSNMP_DS_LIB_DONT_READ_CONFIGS, true);
	netsnmp_ds_set_boolean(NETSNMP_DS_LIBRARY_ID,
			       NETSNMP_DS_LIB_DONT_PERSIST_STATE, true);
	netsnmp_ds_set_boolean(NETSNMP_DS_LIBRARY_ID,
			       NETSNMP_DS_LIB_ALARM_DONT_USE_SIG, true);
	netsnmp_ds_set_boolean(NETSNMP_DS_APPLICATION_ID,
			       NETSNMP_DS_AGENT_NO_CONNECTION_WARNINGS, true);
	snmp_enable_calllog();
	snmp_register_callback(SNMP_CALLBACK_LIBRARY, SNMP_CALLBACK_LOGGING,
			       on_log, NULL);
	snmp_register_callback(SNMP_CALLBACK_APPLICATION,
			       SNMPD_CALLBACK_INDEX_START, on_session, NULL);
	snmp_register_callback(SNMP_CALLBACK_APPLICATION,
			       SNMPD_CALLBACK_INDEX_STOP, on_session, NULL);
	netsnmp_enable_subagent();
	if (init_agent(NAME))
		daemon_die("net-snmp", "the agent does not start");

	/* init_agent() has set its own defaults for these. */
	netsnmp_ds_set_string(NETSNMP_DS_APPLICATION_ID,
			      NETSNMP_DS_AGENT_X_SOCKET, settings.agentx);
	netsnmp_ds_set_int(NETSNMP_DS_APPLICATION_ID,
			   NETSNMP_DS_AGENT_AGENTX_PING_INTERVAL, PING_S);
	/* The stream loses nothing, so a retry would only repeat a notification. */
	netsnmp_ds_set_int(NETSNMP_DS_LIBRARY_ID, NETSNMP_DS_LIB_RETRIES, 0);
	netsnmp_ds_set_int(NETSNMP_DS_LIBRARY_ID, NETSNMP_DS_LIB_TIMEOUT,
			   TIMEOUT_S);
	timer = must(evtimer_new(self.base, on_timer, NULL));
}

void agentx_connect(void)
{
	init_snmp(NAME);
	if (!connected)
		log_at(LOG_PROGRAM, LOG_NOTICE, "waiting for snmpd at %s",
		       settings.agentx);
	agentx_watch();
}

void agentx_stop(void)
{
	mib_set_abandon();
	drop_readers();
	event_free(timer);
	snmp_shutdown(NAME);
	shutdown_agent();
}
