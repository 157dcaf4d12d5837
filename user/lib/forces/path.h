/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_FORCES_PATH_H
#define KFE_FORCES_PATH_H

#include "model.h"

struct lfb_path_text {
	char text[256];
};

int lfb_path_parse(const struct lfb_model *model, const char *text,
		   struct forces_path *path, struct lfb_place *place,
		   struct error *err);
struct lfb_path_text lfb_path_format(const struct lfb_model *model,
				     const struct forces_path *path);
const struct lfb_field *lfb_field_parse(const struct lfb_type *type,
					const char *word, struct error *err);

#endif /* KFE_FORCES_PATH_H */
