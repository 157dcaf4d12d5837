// SPDX-License-Identifier: GPL-2.0
/* Numbers, times and strings as people write them. */
#include "unit.h"

#include "lib/json.h"
#include "lib/text.h"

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
	};

	return unit_run(tests, argv, NULL, NULL);
}
