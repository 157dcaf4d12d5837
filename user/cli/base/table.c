// SPDX-License-Identifier: GPL-2.0
/* The brief form: a line for each record, in aligned columns. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "table.h"

#define MAX_COLUMNS 12
/* So that a full table is never in memory. Later rows may widen a column. */
#define ROWS_AT_ONCE 4096

static struct {
	struct word keys[MAX_COLUMNS];
	size_t widths[MAX_COLUMNS];
	size_t columns;
	char *(*rows)[MAX_COLUMNS];
	size_t count;
} table;

/* "tx_us" is headed TX, for its cells have their units. */
static char *heading(const char *key)
{
	char *text = must(strndup(key, strcspn(key, "_"))), *at;

	for (at = text; *at; at++)
		*at = toupper((uint8_t)*at);
	return text;
}

void table_begin(const char *columns)
{
	size_t i;

	table.rows = xzalloc(ROWS_AT_ONCE * sizeof(*table.rows));
	for (i = 0; i < MAX_COLUMNS && list_next(&columns, &table.keys[i]); i++)
		table.rows[0][i] = heading(table.keys[i].text);
	table.columns = i;
	table.count = 1;
}

void table_set(const char *key, const char *text)
{
	char **row = table.rows[table.count];
	size_t i;

	for (i = 0; i < table.columns; i++)
		if (!row[i] && !strcmp(key, table.keys[i].text))
			row[i] = utf8_mask_controls(xstrdup(text));
}

/* In characters, not bytes. */
static size_t width_of(const char *cell)
{
	size_t width = 0;

	for (cell = cell ?: "-"; *cell; cell++)
		width += (*cell & 0xc0) != 0x80;
	return width;
}

static void print_row(char **row, bool is_heading)
{
	size_t i;

	for (i = 0; i < table.columns; i++) {
		terminal_put(is_heading || !row[i] ? NULL : table.keys[i].text,
			     row[i] ?: "-");
		if (i + 1 < table.columns)
			printf("%*s",
			       (int)(table.widths[i] + 2 - width_of(row[i])),
			       "");
		free(row[i]);
		row[i] = NULL;
	}
	putchar('\n');
}

static void flush(void)
{
	bool first = !table.widths[0];
	size_t i, row;

	for (row = 0; row < table.count; row++)
		for (i = 0; i < table.columns; i++)
			table.widths[i] = MAX(table.widths[i],
					      width_of(table.rows[row][i]));
	for (row = 0; row < table.count; row++)
		print_row(table.rows[row], first && !row);
	table.count = 0;
}

void table_next_row(void)
{
	if (++table.count == ROWS_AT_ONCE)
		flush();
}

/* Without rows there is no heading either. */
void table_end(void)
{
	size_t i;

	if (table.count > 1 || table.widths[0])
		flush();
	for (i = 0; i < table.columns; i++)
		free(table.rows[0][i]);
	free(table.rows);
	memset(&table, 0, sizeof(table));
}
