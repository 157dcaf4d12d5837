// SPDX-License-Identifier: GPL-2.0
/* The clients' requests: Documentation/ce-socket.rst. */
#include <stdlib.h>
#include <string.h>

#include "ce.h"
#include "lib/ce-socket.h"
#include "lib/forces/codec.h"
#include "lib/forces/path.h"
#include "lib/forces/value-json.h"

/**
 * struct command - a request that has not been answered
 * @client: who waits
 * @request: its JSON
 * @fe: the FE that it names; valid only until it is sent
 * @path: the path that it names
 * @place: what that leads to
 * @value: what it sets, or NULL
 */
struct command {
	struct client *client;
	struct json_object *request;
	struct fe *fe;
	struct forces_path path;
	struct lfb_place place;
	struct lfb_value *value;
};

static struct json_object *member(const struct command *command,
				  const char *key)
{
	return json_object_object_get(command->request, key);
}

static struct json_object *reply_new(const struct command *command, bool ok)
{
	struct json_object *reply = must(json_object_new_object());

	if (member(command, "id"))
		json_object_object_add(reply, "id",
				       json_object_get(member(command, "id")));
	json_object_object_add(reply, "ok", json_object_new_boolean(ok));
	return reply;
}

static void command_end(struct command *command, struct json_object *reply)
{
	client_reply(command->client, reply);
	json_object_put(command->request);
	lfb_value_free(command->value);
	free(command);
}

/* Takes @value, which may be NULL. */
static void command_succeed(struct command *command, struct json_object *value)
{
	struct json_object *reply = reply_new(command, true);

	if (value)
		json_object_object_add(reply, "value", value);
	command_end(command, reply);
}

static void command_fail(struct command *command, const char *code,
			 const char *cause)
{
	struct json_object *reply = reply_new(command, false);
	struct error err;

	error_format(&err, "%s", cause);
	if (command->place.class)
		error_prefix(&err, "%s",
			     lfb_path_format(&ce.model, &command->path).text);
	json_add_string(reply, "code", code);
	json_add_string(reply, "error", err.text);
	command_end(command, reply);
}

static struct json_object *describe(const struct fe *fe)
{
	struct json_object *stats = must(json_object_new_object());
	struct json_object *json = must(json_object_new_object());

	json_add_number(json, "id", fe->id);
	json_add_string(json, "address", addr_format(&fe->addr).text);
	json_add_string(json, "state", "associated");
	json_add_number(json, "age_us", now_us() - fe->since_us);
	json_object_object_add(json, "subscriptions",
			       subscription_list(fe->id));
	json_add_number(stats, "received", fe->received);
	json_add_number(stats, "dropped", fe->dropped);
	json_add_number(stats, "events", fe->events);
	json_object_object_add(json, "stats", stats);
	return json;
}

static void run_show(struct command *command)
{
	struct json_object *list = must(json_object_new_array());
	const struct fe *fe;

	TAILQ_FOREACH(fe, &ce.fes, link)
		json_object_array_add(list, describe(fe));
	command_succeed(command, list);
}

static void run_monitor(struct command *command)
{
	client_monitor(command->client);
	command_succeed(command, NULL);
}

static void got(struct fe *fe, const struct outcome *outcome, void *arg)
{
	struct command *command = arg;
	struct error err;

	if (outcome->code) {
		command_fail(command, outcome->code, outcome->cause.text);
		return;
	}
	command->value = lfb_value_new(command->place.type, 0);
	if (lfb_decode(command->value, outcome->op, LFB_UNKNOWN_SKIP, &err)) {
		error_prefix(&err, "the FE's response is malformed");
		command_fail(command, "bad-response", err.text);
		return;
	}
	command_succeed(command, lfb_value_to_json(command->value));
}

static void changed(struct fe *fe, const struct outcome *outcome, void *arg)
{
	struct command *command = arg;

	if (outcome->code) {
		command_fail(command, outcome->code, outcome->cause.text);
		return;
	}
	if (command->place.event)
		subscription_record(fe->id, &command->path,
				    command->value->number);
	else if (command->value)
		fe_learn(fe, &command->path, command->value);
	command_succeed(command, NULL);
}

static void run_get(struct command *command)
{
	struct forces_op op = { .path = command->path, .oper = FORCES_OP_GET };

	call_start(command->fe, &op, got, command);
}

static void run_del(struct command *command)
{
	struct forces_op op = { .path = command->path, .oper = FORCES_OP_DEL };

	call_start(command->fe, &op, changed, command);
}

/* A number that is too wide must be caught here: the wire would cut it. */
static void run_set(struct command *command)
{
	struct forces_op op = { .path = command->path, .oper = FORCES_OP_SET };
	struct buf data = { 0 };
	struct error err;
	int result;

	command->value = lfb_value_new(command->place.type, 0);
	if (lfb_value_from_json(command->value, member(command, "value"),
				&err)) {
		command_fail(command, CE_CODE_BAD_REQUEST, err.text);
		return;
	}
	result = lfb_value_check(command->value, &err) ?:
			 lfb_encode(command->value, &data, &op, &err);
	if (result)
		command_fail(command, forces_result_name(result), err.text);
	else
		call_start(command->fe, &op, changed, command);
	buf_free(&data);
}

static void run_subscribe(struct command *command)
{
	static const struct lfb_type flag = { .kind = LFB_BOOLEAN, .size = 1 };
	struct json_object *json = member(command, "value");
	struct lfb_value *on = lfb_value_new(&flag, 0);
	struct error err;

	command->value = on;
	on->number = true;
	if (json &&
	    (lfb_value_from_json(on, json, &err) || lfb_value_check(on, &err)))
		command_fail(command, CE_CODE_BAD_REQUEST, err.text);
	else
		subscription_request(command->fe, &command->path, on->number,
				     changed, command);
}

enum target {
	NOTHING,
	DATA,
	EVENT
};

static const struct verb {
	const char *name;
	enum target target;
	bool takes_value;
	void (*run)(struct command *command);
} verbs[] = {
	{ "show", NOTHING, false, run_show },
	{ "monitor", NOTHING, false, run_monitor },
	{ "get", DATA, false, run_get },
	{ "set", DATA, true, run_set },
	{ "del", DATA, false, run_del },
	{ "subscribe", EVENT, true, run_subscribe },
};

/* A misspelt key must not be passed over. */
static int check_keys(const struct command *command, const struct verb *verb,
		      struct error *err)
{
	json_object_object_foreach(command->request, key, value) {
		if (!value)
			return fail(err, -1, "\"%.64s\" is null", key);
		if (!strcmp(key, "op") || !strcmp(key, "id") ||
		    (verb->takes_value && !strcmp(key, "value")) ||
		    (verb->target != NOTHING &&
		     (!strcmp(key, "fe") || !strcmp(key, "path"))))
			continue;
		return fail(err, -1, "\"%s\" takes no \"%.64s\"", verb->name,
			    key);
	}
	return 0;
}

/* json-c would not give any other back as it came. */
static bool is_good_id(struct json_object *id)
{
	if (json_object_is_type(id, json_type_int))
		return json_object_get_int64(id) != INT64_MAX &&
		       json_object_get_int64(id) != INT64_MIN;
	return !id || json_object_is_type(id, json_type_string);
}

static const struct verb *read_verb(struct command *command, const char *line,
				    size_t len, struct error *err)
{
	const char *name;
	size_t i;

	if (strlen(line) != len)
		return fail(err, NULL, "the line holds a NUL");
	if (json_parse(line, &command->request, err))
		return NULL;
	if (!is_good_id(member(command, "id"))) {
		json_object_object_del(command->request, "id");
		return fail(err, NULL,
			    "\"id\" must be a string or a 63-bit integer");
	}
	name = json_member_string(command->request, "op") ?: "";
	for (i = 0; i < ARRAY_SIZE(verbs); i++)
		if (!strcmp(name, verbs[i].name))
			return check_keys(command, &verbs[i], err) ? NULL :
								     &verbs[i];
	return fail(err, NULL,
		    "\"op\" must be show, monitor, get, set, del or subscribe");
}

/* Returns NULL, or the code of the failure. */
static const char *read_target(struct command *command, enum target target,
			       struct error *err)
{
	const char *text = json_member_string(command->request, "path");
	struct json_object *fe = member(command, "fe");
	struct lfb_place place;
	uint32_t id;

	if (!fe || !text)
		return fail(
			err, CE_CODE_BAD_REQUEST,
			"a number \"fe\" and a string \"path\" are required");
	if (parse_u32(json_object_get_string(fe), 1, FORCES_FE_ID_MAX, &id,
		      err))
		return fail_in(err, CE_CODE_BAD_REQUEST, "FE ID");
	if (lfb_path_parse(&ce.model, text, &command->path, &place, err))
		return CE_CODE_BAD_REQUEST;
	if ((target == EVENT) != !!place.event)
		return fail(err, CE_CODE_BAD_REQUEST, "%.100s is %s event",
			    text, place.event ? "an" : "no");

	command->fe = fe_find(id);
	if (!command->fe)
		return fail(err, "no-fe", "FE %u is not associated", id);
	command->place = place;
	return NULL;
}

static struct command *command_new(struct client *client)
{
	struct command *command = xzalloc(sizeof(*command));

	command->client = client;
	return command;
}

/* Ends in client_reply(), now or later. */
void command_run(struct client *client, const char *line, size_t len)
{
	struct command *command = command_new(client);
	const char *code = NULL;
	const struct verb *verb;
	struct error err;

	verb = read_verb(command, line, len, &err);
	if (!verb)
		code = CE_CODE_BAD_REQUEST;
	else if (verb->target != NOTHING)
		code = read_target(command, verb->target, &err);

	if (code)
		command_fail(command, code, err.text);
	else
		verb->run(command);
}

void command_refuse(struct client *client, const char *cause)
{
	command_fail(command_new(client), CE_CODE_BAD_REQUEST, cause);
}
