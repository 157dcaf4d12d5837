/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_FORCES_VALUE_JSON_H
#define KFE_FORCES_VALUE_JSON_H

#include "lib/json.h"
#include "value.h"

struct json_object *lfb_value_to_json(const struct lfb_value *value);
int lfb_value_from_json(struct lfb_value *value, struct json_object *json,
			struct error *err);

#endif /* KFE_FORCES_VALUE_JSON_H */
