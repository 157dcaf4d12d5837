// SPDX-License-Identifier: GPL-2.0
/* The model of one FE: each class with the version and the ID that it has there.
 * An FE from before our classes moved has them at their old IDs (old-ids.h).
 */
#include <stdlib.h>

#include "ce.h"
#include "forces/model/old-ids.h"

/* A row of SupportedLFBs. A text that the row lacks is empty. */
struct supported {
	uint32_t id;
	struct word name;
	struct word version;
};

static struct word read_text(const struct lfb_value *row, uint32_t id)
{
	struct word word = { "" };

	if (!lfb_value_to_text(lfb_value_child(row, id), word.text,
			       sizeof(word.text)))
		word.text[0] = '\0';
	return word;
}

void classes_take_supported(struct fe *fe, const struct lfb_value *table)
{
	const struct lfb_value *row, *id;

	free(fe->supported);
	fe->supported = xzalloc((table->count + 1) * sizeof(*fe->supported));
	fe->supported_count = 0;
	lfb_value_for_each(row, table) {
		id = lfb_value_child(row, SUPPORTED_CLASS);
		if (id && id->number)
			fe->supported[fe->supported_count++] =
				(struct supported){
					id->number,
					read_text(row, SUPPORTED_NAME),
					read_text(row, SUPPORTED_VERSION),
				};
	}
}

static bool lists(const struct fe *fe, uint32_t id)
{
	size_t i;

	for (i = 0; i < fe->supported_count; i++)
		if (fe->supported[i].id == id)
			return true;
	return false;
}

/* Add @class as @id, unless the model has it or another class answers to @id. */
static void add(struct fe *fe, const struct lfb_class *class, uint32_t id)
{
	struct lfb_class copy = *class;
	struct error there_already;

	if (lfb_class_for(&fe->model, id))
		return;
	if (id != class->id) {
		copy.id = id;
		copy.second_id = class->id;
	}
	if (lists(fe, copy.second_id))
		copy.second_id = 0;
	lfb_model_share(&fe->model, &copy, &there_already);
}

/* Where we lack the FE's version, the newest must do. */
static void add_listed(struct fe *fe, const struct supported *row)
{
	struct lfb_choice choice = {
		.id = class_id_current(row->id, row->name.text),
		.version = row->version.text,
	};
	const struct lfb_class *class = lfb_class_find(&ce.model, &choice) ?:
						lfb_class_by_id(&ce.model,
								choice.id);

	if (class)
		add(fe, class, row->id);
}

/* Every kfe-agent takes the old IDs, so they suit an FE that lists nothing. */
static uint32_t unlisted_id(const struct fe *fe, const struct lfb_class *class)
{
	return !fe->supported_count && class->second_id &&
			       !lfb_class_by_id(&ce.model, class->second_id) ?
		       class->second_id :
		       class->id;
}

/* The FE's own classes come first. So a class of RFC 7409 that the FE has not
 * loaded is left out if the FE would take its ID for one of ours.
 */
void classes_choose(struct fe *fe)
{
	const struct lfb_class *class;
	size_t i;

	lfb_model_free(&fe->model);
	for (i = 0; i < fe->supported_count; i++)
		add_listed(fe, &fe->supported[i]);
	for (class = ce.model.classes; class; class = class->next)
		add(fe, class, unlisted_id(fe, class));
}

void classes_free(struct fe *fe)
{
	lfb_model_free(&fe->model);
	free(fe->supported);
}
