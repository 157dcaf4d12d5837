// SPDX-License-Identifier: GPL-2.0
/* The words for the numbers of uapi/kfe.h, as in the netlink spec. */
#include <stdio.h>
#include <string.h>

#include "bfd.h"

#define NAMES(array)                     \
	{                                \
		array, ARRAY_SIZE(array) \
	}

static const char *const states[] = {
	[KFE_BFD_STATE_ADMIN_DOWN] = "admin-down",
	[KFE_BFD_STATE_DOWN] = "down",
	[KFE_BFD_STATE_INIT] = "init",
	[KFE_BFD_STATE_UP] = "up",
	[KFE_BFD_STATE_FAILING] = "failing",
};

const struct names bfd_states = NAMES(states);

static const char *const diags[] = {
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

const struct names bfd_diags = NAMES(diags);

static const char *const kinds[] = {
	[KFE_BFD_KIND_SINGLE_HOP] = "single-hop",
	[KFE_BFD_KIND_MULTIHOP] = "multihop",
	[KFE_BFD_KIND_ECHO_ONLY] = "echo-only",
	[KFE_BFD_KIND_SEAMLESS] = "seamless",
	[KFE_BFD_KIND_MICRO] = "micro",
};

const struct names bfd_kinds = NAMES(kinds);

static const char *const auths[] = {
	[KFE_BFD_AUTH_NONE] = "none",
	[KFE_BFD_AUTH_SIMPLE] = "simple",
	[KFE_BFD_AUTH_KEYED_MD5] = "keyed-md5",
	[KFE_BFD_AUTH_METICULOUS_MD5] = "meticulous-md5",
	[KFE_BFD_AUTH_KEYED_SHA1] = "keyed-sha1",
	[KFE_BFD_AUTH_METICULOUS_SHA1] = "meticulous-sha1",
};

const struct names bfd_auths = NAMES(auths);

static const char *const reasons[] = {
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

const struct names bfd_reasons = NAMES(reasons);

static const char *const discards[] = {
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

const struct names bfd_discards = NAMES(discards);

/* By the number of the bit in enum kfe_owner, and then a filter's word. */
static const char *const owners[] = { "static", "forces",      "snmp",
				      "frr",	"unsolicited", "all" };

const struct names bfd_owners = { owners, ARRAY_SIZE(owners) - 1 };
const struct names bfd_owners_or_all = NAMES(owners);

/* By enum kfe_lfb_reason. */
static const char *const lfb_reason_names[] = {
	"exception",	     "no-class",
	"bad-encap-index",   "no-encap",
	"ttl-expired",	     "ipv4-options",
	"router-alert",	     "hop-limit",
	"hop-by-hop",	     "odd-source",
	"odd-destination",   "no-route",
	"bad-hop-selector",  "no-next-hop",
	"too-big",	     "no-dispatch",
	"invalid",	     "ipv4-short",
	"not-ipv4",	     "ipv4-header-length",
	"ipv4-total-length", "ipv4-checksum",
	"ipv4-source",	     "ipv4-destination",
	"ipv6-short",	     "not-ipv6",
	"ipv6-source",	     "ipv6-destination",
	"not-linked",	     "loop",
	"admin-down",	     "not-local",
	"malformed",	     "no-memory",
	"no-interface",	     "no-neighbour",
	"tx-error",	     "queue-full",
	"rate-limit",	     "no-listener",
	"no-metadata",	     "path-down",
	"metadata-ignored",
};

const struct names lfb_reasons = NAMES(lfb_reason_names);

/* A peer or a newer module may use a number that has no name here. */
struct word name_of(const struct names *names, uint32_t number)
{
	struct word word;

	if (number < names->count && names->list[number])
		snprintf(word.text, sizeof(word.text), "%s",
			 names->list[number]);
	else
		snprintf(word.text, sizeof(word.text), "code-%u", number);
	return word;
}

/* Returns the number, or -1 and the choices in @err. */
int name_find(const struct names *names, const char *word, struct error *err)
{
	char known[256] = "";
	size_t i;

	for (i = 0; i < names->count; i++) {
		if (!names->list[i])
			continue;
		if (!strcmp(word, names->list[i]))
			return i;
		str_append(known, sizeof(known), " %s", names->list[i]);
	}
	return fail(err, -1, "\"%s\" is not one of:%s%s", word, known,
		    list_suggest(known, word).text);
}
