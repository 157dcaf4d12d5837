/* SPDX-License-Identifier: GPL-2.0 */
/* Keeping ForCES off the wire unless IPsec protects it, RFC 5811 7. */
#ifndef KFE_FORCES_IPSEC_GUARD_H
#define KFE_FORCES_IPSEC_GUARD_H

#include "endpoint.h"

enum guard_role {
	GUARD_FE,
	GUARD_CE
};

/* Call it before a socket for @ce is opened. Returns 0 or a negative errno. */
int guard_protect(enum guard_role role, const struct tml_end *ce,
		  struct error *err);
/* Does traffic with @ce need IPsec? */
bool guard_applies(const struct tml_end *ce);
void guard_exit(void);

#endif /* KFE_FORCES_IPSEC_GUARD_H */
