// SPDX-License-Identifier: GPL-2.0
/* For the emulated guest only: survive a race in QEMU 7.2's translator.
 *
 * The kernel flips a static key by way of a temporary int3. If one emulated
 * CPU translates that int3 while the other overwrites it, the translation
 * outlives the patch, and the next pass through it is an oops.
 */
#include <linux/kdebug.h>
#include <linux/module.h>
#include <linux/percpu.h>
#include <asm/special_insns.h>
#include <asm/text-patching.h>

/* An int3 that is really in memory after this many tries was meant. */
#define RETRAP_TRIES 16

static DEFINE_PER_CPU(unsigned int, retrap_tries);

/* Any store drops the translation. This one is atomic and changes nothing,
 * so it cannot undo a patch under way. write_cr0() would refuse to clear WP.
 */
static void retrap_touch(u8 *text)
{
	unsigned long cr0 = read_cr0();

	asm volatile("mov %1, %%cr0; lock orb $0, %0; mov %2, %%cr0"
		     : "+m"(*text)
		     : "r"(cr0 & ~X86_CR0_WP), "r"(cr0)
		     : "cc");
}

static int retrap_notify(struct notifier_block *block, unsigned long event,
			 void *data)
{
	struct pt_regs *regs = ((struct die_args *)data)->regs;
	u8 *text;

	if (event != DIE_INT3 || user_mode(regs))
		return NOTIFY_DONE;

	text = (u8 *)regs->ip - INT3_INSN_SIZE;
	if (READ_ONCE(*text) != INT3_INSN_OPCODE)
		this_cpu_write(retrap_tries, 0);
	else if (this_cpu_inc_return(retrap_tries) > RETRAP_TRIES)
		return NOTIFY_DONE;

	retrap_touch(text);
	regs->ip -= INT3_INSN_SIZE;
	return NOTIFY_STOP;
}

static struct notifier_block retrap_notifier = {
	.notifier_call = retrap_notify,
	.priority = INT_MIN,
};

static int __init retrap_init(void)
{
	return register_die_notifier(&retrap_notifier);
}
module_init(retrap_init);

MODULE_DESCRIPTION("Retry an int3 that exists only in QEMU's translation");
MODULE_LICENSE("GPL");
