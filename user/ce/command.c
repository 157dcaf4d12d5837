// SPDX-License-Identifier: GPL-2.0
/* From a request to its job: Documentation/ce-socket.rst. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "job.h"
#include "lib/daemon/ce-socket.h"

/**
 * struct command - a request that has not been answered
 * @job: its work; first, so that the job leads back here
 * @link: among those that wait for a transaction to end
 * @client: who asks; NULL for provision.c
 * @request: its JSON
 * @fn: takes the reply
 * @arg: for @fn
 * @verdict: why it cannot start
 */
struct command {
	struct job job;
	TAILQ_ENTRY(command) link;
	struct client *client;
	struct json_object *request;
	reply_fn *fn;
	void *arg;
	struct verdict verdict;
};

static TAILQ_HEAD(command_list,
		  command) waiting = TAILQ_HEAD_INITIALIZER(waiting);

static struct json_object *member(struct json_object *object, const char *key)
{
	return json_object_object_get(object, key);
}

static const char *op_of(struct json_object *request)
{
	return json_member_string(request, "op") ?: "";
}

/* Takes @reply, and gives it with the "id" first. */
static void command_end(struct command *command, struct json_object *reply)
{
	struct json_object *whole = must(json_object_new_object());
	struct json_object *id = member(command->request, "id");

	if (id)
		json_object_object_add(whole, "id", json_object_get(id));
	json_object_object_foreach(reply, key, value)
		json_object_object_add(whole, key, json_object_get(value));
	json_object_put(reply);
	command->fn(whole, command->arg);
	json_object_put(command->request);
	job_clear(&command->job);
	free(command);
}

/* Returns false. */
#define refuse(command, code_, ...)         \
	((command)->verdict.code = (code_), \
	 fail(&(command)->verdict.cause, false, __VA_ARGS__))

static bool is_among(const char *key, const char *known)
{
	struct word word;

	while (list_next(&known, &word))
		if (!strcmp(key, word.text))
			return true;
	return false;
}

/* A misspelt key must not be passed over. */
static bool check_keys(struct command *command, struct json_object *request,
		       const char *known)
{
	json_object_object_foreach(request, key, value) {
		if (!value)
			return refuse(command, CE_CODE_BAD_REQUEST,
				      "\"%.64s\" is null", key);
		if (strcmp(key, "op") && !is_among(key, known))
			return refuse(command, CE_CODE_BAD_REQUEST,
				      "\"%s\" takes no \"%.64s\"",
				      op_of(request), key);
	}
	return true;
}

static bool check_order_keys(struct command *command,
			     struct json_object *request, const char *more)
{
	char known[32] = "path";

	str_append(known, sizeof(known), " %s %s", more,
		   order_takes_value(op_of(request)) ? "value" : "");
	return check_keys(command, request, known);
}

static bool read_fe_id(struct command *command, struct json_object *json,
		       bool groups_too, uint32_t *id)
{
	const char *text = json ? json_object_get_string(json) : NULL;
	struct error err;

	if (!text)
		return refuse(command, CE_CODE_BAD_REQUEST,
			      "a number \"fe\" is required");
	*id = FORCES_ID_ALL_FES;
	if (groups_too && (!strcasecmp(text, "all") ||
			   !parse_u32(text, FORCES_MULTICAST_MIN,
				      FORCES_MULTICAST_MAX, id, &err)))
		return true;
	if (parse_u32(text, 1, FORCES_FE_ID_MAX, id, &err))
		return refuse(command, CE_CODE_BAD_REQUEST, "FE ID: %s",
			      err.text);
	return true;
}

static bool can_see(const struct command *command, const struct fe *fe)
{
	return fe && (fe->ready || !command->client);
}

/* Say so if the path is sound, but classes_choose() has left its class out. */
static void explain_missing_class(struct command *command, const struct fe *fe,
				  struct json_object *request)
{
	const struct lfb_class *class;
	struct verdict ignored;
	struct order *order = order_new(&ce.model, request, &ignored);

	if (!order)
		return;
	class = lfb_class_by_id(&ce.model, order->ops->path.class_id);
	if (!lfb_class_by_name(&fe->model, class->name))
		command->verdict.code = fail(&command->verdict.cause,
					     forces_result_name(E_LFB_UNKNOWN),
					     "%s: FE %u has not loaded %s",
					     order->text, fe->id, class->name);
	order_free(order);
}

static bool add_order_for(struct command *command, const struct fe *fe,
			  struct json_object *request)
{
	struct order *order = order_new(fe ? &fe->model : &ce.model, request,
					&command->verdict);

	if (order && fe)
		task_add(job_task_for(&command->job, fe), order);
	else if (order)
		order_free(order);
	else if (fe)
		explain_missing_class(command, fe, request);
	return order;
}

/* A mistake in the request is worth more than that the FE is away. */
static bool add_order(struct command *command, uint32_t id,
		      struct json_object *request)
{
	const struct fe *fe;
	bool found = false;

	TAILQ_FOREACH(fe, &ce.fes, link) {
		if (!can_see(command, fe) ||
		    (fe->id != id && !fe_is_in_group(fe, id)))
			continue;
		if (!add_order_for(command, fe, request))
			return false;
		found = true;
	}
	if (found || !add_order_for(command, NULL, request))
		return found;
	if (id > FORCES_FE_ID_MAX)
		return refuse(command, "no-fe", "no FE answers to %#x", id);
	return refuse(command, "no-fe", "FE %u is not associated", id);
}

static bool read_destination(struct command *command, uint32_t *id)
{
	if (!read_fe_id(command, member(command->request, "fe"), true, id))
		return false;
	command->job.group = *id > FORCES_FE_ID_MAX ? *id : 0;
	return true;
}

static bool plan_single(struct command *command)
{
	uint32_t id;

	return check_order_keys(command, command->request, "id fe") &&
	       read_destination(command, &id) &&
	       add_order(command, id, command->request);
}

static bool read_mode(struct command *command)
{
	static const char *const names[] = {
		[FORCES_MODE_ALL_OR_NONE] = "all-or-none",
		[FORCES_MODE_UNTIL_FAILURE] = "until-failure",
		[FORCES_MODE_CONTINUE] = "continue",
	};
	struct json_object *json = member(command->request, "mode");
	uint8_t *mode = &command->job.mode;

	while (json && strcmp(json_object_get_string(json), names[*mode]))
		if (++*mode == ARRAY_SIZE(names))
			return refuse(
				command, CE_CODE_BAD_REQUEST,
				"\"mode\" must be all-or-none, until-failure or continue");
	return true;
}

static bool plan_member(struct command *command, struct json_object *request,
			uint32_t id, bool reads)
{
	bool atomic = command->job.atomic;

	if (!order_is_named(op_of(request)) ||
	    order_reads(op_of(request)) != reads)
		return refuse(command, CE_CODE_BAD_REQUEST, "\"op\" must be %s",
			      reads ? "get or get-prop, as the first" :
				      "set, del, set-prop or subscribe");
	return check_order_keys(command, request, atomic ? "fe" : "") &&
	       (!atomic ||
		read_fe_id(command, member(request, "fe"), false, &id)) &&
	       add_order(command, id, request);
}

static bool plan_list(struct command *command, uint32_t id)
{
	struct json_object *list = member(command->request, "requests");
	bool reads;
	size_t i;

	if (!json_object_is_type(list, json_type_array) ||
	    !json_object_array_length(list))
		return refuse(command, CE_CODE_BAD_REQUEST,
			      "an array of \"requests\" is required");
	reads = !command->job.atomic &&
		order_reads(op_of(json_object_array_get_idx(list, 0)));
	for (i = 0; i < json_object_array_length(list); i++)
		if (!plan_member(command, json_object_array_get_idx(list, i),
				 id, reads))
			return fail_in(&command->verdict.cause, false,
				       "request %zu", i + 1);
	return true;
}

static bool plan(struct command *command)
{
	const char *op = op_of(command->request);
	uint32_t id;

	if (order_is_named(op))
		return plan_single(command);
	if (!strcmp(op, "batch"))
		return check_keys(command, command->request,
				  "id fe mode requests") &&
		       read_mode(command) && read_destination(command, &id) &&
		       plan_list(command, id);
	command->job.atomic = !strcmp(op, "transaction");
	if (command->job.atomic)
		return check_keys(command, command->request, "id requests") &&
		       plan_list(command, 0);
	return refuse(
		command, CE_CODE_BAD_REQUEST,
		"\"op\" must be show, associations, monitor, get, set, del, get-prop, set-prop, subscribe, batch, transaction or redirect");
}

static bool must_wait(const struct job *job)
{
	size_t i;

	for (i = 0; i < job->task_count; i++)
		if (task_fe(job->tasks[i])->in_transaction &&
		    forces_oper_belongs(job->tasks[i]->ops->oper,
					FORCES_CONFIG))
			return true;
	return false;
}

static void command_start(struct command *command);

/* Each is planned afresh, since FEs may have come and gone. */
static void resume_waiting(void)
{
	struct command_list ready = TAILQ_HEAD_INITIALIZER(ready);
	struct command *command;

	TAILQ_CONCAT(&ready, &waiting, link);
	while ((command = TAILQ_FIRST(&ready))) {
		TAILQ_REMOVE(&ready, command, link);
		command_start(command);
	}
}

static void job_done(struct job *job)
{
	struct command *command = (struct command *)job;
	bool batch = !strcmp(op_of(command->request), "batch");
	bool atomic = job->atomic;

	command_end(command, reply_for_job(job, batch));
	if (atomic)
		resume_waiting();
}

static void command_start(struct command *command)
{
	command->job = (struct job){
		.mode = FORCES_MODE_ALL_OR_NONE,
		.from_file = !command->client,
		.done = job_done,
	};
	if (!plan(command)) {
		command_end(command, reply_new(&command->verdict, NULL));
	} else if (must_wait(&command->job)) {
		job_clear(&command->job);
		TAILQ_INSERT_TAIL(&waiting, command, link);
	} else {
		job_start(&command->job);
	}
}

static struct json_object *show(const struct command *command)
{
	struct json_object *list = must(json_object_new_array());
	const struct fe *fe;

	TAILQ_FOREACH(fe, &ce.fes, link)
		if (can_see(command, fe))
			json_object_array_add(list, fe_describe(fe));
	return list;
}

static struct json_object *list_associations(void)
{
	struct json_object *list = must(json_object_new_array());
	const struct fe *fe;

	TAILQ_FOREACH(fe, &ce.fes, link)
		json_object_array_add(list, fe_describe_association(fe));
	return list;
}

static bool redirect(struct command *command)
{
	struct fe *fe;
	uint32_t id;

	if (!check_keys(command, command->request, "id fe packet metadata") ||
	    !read_fe_id(command, member(command->request, "fe"), false, &id))
		return false;
	fe = fe_find(id);
	if (!can_see(command, fe))
		return refuse(command, "no-fe", "FE %u is not associated", id);
	if (packet_send(fe, command->request, &command->verdict.cause))
		command->verdict.code = CE_CODE_BAD_REQUEST;
	return !command->verdict.code;
}

static bool monitor(struct command *command)
{
	static const char known[] = USUAL_EVENTS " " OPTIONAL_EVENTS;
	struct json_object *kinds = member(command->request, "events"), *kind;
	size_t i;

	if (!check_keys(command, command->request, "id events"))
		return false;
	if (kinds && !json_object_is_type(kinds, json_type_array))
		return refuse(command, CE_CODE_BAD_REQUEST,
			      "\"events\" must be an array");
	for (i = 0; kinds && i < json_object_array_length(kinds); i++) {
		kind = json_object_array_get_idx(kinds, i);
		if (!kind || !is_among(json_object_get_string(kind), known))
			return refuse(command, CE_CODE_BAD_REQUEST,
				      "\"events\" may hold only: %s", known);
	}
	client_monitor(command->client, kinds);
	return true;
}

/* json-c would not give any other back as it came. */
static bool is_good_id(struct json_object *id)
{
	if (json_object_is_type(id, json_type_int))
		return json_object_get_int64(id) != INT64_MAX &&
		       json_object_get_int64(id) != INT64_MIN;
	return !id || json_object_is_type(id, json_type_string);
}

static bool read_line(struct command *command, const char *line, size_t len)
{
	struct error err;
	int status;

	if (strlen(line) != len)
		return refuse(command, CE_CODE_BAD_REQUEST,
			      "the line holds a NUL");
	status = json_parse_within(line, ce.limits.nesting, &command->request,
				   &err);
	if (status == -ELOOP)
		return refuse(command, CE_CODE_BAD_REQUEST,
			      "%s for max-nesting, which is %u", err.text,
			      ce.limits.nesting);
	if (status)
		return refuse(command, CE_CODE_BAD_REQUEST, "%s", err.text);
	if (is_good_id(member(command->request, "id")))
		return true;
	json_object_object_del(command->request, "id");
	return refuse(command, CE_CODE_BAD_REQUEST,
		      "\"id\" must be a string or a 63-bit integer");
}

static struct command *command_new(struct client *client, reply_fn *fn,
				   void *arg)
{
	struct command *command = xzalloc(sizeof(*command));

	command->client = client;
	command->fn = fn;
	command->arg = arg;
	return command;
}

/* Ends in client_reply(), now or later. */
void command_run(struct client *client, const char *line, size_t len)
{
	struct command *command = command_new(client, client_reply, client);
	bool good = read_line(command, line, len);
	const char *op = op_of(command->request);
	struct json_object *value = NULL;

	if (good && !strcmp(op, "show")) {
		if (check_keys(command, command->request, "id"))
			value = show(command);
	} else if (good && !strcmp(op, "associations")) {
		if (check_keys(command, command->request, "id"))
			value = list_associations();
	} else if (good && !strcmp(op, "monitor")) {
		monitor(command);
	} else if (good && !strcmp(op, "redirect")) {
		redirect(command);
	} else if (good) {
		command_start(command);
		return;
	}
	command_end(command, reply_new(&command->verdict, value));
}

/* A request of our own, which may be for an FE that is not ready. Takes it. */
void command_submit(struct json_object *request, reply_fn *fn, void *arg)
{
	struct command *command = command_new(NULL, fn, arg);

	command->request = request;
	command_start(command);
}

void command_refuse(struct client *client, const char *code, const char *cause)
{
	struct verdict verdict = { .code = code };

	error_format(&verdict.cause, "%s", cause);
	client_reply(reply_new(&verdict, NULL), client);
}
