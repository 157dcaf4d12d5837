/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_CLI_FIREWALL_H
#define KFE_CLI_FIREWALL_H

#include "lib/base/util.h"

int firewall_find_forwarding_rules(struct error *where);

#endif /* KFE_CLI_FIREWALL_H */
