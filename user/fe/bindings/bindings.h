/* SPDX-License-Identifier: GPL-2.0 */
/* The classes that a program gives to its struct fe. */
#ifndef KFE_FE_BINDINGS_H
#define KFE_FE_BINDINGS_H

#include "fe/engine/binding.h"

extern const struct binding fe_object_binding, bfd_binding, datapath_binding;
extern const struct kernel_ops kernel_ops;

/* In the order of LFBSelectors, so append only. The program binds three. */
#define FE_BINDINGS(fepo, sm, tml)                                           \
	((const struct binding *const[]){ &fe_object_binding, fepo, sm, tml, \
					  &bfd_binding, &datapath_binding,   \
					  NULL })

int errno_result(int status);
bool bfd_session_is_awaited(struct fe *fe, uint32_t id);

#endif /* KFE_FE_BINDINGS_H */
