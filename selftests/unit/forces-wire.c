// SPDX-License-Identifier: GPL-2.0
/* Messages: the examples of RFC 5810 appendices C and D, the TLVs of RFC 7391,
 * other implementations' captures, and malformed bytes.
 */
#include "forces.h"

#include <glob.h>
#include <stdio.h>

#include "forces/model/key.h"
#include "forces/wire/capture.h"
#include "forces/wire/message.h"

/* In the text of tlvs(). A PATH begins with its flags and its count of IDs. */
#define PATH(text) " (0110 " text ")"
#define KEY(data) " (0111 1 (0112 " data "))"
#define DATA(text) " (0112 " text ")"
#define RANGE(text) " (0117 " text ")"
#define OK " (0114 0)"
#define SET(paths) " (0001" paths ")"
#define SET_DONE(paths) " (0003" paths ")"
#define DEL(paths) " (0005" paths ")"
#define DEL_DONE(paths) " (0006" paths ")"
#define GET(paths) " (0007" paths ")"
#define GOT(paths) " (0009" paths ")"
#define LFB_D(opers) "(1000 70013 1" opers ")"

/* Independent of the library: "(TYPE ...)" is a TLV, a number takes 32 bits,
 * and "#" begins bare hexadecimal bytes.
 */
static const char *put_tlvs(struct buf *buf, const char *text)
{
	char *end, hex[64];
	size_t start;
	int len;

	while (*(text += strspn(text, " ")) && *text != ')') {
		start = buf->len;
		if (*text == '(') {
			buf_put_be(buf, strtoul(text + 1, &end, 16) << 16, 4);
			text = put_tlvs(buf, end) + 1;
			buf_set_be(buf, start + 2, buf->len - start, 2);
			buf_put(buf, "\0\0\0", -buf->len % 4);
		} else if (sscanf(text, "#%63[0-9a-f]%n", hex, &len) == 1) {
			assert_true(parse_hex(hex, buf));
			text += len;
		} else {
			buf_put_be(buf, strtoul(text, &end, 0), 4);
			assert_ptr_not_equal(end, text);
			text = end;
		}
	}
	return text;
}

static struct buf message_of(uint8_t type, const char *body)
{
	struct buf buf =
		unhex("10000000 40000001 00000002 0000000000000009 f8400000");

	put_tlvs(&buf, body);
	buf.data[1] = type;
	buf_set_be(&buf, 2, buf.len / 4, 2);
	/* A read past the end must be caught. */
	buf.data = must(realloc(buf.data, buf.len));
	buf.capacity = buf.len;
	return buf;
}

static void assert_builds(const struct forces_message *message,
			  struct span want)
{
	struct buf got = { 0 };

	assert_int_equal(forces_message_build(message, &got, &err), 0);
	assert_int_equal(got.len, want.len);
	assert_memory_equal(got.data, want.data, want.len);
	buf_free(&got);
}

static void assert_body(const struct forces_message *message, const char *body)
{
	struct buf want = message_of(message->header.type, body);

	assert_builds(message, buf_span(&want));
	buf_free(&want);
}

/* The message and its bytes last until the next call. */
static struct forces_message *parsed(uint8_t type, const char *body)
{
	static struct forces_message message;
	static struct buf bytes;

	forces_message_free(&message);
	buf_free(&bytes);
	bytes = message_of(type, body);
	if (forces_message_parse(&message, buf_span(&bytes), &err))
		assert_string_equal(err.text, "");
	return &message;
}

#define ILV16(id, value) "0000000" id " 0000000a 000" value "0000 "
#define ILV_B "00000002 0000000b 78797a00 "

static void appendix_c(void **state)
{
	static const char abc[] = "{\"a\":4,\"b\":5,\"c\":6}",
			  ac[] = "{\"a\":4,\"c\":6}";
	static const char text[] = "{\"a\":4,\"b\":\"xyz\",\"c\":6}";
	static const struct {
		const char *path, *json;
		uint16_t form;
		const char *hex;
	} * one, cases[] = {
		{ "C/S", abc, SPARSE,
		  ILV16("1", "4") ILV16("2", "5") ILV16("3", "6") },
		{ "C/S", ac, SPARSE, ILV16("1", "4") ILV16("3", "6") },
		{ "C/S", abc, FULL, "0004 0005 0006" },
		{ "C/T", abc, SPARSE,
		  ILV16("1", "4") ILV16("2", "5") ILV16("3", "6") },
		{ "C/T", ac, SPARSE, ILV16("1", "4") ILV16("3", "6") },
		{ "C/T", abc, FULL, "0004 0005 0006" },
		{ "C/U", text, SPARSE, ILV16("1", "4") ILV_B ILV16("3", "6") },
		{ "C/U", ac, SPARSE, ILV16("1", "4") ILV16("3", "6") },
		{ "C/U", text, FULL, "0004 0000 01120007 78797a00 0006" },
		{ "C/V",
		  "{\"x\":1,\"y\":2,\"z\":{\"10\":{\"a\":4,\"b\":\"xyz\"},\"15\":{\"a\":4,\"c\":6}}}",
		  SPARSE,
		  "00000001 0000000c 00000001 00000002 0000000c 00000002 00000003 00000048"
		  "0000000a 00000020" ILV16("1", "4") ILV_B
		  "0000000f 00000020" ILV16("1", "4") ILV16("3", "6") },
	};

	for (one = cases; one < cases + ARRAY_SIZE(cases); one++) {
		struct lfb_value *value = value_at(one->path);
		struct buf data = { 0 };
		struct forces_op op;
		size_t at = 0;

		assert_int_equal(decode(value, one->form, unhex(one->hex)), 0);
		assert_json(value, one->json);
		if (one->form == FULL)
			assert_true(lfb_encode_full(value, &data));
		else
			assert_false(lfb_encode_rows(value, &at, value->count,
						     &data, &op, &err));
		assert_hex(buf_span(&data), one->hex);
		buf_free(&data);
		lfb_value_free(value);
	}
}

/* Turn @op into its response, as an FE that stores @root would. */
static void execute(struct lfb_value *root, struct forces_op *op,
		    struct buf *data)
{
	struct lfb_value *parent = NULL, *at = root, *patch;
	uint32_t i, row = 0;

	for (i = 0; i < op->path.count; i++) {
		if (op->key_count && op->keys[0].at == i) {
			assert_false(lfb_key_find(at, op->keys, &row, &err));
			forces_op_set_row(op, row);
		}
		parent = at;
		at = lfb_value_add(parent, op->path.ids[i]);
	}
	if (op->oper == FORCES_OP_GET) {
		assert_false(lfb_encode(at, data, op, &err));
	} else if (op->oper == FORCES_OP_DEL) {
		lfb_value_free(lfb_value_detach(parent, at->id));
	} else {
		patch = lfb_value_new(at->type, 0);
		assert_false(lfb_decode(patch, op, LFB_UNKNOWN_REFUSE, &err));
		lfb_value_merge(at, patch);
		lfb_value_fill(root);
		lfb_value_free(patch);
	}
	if (op->oper != FORCES_OP_GET)
		forces_op_set_result(op, data, E_SUCCESS, NULL);
	op->oper = forces_oper_response(op->oper);
}

#define ROWS(a, b, c, d, e, f)                                             \
	PATH("1 4" PATH("1 0" a) PATH("1 1" b) PATH("1 2" c) PATH("1 3" d) \
		     PATH("1 4" e) PATH("1 5" f))
#define J123(row, fields) " (0110 1 " row fields ")"
#define ODD_ROWS(f)                                                      \
	" (0110 1 6" J123("1", f) J123("3", f) J123("5", f) J123("7", f) \
		J123("9", f) ")"
#define J_VALUES \
	PATH("1 1" DATA("100")) PATH("1 2" DATA("200")) PATH("1 3" DATA("300"))
#define J_RESULTS PATH("1 1" OK) PATH("1 2" OK) PATH("1 3" OK)
#define NESTED(a, b, c)             \
	PATH("2 8 10" PATH("1 1" a) \
		     PATH("2 2 20" PATH("1 1" b) PATH("3 2 30 1" c)))
#define FLAT(a, b, c) \
	PATH("3 8 10 1" a) PATH("5 8 10 2 20 1" b) PATH("7 8 10 2 20 2 30 1" c)

/* In order, each on what the last left. Where the appendix's counts and IDs
 * disagree with its own LFB (8, 10, 13, 16 and 17), these follow the LFB.
 */
/* clang-format off */
static const char *const use_cases[][2] = {
	/* 1 to 3 */
	{ GET(PATH("1 1")), GOT(PATH("1 1" DATA("7"))) },
	{ SET(PATH("1 2" DATA("10"))), SET_DONE(PATH("1 2" OK)) },
	{ GET(PATH("1 4")), GOT(PATH("1 4" DATA("14 100 1  15 100 200"))) },
	/* 4 to 8 */
	{ SET(ROWS(DATA("0 1"), DATA("1 1"), DATA("2 1"), DATA("3 1"),
		   DATA("4 1"), DATA("5 1"))),
	  SET_DONE(ROWS(OK, OK, OK, OK, OK, OK)) },
	{ SET(PATH("1 4" PATH("1 0" DATA("0 2")) PATH("1 2" DATA("2 2")))),
	  SET_DONE(PATH("1 4" PATH("1 0" OK) PATH("1 2" OK))) },
	{ GET(PATH("2 4 0")), GOT(PATH("2 4 0" DATA("0 2"))) },
	{ GET(ROWS("", "", "", "", "", "")),
	  GOT(ROWS(DATA("0 2"), DATA("1 1"), DATA("2 2"), DATA("3 1"),
		   DATA("4 1"), DATA("5 1"))) },
	{ SET(PATH("2 4 5" DATA("5 3"))), SET_DONE(PATH("2 4 5" OK)) },
	/* 9 to 12 */
	{ GET(PATH("1 3")), GOT(PATH("1 3" DATA("2 1 9  16 1 10"))) },
	{ GET(PATH("0x10001 6" KEY("100"))),
	  GOT(PATH("2 6 10" DATA("100 2 3 4"))) },
	{ DEL(PATH("0x10001 4" KEY("100 200"))), DEL_DONE(PATH("2 4 15" OK)) },
	{ GET(PATH("1 5")),
	  GOT(PATH("1 5" DATA("0 8" DATA("#6162") "1 9" DATA("#63646566")))) },
	/* 13 and 14 */
	{ SET(PATH("2 4 20" DATA("6 6")))
	  SET(PATH("0x10001 3" KEY("10") PATH("1 2" DATA("20")))),
	  SET_DONE(PATH("2 4 20" OK)) SET_DONE(PATH("2 3 16" PATH("1 2" OK))) },
	{ SET(ODD_ROWS(J_VALUES)), SET_DONE(ODD_ROWS(J_RESULTS)) },
	/* 15 to 17 */
	{ GET(PATH("5 7 10 2 4 1")), GOT(PATH("5 7 10 2 4 1" DATA("3"))) },
	{ GET(PATH("0x10003 7 10 2" KEY("10") PATH("1 2"))),
	  GOT(PATH("4 7 10 2 11" PATH("1 2" DATA("12")))) },
	{ SET(NESTED(DATA("1"), DATA("2"), DATA("3"))),
	  SET_DONE(NESTED(OK, OK, OK)) },
	{ SET(FLAT(DATA("111"), DATA("222"), DATA("333"))),
	  SET_DONE(FLAT(OK, OK, OK)) },
	/* 18, which shows what the others did */
	{ GET(PATH("0")),
	  GOT(PATH("0" DATA("7 10"
		DATA("2 1 9  16 1 20")
		DATA("0 0 2  1 1 1  2 2 2  3 3 1  4 4 1  5 5 3  14 100 1  20 6 6")
		DATA("0 8" DATA("#6162") "1 9" DATA("#63646566"))
		DATA("1 100 200 300 44  3 100 200 300 0  5 100 200 300 0 "
		     "7 100 200 300 0  9 100 200 300 0  10 100 2 3 4")
		DATA("10 0" DATA("4 3 4  11 10 12"))
		DATA("10 111" DATA("20 222" DATA("30 333 0")))))) },
};
/* clang-format on */

static struct buf use_case(size_t index)
{
	bool query = !strncmp(use_cases[index][0], GET(""),
			      strlen(GET("")) - 1);
	char body[2048];

	snprintf(body, sizeof(body), LFB_D("%s"), use_cases[index][0]);
	return message_of(query ? FORCES_QUERY : FORCES_CONFIG, body);
}

static void appendix_d(void **state)
{
	struct lfb_value *root = value_of(
		"D",
		"{\"foo1\":7,\"table1\":{\"2\":{\"t1\":1,\"t2\":9},\"16\":{\"t1\":1,\"t2\":10}},"
		"\"table2\":{\"14\":{\"j1\":100,\"j2\":1},\"15\":{\"j1\":100,\"j2\":200}},"
		"\"table3\":[{\"someid\":8,\"name\":\"ab\"},{\"someid\":9,\"name\":\"cdef\"}],"
		"\"table4\":{\"1\":{\"j4\":44},\"10\":{\"j1\":100,\"j2\":2,\"j3\":3,\"j4\":4}},"
		"\"table5\":{\"10\":{\"p2\":{\"4\":{\"x1\":3,\"x2\":4},\"11\":{\"x1\":10,\"x2\":12}}}}}");
	struct forces_message message;
	struct buf data[16] = { 0 };
	char response[2048];
	size_t i, op;

	lfb_value_fill(root);
	for (i = 0; i < ARRAY_SIZE(use_cases); i++) {
		struct buf bytes = use_case(i);

		assert_false(
			forces_message_parse(&message, buf_span(&bytes), &err));
		assert_builds(&message, buf_span(&bytes));
		for (op = 0; op < message.body.count; op++)
			execute(root, &message.body.ops[op], &data[op]);
		snprintf(response, sizeof(response), LFB_D("%s"),
			 use_cases[i][1]);
		assert_body(&message, response);
		for (op = 0; op < message.body.count; op++)
			buf_free(&data[op]);
		forces_message_free(&message);
		buf_free(&bytes);
	}
	lfb_value_free(root);
}

static void selectors_from_text(void **state)
{
	static const char *const cases[][2] = {
		{ "D/table2[j1=1,j2=2]", PATH("0x10001 4" KEY("1 2")) },
		{ "D/table5[3]/p2[x1=9]/x2",
		  PATH("0x10003 7 3 2" KEY("9") PATH("1 2")) },
		{ "D/table2[11-23]", PATH("0x20001 4" RANGE("11 23")) },
	};
	struct forces_message *message;
	struct lfb_place place;
	char body[256];
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct buf keys = { 0 };

		snprintf(body, sizeof(body), LFB_D(GET("%s")), cases[i][1]);
		message = parsed(FORCES_QUERY, body);
		assert_string_equal(
			lfb_op_format(&model, message->body.ops).text,
			cases[i][0]);
		assert_false(lfb_op_parse(&model, cases[i][0],
					  message->body.ops, &keys, &place,
					  &err));
		message->body.ops->oper = FORCES_OP_GET;
		assert_body(message, body);
		buf_free(&keys);
	}
	/* The flag of figure 18, and a key without its FULLDATA. */
	assert_body(parsed(FORCES_QUERY,
			   LFB_D(GET(PATH("0x80000001 6 (0111 1 100)")))),
		    LFB_D(GET(PATH("0x10001 6" KEY("100")))));
}

/* A key leads to another row, or to none, once its field has been set. */
static void shared_keys_part_ways(void **state)
{
	static const char body[] = LFB_D(GET(PATH("0x10001 3" KEY("9") PATH(
		"1 1") PATH("1 2") PATH("1 1") PATH("1 2"))));
	struct forces_message *message = parsed(FORCES_QUERY, body);
	struct forces_op *ops = message->body.ops;

	assert_body(message, body);
	forces_op_set_row(&ops[0], 5);
	forces_op_set_row(&ops[1], 5);
	forces_op_set_row(&ops[2], 6);
	forces_op_drop_selectors(&ops[3]);
	assert_body(message,
		    LFB_D(GET(PATH("2 3 5" PATH("1 1") PATH("1 2"))
				      PATH("2 3 6" PATH("1 1")) PATH("1 3"))));
}

static void bad_flags_fail_one_operation(void **state)
{
	static const char *const cases[][2] = {
		{ DEL(PATH("0x30001 4" KEY("1") RANGE("1 2"))), "do not mix" },
		{ DEL(PATH("0x10001 7" KEY("1")
				   PATH("0x20001 2" RANGE("1 2")))),
		  "do not mix" },
		{ DEL(PATH("0x20001 7" RANGE("1 2") PATH("1 1"))),
		  "below a range" },
		{ DEL(PATH("0x20001 4")), "flag and TLV" },
		{ DEL(PATH("1 4" RANGE("1 2"))), "flag and TLV" },
		{ SET(PATH("0x20001 4" RANGE("1 2") DATA("1"))),
		  "only for GET" },
	};
	struct forces_op *ops;
	char body[256];
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		snprintf(body, sizeof(body), LFB_D("%s" DEL(PATH("1 4"))),
			 cases[i][0]);
		ops = parsed(FORCES_CONFIG, body)->body.ops;
		assert_non_null(ops[0].bad_flags);
		assert_contains(ops[0].bad_flags, cases[i][1]);
		assert_null(ops[1].bad_flags);
	}
}

static void results_and_transactions(void **state)
{
	static const char request[] = LFB_D(DEL(PATH("1 4")) "(000c) (000e)");
	static const char response[] = LFB_D(DEL_DONE(
		PATH("1 4 (0118 0x1f #6e6f6e65)")) "(000d (0114 0xff000000))");
	struct forces_message *message = parsed(FORCES_CONFIG, request);
	struct forces_op *ops = message->body.ops;
	struct buf data[2] = { 0 };

	assert_body(message, request);
	assert_int_equal(forces_oper_response(ops[2].oper), FORCES_OP_NONE);
	message->body.count = 2;
	ops[0].oper = forces_oper_response(ops[0].oper);
	ops[1].oper = forces_oper_response(ops[1].oper);
	forces_op_set_result(&ops[0], &data[0], E_EMPTY, "none");
	forces_op_set_result(&ops[1], &data[1], 0x100, NULL);
	assert_body(message, response);
	buf_free(&data[0]);
	buf_free(&data[1]);

	ops = parsed(FORCES_CONFIG_RESPONSE, response)->body.ops;
	assert_string_equal(forces_result_name(forces_op_result(ops)),
			    "E_EMPTY");
	assert_hex(forces_op_cause(ops), "6e6f6e65");
	assert_int_equal(forces_op_result(ops + 1), E_UNSPECIFIED_ERROR);
	assert_string_equal(forces_result_name(0x20), "E_UNKNOWN");
}

#define REDIRECTS "(0001 (0115 1 10 #00050000) (0116 #aabbcc)) (0001 (0115))"

static void other_bodies(void **state)
{
	static const char setup[] =
		"(1000 1 1) (1000 2 1 (000b" PATH("1 7" DATA("500")) "))";
	struct forces_message *message = parsed(FORCES_REDIRECT, REDIRECTS);

	assert_int_equal(message->redirect_count, 2);
	assert_hex(message->redirects[0].packet, "aabbcc");
	assert_false(message->redirects[1].has_packet);
	assert_body(message, REDIRECTS);
	assert_body(parsed(FORCES_SETUP, setup), setup);
	assert_int_equal(parsed(FORCES_TEARDOWN, "(0011 255)")->code, 255);
}

static void full_messages(void **state)
{
	static const uint8_t zeros[FORCES_MAX_DATA + 1];
	struct forces_header header = forces_header_new(FORCES_CONFIG, 1, 2);
	struct forces_op op = { .oper = FORCES_OP_SET,
				.data_type = FULL,
				.data = { zeros, sizeof(zeros) },
				.shared = FORCES_SHARE_ALL };
	struct forces_message message;
	struct forces_writer writer;
	size_t count = 0;

	forces_write_begin(&writer, &header);
	assert_false(forces_write_op(&writer, &op));
	for (op.data.len = 1000; forces_write_op(&writer, &op);)
		count++;
	forces_write_end(&writer);
	assert_int_equal(count, FORCES_MAX_MESSAGE / 1012 - 1);
	assert_false(
		forces_message_parse(&message, buf_span(&writer.buf), &err));
	assert_int_equal(message.body.count, count);
	forces_message_free(&message);
	buf_free(&writer.buf);
}

static void malformed_messages(void **state)
{
	static const struct {
		uint8_t type, result;
		const char *body, *cause;
	} * one, cases[] = {
		{ 0x07, E_INVALID_MESSAGE_TYPE, "", "type 0x7" },
		{ FORCES_HEARTBEAT, E_INVALID_TLV, "0", "body of 4" },
		{ FORCES_TEARDOWN, E_INVALID_TLV, "(0010 0)", "no TLV 0x11" },
		{ FORCES_QUERY, E_INVALID_TLV, LFB_D(""), "empty LFBselect" },
		{ FORCES_QUERY, E_INVALID_TLV, LFB_D("(000c)"),
		  "COMMIT does not" },
		{ FORCES_CONFIG, E_INVALID_TLV, LFB_D("(000c 0)"),
		  "left over" },
		{ FORCES_CONFIG_RESPONSE, E_INVALID_TLV, LFB_D("(000d)"),
		  "no RESULT" },
		{ FORCES_CONFIG_RESPONSE, E_INVALID_TLV,
		  LFB_D(SET_DONE(PATH("0 (0118 #00)"))), "cut short" },
		{ FORCES_QUERY, E_INVALID_TLV, LFB_D(GET(PATH("0x10001 4"))),
		  "key needs" },
		{ FORCES_QUERY, E_INVALID_TLV, LFB_D(GET(PATH("1 4" KEY("1")))),
		  "key needs" },
		{ FORCES_QUERY, E_INVALID_TLV,
		  LFB_D(GET(PATH("0x10000 (0111)"))), "KEYINFO is cut" },
		{ FORCES_QUERY, E_INVALID_TLV,
		  LFB_D(GET(PATH("0x20000" RANGE("1")))), "4 bytes, not 8" },
		{ FORCES_QUERY, E_INVALID_PATH,
		  LFB_D(GET(PATH(
			  "0x10010 1 2 3 4 5 6 7 8 9 1 2 3 4 5 6 7" KEY("1")))),
		  "more than 16" },
		{ FORCES_QUERY, E_INVALID_PATH,
#define KEYED(inner) PATH("0x10000" KEY("1") inner)
		  LFB_D(GET(KEYED(KEYED(KEYED(KEYED(KEYED(""))))))),
		  "more than 4 keys" },
		{ FORCES_REDIRECT, E_INVALID_TLV, LFB_D(""),
		  "REDIRECT belongs" },
		{ FORCES_REDIRECT, E_INVALID_TLV, "(0001 (0115 1 99))",
		  "METADATA" },
		{ FORCES_REDIRECT, E_INVALID_TLV, "(0001 (0116) (0116))",
		  "out of place" },
	};
	struct forces_message message;

	for (one = cases; one < cases + ARRAY_SIZE(cases); one++) {
		struct buf bytes = message_of(one->type, one->body);
		int result = forces_message_parse(&message, buf_span(&bytes),
						  &err);

		assert_contains(err.text, one->cause);
		assert_int_equal(result, one->result);
		buf_free(&bytes);
	}
}

/* What parses is built into bytes that parse and build the same. */
static bool settles(struct span bytes)
{
	struct forces_message message;
	struct buf built = { 0 };
	size_t i;

	if (forces_message_parse(&message, bytes, &err))
		return false;
	for (i = 0; i < message.body.count; i++)
		assert_true(
			lfb_op_format(&model, &message.body.ops[i]).text[0]);
	assert_false(forces_message_build(&message, &built, &err));
	forces_message_free(&message);
	assert_false(forces_message_parse(&message, buf_span(&built), &err));
	assert_builds(&message, buf_span(&built));
	forces_message_free(&message);
	buf_free(&built);
	return true;
}

static void mutated_messages(void **state)
{
	size_t round, sound = 0;

	srandom(7391);
	for (round = 0; round < 20000; round++) {
		size_t index = round % (ARRAY_SIZE(use_cases) + 1);
		struct buf bytes = index < ARRAY_SIZE(use_cases) ?
					   use_case(index) :
					   message_of(FORCES_REDIRECT,
						      REDIRECTS);

		do
			bytes.data[random() % bytes.len] = random() % 25;
		while (random() % 2);
		sound += settles(buf_span(&bytes));
		buf_free(&bytes);
	}
	assert_in_range(sound, 1000, round - 1000);
}

static void rebuild(const struct capture_message *captured, void *arg)
{
	struct forces_message message;

	if (forces_message_parse(&message, captured->bytes, &err))
		assert_string_equal(err.text, "");
	assert_builds(&message, captured->bytes);
	forces_message_free(&message);
}

static void captures_build_the_same(void **state)
{
	struct capture capture = { .fn = rebuild };
	glob_t files;
	size_t i;

	if (glob(TOP "/../shared/captures/forces/{,*/}*.pcap", GLOB_BRACE, NULL,
		 &files)) {
		print_message("# ../shared/captures/forces is absent\n");
		skip();
	}
	for (i = 0; i < files.gl_pathc; i++)
		assert_false(capture_read(&capture, files.gl_pathv[i], &err));
	print_message("# %zu messages in %zu files\n", (size_t)capture.messages,
		      files.gl_pathc);
	assert_true(capture.messages >= files.gl_pathc);
	assert_int_equal(capture.cut_chunks + capture.lone_fragments, 0);
	globfree(&files);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(appendix_c),
		cmocka_unit_test(appendix_d),
		cmocka_unit_test(selectors_from_text),
		cmocka_unit_test(shared_keys_part_ways),
		cmocka_unit_test(bad_flags_fail_one_operation),
		cmocka_unit_test(results_and_transactions),
		cmocka_unit_test(other_bodies),
		cmocka_unit_test(full_messages),
		cmocka_unit_test(malformed_messages),
		cmocka_unit_test(mutated_messages),
		cmocka_unit_test(captures_build_the_same),
	};

	return unit_run(tests, argv, load_libraries, unload);
}
