// SPDX-License-Identifier: GPL-2.0
/* Aliases, RFC 5812 4.5.6. A target holds no alias, so there are no loops. */
#include "engine.h"

static bool holds_alias(const struct lfb_type *type)
{
	size_t i;

	for (i = 0; i < type->field_count; i++)
		if (holds_alias(type->fields[i].type))
			return true;
	return type->alias || (type->row && holds_alias(type->row));
}

/* Can an alias of @type point there? */
int alias_check(struct fe *fe, const struct forces_path *to,
		const struct lfb_type *type, struct error *err)
{
	struct lfb_place place;
	struct lfb *lfb;
	int result = lfb_find(fe, to->class_id, to->instance, &lfb, err) ?:
			     lfb_resolve(&fe->model, to, &place, err);

	if (result)
		return fail_in(err, result, "the alias's target");
	if (!to->count || place.event || !lfb_type_equal(type, place.type))
		return fail(err, E_INVALID_PARAMETERS,
			    "the alias's target has another type");
	if (place.alias_at || holds_alias(place.type))
		return fail(err, E_NOT_SUPPORTED,
			    "the alias's target holds an alias");
	return E_SUCCESS;
}

/* @target is yet to pass through its alias. */
int alias_follow(struct target *target, struct error *err)
{
	struct fe *fe = target->lfb->fe;
	const struct forces_path whole = target->path;
	uint8_t access = target->place.access;
	struct forces_path alias = whole, to;
	struct lfb_place place;
	size_t at;
	int result;

	alias.count = target->place.alias_at;
	to = alias_get_target(fe, &alias);
	if (!to.class_id)
		return fail(err, E_COMPONENT_DOES_NOT_EXIST,
			    "the alias has no target yet");
	result = lfb_resolve(&fe->model, &alias, &place, err) ?:
			 alias_check(fe, &to, place.type, err);
	if (result)
		return result;

	/* The loader bounds the depth of the target's class, so these fit. */
	for (at = alias.count; at < whole.count; at++)
		to.ids[to.count++] = whole.ids[at];
	result = target_find(fe, &to, target, err);
	target->place.access &= access;
	return result;
}

static void expand(struct fe *fe, struct forces_path *path,
		   struct lfb_value *value)
{
	size_t at = value->count;

	path->count++;
	while (at--) {
		struct lfb_value *child = value->children[at], *data = NULL;
		uint32_t id = child->id;
		struct target target;
		struct error ignored;

		path->ids[path->count - 1] = id;
		if (!child->type->alias) {
			expand(fe, path, child);
			continue;
		}
		lfb_value_free(lfb_value_detach(value, id));
		if (!target_find(fe, path, &target, &ignored) &&
		    !target_get(&target, &data, &ignored))
			lfb_value_merge(lfb_value_add(value, id), data);
		lfb_value_free(data);
	}
	path->count--;
}

/* Give each alias inside @value its target's data, or else leave it out. */
void alias_expand(const struct target *target, struct lfb_value *value)
{
	struct forces_path path = target->path;

	if (holds_alias(value->type))
		expand(target->lfb->fe, &path, value);
}

static int set_through(struct fe *fe, const struct forces_path *path,
		       const struct lfb_value *patch, struct error *err)
{
	struct lfb_value *copy;
	struct target target;
	int result = target_find(fe, path, &target, err);

	if (result)
		return result;
	if (!(target.place.access & LFB_WRITE))
		return fail(err, E_READ_ONLY, "its target is read-only");
	/* The target's type has its own ranges and access. */
	copy = lfb_value_new(target.place.type, 0);
	lfb_value_merge(copy, patch);
	result = target_set(&target, copy, err);
	lfb_value_free(copy);
	return result;
}

static int divert(struct fe *fe, struct forces_path *path,
		  struct lfb_value *patch, struct error *err)
{
	size_t at = patch->count;
	int result = E_SUCCESS;

	path->count++;
	while (!result && at--) {
		struct lfb_value *child = patch->children[at];
		uint32_t id = child->id;

		path->ids[path->count - 1] = id;
		if (child->type->alias) {
			result = set_through(fe, path, child, err);
			lfb_value_free(lfb_value_detach(patch, id));
		} else {
			result = divert(fe, path, child, err);
		}
		lfb_value_blame(patch, id, result, err);
	}
	path->count--;
	return result;
}

/* Take each alias out of @patch, and set its target instead. */
int alias_divert(const struct target *target, struct lfb_value *patch,
		 struct error *err)
{
	struct forces_path path = target->path;

	return holds_alias(patch->type) ?
		       divert(target->lfb->fe, &path, patch, err) :
		       E_SUCCESS;
}
