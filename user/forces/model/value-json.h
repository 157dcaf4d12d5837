/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_FORCES_VALUE_JSON_H
#define KFE_FORCES_VALUE_JSON_H

#include "lib/base/json.h"
#include "value.h"

struct json_object *lfb_value_to_json(const struct lfb_value *value);
/* A special or default value of @type. */
struct json_object *lfb_special_to_json(const struct lfb_type *type,
					const struct lfb_special *special);
/* Fill an empty atomic @value from what a JSON string for it would hold. */
int lfb_value_from_text(struct lfb_value *value, const char *text,
			struct error *err);
int lfb_value_from_json(struct lfb_value *value, struct json_object *json,
			struct error *err);

#endif /* KFE_FORCES_VALUE_JSON_H */
