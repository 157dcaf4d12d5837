/* SPDX-License-Identifier: GPL-2.0 */
/* Requests that change BFD, gathered so that the module makes all or none. */
#ifndef KFE_BFD_BATCH_H
#define KFE_BFD_BATCH_H

#include "lib/base/buf.h"
#include "nl.h"

#define BFD_BATCH_NO_EDIT SIZE_MAX

/**
 * struct bfd_batch - all zero when empty
 * @edits: the attributes of its bfd-change
 * @count: their number
 * @blamed: after a refusal, the edit at fault from 0, or BFD_BATCH_NO_EDIT
 * @warn: optional; gets each warning, with the number of its edit
 * @arg: for @warn
 */
struct bfd_batch {
	struct buf edits;
	size_t count;
	size_t blamed;
	void (*warn)(size_t edit, const char *text, void *arg);
	void *arg;
};

/* Consumes @request, which is any that bfd-change has an attribute for. */
void bfd_batch_add(struct bfd_batch *batch, struct nl_msg *request);
/* Returns as kfe_nl_call() does. The batch stays as it is. */
int bfd_batch_call(struct kfe_nl *nl, struct bfd_batch *batch, bool dry_run,
		   struct error *err);
void bfd_batch_free(struct bfd_batch *batch);

#endif /* KFE_BFD_BATCH_H */
