// SPDX-License-Identifier: GPL-2.0
/* The options and the file, which are the FE manager of RFC 6369 3.1. */
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>
#include <uapi/kfe.h>

#include "fe/bindings/bindings.h"
#include "forces/tml/ipsec-guard.h"
#include "lfb-sm.h"

#define DEFAULT_FAILOVER_US 300000000
#define DEFAULT_CE "0x40000001@127.0.0.1"
#define UNSET (-1)

struct agent agent = {
	.fe.bindings = FE_BINDINGS(&fepo_binding, &sm_binding, &tml_binding),
	.fe.kernel = &kernel_ops,
	.fe.owner = KFE_OWNER_FORCES,
	.fe.notify = association_notify,
	.ces = TAILQ_HEAD_INITIALIZER(agent.ces),
};

static const char help[] =
	"Usage: kfe-agent [-c FILE] [--id FEID] [--ce CEID@ADDR]... [OPTION]...\n"
	"\n"
	"A ForCES forwarding element for this network namespace.\n"
	"\n"
	"  --id FEID          1 to 0x3fffffff; without it the CE chooses\n"
	"  --ce CEID@ADDR     a controller (" DEFAULT_CE ");\n"
	"                     further ones are backups. ADDR,ADDR is multi-homed\n"
	"  --ports H,M,L      the CEs' SCTP ports (6704,6705,6706)\n"
	"  --ha-mode MODE     none, cold or hot (cold with several CEs)\n" FORCES_HELP;

static const struct option options[] = {
	{ "id", required_argument, NULL, OPT_KEY },
	{ "ce", required_argument, NULL, OPT_KEY },
	{ "ports", required_argument, NULL, OPT_KEY },
	{ "ha-mode", required_argument, NULL, OPT_KEY },
	FORCES_OPTIONS,
};

/* The ports are 0 until they are given. @line is 0 for an option. */
struct listed_ce {
	uint32_t id;
	struct tml_end end;
	unsigned int line;
};

static struct settings {
	uint32_t id;
	char name[MAX_NAME_LEN + 1];
	struct tml_addrs local;
	struct tml_ports ports;
	enum ha_mode ha_mode;
	int failover_policy;
	uint32_t failover_us;
	struct word attributes[ATTRIBUTE_COUNT];
	struct listed_ce ces[MAX_CES];
	size_t ce_count;
} draft, current;

static void begin(void)
{
	struct utsname host;
	size_t i;

	draft = (struct settings){
		.ports = TML_STANDARD_PORTS,
		.ha_mode = HA_BY_COUNT,
		.failover_policy = UNSET,
		.failover_us = DEFAULT_FAILOVER_US,
	};
	if (!uname(&host))
		str_append(draft.name, sizeof(draft.name), "%s", host.nodename);
	for (i = 0; i < ATTRIBUTE_COUNT; i++)
		strcpy(draft.attributes[i].text, attribute_default(i) ?: "");
}

static const struct listed_ce *find_listed(const struct settings *settings,
					   uint32_t id)
{
	size_t i;

	for (i = 0; i < settings->ce_count; i++)
		if (settings->ces[i].id == id)
			return &settings->ces[i];
	return NULL;
}

static int list_ce(const char *id, unsigned int line, struct error *err)
{
	struct listed_ce ce = { .line = line };

	if (forces_parse_ce_id(id, &ce.id, err))
		return -EINVAL;
	if (find_listed(&draft, ce.id))
		return fail(err, -EINVAL, "CE %#x is given twice", ce.id);
	if (draft.ce_count == MAX_CES)
		return fail(err, -EINVAL, "at most %d CEs fit", MAX_CES);
	draft.ces[draft.ce_count++] = ce;
	return 0;
}

static int take_ce_option(const char *text, struct error *err)
{
	const char *at = strchr(text, '@');
	struct word id;

	if (!at)
		return fail(err, -EINVAL, "\"%s\" is not CEID@ADDR", text);
	/* The options replace the file's CEs. */
	if (draft.ces[0].line)
		draft.ce_count = 0;
	snprintf(id.text, sizeof(id.text), "%.*s", (int)(at - text), text);
	return list_ce(id.text, 0, err) ?:
		       tml_addrs_parse(&draft.ces[draft.ce_count - 1].end.addrs,
				       at + 1, err);
}

static int take_ce_line(const struct config_line *line, struct error *err)
{
	struct tml_end *end;

	if (!line->key)
		return list_ce(line->argument, line->number, err);
	end = &draft.ces[draft.ce_count - 1].end;
	if (!strcmp(line->key, "address"))
		return tml_addrs_parse(&end->addrs, line->value, err);
	if (!strcmp(line->key, "ports"))
		return tml_ports_parse(&end->ports, line->value, err);
	return config_unknown_key(line, "address ports", err);
}

static int take_ha_mode(const char *text, struct error *err)
{
	static const char *const names[] = { "none", "cold", "hot" };

	for (draft.ha_mode = 0; draft.ha_mode <= HA_HOT; draft.ha_mode++)
		if (!strcasecmp(text, names[draft.ha_mode]))
			return 0;
	return fail(err, -EINVAL, "\"%.64s\" is not none, cold or hot", text);
}

static int take_policy(const char *text, struct error *err)
{
	uint32_t policy;

	if (parse_u32(text, 0, 1, &policy, err))
		return -EINVAL;
	draft.failover_policy = policy;
	return 0;
}

static int take_attribute(const struct config_line *line, struct error *err)
{
	char known[256] =
		"id name local ports ha-mode failover-policy failover-timeout " FORCES_KEYS;
	size_t i;

	for (i = 0; i < ATTRIBUTE_COUNT; i++) {
		if (!strcmp(line->key, attribute_name(i)))
			return attribute_set(i, line->value, false, err) ?:
				       copy_text(draft.attributes[i].text,
						 sizeof(struct word),
						 line->value, err);
		if (attribute_default(i))
			str_append(known, sizeof(known), " %s",
				   attribute_name(i));
	}
	return config_unknown_key(line, known, err);
}

static int take(const struct config_line *line, struct error *err)
{
	const char *key = line->key, *value = line->value;

	if (!strcmp(line->section, "ce"))
		return take_ce_line(line, err);
	if (strcmp(line->section, "fe"))
		return fail(err, -EINVAL, "[%.32s] is not [fe] or [ce ID]",
			    line->section);

	if (!strcmp(key, "ce") && !line->number)
		return take_ce_option(value, err);
	if (!strcmp(key, "id"))
		return parse_u32(value, 0, FORCES_FE_ID_MAX, &draft.id, err);
	if (!strcmp(key, "name"))
		return copy_text(draft.name, sizeof(draft.name), value, err);
	if (!strcmp(key, "local"))
		return tml_addrs_parse(&draft.local, value, err);
	if (!strcmp(key, "ports"))
		return tml_ports_parse(&draft.ports, value, err);
	if (!strcmp(key, "ha-mode"))
		return take_ha_mode(value, err);
	if (!strcmp(key, "failover-policy"))
		return take_policy(value, err);
	if (!strcmp(key, "failover-timeout"))
		return parse_time_us(value, 1000 * HEARTBEAT_MIN_MS,
				     &draft.failover_us, err);
	return take_attribute(line, err);
}

static int check(struct error *err)
{
	size_t i;

	if (!draft.ce_count)
		take_ce_option(DEFAULT_CE, err);
	for (i = 0; i < draft.ce_count; i++) {
		struct listed_ce *ce = &draft.ces[i];

		if (!ce->end.addrs.count)
			return fail(err, -EINVAL,
				    "%s:%u: this CE needs an address",
				    self.file, ce->line);
		if (!ce->end.ports.of[TML_HIGH])
			ce->end.ports = draft.ports;
	}
	/* Who asks for a standby wants it to take over where the master was. */
	if (draft.failover_policy == UNSET)
		draft.failover_policy = draft.ha_mode == HA_COLD ||
					draft.ha_mode == HA_HOT;
	return fe_load(&agent.fe, daemon_xml_dir(&self.draft), err) ? -EIO : 0;
}

/* What the file has not changed stays as a CE may have made it. */
static bool is_unchanged(const struct listed_ce *listed,
			 const struct settings *other)
{
	const struct listed_ce *same_id = find_listed(other, listed->id);

	return same_id && tml_end_equal(&same_id->end, &listed->end);
}

/* At the start there are no LFBs yet, and no master. */
static void announce(const struct ce *ce)
{
	if (agent.master)
		sm_announce_ce(ce);
}

static void delete_ce(struct ce *ce)
{
	ce->deleted = true;
	announce(ce);
}

static void add_ce(const struct listed_ce *listed)
{
	struct ce *ce = ce_find(listed->id);
	uint32_t row = 0;

	if (ce && tml_end_equal(&ce->end, &listed->end)) {
		ce->added = false;
		return;
	}
	if (ce)
		delete_ce(ce);
	while (ce_at_row(row))
		row++;
	announce(ce_new(row, listed->id, &listed->end));
}

static bool has_same_order(void)
{
	size_t i;

	for (i = 0; i < draft.ce_count; i++)
		if (draft.ces[i].id != current.ces[i].id ||
		    !is_unchanged(&draft.ces[i], &current))
			return false;
	return draft.ce_count == current.ce_count;
}

static void apply_ces(void)
{
	struct ce *ce;
	size_t i;

	for (i = 0; i < current.ce_count; i++) {
		ce = ce_find(current.ces[i].id);
		if (ce && !find_listed(&draft, ce->id))
			delete_ce(ce);
	}
	for (i = 0; i < draft.ce_count; i++)
		if (!is_unchanged(&draft.ces[i], &current))
			add_ce(&draft.ces[i]);
	/* A CE had deleted all that the file still has. */
	for (i = 0; !ce_count() && i < draft.ce_count; i++)
		add_ce(&draft.ces[i]);

	if (has_same_order())
		return;
	for (i = draft.ce_count; i--;) {
		ce = ce_find(draft.ces[i].id);
		if (!ce)
			continue;
		TAILQ_REMOVE(&agent.ces, ce, link);
		TAILQ_INSERT_HEAD(&agent.ces, ce, link);
	}
}

static void apply_values(bool all)
{
	struct error ignored;
	size_t i;

	if (all || strcmp(draft.name, current.name))
		strcpy(agent.fe.name, draft.name);
	if (all || draft.ha_mode != current.ha_mode)
		agent.ha_mode = draft.ha_mode;
	if (all || draft.failover_policy != current.failover_policy)
		agent.keeps_state = draft.failover_policy;
	if (all || draft.failover_us != current.failover_us)
		agent.failover_ms = draft.failover_us / 1000;
	for (i = 0; i < ATTRIBUTE_COUNT; i++)
		if (strcmp(draft.attributes[i].text,
			   current.attributes[i].text))
			attribute_set(i, draft.attributes[i].text, true,
				      &ignored);
}

static int apply(bool reload, struct error *err)
{
	size_t i;

	if (reload && draft.id != current.id)
		return daemon_needs_restart("id", err);
	if (reload && !tml_addrs_equal(&draft.local, &current.local))
		return daemon_needs_restart("local", err);
	if (transaction_is_open())
		return fail(err, -EBUSY, "a transaction is open; try again");
	for (i = 0; i < draft.ce_count; i++)
		if (guard_protect(GUARD_FE, &draft.ces[i].end, err))
			return -EPERM;

	/* The draft is about to become the settings. */
	agent.fe.xml_dir = daemon_xml_dir(&self.draft) ? self.settings.xml_dir :
							 NULL;
	agent.wanted_id = draft.id;
	agent.local = draft.local;
	agent.ports = draft.ports;
	apply_values(!reload);
	apply_ces();
	current = draft;
	if (reload)
		failover_review_soon();
	return 0;
}

/* The second unloads the module of a class. */
static uint64_t privileges(void)
{
	return PRIVILEGE(NET_ADMIN) | PRIVILEGE(SYS_MODULE);
}

const struct daemon_ops agent_ops = {
	.help = help,
	.options = options,
	.section = "fe",
	.repeating = "",
	.speaks_forces = true,
	.privileges = privileges,
	.begin = begin,
	.take = take,
	.check = check,
	.apply = apply,
};
