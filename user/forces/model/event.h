/* SPDX-License-Identifier: GPL-2.0 */
/* From the data of an LFB to its events, for any class. RFC 5812 4.7.6. */
#ifndef KFE_FORCES_EVENT_H
#define KFE_FORCES_EVENT_H

#include "value.h"

/**
 * struct lfb_occurrence - a difference at an event's target
 * @event: the event
 * @subscripts: the rows on the way, as in the notification's path
 * @before: the target before, or NULL if it was absent
 * @after: the target now, likewise
 */
struct lfb_occurrence {
	const struct lfb_event *event;
	uint32_t subscripts[LFB_MAX_SUBSCRIPTS];
	const struct lfb_value *before;
	const struct lfb_value *after;
};

typedef void lfb_occurrence_fn(const struct lfb_occurrence *found, void *arg);

/*
 * Compare two values of a class's root type, which may hold just the part that
 * has changed. @fn gets each row that was created, or deleted, if that is the
 * event's condition. For the other conditions it gets each target that differs
 * and is there in both; thresholds and filters are then its to apply.
 */
void lfb_event_scan(const struct lfb_event *event,
		    const struct lfb_value *before,
		    const struct lfb_value *after, lfb_occurrence_fn *fn,
		    void *arg);

typedef const struct lfb_value *
lfb_source_fn(const struct lfb_occurrence *found,
	      const struct forces_path *path, void *arg);

/* The report, to be freed, without the fields for which @fn returns NULL. */
struct lfb_value *lfb_event_report(const struct lfb_occurrence *found,
				   lfb_source_fn *fn, void *arg);

#endif /* KFE_FORCES_EVENT_H */
