// SPDX-License-Identifier: GPL-2.0
/* kfe-ce: options, start and end. */
#include <err.h>
#include <sys/resource.h>

#include "ce.h"
#include "lib/ce-socket.h"
#include "lib/daemon.h"
#include "lib/log.h"

struct ce ce = {
	.id = FORCES_CE_ID_MIN + 1,
	.heartbeat_us = 2000000,
	.fes = TAILQ_HEAD_INITIALIZER(ce.fes),
};

static struct addr local = { .len = 4, .bytes = { 127, 0, 0, 1 } };
static const char *socket_path;

static const char help[] =
	"Usage: kfe-ce [--id CEID] [--listen ADDR] [OPTION]...\n"
	"\n"
	"A ForCES control element. \"kfe fe\" gives it commands.\n"
	"\n"
	"  --id CEID          0x40000000 to 0x7fffffff (0x40000001)\n"
	"  --listen ADDR      where FEs connect to (127.0.0.1)\n"
	"  --socket PATH      for commands ($" CE_SOCKET_VARIABLE
	", or " CE_SOCKET_DEFAULT ")\n"
	"  --heartbeat TIME   between heartbeats; 5 missed lose an FE (2s)\n" DAEMON_HELP;

enum {
	OPT_ID = OPT_OWN,
	OPT_LISTEN,
	OPT_SOCKET,
	OPT_HEARTBEAT
};

static const struct option options[] = {
	{ "id", required_argument, NULL, OPT_ID },
	{ "listen", required_argument, NULL, OPT_LISTEN },
	{ "socket", required_argument, NULL, OPT_SOCKET },
	{ "heartbeat", required_argument, NULL, OPT_HEARTBEAT },
	DAEMON_OPTIONS,
};

static int take_option(int option, const char *value, struct error *err)
{
	switch (option) {
	case OPT_ID:
		return forces_parse_ce_id(value, &ce.id, err);
	case OPT_LISTEN:
		return addr_parse_scoped(&local, value, err);
	case OPT_HEARTBEAT:
		return parse_time_us(value, 1000 * HEARTBEAT_MIN_MS,
				     &ce.heartbeat_us, err);
	default:
		socket_path = value;
		return 0;
	}
}

/* Each FE takes three descriptors. */
static void raise_file_limit(void)
{
	struct rlimit limit;

	if (getrlimit(RLIMIT_NOFILE, &limit))
		return;
	limit.rlim_cur = limit.rlim_max;
	setrlimit(RLIMIT_NOFILE, &limit);
}

int main(int argc, char **argv)
{
	struct error err;
	struct fe *fe;

	daemon_init(argc, argv, options, help, take_option);
	if (tml_check_address(&local, self.insecure, &err))
		errx(EXIT_USAGE, "%s", err.text);
	raise_file_limit();
	if (lfb_model_load_dir(&ce.model, self.xml_dir, &err) ||
	    accept_start(&local, &err) || client_start(socket_path, &err))
		errx(EXIT_CANNOT_RUN, "%s", err.text);
	log_at(LOG_PROGRAM, LOG_NOTICE, "CE %#x is listening on %s", ce.id,
	       addr_format(&local).text);

	daemon_run();

	while ((fe = TAILQ_FIRST(&ce.fes))) {
		tml_send_teardown(&fe->tml, ce.id, fe->id,
				  FORCES_TEARDOWN_NORMAL);
		fe_end(fe, "the CE is stopping");
	}
	client_stop();
	accept_stop();
	subscription_free_all();
	lfb_model_free(&ce.model);
	daemon_exit();
	return 0;
}
