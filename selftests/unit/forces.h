/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the tests of the ForCES library. */
#ifndef KFE_UNIT_FORCES_H
#define KFE_UNIT_FORCES_H

#include "unit.h"

#include "forces/model/codec.h"
#include "forces/model/path.h"
#include "forces/model/value-json.h"

#define FULL FORCES_TLV_FULLDATA
#define SPARSE FORCES_TLV_SPARSEDATA
#define LIBRARIES TOP "/selftests/unit/libraries"

static struct lfb_model model;
static struct error err;

static inline int parse_path(const char *text, struct forces_path *path,
			     struct lfb_place *place)
{
	struct buf keys = { 0 };
	struct forces_op op;
	int status = lfb_op_parse(&model, text, &op, &keys, place, &err);

	buf_free(&keys);
	*path = op.path;
	return status;
}

static inline struct lfb_value *value_at(const char *text)
{
	struct forces_path path;
	struct lfb_place place;

	assert_int_equal(parse_path(text, &path, &place), 0);
	return lfb_value_new(place.type, 0);
}

static inline int read_json(struct lfb_value *value, const char *text)
{
	struct json_object *json = NULL;
	int status = json_parse(text, &json, &err) ?:
			     lfb_value_from_json(value, json, &err);

	json_object_put(json);
	return status ?: lfb_value_check(value, &err);
}

static inline int decode(struct lfb_value *value, uint16_t form,
			 struct buf bytes)
{
	struct forces_op op = { .data_type = form, .data = buf_span(&bytes) };
	int result = lfb_decode(value, &op, LFB_UNKNOWN_REFUSE, &err);

	buf_free(&bytes);
	return result;
}

static inline void assert_json(const struct lfb_value *value, const char *want)
{
	struct json_object *json = lfb_value_to_json(value);

	assert_string_equal(json_format(json, false), want);
	json_object_put(json);
}

static inline struct lfb_value *value_of(const char *path, const char *json)
{
	struct lfb_value *value = value_at(path);

	if (read_json(value, json))
		assert_string_equal(err.text, "");
	return value;
}

static inline int load_libraries(void **state)
{
	return lfb_model_load_dir(&model, LIBRARIES, &err);
}

static inline int unload(void **state)
{
	lfb_model_free(&model);
	return 0;
}

#endif /* KFE_UNIT_FORCES_H */
