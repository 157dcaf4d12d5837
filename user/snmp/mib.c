// SPDX-License-Identifier: GPL-2.0
/* GET and GETNEXT. net-snmp's table helpers would not do: they register each
 * table alone, and scan or copy all of its rows to find one.
 */
#include "snmp.h"

#define PACE_REST 9

/* Of a column, without an instance. */
struct mib_oid mib_column_oid(const struct mib *mib,
			      const struct mib_table *table, uint8_t id)
{
	struct mib_oid name = mib->root;

	mib_oid_add_octets(&name, table->path,
			   strlen((const char *)table->path));
	mib_oid_add(&name, id);
	return name;
}

/* The table and column of @var, or NULL. Its instance follows @prefix_len. */
const struct mib_table *mib_locate(const struct mib *mib,
				   const netsnmp_variable_list *var,
				   const struct mib_column **column,
				   size_t *prefix_len)
{
	const struct mib_table *table;

	for (table = mib->tables; table->columns; table++) {
		struct mib_oid name = mib_column_oid(mib, table, 0);

		if (var->name_length < name.len ||
		    netsnmp_oid_is_subtree(name.ids, name.len - 1, var->name,
					   var->name_length))
			continue;
		*prefix_len = name.len;
		for (*column = table->columns; (*column)->id; ++*column)
			if ((*column)->id == var->name[name.len - 1])
				return table;
	}
	return NULL;
}

/* From our numbering to the MIB's. */
static int64_t translate(const struct mib_map *map, int64_t number)
{
	size_t i;

	for (i = 0; map && i < map->count; i++)
		if (map->pairs[i].ours == number)
			return map->pairs[i].theirs;
	return number;
}

void mib_encode(netsnmp_variable_list *var, uint8_t type,
		const struct mib_value *value)
{
	uint64_t number = value->number;
	struct counter64 wide = { number >> 32, (uint32_t)number };

	if (type == ASN_OCTET_STR)
		snmp_set_var_typed_value(var, type, value->octets, value->len);
	else if (type == ASN_COUNTER64)
		snmp_set_var_typed_value(var, type, &wide, sizeof(wide));
	else if (type == ASN_TIMETICKS)
		snmp_set_var_typed_integer(var, type, agentx_timestamp(number));
	else if (type == ASN_INTEGER)
		snmp_set_var_typed_integer(var, type, value->number);
	else
		snmp_set_var_typed_integer(var, type, wide.low);
}

bool mib_pace_begin(struct mib_pace *pace)
{
	pace->began_us = now_us();
	return pace->began_us >= pace->next_us;
}

void mib_pace_end(struct mib_pace *pace)
{
	uint64_t now = now_us();

	pace->next_us = now + PACE_REST * (now - pace->began_us);
}

static bool read_cell(const struct mib_table *table,
		      const struct mib_column *column, void *row,
		      netsnmp_variable_list *var)
{
	struct mib_value value = { 0 };

	if (!table->get(row, column->field, &value))
		return false;
	value.number = translate(column->map, value.number);
	mib_encode(var, column->type, &value);
	return true;
}

static void name_scalar(const void *row, struct mib_oid *to)
{
	mib_oid_add(to, 0);
}

static const struct mib_index *open_table(const struct mib_table *table)
{
	static void *only_row[] = { &only_row };
	static const struct mib_index scalars = { name_scalar, only_row, 1 };

	if (table->refresh)
		table->refresh();
	return table->index ?: &scalars;
}

/* Returns 0 or an exception. */
static int get(const struct mib *mib, netsnmp_variable_list *var)
{
	const struct mib_column *column;
	const struct mib_table *table;
	size_t len;
	void *row;

	table = mib_locate(mib, var, &column, &len);
	if (!table)
		return SNMP_NOSUCHOBJECT;
	row = mib_index_find(open_table(table), var->name + len,
			     var->name_length - len);
	return row && read_cell(table, column, row, var) ? 0 :
							   SNMP_NOSUCHINSTANCE;
}

static bool next_in_column(const struct mib *mib, const struct mib_table *table,
			   const struct mib_column *column,
			   netsnmp_request_info *request)
{
	struct mib_oid name = mib_column_oid(mib, table, column->id);
	netsnmp_variable_list *var = request->requestvb;
	const struct mib_index *index;
	size_t at = 0;
	int order;

	order = snmp_oid_compare(var->name, MIN(var->name_length, name.len),
				 name.ids, name.len);
	if (order > 0)
		return false;
	index = open_table(table);
	if (!order)
		at = mib_index_seek(index, var->name + name.len,
				    var->name_length - name.len,
				    !request->inclusive);
	for (; at < index->count; at++) {
		if (!read_cell(table, column, index->rows[at], var))
			continue;
		index->name(index->rows[at], &name);
		snmp_set_var_objid(var, name.ids, name.len);
		return true;
	}
	return false;
}

/* The library goes on to the next MIB if the varbind is left alone. */
static void get_next(const struct mib *mib, netsnmp_request_info *request)
{
	const struct mib_column *column;
	const struct mib_table *table;

	for (table = mib->tables; table->columns; table++)
		for (column = table->columns; column->id; column++)
			if (next_in_column(mib, table, column, request))
				return;
}

/* net-snmp 5.9.3 extends the sign of each sub-identifier that AgentX brings. */
static void mend_name(netsnmp_variable_list *var)
{
	size_t i;

	for (i = 0; i < var->name_length; i++)
		var->name[i] = (uint32_t)var->name[i];
}

static int handle(netsnmp_mib_handler *handler,
		  netsnmp_handler_registration *registration,
		  netsnmp_agent_request_info *info,
		  netsnmp_request_info *requests)
{
	const struct mib *mib = registration->my_reg_void;
	netsnmp_request_info *request;
	bool present;
	int status;

	if (info->mode != MODE_GET && info->mode != MODE_GETNEXT) {
		mib_set(mib, info->mode, requests);
		return SNMP_ERR_NOERROR;
	}
	present = mib->prepare();
	for (request = requests; request; request = request->next) {
		if (request->processed)
			continue;
		mend_name(request->requestvb);
		if (info->mode == MODE_GET) {
			status = present ? get(mib, request->requestvb) :
					   (int)SNMP_NOSUCHOBJECT;
			if (status)
				netsnmp_set_request_error(info, request,
							  status);
		} else if (present) {
			get_next(mib, request);
		}
	}
	return SNMP_ERR_NOERROR;
}

void mib_register(struct mib *mib)
{
	netsnmp_handler_registration *registration;

	registration = must(netsnmp_create_handler_registration(
		mib->name, handle, mib->root.ids, mib->root.len,
		HANDLER_CAN_RWRITE));
	registration->my_reg_void = mib;
	if (netsnmp_register_handler(registration))
		daemon_die("cannot register", mib->name);
}
