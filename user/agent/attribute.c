// SPDX-License-Identifier: GPL-2.0
/* The settings that are both keys of the file and the SM LFB's attributes. */
#include <stdio.h>
#include <string.h>

#include "agent.h"

static struct word role;

/* By row of AttributeValues, so append only. Each has one of the pointers. */
static const struct attribute {
	const char *name;
	const char *initial;
	struct word *text;
	bool *flag;
	uint32_t *time_us;
	uint32_t *number;
	uint32_t min;
} attributes[ATTRIBUTE_COUNT] = {
	{ "role", "", .text = &role },
	{ "strict", NULL, .flag = &self.strict },
	{ "event-lifetime", "30s", .time_us = &tml_policy.event_lifetime_us,
	  .min = TML_MIN_EVENT_LIFETIME_US },
	{ "retry-max", "2s", .time_us = &agent.retry_max_us, .min = 100000 },
	{ "transaction-timeout", "30s", .time_us = &agent.transaction_us,
	  .min = 100000 },
	{ "storage-mib", "256", .number = &agent.fe.storage_mib, .min = 1 },
	{ "transaction-mib", "16", .number = &agent.transaction_mib, .min = 1 },
};

const char *attribute_name(size_t index)
{
	return attributes[index].name;
}

const char *attribute_default(size_t index)
{
	return attributes[index].initial;
}

struct word attribute_get(size_t index)
{
	const struct attribute *attribute = &attributes[index];
	struct word word;

	if (attribute->text)
		return *attribute->text;
	if (attribute->time_us)
		return format_time(*attribute->time_us);
	if (attribute->flag)
		strcpy(word.text, *attribute->flag ? "yes" : "no");
	else
		sprintf(word.text, "%u", *attribute->number);
	return word;
}

int attribute_set(size_t index, const char *text, bool apply, struct error *err)
{
	const struct attribute *attribute = &attributes[index];
	struct word word;
	uint32_t number;
	bool flag;

	if (attribute->text)
		return copy_text((apply ? attribute->text : &word)->text,
				 sizeof(word), text, err);
	if (attribute->flag)
		return config_parse_flag(text, apply ? attribute->flag : &flag,
					 err);
	if (attribute->time_us)
		return parse_time_us(text, attribute->min,
				     apply ? attribute->time_us : &number, err);
	return parse_u32(text, attribute->min, UINT16_MAX,
			 apply ? attribute->number : &number, err);
}
