/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_NOTIFICATIONS_H
#define KFE_NOTIFICATIONS_H

#include "nl.h"

/**
 * enum kfe_news - what a listener hears
 * @KFE_NEWS_MESSAGE: a notification
 * @KFE_NEWS_OVERRUN: some were lost; those before the loss have been passed on
 * @KFE_NEWS_LOADED: the module came, and may have spoken before we listened
 * @KFE_NEWS_UNLOADED: the module went
 */
enum kfe_news {
	KFE_NEWS_MESSAGE,
	KFE_NEWS_OVERRUN,
	KFE_NEWS_LOADED,
	KFE_NEWS_UNLOADED,
};

/* @msg is NULL unless @news is KFE_NEWS_MESSAGE. */
typedef void kfe_news_fn(enum kfe_news news, struct nlmsghdr *msg, void *arg);

/**
 * struct kfe_listener - hears the module's notifications, across reloads
 * @group: the one of the module's that it joins
 * @sock: joined to the groups; does not block
 * @query: for looking up names, which would eat notifications on @sock
 * @family: the family's number, or 0 while the module is not loaded
 * @overrun: a loss that has not been passed on yet
 */
struct kfe_listener {
	const char *group;
	struct nl_sock *sock;
	struct kfe_nl query;
	int family;
	bool overrun;
};

int kfe_listener_open(struct kfe_listener *listener, const char *group,
		      struct error *err);
int kfe_listener_fd(const struct kfe_listener *listener);
bool kfe_listener_read(struct kfe_listener *listener, kfe_news_fn *fn,
		       void *arg);
void kfe_listener_close(struct kfe_listener *listener);

#endif /* KFE_NOTIFICATIONS_H */
