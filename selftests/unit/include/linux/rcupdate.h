/* SPDX-License-Identifier: GPL-2.0 */
/* Stands in for the kernel's header when kmod/ is compiled for a unit test. */
#ifndef KFE_UNIT_LINUX_RCUPDATE_H
#define KFE_UNIT_LINUX_RCUPDATE_H

struct rcu_head {
	void *unused;
};

#define __rcu
#define rcu_dereference(pointer) (pointer)
#define rcu_dereference_protected(pointer, condition) (pointer)
#define rcu_assign_pointer(pointer, value) ((pointer) = (value))
#define RCU_INIT_POINTER rcu_assign_pointer
#define kfree_rcu(pointer, member) kfree(pointer)

#endif
