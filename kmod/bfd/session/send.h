/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_SEND_H
#define KFE_BFD_SEND_H

#include "bfd/net/tx.h"
#include "session.h"

bool bfd_route_update(struct bfd_session *s, u64 now_ns);
void bfd_route_release(struct bfd_session *s);
struct bfd_datagram bfd_tx_datagram(const struct bfd_session *s, bool echo);
int bfd_tx_send(struct bfd_session *s, const struct bfd_datagram *out);

#endif /* KFE_BFD_SEND_H */
