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
/* As SPARSEDATA, the rows from @table->children[*@at] up to @end, or as many as
 * fit one TLV: for a range or a dump in parts, RFC 7391 3.1 and 3.3. Moves *@at
 * past them. The bytes replace those in @data. Fails only if no row fits.
 */
int lfb_encode_rows(const struct lfb_value *table, size_t *at, size_t end,
		    struct buf *data, struct forces_op *op, struct error *err);
/* The content of a FULLDATA, into the empty @data; false if a part is absent. */
bool lfb_encode_full(const struct lfb_value *value, struct buf *data);
int lfb_decode(struct lfb_value *value, const struct forces_op *op,
	       enum lfb_unknown unknown, struct error *err);

#endif /* KFE_FORCES_CODEC_H */
