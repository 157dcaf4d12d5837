// SPDX-License-Identifier: GPL-2.0
/* The kernel's LFBs. Our list of them only follows it, for anyone may change it. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "datapath.h"
#include "lib/base/log.h"

#define IFE_MODULE "kfe_ife"
#define STILL_LINKED "LFBTopology still has a link to or from it"

/* That of a class which LFBLoad brings, or NULL. */
static const struct binding *kernel_binding(uint32_t class_id)
{
	return class_id == ife_binding.class_id ? &ife_binding : NULL;
}

int kernel_result(int status)
{
	switch (-status) {
	case ENODEV:
		return E_LFB_INSTANCE_ID_NOT_FOUND;
	case ENOLINK:
	case ENXIO:
	case E2BIG:
		return E_INVALID_PARAMETERS;
	default:
		return errno_result(status);
	}
}

/* NULL if we have no code for the class, or it is just being unloaded. */
static struct module *module_for(struct fe *fe, uint32_t class_id)
{
	struct module *module = module_find(fe, class_id);
	struct error err;

	if (module || !kernel_binding(class_id))
		return module;
	TAILQ_FOREACH(module, &fe->modules, link)
		if (module->holder.classes->id == class_id)
			return NULL;
	if (module_adopt(fe, class_id, &err))
		log_at(LOG_PROGRAM, LOG_ERR,
		       "the kernel has LFBs of class %u: %s", class_id,
		       err.text);
	return module_find(fe, class_id);
}

static struct lfb *adopt(struct fe *fe, const struct dp_lfb *real)
{
	struct module *module = module_for(fe, dp_class_id(real->name.class));
	struct lfb *lfb;

	if (!module)
		return NULL;
	TAILQ_FOREACH(lfb, &fe->lfbs, link)
		if (lfb->module == module &&
		    lfb->instance == real->name.instance)
			break;
	if (!lfb) {
		lfb = lfb_new(fe, module, real->name.instance, real->id);
		lfb->asked_for = true;
		if (module->binding == &phy_binding)
			phy_look(lfb, real->ifindex);
	}
	lfb->row = real->id;
	lfb->foreign = !(real->owners & fe->owner);
	lfb->gone = false;
	lfb->vanished = false;
	return lfb;
}

int kernel_refresh(struct fe *fe, struct error *err)
{
	struct dp_graph graph = { 0 };
	int status = dp_list_lfbs(&fe->nl, &graph, err);
	struct lfb *lfb;
	size_t i;

	if (status && status != -ENOPKG)
		return kernel_result(status);
	TAILQ_FOREACH(lfb, &fe->lfbs, link)
		if (kernel_name(lfb).class && !lfb->gone &&
		    !dp_find(&graph, kernel_name(lfb))) {
			lfb->gone = true;
			lfb->vanished = true;
		}
	for (i = 0; i < graph.lfb_count; i++)
		adopt(fe, &graph.lfbs[i]);
	dp_graph_free(&graph);
	return kernel_result(status);
}

static int load_class(struct fe *fe, uint32_t class_id, struct error *err)
{
	struct dp_name name = { dp_class_of(class_id), 0 };

	return kfe_nl_call(&fe->nl,
			   dp_lfb_request(KFE_CMD_LFB_CLASS_LOAD, name), NULL,
			   NULL, err);
}

static int kernel_create(struct fe *fe, uint32_t class_id, uint32_t instance,
			 uint32_t row, bool asked_for, struct error *err)
{
	struct dp_lfb real = { .name = { dp_class_of(class_id), instance },
			       .ifindex = instance,
			       .id = row,
			       .owners = fe->owner };
	struct nl_msg *change;
	struct nlattr *nest;
	struct lfb *lfb;
	int status;

	/* Another namespace's agent may have unloaded it. */
	status = kernel_binding(class_id) ? load_class(fe, class_id, err) : 0;
	if (status)
		return kernel_result(status);
	change = kfe_nl_request(KFE_CMD_LFB_CHANGE, 0);
	nest = dp_edit_lfb(change, KFE_LFB_EDIT_ADD, real.name, fe->owner);
	nla_put_u32(change, KFE_A_LFB_ID, row);
	nla_nest_end(change, nest);
	status = kfe_nl_call(&fe->nl, change, NULL, NULL, err);
	lfb = status ? NULL : adopt(fe, &real);
	if (lfb)
		lfb->asked_for = asked_for;
	return kernel_result(status);
}

int kernel_check_unlinked(const struct lfb *lfb, struct error *err)
{
	struct dp_graph graph = { 0 };
	size_t i, uses = 0;

	dp_list_links(&lfb->fe->nl, &graph, err);
	for (i = 0; i < graph.link_count; i++)
		uses += dp_same(graph.links[i].from.lfb, kernel_name(lfb)) ||
			dp_same(graph.links[i].to.lfb, kernel_name(lfb));
	dp_graph_free(&graph);
	return uses ? fail(err, E_BUSY, STILL_LINKED) : E_SUCCESS;
}

int kernel_delete(struct lfb *lfb, struct error *err)
{
	struct nl_msg *change = kfe_nl_request(KFE_CMD_LFB_CHANGE, 0);
	int status;

	nla_nest_end(change, dp_edit_lfb(change, KFE_LFB_EDIT_DEL,
					 kernel_name(lfb), lfb->fe->owner));
	status = kfe_nl_call(&lfb->fe->nl, change, NULL, NULL, err);
	if (status == -ENOLINK)
		return fail(err, E_BUSY, STILL_LINKED);
	if (status && status != -ENODEV)
		return kernel_result(status);
	lfb->gone = true;
	return E_SUCCESS;
}

static void count_row(const struct dp_row *row, void *arg)
{
	++*(size_t *)arg;
}

/* Of an IFE: it has no row and no link. */
static bool kernel_is_untouched(const struct lfb *lfb)
{
	struct error ignored;
	size_t rows = 0;

	dp_list_rows(&lfb->fe->nl, kernel_name(lfb), KFE_LFB_TABLE_IFE, 0, 1,
		     count_row, &rows, &ignored);
	return !rows && !kernel_check_unlinked(lfb, &ignored);
}

/* "kfe lfb" knows the class without its code, until it makes an instance. */
static int kernel_load(struct fe *fe, uint32_t class_id, struct error *err)
{
	return fe->owner == KFE_OWNER_FORCES ?
		       kernel_result(load_class(fe, class_id, err)) :
		       E_SUCCESS;
}

/* It stays for another namespace that uses it. */
static void kernel_unload(void)
{
	if (syscall(SYS_delete_module, IFE_MODULE, O_NONBLOCK) &&
	    errno != EWOULDBLOCK && errno != ENOENT)
		log_at(LOG_PROGRAM, LOG_NOTICE, IFE_MODULE " stays loaded: %s",
		       strerror(errno));
}

const struct kernel_ops kernel_ops = {
	.built_in = kernel_bindings,
	.loadable = kernel_binding,
	.refresh = kernel_refresh,
	.create = kernel_create,
	.destroy = kernel_delete,
	.is_untouched = kernel_is_untouched,
	.load = kernel_load,
	.unload = kernel_unload,
};
