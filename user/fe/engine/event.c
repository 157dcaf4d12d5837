// SPDX-License-Identifier: GPL-2.0
/* Conditions and filters, RFC 5812 4.8.5, and notifications, RFC 5810 7.8. */
#include <math.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "engine.h"
#include "forces/model/codec.h"
#include "forces/model/path.h"
#include "lib/base/log.h"

/* Past this all start afresh, which costs a notification each. */
#define MAX_FILTERS 65536

struct rules {
	uint32_t hysteresis;
	uint32_t count;
	uint32_t interval_ms;
};

/**
 * struct filter - what an event with its subscripts remembers
 * @path: the event
 * @rules: those under which it began
 * @sent: there has been a notification
 * @sent_us: when
 * @level: of which value
 * @spent: the level has not gone back by the hysteresis since
 * @suppressed: occurrences since
 */
struct filter {
	struct forces_path path;
	struct rules rules;
	bool sent;
	uint64_t sent_us;
	long double level;
	bool spent;
	uint32_t suppressed;
};

static struct forces_path event_path(const struct lfb *lfb,
				     const struct lfb_event *event,
				     const uint32_t *subscripts)
{
	struct forces_path path = {
		.class_id = lfb->class->id,
		.instance = lfb->instance,
		.count = 2,
		.ids = { lfb->class->event_base, event->id },
	};
	size_t i;

	for (i = 0; subscripts && i < event->subscripts; i++)
		path.ids[path.count++] = subscripts[i];
	return path;
}

static int order_filters(const void *a, const void *b)
{
	return memcmp(a, b, sizeof(struct forces_path));
}

void event_forget_filters(struct fe *fe)
{
	tdestroy(fe->filters, free);
	fe->filters = NULL;
	fe->filter_count = 0;
}

static struct filter *filter_for(struct fe *fe, const struct forces_path *path,
				 const struct rules *rules)
{
	struct filter **found = tfind(path, &fe->filters, order_filters),
		      *filter;

	if (found && !memcmp(&(*found)->rules, rules, sizeof(*rules)))
		return *found;
	if (!found && fe->filter_count == MAX_FILTERS)
		event_forget_filters(fe);
	filter = found ? *found : xzalloc(sizeof(*filter));
	*filter = (struct filter){ .path = *path, .rules = *rules };
	if (!found) {
		must(tsearch(filter, &fe->filters, order_filters));
		fe->filter_count++;
	}
	return filter;
}

static long double threshold_of(struct fe *fe, const struct lfb_event *event,
				const struct forces_path *path)
{
	const struct lfb_type *type = event->target.type;
	uint32_t number;

	if (!event_property_get(fe, path, LFB_PROP_THRESHOLD, &number) &&
	    event->threshold)
		return lfb_number_real(type, event->threshold->number);
	/* The property is unsigned, but holds a negative number's bits. */
	if (type->kind == LFB_SIGNED || type->kind == LFB_FLOAT)
		return (int32_t)number;
	return number;
}

static bool equals_threshold(const struct lfb_occurrence *found)
{
	const struct lfb_special *wanted = found->event->threshold;
	const struct buf *bytes = &found->after->bytes;

	return bytes->len == (wanted ? wanted->bytes.len : 0) &&
	       (!bytes->len ||
		!memcmp(bytes->data, wanted->bytes.data, bytes->len));
}

static long double level_of(const struct lfb_value *value)
{
	return lfb_number_real(value->type, value->number);
}

static bool has_levels(const struct lfb_occurrence *found)
{
	return found->before && found->after &&
	       lfb_is_number(found->after->type);
}

/* 4.7.6.2 and 4.8.5.2 */
static bool meets_condition(struct fe *fe, const struct lfb_occurrence *found,
			    struct filter *filter)
{
	enum lfb_condition condition = found->event->condition;
	long double before, after, threshold;
	uint32_t band = filter->rules.hysteresis;

	if (!has_levels(found))
		return condition != LFB_BECOMES_EQUAL_TO || !found->after ||
		       equals_threshold(found);
	before = level_of(found->before);
	after = level_of(found->after);
	if (condition == LFB_CHANGED)
		return !filter->sent || !(fabsl(after - filter->level) < band);

	threshold = threshold_of(fe, found->event, &filter->path);
	if (condition == LFB_BECOMES_EQUAL_TO)
		return after == threshold;
	if (condition == LFB_LESS_THAN) {
		before = -before;
		after = -after;
		threshold = -threshold;
	}
	if (MIN(before, after) <= threshold - band)
		filter->spent = false;
	return !filter->spent && before <= threshold && after > threshold;
}

/* 4.8.5.1: either is enough. */
static bool passes_count_or_time(struct filter *filter)
{
	const struct rules *rules = &filter->rules;

	if (!filter->sent || (!rules->count && !rules->interval_ms))
		return true;
	return (rules->count && filter->suppressed++ >= rules->count) ||
	       (rules->interval_ms &&
		(now_us() - filter->sent_us) / 1000 >= rules->interval_ms);
}

/* If it does, the caller sends it. */
bool event_passes(struct lfb *lfb, const struct lfb_occurrence *found)
{
	struct fe *fe = lfb->fe;
	struct filter plain = {
		.path = event_path(lfb, found->event, found->subscripts),
	}, *filter = &plain;
	struct rules rules;
	uint32_t wanted;

	event_property_get(fe, &plain.path, LFB_PROP_REGISTRATION, &wanted);
	if (!wanted)
		return false;
	event_property_get(fe, &plain.path, LFB_PROP_HYSTERESIS,
			   &rules.hysteresis);
	event_property_get(fe, &plain.path, LFB_PROP_COUNT, &rules.count);
	event_property_get(fe, &plain.path, LFB_PROP_INTERVAL_MS,
			   &rules.interval_ms);
	if (rules.hysteresis || rules.count || rules.interval_ms)
		filter = filter_for(fe, &plain.path, &rules);
	if (!meets_condition(fe, found, filter) ||
	    !passes_count_or_time(filter))
		return false;

	filter->sent = true;
	filter->spent = true;
	filter->sent_us = now_us();
	filter->level = has_levels(found) ? level_of(found->after) : 0;
	filter->suppressed = 0;
	return true;
}

/* Takes @report. */
void event_send(struct lfb *lfb, const struct lfb_occurrence *found,
		struct lfb_value *report)
{
	struct fe *fe = lfb->fe;
	struct forces_op op = {
		.path = event_path(lfb, found->event, found->subscripts),
		.oper = FORCES_OP_REPORT,
	};
	struct buf data = { 0 };
	struct error err;

	if (lfb_encode(report, &data, &op, &err)) {
		log_at(LOG_PROGRAM, LOG_ERR, "cannot report %s: %s",
		       lfb_path_format(&fe->model, &op.path).text, err.text);
		lfb_count_sent(fe, &op, E_EVENT_ERROR);
	} else {
		fe->notify(&op);
	}
	buf_free(&data);
	lfb_value_free(report);
}

/* For an event that reports one @number. */
void event_raise(struct lfb *lfb, const struct lfb_occurrence *found,
		 uint32_t number)
{
	struct lfb_value *report;

	if (!event_passes(lfb, found))
		return;
	report = lfb_value_new(found->event->report, found->event->id);
	lfb_value_add_number(report, 1, number);
	event_send(lfb, found, report);
}

/* Two roots that hold nothing but the cell that has changed. */
struct announcement {
	const struct cell *cell;
	struct lfb_value *before;
	struct lfb_value *after;
};

/* The cell as this change had it; anything else as it is now. */
static const struct lfb_value *source_of(const struct lfb_occurrence *found,
					 const struct forces_path *path,
					 void *arg)
{
	const struct announcement *news = arg;
	const struct cell *cell = news->cell;
	const struct lfb_value *root = found->after ? news->after :
						      news->before;
	bool in_cell = path->ids[0] == cell->field->id &&
		       (!cell->by_rows ||
			(path->count > 1 && path->ids[1] == cell->row));

	if (!in_cell && cell->lfb->storage)
		root = storage_root(cell->lfb->storage);
	return lfb_value_at(root, path->ids, path->count);
}

static void report_change(const struct lfb_occurrence *found, void *arg)
{
	const struct announcement *news = arg;

	if (event_passes(news->cell->lfb, found))
		event_send(news->cell->lfb, found,
			   lfb_event_report(found, source_of, arg));
}

static struct lfb_value *root_around(const struct cell *cell,
				     const struct lfb_value *value)
{
	struct lfb_value *root = lfb_value_new(cell->lfb->class->root, 0);
	struct lfb_value *parent = root;

	if (cell->by_rows)
		parent = lfb_value_add(root, cell->field->id);
	if (value)
		lfb_value_attach(parent, lfb_value_copy(value));
	return root;
}

/* Raise the events that follow from a change that is final. */
void event_announce(const struct cell *cell, const struct lfb_value *before,
		    const struct lfb_value *after)
{
	const struct binding *binding = cell->lfb->module->binding;
	const struct lfb_class *class = cell->lfb->class;
	struct announcement news = { .cell = cell };
	size_t i;

	if ((binding && binding->own_events) || !lfb_exists(cell->lfb))
		return;
	for (i = 0; i < class->event_count; i++) {
		const struct lfb_event *event = &class->events[i];
		struct forces_path path = event_path(cell->lfb, event, NULL);

		if (!event_has_subscriber(cell->fe, &path))
			continue;
		news.before = news.before ?: root_around(cell, before);
		news.after = news.after ?: root_around(cell, after);
		lfb_event_scan(event, news.before, news.after, report_change,
			       &news);
	}
	lfb_value_free(news.before);
	lfb_value_free(news.after);
}
