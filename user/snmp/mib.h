/* SPDX-License-Identifier: GPL-2.0 */
/* MIBs as tables of columns, which one handler serves. */
#ifndef KFE_SNMP_MIB_H
#define KFE_SNMP_MIB_H

/* net-snmp's headers need this order, and have a config_line of their own. */
#define config_line netsnmp_config_line
#include <net-snmp/net-snmp-config.h>
#include <net-snmp/net-snmp-includes.h>
#include <net-snmp/agent/net-snmp-agent-includes.h>
#undef config_line

#include "lib/base/util.h"

/* Leaves room for the longest instance of ours. */
#define MIB_MAX_ROOT_LEN 64

struct mib_oid {
	size_t len;
	oid ids[MAX_OID_LEN];
};

/**
 * struct mib_value - an object's value; its column has the type
 * @number: for a TimeStamp, a time on the clock of now_us(), or 0
 * @len: of @octets, for a string
 * @octets: the string
 */
struct mib_value {
	int64_t number;
	size_t len;
	uint8_t octets[20];
};

/* The first pair that fits translates a number, either way. */
struct mib_map {
	size_t count;
	struct {
		int ours;
		int theirs;
	} pairs[9];
};

/**
 * struct mib_column - an object
 * @id: its last sub-identifier; 0 ends a list
 * @type: an ASN_* type
 * @field: tells the table's @get, and the MIB's writer, what it is
 * @writable: its MAX-ACCESS allows a SET
 * @map: for a MIB that numbers an enumeration in its own way, or NULL
 */
struct mib_column {
	uint8_t id;
	uint8_t type;
	uint8_t field;
	bool writable;
	const struct mib_map *map;
};

/**
 * struct mib_index - rows in the order of their instances
 * @name: appends a row's instance, which must not change while it is in here
 * @rows: of several with one instance, the first to come is served
 * @count: their number
 */
struct mib_index {
	void (*name)(const void *row, struct mib_oid *to);
	void **rows;
	size_t count;
};

/**
 * struct mib_table - a table, or a group of scalars
 * @path: from the root to its columns; ends with 0
 * @columns: by rising id; NULL ends a list of tables
 * @index: its rows; NULL for scalars, whose row means nothing
 * @refresh: called before it is read; optional
 * @get: false if there is no such instance; must leave @index alone
 */
struct mib_table {
	uint8_t path[5];
	const struct mib_column *columns;
	const struct mib_index *index;
	void (*refresh)(void);
	bool (*get)(void *row, int field, struct mib_value *value);
};

struct mib;

/**
 * struct mib_binding - a varbind of a SET, of the right type for its column
 * @mib: where it is
 * @field: its column's
 * @position: in the request, from 1
 * @instance: 0 for a scalar, or a row's number; -1 if it is neither
 * @number: its value, in our numbering
 * @octets: or its string
 * @len: the length of that
 */
struct mib_binding {
	const struct mib *mib;
	int field;
	int position;
	int64_t instance;
	int64_t number;
	const uint8_t *octets;
	size_t len;
};

/**
 * struct mib_writer - the steps of a SET, for all the MIBs that it touches
 * @take: judge one varbind on its own, and keep it
 * @check: judge them together; gives the position of the one at fault
 * @apply: make all of the changes, or none
 * @undo: take them back after @apply, for a failure in another subagent
 * @end: forget them
 *
 * All but the last return an SNMP_ERR_*.
 */
struct mib_writer {
	int (*take)(const struct mib_binding *binding);
	int (*check)(int *position);
	int (*apply)(void);
	int (*undo)(void);
	void (*end)(void);
};

/**
 * struct mib - a MIB module
 * @name: for the log
 * @root: where it is registered
 * @tables: in the order of their paths
 * @prepare: called for each request; false if its source is not there
 * @writer: NULL while it cannot be written
 */
struct mib {
	const char *name;
	struct mib_oid root;
	const struct mib_table *tables;
	bool (*prepare)(void);
	const struct mib_writer *writer;
};

/**
 * struct mib_pace - keeps a refresh to a tenth of our time, however long a walk
 * @began_us: when the last one began
 * @next_us: when the next may
 */
struct mib_pace {
	uint64_t began_us;
	uint64_t next_us;
};

/* index.c */
void mib_oid_add(struct mib_oid *name, oid id);
void mib_oid_add_octets(struct mib_oid *name, const uint8_t *octets,
			size_t len);
size_t mib_index_seek(const struct mib_index *index, const oid *ids, size_t len,
		      bool past);
void *mib_index_find(const struct mib_index *index, const oid *ids, size_t len);
void mib_index_add(struct mib_index *index, void *row);
void mib_index_del(struct mib_index *index, void *row);

/* mib.c */
struct mib_oid mib_column_oid(const struct mib *mib,
			      const struct mib_table *table, uint8_t id);
const struct mib_table *mib_locate(const struct mib *mib,
				   const netsnmp_variable_list *var,
				   const struct mib_column **column,
				   size_t *prefix_len);
void mib_encode(netsnmp_variable_list *var, uint8_t type,
		const struct mib_value *value);
bool mib_pace_begin(struct mib_pace *pace);
void mib_pace_end(struct mib_pace *pace);
void mib_register(struct mib *mib);

/* mib-set.c */
void mib_set(const struct mib *mib, int mode, netsnmp_request_info *requests);
void mib_set_abandon(void);

#endif /* KFE_SNMP_MIB_H */
