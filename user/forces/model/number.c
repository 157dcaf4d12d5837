// SPDX-License-Identifier: GPL-2.0
/* Integers, floats and booleans: their text and their ranges. */
#include <ctype.h>
#include <errno.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "type.h"

union float32 {
	float real;
	uint32_t bits;
};

union float64 {
	double real;
	uint64_t bits;
};

long double lfb_number_real(const struct lfb_type *type, uint64_t number)
{
	if (type->kind == LFB_SIGNED)
		return (int64_t)number;
	if (type->kind != LFB_FLOAT)
		return number;
	if (type->size == sizeof(float))
		return (union float32){ .bits = number }.real;
	return (union float64){ .bits = number }.real;
}

/* "inf" is a value, but a number that rounds to it is too large. */
static bool float_parse(const struct lfb_type *type, const char *text,
			uint64_t *number)
{
	char *end;

	if (!*text || isspace((uint8_t)*text))
		return false;
	errno = 0;
	if (type->size == sizeof(float))
		*number = (union float32){ .real = strtof(text, &end) }.bits;
	else
		*number = (union float64){ .real = strtod(text, &end) }.bits;
	return !*end && !(errno && isinf(lfb_number_real(type, *number)));
}

/* The fewest digits that read back the same. */
static struct word float_format(const struct lfb_type *type, uint64_t number)
{
	int digits = type->size == sizeof(float) ? FLT_DIG : DBL_DIG;
	struct word word = { "" };
	uint64_t again;

	for (; digits <= DBL_DECIMAL_DIG; digits++) {
		snprintf(word.text, sizeof(word.text), "%.*Lg", digits,
			 lfb_number_real(type, number));
		if (float_parse(type, word.text, &again) && again == number)
			break;
	}
	return word;
}

bool lfb_number_parse(const struct lfb_type *type, const char *text,
		      uint64_t *number)
{
	bool minus = *text == '-';

	if (type->kind == LFB_FLOAT)
		return float_parse(type, text, number);
	if (type->kind != LFB_SIGNED)
		return parse_u64(text, number);
	if (!parse_u64(text + minus, number) ||
	    *number > (uint64_t)INT64_MAX + minus)
		return false;
	if (minus)
		*number = -*number;
	return true;
}

bool lfb_range_holds(const struct lfb_type *type, struct lfb_range range,
		     uint64_t number)
{
	long double real = lfb_number_real(type, number);

	if (type->kind == LFB_FLOAT)
		return lfb_number_real(type, range.min) <= real &&
		       real <= lfb_number_real(type, range.max);
	if (type->kind == LFB_SIGNED)
		return (int64_t)range.min <= (int64_t)number &&
		       (int64_t)number <= (int64_t)range.max;
	return range.min <= number && number <= range.max;
}

static struct lfb_range range_of_width(const struct lfb_type *type)
{
	uint64_t ones = UINT64_MAX >> (64 - 8 * type->size);

	if (type->kind == LFB_SIGNED)
		return (struct lfb_range){ ~(ones >> 1), ones >> 1 };
	return (struct lfb_range){ 0, type->kind == LFB_BOOLEAN ? 1 : ones };
}

struct word lfb_number_format(const struct lfb_type *type, uint64_t number)
{
	struct word word;

	if (type->kind == LFB_FLOAT)
		return float_format(type, number);
	if (type->kind == LFB_SIGNED)
		snprintf(word.text, sizeof(word.text), "%" PRId64,
			 (int64_t)number);
	else
		snprintf(word.text, sizeof(word.text), "%" PRIu64, number);
	return word;
}

/* Returns E_SUCCESS, or E_VALUE_OUT_OF_RANGE with a list of what is allowed. */
int lfb_number_check(const struct lfb_type *type, uint64_t number,
		     struct error *err)
{
	const struct lfb_range *ranges = type->ranges;
	struct lfb_range width = range_of_width(type);
	size_t i, range_count = type->range_count;

	if (!range_count && !type->special_count) {
		if (type->kind == LFB_FLOAT)
			return E_SUCCESS;
		ranges = &width;
		range_count = 1;
	}
	for (i = 0; i < range_count; i++)
		if (lfb_range_holds(type, ranges[i], number))
			return E_SUCCESS;
	for (i = 0; i < type->special_count; i++)
		if (type->specials[i].number == number)
			return E_SUCCESS;

	error_format(err, "%s is out of range:",
		     lfb_number_format(type, number).text);
	for (i = 0; i < range_count; i++)
		str_append(err->text, sizeof(err->text), "%s %s to %s",
			   i ? "," : "",
			   lfb_number_format(type, ranges[i].min).text,
			   lfb_number_format(type, ranges[i].max).text);
	for (i = 0; i < type->special_count; i++)
		str_append(
			err->text, sizeof(err->text), "%s %s (%s)",
			i + range_count ? "," : "",
			lfb_number_format(type, type->specials[i].number).text,
			type->specials[i].name);
	return E_VALUE_OUT_OF_RANGE;
}
