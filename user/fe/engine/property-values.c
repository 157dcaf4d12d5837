// SPDX-License-Identifier: GPL-2.0
/* The properties that a CE has set: of events, and the targets of aliases. */
#include "engine.h"

#define MAX_SETTINGS 4096
/* In place of a property's ID. */
#define ALIAS 0

/* For an event, the longest @path that is a prefix of its own decides.
 * @numbering says by which ID the CE named the event's class.
 */
struct setting {
	struct forces_path path;
	uint32_t property;
	uint32_t number;
	enum numbering numbering;
	struct forces_path to;
};

/* Arrays of struct setting; @saved counts only while @changed. */
static struct buf current, saved;
static bool changed;

#define for_each_setting(one)                                \
	for ((one) = (struct setting *)(void *)current.data; \
	     (one) && (uint8_t *)(one) < current.data + current.len; (one)++)

typedef bool setting_test(const struct setting *one,
			  const struct setting *fresh);

static void remove_if(setting_test *test, const struct setting *fresh)
{
	struct setting *one, *kept = (void *)current.data;
	size_t count = 0;

	for_each_setting(one)
		if (!test(one, fresh))
			kept[count++] = *one;
	current.len = count * sizeof(*one);
}

static const struct setting *find(const struct forces_path *path,
				  uint32_t property)
{
	const struct setting *one, *best = NULL;

	for_each_setting(one)
		if (one->property == property &&
		    forces_path_has_prefix(path, &one->path) &&
		    (!best || one->path.count > best->path.count))
			best = one;
	return best;
}

/* False, and 0, if it has not been set. */
bool setting_get(const struct forces_path *event, uint32_t property,
		 uint32_t *number)
{
	const struct setting *found = find(event, property);

	*number = found ? found->number : 0;
	return found;
}

/* For any subscripts of @event? */
bool setting_has_subscriber(const struct forces_path *event)
{
	const struct setting *one;

	for_each_setting(one)
		if (one->property == LFB_PROP_REGISTRATION && one->number &&
		    forces_path_has_prefix(&one->path, event))
			return true;
	return false;
}

/* That of the subscription to @event, or 0. */
enum numbering setting_numbering(const struct forces_path *event)
{
	const struct setting *found = find(event, LFB_PROP_REGISTRATION);

	return found ? found->numbering : 0;
}

static bool is_overridden(const struct setting *one,
			  const struct setting *fresh)
{
	return one->property == fresh->property &&
	       forces_path_has_prefix(&one->path, &fresh->path);
}

static struct setting all_of(const struct lfb *lfb)
{
	return (struct setting){ .path = { lfb->class->id, lfb->instance } };
}

static bool is_below(const struct setting *one, const struct setting *lfb)
{
	return forces_path_has_prefix(&one->path, &lfb->path);
}

/* No CE can clear the settings of an LFB that is absent, so they give way. */
static bool make_room(void)
{
	const size_t full = MAX_SETTINGS * sizeof(struct setting);
	const struct lfb *lfb;

	TAILQ_FOREACH(lfb, &lfbs, link) {
		const struct setting all = all_of(lfb);

		if (current.len < full)
			break;
		if (lfb->vanished)
			remove_if(is_below, &all);
	}
	return current.len < full;
}

/* The caller undoes it after a failure. A rehearsal has no use for settings. */
static int put(const struct setting *fresh, struct error *err)
{
	uint32_t inherited;

	if (!journal_is_live())
		return E_SUCCESS;
	if (!changed) {
		saved.len = 0;
		buf_put(&saved, current.data, current.len);
		changed = true;
	}
	remove_if(is_overridden, fresh);
	/* A threshold of 0 differs from none, which is the class's own. */
	if (!setting_get(&fresh->path, fresh->property, &inherited) &&
	    fresh->property == LFB_PROP_THRESHOLD)
		inherited = ~fresh->number;
	if (fresh->property == ALIAS ?
		    !fresh->to.class_id && !fresh->to.instance &&
			    !fresh->to.count :
		    fresh->number == inherited)
		return E_SUCCESS;
	if (!make_room())
		return fail(err, E_MEMORY_ERROR,
			    "%d properties are set already", MAX_SETTINGS);
	buf_put(&current, fresh, sizeof(*fresh));
	return E_SUCCESS;
}

/* It overrides all that was said of the subscripts below @event. */
int setting_set(const struct forces_path *event, uint32_t property,
		uint32_t number, enum numbering numbering, struct error *err)
{
	const struct setting fresh = {
		*event, property, number, numbering, { 0 }
	};

	return put(&fresh, err);
}

/* All zero if it has no target. */
struct forces_path setting_get_alias(const struct forces_path *alias)
{
	const struct setting *found = find(alias, ALIAS);

	return found ? found->to : (struct forces_path){ 0 };
}

int setting_set_alias(const struct forces_path *alias,
		      const struct forces_path *to, struct error *err)
{
	const struct setting fresh = { *alias, ALIAS, 0, 0, *to };

	return put(&fresh, err);
}

bool setting_refers_to(uint32_t class_id)
{
	const struct setting *one;
	struct error ignored;
	struct lfb *owner;

	for_each_setting(one)
		if (one->to.class_id == class_id &&
		    one->path.class_id != class_id &&
		    !lfb_find(one->path.class_id, one->path.instance, &owner,
			      &ignored))
			return true;
	return false;
}

/* Back to the last setting_keep(). */
void setting_undo(void)
{
	if (changed) {
		current.len = 0;
		buf_put(&current, saved.data, saved.len);
	}
	changed = false;
}

void setting_keep(void)
{
	changed = false;
}

bool setting_exists(const struct lfb *lfb)
{
	const struct setting all = all_of(lfb), *one;

	for_each_setting(one)
		if (is_below(one, &all))
			return true;
	return false;
}

void setting_forget(const struct lfb *lfb)
{
	const struct setting all = all_of(lfb);

	/* A new LFB must not inherit a filter's memory of this one's events. */
	if (setting_exists(lfb))
		event_forget_filters();
	remove_if(is_below, &all);
}

/* RFC 7121 figure 4: whatever the policy, the next master hears of the last. */
static bool ends_with_master(const struct setting *one,
			     const struct setting *unused)
{
	return one->property != ALIAS && one->path.class_id != CLASS_FEPO;
}

void setting_forget_events(void)
{
	remove_if(ends_with_master, NULL);
}

void setting_exit(void)
{
	buf_free(&current);
	buf_free(&saved);
}
