/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_LOOP_H
#define KFE_BFD_LOOP_H

#include "table.h"

/* Both do nothing unless @settings, of @s, call for echoes. */
int bfd_loop_get(const struct bfd_session *s,
		 const struct bfd_settings *settings);
void bfd_loop_put(const struct bfd_session *s,
		  const struct bfd_settings *settings);

#endif /* KFE_BFD_LOOP_H */
