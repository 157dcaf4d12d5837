// SPDX-License-Identifier: GPL-2.0
/* Within a namespace, one apply runs at a time, and no save sees half of it. */
#include <errno.h>
#include <unistd.h>

#include "saved.h"

#define RETRY_US 50000
#define QUIET_TRIES 20

/* It is held until @lock is closed. Returns 0 or a negative errno: -EOPNOTSUPP
 * from a module of version 0.1, which may run until the next boot. Any other
 * cause also fails the requests that matter, which report it.
 */
int lock_take(struct kfe_nl *lock)
{
	unsigned int tries = 0;
	struct error err;
	int status;

	while ((status = kfe_nl_call(lock, kfe_nl_request(KFE_CMD_LOCK, 0),
				     NULL, NULL, &err)) == -EBUSY) {
		if (++tries == QUIET_TRIES)
			cli_error(0, "waiting for another apply to finish");
		usleep(RETRY_US);
	}
	return status;
}
