// SPDX-License-Identifier: GPL-2.0
/* Asking an FE for what binds us: its classes, its master and its heartbeats.
 * Whatever it does not answer stays as it was.
 */
#include <stdlib.h>

#include "ce.h"
#include "forces/model/codec.h"

static const struct question {
	uint32_t class_id;
	uint32_t id;
} questions[] = {
	{ CLASS_FE_OBJECT, FE_OBJECT_SUPPORTED_LFBS },
	{ CLASS_FEPO, FEPO_MULTICAST_IDS },
	{ CLASS_FEPO, FEPO_CE_HEARTBEAT_POLICY },
	{ CLASS_FEPO, FEPO_CE_DEAD_MS },
	{ CLASS_FEPO, FEPO_FE_HEARTBEAT_POLICY },
	{ CLASS_FEPO, FEPO_FE_HEARTBEAT_MS },
	{ CLASS_FEPO, FEPO_CE_ID },
	{ CLASS_FEPO, FEPO_EXTENDED_RESULTS },
};

struct discovery {
	call_fn *fn;
	void *arg;
};

static void take_from_fepo(struct fe *fe, const struct lfb_value *value)
{
	const struct lfb_value *row;

	switch (value->id) {
	case FEPO_MULTICAST_IDS:
		fe->groups.len = 0;
		lfb_value_for_each(row, value)
			buf_put_be(&fe->groups, row->number, 4);
		break;
	case FEPO_CE_ID:
		fe->has_fepo = true;
		/* One that has not filled it in has no other master either. */
		fe->is_ours = value->number == ce.id ||
			      value->number < FORCES_CE_ID_MIN;
		break;
	case FEPO_EXTENDED_RESULTS:
		fe->has_causes = true;
		break;
	case FEPO_CE_DEAD_MS:
	case FEPO_FE_HEARTBEAT_MS:
		if (value->number < HEARTBEAT_MIN_MS)
			break;
		/* fall through */
	default:
		heartbeat_rules_set(&fe->heartbeat, value->id, value->number);
	}
}

/* NULL unless it is sound data of a component. */
static struct lfb_value *read_answer(const struct forces_op *op)
{
	struct lfb_value *value;
	struct lfb_place place;
	struct error ignored;

	if (op->path.count != 1 ||
	    lfb_resolve(&ce.model, &op->path, &place, &ignored))
		return NULL;
	value = lfb_value_new(place.type, op->path.ids[0]);
	if (!lfb_decode(value, op, LFB_UNKNOWN_SKIP, &ignored))
		return value;
	lfb_value_free(value);
	return NULL;
}

static void take_answers(struct fe *fe, const struct forces_body *body)
{
	struct lfb_value *value;
	bool was_ours = fe->is_ours;
	size_t i;

	for (i = 0; i < body->count; i++) {
		uint32_t class_id = body->ops[i].path.class_id;

		value = read_answer(&body->ops[i]);
		if (value && class_id == CLASS_FEPO)
			take_from_fepo(fe, value);
		if (value && class_id == CLASS_FE_OBJECT &&
		    value->id == FE_OBJECT_SUPPORTED_LFBS)
			classes_take_supported(fe, value);
		lfb_value_free(value);
	}
	classes_choose(fe);
	fe_schedule(fe);
	if (fe->is_ours != was_ours)
		provision_role_changed(fe);
}

static void on_outcome(struct fe *fe, const struct outcome *outcome, void *arg)
{
	struct discovery *discovery = arg;

	if (outcome->body && (outcome->more || !outcome->is_part))
		take_answers(fe, outcome->body);
	if (outcome->more)
		return;
	if (discovery->fn)
		discovery->fn(fe, outcome, discovery->arg);
	free(discovery);
}

void discovery_start(struct fe *fe, call_fn *fn, void *arg)
{
	struct forces_header header = call_header(FORCES_QUERY, fe->id);
	struct discovery *discovery = xzalloc(sizeof(*discovery));
	struct forces_op ops[ARRAY_SIZE(questions)];
	size_t i;

	for (i = 0; i < ARRAY_SIZE(questions); i++)
		ops[i] = (struct forces_op){
			.oper = FORCES_OP_GET,
			.path = { questions[i].class_id,
				  LFB_INSTANCE,
				  1,
				  { questions[i].id } },
		};
	*discovery = (struct discovery){ fn, arg };
	header.mode = FORCES_MODE_CONTINUE;
	call_start(fe, header, ops, i, on_outcome, discovery);
}
