// SPDX-License-Identifier: GPL-2.0
/* The ForCES codecs, with bytes worked out from RFC 5810 7.1.8 and appendix C. */
#include "forces.h"

static const struct sample {
	const char *path;
	const char *json;
	uint16_t form;
	const char *hex;
} samples[] = {
	{ "Shapes/Big", "18446744073709551615", FULL, "ffffffffffffffff" },
	{ "Shapes/Low", "-9223372036854775808", FULL, "8000000000000000" },
	{ "Shapes/One/b", "\"\"", FULL, "" },
	{ "Shapes/One", "{\"a\":1,\"c\":-2,\"b\":\"x\"}", FULL,
	  "0001 0000 01120005 78000000 fffe" },
	{ "Shapes/One", "{\"a\":1,\"c\":-2}", SPARSE,
	  "00000001 0000000a 00010000 00000002 0000000a fffe0000" },
	{ "Shapes/Table", "{}", FULL, "" },
	{ "Shapes/Table",
	  "{\"7\":{\"a\":1,\"c\":2,\"b\":\"\"},\"9\":{\"a\":3,\"c\":4,\"b\":\"yz\"}}",
	  FULL,
	  "00000007 0001 0000 01120004 0002 00000009 0003 01120006 797a0000 0004" },
	{ "Shapes/Table", "{\"10\":{\"b\":\"abcd\"}}", SPARSE,
	  "0000000a 00000014 00000003 0000000c 61626364" },
	{ "Shapes/Nest",
	  "{\"flag\":true,\"list\":{\"0\":5,\"1\":6},\"mac\":\"0200000000ff\"}",
	  FULL, "01000000 0112000e 00000000 05 00000001 06 0000 0200000000ff" },
	{ "Ext-BFD/Sessions[1]", "{\"Peer\":\"2001:db8::1\",\"State\":\"up\"}",
	  SPARSE,
	  "00000001 00000018 20010db8000000000000000000000001 00000009 00000009 03000000" },
};

static void values_encode(void **state)
{
	const struct sample *one;

	for (one = samples; one < samples + ARRAY_SIZE(samples); one++) {
		struct lfb_value *value = value_at(one->path);
		struct buf data = { 0 };
		struct forces_op op;

		assert_int_equal(read_json(value, one->json), 0);
		assert_int_equal(lfb_encode(value, &data, &op, &err), 0);
		assert_int_equal(op.data_type, one->form);
		assert_hex(op.data, one->hex);
		buf_free(&data);
		lfb_value_free(value);
	}
}

static void values_decode(void **state)
{
	const struct sample *one;

	for (one = samples; one < samples + ARRAY_SIZE(samples); one++) {
		struct lfb_value *value = value_at(one->path);

		assert_int_equal(decode(value, one->form, unhex(one->hex)), 0);
		assert_json(value, one->json);
		lfb_value_free(value);
	}
}

/* Whatever decodes must encode to something that decodes the same. */
static void mutated_values(void **state)
{
	size_t round, decoded = 0;

	srandom(5810);
	for (round = 0; round < 30000; round++) {
		const struct sample *one =
			&samples[round % ARRAY_SIZE(samples)];
		struct lfb_value *value = value_at(one->path), *again;
		struct buf bytes = unhex(one->hex), data = { 0 };
		struct forces_op op;

		if (bytes.len)
			bytes.data[random() % bytes.len] = random() % 32;
		if (bytes.len && random() % 4 == 0)
			bytes.len = random() % bytes.len;
		again = value_at(one->path);
		if (!decode(value, one->form, bytes)) {
			assert_int_equal(lfb_encode(value, &data, &op, &err),
					 0);
			assert_int_equal(decode(again, op.data_type, data), 0);
			assert_true(lfb_value_equal(value, again));
			decoded++;
		}
		lfb_value_free(value);
		lfb_value_free(again);
	}
	assert_in_range(decoded, 1000, round - 1000);
}

static void bad_json_values(void **state)
{
	static const char *const cases[][3] = {
		{ "Shapes/One/a", "65536",
		  "65536 is out of range: 0 to 65535" },
		{ "Shapes/One/a", "-1", "\"-1\" is not a whole number" },
		{ "Shapes/One/a", "1.5", "\"1.5\" is not a whole number" },
		{ "Shapes/One/c", "-32769", "-32768 to 32767" },
		{ "Shapes/One/b", "5", "5 is not a string" },
		{ "Shapes/One/b", "\"a\\u0000\"", "NUL" },
		{ "Shapes/One", "[]", "object of fields" },
		{ "Shapes/One", "{\"a\":1,\"A\":2}", "a: given twice" },
		{ "Shapes/Table", "[{},{\"d\":1}]",
		  "row 1: \"d\" is not one of" },
		{ "Shapes/Table", "{\"x\":{}}", "row: \"x\"" },
		{ "Shapes/Nest/flag", "\"yes\"", "true or false" },
		{ "Shapes/Nest/mac", "\"02f\"", "pairs" },
		{ "Shapes/Nest/mac", "\"02\"", "fewer than the 6" },
		{ "SM/Debug[0]/deblvl", "\"loud\"", "one of: DEB_OFF" },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct lfb_value *value = value_at(cases[i][0]);

		assert_true(read_json(value, cases[i][1]));
		assert_contains(err.text, cases[i][2]);
		lfb_value_free(value);
	}
}

static void sparse_merges_and_full_replaces(void **state)
{
	struct lfb_value *value = value_at("Shapes/Nest/list");
	struct lfb_value *sparse = lfb_value_copy(value);
	struct lfb_value *full = lfb_value_copy(value);

	assert_int_equal(read_json(value, "[1,2]"), 0);
	assert_false(decode(sparse, SPARSE, unhex("00000001 00000009 07")));
	lfb_value_merge(value, sparse);
	assert_json(value, "{\"0\":1,\"1\":7}");
	assert_false(decode(full, FULL, unhex("00000005 09")));
	lfb_value_merge(value, full);
	assert_json(value, "{\"5\":9}");
	lfb_value_free(value);
	lfb_value_free(sparse);
	lfb_value_free(full);
}

static void paths(void **state)
{
	static const char *const cases[][2] = {
		{ "fepo", "FEPO" },
		{ "2.3/7", "FEPO.3/FEHI" },
		{ "SM.1/debug[0x10]/3", "SM/Debug[16]/deblvl" },
		{ "Ext-BFD/Sessions/4/State", "Ext-BFD/Sessions[4]/State" },
		{ "65537/100/1[4]", "Ext-BFD/StateChanged[4]" },
	};
	static const char *const bad[][2] = {
		{ "", "class \"\"" },
		{ "FEPO.x", "instance: \"x\"" },
		{ "FEPO/", "\"\" is not one of" },
		{ "FEPO/FEHI[1]", "no rows" },
		{ "SM/Debug[1", "not closed" },
		{ "SM/Debug[1]x", "needs a /" },
		{ "SM/Debug/deblvl", "row: \"deblvl\"" },
		{ "SM/Debug[4294967296]", "row" },
		{ "Ext-BFD/StateChanged[1][2]", "no rows" },
	};
	struct forces_path path;
	struct lfb_place place;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_false(parse_path(cases[i][0], &path, &place));
		assert_string_equal(lfb_path_format(&model, &path).text,
				    cases[i][1]);
	}
	for (i = 0; i < ARRAY_SIZE(bad); i++) {
		assert_true(parse_path(bad[i][0], &path, &place));
		assert_contains(err.text, bad[i][1]);
	}
}

/* Two LFBs; the first has two operations, and paths 3.1, 3.2.5 and 7. */
static const char nested_body[] =
	"10000058 00000002 00000001"
	" 0001003c 01100038 00000001 00000003"
	"   01100014 00000001 00000001 01120005 aa000000"
	"   01100018 00000002 00000002 00000005 01120008 00000002"
	" 00050010 0110000c 00000001 00000007"
	"10000018 00000013 00000001 0005000c 01100008 00000000";

static bool rewrites_the_same(struct span bytes)
{
	struct forces_header header = { 0 };
	struct forces_body body, again;
	struct forces_writer writer;
	struct span written;
	bool same;
	size_t i;

	if (forces_body_parse(&body, bytes, &err))
		return false;
	forces_write_begin(&writer, &header);
	for (i = 0; i < body.count; i++)
		forces_write_op(&writer, &body.ops[i]);
	forces_write_end(&writer);

	written = buf_span(&writer.buf);
	assert_int_equal(forces_header_parse(&header, &written, &err), 0);
	assert_int_equal(forces_body_parse(&again, written, &err), 0);
	assert_int_equal(again.count, body.count);
	for (i = 0; i < body.count; i++)
		assert_true(forces_path_equal(&body.ops[i].path,
					      &again.ops[i].path));
	same = written.len == bytes.len &&
	       !memcmp(written.data, bytes.data, bytes.len);
	forces_body_free(&body);
	forces_body_free(&again);
	buf_free(&writer.buf);
	return same;
}

static void nesting_is_kept(void **state)
{
	struct buf bytes = unhex(nested_body);
	struct forces_body body;

	assert_int_equal(forces_body_parse(&body, buf_span(&bytes), &err), 0);
	assert_int_equal(body.count, 4);
	assert_int_equal(body.ops[1].path.count, 3);
	assert_memory_equal(body.ops[1].path.ids, ((uint32_t[]){ 3, 2, 5 }),
			    12);
	assert_hex(body.ops[0].data, "aa");
	assert_int_equal(body.ops[2].oper, FORCES_OP_DEL);
	assert_true(rewrites_the_same(buf_span(&bytes)));
	forces_body_free(&body);
	buf_free(&bytes);
}

static void mutated_bodies(void **state)
{
	struct buf bytes = unhex(nested_body);
	size_t at, same = 0;
	int byte;

	for (at = 0; at < bytes.len; at++) {
		uint8_t original = bytes.data[at];

		for (byte = 0; byte < 256; byte++) {
			bytes.data[at] = byte;
			same += rewrites_the_same(buf_span(&bytes));
		}
		bytes.data[at] = original;
	}
	assert_in_range(same, bytes.len, 128 * bytes.len);
	buf_free(&bytes);
}

static int load(void **state)
{
	if (lfb_model_load_dir(&model, TOP "/xml", &err))
		return -1;
	return lfb_model_load_file(&model, TOP "/selftests/unit/shapes.xml",
				   NULL, &err);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(values_encode),
		cmocka_unit_test(values_decode),
		cmocka_unit_test(mutated_values),
		cmocka_unit_test(bad_json_values),
		cmocka_unit_test(sparse_merges_and_full_replaces),
		cmocka_unit_test(paths),
		cmocka_unit_test(nesting_is_kept),
		cmocka_unit_test(mutated_bodies),
	};

	return unit_run(tests, argv, load, unload);
}
