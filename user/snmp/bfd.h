/* SPDX-License-Identifier: GPL-2.0 */
/* The two BFD MIBs, from one description of a session.
 *
 * bfd-mibs.c has their columns, each of which names a field. bfd-kernel.c turns
 * a session into fields and back. bfd-rows.c follows the kernel, and holds the
 * rows that do not run. A SET is judged by bfd-rules.c and bfd-plan.c, and made
 * by bfd-set.c.
 */
#ifndef KFE_SNMP_BFD_H
#define KFE_SNMP_BFD_H

#include <net/if.h>

#include "lib/netlink/bfd.h"
#include "snmp.h"

/* Their values are numbered as in RFC 7331. */
enum bfd_field {
	/* What a manager can set in a row. */
	BFD_VERSION,
	BFD_TYPE,
	BFD_DISCR,
	BFD_PORT,
	BFD_SOURCE_PORT,
	BFD_ECHO_PORT,
	BFD_ADMIN,
	BFD_MODE,
	BFD_DEMAND,
	BFD_INDEPENDENT,
	BFD_MULTIPOINT,
	BFD_INTERFACE,
	BFD_LOCAL_TYPE,
	BFD_LOCAL,
	BFD_PEER_TYPE,
	BFD_PEER,
	BFD_GTSM,
	BFD_TTL,
	BFD_TX_US,
	BFD_RX_US,
	BFD_ECHO_RX_US,
	BFD_MULTIPLIER,
	BFD_AUTH,
	BFD_AUTH_TYPE,
	BFD_KEY_ID,
	BFD_KEY,
	BFD_STORAGE,
	BFD_STATUS,
	BFD_SETTINGS,

	BFD_REMOTE_DISCR = BFD_SETTINGS,
	BFD_OPER,
	BFD_STATE,
	BFD_HEARD,
	BFD_DIAG,
	BFD_ACTUAL_MODE,
	BFD_ACTUAL_TX_US,
	BFD_ACTUAL_ECHO_US,
	BFD_ACTUAL_MULTIPLIER,
	BFD_CONTROL_IN,
	BFD_CONTROL_OUT,
	BFD_CONTROL_DROPS,
	BFD_CONTROL_DROP_AT,
	BFD_ECHO_IN,
	BFD_ECHO_OUT,
	BFD_ECHO_DROPS,
	BFD_ECHO_DROP_AT,
	BFD_UP_AT,
	BFD_DOWN_AT,
	BFD_DOWN_DIAG,
	BFD_UPS,
	BFD_CREATED_AT,
	BFD_FIELDS,

	/* The scalars. */
	BFD_GLOBAL_ADMIN = BFD_FIELDS,
	BFD_GLOBAL_OPER,
	BFD_NEXT_INDEX,
	/* One for each MIB. */
	BFD_NOTIFY,
};

#define FIELD_BIT(field) (UINT32_C(1) << (field))

/* In a function with @field and @err: blame the field @which. */
#define refuse(which, ...) \
	(*field = (which), fail(err, SNMP_ERR_INCONSISTENTVALUE, __VA_ARGS__))

/* clang-format off */
enum { BFD_MIB_STANDARD, BFD_MIB_DRAFT, BFD_MIBS };
enum { ADMIN_ENABLED = 1, ADMIN_DISABLED, ADMIN_ADMIN_DOWN, ADMIN_DOWN };
enum { OPER_UP = 1, OPER_DOWN, OPER_ADMIN_DOWN };
enum { TYPE_SINGLE_HOP = 1, TYPE_MULTIHOP, TYPE_OUT_OF_BAND };
enum { MODE_ASYNC_ECHO = 1, MODE_ASYNC, MODE_DEMAND_ECHO, MODE_DEMAND };
enum { INET_UNKNOWN, INET_IPV4, INET_IPV6, INET_IPV4Z, INET_IPV6Z, INET_DNS = 16 };
/* clang-format on */

#define BFD_NONE (-1)
#define BFD_SHORT_KEY_LEN 16
#define BFD_SINGLE_HOP_PORT 3784
#define BFD_ECHO_ONLY_PORT 3785
#define BFD_MULTIHOP_PORT 4784
#define BFD_MICRO_PORT 6784
#define BFD_SEAMLESS_PORT 7784

/**
 * struct bfd_values - a session, as both MIBs see it
 * @number: by field
 * @local: BFD_LOCAL, without its zone, which is the interface
 * @peer: likewise
 * @ifname: BFD_INTERFACE in a form that outlasts a reboot
 * @key: BFD_KEY; empty if we do not know it
 * @key_len: its length
 * @given: the settings that are no mere defaults
 * @inferred: those of them that we chose, to suit the rest
 * @mib: the one whose defaults the others are
 */
struct bfd_values {
	int64_t number[BFD_FIELDS];
	struct addr local;
	struct addr peer;
	char ifname[IFNAMSIZ];
	uint8_t key[KFE_BFD_MAX_KEY_LEN];
	size_t key_len;
	uint32_t given;
	uint32_t inferred;
	int mib;
};

/**
 * struct bfd_row - an index at which the kernel has a session, or we have a row
 * @id: bfdSessIndex
 * @owners: of the session; 0 if there is none
 * @own: what a manager asked for, or NULL if none did
 * @touched_us: when @own last changed
 * @error: why @own did not start when it was last tried
 * @disabled: its AdminDown was asked for as disabled(2)
 * @listed: it was in the last dump
 * @state: the session's, when we last heard
 * @created_us: tells it from a former one with this @id
 * @changes: how often it had come Up or left it
 * @discr: its place in one map
 * @ifindex: with the next two, its place in the other
 * @local: see @ifindex
 * @peer: see @ifindex
 */
struct bfd_row {
	uint32_t id;
	uint32_t owners;
	struct bfd_values *own;
	uint64_t touched_us;
	int error;
	bool disabled;
	bool listed;
	uint8_t state;
	uint64_t created_us;
	uint64_t changes;
	uint32_t discr;
	uint32_t ifindex;
	struct addr local;
	struct addr peer;
};

/**
 * struct bfd_edit - what a SET does to one row
 * @id: the row
 * @asked: the values that it gives
 * @positions: of their varbinds
 * @exact_key: its key must have the size that RFC 7330 gives
 * @before: a copy of the row's own values, or NULL
 * @after: what they become, or NULL
 * @admin_before: of a session that runs on, if its admin status changes; or 0
 * @starts: the kernel is to get a session
 * @stops: or to lose one
 */
struct bfd_edit {
	uint32_t id;
	struct bfd_values asked;
	int positions[BFD_SETTINGS];
	bool exact_key;
	struct bfd_values *before;
	struct bfd_values *after;
	int admin_before;
	bool starts;
	bool stops;
};

/* bfd-mibs.c */
extern struct mib bfd_mibs[BFD_MIBS];
/* A TruthValue that a manager has set, or else 0. */
extern int bfd_notify_choice[BFD_MIBS];
bool bfd_notifies(int mib);
void bfd_announce(int mib, bool up, uint32_t first, uint32_t last, int value);
void bfd_mibs_start(void);
void bfd_mibs_stop(void);

/* bfd-kernel.c. Those that can fail return 0 or a negative errno. */
extern struct kfe_nl bfd_nl;
/* To the kernel, disabled(2) and adminDown(3) are one. */
extern bool bfd_globally_disabled;
void bfd_read_settings(struct bfd_values *values, const struct bfd_info *info);
void bfd_read_all(struct bfd_values *values, const struct bfd_info *info);
int bfd_kernel_get(uint32_t id, struct bfd_values *values);
struct nl_msg *bfd_start_request(uint32_t id, const struct bfd_values *values);
struct nl_msg *bfd_stop_request(uint32_t id);
struct nl_msg *bfd_admin_request(uint32_t id, int admin);
int bfd_kernel_global_admin(void);

/* bfd-rules.c. Those that judge return an SNMP_ERR_*. */
int bfd_truth(bool flag);
int bfd_mode(bool demand, bool echo);
bool bfd_mode_has_echo(int64_t mode);
bool bfd_sends_echoes(const struct bfd_values *values);
bool bfd_key_is_too_long(const struct bfd_values *values);
int bfd_inet_type(const struct addr *addr);
size_t bfd_inet_address(uint8_t octets[20], const struct addr *addr, int type,
			uint32_t ifindex);
int bfd_min_ttl(const struct bfd_values *values);
const char *bfd_field_name(int field);
int bfd_check_number(int field, int64_t number);
void bfd_values_init(struct bfd_values *values, int mib);
void bfd_choose_discriminator(struct bfd_values *values);
struct bfd_values *bfd_values_copy(const struct bfd_values *values);
void bfd_values_free(struct bfd_values *values);
void bfd_values_reconsider(struct bfd_values *values);
void bfd_values_drop_usual_gtsm(struct bfd_values *values, uint32_t written);
uint32_t bfd_values_missing(const struct bfd_values *values);
int bfd_values_complete(struct bfd_values *values, int *field,
			struct error *err);

/* bfd-link.c */
bool bfd_link_is_neighbour(const struct addr *peer);
int bfd_link_far_end(const char *ifname, const struct addr *local,
		     struct addr *peer, struct error *err);

/* bfd-rows.c */
extern struct mib_index bfd_by_id, bfd_by_discr, bfd_by_peer, bfd_by_addresses;
struct bfd_row *bfd_row_find(uint32_t id);
bool bfd_row_is_ours(const struct bfd_row *row);
bool bfd_row_is_stored(const struct bfd_row *row);
void bfd_row_set_own(uint32_t id, const struct bfd_values *own);
bool bfd_row_view(const struct bfd_row *row, struct bfd_values *values);
bool bfd_rows_catch_up(void);
void bfd_rows_refresh(void);
void bfd_rows_start(void);
void bfd_rows_stop(void);

/* bfd-plan.c */
int bfd_plan(struct bfd_edit *edit, int *field, struct error *err);

/* bfd-set.c */
extern const struct mib_writer bfd_writer;

/* bfd-store.c */
int bfd_store_load(const char *file, struct error *err);
int bfd_store_save(struct error *err);

/* bfd-news.c */
void bfd_news_add(uint32_t id, uint8_t state, uint8_t diag);
void bfd_news_start(void);
void bfd_news_stop(void);

#endif /* KFE_SNMP_BFD_H */
