/* SPDX-License-Identifier: GPL-2.0 */
/* kfe-snmp, an AgentX subagent.
 *
 * agentx.c keeps the session with snmpd, and mib.c answers its requests from
 * tables of columns. bfd.h has the two BFD MIBs; forces-mib.c has the third,
 * from what ce.c hears.
 */
#ifndef KFE_SNMP_H
#define KFE_SNMP_H

#include <sys/un.h>

#include "lib/base/json.h"
#include "lib/base/log.h"
#include "lib/daemon/daemon.h"
#include "mib.h"

/* Bits, in the order of the words that name them. */
#define BFD_MIB_NAMES "standard draft"
#define FORCES_NOTIFY_NAMES "plain stats"
enum {
	FORCES_NOTIFY_PLAIN = 1,
	FORCES_NOTIFY_STATS = 2
};

/* The keys of [snmp]: Documentation/snmp.rst. */
extern struct snmp_settings {
	char agentx[256];
	struct sockaddr_un ce_socket;
	struct mib_oid draft_root;
	char state_file[PATH_MAX];
	bool write;
	uint32_t row_timeout_us;
	uint32_t bfd_notifications;
	uint32_t forces_notifications;
	uint32_t notification_rate;
} settings;

#define NOTIFICATION_MAX_OBJECTS 8

/**
 * struct notification - one that waits for its turn
 * @mib: its module
 * @id: its number there
 * @table: of all its objects
 * @count: their number
 * @instance_len: of each one's instance
 * @objects: a column, its type, an instance and a value as in struct mib_value
 */
struct notification {
	const struct mib *mib;
	uint8_t id;
	const struct mib_table *table;
	uint8_t count;
	uint8_t instance_len;
	struct notified {
		uint8_t column;
		uint8_t type;
		uint32_t instance[8];
		int64_t number;
	} objects[NOTIFICATION_MAX_OBJECTS];
};

/* settings.c */
extern const struct daemon_ops snmp_ops;

/* agentx.c */
void agentx_start(void);
void agentx_connect(void);
bool agentx_is_connected(void);
void agentx_watch(void);
uint32_t agentx_timestamp(uint64_t time_us);
void agentx_stop(void);

/* notify.c */
void notify_start(void);
void notify_send(const struct notification *notification);
void notify_resume(void);
void notify_stop(void);

/* ce.c */
void ce_start(void);
bool ce_is_connected(void);
void ce_refresh(void);
void ce_stop(void);

/* forces-mib.c */
extern struct mib forces_mib;
void forces_take_event(struct json_object *event);
void forces_take_list(struct json_object *list);
void forces_start(void);
void forces_stop(void);

#endif /* KFE_SNMP_H */
