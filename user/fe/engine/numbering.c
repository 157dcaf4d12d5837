// SPDX-License-Identifier: GPL-2.0
/* Serving a CE that knows our classes by their old IDs (class-id.h). The engine
 * works with the present IDs, and this file translates for each CE.
 */
#include "engine.h"

/* The ID of the loaded class that answers to @id; @id itself if none does. */
uint32_t numbering_resolve(uint32_t id)
{
	const struct lfb_class *class = lfb_class_for(&fe.model, id);

	return class ? class->id : id;
}

/* 0 for a class that has only one ID. */
enum numbering numbering_of(uint32_t id)
{
	const struct lfb_class *class = lfb_class_for(&fe.model, id);

	if (!class || !class->second_id)
		return 0;
	return class->id == id ? NUMBERING_CURRENT : NUMBERING_OLD;
}

/* An old ID cannot be used while another class that has it is loaded. */
static uint32_t old_id(uint32_t id)
{
	const struct lfb_class *class = lfb_class_by_id(&fe.model, id);

	return class && numbering_of(class->second_id) == NUMBERING_OLD ?
		       class->second_id :
		       id;
}

/* @ce is NULL in "kfe lfb". */
void numbering_note_path(struct ce *ce, const struct forces_path *path)
{
	if (ce)
		ce->ids_in_paths |= numbering_of(path->class_id);
}

/* For a class ID in a value that the master sets. */
uint32_t numbering_take(uint32_t id, const void *unused)
{
	if (fe.master && numbering_of(id))
		fe.master->ids_in_values = numbering_of(id);
	return numbering_resolve(id);
}

/* For a class ID in a value that the CE @arg gets: it reads what it wrote. */
uint32_t numbering_show(uint32_t id, const void *arg)
{
	const struct ce *ce = arg;

	return (ce->ids_in_values ?: ce->ids_in_paths) == NUMBERING_OLD ?
		       old_id(id) :
		       id;
}

/* A backup or a later master may know other IDs than the CE that subscribed. */
uint32_t numbering_for_event(const struct ce *ce,
			     const struct forces_path *event)
{
	enum numbering wanted = ce->ids_in_paths;

	if (wanted != NUMBERING_OLD && wanted != NUMBERING_CURRENT)
		wanted = setting_numbering(event);
	return wanted == NUMBERING_OLD ? old_id(event->class_id) :
					 event->class_id;
}
