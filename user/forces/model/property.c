// SPDX-License-Identifier: GPL-2.0
/* The property structs, and paths into them. */
#include "property.h"

static struct lfb_special permissions[] = {
	{ .name = "None", .number = 0 },
	{ .name = "Read-Only", .number = LFB_READ },
	{ .name = "Write-Only", .number = LFB_WRITE },
	{ .name = "Read-Write", .number = LFB_READ | LFB_WRITE },
};

static const struct lfb_type permission = {
	.name = "accessPermissionValues",
	.kind = LFB_UNSIGNED,
	.size = 1,
	.specials = permissions,
	.special_count = ARRAY_SIZE(permissions),
};
static const struct lfb_type uint32 = {
	.name = "uint32",
	.kind = LFB_UNSIGNED,
	.size = 4,
};
static const struct lfb_type path_octets = {
	.name = "octetstring[128]",
	.kind = LFB_OCTETS,
	.size = 128,
};

#define FIELD(id_, name_, type_, access_, optional_)            \
	{                                                       \
		.id = (id_), .name = (name_), .type = &(type_), \
		.access = (access_), .own_access = true,        \
		.optional = (optional_)                         \
	}
#define ACCESS \
	FIELD(LFB_PROP_ACCESS, "accessibility", permission, LFB_READ, false)
#define FACT(id, name) FIELD(id, name, uint32, LFB_READ, false)
#define SETTING(id, name, type) \
	FIELD(id, name, type, LFB_READ | LFB_WRITE, false)
#define FILTER(id, name) FIELD(id, name, uint32, LFB_READ | LFB_WRITE, true)

static struct lfb_field base_fields[] = {
	ACCESS,
};
static struct lfb_field array_fields[] = {
	ACCESS,
	FACT(LFB_PROP_ENTRY_COUNT, "entryCount"),
	FACT(LFB_PROP_HIGHEST_USED, "highestUsedSubscript"),
	FACT(LFB_PROP_FIRST_UNUSED, "firstUnusedSubscript"),
};
static struct lfb_field string_fields[] = {
	ACCESS,
	FACT(LFB_PROP_LENGTH, "stringLength"),
	FACT(LFB_PROP_MAX_LENGTH, "maxStringLength"),
};
static struct lfb_field octets_fields[] = {
	ACCESS,
	FACT(LFB_PROP_LENGTH, "octetstringLength"),
	FACT(LFB_PROP_MAX_LENGTH, "maxOctetstringLength"),
};
static struct lfb_field alias_fields[] = {
	ACCESS,
	SETTING(LFB_PROP_TARGET_CLASS, "targetLFBClass", uint32),
	SETTING(LFB_PROP_TARGET_INSTANCE, "targetLFBInstance", uint32),
	SETTING(LFB_PROP_TARGET_PATH, "targetComponentPath", path_octets),
};
static struct lfb_field event_fields[] = {
	ACCESS,
	SETTING(LFB_PROP_REGISTRATION, "registration", uint32),
	FILTER(LFB_PROP_THRESHOLD, "threshold"),
	FILTER(LFB_PROP_HYSTERESIS, "eventHysteresis"),
	FILTER(LFB_PROP_COUNT, "eventCount"),
	FILTER(LFB_PROP_INTERVAL_MS, "eventInterval"),
};
static struct lfb_field instance_fields[] = {
	FACT(LFB_PROP_SENT_PACKETS, "PacketsSentToCE"),
	FACT(LFB_PROP_SENT_ERROR_PACKETS, "SentErrorPacketsToCE"),
	FACT(LFB_PROP_SENT_BYTES, "BytesSentToCE"),
	FACT(LFB_PROP_SENT_ERROR_BYTES, "SentErrorBytesToCE"),
	FACT(LFB_PROP_RECEIVED_PACKETS, "PacketsReceivedFromCE"),
	FACT(LFB_PROP_RECEIVED_ERROR_PACKETS, "ReceivedErrorPacketsFromCE"),
	FACT(LFB_PROP_RECEIVED_BYTES, "BytesReceivedFromCE"),
	FACT(LFB_PROP_RECEIVED_ERROR_BYTES, "ReceivedErrorBytesFromCE"),
};

#define PROPERTIES(stem, name_, optional)                  \
	static const struct lfb_type stem##_properties = { \
		.name = (name_),                           \
		.kind = LFB_STRUCT,                        \
		.fields = stem##_fields,                   \
		.field_count = ARRAY_SIZE(stem##_fields),  \
		.has_optional = (optional),                \
	}

PROPERTIES(base, "baseElementProperties", false);
PROPERTIES(array, "arrayElementProperties", false);
PROPERTIES(string, "stringElementProperties", false);
PROPERTIES(octets, "octetstringElementProperties", false);
PROPERTIES(alias, "aliasElementProperties", false);
PROPERTIES(event, "eventElementProperties", true);
PROPERTIES(instance, "LFBProperties", false);

const struct lfb_type *lfb_property_type(const struct lfb_place *place)
{
	if (place->event)
		return &event_properties;
	if (place->type->alias)
		return &alias_properties;
	switch (place->type->kind) {
	case LFB_ARRAY:
		return &array_properties;
	case LFB_STRING:
		return &string_properties;
	case LFB_OCTETS:
		return &octets_properties;
	default:
		return &base_properties;
	}
}

static void add_array_properties(struct lfb_value *all,
				 const struct lfb_value *table)
{
	size_t count = table ? table->count : 0, unused = 0;

	while (unused < count && table->children[unused]->id == unused)
		unused++;
	lfb_value_add_number(all, LFB_PROP_ENTRY_COUNT, count);
	lfb_value_add_number(all, LFB_PROP_HIGHEST_USED,
			     count ? table->children[count - 1]->id : 0);
	lfb_value_add_number(all, LFB_PROP_FIRST_UNUSED, unused);
}

struct lfb_value *lfb_properties_of(const struct lfb_place *place,
				    const struct lfb_value *data)
{
	const struct lfb_type *type = lfb_property_type(place);
	struct lfb_value *all = lfb_value_default(type, 0);
	uint8_t access = place->access & (LFB_READ | LFB_WRITE);

	if (place->event)
		access = LFB_READ | LFB_WRITE;
	else if (!data && type != &alias_properties)
		access = 0;
	lfb_value_add_number(all, LFB_PROP_ACCESS, access);

	if (type == &array_properties)
		add_array_properties(all, data);
	if (type == &string_properties || type == &octets_properties) {
		/* Even the length of a secret is not to be read. */
		lfb_value_add_number(
			all, LFB_PROP_LENGTH,
			data && (access & LFB_READ) ? data->bytes.len : 0);
		lfb_value_add_number(all, LFB_PROP_MAX_LENGTH,
				     place->type->size ?: FORCES_MAX_DATA);
	}
	return all;
}

/* The last ID of the path is a property's. */
static int take_field(struct lfb_property *property, struct error *err)
{
	uint32_t id = property->path.ids[--property->path.count];

	property->field = lfb_field_by_id(property->all, id);
	if (!property->field)
		return fail(err, E_INVALID_PATH, "%s has no property %u",
			    property->all->name, id);
	return E_SUCCESS;
}

static int split_instance(const struct lfb_model *model,
			  struct lfb_property *property, struct error *err)
{
	struct forces_path root = property->path;
	int result;

	root.count = 0;
	result = lfb_resolve(model, &root, &property->place, err);
	if (result)
		return result;
	property->all = &instance_properties;
	if (property->path.count > 2)
		return fail(err, E_INVALID_PATH, "a property has no parts");
	return property->path.count == 2 ? take_field(property, err) :
					   E_SUCCESS;
}

/* RFC 5812 8.4 ends the path in a property. But 4.7.6.4 and real CEs leave that
 * out, so an ID that can be no property is a subscript.
 */
static int split_event(const struct forces_op *op,
		       struct lfb_property *property, struct error *err)
{
	struct forces_path *path = &property->path;
	const struct lfb_field *last;

	property->all = &event_properties;
	last = lfb_field_by_id(property->all, path->ids[path->count - 1]);
	if (last && !(last->access & LFB_WRITE) &&
	    (op->oper == FORCES_OP_SET_PROP ||
	     op->oper == FORCES_OP_SET_PROP_RESPONSE) &&
	    path->count - 2 <= property->place.event->subscripts)
		last = NULL;

	if (path->count > 2 && last) {
		property->field = last;
		path->count--;
	} else if (op->data_type == FORCES_TLV_FULLDATA &&
		   op->data.len == uint32.size) {
		property->field = lfb_field_by_id(property->all,
						  LFB_PROP_REGISTRATION);
	}
	if (path->count - 2 > property->place.event->subscripts)
		return fail(err, E_INVALID_PATH, "too many subscripts");
	return E_SUCCESS;
}

static int split_element(const struct lfb_model *model,
			 const struct forces_op *op,
			 struct lfb_property *property, struct error *err)
{
	int result = lfb_resolve(model, &op->path, &property->place, err);
	struct forces_path element = op->path;
	struct error ignored;

	if (!result && property->place.event)
		return split_event(op, property, err);
	if (!result) {
		property->all = lfb_property_type(&property->place);
		return E_SUCCESS;
	}
	/* At the root, a mistaken component's ID is the likelier. */
	if (element.count-- < 2 ||
	    lfb_resolve(model, &element, &property->place, &ignored) ||
	    property->place.event)
		return result;
	property->all = lfb_property_type(&property->place);
	return take_field(property, err);
}

int lfb_resolve_property(const struct lfb_model *model,
			 const struct forces_op *op,
			 struct lfb_property *property, struct error *err)
{
	int result;

	*property = (struct lfb_property){ .path = op->path };
	if (op->path.count && op->path.ids[0] == LFB_PROPERTIES_ID)
		result = split_instance(model, property, err);
	else
		result = split_element(model, op, property, err);
	property->type = property->field ? property->field->type :
					   property->all;
	return result;
}
