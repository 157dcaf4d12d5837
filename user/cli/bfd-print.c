// SPDX-License-Identifier: GPL-2.0
/* How sessions and their counters look. */
#include <stdio.h>
#include <string.h>

#include "cli.h"
#include "print.h"

static const char *const state_names[] = {
	[KFE_BFD_STATE_ADMIN_DOWN] = "admin-down",
	[KFE_BFD_STATE_DOWN] = "down",
	[KFE_BFD_STATE_INIT] = "init",
	[KFE_BFD_STATE_UP] = "up",
};

static const char *const diag_names[] = {
	[KFE_BFD_DIAG_NONE] = "none",
	[KFE_BFD_DIAG_DETECTION_TIME_EXPIRED] = "detection-time-expired",
	[KFE_BFD_DIAG_ECHO_FAILED] = "echo-failed",
	[KFE_BFD_DIAG_NEIGHBOR_DOWN] = "neighbor-down",
	[KFE_BFD_DIAG_FORWARDING_RESET] = "forwarding-reset",
	[KFE_BFD_DIAG_PATH_DOWN] = "path-down",
	[KFE_BFD_DIAG_CONCATENATED_PATH_DOWN] = "concatenated-path-down",
	[KFE_BFD_DIAG_ADMIN_DOWN] = "admin-down",
	[KFE_BFD_DIAG_REVERSE_CONCATENATED_PATH_DOWN] =
		"reverse-concatenated-path-down",
};

static const char *const discard_names[KFE_BFD_DISCARD_MAX + 1] = {
	[KFE_BFD_DISCARD_TRUNCATED] = "truncated",
	[KFE_BFD_DISCARD_BAD_VERSION] = "bad-version",
	[KFE_BFD_DISCARD_LENGTH_TOO_SHORT] = "length-too-short",
	[KFE_BFD_DISCARD_LENGTH_TOO_LONG] = "length-too-long",
	[KFE_BFD_DISCARD_ZERO_MULTIPLIER] = "zero-multiplier",
	[KFE_BFD_DISCARD_MULTIPOINT] = "multipoint",
	[KFE_BFD_DISCARD_ZERO_MY_DISCR] = "zero-my-discr",
	[KFE_BFD_DISCARD_UNKNOWN_YOUR_DISCR] = "unknown-your-discr",
	[KFE_BFD_DISCARD_ZERO_YOUR_DISCR] = "zero-your-discr",
	[KFE_BFD_DISCARD_NO_SESSION] = "no-session",
	[KFE_BFD_DISCARD_NOT_UNICAST] = "not-unicast",
	[KFE_BFD_DISCARD_BAD_TTL] = "bad-ttl",
	[KFE_BFD_DISCARD_WRONG_PATH] = "wrong-path",
	[KFE_BFD_DISCARD_AUTH_UNEXPECTED] = "auth-unexpected",
	[KFE_BFD_DISCARD_ADMIN_DOWN] = "admin-down",
};

/* By the number of the bit in enum kfe_owner. */
static const char *const owner_names[] = { "static", "forces", "snmp", "frr" };

uint32_t bfd_owner_by_name(const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(owner_names); i++)
		if (!strcmp(name, owner_names[i]))
			return 1U << i;
	return 0;
}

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
	uint64_t state = bfd_info_number(info, attr);

	print_string(key, label, state_names[state % ARRAY_SIZE(state_names)]);
}

static void show_diag(const struct bfd_info *info, int attr)
{
	uint32_t diag = bfd_info_number(info, attr);
	struct word reserved;

	snprintf(reserved.text, sizeof(reserved.text), "code-%u", diag);
	print_string("diag", diag ? "diag" : NULL,
		     diag < ARRAY_SIZE(diag_names) ? diag_names[diag] :
						     reserved.text);
}

static void show_owners(const struct bfd_info *info)
{
	struct json_object *list = must(json_object_new_array());
	uint32_t owners = bfd_info_number(info, KFE_A_BFD_OWNERS);
	struct word text = { "" };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(owner_names); i++) {
		if (!(owners & 1U << i))
			continue;
		json_object_array_add(list,
				      json_object_new_string(owner_names[i]));
		str_append(text.text, sizeof(text.text), "%s%s",
			   text.text[0] ? "," : "", owner_names[i]);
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
	print_flag("unreachable", "unreachable",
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
	print_flag("polling", "polling", info->attrs[KFE_A_BFD_POLLING]);

	print_group_begin("remote", "remote");
	show_state(info, KFE_A_BFD_REMOTE_STATE, "state", "state");
	show_diag(info, KFE_A_BFD_REMOTE_DIAG);
	show_number(info, KFE_A_BFD_REMOTE_DISCR, "discr", "discr");
	show_time(info, KFE_A_BFD_REMOTE_TX_US, "tx_us", "tx");
	show_time(info, KFE_A_BFD_REMOTE_RX_US, "rx_us", "rx");
	show_number(info, KFE_A_BFD_REMOTE_MULTIPLIER, "multiplier",
		    "multiplier");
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
	print_group_end();
}

static void show_change(const struct bfd_info *info)
{
	bool timeout = bfd_info_number(info, KFE_A_BFD_STATE) ==
			       KFE_BFD_STATE_DOWN &&
		       bfd_info_number(info, KFE_A_BFD_DIAG) ==
			       KFE_BFD_DIAG_DETECTION_TIME_EXPIRED;

	show_state(info, KFE_A_BFD_PREV_STATE, "prev_state", "was");
	if (timeout)
		show_time(info, KFE_A_BFD_SILENCE_US, "detected_after_us",
			  "detected-after");
}

/* The caller begins and ends the record. */
void bfd_print_session(const struct bfd_info *info)
{
	show_number(info, KFE_A_BFD_ID, "id", "id");
	show_path(info);
	show_state(info, KFE_A_BFD_STATE, "state", "state");
	show_diag(info, KFE_A_BFD_DIAG);
	if (info->cmd == KFE_CMD_BFD_STATE_NTF)
		show_change(info);
	show_time(info, KFE_A_BFD_TX_US, "tx_us", "tx");
	show_time(info, KFE_A_BFD_RX_US, "rx_us", "rx");
	show_number(info, KFE_A_BFD_MULTIPLIER, "multiplier", "multiplier");
	print_string("admin", NULL,
		     bfd_info_number(info, KFE_A_BFD_ADMIN_UP) ? "up" : "down");
	show_owners(info);
	if (cli.details)
		show_details(info);
	if (cli.stats)
		show_counters(info);
}

void bfd_print_stats(const struct bfd_stats *stats)
{
	size_t reason;

	print_record_begin();
	print_number("sessions", "sessions", stats->sessions);
	print_group_begin("discards", NULL);
	for (reason = 1; reason <= KFE_BFD_DISCARD_MAX; reason++) {
		print_line("discarded");
		print_number(discard_names[reason], discard_names[reason],
			     stats->discards[reason]);
	}
	print_group_end();
	print_record_end();
}
