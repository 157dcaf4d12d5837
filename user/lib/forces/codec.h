/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_FORCES_CODEC_H
#define KFE_FORCES_CODEC_H

#include "value.h"

/* What to do with a field of SPARSEDATA that the class does not have. */
enum lfb_unknown {
	LFB_UNKNOWN_REFUSE,
	LFB_UNKNOWN_SKIP
};

int lfb_encode(const struct lfb_value *value, struct buf *data,
	       struct forces_op *op, struct error *err);
int lfb_decode(struct lfb_value *value, const struct forces_op *op,
	       enum lfb_unknown unknown, struct error *err);

#endif /* KFE_FORCES_CODEC_H */
