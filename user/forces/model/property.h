/* SPDX-License-Identifier: GPL-2.0 */
/* The properties of components and events, RFC 5812 4.8, and of a whole LFB,
 * RFC 7408 2.5.
 */
#ifndef KFE_FORCES_PROPERTY_H
#define KFE_FORCES_PROPERTY_H

#include "value.h"

/* The component ID under which an LFB has its own properties. */
#define LFB_PROPERTIES_ID 0

enum {
	LFB_PROP_ACCESS = 1,
	/* Arrays */
	LFB_PROP_ENTRY_COUNT = 2,
	LFB_PROP_HIGHEST_USED,
	LFB_PROP_FIRST_UNUSED,
	/* Strings and octetstrings */
	LFB_PROP_LENGTH = 2,
	LFB_PROP_MAX_LENGTH,
	/* Aliases */
	LFB_PROP_TARGET_CLASS = 2,
	LFB_PROP_TARGET_INSTANCE,
	LFB_PROP_TARGET_PATH,
	/* Events */
	LFB_PROP_REGISTRATION = 2,
	LFB_PROP_THRESHOLD,
	LFB_PROP_HYSTERESIS,
	LFB_PROP_COUNT,
	LFB_PROP_INTERVAL_MS,
	/* LFBs */
	LFB_PROP_SENT_PACKETS = 1,
	LFB_PROP_SENT_ERROR_PACKETS,
	LFB_PROP_SENT_BYTES,
	LFB_PROP_SENT_ERROR_BYTES,
	LFB_PROP_RECEIVED_PACKETS,
	LFB_PROP_RECEIVED_ERROR_PACKETS,
	LFB_PROP_RECEIVED_BYTES,
	LFB_PROP_RECEIVED_ERROR_BYTES,
};

/**
 * struct lfb_property - what a GET-PROP or SET-PROP names
 * @path: of the element, without a property's ID
 * @place: what that leads to; the root, for an LFB's own properties
 * @all: the struct of the element's properties
 * @field: the one that is named, with its access; NULL means all
 * @type: of the operation's data: that of @field, or @all
 */
struct lfb_property {
	struct forces_path path;
	struct lfb_place place;
	const struct lfb_type *all;
	const struct lfb_field *field;
	const struct lfb_type *type;
};

/* The struct of properties that the element at @place has. */
const struct lfb_type *lfb_property_type(const struct lfb_place *place);
/* Those that follow from the model and the element's @data, which is NULL if it
 * is absent. An alias's target and an event's settings are the caller's to add.
 */
struct lfb_value *lfb_properties_of(const struct lfb_place *place,
				    const struct lfb_value *data);
/*
 * Split the path of @op, and return an enum forces_result. Its last ID is a
 * property's only where it cannot be a field's or a row's; but after an event,
 * it is one wherever it can be. Four bytes of FULLDATA at a bare event are its
 * registration. A path from LFB_PROPERTIES_ID belongs here in any operation.
 */
int lfb_resolve_property(const struct lfb_model *model,
			 const struct forces_op *op,
			 struct lfb_property *property, struct error *err);

#endif /* KFE_FORCES_PROPERTY_H */
