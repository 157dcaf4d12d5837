/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_TX_H
#define KFE_BFD_TX_H

#include "session.h"

int bfd_tx_send(struct bfd_session *s, const struct bfd_packet *pkt,
		u64 now_ns);

#endif /* KFE_BFD_TX_H */
