// SPDX-License-Identifier: GPL-2.0
/* The events of Ext-BFD, from the kernel's notifications. */
#include "lfb-bfd.h"
#include "lib/base/log.h"
#include "lib/daemon/daemon.h"
#include "lib/netlink/notifications.h"

/* Then the channels get a turn. */
#define READS_PER_TURN 64

/* In the order of the reports in xml/ext-bfd.xml. */
static const int state_attrs[] = {
	KFE_A_BFD_PEER_IPV4,
	KFE_A_BFD_STATE,
	KFE_A_BFD_PREV_STATE,
	KFE_A_BFD_DIAG,
	KFE_A_BFD_REMOTE_STATE,
	KFE_A_BFD_SILENCE_US,
	0,
};
static const int deleted_attrs[] = { KFE_A_BFD_PEER_IPV4, 0 };

static struct kfe_listener listener;
static struct event *reader;
/* Every change before this time has been passed on. */
static uint64_t caught_up_us;

static void report(struct fe *fe, uint32_t event, const int *attrs,
		   const struct bfd_info *info)
{
	struct lfb *lfb = lfb_of(fe, CLASS_EXT_BFD);
	struct lfb_occurrence found = {
		.event = lfb_event_by_id(lfb->class, event),
		.subscripts = { bfd_info_number(info, KFE_A_BFD_ID) },
	};
	struct lfb_value *value, before = {
		.type = found.event->target.type,
		.number = bfd_info_number(info, KFE_A_BFD_PREV_STATE),
	}, after = before;

	after.number = bfd_info_number(info, KFE_A_BFD_STATE);
	if (event == BFD_EVENT_STATE_CHANGED) {
		found.before = &before;
		found.after = &after;
	}
	if (!event_passes(lfb, &found))
		return;
	value = lfb_value_new(found.event->report, event);
	bfd_fill(value, attrs, info);
	event_send(lfb, &found, value);
}

static void report_if_recent(const struct bfd_info *info, void *arg)
{
	struct fe *fe = arg;
	uint64_t age_us = bfd_info_number(info, KFE_A_BFD_STATE_AGE_US);

	if (age_us <= now_us() - caught_up_us &&
	    bfd_info_number(info, KFE_A_BFD_STATE) !=
		    bfd_info_number(info, KFE_A_BFD_PREV_STATE))
		report(fe, BFD_EVENT_STATE_CHANGED, state_attrs, info);
}

/* The CE may hear of a change twice, but it ends up with the right states. */
static void catch_up(struct fe *fe)
{
	struct error err;

	if (bfd_call(&fe->nl, kfe_nl_request(KFE_CMD_BFD_GET, NLM_F_DUMP),
		     report_if_recent, fe, &err))
		log_at(LOG_PROGRAM, LOG_ERR, "cannot read the sessions: %s",
		       err.text);
}

static void on_news(enum kfe_news news, struct nlmsghdr *msg, void *arg)
{
	struct fe *fe = arg;
	struct bfd_info info;

	switch (news) {
	case KFE_NEWS_MESSAGE:
		if (!bfd_info_parse(&info, msg))
			break;
		if (info.cmd == KFE_CMD_BFD_STATE_NTF)
			report(fe, BFD_EVENT_STATE_CHANGED, state_attrs, &info);
		else if (info.cmd == KFE_CMD_BFD_DEL_NTF)
			report(fe, BFD_EVENT_DELETED, deleted_attrs, &info);
		break;
	case KFE_NEWS_OVERRUN:
		log_at(LOG_PROGRAM, LOG_WARNING,
		       "notifications were lost; reporting the present states");
		catch_up(fe);
		break;
	case KFE_NEWS_LOADED:
		log_at(LOG_PROGRAM, LOG_NOTICE, "the kfe module was loaded");
		catch_up(fe);
		break;
	case KFE_NEWS_UNLOADED:
		log_at(LOG_PROGRAM, LOG_WARNING, "the kfe module was unloaded");
		break;
	}
}

static void on_readable(evutil_socket_t fd, short what, void *arg)
{
	int reads;

	for (reads = 0; reads < READS_PER_TURN; reads++) {
		uint64_t before_us = now_us();

		if (!kfe_listener_read(&listener, on_news, arg)) {
			caught_up_us = before_us;
			return;
		}
	}
	/* An overrun shows only when a read finds nothing. */
	event_active(reader, EV_READ, 0);
}

int bfd_events_start(struct fe *fe, struct event_base *base, struct error *err)
{
	int status = kfe_listener_open(&listener, KFE_MCGRP_BFD, err);

	if (status)
		return status;
	if (!listener.family)
		log_at(LOG_PROGRAM, LOG_WARNING,
		       KFE_NL_NOT_LOADED "; Ext-BFD fails until it is");
	caught_up_us = now_us();
	reader = must(event_new(base, kfe_listener_fd(&listener),
				EV_READ | EV_PERSIST, on_readable, fe));
	event_priority_set(reader, PRIORITY_URGENT);
	return event_add(reader, NULL);
}

void bfd_events_stop(void)
{
	event_free(reader);
	kfe_listener_close(&listener);
}
