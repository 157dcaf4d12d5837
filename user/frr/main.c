// SPDX-License-Identifier: GPL-2.0
/* kfe-frr: start and end. The kernel's sessions run on without it. */
#include "frr.h"

int main(int argc, char **argv)
{
	daemon_init(argc, argv, &frr_ops);
	claims_start();
	pool_start();

	daemon_run();

	pool_stop();
	claims_stop();
	daemon_exit();
	return 0;
}
