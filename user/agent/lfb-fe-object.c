// SPDX-License-Identifier: GPL-2.0
/* FEObject, RFC 5812 5. */
#include <sys/utsname.h>

#include "binding.h"

enum {
	TOPOLOGY = 1,
	SELECTORS,
	NAME,
	ID,
	VENDOR,
	MODEL,
	STATE,
	MODIFIABLE_TOPOLOGY = 30,
	SUPPORTED_LFBS,
};

enum {
	SELECTOR_CLASS = 1,
	SELECTOR_INSTANCE
};
enum {
	SUPPORTED_NAME = 1,
	SUPPORTED_CLASS,
	SUPPORTED_VERSION,
	SUPPORTED_LIMIT
};

#define STATE_OPER_ENABLE 2

/* As a CE has set it, or NULL. */
static struct lfb_value *name;

static int get_selectors(struct lfb_value *table, struct error *err)
{
	uint32_t i;

	for (i = 0; bindings[i]; i++) {
		struct lfb_value *row = lfb_value_add(table, i);

		lfb_value_add_number(row, SELECTOR_CLASS,
				     bindings[i]->class_id);
		lfb_value_add_number(row, SELECTOR_INSTANCE, LFB_INSTANCE);
	}
	return E_SUCCESS;
}

static int get_supported(struct lfb_value *table, struct error *err)
{
	uint32_t i;

	for (i = 0; bindings[i]; i++) {
		struct lfb_value *row = lfb_value_add(table, i);
		const struct lfb_class *class;

		class = lfb_class_by_id(&fe.model, bindings[i]->class_id);
		lfb_value_add_string(row, SUPPORTED_NAME, class->name);
		lfb_value_add_number(row, SUPPORTED_CLASS, class->id);
		lfb_value_add_string(row, SUPPORTED_VERSION, class->version);
		lfb_value_add_number(row, SUPPORTED_LIMIT, 1);
	}
	return E_SUCCESS;
}

static int get_name(struct lfb_value *value, struct error *err)
{
	struct utsname host;

	if (name)
		lfb_value_merge(value, name);
	else if (!uname(&host))
		lfb_value_set_string(value, host.nodename);
	return E_SUCCESS;
}

static int set_name(const struct lfb_value *value, struct error *err)
{
	lfb_value_free(name);
	name = lfb_value_copy(value);
	return E_SUCCESS;
}

static int get_identity(struct lfb_value *value, struct error *err)
{
	if (value->id == ID)
		value->number = fe.id;
	else if (value->id == STATE)
		value->number = STATE_OPER_ENABLE;
	else if (value->id == VENDOR)
		lfb_value_set_string(value, "kfe");
	else
		lfb_value_set_string(value, "kfe-agent " KFE_VERSION);
	return E_SUCCESS;
}

static void stop(void)
{
	lfb_value_free(name);
}

static const struct part parts[] = {
	{ .id = TOPOLOGY },
	{ .id = SELECTORS, .get = get_selectors },
	{ .id = NAME, .get = get_name, .set = set_name },
	{ .id = ID, .get = get_identity },
	{ .id = VENDOR, .get = get_identity },
	{ .id = MODEL, .get = get_identity },
	{ .id = STATE, .get = get_identity },
	{ .id = MODIFIABLE_TOPOLOGY },
	{ .id = SUPPORTED_LFBS, .get = get_supported },
	{ 0 },
};

const struct binding fe_object_binding = {
	.class_id = CLASS_FE_OBJECT,
	.parts = parts,
	.stop = stop,
};
