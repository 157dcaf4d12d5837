// SPDX-License-Identifier: GPL-2.0
/* The options and the file. */
#include <ctype.h>
#include <errno.h>

#include "bfd.h"
#include "lib/daemon/ce-socket.h"
#include "lib/daemon/privilege.h"

#define DEFAULT_AGENTX "/var/agentx/master"
#define DEFAULT_STATE_FILE "/var/lib/kfe/snmp.state"
/* netSnmpPlaypen, and BFD's port. */
#define DEFAULT_ROOT "1.3.6.1.4.1.8072.9999.9999.3784"

static const char help[] =
	"Usage: kfe-snmp [-c FILE] [--agentx SOCKET] [OPTION]...\n"
	"\n"
	"An AgentX subagent with the BFD MIBs and the ForCES MIB.\n"
	"\n"
	"  --agentx SOCKET    snmpd's agentXSocket (" DEFAULT_AGENTX ")\n"
	"  --ce-socket PATH   kfe-ce's ($" CE_SOCKET_VARIABLE
	", or " CE_SOCKET_DEFAULT ")\n"
	"  --write            let managers make and change sessions\n"
	"  --state-file FILE  for nonVolatile rows (" DEFAULT_STATE_FILE ")\n"
	"  --draft-root OID   of KFE-BFD-MIB (" DEFAULT_ROOT ")\n" DAEMON_HELP;

static const struct option options[] = {
	{ "agentx", required_argument, NULL, OPT_KEY },
	{ "ce-socket", required_argument, NULL, OPT_KEY },
	{ "write", no_argument, NULL, OPT_KEY },
	{ "state-file", required_argument, NULL, OPT_KEY },
	{ "draft-root", required_argument, NULL, OPT_KEY },
	DAEMON_OPTIONS,
};

struct snmp_settings settings;
static struct snmp_settings draft;

static bool overlaps(const struct mib_oid *root, const struct mib *mib)
{
	return !snmp_oidtree_compare(root->ids, root->len, mib->root.ids,
				     mib->root.len);
}

static int parse_root(const char *text, struct mib_oid *root, struct error *err)
{
	const char *at = text + (*text == '.');
	char *end;

	for (root->len = 0; isdigit((uint8_t)*at); at = end + 1) {
		unsigned long long id = strtoull(at, &end, 10);

		if (id > UINT32_MAX || root->len == MIB_MAX_ROOT_LEN ||
		    !strchr(".", *end))
			break;
		mib_oid_add(root, id);
		if (*end)
			continue;
		/* What BER can encode. */
		if (root->len < 2 || root->ids[0] > 2 || root->ids[1] > 39)
			break;
		if (overlaps(root, &forces_mib) ||
		    overlaps(root, &bfd_mibs[BFD_MIB_STANDARD]))
			return fail(err, -EINVAL,
				    "%.64s overlaps a standard MIB", text);
		return 0;
	}
	return fail(err, -EINVAL,
		    "\"%.64s\" is not an OID such as 1.3.6.1.4.1.32473.1",
		    text);
}

/* A yes or a no for all of @names, or a list of some. */
static int parse_choice(const char *text, const char *names, uint32_t *bits,
			struct error *err)
{
	struct word word, name;
	bool all;

	if (!config_parse_flag(text, &all, err)) {
		*bits = all ? UINT32_MAX : 0;
		return 0;
	}
	for (*bits = 0; list_next(&text, &word);) {
		const char *rest = names;
		uint32_t bit = 1;

		if (!list_has(names, word.text))
			return fail(err, -EINVAL,
				    "\"%s\" is not one of: yes no %s",
				    word.text, names);
		while (list_next(&rest, &name) &&
		       strcasecmp(name.text, word.text))
			bit <<= 1;
		*bits |= bit;
	}
	return 0;
}

static void begin(void)
{
	struct error err;

	draft = (struct snmp_settings){
		.agentx = DEFAULT_AGENTX,
		.state_file = DEFAULT_STATE_FILE,
		/* RFC 2579, RowStatus */
		.row_timeout_us = 300000000,
		.forces_notifications = UINT32_MAX,
		.notification_rate = 100,
	};
	parse_root(DEFAULT_ROOT, &draft.draft_root, &err);
}

static int take(const struct config_line *line, struct error *err)
{
	const char *key = line->key, *value = line->value;

	if (strcmp(line->section, "snmp"))
		return fail(err, -EINVAL, "[%.32s] is not [snmp]",
			    line->section);
	if (!strcmp(key, "agentx"))
		return copy_text(draft.agentx, sizeof(draft.agentx), value,
				 err);
	if (!strcmp(key, "ce-socket"))
		return ce_socket_address(&draft.ce_socket, value, err);
	if (!strcmp(key, "write"))
		return config_parse_flag(value, &draft.write, err);
	if (!strcmp(key, "state-file"))
		return copy_text(draft.state_file, sizeof(draft.state_file),
				 value, err);
	if (!strcmp(key, "draft-root"))
		return parse_root(value, &draft.draft_root, err);
	if (!strcmp(key, "row-timeout"))
		return parse_time_us(value, 1000000, &draft.row_timeout_us,
				     err);
	if (!strcmp(key, "bfd-notifications"))
		return parse_choice(value, BFD_MIB_NAMES,
				    &draft.bfd_notifications, err);
	if (!strcmp(key, "forces-notifications"))
		return parse_choice(value, FORCES_NOTIFY_NAMES,
				    &draft.forces_notifications, err);
	if (!strcmp(key, "notification-rate"))
		return parse_u32(value, 1, 100000, &draft.notification_rate,
				 err);
	return config_unknown_key(
		line,
		"agentx ce-socket write state-file draft-root row-timeout bfd-notifications forces-notifications notification-rate " DAEMON_KEYS,
		err);
}

static int check(struct error *err)
{
	if (!draft.agentx[0] || !draft.state_file[0])
		return fail(err, -EINVAL, "a path is empty");
	if (!draft.ce_socket.sun_path[0] &&
	    ce_socket_address(&draft.ce_socket, NULL, err))
		return -EINVAL;
	/* Once we run, the file is only written. */
	return settings.agentx[0] || !bfd_store_load(draft.state_file, err) ?
		       0 :
		       -EIO;
}

static int check_reload(struct error *err)
{
	const struct mib_oid *root = &draft.draft_root;

	if (strcmp(draft.agentx, settings.agentx))
		return daemon_needs_restart("agentx", err);
	if (strcmp(draft.ce_socket.sun_path, settings.ce_socket.sun_path))
		return daemon_needs_restart("ce-socket", err);
	if (strcmp(draft.state_file, settings.state_file))
		return daemon_needs_restart("state-file", err);
	if (netsnmp_oid_equals(root->ids, root->len, settings.draft_root.ids,
			       settings.draft_root.len))
		return daemon_needs_restart("draft-root", err);
	return 0;
}

static int apply(bool reload, struct error *err)
{
	size_t i;

	if (reload && check_reload(err))
		return -EINVAL;
	/* A failure shows when a row is to be stored. */
	if (!reload)
		privilege_make_folder(draft.state_file, 0700);
	settings = draft;
	for (i = 0; i < BFD_MIBS; i++)
		bfd_mibs[i].writer = settings.write ? &bfd_writer : NULL;
	return 0;
}

const struct daemon_ops snmp_ops = {
	.help = help,
	.options = options,
	.section = "snmp",
	.repeating = "",
	.begin = begin,
	.take = take,
	.check = check,
	.apply = apply,
};
