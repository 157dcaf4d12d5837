// SPDX-License-Identifier: GPL-2.0
/* Changes of state, gathered so that neighbouring rows share a notification. */
#include "bfd.h"

/* The sessions of a cut link fail in any order, over one of their intervals. */
#define QUIET_US 100000
#define LONGEST_WAIT_US 1000000

/**
 * struct news - a change
 * @id: the row
 * @order: at first its place in time; then how many of that row's came before
 * @state: an enum kfe_bfd_state
 * @diag: bfdSessDiag
 */
struct news {
	uint32_t id;
	uint32_t order;
	uint8_t state;
	uint8_t diag;
};

static struct news *list;
static size_t count;
static uint64_t first_us;
static struct event *timer;

static int by_row(const void *left, const void *right)
{
	const struct news *a = left, *b = right;

	return ORDER(a->id, b->id) ?: ORDER(a->order, b->order);
}

static int by_round(const void *left, const void *right)
{
	const struct news *a = left, *b = right;

	return ORDER(a->order, b->order) ?: ORDER(a->id, b->id);
}

/* The draft sends the new state as bfdSessDiag. RFC 7331 did too, until
 * erratum 8327.
 */
static int value_of(const struct news *news, int mib)
{
	if (mib == BFD_MIB_STANDARD)
		return news->diag;
	return 1 + (news->state == KFE_BFD_STATE_FAILING ? KFE_BFD_STATE_DOWN :
							   news->state);
}

static bool is_up(const struct news *news)
{
	return news->state == KFE_BFD_STATE_UP;
}

static bool continues(const struct news *next, int mib)
{
	const struct news *last = next - 1;

	return next < list + count && next->id == last->id + 1 &&
	       is_up(next) == is_up(last) &&
	       value_of(next, mib) == value_of(last, mib);
}

static void announce(int mib)
{
	const struct news *first, *next;

	for (first = list; first < list + count; first = next) {
		for (next = first + 1; continues(next, mib); next++)
			;
		bfd_announce(mib, is_up(first), first->id, next[-1].id,
			     value_of(first, mib));
	}
}

/* In rounds, so that each row's own changes keep their order. */
static void flush(evutil_socket_t fd, short what, void *arg)
{
	size_t i;

	qsort(list, count, sizeof(*list), by_row);
	for (i = 0; i < count; i++)
		list[i].order = i && list[i].id == list[i - 1].id ?
					list[i - 1].order + 1 :
					0;
	qsort(list, count, sizeof(*list), by_round);
	for (i = 0; i < BFD_MIBS; i++)
		if (bfd_notifies(i))
			announce(i);
	free(list);
	list = NULL;
	count = 0;
}

void bfd_news_add(uint32_t id, uint8_t state, uint8_t diag)
{
	uint64_t now = now_us();

	if (!bfd_notifies(BFD_MIB_STANDARD) && !bfd_notifies(BFD_MIB_DRAFT))
		return;
	if (!count)
		first_us = now;
	list = xgrow(list, count, sizeof(*list));
	list[count] = (struct news){ id, count, state, diag };
	count++;
	timer_set(timer, MIN(now + QUIET_US, first_us + LONGEST_WAIT_US));
}

void bfd_news_start(void)
{
	timer = timer_new(flush, NULL);
}

void bfd_news_stop(void)
{
	event_free(timer);
	free(list);
}
