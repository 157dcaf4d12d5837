/* SPDX-License-Identifier: GPL-2.0 */
/* kfe save and kfe apply.
 *
 * The module's objects and a file's lines are both read into a struct setup, in
 * which equal things are spelled alike. Saving prints one. Applying compares two,
 * and makes a plan of commands. Those for the router run one by one, and each has
 * another that undoes it. Those for BFD then go to the module as one batch.
 */
#ifndef KFE_CLI_SAVED_H
#define KFE_CLI_SAVED_H

#include <net/if.h>

#include "cli/bfd/bfd.h"
#include "cli/router/nexthop.h"

/* In the order of a saved file. */
enum kind {
	KIND_PROFILE,
	KIND_UNSOLICITED,
	KIND_REFLECTOR,
	KIND_SESSION,
	KIND_PORT,
	KIND_NEXTHOP,
	KIND_ROUTE,
	KINDS
};

/* The order of a plan, as it is printed. The module checks each edit by itself. */
enum stage {
	STAGE_GLOBAL,
	STAGE_SESSION_DEL,
	STAGE_PROFILE_LEAVE,
	STAGE_PROFILE,
	STAGE_LISTENER,
	STAGE_SESSION_WITH_ID,
	STAGE_SESSION,
	STAGE_SESSION_SET,
	STAGE_KEYS,
	STAGE_LISTENER_DEL,
	STAGE_PROFILE_DEL,

	/* The router's. */
	STAGE_PORT,
	STAGE_ROUTE_MAKE_WAY,
	STAGE_GROUP_MAKE_WAY,
	STAGE_NEXTHOP,
	STAGE_GROUP,
	STAGE_ROUTE,
	STAGE_ROUTE_DEL,
	STAGE_GROUP_DEL,
	STAGE_NEXTHOP_DEL,
	STAGE_PORT_DEL,
	STAGES
};

/**
 * struct item - an object
 * @name: the words that name it, each after a blank
 * @body: those of its settings, but for keys
 * @detail: what else its kind keeps; holds no pointer that needs freeing
 * @twin: the same object in the other setup, or NULL
 * @line: in the file, or 0
 * @owners: in the module, or 0
 * @number: of a next hop its id, and of a route its next hop's
 * @stays: the file lacks it, but another owner needs it
 * @makes_way: it must go before others come
 * @may_wait: it is to be made whatever interfaces there are
 * @outdated: the module's differs from its @body in a way that no word says
 */
struct item {
	char *name;
	char *body;
	void *detail;
	struct item *twin;
	unsigned int line;
	uint32_t owners;
	uint32_t number;
	bool stays;
	bool makes_way;
	bool may_wait;
	bool outdated;
};

struct items {
	struct item **list;
	size_t count;
};

/**
 * struct setup - a namespace's configuration
 * @of: its objects, sorted by name once all are there
 * @admin_down: the switch for all sessions
 * @force_down: the other one
 * @global_line: where the file sets them, or 0
 * @unsaid: why it has more than commands can say, or NULL
 */
struct setup {
	struct items of[KINDS];
	bool admin_down;
	bool force_down;
	unsigned int global_line;
	const char *unsaid;
};

/* The module's, with all owners; and the file's. */
extern struct setup live, wanted;

#define for_each_item(item, setup, kind)                         \
	for (size_t i_ = 0; i_ < (setup)->of[kind].count &&      \
			    (item = (setup)->of[kind].list[i_]); \
	     i_++)

/* A key has its @secret if it is from a file, and its @file if that is known. */
struct key {
	uint8_t id;
	uint8_t len;
	uint8_t secret[KFE_BFD_MAX_KEY_LEN];
	char file[KFE_BFD_MAX_PATH_LEN + 1];
};

/* The first is the one to send with. Without authentication there is none. */
struct keys {
	uint32_t type;
	size_t count;
	struct key *list;
};

/* By their place in bfd_numbers. */
struct numbers {
	uint32_t given;
	uint32_t value[BFD_NUMBERS];
};

/* setup.c */
bool kind_has_keys(enum kind kind);
bool kind_may_wait(enum kind kind);
struct item *item_add(struct setup *setup, enum kind kind, struct buf *name,
		      struct buf *body);
struct item *item_lookup(const struct setup *setup, enum kind kind,
			 struct buf *name);
bool item_is_static(const struct item *item);
bool item_goes(const struct item *item);
char *item_command(enum kind kind, const char *verb, const struct item *item);
int item_error(const struct item *item, int status, const char *fmt, ...)
	__printf(3, 4);
void items_sort(struct items *items);
int setup_read_module(void);
int setup_read_file(const char *file);
int setup_pair(const char *file);
void setup_free(void);

/* lock.c */
int lock_take(struct kfe_nl *lock);

/* plan.c. It takes the @command. */
void plan_step(enum stage stage, const struct item *item, char *command);
void plan_change(enum stage stage, enum kind kind, const struct item *item);
void plan_removal(enum stage stage, enum kind kind, const struct item *item);
void plan_print(void);
int plan_check(void);
int plan_run(bool module_is_old);
void plan_free(void);

/* The rest return an EXIT_*, but those with an @err as kfe_nl_call() does. */

/* keys.c */
int keys_read(struct keys *keys, struct nlmsghdr *msg, bool listener);
int keys_add(struct keys *keys, const struct bfd_info *request);
bool keys_are_known(const struct keys *keys);
void keys_format_auth(struct buf *text, const struct keys *keys);
void keys_format_rest(struct buf *text, const char *session,
		      const struct keys *keys);
int key_probe(uint32_t session, const struct key *key, struct error *err);
int keys_plan(const struct item *item, uint32_t session);
void keys_free(struct keys *keys);

/* profiles.c, with the switches */
void numbers_read(struct numbers *numbers, const struct bfd_info *info);
void numbers_format(struct buf *text, const struct numbers *numbers,
		    uint32_t which);
int profiles_read(struct error *err);
int profile_parse(char **words);
struct item *profile_find(const struct setup *setup, const char *name);
void profiles_plan(void);
int global_read(struct error *err);
int global_parse(char **words);
char *global_command(const struct setup *setup);
void global_plan(void);

/* listeners.c */
int listeners_read(struct error *err);
int listener_parse(enum kind kind, char **words);
int listener_probe(const struct item *item, const struct key *key,
		   struct error *err);
int listeners_plan(enum kind kind);

/* sessions.c and sessions-plan.c */
int sessions_read(struct error *err);
int session_parse(char **words);
int session_parse_key(char **words);
void sessions_find_ambiguous(void);
int sessions_plan(void);
bool session_will_exist(uint32_t id);
void sessions_forget(void);

/* router.c and router-plan.c */
int router_read(struct error *err);
int port_parse(char **words);
int hop_parse(char **words);
int route_parse(char **words);
int router_plan(void);

/* The detail of a next hop. @dev is empty for a group. @lost_session is the id
 * that it names if no session has that.
 */
struct hop {
	struct nexthop rows;
	char dev[IFNAMSIZ];
	uint32_t lost_session;
};

struct item *hop_find(const struct setup *setup, uint32_t id);
struct item *port_find(const struct setup *setup, const char *dev);

/**
 * struct session - the detail of one; a listener's too begins with its keys
 * @keys: see above
 * @id: or 0
 * @label: its name
 * @kind: with the next five, its path as configured
 * @target: see @kind
 * @peer: see @kind
 * @local: see @kind
 * @ifname: see @kind
 * @vrf: see @kind; with an interface, a file may leave it open
 * @has_vrf: it has not
 * @names_default_vrf: its words must say so, for its interface may be elsewhere
 * @used_local: what @local comes to, as far as we know
 * @used_ifname: likewise
 * @version: of the protocol
 * @profile: or empty
 * @numbers: all their values, and which differ from what it would have anyway
 * @asked: which of them its line has
 * @echo_source: or none
 */
struct session {
	struct keys keys;
	uint32_t id;
	char label[KFE_BFD_MAX_NAME_LEN + 1];
	uint32_t kind;
	uint32_t target;
	struct addr peer;
	struct addr local;
	char ifname[IFNAMSIZ];
	char vrf[IFNAMSIZ];
	bool has_vrf;
	bool names_default_vrf;
	struct addr used_local;
	char used_ifname[IFNAMSIZ];
	uint32_t version;
	char profile[KFE_BFD_MAX_NAME_LEN + 1];
	struct numbers numbers;
	uint32_t asked;
	struct addr echo_source;
};

bool session_is_on(const struct session *session, const struct session *path);
void session_settle(struct item *item, const struct item *profile);
void session_format_selector(struct buf *text, const struct session *session);

/* Checking goes on after a fault, so that one run names them all. */
static inline void keep_failure(int *status, int result)
{
	if (result)
		*status = result;
}

#endif /* KFE_CLI_SAVED_H */
