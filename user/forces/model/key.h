/* SPDX-License-Identifier: GPL-2.0 */
/* Content keys, RFC 5812 4.5.3. Functions return an enum forces_result. */
#ifndef KFE_FORCES_KEY_H
#define KFE_FORCES_KEY_H

#include "value.h"

/* The row's key, of @key->type, to be freed; NULL if a part is absent. */
struct lfb_value *lfb_key_of_row(const struct lfb_key *key,
				 const struct lfb_value *row);
/* Where part @index belongs in a @value of @key->type; made if it is absent. */
struct lfb_value *lfb_key_part(const struct lfb_key *key,
			       struct lfb_value *value, size_t index);
/* The data of a KEYINFO, into the empty @data. */
int lfb_key_encode(const struct lfb_value *value, struct buf *data,
		   struct error *err);
/* The reverse, for a @table of that type. The caller frees *@value. */
int lfb_key_decode(const struct lfb_type *table, const struct forces_key *info,
		   struct lfb_value **value, struct error *err);
/* The index of the row that @info selects, or E_NOT_FOUND. A linear search. */
int lfb_key_find(const struct lfb_value *table, const struct forces_key *info,
		 uint32_t *index, struct error *err);
/* Have two rows of a @table the same value in each key? */
bool lfb_keys_agree(const struct lfb_type *table, const struct lfb_value *a,
		    const struct lfb_value *b);
/* E_EXISTS if two rows agree in a key. */
int lfb_keys_check(const struct lfb_value *table, struct error *err);
/* @wanted is from lfb_key_decode(). */
bool lfb_key_matches(const struct lfb_key *key, const struct lfb_value *row,
		     struct lfb_value *wanted);

#endif /* KFE_FORCES_KEY_H */
