// SPDX-License-Identifier: GPL-2.0
/* The writes to Ext-BFD, gathered into one request to the kernel. */
#include <stdlib.h>

#include "lfb-bfd.h"
#include "lib/base/log.h"
#include "lib/netlink/bfd-batch.h"

struct cells {
	const struct cell **items;
	size_t count;
};

static struct bfd_batch batch;
/* The cell of each edit, and each session to poll. A poll is no edit. */
static struct cells edited, polled;

static void add_cell(struct cells *cells, const struct cell *cell)
{
	cells->items = xgrow(cells->items, cells->count, sizeof(cell));
	cells->items[cells->count++] = cell;
}

/* Add @request to the batch, unless building it has ended in @result. */
int bfd_gather(const struct cell *cell, struct nl_msg *request, int result)
{
	if (result) {
		kfe_nl_discard(request);
		return result;
	}
	add_cell(&edited, cell);
	bfd_batch_add(&batch, request);
	return E_SUCCESS;
}

void bfd_gather_poll(const struct cell *cell)
{
	add_cell(&polled, cell);
}

static void log_warning(size_t edit, const char *text, void *arg)
{
	const struct cell *cell = edit < edited.count ? edited.items[edit] :
							NULL;

	if (cell)
		log_at(LOG_PROGRAM, LOG_WARNING, "%s[%u]: %s",
		       cell->field->name, cell->row, text);
	else
		log_at(LOG_PROGRAM, LOG_WARNING, "%s", text);
}

static int send_edits(struct fe *fe, bool dry_run, const struct cell **blamed,
		      struct error *err)
{
	int status;

	batch.warn = dry_run ? NULL : log_warning;
	status = bfd_batch_call(&fe->nl, &batch, dry_run, err);
	if (status && batch.blamed < edited.count)
		*blamed = edited.items[batch.blamed];
	return status;
}

static int send_polls(struct fe *fe, const struct cell **blamed,
		      struct error *err)
{
	size_t i;

	for (i = 0; i < polled.count; i++) {
		int status = kfe_nl_call(&fe->nl,
					 bfd_id_request(KFE_CMD_BFD_POLL,
							polled.items[i]->row),
					 NULL, NULL, err);

		if (status) {
			*blamed = polled.items[i];
			return status;
		}
	}
	return 0;
}

/* A poll can be refused and cannot be recalled, so it goes after a dry run of
 * the edits and before the edits themselves.
 */
int bfd_commit(struct fe *fe, bool dry_run, const struct cell **blamed,
	       struct error *err)
{
	int status = 0;

	if (dry_run || polled.count)
		status = send_edits(fe, true, blamed, err);
	if (!dry_run && !status)
		status = send_polls(fe, blamed, err) ?:
				 send_edits(fe, false, blamed, err);
	bfd_batch_free(&batch);
	free(edited.items);
	free(polled.items);
	edited = polled = (struct cells){ 0 };
	return bfd_result(status);
}
