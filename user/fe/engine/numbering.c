// SPDX-License-Identifier: GPL-2.0
/* Serving a CE that knows our classes by their old IDs (old-ids.h). The engine
 * works with the present IDs, and this file translates for each CE.
 */
#include "engine.h"

/* The ID of the loaded class that answers to @id; @id itself if none does. */
uint32_t numbering_resolve(const struct fe *fe, uint32_t id)
{
	const struct lfb_class *class = lfb_class_for(&fe->model, id);

	return class ? class->id : id;
}

/* 0 for a class that has only one ID. */
enum numbering numbering_of(const struct fe *fe, uint32_t id)
{
	const struct lfb_class *class = lfb_class_for(&fe->model, id);

	if (!class || !class->second_id)
		return 0;
	return class->id == id ? NUMBERING_CURRENT : NUMBERING_OLD;
}

/* An old ID cannot be used while another class that has it is loaded. */
static uint32_t old_id(const struct fe *fe, uint32_t id)
{
	const struct lfb_class *class = lfb_class_by_id(&fe->model, id);

	return class && numbering_of(fe, class->second_id) == NUMBERING_OLD ?
		       class->second_id :
		       id;
}

/* @client may be NULL. */
void numbering_note_path(struct client *client, const struct forces_path *path)
{
	if (client)
		client->in_paths |= numbering_of(client->fe, path->class_id);
}

/* For a class ID in a value that the writer of the FE @arg sets. */
uint32_t numbering_take(uint32_t id, const void *arg)
{
	const struct fe *fe = arg;

	if (fe->writer && numbering_of(fe, id))
		fe->writer->in_values = numbering_of(fe, id);
	return numbering_resolve(fe, id);
}

/* For a class ID in a value that the client @arg gets: it reads what it wrote. */
uint32_t numbering_show(uint32_t id, const void *arg)
{
	const struct client *client = arg;

	return (client->in_values ?: client->in_paths) == NUMBERING_OLD ?
		       old_id(client->fe, id) :
		       id;
}

/* A backup or a later master may know other IDs than the CE that subscribed. */
uint32_t numbering_for_event(const struct client *client,
			     const struct forces_path *event)
{
	enum numbering wanted = client->in_paths;

	if (wanted != NUMBERING_OLD && wanted != NUMBERING_CURRENT)
		wanted = event_numbering(client->fe, event);
	return wanted == NUMBERING_OLD ? old_id(client->fe, event->class_id) :
					 event->class_id;
}
