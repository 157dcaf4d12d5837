// SPDX-License-Identifier: GPL-2.0
/* Finding what has happened to an event's target, and reporting it. */
#include "event.h"

struct scan {
	struct lfb_occurrence found;
	lfb_occurrence_fn *fn;
	void *arg;
};

static bool concerns(enum lfb_condition condition,
		     const struct lfb_value *before,
		     const struct lfb_value *after)
{
	if (condition == LFB_CREATED)
		return !before;
	if (condition == LFB_DELETED)
		return !after;
	return before && after && !lfb_value_equal(before, after);
}

static void scan_from(struct scan *scan, size_t at,
		      const struct lfb_value *before,
		      const struct lfb_value *after);

static void scan_child(struct scan *scan, size_t at, uint32_t id,
		       const struct lfb_value *before,
		       const struct lfb_value *after)
{
	uint8_t subscript = scan->found.event->target.steps[at].subscript;

	if (subscript)
		scan->found.subscripts[subscript - 1] = id;
	scan_from(scan, at + 1, lfb_value_child(before, id),
		  lfb_value_child(after, id));
}

static void scan_from(struct scan *scan, size_t at,
		      const struct lfb_value *before,
		      const struct lfb_value *after)
{
	const struct lfb_event *event = scan->found.event;
	const struct lfb_value *rows, *row;

	if (!before && !after)
		return;
	if (at == event->target.count) {
		scan->found.before = before;
		scan->found.after = after;
		if (concerns(event->condition, before, after))
			scan->fn(&scan->found, scan->arg);
		return;
	}
	if (!event->target.steps[at].variable) {
		scan_child(scan, at, event->target.steps[at].id, before, after);
		return;
	}
	rows = event->condition == LFB_DELETED ? before : after;
	if (rows)
		lfb_value_for_each(row, rows)
			scan_child(scan, at, row->id, before, after);
}

void lfb_event_scan(const struct lfb_event *event,
		    const struct lfb_value *before,
		    const struct lfb_value *after, lfb_occurrence_fn *fn,
		    void *arg)
{
	struct scan scan = { .found.event = event, .fn = fn, .arg = arg };

	scan_from(&scan, 0, before, after);
}

static void path_ids(const struct lfb_event_path *from,
		     const uint32_t *subscripts, struct forces_path *path)
{
	for (path->count = 0; path->count < from->count; path->count++) {
		const struct lfb_event_step *step = &from->steps[path->count];

		path->ids[path->count] =
			step->variable ? subscripts[step->subscript - 1] :
					 step->id;
	}
}

struct lfb_value *lfb_event_report(const struct lfb_occurrence *found,
				   lfb_source_fn *fn, void *arg)
{
	const struct lfb_event *event = found->event;
	struct lfb_value *report = lfb_value_new(event->report, event->id);
	const struct lfb_value *source;
	struct forces_path path;
	size_t i;

	for (i = 0; i < event->report->field_count; i++) {
		path_ids(&event->sources[i], found->subscripts, &path);
		source = fn(found, &path, arg);
		if (source)
			lfb_value_merge(lfb_value_add(report, i + 1), source);
	}
	return report;
}
