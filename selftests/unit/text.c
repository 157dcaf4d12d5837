// SPDX-License-Identifier: GPL-2.0
/* Numbers, times and strings as people write them. */
#include "unit.h"

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "lib/base/json.h"
#include "lib/base/text.h"
#include "lib/daemon/config.h"

static void times_are_exact(void **state)
{
	static const struct {
		const char *text;
		uint32_t us;
		const char *shown;
	} cases[] = {
		{ "3.3ms", 3300, "3.3ms" },
		{ "3300us", 3300, "3.3ms" },
		{ "1s", 1000000, "1s" },
		{ "1.5 min", 90000000, "90s" },
		{ "50msec", 50000, "50ms" },
		{ "3300\xc2\xb5s", 3300, "3.3ms" },
		{ ".05S", 50000, "50ms" },
		{ "1.0010000ms", 1001, "1.001ms" },
		{ "010us", 10, "10us" },
		{ "4294.967295s", UINT32_MAX, "4294.967295s" },
	};
	struct error err;
	uint32_t us;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(parse_time_us(cases[i].text, 0, &us, &err), 0);
		assert_int_equal(us, cases[i].us);
		assert_string_equal(format_time(us).text, cases[i].shown);
	}
}

static void bad_times(void **state)
{
	static const char *const cases[] = {
		"",	   "50",	 "ms",
		".s",	   "-1s",	 "1e3ms",
		"3,3ms",   "1  s",	 "1.5us",
		"999us",   "1m",	 "4295s",
		"1.2.3ms", "1.0000001s", "18446744073709551617s",
	};
	struct error err;
	uint32_t us;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_true(parse_time_us(cases[i], 1000, &us, &err));
		assert_contains(err.text, cases[i]);
	}
}

static void numbers(void **state)
{
	static const char *const bad[] = {
		"",	 "0x",	"-1",
		"+1",	 " 1",	"1 ",
		"0x0x1", "1.0", "18446744073709551616",
	};
	uint64_t value;
	size_t i;

	assert_true(parse_u64("010", &value) && value == 10);
	assert_true(parse_u64("0XfF", &value) && value == 255);
	for (i = 0; i < ARRAY_SIZE(bad); i++)
		assert_false(parse_u64(bad[i], &value));
}

#define BAD "\xef\xbf\xbd"

static void any_bytes_become_utf8(void **state)
{
	static const char *const cases[][2] = {
		{ "a\xc3\xa9\xf0\x9f\x98\x80", "a\xc3\xa9\xf0\x9f\x98\x80" },
		{ "\x80", BAD },
		{ "\xe2\x82", BAD BAD },
		{ "\xc0\xaf", BAD BAD },
		{ "\xed\xa0\x80", BAD BAD BAD },
		{ "\xf4\x90\x80\x80", BAD BAD BAD BAD },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct json_object *json;

		json = json_from_text(cases[i][0], strlen(cases[i][0]));
		assert_string_equal(json_object_get_string(json), cases[i][1]);
		json_object_put(json);
	}
}

static void controls_are_masked(void **state)
{
	/* C0, DEL, C1 in UTF-8 and as a byte; then letters in UTF-8 and Latin-1. */
	char text[] =
		"\t\x1b\x7f\xc2\x80\xc2\x9f\x9b\xc0\x9b \xc4\x9b\xc2\xa0\xe9";

	assert_string_equal(utf8_mask_controls(text),
			    "??????"
			    "\xc0? \xc4\x9b\xc2\xa0\xe9");
}

static void json_loses_no_member(void **state)
{
	static const char *const cases[][2] = {
		{ "{\"1\": {\"a\": 1}, \"2\": [{\"a\": \"a\"}, {\"a\": \"}\"}]}" },
		{ "{\"a\": {\"b\": 1}, \"b\": \"\\\"a\\\":\"}" },
		{ "{\"1\": {}, \"1\" : {}}",
		  "byte 10: the key \"1\" is given" },
		{ "[{}, {\"a\": {\"b\": 1, \"b\": 1}}]",
		  "\"b\" is given twice" },
		{ "{\"a\": null, \"\\u0061\": 2}", "\"a\" is given twice" },
		{ "{\"1\\u0000x\": 1}", "a key holds a NUL" },
		{ "{\"a\": [18446744073709551616]}", "byte 7: an integer" },
	};
	struct json_object *json;
	struct error err;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(!!json_parse(cases[i][0], &json, &err),
				 !!cases[i][1]);
		assert_true(!cases[i][1] || strstr(err.text, cases[i][1]));
		json_object_put(json);
	}
}

static char setting[64];

static int keep_setting(const struct config_line *line, struct error *err)
{
	return line->key ?
		       copy_text(setting, sizeof(setting), line->value, err) :
		       0;
}

static void quotes_in_settings(void **state)
{
	static const char *const cases[][2] = {
		{ "'edge-2'", "edge-2" },
		{ " \"edge-2\" ; it's new", "edge-2" },
		{ "'edge # 2' # Bob's", "edge # 2" },
		{ " '\"' # a quote", "\"" },
		{ " \xe2\x80\x9c"
		  "a # b\xe2\x80\x9d",
		  "a # b" },
		{ " Bob's router # Ann's", "Bob's router" },
		{ " 'tis old # it's Ann's", "'tis old" },
		{ " 19\" rack", "19\" rack" },
		{ " Path 'a # b'", "Path 'a # b'" },
		{ " Path {\"a\": \"' # '\"} # c", "Path {\"a\": \"' # '\"}" },
		{ " 5\xc2\xa0s\xc2\xa0# wait", "5 s" },
		{ " 'a\xc2\xa0"
		  "b'",
		  "a\xc2\xa0"
		  "b" },
	};
	struct json_object *json;
	struct error err;
	char path[32];
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		int fd = memfd_create("settings", 0);

		dprintf(fd, "[fe]\nname =%s\n", cases[i][0]);
		snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
		assert_int_equal(config_read(path, "", keep_setting, &err), 0);
		assert_string_equal(setting, cases[i][1]);
		close(fd);
	}
	assert_int_equal(config_parse_value("'a # b'", &json, &err), 0);
	assert_string_equal(json_object_get_string(json), "a # b");
	json_object_put(json);
}

static void min_and_max_read_a_clock_once(void **state)
{
	uint64_t clock = 5;

	assert_int_equal(MIN(7, clock++), 5);
	assert_int_equal(MAX(MIN(1, 2), clock++), 6);
	assert_int_equal(clock, 7);
}

int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(times_are_exact),
		cmocka_unit_test(bad_times),
		cmocka_unit_test(numbers),
		cmocka_unit_test(min_and_max_read_a_clock_once),
		cmocka_unit_test(any_bytes_become_utf8),
		cmocka_unit_test(controls_are_masked),
		cmocka_unit_test(json_loses_no_member),
		cmocka_unit_test(quotes_in_settings),
	};

	return unit_run(tests, argv, NULL, NULL);
}
