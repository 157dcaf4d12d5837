/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_FORCES_PATH_H
#define KFE_FORCES_PATH_H

#include "model.h"

struct lfb_path_text {
	char text[256];
};

struct lfb_path_text lfb_path_format(const struct lfb_model *model,
				     const struct forces_path *path);
/* Class[.instance]/Component[row]/Field, by name or number; also
 * Table[Field=value,Other=value] for the fields of a key, and a last
 * Table[first-last] for a range. Sets the path, keys and range of @op, and clears
 * the rest. The keys point into @key_data, which starts empty and is the caller's
 * to free, even after a failure. Returns 0 or -EINVAL.
 */
int lfb_op_parse(const struct lfb_model *model, const char *text,
		 struct forces_op *op, struct buf *key_data,
		 struct lfb_place *place, struct error *err);
struct lfb_path_text lfb_op_format(const struct lfb_model *model,
				   const struct forces_op *op);
const struct lfb_field *lfb_field_parse(const struct lfb_type *type,
					const char *word, struct error *err);

#endif /* KFE_FORCES_PATH_H */
