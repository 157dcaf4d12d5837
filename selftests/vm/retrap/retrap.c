// SPDX-License-Identifier: GPL-2.0
/* For the emulated guest only: survive a race in QEMU 7.2's translator.
 *
 * The kernel flips a static key by way of a temporary int3. If one emulated
 * CPU translates that int3 while the other overwrites it, the translation
 * outlives the patch. The next pass through it is an oops; or, on Linux 6.1,
 * where kprobes retry before any notifier hears of it, an endless loop.
 */
#include <linux/cpuhotplug.h>
#include <linux/hrtimer.h>
#include <linux/kdebug.h>
#include <linux/module.h>
#include <linux/percpu.h>
#include <linux/sched.h>
#include <asm/irq_regs.h>
#include <asm/special_insns.h>
#include <asm/text-patching.h>

/* An int3 that is really in memory after this many tries was meant. */
#define RETRAP_TRIES 16
#define RETRAP_WATCH_NS (50 * NSEC_PER_MSEC)

static DEFINE_PER_CPU(unsigned int, retrap_tries);
static DEFINE_PER_CPU(unsigned long, retrap_last_ip);
static DEFINE_PER_CPU(struct hrtimer, retrap_timer);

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

/* A CPU that is found twice at one instruction may be in that loop. */
static enum hrtimer_restart retrap_watch(struct hrtimer *timer)
{
	struct pt_regs *regs = get_irq_regs();

	if (regs && !user_mode(regs) &&
	    (softirq_count() || !is_idle_task(current)) &&
	    this_cpu_xchg(retrap_last_ip, regs->ip) == regs->ip)
		retrap_touch((u8 *)regs->ip);
	hrtimer_forward_now(timer, RETRAP_WATCH_NS);
	return HRTIMER_RESTART;
}

static int retrap_online(unsigned int cpu)
{
	struct hrtimer *timer = this_cpu_ptr(&retrap_timer);

	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL_PINNED_HARD);
	timer->function = retrap_watch;
	hrtimer_start(timer, RETRAP_WATCH_NS, HRTIMER_MODE_REL_PINNED_HARD);
	return 0;
}

static int retrap_offline(unsigned int cpu)
{
	hrtimer_cancel(this_cpu_ptr(&retrap_timer));
	return 0;
}

static int __init retrap_init(void)
{
	int state = cpuhp_setup_state(CPUHP_AP_ONLINE_DYN, "retrap",
				      retrap_online, retrap_offline);

	return state < 0 ? state : register_die_notifier(&retrap_notifier);
}
module_init(retrap_init);

MODULE_DESCRIPTION("Retry an int3 that exists only in QEMU's translation");
MODULE_LICENSE("GPL");
