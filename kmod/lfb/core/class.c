// SPDX-License-Identifier: GPL-2.0
/* The classes that exist: our own, and those that other modules bring. */
#include <linux/module.h>

#include "datapath.h"
#include "netlink.h"

static DEFINE_MUTEX(lfb_classes_lock);

static const struct lfb_class *lfb_classes[KFE_LFB_CLASS_MAX + 1];

/* What a request must know of a class before it has an LFB of it. */
DECLARE_BITMAP(lfb_classes_with_interface, KFE_LFB_CLASS_MAX + 1);
DECLARE_BITMAP(lfb_classes_needing_rtnl, KFE_LFB_CLASS_MAX + 1);

int lfb_class_register(const struct lfb_class *class)
{
	int err = -EEXIST;

	mutex_lock(&lfb_classes_lock);
	if (!lfb_classes[class->id]) {
		lfb_classes[class->id] = class;
		assign_bit(class->id, lfb_classes_with_interface,
			   class->has_interface);
		assign_bit(class->id, lfb_classes_needing_rtnl,
			   class->rows_need_rtnl);
		err = 0;
	}
	mutex_unlock(&lfb_classes_lock);
	return err;
}
EXPORT_SYMBOL_GPL(lfb_class_register);

/* From its module's exit, so it has no LFB. */
void lfb_class_unregister(const struct lfb_class *class)
{
	mutex_lock(&lfb_classes_lock);
	lfb_classes[class->id] = NULL;
	mutex_unlock(&lfb_classes_lock);
}
EXPORT_SYMBOL_GPL(lfb_class_unregister);

/* NULL if it is not loaded. Otherwise the caller puts its owner. */
const struct lfb_class *lfb_class_get(u32 id)
{
	const struct lfb_class *class;

	mutex_lock(&lfb_classes_lock);
	class = lfb_classes[id];
	if (class && !try_module_get(class->owner))
		class = NULL;
	mutex_unlock(&lfb_classes_lock);
	return class;
}

static int lfb_class_load(struct genl_info *info)
{
	u32 id = lfb_attr_u32(info->attrs[KFE_A_LFB_CLASS]);
	const struct lfb_class *class;

	if (!id)
		return kfe_nl_refuse(info, -EINVAL, "A class is required");
	class = lfb_class_get(id);
	if (!class) {
		request_module("kfe-lfb-%u", id);
		class = lfb_class_get(id);
	}
	if (!class)
		return kfe_nl_refuse(
			info, -EOPNOTSUPP,
			"The module of this class is not installed, or does not load");
	module_put(class->owner);
	return 0;
}

int kfe_nl_lfb_class_load_doit(struct sk_buff *skb, struct genl_info *info)
{
	return kfe_nl_finish(info, NULL, lfb_class_load(info));
}
