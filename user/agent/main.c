// SPDX-License-Identifier: GPL-2.0
/* kfe-agent: start and end. */
#include <err.h>

#include "agent.h"
#include "forces/tml/ipsec-guard.h"

int main(int argc, char **argv)
{
	struct error err;

	daemon_init(argc, argv, &agent_ops);
	fe_create_lfbs(&agent.fe);
	if (tml_check_support(&err) || fe_start(&agent.fe, self.base, &err) ||
	    redirect_start(&err))
		errx(EXIT_CANNOT_RUN, "%s", utf8_mask_controls(err.text));
	failover_start();

	daemon_run();

	transaction_exit();
	failover_stop();
	redirect_stop();
	fe_stop(&agent.fe);
	fe_free(&agent.fe);
	guard_exit();
	daemon_exit();
	return 0;
}
