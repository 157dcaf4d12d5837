// SPDX-License-Identifier: GPL-2.0
/* kfe-agent: start and end. */
#include <err.h>

#include "fe/engine/engine.h"
#include "forces/tml/ipsec-guard.h"

int main(int argc, char **argv)
{
	struct error err;

	daemon_init(argc, argv, &agent_ops);
	lfbs_create();
	if (tml_check_support(&err) || lfbs_start(&err))
		errx(EXIT_CANNOT_RUN, "%s", utf8_mask_controls(err.text));
	failover_start();

	daemon_run();

	transaction_exit();
	failover_stop();
	lfbs_stop();
	lfbs_free();
	setting_exit();
	event_forget_filters();
	guard_exit();
	kfe_nl_close(&fe.nl);
	daemon_exit();
	return 0;
}
