// SPDX-License-Identifier: GPL-2.0
/* An LFB library. Each class that loads must also be fit for use. */
#include "fuzz.h"

#include "cli/model/lfb.h"
#include "forces/model/value.h"

void fuzz_start(void)
{
}

void fuzz_one(struct span input)
{
	struct lfb_model model = { 0 };
	const struct lfb_class *class;
	struct error err;

	if (lfb_model_load_file(&model, fuzz_file(input),
				TOP "/selftests/unit/libraries", &err))
		return;
	for (class = model.classes; class; class = class->next) {
		struct json_object *json = lfb_class_to_json(class);

		lfb_class_print(json);
		json_object_put(json);
		lfb_value_free(lfb_value_default(class->root, 0));
	}
	lfb_model_free(&model);
}
