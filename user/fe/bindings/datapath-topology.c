// SPDX-License-Identifier: GPL-2.0
/* The FEObject's LFBTopology. It is one cell, so that whatever an operation does
 * to it reaches the kernel as one change.
 */
#include <errno.h>
#include <strings.h>

#include "datapath.h"

/* Of each end of a link; those of the second follow. */
enum {
	END_LFB,
	END_PORT,
	END_INDEX
};

#define FROM 1
#define TO 4

static const struct lfb_ports *ports_of(const struct lfb_class *class,
					uint32_t end)
{
	return end == FROM ? &class->outputs : &class->inputs;
}

static void fill_end(struct fe *fe, struct lfb_value *row, uint32_t first,
		     const struct dp_end *end)
{
	const struct lfb_class *class =
		lfb_class_by_id(&fe->model, dp_class_id(end->lfb.class));
	struct lfb_value *selector = lfb_value_add(row, first + END_LFB);
	bool known = class && end->port < ports_of(class, first)->count;

	lfb_value_add_number(selector, SELECTOR_CLASS,
			     dp_class_id(end->lfb.class));
	lfb_value_add_number(selector, SELECTOR_INSTANCE, end->lfb.instance);
	lfb_value_add_string(
		row, first + END_PORT,
		known ? ports_of(class, first)->list[end->port].name : "");
	lfb_value_add_number(row, first + END_INDEX, end->index);
}

int topology_get(const struct cell *cell, struct lfb_value *table,
		 struct error *err)
{
	struct fe *fe = cell->fe;
	struct dp_graph graph = { 0 };
	int status;
	size_t i;

	kernel_refresh(fe, err);
	status = dp_list_links(&fe->nl, &graph, err);
	for (i = 0; i < graph.link_count; i++) {
		struct lfb_value *row = lfb_value_add(table, graph.links[i].id);

		fill_end(fe, row, FROM, &graph.links[i].from);
		fill_end(fe, row, TO, &graph.links[i].to);
		row->foreign = !(graph.links[i].owners & fe->owner);
	}
	dp_graph_free(&graph);
	return status == -ENOPKG ? E_SUCCESS : kernel_result(status);
}

/* A new table leaves others' links alone. */
void topology_amend(const struct cell *cell, const struct lfb_value *old,
		    struct lfb_value *table, const struct lfb_value *patch)
{
	struct lfb_value *now = lfb_value_new(table->type, table->id);
	const struct lfb_value *row;
	struct error ignored;

	if (patch->whole && !topology_get(cell, now, &ignored))
		lfb_value_for_each(row, now)
			if (row->foreign && !lfb_value_child(table, row->id) &&
			    lfb_value_child(old, row->id))
				lfb_value_attach(table, lfb_value_copy(row));
	lfb_value_free(now);
}

static int read_end(struct fe *fe, const struct lfb_value *row, uint32_t first,
		    struct dp_end *end, struct error *err)
{
	const struct lfb_value *selector = lfb_value_child(row,
							   first + END_LFB);
	const struct lfb_value *class = lfb_value_child(selector,
							SELECTOR_CLASS);
	const struct lfb_value *instance = lfb_value_child(selector,
							   SELECTOR_INSTANCE);
	const struct lfb_value *index = lfb_value_child(row, first + END_INDEX);
	const struct lfb_ports *ports;
	struct word name;
	struct lfb *lfb;

	if (!class || !instance)
		return fail(err, E_INVALID_PARAMETERS,
			    "each end needs a class and an instance");
	if (lfb_find(fe, class->number, instance->number, &lfb, err))
		return fail(err, E_LFB_INSTANCE_ID_NOT_FOUND,
			    "LFBSelectors has no instance %u of class %u",
			    (uint32_t)instance->number,
			    (uint32_t) class->number);
	if (!kernel_name(lfb).class)
		return fail(err, E_NOT_SUPPORTED,
			    "%s has no code that takes packets",
			    lfb->class->name);
	*end = (struct dp_end){ .lfb = kernel_name(lfb),
				.index = index ? index->number : 0 };

	ports = ports_of(lfb->class, first);
	if (!lfb_value_to_text(lfb_value_child(row, first + END_PORT),
			       name.text, sizeof(name.text)))
		name.text[0] = '\0';
	error_format(err, "\"%s\" is not among the %s of %s:", name.text,
		     first == FROM ? "outputs" : "inputs", lfb->class->name);
	for (; end->port < ports->count; end->port++) {
		if (!strcasecmp(ports->list[end->port].name, name.text))
			return E_SUCCESS;
		str_append(err->text, sizeof(err->text), " %s",
			   ports->list[end->port].name);
	}
	return E_INVALID_PARAMETERS;
}

int topology_set(const struct cell *cell, const struct lfb_value *old,
		 const struct lfb_value *table, struct error *err)
{
	struct fe *fe = cell->fe;
	struct nl_msg *change = kfe_nl_request(KFE_CMD_LFB_CHANGE, 0);
	const struct lfb_value *row;

	lfb_value_for_each(row, old)
		if (!lfb_value_child(table, row->id))
			nla_nest_end(change,
				     dp_edit_link(change, KFE_LFB_EDIT_DEL,
						  &(struct dp_link){
							  .id = row->id }));
	lfb_value_for_each(row, table) {
		struct dp_link link = { .id = row->id,
					.owners = row->foreign ?
							  KFE_OWNER_STATIC :
							  fe->owner };
		int result;

		if (lfb_value_equal(row, lfb_value_child(old, row->id)))
			continue;
		result = read_end(fe, row, FROM, &link.from, err) ?:
				 read_end(fe, row, TO, &link.to, err);
		if (result) {
			kfe_nl_discard(change);
			return lfb_value_blame(table, row->id, result, err);
		}
		nla_nest_end(change,
			     dp_edit_link(change, KFE_LFB_EDIT_SET, &link));
	}
	return kernel_result(kfe_nl_call(&fe->nl, change, NULL, NULL, err));
}
