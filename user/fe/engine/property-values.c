// SPDX-License-Identifier: GPL-2.0
/* The properties that a CE has set: of events, and the targets of aliases. */
#include "engine.h"

#define MAX_ENTRIES 4096
/* In place of a property's ID. */
#define ALIAS 0

/* An FE's @properties are an array of these.
 * For an event, the longest @path that is a prefix of its own decides.
 * @numbering says by which ID the CE named the event's class.
 */
struct entry {
	struct forces_path path;
	uint32_t property;
	uint32_t number;
	enum numbering numbering;
	struct forces_path to;
};

#define for_each_entry(fe, one)                                               \
	for ((one) = (void *)(fe)->properties.data;                           \
	     (one) &&                                                         \
	     (uint8_t *)(one) < (fe)->properties.data + (fe)->properties.len; \
	     (one)++)

typedef bool entry_test(const struct entry *one, const struct entry *fresh);

static void remove_if(struct fe *fe, entry_test *test,
		      const struct entry *fresh)
{
	struct entry *one, *kept = (void *)fe->properties.data;
	size_t count = 0;

	for_each_entry(fe, one)
		if (!test(one, fresh))
			kept[count++] = *one;
	fe->properties.len = count * sizeof(*one);
}

static const struct entry *find(struct fe *fe, const struct forces_path *path,
				uint32_t property)
{
	const struct entry *one, *best = NULL;

	for_each_entry(fe, one)
		if (one->property == property &&
		    forces_path_has_prefix(path, &one->path) &&
		    (!best || one->path.count > best->path.count))
			best = one;
	return best;
}

/* False, and 0, if it has not been set. */
bool event_property_get(struct fe *fe, const struct forces_path *event,
			uint32_t property, uint32_t *number)
{
	const struct entry *found = find(fe, event, property);

	*number = found ? found->number : 0;
	return found;
}

/* For any subscripts of @event? */
bool event_has_subscriber(struct fe *fe, const struct forces_path *event)
{
	const struct entry *one;

	for_each_entry(fe, one)
		if (one->property == LFB_PROP_REGISTRATION && one->number &&
		    forces_path_has_prefix(&one->path, event))
			return true;
	return false;
}

/* That of the subscription to @event, or 0. */
enum numbering event_numbering(struct fe *fe, const struct forces_path *event)
{
	const struct entry *found = find(fe, event, LFB_PROP_REGISTRATION);

	return found ? found->numbering : 0;
}

static bool is_overridden(const struct entry *one, const struct entry *fresh)
{
	return one->property == fresh->property &&
	       forces_path_has_prefix(&one->path, &fresh->path);
}

static struct entry all_of(const struct lfb *lfb)
{
	return (struct entry){ .path = { lfb->class->id, lfb->instance } };
}

static bool is_below(const struct entry *one, const struct entry *lfb)
{
	return forces_path_has_prefix(&one->path, &lfb->path);
}

/* No CE can clear the properties of an LFB that is absent, so they give way. */
static bool make_room(struct fe *fe)
{
	const size_t full = MAX_ENTRIES * sizeof(struct entry);
	const struct lfb *lfb;

	TAILQ_FOREACH(lfb, &fe->lfbs, link) {
		const struct entry all = all_of(lfb);

		if (fe->properties.len < full)
			break;
		if (lfb->vanished)
			remove_if(fe, is_below, &all);
	}
	return fe->properties.len < full;
}

/* The caller undoes it after a failure. A dry run has no use for properties. */
static int put(struct fe *fe, const struct entry *fresh, struct error *err)
{
	uint32_t inherited;

	if (fe->journal.mode != JOURNAL_LIVE)
		return E_SUCCESS;
	if (!fe->properties_changed) {
		fe->old_properties.len = 0;
		buf_put(&fe->old_properties, fe->properties.data,
			fe->properties.len);
		fe->properties_changed = true;
	}
	remove_if(fe, is_overridden, fresh);
	/* A threshold of 0 differs from none, which is the class's own. */
	if (!event_property_get(fe, &fresh->path, fresh->property,
				&inherited) &&
	    fresh->property == LFB_PROP_THRESHOLD)
		inherited = ~fresh->number;
	if (fresh->property == ALIAS ?
		    !fresh->to.class_id && !fresh->to.instance &&
			    !fresh->to.count :
		    fresh->number == inherited)
		return E_SUCCESS;
	if (!make_room(fe))
		return fail(err, E_MEMORY_ERROR,
			    "%d properties are set already", MAX_ENTRIES);
	buf_put(&fe->properties, fresh, sizeof(*fresh));
	return E_SUCCESS;
}

/* It overrides all that was said of the subscripts below @event. */
int event_property_set(struct fe *fe, const struct forces_path *event,
		       uint32_t property, uint32_t number,
		       enum numbering numbering, struct error *err)
{
	const struct entry fresh = {
		*event, property, number, numbering, { 0 }
	};

	return put(fe, &fresh, err);
}

/* All zero if it has no target. */
struct forces_path alias_get_target(struct fe *fe,
				    const struct forces_path *alias)
{
	const struct entry *found = find(fe, alias, ALIAS);

	return found ? found->to : (struct forces_path){ 0 };
}

int alias_set_target(struct fe *fe, const struct forces_path *alias,
		     const struct forces_path *to, struct error *err)
{
	const struct entry fresh = { *alias, ALIAS, 0, 0, *to };

	return put(fe, &fresh, err);
}

bool alias_refers_to(struct fe *fe, uint32_t class_id)
{
	const struct entry *one;
	struct error ignored;
	struct lfb *owner;

	for_each_entry(fe, one)
		if (one->to.class_id == class_id &&
		    one->path.class_id != class_id &&
		    !lfb_find(fe, one->path.class_id, one->path.instance,
			      &owner, &ignored))
			return true;
	return false;
}

/* Back to the last properties_keep(). */
void properties_undo(struct fe *fe)
{
	if (fe->properties_changed) {
		fe->properties.len = 0;
		buf_put(&fe->properties, fe->old_properties.data,
			fe->old_properties.len);
	}
	fe->properties_changed = false;
}

void properties_keep(struct fe *fe)
{
	fe->properties_changed = false;
}

bool properties_exist(const struct lfb *lfb)
{
	const struct entry all = all_of(lfb), *one;

	for_each_entry(lfb->fe, one)
		if (is_below(one, &all))
			return true;
	return false;
}

void properties_forget(const struct lfb *lfb)
{
	const struct entry all = all_of(lfb);

	/* A new LFB must not inherit a filter's memory of this one's events. */
	if (properties_exist(lfb))
		event_forget_filters(lfb->fe);
	remove_if(lfb->fe, is_below, &all);
}

/* RFC 7121 figure 4: whatever the policy, the next master hears of the last. */
static bool ends_with_master(const struct entry *one,
			     const struct entry *unused)
{
	return one->property != ALIAS && one->path.class_id != CLASS_FEPO;
}

void properties_forget_events(struct fe *fe)
{
	remove_if(fe, ends_with_master, NULL);
}
