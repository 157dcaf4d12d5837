/* SPDX-License-Identifier: GPL-2.0 */
/* What kfe-ce and its clients agree on: Documentation/ce-socket.rst. */
#ifndef KFE_CE_SOCKET_H
#define KFE_CE_SOCKET_H

#include <sys/un.h>

#include "lib/base/util.h"

#define CE_SOCKET_DEFAULT "/run/kfe/ce.sock"
#define CE_SOCKET_VARIABLE "KFE_CE_SOCKET"

/* The error code of a request that was not understood. */
#define CE_CODE_BAD_REQUEST "bad-request"

int ce_socket_address(struct sockaddr_un *address, const char *path,
		      struct error *err);

#endif /* KFE_CE_SOCKET_H */
