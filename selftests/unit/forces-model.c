// SPDX-License-Identifier: GPL-2.0
/* The model's features on libraries/meter.xml, and loading it. */
#include "forces.h"

#include <errno.h>

#include "forces/model/event.h"
#include "forces/model/key.h"
#include "forces/model/property.h"

#define BASE 70001
#define METER 70002

#define FLOWS                                                                                     \
	"{\"1\":{\"label\":\"a\",\"prefix\":{\"address\":\"10.0.0.0\",\"length\":8},\"hits\":1}," \
	"\"7\":{\"label\":\"b, ]\",\"prefix\":{\"address\":\"10.0.0.0\",\"length\":9},\"hits\":2}}"

static struct lfb_place place_at(const char *text)
{
	struct forces_path path;
	struct lfb_place place;

	assert_false(parse_path(text, &path, &place));
	return place;
}

/* Takes @value. */
static void assert_made(struct lfb_value *value, const char *json)
{
	assert_json(value, json);
	lfb_value_free(value);
}

static void values_go_there_and_back(void **state)
{
	static const char *const cases[][3] = {
		{ "Meter/Gain", "0.1", "3dcccccd" },
		{ "Meter/Gain", "-2", "c0000000" },
		{ "Meter/Mean", "0.30000000000000004", "3fd3333333333334" },
		{ "Meter/Mean", "-0.0", "8000000000000000" },
		{ "Meter/Mean", "\"-inf\"", "fff0000000000000" },
		{ "Meter/Mean", "\"nan\"", "7ff8000000000000" },
		{ "Meter/Alarm", "\"off\"", "ffff" },
		{ "Meter/Pair", "{\"0\":1,\"1\":200}",
		  "00000000 0001 00000001 00c8" },
		{ "Meter/Pair", "{\"1\":9}", "00000001 0000000a 00090000" },
		{ "Meter/Either", "{\"text\":\"x\"}",
		  "00000002 00000009 78000000" },
		{ "Meter/Peer", "{\"address\":\"10.0.0.0\",\"length\":8}",
		  "0a000000 08" },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct lfb_value *value = value_of(cases[i][0], cases[i][1]);
		struct lfb_value *again = value_at(cases[i][0]);
		struct buf data = { 0 };
		struct forces_op op;

		assert_false(lfb_encode(value, &data, &op, &err));
		assert_hex(op.data, cases[i][2]);
		assert_false(decode(again, op.data_type, data));
		assert_made(again, cases[i][1]);
		lfb_value_free(value);
	}
}

static void values_are_checked(void **state)
{
	static const struct {
		const char *path, *json;
		int result;
		const char *cause;
	} * one, cases[] = {
		{ "Meter/Gain", "2.5", E_VALUE_OUT_OF_RANGE,
		  "2.5 is out of range: -2 to 2" },
		{ "Meter/Gain", "\"nan\"", E_VALUE_OUT_OF_RANGE, "nan is out" },
		{ "Meter/Gain", "1e39", -EINVAL, "that the float holds" },
		{ "Meter/Alarm", "10", E_VALUE_OUT_OF_RANGE,
		  "1 to 9, 100 to 200, -1 (off)" },
		{ "Meter/Secret", "\"0102030405\"", E_CONTENTS_TOO_LONG,
		  "the 4 allowed" },
		{ "Meter/Pair", "[1,2,3]", E_INVALID_ARRAY_CREATION,
		  "row 2 is beyond" },
		{ "Meter/Flows", "[{},{},{},{}]", E_INVALID_ARRAY_CREATION,
		  "the 3 allowed" },
		{ "Meter/Ports", "[4,5,4]", E_EXISTS, "agree in key 1" },
		{ "Meter/Flows", "[{\"label\":\"a\"},{},{\"label\":\"a\"}]",
		  E_EXISTS, "rows 0 and 2" },
		{ "Meter/Either", "{\"number\":1,\"text\":\"\"}",
		  E_INVALID_PARAMETERS, "one member" },
	};
	struct lfb_value *value;

	for (one = cases; one < cases + ARRAY_SIZE(cases); one++) {
		value = value_at(one->path);
		assert_int_equal(read_json(value, one->json), one->result);
		assert_contains(err.text, one->cause);
		lfb_value_free(value);
	}
	value = value_at("Meter/Pair");
	assert_false(decode(value, FULL, unhex("00000000 0001")));
	assert_int_equal(lfb_value_check(value, &err), E_INVALID_PARAMETERS);
	lfb_value_free(value);
}

static void a_union_holds_its_last_member(void **state)
{
	struct lfb_value *value = value_of("Meter/Either", "{\"number\":1}");
	struct lfb_value *patch = value_of("Meter/Either", "{\"text\":\"x\"}");

	lfb_value_merge(value, patch);
	assert_made(value, "{\"text\":\"x\"}");
	assert_int_equal(decode(patch, FULL, unhex("00000001")), E_INVALID_TLV);
	lfb_value_free(patch);
}

static void defaults(void **state)
{
	struct lfb_value *row = value_of("Meter/Flows[0]",
					 "{\"prefix\":{\"length\":3}}");

	/* Best is a capability: not Level's default, but its first value. */
	assert_made(
		lfb_value_default(place_at("Meter").type, 0),
		"{\"Flows\":{},\"Gain\":0.1,\"Pair\":{\"0\":5,\"1\":5},\"Either\":{},"
		"\"Peer\":{\"address\":\"0.0.0.0\",\"length\":0},\"Panel\":{\"shown\":0,\"turned\":0},"
		"\"Alarm\":\"off\",\"Ports\":{},\"Secret\":\"c0de\",\"Best\":1,"
		"\"Limits\":{\"shown\":0,\"turned\":0}}");
	lfb_value_fill(row);
	assert_made(
		row,
		"{\"label\":\"\",\"prefix\":{\"address\":\"0.0.0.0\",\"length\":3},\"level\":5,\"hits\":0}");
}

static void access_and_aliases(void **state)
{
	static const char *const cases[][2] = {
		{ "Meter/Flows[1]/label", "read-write" },
		{ "Meter/Flows[1]/hits", "read-reset" },
		{ "Meter/Panel/shown", "read-only" },
		{ "Meter/Panel/turned", "read-write" },
		{ "Meter/Limits/turned", "read-only" },
		{ "Meter/Alarm", "trigger-only" },
		{ "Meter/Secret", "write-only" },
	};
	const struct lfb_type *alias = place_at("Meter/Peer").type;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++)
		assert_string_equal(
			lfb_access_name(place_at(cases[i][0]).access),
			cases[i][1]);
	assert_int_equal(place_at("Meter/Peer/length").alias_at, 1);
	assert_int_equal(place_at("Meter/Flows[0]/prefix").alias_at, 0);
	assert_true(
		lfb_type_equal(alias, place_at("Meter/Flows[0]/prefix").type));
	assert_false(lfb_type_equal(alias, place_at("Meter/Panel").type));
}

static void rows_by_key(void **state)
{
	static const struct {
		const char *text;
		int result;
		uint32_t row;
	} * one, cases[] = {
		{ "Meter/Flows[label=a]", 0, 1 },
		{ "Meter/Flows[label=\"b, ]\"]/hits", 0, 7 },
		{ "Meter/Flows[prefix.address=10.0.0.0,prefix.length=9]", 0,
		  7 },
		{ "Meter/Flows[prefix={\"address\":\"10.0.0.0\",\"length\":8},label=a]",
		  0, 1 },
		{ "Meter/Flows[label=\"\"]", E_NOT_FOUND, 0 },
	};
	struct lfb_value *table = value_of("Meter/Flows", FLOWS);
	struct lfb_place place;
	struct forces_op op;
	uint32_t row;

	for (one = cases; one < cases + ARRAY_SIZE(cases); one++) {
		struct buf keys = { 0 };

		row = 0;
		assert_false(lfb_op_parse(&model, one->text, &op, &keys, &place,
					  &err));
		assert_string_equal(lfb_op_format(&model, &op).text, one->text);
		assert_int_equal(lfb_key_find(table, op.keys, &row, &err),
				 one->result);
		assert_int_equal(row, one->row);
		buf_free(&keys);
	}
	assert_made(lfb_key_of_row(lfb_key_by_id(table->type, 2),
				   table->children[1]),
		    "{\"prefix.address\":\"10.0.0.0\",\"prefix.length\":9}");
	op.keys[0] = (struct forces_key){ .id = 2 };
	assert_int_equal(lfb_key_find(table, op.keys, &row, &err),
			 E_INVALID_PARAMETERS);
	assert_int_equal(lfb_key_find(table->children[0], op.keys, &row, &err),
			 E_COMPONENT_NOT_A_TABLE);
	op.keys[0].id = 9;
	assert_int_equal(lfb_key_find(table, op.keys, &row, &err),
			 E_INVALID_PATH);
	lfb_value_free(table);
}

static void bad_selectors(void **state)
{
	static const char *const cases[][2] = {
		{ "Meter/Flows[hits=1]",
		  "keys are: label prefix.address,prefix.length" },
		{ "Meter/Pair[*=1]", "has no key" },
		{ "Meter/Ports[*=x]", "*: \"x\" is not a whole number" },
		{ "Meter/Flows[label=a,label=b]", "given twice" },
		{ "Meter/Flows[label=a,b]", "\"b\" needs =VALUE" },
		{ "Meter/Flows[label=\"a]", "bad JSON" },
		{ "Meter/Flows[label=a", "not closed" },
		{ "Meter/Flows[label=123456789]", "the 8 allowed" },
		{ "Meter/Flows[label=a,prefix={}]", "all of its fields" },
		{ "Meter/Flows[5-4]", "range: \"4\"" },
		{ "Meter/Flows[1-]/hits", "nothing may follow" },
		{ "Meter/Pair[2]", "no ID 2" },
	};
	struct lfb_place place;
	struct forces_op op;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct buf keys = { 0 };

		assert_true(lfb_op_parse(&model, cases[i][0], &op, &keys,
					 &place, &err));
		assert_contains(err.text, cases[i][1]);
		buf_free(&keys);
	}
}

static void large_tables_go_in_parts(void **state)
{
	struct lfb_value *table = value_at("Meter/Ports"),
			 *again = value_at("Meter/Ports");
	size_t at = 0, parts = 0;
	struct buf data = { 0 };
	struct forces_op op;
	uint32_t i;

	for (i = 0; i < 100000; i++)
		lfb_value_add_number(table, 2 * i, ~i);
	assert_false(lfb_value_check(table, &err));
	for (; at < table->count; parts++) {
		assert_false(lfb_encode_rows(table, &at, table->count, &data,
					     &op, &err));
		assert_false(lfb_decode(again, &op, LFB_UNKNOWN_REFUSE, &err));
	}
	assert_int_equal(parts, howmany(100000, FORCES_MAX_DATA / 12));
	assert_true(lfb_value_equal(table, again));
	buf_free(&data);
	lfb_value_free(table);
	lfb_value_free(again);
}

static char noted[256];

static const struct lfb_value *in_root(const struct lfb_occurrence *found,
				       const struct forces_path *path,
				       void *root)
{
	return lfb_value_at(root, path->ids, path->count);
}

static void note(const struct lfb_occurrence *found, void *root)
{
	struct lfb_value *report = lfb_event_report(found, in_root, root);
	struct json_object *json = lfb_value_to_json(report);

	assert_int_equal(found->event->subscripts, 1);
	str_append(noted, sizeof(noted), "%s[%u]%s ", found->event->name,
		   found->subscripts[0], json_format(json, false));
	json_object_put(json);
	lfb_value_free(report);
}

static void events(void **state)
{
	const struct lfb_class *class = lfb_class_by_id(&model, METER);
	struct lfb_value *before = value_of(
		"Meter",
		"{\"Pair\":[1,1],\"Flows\":{\"1\":{\"hits\":1},\"2\":{\"hits\":2},\"3\":{}}}");
	struct lfb_value *after = value_of(
		"Meter",
		"{\"Pair\":[2,-1],\"Flows\":{\"1\":{\"hits\":1},\"2\":{\"hits\":5},\"4\":{\"hits\":9}}}");
	size_t i;

	for (i = 0; i < class->event_count; i++) {
		lfb_event_scan(&class->events[i], before, after, note, after);
		lfb_event_scan(&class->events[i], after, after, note, after);
	}
	/* The inherited event reports the augmented row. */
	assert_string_equal(
		noted, "FlowAdded[4]{\"Flows\":{\"hits\":9}} FlowGone[3]{} "
		       "Busy[2]{\"hits\":5,\"hits#2\":1} SecondOff[1]{} ");
	assert_int_equal(class->events[3].threshold->number, -1);
	lfb_value_free(before);
	lfb_value_free(after);
}

static void property_values(void **state)
{
	static const char *const cases[][3] = {
		{ "Meter/Gain", "1", "{\"accessibility\":\"Read-Write\"}" },
		{ "Meter/Mean", NULL, "{\"accessibility\":\"None\"}" },
		{ "Meter/Ports", "{\"0\":1,\"1\":2,\"5\":3}",
		  "{\"accessibility\":\"Read-Write\",\"entryCount\":3,\"highestUsedSubscript\":5,\"firstUnusedSubscript\":2}" },
		{ "Meter/Flows[1]/label", "\"abc\"",
		  "{\"accessibility\":\"Read-Write\",\"stringLength\":3,\"maxStringLength\":8}" },
		{ "Meter/Secret", "\"aa\"",
		  "{\"accessibility\":\"Write-Only\",\"octetstringLength\":0,\"maxOctetstringLength\":4}" },
		{ "Meter/Peer", NULL,
		  "{\"accessibility\":\"Read-Write\",\"targetLFBClass\":0,\"targetLFBInstance\":0,\"targetComponentPath\":\"\"}" },
		{ "Meter/Busy", NULL,
		  "{\"accessibility\":\"Read-Write\",\"registration\":0}" },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct lfb_value *data =
			cases[i][1] ? value_of(cases[i][0], cases[i][1]) : NULL;
		struct lfb_place place = place_at(cases[i][0]);

		assert_made(lfb_properties_of(&place, data), cases[i][2]);
		lfb_value_free(data);
	}
}

static void property_paths(void **state)
{
	static const struct {
		struct forces_path path;
		uint32_t element_ids;
		const char *name;
	} * one, cases[] = {
		{ { METER, 1, 1, { 9 } }, 1, "arrayElementProperties" },
		{ { METER, 1, 2, { 9, 2 } }, 2, "baseElementProperties" },
		{ { METER, 1, 2, { 10, 3 } }, 1, "maxOctetstringLength" },
		{ { METER, 1, 2, { 50, 3 } }, 2, "eventElementProperties" },
		{ { METER, 1, 3, { 50, 3, 3 } }, 2, "threshold" },
		{ { METER, 1, 3, { 50, 3, 7 } }, 3, "eventElementProperties" },
		{ { METER, 1, 4, { 50, 3, 3, 2 } }, 3, "registration" },
		{ { METER, 1, 2, { 0, 7 } }, 1, "BytesReceivedFromCE" },
		{ { METER, 1, 2, { 2, 2 } }, 0, "has no property 2" },
		{ { METER, 1, 1, { 99 } }, 0, "no ID 99" },
		{ { METER, 1, 4, { 50, 3, 7, 7 } }, 0, "too many subscripts" },
	};
	struct forces_op op = { .oper = FORCES_OP_GET_PROP };
	struct lfb_property found;

	for (one = cases; one < cases + ARRAY_SIZE(cases); one++) {
		op.path = one->path;
		assert_int_equal(lfb_resolve_property(&model, &op, &found,
						      &err),
				 one->element_ids ? 0 : E_INVALID_PATH);
		if (!one->element_ids) {
			assert_contains(err.text, one->name);
			continue;
		}
		assert_int_equal(found.path.count, one->element_ids);
		assert_string_equal(found.field ? found.field->name :
						  found.all->name,
				    one->name);
	}
}

static int add(struct lfb_model *to, uint32_t id, const char *name,
	       const char *version)
{
	const struct lfb_choice choice = { id, name, version };

	return lfb_model_add(to, LIBRARIES, &choice, 1, &err);
}

/* The leak checker and the address checker do half of this test. */
static void classes_come_and_go(void **state)
{
	const struct lfb_choice pair[] = { { .name = "c" }, { .id = 70013 } };
	struct lfb_model live = { 0 }, view = { 0 };
	const struct lfb_class *meter;

	assert_false(add(&live, METER, NULL, "2.0"));
	meter = live.classes;
	assert_null(meter->next);
	assert_string_equal(meter->parent->version, "1.9");
	assert_false(add(&live, 0, "base", NULL));
	assert_string_equal(lfb_class_by_id(&live, BASE)->version, "1.10");
	assert_int_equal(add(&live, BASE, NULL, "1.9"), -EEXIST);
	assert_true(lfb_model_remove(&live, BASE));
	assert_false(lfb_model_remove(&live, BASE));
	assert_false(add(&live, BASE, "Base", "1.9"));
	assert_ptr_equal(lfb_class_by_id(&live, METER), meter);

	assert_false(lfb_model_add(&live, LIBRARIES, pair, 2, &err));
	assert_true(lfb_model_remove(&live, 70012));
	assert_false(
		lfb_model_share(&view, lfb_class_by_name(&live, "D"), &err));
	lfb_model_free(&live);
	assert_string_equal(view.classes->root->fields[0].name, "foo1");
	lfb_model_free(&view);
}

static void failed_loads_change_nothing(void **state)
{
	static const struct lfb_choice missing[] = {
		{ METER, NULL, "1.0" },
		{ METER, "Base", NULL },
		{ 9, NULL, NULL },
		{ 0, NULL, NULL },
		{ 0, "meter.xml", NULL },
		{ 0, "../shapes", NULL },
		{ 0, "../shapes.xml", NULL },
		{ 0, TOP "/xml/sm.xml", NULL },
		{ BASE, NULL, "../1.9" },
	};
	struct lfb_choice two[2] = { { .id = BASE } };
	struct lfb_model live = { 0 };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(missing); i++) {
		two[1] = missing[i];
		assert_int_equal(lfb_model_add(&live, LIBRARIES, two, 2, &err),
				 -ENOENT);
		assert_contains(err.text, " is not in " LIBRARIES);
		assert_null(live.classes);
	}
	/* The clash is in the second file, after the first has been read. */
	assert_false(add(&live, METER, NULL, NULL));
	assert_int_equal(lfb_model_load_dir(&live, LIBRARIES, &err), -EEXIST);
	assert_int_equal(live.classes->id, METER);
	assert_null(live.classes->next);
	lfb_model_free(&live);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(values_go_there_and_back),
		cmocka_unit_test(values_are_checked),
		cmocka_unit_test(a_union_holds_its_last_member),
		cmocka_unit_test(defaults),
		cmocka_unit_test(access_and_aliases),
		cmocka_unit_test(rows_by_key),
		cmocka_unit_test(bad_selectors),
		cmocka_unit_test(large_tables_go_in_parts),
		cmocka_unit_test(events),
		cmocka_unit_test(property_values),
		cmocka_unit_test(property_paths),
		cmocka_unit_test(classes_come_and_go),
		cmocka_unit_test(failed_loads_change_nothing),
	};

	return unit_run(tests, argv, load_libraries, unload);
}
