// SPDX-License-Identifier: GPL-2.0
/* A path on the first line, and a value on the second. What is accepted must
 * come back the same from the wire.
 */
#include "fuzz.h"

#include "forces/model/codec.h"
#include "forces/model/path.h"
#include "forces/model/value-json.h"

static struct lfb_model model;
static struct error err;

void fuzz_start(void)
{
	assert(!lfb_model_load_dir(&model, TOP "/build/fuzz/classes", &err));
}

static void over_the_wire(const struct lfb_value *value, struct forces_op *op)
{
	struct lfb_value *again = lfb_value_new(value->type, 0);
	struct buf data = { 0 };

	if (!lfb_encode(value, &data, op, &err)) {
		assert(!lfb_decode(again, op, LFB_UNKNOWN_REFUSE, &err));
		assert(lfb_value_equal(value, again));
		json_object_put(lfb_value_to_json(again));
	}
	lfb_value_free(again);
	buf_free(&data);
}

static void take_value(const struct lfb_type *type, const char *text,
		       struct forces_op *op)
{
	struct lfb_value *value = lfb_value_new(type, 0);
	struct json_object *json = NULL;

	if (!json_from_word(text, &json, &err) &&
	    !lfb_value_from_json(value, json, &err) &&
	    !lfb_value_check(value, &err))
		over_the_wire(value, op);
	json_object_put(json);
	lfb_value_free(value);
}

void fuzz_one(struct span input)
{
	char *path = fuzz_take_text(&input, '\n'),
	     *text = fuzz_take_text(&input, '\n');
	struct buf keys = { 0 };
	struct lfb_place place;
	struct forces_op op;

	if (!lfb_op_parse(&model, path, &op, &keys, &place, &err)) {
		lfb_op_format(&model, &op);
		take_value(place.type, text, &op);
	}
	buf_free(&keys);
	free(path);
	free(text);
}
