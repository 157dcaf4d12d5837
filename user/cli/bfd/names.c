// SPDX-License-Identifier: GPL-2.0
/* Between the numbers of uapi/kfe.h and their names in the netlink spec. */
#include <stdio.h>
#include <string.h>

#include "bfd.h"

/* A peer or a newer module may use a number that has no name here. */
struct word name_of(const struct names *names, uint32_t number)
{
	struct word word;

	if (number < names->count && names->list[number])
		snprintf(word.text, sizeof(word.text), "%s",
			 names->list[number]);
	else
		snprintf(word.text, sizeof(word.text), "code-%u", number);
	return word;
}

/* Returns the number, or -1 and the choices in @err. */
int name_find(const struct names *names, const char *word, struct error *err)
{
	char known[256] = "";
	size_t i;

	for (i = 0; i < names->count; i++) {
		if (!names->list[i])
			continue;
		if (!strcmp(word, names->list[i]))
			return i;
		str_append(known, sizeof(known), " %s", names->list[i]);
	}
	return fail(err, -1, "\"%s\" is not one of:%s%s", word, known,
		    list_suggest(known, word).text);
}
