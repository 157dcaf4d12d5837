// SPDX-License-Identifier: GPL-2.0
/* The options and the file, which are the CE manager of RFC 6369 3.1. */
#include <errno.h>
#include <string.h>

#include "ce.h"
#include "forces/tml/ipsec-guard.h"
#include "lib/daemon/ce-socket.h"

static const char help[] =
	"Usage: kfe-ce [-c FILE] [--id CEID] [--listen ADDR] [OPTION]...\n"
	"\n"
	"A ForCES control element. \"kfe fe\" gives it commands.\n"
	"\n"
	"  --id CEID          0x40000000 to 0x7fffffff (0x40000001)\n"
	"  --listen ADDR      where FEs connect to (127.0.0.1); ADDR,ADDR for several\n"
	"  --ports H,M,L      the SCTP ports (6704,6705,6706)\n"
	"  --socket PATH      for commands ($" CE_SOCKET_VARIABLE
	", or " CE_SOCKET_DEFAULT ")\n"
	"  --heartbeat TIME   between heartbeats; 5 missed lose an FE (2s)\n" FORCES_HELP;

static const struct option options[] = {
	{ "id", required_argument, NULL, OPT_KEY },
	{ "listen", required_argument, NULL, OPT_KEY },
	{ "ports", required_argument, NULL, OPT_KEY },
	{ "socket", required_argument, NULL, OPT_KEY },
	{ "heartbeat", required_argument, NULL, OPT_KEY },
	FORCES_OPTIONS,
};

static struct settings {
	uint32_t id;
	struct tml_end end;
	struct sockaddr_un socket;
	uint32_t heartbeat_us;
	struct ce_limits limits;
	struct lfb_model model;
} draft;

static struct sockaddr_un current_socket;

static void begin(void)
{
	lfb_model_free(&draft.model);
	draft = (struct settings){
		.id = FORCES_CE_ID_MIN + 1,
		.end.addrs = { { { .len = 4, .bytes = { 127, 0, 0, 1 } } }, 1 },
		.end.ports = TML_STANDARD_PORTS,
		.heartbeat_us = 2000000,
		.limits = { .fes = 4096,
			    .clients = 1024,
			    .line_kib = 1024,
			    .nesting = JSON_TOKENER_DEFAULT_DEPTH,
			    .table_mib = 512 },
	};
	fe_sections_begin();
}

static int take_limit(const struct config_line *line, struct error *err)
{
	const char *key = line->key, *value = line->value;
	struct ce_limits *limits = &draft.limits;

	if (!strcmp(key, "max-fes"))
		return parse_u32(value, 1, UINT32_MAX, &limits->fes, err);
	if (!strcmp(key, "max-clients"))
		return parse_u32(value, 1, UINT32_MAX, &limits->clients, err);
	if (!strcmp(key, "max-line-kib"))
		return parse_u32(value, 1, 1 << 20, &limits->line_kib, err);
	/* json-c frees and prints by recursion. */
	if (!strcmp(key, "max-nesting"))
		return parse_u32(value, 4, 1024, &limits->nesting, err);
	/* And it counts a string's bytes in an int. */
	if (!strcmp(key, "max-table-mib"))
		return parse_u32(value, 1, 1024, &limits->table_mib, err);
	return config_unknown_key(
		line,
		"id listen ports socket heartbeat max-fes max-clients max-line-kib max-nesting max-table-mib " FORCES_KEYS,
		err);
}

static int take(const struct config_line *line, struct error *err)
{
	const char *key = line->key, *value = line->value;

	if (!strcmp(line->section, "fe"))
		return fe_sections_take(line, err);
	if (strcmp(line->section, "ce"))
		return fail(err, -EINVAL,
			    "[%.32s] is not [ce], [fe ID] or [fe any]",
			    line->section);

	if (!strcmp(key, "id"))
		return forces_parse_ce_id(value, &draft.id, err);
	if (!strcmp(key, "listen"))
		return tml_addrs_parse(&draft.end.addrs, value, err);
	if (!strcmp(key, "ports"))
		return tml_ports_parse(&draft.end.ports, value, err);
	if (!strcmp(key, "socket"))
		return ce_socket_address(&draft.socket, value, err);
	if (!strcmp(key, "heartbeat"))
		return parse_time_us(value, 1000 * HEARTBEAT_MIN_MS,
				     &draft.heartbeat_us, err);
	return take_limit(line, err);
}

static int check(struct error *err)
{
	if (lfb_model_load_dir(&draft.model, daemon_xml_dir(&self.draft), err))
		return -EIO;
	return fe_sections_check(&draft.model, err);
}

static int check_reload(struct error *err)
{
	if (draft.id != ce.id)
		return daemon_needs_restart("id", err);
	if (!tml_addrs_equal(&draft.end.addrs, &ce.end.addrs))
		return daemon_needs_restart("listen", err);
	if (!tml_end_equal(&draft.end, &ce.end))
		return daemon_needs_restart("ports", err);
	if (strcmp(draft.socket.sun_path, current_socket.sun_path))
		return daemon_needs_restart("socket", err);
	return 0;
}

static int start(struct error *err)
{
	const char *path = draft.socket.sun_path;

	ce.id = draft.id;
	ce.end = draft.end;
	current_socket = draft.socket;
	if (guard_protect(GUARD_CE, &ce.end, err) || accept_start(err))
		return -EIO;
	return client_start(*path ? path : NULL, err);
}

static int apply(bool reload, struct error *err)
{
	struct fe *fe;

	if (reload ? check_reload(err) : start(err))
		return -EINVAL;
	ce.heartbeat_us = draft.heartbeat_us;
	ce.limits = draft.limits;
	lfb_model_free(&ce.model);
	ce.model = draft.model;
	draft.model = (struct lfb_model){ 0 };

	/* The discovery gives each the new classes, and the new interval. */
	TAILQ_FOREACH(fe, &ce.fes, link)
		discovery_start(fe, NULL, NULL);
	fe_sections_apply();
	return 0;
}

void settings_exit(void)
{
	fe_sections_exit();
	lfb_model_free(&draft.model);
	lfb_model_free(&ce.model);
}

/* To put the guard's policies back. */
static uint64_t privileges(void)
{
	return guard_applies(&ce.end) ? PRIVILEGE(NET_ADMIN) : 0;
}

const struct daemon_ops ce_ops = {
	.help = help,
	.options = options,
	.section = "ce",
	.repeating = "set del subscribe set-prop",
	.speaks_forces = true,
	.privileges = privileges,
	.begin = begin,
	.take = take,
	.check = check,
	.apply = apply,
};
