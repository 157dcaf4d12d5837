// SPDX-License-Identifier: GPL-2.0
/* A line on the CE's socket, then ForCES messages from the FE that it is for.
 * This file stands in for ce/client.c.
 */
#include <sys/eventfd.h>

#include "fuzz.h"

#include "ce/ce.h"

struct ce ce = { .fes = TAILQ_HEAD_INITIALIZER(ce.fes),
		 .limits = { .nesting = 32, .table_mib = 1 },
		 .id = FORCES_CE_ID_MIN + 1,
		 .heartbeat_us = 1000000 };

struct client {
	unsigned int replies;
};

void client_broadcast(struct json_object *event)
{
	json_format(event, false);
	json_object_put(event);
}

void client_reply(struct json_object *reply, void *arg)
{
	((struct client *)arg)->replies++;
	client_broadcast(reply);
}

int client_start(const char *path, struct error *err)
{
	abort();
}

void client_monitor(struct client *client, struct json_object *kinds)
{
}

void fuzz_start(void)
{
	struct error err;

	self.base = must(event_base_new());
	event_base_priority_init(self.base, PRIORITIES);
	assert(!lfb_model_load_dir(&ce.model, TOP "/build/fuzz/classes", &err));
}

void fuzz_one(struct span input)
{
	const struct tml_addrs addrs = { { { .len = 4 } }, 1 };
	char *line = fuzz_take_text(&input, '\n');
	struct fe *fe = fe_new(2, &addrs);
	struct client client = { 0 };
	struct tml_channel *channel;
	struct span message;

	channel = tml_channel_new(self.base, eventfd(0, EFD_CLOEXEC), TML_HIGH,
				  false, NULL);
	fe_adopt(fe, channel);
	provision_start(fe);
	fe->ready = true;
	ce.correlator = 0;
	command_run(&client, line, strlen(line));
	while (fe_find(2) && fuzz_take_message(&input, &message))
		channel->ops->message(channel, message);
	if (fe_find(2))
		fe_teardown(fe, FORCES_TEARDOWN_NORMAL, "the input has ended");
	/* Whatever happens, a request gets one reply. */
	assert(client.replies == 1);
	subscription_free_all();
	free(line);
}
