// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

#include "ce-socket.h"

/* A NULL @path means the environment's, or else the default. */
int ce_socket_address(struct sockaddr_un *address, const char *path,
		      struct error *err)
{
	if (!path)
		path = getenv(CE_SOCKET_VARIABLE) ?: CE_SOCKET_DEFAULT;
	if (!*path || strlen(path) >= sizeof(address->sun_path))
		return fail(err, -EINVAL,
			    "the socket's path \"%s\" must be 1 to %zu bytes",
			    path, sizeof(address->sun_path) - 1);
	*address = (struct sockaddr_un){ .sun_family = AF_UNIX };
	memcpy(address->sun_path, path, strlen(path));
	return 0;
}
