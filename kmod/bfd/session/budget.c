// SPDX-License-Identifier: GPL-2.0
/* Any user can make a user namespace, and the engine's time is charged to no
 * cgroup. So all such namespaces share one allowance of packets.
 */
#include <linux/moduleparam.h>

#include "budget.h"

#define BFD_BUDGET_RUNS_PER_PACKET 8

static unsigned int bfd_budget_pps __read_mostly = 1000;
module_param_named(userns_pps, bfd_budget_pps, uint, 0644);
MODULE_PARM_DESC(
	userns_pps,
	"BFD packets a second that all user namespaces together may ask for");

static atomic64_t bfd_budget_used_pps;

/* A peer can make work at any rate, by Polls or changes of state. Returns the
 * least time between two runs of @s that keeps it near what it has paid for.
 */
u64 bfd_budget_pause_ns(const struct bfd_session *s)
{
	const struct bfd_config *config = &s->settings.protocol;

	if (!kfe_net_is_confined(s->table->net))
		return 0;
	return (u64)min3(config->tx_us, config->rx_us,
			 config->echo_tx_us ?: U32_MAX) *
	       NSEC_PER_USEC / BFD_BUDGET_RUNS_PER_PACKET;
}

s64 bfd_budget_cost_pps(const struct bfd_settings *settings)
{
	u32 echo_us = settings->protocol.echo_tx_us;

	return DIV_ROUND_UP_ULL(USEC_PER_SEC, settings->protocol.tx_us) +
	       DIV_ROUND_UP_ULL(USEC_PER_SEC, settings->protocol.rx_us) +
	       (echo_us ? DIV_ROUND_UP_ULL(USEC_PER_SEC, echo_us) : 0);
}

/* Asking for less never fails. */
int bfd_budget_charge(const struct bfd_table *table, s64 more_pps,
		      struct netlink_ext_ack *extack)
{
	if (!kfe_net_is_confined(table->net))
		return 0;
	if (atomic64_add_return(more_pps, &bfd_budget_used_pps) <=
		    READ_ONCE(bfd_budget_pps) ||
	    more_pps <= 0)
		return 0;
	atomic64_sub(more_pps, &bfd_budget_used_pps);
	NL_SET_ERR_MSG(
		extack,
		"User namespaces would send more than the module's userns_pps allows");
	return -ENOSPC;
}
