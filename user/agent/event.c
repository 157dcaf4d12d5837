// SPDX-License-Identifier: GPL-2.0
/* Subscriptions, RFC 5812 4.8.5, and Event Notifications, RFC 5810 7.8. */
#include <string.h>

#include "binding.h"
#include "lib/forces/codec.h"
#include "lib/forces/path.h"
#include "lib/log.h"

#define MAX_REGISTRATIONS 4096
#define LAST_PROPERTY 6

/* The longest @path that is a prefix of an event's decides about it. */
struct registration {
	struct forces_path path;
	bool on;
};

/* Arrays of struct registration; @saved counts only while @changed. */
static struct buf current, saved;
static bool changed;

static const struct lfb_type registration_type = {
	.kind = LFB_UNSIGNED,
	.size = sizeof(uint32_t),
};

static struct registration *registrations(size_t *count)
{
	*count = current.len / sizeof(struct registration);
	return (struct registration *)(void *)current.data;
}

static bool is_registered(const struct forces_path *path)
{
	const struct registration *all, *best = NULL;
	size_t i, count;

	all = registrations(&count);
	for (i = 0; i < count; i++)
		if (forces_path_has_prefix(path, &all[i].path) &&
		    (!best || all[i].path.count > best->path.count))
			best = &all[i];
	return best && best->on;
}

/* The path is the event, subscripts, and a property (RFC 5812 8.4). But 4.7.6.4
 * and real CEs leave the property out, so an ID that can be none is a subscript.
 */
static bool ends_in_property(const struct forces_op *op)
{
	uint32_t last = op->path.ids[op->path.count - 1];
	/* The first property, the access rights, cannot be set. */
	uint32_t first = op->oper == FORCES_OP_SET_PROP ? 2 : 1;

	return op->path.count > 2 && last >= first && last <= LAST_PROPERTY;
}

static int registration_path(const struct forces_op *op,
			     const struct lfb_place *place,
			     struct forces_path *path, struct error *err)
{
	*path = op->path;
	if (place->event->id > binding_find(path->class_id)->last_event)
		return fail(err, E_NOT_SUPPORTED,
			    "this FE never raises the event");
	if (ends_in_property(op) &&
	    path->ids[--path->count] != EVENT_REGISTRATION)
		return fail(err, E_NOT_SUPPORTED,
			    "the only property supported is the registration");
	if (path->count - 2 > place->event->subscripts)
		return fail(err, E_INVALID_PATH, "too many subscripts");
	return E_SUCCESS;
}

int event_get_property(const struct forces_op *op,
		       const struct lfb_place *place, struct lfb_value **value,
		       struct error *err)
{
	struct forces_path path;
	int result = registration_path(op, place, &path, err);

	if (result)
		return result;
	*value = lfb_value_new(&registration_type, 0);
	(*value)->number = is_registered(&path);
	return E_SUCCESS;
}

static int register_for(const struct registration *new, struct error *err)
{
	size_t i, count, kept = 0;
	struct registration *all = registrations(&count);

	if (count == MAX_REGISTRATIONS &&
	    new->on != is_registered(&new->path)) {
		for (i = 0; i < count; i++)
			kept += !forces_path_has_prefix(&all[i].path,
							&new->path);
		if (kept == count)
			return fail(err, E_MEMORY_ERROR,
				    "there are %d registrations already",
				    MAX_REGISTRATIONS);
	}
	if (!changed) {
		saved.len = 0;
		buf_put(&saved, current.data, current.len);
		changed = true;
	}

	/* It overrides all that were said of its subscripts. */
	for (kept = 0, i = 0; i < count; i++)
		if (!forces_path_has_prefix(&all[i].path, &new->path))
			all[kept++] = all[i];
	current.len = kept * sizeof(*all);
	if (new->on != is_registered(&new->path))
		buf_put(&current, new, sizeof(*new));
	return E_SUCCESS;
}

int event_set_property(const struct forces_op *op,
		       const struct lfb_place *place, struct error *err)
{
	struct lfb_value value = { .type = &registration_type };
	struct registration new;
	int result;

	result = registration_path(op, place, &new.path, err) ?:
			 lfb_decode(&value, op, LFB_UNKNOWN_REFUSE, err);
	new.on = value.number;
	return result ?: register_for(&new, err);
}

void event_commit(void)
{
	changed = false;
}

/* Back to the last event_commit(). */
void event_undo(void)
{
	if (!changed)
		return;
	current.len = 0;
	buf_put(&current, saved.data, saved.len);
}

/* Subscriptions end with the association. */
void event_reset(void)
{
	buf_free(&current);
	buf_free(&saved);
	changed = false;
}

static struct forces_path event_path(uint32_t class_id, uint32_t event_id,
				     uint32_t row)
{
	const struct lfb_class *class = lfb_class_by_id(&fe.model, class_id);

	return (struct forces_path){
		.class_id = class_id,
		.instance = LFB_INSTANCE,
		.count = 2 + !!lfb_event_by_id(class, event_id)->subscripts,
		.ids = { class->event_base, event_id, row },
	};
}

/* An empty report for event_send(), or NULL if the CE has not subscribed. */
struct lfb_value *event_begin(uint32_t class_id, uint32_t event_id,
			      uint32_t row)
{
	const struct lfb_class *class = lfb_class_by_id(&fe.model, class_id);
	struct forces_path path = event_path(class_id, event_id, row);

	if (!is_registered(&path))
		return NULL;
	return lfb_value_new(lfb_event_by_id(class, event_id)->report,
			     event_id);
}

/* Takes @report. */
void event_send(uint32_t class_id, uint32_t row, struct lfb_value *report)
{
	struct forces_op op = {
		.path = event_path(class_id, report->id, row),
		.oper = FORCES_OP_REPORT,
	};
	struct forces_writer writer;
	struct forces_header header;
	struct buf data = { 0 };
	struct error err;

	if (lfb_encode(report, &data, &op, &err)) {
		log_at(LOG_PROGRAM, LOG_ERR, "cannot report %s: %s",
		       lfb_path_format(&fe.model, &op.path).text, err.text);
	} else {
		header = forces_header_new(FORCES_EVENT, fe.id, fe.ce->id);
		forces_write_begin(&writer, &header);
		forces_write_op(&writer, &op);
		forces_write_end(&writer);
		tml_send(&fe.tml, &writer.buf);
	}
	buf_free(&data);
	lfb_value_free(report);
}
