// SPDX-License-Identifier: GPL-2.0
/* kfe monitor: the module's notifications. */
#include <poll.h>
#include <stdio.h>

#include "bfd.h"
#include "lib/listener.h"
#include "print.h"

static const char help[] =
	"Usage: kfe [-j] [-t] [-d] [-s] monitor\n"
	"\n"
	"Prints a line for each event, until it is interrupted:\n"
	"  added, changed, deleted    a session's configuration\n"
	"  transition                 a session's state\n"
	"  overrun                    events were lost; show the sessions again\n"
	"  unloaded, loaded           the module\n";

static const char *const message_names[KFE_CMD_MAX + 1] = {
	[KFE_CMD_BFD_NEW_NTF] = "added",
	[KFE_CMD_BFD_SET_NTF] = "changed",
	[KFE_CMD_BFD_DEL_NTF] = "deleted",
	[KFE_CMD_BFD_STATE_NTF] = "transition",
};

static const char *const news_names[] = {
	[KFE_NEWS_OVERRUN] = "overrun",
	[KFE_NEWS_LOADED] = "loaded",
	[KFE_NEWS_UNLOADED] = "unloaded",
};

static void monitor_print(enum kfe_news news, struct nlmsghdr *msg, void *arg)
{
	struct bfd_info info;

	if (!msg) {
		print_event_begin(news_names[news]);
		print_string("object", NULL, "module");
		print_record_end();
	} else if (bfd_info_parse(&info, msg) && info.cmd <= KFE_CMD_MAX &&
		   message_names[info.cmd]) {
		print_event_begin(message_names[info.cmd]);
		print_string("object", "", "bfd");
		bfd_print_session(&info);
		print_record_end();
	}
}

int monitor_run(char **words)
{
	struct kfe_listener listener;
	struct pollfd ready;
	struct error err;

	if (words[0])
		return cli_no_more(words, help);
	if (kfe_listener_open(&listener, KFE_MCGRP_BFD, &err))
		return cli_error(EXIT_REFUSED, "%s", err.text);
	if (!listener.family) {
		kfe_listener_close(&listener);
		return cli_error(EXIT_REFUSED, KFE_NL_NOT_LOADED);
	}

	ready = (struct pollfd){ kfe_listener_fd(&listener), POLLIN, 0 };
	while (!fflush(stdout)) {
		poll(&ready, 1, -1);
		while (kfe_listener_read(&listener, monitor_print, NULL))
			;
	}
	kfe_listener_close(&listener);
	return EXIT_REFUSED;
}
