// SPDX-License-Identifier: GPL-2.0
/* How sessions and their counters look. */
#include "bfd.h"
#include "cli/base/print.h"

static void show_number(const struct bfd_info *info, int attr, const char *key,
			const char *label)
{
	print_number(key, label, bfd_info_number(info, attr));
}

static void show_time(const struct bfd_info *info, int attr, const char *key,
		      const char *label)
{
	if (info->attrs[attr])
		print_time(key, label, bfd_info_number(info, attr));
	else
		print_string(key, label, NULL);
}

static void show_state(const struct bfd_info *info, int attr, const char *key,
		       const char *label)
{
	print_string(key, label,
		     name_of(&bfd_states, bfd_info_number(info, attr)).text);
}

/* Text leaves out the name of 0, which is always the usual case. */
static void show_name(const struct bfd_info *info, int attr,
		      const struct names *names, const char *key,
		      const char *label)
{
	uint32_t number = bfd_info_number(info, attr);

	print_string(key, number ? label : NULL, name_of(names, number).text);
}

static void show_diag(const struct bfd_info *info, int attr)
{
	show_name(info, attr, &bfd_diags, "diag", "diag");
}

static void show_flag(const struct bfd_info *info, int attr, const char *key)
{
	print_flag(key, key, bfd_info_number(info, attr));
}

/* The label, unless the value is so usual that text leaves it out. */
static const char *unless(const struct bfd_info *info, int attr, uint32_t usual,
			  const char *label)
{
	return bfd_info_number(info, attr) == usual ? NULL : label;
}

static void show_keys(const struct bfd_info *info)
{
	struct nlattr *ids = info->attrs[KFE_A_BFD_KEY_IDS];
	struct json_object *list = must(json_object_new_array());
	int i, count = ids ? nla_len(ids) : 0;

	show_name(info, KFE_A_BFD_AUTH_TYPE, &bfd_auths, "auth", "auth");
	if (count)
		show_number(info, KFE_A_BFD_KEY_ID, "key_id", "key-id");
	else
		print_string("key_id", NULL, NULL);
	for (i = 0; i < count; i++)
		json_object_array_add(
			list,
			json_object_new_int(((uint8_t *)nla_data(ids))[i]));
	print_tree("key_ids", count > 1 ? "accepts" : NULL, list);
	json_object_put(list);
}

static void show_profile(const struct bfd_info *info)
{
	struct nlattr *attrs = info->attrs[KFE_A_BFD_OVERRIDES];
	struct json_object *list = must(json_object_new_array());
	int i;

	print_string("profile", "profile",
		     bfd_info_string(info, KFE_A_BFD_PROFILE));
	for (i = 0; attrs && i < nla_len(attrs); i++) {
		const char *word = bfd_word_of(((uint8_t *)nla_data(attrs))[i]);

		print_string(NULL, "overrides", word);
		json_object_array_add(list, json_object_new_string(word));
	}
	print_tree("overrides", NULL, list);
	json_object_put(list);
}

/* Text leaves the setting out if @label is NULL. */
static void show_setting(const struct bfd_info *info,
			 const struct bfd_setting *setting, const char *label)
{
	const char *key = setting->key;
	int attr = setting->attr;
	struct addr addr;

	switch (setting->form) {
	case FORM_NUMBER:
		show_number(info, attr, key, label);
		break;
	case FORM_TIME:
		show_time(info, attr, key, label);
		break;
	case FORM_FLAG:
		print_flag(key, label, bfd_info_number(info, attr));
		break;
	case FORM_ADMIN:
		print_string(key, label,
			     bfd_info_number(info, attr) ? "up" : "down");
		break;
	case FORM_ADDRESS:
		if (bfd_info_addr(info, attr, &addr))
			print_string(key, label, addr_format(&addr).text);
		else
			print_string(key, NULL, NULL);
		break;
	}
}

static bool is_shown(const struct bfd_info *info,
		     const struct bfd_setting *setting)
{
	if (setting->shown == SHOWN_DETAILS)
		return cli.details;
	if (setting->shown != SHOWN_CHANGED)
		return setting->shown == SHOWN_ALWAYS;
	return setting->form == FORM_ADDRESS ||
	       bfd_info_number(info, setting->attr) !=
		       bfd_default(setting->attr, bfd_number(info, KIND));
}

static void show_settings(const struct bfd_info *info)
{
	const struct bfd_setting *setting;

	for (setting = bfd_settings; setting->attr; setting++)
		show_setting(info, setting,
			     is_shown(info, setting) ? setting->word : NULL);
	show_number(info, KFE_A_BFD_VERSION, "version",
		    unless(info, KFE_A_BFD_VERSION, 1, "version"));
	show_profile(info);
	show_keys(info);
}

static void show_transition(struct nlattr *nest)
{
	struct nlattr *attrs[KFE_A_BFD_TRANSITION_MAX + 1];
	uint32_t diag;

	if (nla_parse_nested(attrs, KFE_A_BFD_TRANSITION_MAX, nest, NULL))
		return;
	diag = kfe_nl_number(attrs[KFE_A_BFD_TRANSITION_DIAG]);
	print_item_begin("history", "");
	print_time("age_us", "",
		   kfe_nl_number(attrs[KFE_A_BFD_TRANSITION_AGE_US]));
	print_string("state", "ago:",
		     name_of(&bfd_states,
			     kfe_nl_number(attrs[KFE_A_BFD_TRANSITION_STATE]))
			     .text);
	print_string("diag", diag ? "diag" : NULL,
		     name_of(&bfd_diags, diag).text);
	print_string(
		"remote_state", "remote",
		name_of(&bfd_states,
			kfe_nl_number(attrs[KFE_A_BFD_TRANSITION_REMOTE_STATE]))
			.text);
	print_group_end();
}

static void show_history(const struct bfd_info *info)
{
	struct json_object *list = must(json_object_new_array());
	struct nlattr *attr;
	int rest;

	print_tree("history", NULL, list);
	json_object_put(list);
	kfe_nl_for_each_attr(attr, info->msg, rest)
		if (nla_type(attr) == KFE_A_BFD_TRANSITION)
			show_transition(attr);
}

void bfd_print_owners(uint32_t owners)
{
	struct json_object *list = must(json_object_new_array());
	struct word text = { "" };
	size_t i;

	for (i = 0; i < bfd_owners.count; i++) {
		if (!(owners & 1U << i))
			continue;
		json_object_array_add(
			list, json_object_new_string(bfd_owners.list[i]));
		str_append(text.text, sizeof(text.text), "%s%s",
			   text.text[0] ? "," : "", bfd_owners.list[i]);
	}
	print_tree("owners", NULL, list);
	print_string(NULL, "owner", text.text);
	json_object_put(list);
}

/* What was configured, or else what the route chose. */
static void show_path(const struct bfd_info *info)
{
	struct addr addr = { 0 };

	bfd_info_addr(info, KFE_A_BFD_PEER_IPV4, &addr);
	print_string("peer", "peer", addr_format(&addr).text);
	print_string("dev", "dev",
		     bfd_info_string(info, KFE_A_BFD_IFNAME) ?:
			     bfd_info_string(info, KFE_A_BFD_ROUTE_IFNAME));
	if (bfd_info_addr(info, KFE_A_BFD_LOCAL_IPV4, &addr) ||
	    bfd_info_addr(info, KFE_A_BFD_ROUTE_LOCAL_IPV4, &addr))
		print_string("local", "local", addr_format(&addr).text);
	else
		print_string("local", "local", NULL);
	print_string("vrf", "vrf", bfd_info_string(info, KFE_A_BFD_VRF));
	show_name(info, KFE_A_BFD_KIND, &bfd_kinds, "kind", "");
	show_number(info, KFE_A_BFD_TARGET_DISCR, "target_discr",
		    unless(info, KFE_A_BFD_TARGET_DISCR, 0, "discr"));
	print_flag("unreachable", NULL,
		   !bfd_info_addr(info, KFE_A_BFD_ROUTE_LOCAL_IPV4, &addr));
}

static void show_details(const struct bfd_info *info)
{
	print_line("");
	show_number(info, KFE_A_BFD_LOCAL_DISCR, "discr", "discr");
	show_number(info, KFE_A_BFD_SOURCE_PORT, "source_port", "source-port");
	show_time(info, KFE_A_BFD_ACTUAL_TX_US, "actual_tx_us", "actual-tx");
	show_time(info, KFE_A_BFD_DETECT_US, "detect_us", "detect");
	show_time(info, KFE_A_BFD_STATE_AGE_US, "state_age_us", "state-age");
	show_time(info, KFE_A_BFD_SILENCE_US, "silence_us", "silence");
	show_time(info, KFE_A_BFD_ACTUAL_ECHO_US, "actual_echo_us",
		  unless(info, KFE_A_BFD_ACTUAL_ECHO_US, 0, "actual-echo"));
	show_time(info, KFE_A_BFD_HOLD_US, "hold_us", "hold");
	show_flag(info, KFE_A_BFD_HEARD, "heard");
	show_flag(info, KFE_A_BFD_POLLING, "polling");
	show_flag(info, KFE_A_BFD_DEMANDING, "demanding");

	print_group_begin("remote", "remote");
	show_state(info, KFE_A_BFD_REMOTE_STATE, "state", "state");
	show_diag(info, KFE_A_BFD_REMOTE_DIAG);
	show_number(info, KFE_A_BFD_REMOTE_DISCR, "discr", "discr");
	show_time(info, KFE_A_BFD_REMOTE_TX_US, "tx_us", "tx");
	show_time(info, KFE_A_BFD_REMOTE_RX_US, "rx_us", "rx");
	show_number(info, KFE_A_BFD_REMOTE_MULTIPLIER, "multiplier",
		    "multiplier");
	show_time(info, KFE_A_BFD_REMOTE_ECHO_RX_US, "echo_rx_us",
		  unless(info, KFE_A_BFD_REMOTE_ECHO_RX_US, 0, "echo-rx"));
	show_flag(info, KFE_A_BFD_REMOTE_DEMAND, "demand");
	show_flag(info, KFE_A_BFD_REMOTE_INDEPENDENT, "independent");
	print_group_end();
}

static void show_counters(const struct bfd_info *info)
{
	print_group_begin("stats", "");
	show_number(info, KFE_A_BFD_RX_PACKETS, "rx_packets", "rx-packets");
	show_number(info, KFE_A_BFD_RX_DISCARDS, "rx_discards", "rx-discards");
	show_number(info, KFE_A_BFD_TX_PACKETS, "tx_packets", "tx-packets");
	show_number(info, KFE_A_BFD_TX_ERRORS, "tx_errors", "tx-errors");
	show_number(info, KFE_A_BFD_UPS, "ups", "ups");
	show_number(info, KFE_A_BFD_DOWNS, "downs", "downs");
	show_number(info, KFE_A_BFD_ECHO_TX_PACKETS, "echo_tx_packets",
		    "echo-tx");
	show_number(info, KFE_A_BFD_ECHO_RX_PACKETS, "echo_rx_packets",
		    "echo-rx");
	print_group_end();
}

static void show_change(const struct bfd_info *info)
{
	uint32_t was = bfd_info_number(info, KFE_A_BFD_PREV_STATE);
	bool timeout = (was == KFE_BFD_STATE_INIT || was == KFE_BFD_STATE_UP) &&
		       !info->attrs[KFE_A_BFD_HEARD] &&
		       bfd_info_number(info, KFE_A_BFD_DIAG) ==
			       KFE_BFD_DIAG_DETECTION_TIME_EXPIRED;

	show_state(info, KFE_A_BFD_PREV_STATE, "prev_state", "was");
	show_state(info, KFE_A_BFD_REMOTE_STATE, "remote_state", NULL);
	if (timeout)
		show_time(info, KFE_A_BFD_SILENCE_US, "detected_after_us",
			  "detected-after");
}

/* The caller begins and ends the record. */
void bfd_print_session(const struct bfd_info *info)
{
	show_number(info, KFE_A_BFD_ID, "id", "id");
	print_string("name", "name", bfd_info_string(info, KFE_A_BFD_NAME));
	show_path(info);
	show_state(info, KFE_A_BFD_STATE, "state", "state");
	show_diag(info, KFE_A_BFD_DIAG);
	if (info->cmd == KFE_CMD_BFD_STATE_NTF)
		show_change(info);
	if (info->attrs[KFE_A_BFD_REASON])
		show_name(info, KFE_A_BFD_REASON, &bfd_reasons, "reason",
			  "reason");
	else
		print_string("reason", NULL, NULL);
	show_flag(info, KFE_A_BFD_BLOCKING, "blocking");
	show_settings(info);
	bfd_print_owners(bfd_info_number(info, KFE_A_BFD_OWNERS));
	if (cli.details)
		show_details(info);
	if (cli.stats)
		show_counters(info);
	if (cli.details)
		show_history(info);
}

/* What a profile does not have is null, and what it turns off is shown so. */
static void show_if_given(const struct bfd_info *info,
			  const struct bfd_setting *setting)
{
	bool off = setting->may_be_off && !bfd_info_number(info, setting->attr);

	if (!info->attrs[setting->attr]) {
		print_string(setting->key, NULL, NULL);
		return;
	}
	if (off)
		print_string(NULL, setting->word, "off");
	show_setting(info, setting, off ? NULL : setting->word);
}

void bfd_print_profile(const struct bfd_info *info)
{
	const struct bfd_setting *setting;

	print_string("name", "", bfd_info_string(info, KFE_A_BFD_PROFILE));
	for (setting = bfd_settings; setting->attr; setting++)
		if (setting->in_profile)
			show_if_given(info, setting);
	show_number(info, KFE_A_BFD_SESSIONS, "sessions", "sessions");
	show_number(info, KFE_A_BFD_ID, "id", NULL);
	bfd_print_owners(bfd_info_number(info, KFE_A_BFD_OWNERS));
}

void bfd_print_global(const struct bfd_stats *stats)
{
	print_record_begin();
	print_string("admin", "admin", stats->admin_up ? "up" : "down");
	print_flag("force_down", "force-down", stats->force_down);
	print_record_end();
}

void bfd_print_stats(const struct bfd_stats *stats)
{
	const struct bfd_lateness *step;
	size_t reason;

	print_record_begin();
	print_number("sessions", "sessions", stats->sessions);
	print_group_begin("discards", NULL);
	for (reason = 1; reason <= KFE_BFD_DISCARD_MAX; reason++) {
		print_line("discarded");
		print_number(bfd_discards.list[reason],
			     bfd_discards.list[reason],
			     stats->discards[reason]);
	}
	print_group_end();
	for (step = stats->lateness;
	     step < stats->lateness + stats->lateness_count; step++) {
		if (!step->runs && !cli.json)
			continue;
		print_item_begin("lateness", "late");
		if (step->limit_us)
			print_time("limit_us", "up-to", step->limit_us);
		else
			print_string("limit_us", NULL, NULL);
		print_number("runs", step->limit_us ? "runs" : "longer runs",
			     step->runs);
		print_group_end();
	}
	print_record_end();
}
