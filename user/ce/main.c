// SPDX-License-Identifier: GPL-2.0
/* kfe-ce: start and end. */
#include <sys/resource.h>

#include "ce.h"
#include "forces/tml/ipsec-guard.h"
#include "lib/base/log.h"

struct ce ce = {
	.fes = TAILQ_HEAD_INITIALIZER(ce.fes),
};

/* Each FE takes three descriptors. */
static void raise_file_limit(void)
{
	struct rlimit limit;

	if (getrlimit(RLIMIT_NOFILE, &limit))
		return;
	limit.rlim_cur = limit.rlim_max;
	setrlimit(RLIMIT_NOFILE, &limit);
}

int main(int argc, char **argv)
{
	struct fe *fe;

	raise_file_limit();
	daemon_init(argc, argv, &ce_ops);
	log_at(LOG_PROGRAM, LOG_NOTICE, "CE %#x is listening on %s%s", ce.id,
	       addr_format(ce.end.addrs.list).text,
	       guard_applies(&ce.end) ? ", only through IPsec" : "");

	daemon_run();

	while ((fe = TAILQ_FIRST(&ce.fes)))
		fe_teardown(fe, FORCES_TEARDOWN_NORMAL, "the CE is stopping");
	client_stop();
	accept_stop();
	subscription_free_all();
	settings_exit();
	guard_exit();
	daemon_exit();
	return 0;
}
