/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_TABLE_H
#define KFE_TABLE_H

/* @columns is a list of JSON keys. */
void table_begin(const char *columns);
/* Of the row in hand. A key that is no column, or that has come, is left out. */
void table_set(const char *key, const char *text);
void table_next_row(void);
void table_end(void);

#endif /* KFE_TABLE_H */
