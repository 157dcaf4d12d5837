// SPDX-License-Identifier: GPL-2.0
/* ForCES messages: the codec alone, and then an agent that serves them. */
#include "fuzz.h"

#include "agent/agent.h"
#include "forces/model/path.h"
#include "forces/wire/message.h"

static struct error err;

/* What was parsed can be built, and that parsed again. */
static void rebuild(const struct forces_message *message)
{
	struct forces_message again;
	struct buf bytes = { 0 };
	size_t i;

	for (i = 0; i < message->body.count; i++)
		lfb_op_format(&agent.fe.model, &message->body.ops[i]);
	if (forces_message_build(message, &bytes, &err))
		return;
	assert(!forces_message_parse(&again, buf_span(&bytes), &err));
	assert(again.body.count == message->body.count);
	forces_message_free(&again);
	buf_free(&bytes);
}

static void serve(struct span whole)
{
	struct forces_header header;
	struct span body = whole;
	int result = forces_header_parse(&header, &body, &err);

	if (!result && header.type == FORCES_CONFIG)
		result = request_serve(agent.master, &header, body, &err);
	else if (!result && header.type == FORCES_QUERY)
		result = query_serve(agent.master, &header, body, &err);
	else if (!result && header.type == FORCES_REDIRECT)
		result = redirect_take(whole, &err);
	if (result)
		request_refuse(agent.master, &header, result, &err);
	query_free(agent.master->query);
}

void fuzz_start(void)
{
	static char *words[] = { "kfe-agent", "--insecure", "--xml-dir",
				 TOP "/build/fuzz/classes", NULL };

	daemon_init(ARRAY_SIZE(words) - 1, words, &agent_ops);
	fe_create_lfbs(&agent.fe);
	failover_start();
}

void fuzz_one(struct span input)
{
	struct forces_message message;
	struct span whole;

	while (fuzz_take_message(&input, &whole)) {
		if (!forces_message_parse(&message, whole, &err)) {
			rebuild(&message);
			forces_message_free(&message);
		}
		serve(whole);
	}
	transaction_break_off();
}
