// SPDX-License-Identifier: GPL-2.0
/* SET. The library takes each step once for each MIB that a request touches;
 * the writer takes it once.
 */
#include "snmp.h"

/**
 * struct set - the request that is under way; the master sends one at a time
 * @writer: NULL if there is none
 * @transaction: its number
 * @mode: the last step that @writer took
 * @status: the result of that step
 * @position: the varbind at fault, or 0 for any
 */
static struct set {
	const struct mib_writer *writer;
	long transaction;
	int mode;
	int status;
	int position;
} set;

/* What was applied stays: RFC 2741 7.2.4.4 has no answer to wait for. */
void mib_set_abandon(void)
{
	if (set.writer)
		set.writer->end();
	set = (struct set){ 0 };
}

static bool translate_back(const struct mib_map *map, int64_t *number)
{
	size_t i;

	for (i = 0; map && i < map->count; i++)
		if (map->pairs[i].theirs == *number) {
			*number = map->pairs[i].ours;
			return true;
		}
	return !map;
}

/* In the order of RFC 3416 4.2.5. */
static int take(const struct mib *mib, const netsnmp_request_info *request)
{
	struct mib_binding binding = { mib, .position = request->index,
				       .instance = -1 };
	const netsnmp_variable_list *var = request->requestvb;
	const struct mib_column *column;
	size_t len;

	if (!mib->writer || !mib_locate(mib, var, &column, &len) ||
	    !column->writable)
		return SNMP_ERR_NOTWRITABLE;
	if (var->type != column->type)
		return SNMP_ERR_WRONGTYPE;

	binding.field = column->field;
	if (var->name_length == len + 1)
		binding.instance = (uint32_t)var->name[len];
	if (var->type == ASN_OCTET_STR) {
		binding.octets = var->val.string;
		binding.len = var->val_len;
	} else if (var->type == ASN_INTEGER) {
		binding.number = (int32_t)*var->val.integer;
	} else {
		binding.number = (uint32_t)*var->val.integer;
	}
	if (!translate_back(column->map, &binding.number))
		return SNMP_ERR_WRONGVALUE;
	set.writer = mib->writer;
	return mib->writer->take(&binding);
}

static void take_all(const struct mib *mib, netsnmp_request_info *request)
{
	long transaction = request->agent_req_info->asp->pdu->transid;
	int status;

	if (set.transaction != transaction || set.mode != MODE_SET_RESERVE1)
		mib_set_abandon();
	set.transaction = transaction;
	set.mode = MODE_SET_RESERVE1;
	for (; request; request = request->next) {
		status = take(mib, request);
		if (status) {
			netsnmp_request_set_error(request, status);
			return;
		}
	}
}

static int step(int mode)
{
	set.position = 0;
	if (mode == MODE_SET_RESERVE2)
		return set.writer->check(&set.position);
	if (mode == MODE_SET_ACTION)
		return set.writer->apply();
	if (mode == MODE_SET_UNDO)
		return set.writer->undo();
	return SNMP_ERR_NOERROR;
}

void mib_set(const struct mib *mib, int mode, netsnmp_request_info *requests)
{
	netsnmp_request_info *request;

	if (mode == MODE_SET_RESERVE1) {
		take_all(mib, requests);
		return;
	}
	if (!set.writer)
		return;
	if (set.mode != mode)
		set.status = step(mode);
	set.mode = mode;

	for (request = requests; request && set.status; request = request->next)
		if (!set.position || set.position == request->index) {
			netsnmp_request_set_error(request, set.status);
			break;
		}
	if (mode != MODE_SET_RESERVE2 && mode != MODE_SET_ACTION)
		mib_set_abandon();
}
