// SPDX-License-Identifier: GPL-2.0
/* kfe-snmp: start and end. */
#include "bfd.h"

int main(int argc, char **argv)
{
	daemon_init(argc, argv, &snmp_ops);
	agentx_start();
	notify_start();
	bfd_mibs_start();
	forces_start();
	agentx_connect();

	daemon_run();

	agentx_stop();
	forces_stop();
	bfd_mibs_stop();
	notify_stop();
	daemon_exit();
	return 0;
}
