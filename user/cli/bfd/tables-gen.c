// SPDX-License-Identifier: GPL-2.0
/* Do not edit: `make generate` writes this file from Documentation/netlink. */
/* clang-format off */

#include "bfd.h"

static const char *const bfd_states_list[] = {
	[KFE_BFD_STATE_ADMIN_DOWN] = "admin-down",
	[KFE_BFD_STATE_DOWN] = "down",
	[KFE_BFD_STATE_INIT] = "init",
	[KFE_BFD_STATE_UP] = "up",
	[KFE_BFD_STATE_FAILING] = "failing",
};

const struct names bfd_states = {
	bfd_states_list,
	ARRAY_SIZE(bfd_states_list),
};

static const char *const bfd_diags_list[] = {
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

const struct names bfd_diags = {
	bfd_diags_list,
	ARRAY_SIZE(bfd_diags_list),
};

static const char *const bfd_kinds_list[] = {
	[KFE_BFD_KIND_SINGLE_HOP] = "single-hop",
	[KFE_BFD_KIND_MULTIHOP] = "multihop",
	[KFE_BFD_KIND_ECHO_ONLY] = "echo-only",
	[KFE_BFD_KIND_SEAMLESS] = "seamless",
	[KFE_BFD_KIND_MICRO] = "micro",
};

const struct names bfd_kinds = {
	bfd_kinds_list,
	ARRAY_SIZE(bfd_kinds_list),
};

static const char *const bfd_auths_list[] = {
	[KFE_BFD_AUTH_NONE] = "none",
	[KFE_BFD_AUTH_SIMPLE] = "simple",
	[KFE_BFD_AUTH_KEYED_MD5] = "keyed-md5",
	[KFE_BFD_AUTH_METICULOUS_MD5] = "meticulous-md5",
	[KFE_BFD_AUTH_KEYED_SHA1] = "keyed-sha1",
	[KFE_BFD_AUTH_METICULOUS_SHA1] = "meticulous-sha1",
};

const struct names bfd_auths = {
	bfd_auths_list,
	ARRAY_SIZE(bfd_auths_list),
};

static const char *const bfd_reasons_list[] = {
	[KFE_BFD_REASON_ADMIN_DOWN] = "admin-down",
	[KFE_BFD_REASON_NO_INTERFACE] = "no-interface",
	[KFE_BFD_REASON_INTERFACE_DOWN] = "interface-down",
	[KFE_BFD_REASON_NO_LOCAL_ADDRESS] = "no-local-address",
	[KFE_BFD_REASON_NO_ROUTE] = "no-route",
	[KFE_BFD_REASON_TOO_BIG] = "too-big",
	[KFE_BFD_REASON_CANNOT_SEND] = "cannot-send",
	[KFE_BFD_REASON_DAMPED] = "damped",
	[KFE_BFD_REASON_WRONG_TTL] = "wrong-ttl",
	[KFE_BFD_REASON_WRONG_PATH] = "wrong-path",
	[KFE_BFD_REASON_AUTH_MISMATCH] = "auth-mismatch",
	[KFE_BFD_REASON_NOTHING_HEARD] = "nothing-heard",
	[KFE_BFD_REASON_PEER_ADMIN_DOWN] = "peer-admin-down",
	[KFE_BFD_REASON_PEER_NOT_HEARING] = "peer-not-hearing",
	[KFE_BFD_REASON_WRONG_VERSION] = "wrong-version",
	[KFE_BFD_REASON_ZERO_CHECKSUM] = "zero-checksum",
	[KFE_BFD_REASON_NOT_A_MEMBER] = "not-a-member",
	[KFE_BFD_REASON_FORCED_DOWN] = "forced-down",
};

const struct names bfd_reasons = {
	bfd_reasons_list,
	ARRAY_SIZE(bfd_reasons_list),
};

static const char *const bfd_discards_list[] = {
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
	[KFE_BFD_DISCARD_AUTH_MISSING] = "auth-missing",
	[KFE_BFD_DISCARD_AUTH_TYPE] = "auth-type",
	[KFE_BFD_DISCARD_AUTH_KEY_ID] = "auth-key-id",
	[KFE_BFD_DISCARD_AUTH_LENGTH] = "auth-length",
	[KFE_BFD_DISCARD_AUTH_DIGEST] = "auth-digest",
	[KFE_BFD_DISCARD_AUTH_SEQUENCE] = "auth-sequence",
	[KFE_BFD_DISCARD_BAD_ECHO] = "bad-echo",
	[KFE_BFD_DISCARD_NOT_ALLOWED] = "not-allowed",
	[KFE_BFD_DISCARD_OVER_LIMIT] = "over-limit",
	[KFE_BFD_DISCARD_WRONG_ROLE] = "wrong-role",
	[KFE_BFD_DISCARD_NOT_HEARD] = "not-heard",
	[KFE_BFD_DISCARD_ZERO_CHECKSUM] = "zero-checksum",
	[KFE_BFD_DISCARD_DAMAGED] = "damaged",
};

const struct names bfd_discards = {
	bfd_discards_list,
	ARRAY_SIZE(bfd_discards_list),
};

static const char *const lfb_reasons_list[] = {
	[KFE_LFB_REASON_EXCEPTION] = "exception",
	[KFE_LFB_REASON_NO_CLASS] = "no-class",
	[KFE_LFB_REASON_BAD_ENCAP_INDEX] = "bad-encap-index",
	[KFE_LFB_REASON_NO_ENCAP] = "no-encap",
	[KFE_LFB_REASON_TTL_EXPIRED] = "ttl-expired",
	[KFE_LFB_REASON_IPV4_OPTIONS] = "ipv4-options",
	[KFE_LFB_REASON_ROUTER_ALERT] = "router-alert",
	[KFE_LFB_REASON_HOP_LIMIT] = "hop-limit",
	[KFE_LFB_REASON_HOP_BY_HOP] = "hop-by-hop",
	[KFE_LFB_REASON_ODD_SOURCE] = "odd-source",
	[KFE_LFB_REASON_ODD_DESTINATION] = "odd-destination",
	[KFE_LFB_REASON_NO_ROUTE] = "no-route",
	[KFE_LFB_REASON_BAD_HOP_SELECTOR] = "bad-hop-selector",
	[KFE_LFB_REASON_NO_NEXT_HOP] = "no-next-hop",
	[KFE_LFB_REASON_TOO_BIG] = "too-big",
	[KFE_LFB_REASON_NO_DISPATCH] = "no-dispatch",
	[KFE_LFB_REASON_INVALID] = "invalid",
	[KFE_LFB_REASON_IPV4_SHORT] = "ipv4-short",
	[KFE_LFB_REASON_NOT_IPV4] = "not-ipv4",
	[KFE_LFB_REASON_IPV4_HEADER_LENGTH] = "ipv4-header-length",
	[KFE_LFB_REASON_IPV4_TOTAL_LENGTH] = "ipv4-total-length",
	[KFE_LFB_REASON_IPV4_CHECKSUM] = "ipv4-checksum",
	[KFE_LFB_REASON_IPV4_SOURCE] = "ipv4-source",
	[KFE_LFB_REASON_IPV4_DESTINATION] = "ipv4-destination",
	[KFE_LFB_REASON_IPV6_SHORT] = "ipv6-short",
	[KFE_LFB_REASON_NOT_IPV6] = "not-ipv6",
	[KFE_LFB_REASON_IPV6_SOURCE] = "ipv6-source",
	[KFE_LFB_REASON_IPV6_DESTINATION] = "ipv6-destination",
	[KFE_LFB_REASON_NOT_LINKED] = "not-linked",
	[KFE_LFB_REASON_LOOP] = "loop",
	[KFE_LFB_REASON_ADMIN_DOWN] = "admin-down",
	[KFE_LFB_REASON_NOT_LOCAL] = "not-local",
	[KFE_LFB_REASON_MALFORMED] = "malformed",
	[KFE_LFB_REASON_NO_MEMORY] = "no-memory",
	[KFE_LFB_REASON_NO_INTERFACE] = "no-interface",
	[KFE_LFB_REASON_NO_NEIGHBOUR] = "no-neighbour",
	[KFE_LFB_REASON_TX_ERROR] = "tx-error",
	[KFE_LFB_REASON_QUEUE_FULL] = "queue-full",
	[KFE_LFB_REASON_RATE_LIMIT] = "rate-limit",
	[KFE_LFB_REASON_NO_LISTENER] = "no-listener",
	[KFE_LFB_REASON_NO_METADATA] = "no-metadata",
	[KFE_LFB_REASON_PATH_DOWN] = "path-down",
	[KFE_LFB_REASON_METADATA_IGNORED] = "metadata-ignored",
};

const struct names lfb_reasons = {
	lfb_reasons_list,
	ARRAY_SIZE(lfb_reasons_list),
};

static const char *const lfb_healths_list[] = {
	[KFE_LFB_HEALTH_FAILED] = "failed",
	[KFE_LFB_HEALTH_UNPROVEN] = "unproven",
	[KFE_LFB_HEALTH_GOOD] = "good",
};

const struct names lfb_healths = {
	lfb_healths_list,
	ARRAY_SIZE(lfb_healths_list),
};

static const char *const lfb_fates_list[] = {
	[KFE_LFB_FATE_DROPPED] = "dropped",
	[KFE_LFB_FATE_SENT] = "sent",
	[KFE_LFB_FATE_LINUX] = "linux",
	[KFE_LFB_FATE_REDIRECTED] = "redirected",
	[KFE_LFB_FATE_ANSWERED] = "answered",
	[KFE_LFB_FATE_FRAGMENTED] = "fragmented",
};

const struct names lfb_fates = {
	lfb_fates_list,
	ARRAY_SIZE(lfb_fates_list),
};

static const char *const bfd_owners_list[] = {
	"static",
	"forces",
	"snmp",
	"frr",
	"unsolicited",
};

const struct names bfd_owners = {
	bfd_owners_list,
	ARRAY_SIZE(bfd_owners_list),
};

static const char *const bfd_owners_or_all_list[] = {
	"static",
	"forces",
	"snmp",
	"frr",
	"unsolicited",
	"all",
};

const struct names bfd_owners_or_all = {
	bfd_owners_or_all_list,
	ARRAY_SIZE(bfd_owners_or_all_list),
};

static const char *const lfb_classes_list[] = {
	[KFE_LFB_CLASS_PHY] = "EtherPHYCop",
	[KFE_LFB_CLASS_MAC_IN] = "EtherMACIn",
	[KFE_LFB_CLASS_CLASSIFIER] = "EtherClassifier",
	[KFE_LFB_CLASS_ENCAP] = "EtherEncap",
	[KFE_LFB_CLASS_MAC_OUT] = "EtherMACOut",
	[KFE_LFB_CLASS_IPV4_VALIDATOR] = "IPv4Validator",
	[KFE_LFB_CLASS_IPV6_VALIDATOR] = "IPv6Validator",
	[KFE_LFB_CLASS_IPV4_LPM] = "IPv4UcastLPM",
	[KFE_LFB_CLASS_IPV6_LPM] = "IPv6UcastLPM",
	[KFE_LFB_CLASS_IPV4_NEXT_HOP] = "IPv4NextHop",
	[KFE_LFB_CLASS_IPV6_NEXT_HOP] = "IPv6NextHop",
	[KFE_LFB_CLASS_REDIRECT_IN] = "RedirectIn",
	[KFE_LFB_CLASS_REDIRECT_OUT] = "RedirectOut",
	[KFE_LFB_CLASS_DISPATCH] = "BasicMetadataDispatch",
	[KFE_LFB_CLASS_SCHEDULER] = "GenericScheduler",
	[KFE_LFB_CLASS_IFE] = "IFE",
	[KFE_LFB_CLASS_FAILOVER] = "Ext-Failover",
};

const struct names lfb_classes = {
	lfb_classes_list,
	ARRAY_SIZE(lfb_classes_list),
};

const uint8_t bfd_numbers[] = {
	KFE_A_BFD_TX_US,
	KFE_A_BFD_RX_US,
	KFE_A_BFD_MULTIPLIER,
	KFE_A_BFD_ADMIN_UP,
	KFE_A_BFD_FORCE_DOWN,
	KFE_A_BFD_PASSIVE,
	KFE_A_BFD_DEMAND,
	KFE_A_BFD_INDEPENDENT,
	KFE_A_BFD_ECHO_TX_US,
	KFE_A_BFD_ECHO_RX_US,
	KFE_A_BFD_MIN_TTL,
	KFE_A_BFD_DSCP,
	KFE_A_BFD_PDU_SIZE,
	KFE_A_BFD_DAMP_US,
	KFE_A_BFD_ZERO_CHECKSUM,
};

const struct bfd_setting bfd_settings[] = {
	{
		.attr = KFE_A_BFD_TX_US,
		.word = "tx",
		.key = "tx_us",
		.form = FORM_TIME,
		.shown = SHOWN_ALWAYS,
		.in_profile = true,
	},
	{
		.attr = KFE_A_BFD_RX_US,
		.word = "rx",
		.key = "rx_us",
		.form = FORM_TIME,
		.shown = SHOWN_ALWAYS,
		.in_profile = true,
	},
	{
		.attr = KFE_A_BFD_MULTIPLIER,
		.word = "multiplier",
		.key = "multiplier",
		.form = FORM_NUMBER,
		.shown = SHOWN_ALWAYS,
		.in_profile = true,
	},
	{
		.attr = KFE_A_BFD_ADMIN_UP,
		.word = "admin",
		.key = "admin",
		.form = FORM_ADMIN,
		.shown = SHOWN_NEVER,
		.in_profile = true,
	},
	{
		.attr = KFE_A_BFD_FORCE_DOWN,
		.word = "force-down",
		.key = "force_down",
		.form = FORM_FLAG,
		.shown = SHOWN_CHANGED,
		.may_be_off = true,
	},
	{
		.attr = KFE_A_BFD_PASSIVE,
		.word = "passive",
		.key = "passive",
		.form = FORM_FLAG,
		.shown = SHOWN_CHANGED,
		.may_be_off = true,
		.in_profile = true,
	},
	{
		.attr = KFE_A_BFD_DEMAND,
		.word = "demand",
		.key = "demand",
		.form = FORM_FLAG,
		.shown = SHOWN_CHANGED,
		.may_be_off = true,
		.in_profile = true,
	},
	{
		.attr = KFE_A_BFD_INDEPENDENT,
		.word = "independent",
		.key = "independent",
		.form = FORM_FLAG,
		.shown = SHOWN_CHANGED,
		.may_be_off = true,
		.in_profile = true,
	},
	{
		.attr = KFE_A_BFD_ECHO_TX_US,
		.word = "echo",
		.key = "echo_us",
		.form = FORM_TIME,
		.shown = SHOWN_CHANGED,
		.may_be_off = true,
		.in_profile = true,
	},
	{
		.attr = KFE_A_BFD_ECHO_RX_US,
		.word = "echo-rx",
		.key = "echo_rx_us",
		.form = FORM_TIME,
		.shown = SHOWN_DETAILS,
		.may_be_off = true,
		.in_profile = true,
	},
	{
		.attr = KFE_A_BFD_ECHO_SOURCE_IPV4,
		.word = "echo-source",
		.key = "echo_source",
		.form = FORM_ADDRESS,
		.shown = SHOWN_CHANGED,
		.may_be_off = true,
	},
	{
		.attr = KFE_A_BFD_MIN_TTL,
		.word = "min-ttl",
		.key = "min_ttl",
		.form = FORM_NUMBER,
		.shown = SHOWN_CHANGED,
		.in_profile = true,
	},
	{
		.attr = KFE_A_BFD_DSCP,
		.word = "dscp",
		.key = "dscp",
		.form = FORM_NUMBER,
		.shown = SHOWN_CHANGED,
		.in_profile = true,
	},
	{
		.attr = KFE_A_BFD_PDU_SIZE,
		.word = "size",
		.key = "size",
		.form = FORM_NUMBER,
		.shown = SHOWN_CHANGED,
		.may_be_off = true,
		.in_profile = true,
	},
	{
		.attr = KFE_A_BFD_DAMP_US,
		.word = "damp",
		.key = "damp_us",
		.form = FORM_TIME,
		.shown = SHOWN_CHANGED,
		.may_be_off = true,
		.in_profile = true,
	},
	{
		.attr = KFE_A_BFD_ZERO_CHECKSUM,
		.word = "zero-checksum",
		.key = "zero_checksum",
		.form = FORM_FLAG,
		.shown = SHOWN_CHANGED,
		.may_be_off = true,
		.in_profile = true,
	},
	{ 0 },
};
