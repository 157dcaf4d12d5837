/* SPDX-License-Identifier: GPL-2.0 */
/* Do not edit: `make generate` writes this file from Documentation/netlink. */
/* clang-format off */
#ifndef KFE_CLI_TABLES_GEN_H
#define KFE_CLI_TABLES_GEN_H

extern const struct names bfd_states;
extern const struct names bfd_diags;
extern const struct names bfd_kinds;
extern const struct names bfd_auths;
extern const struct names bfd_reasons;
extern const struct names bfd_discards;
extern const struct names lfb_reasons;
extern const struct names lfb_healths;
extern const struct names lfb_fates;
extern const struct names bfd_owners;
extern const struct names bfd_owners_or_all;
extern const struct names lfb_classes;

#define BFD_NUMBERS 15

#define BFD_SETTING_KEYWORDS \
	{ "tx", WORDS_COMMON, KFE_A_BFD_TX_US, put_time, 0, 0, false }, \
	{ "rx", WORDS_COMMON, KFE_A_BFD_RX_US, put_time, 0, 0, false }, \
	{ "multiplier", WORDS_COMMON, KFE_A_BFD_MULTIPLIER, put_number, 1, 255, false }, \
	{ "admin", WORDS_COMMON, KFE_A_BFD_ADMIN_UP, put_admin, 0, 0, false }, \
	{ "force-down", WORDS_OWN, KFE_A_BFD_FORCE_DOWN, NULL, 1, 0, true }, \
	{ "passive", WORDS_COMMON, KFE_A_BFD_PASSIVE, NULL, 1, 0, true }, \
	{ "demand", WORDS_COMMON, KFE_A_BFD_DEMAND, NULL, 1, 0, true }, \
	{ "independent", WORDS_COMMON, KFE_A_BFD_INDEPENDENT, NULL, 1, 0, true }, \
	{ "echo", WORDS_COMMON, KFE_A_BFD_ECHO_TX_US, put_time, 0, 0, true }, \
	{ "echo-rx", WORDS_COMMON, KFE_A_BFD_ECHO_RX_US, put_time, 0, 0, true }, \
	{ "echo-source", WORDS_OWN, KFE_A_BFD_ECHO_SOURCE_IPV4, put_address, 0, 0, true }, \
	{ "min-ttl", WORDS_COMMON, KFE_A_BFD_MIN_TTL, put_number, 1, 255, false }, \
	{ "dscp", WORDS_COMMON, KFE_A_BFD_DSCP, put_number, 0, 63, false }, \
	{ "size", WORDS_COMMON, KFE_A_BFD_PDU_SIZE, put_number, 24, 16000, true }, \
	{ "damp", WORDS_COMMON, KFE_A_BFD_DAMP_US, put_time, 0, 0, true }, \
	{ "zero-checksum", WORDS_COMMON, KFE_A_BFD_ZERO_CHECKSUM, NULL, 1, 0, true }

#define BFD_SETTING_HELP \
	"SETTING := tx TIME                how often we want to send (300ms)\n" \
	"           rx TIME                how often we can receive (300ms)\n" \
	"           multiplier N           packets that the peer may miss (3)\n" \
	"           admin up|down          down keeps the session, but idle (up)\n" \
	"           force-down [on|off]    fail it: the peer takes the path for dead\n" \
	"           passive [on|off]       wait for the peer to speak first\n" \
	"           demand [on|off]        ask the peer to send only when polled\n" \
	"           independent [on|off]   set the Control Plane Independent bit\n" \
	"           echo TIME|off          send echoes\n" \
	"           echo-rx TIME|off       how often we can loop the peer's (50ms)\n" \
	"           echo-source ADDR|off   send echoes from this address\n" \
	"           min-ttl N              for multihop (1)\n" \
	"           dscp N                 (48, which is CS6)\n" \
	"           size N|off             pad the UDP payload, to test the MTU\n" \
	"           damp TIME|off          hold a flapping session down\n" \
	"           zero-checksum [on|off] accept IPv6 without a UDP checksum\n"

#endif /* KFE_CLI_TABLES_GEN_H */
