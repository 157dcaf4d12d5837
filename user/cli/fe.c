// SPDX-License-Identifier: GPL-2.0
/* kfe fe: a client of the CE's socket. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/base/cli.h"
#include "cli/base/print.h"
#include "lib/daemon/ce-socket.h"

static const char help[] =
	"Usage: kfe fe show                       the FEs that kfe-ce controls\n"
	"       kfe fe get FEID PATH\n"
	"       kfe fe set FEID PATH VALUE\n"
	"       kfe fe del FEID PATH\n"
	"       kfe fe subscribe FEID PATH [0|1]  ask for an event; 0 ends that\n"
	"       kfe fe get-prop FEID PATH         its properties\n"
	"       kfe fe set-prop FEID PATH VALUE   of an event or an alias\n"
	"       kfe fe transact FILE|-            lines of set, del, set-prop and\n"
	"                                         subscribe: all are done, or none\n"
	"       kfe fe monitor                    print events and associations\n"
	"       kfe fe decode FILE [port N] [xml-dir DIR]\n"
	"                                         print the messages in a capture\n"
	"\n"
	"FEID  := an FE's ID, a multicast ID, or all\n"
	"PATH  := Class[.instance]/Component[row]/Field, by name or number;\n"
	"         a row is also [Field=value] by key, or [first-last]\n"
	"VALUE := a number, a word, or JSON\n"
	"\n"
	"  kfe fe set 2 'Ext-BFD/Sessions[1]' '{\"Peer\": \"192.0.2.1\"}'\n"
	"  kfe fe get 2 'Ext-BFD/Sessions[1]/State'\n"
	"  kfe fe subscribe 2 Ext-BFD/StateChanged\n"
	"\n"
	"The CE's socket is $" CE_SOCKET_VARIABLE ", or " CE_SOCKET_DEFAULT
	".\n";

enum fe_value {
	VALUE_NONE,
	VALUE_OPTIONAL,
	VALUE_REQUIRED
};

/* The requests of the transaction that is being read, or NULL. */
static struct json_object *gathered;

static FILE *fe_connect(void)
{
	struct sockaddr_un address;
	struct error err;
	int fd;

	if (ce_socket_address(&address, NULL, &err)) {
		cli_error(0, "%s", err.text);
		return NULL;
	}
	fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	if (fd >= 0 && !connect(fd, (void *)&address, sizeof(address)))
		return must(fdopen(fd, "r"));

	cli_error(0, "cannot reach the CE at %s: %s%s", address.sun_path,
		  strerror(errno),
		  errno == EACCES ? "" : "; is kfe-ce running?");
	if (fd >= 0)
		close(fd);
	return NULL;
}

/* A failure shows when the answer is read. */
static void fe_write(FILE *ce, const char *text)
{
	ssize_t sent = 0;

	for (; *text && sent >= 0; text += MAX(sent, 0))
		sent = send(fileno(ce), text, strlen(text), MSG_NOSIGNAL);
}

static struct json_object *fe_read(FILE *ce)
{
	struct json_object *json = NULL;
	char *line = NULL;
	struct error err;
	size_t size = 0;
	ssize_t len = getline(&line, &size, ce);

	if ((len <= 0 || line[len - 1] != '\n') && !feof(ce) &&
	    errno != ECONNRESET)
		cli_error(0, "cannot read from the CE: %s", strerror(errno));
	else if (len <= 0 || line[len - 1] != '\n')
		cli_error(0, "the CE closed the connection");
	else if (json_parse(line, &json, &err))
		cli_error(0, "the CE sent %s", err.text);
	free(line);
	return json;
}

static struct json_object *member(struct json_object *object, const char *key)
{
	return json_object_object_get(object, key);
}

typedef int fe_answer_fn(FILE *ce, struct json_object *value);

static int fe_refusal(struct json_object *reply)
{
	const char *code = json_member_string(reply, "code") ?: "";

	return cli_error(strcmp(code, CE_CODE_BAD_REQUEST) ? EXIT_REFUSED :
							     EXIT_USAGE,
			 "%s", json_member_string(reply, "error") ?: code);
}

/* Takes @request. */
static int fe_call(struct json_object *request, fe_answer_fn *answer)
{
	struct json_object *reply = NULL;
	int status = EXIT_REFUSED;
	FILE *ce = fe_connect();

	if (ce) {
		fe_write(ce, json_format(request, false));
		fe_write(ce, "\n");
		reply = fe_read(ce);
	}
	if (json_object_get_boolean(member(reply, "ok")))
		status = answer ? answer(ce, member(reply, "value")) : 0;
	else if (reply)
		status = fe_refusal(reply);

	if (ce)
		fclose(ce);
	json_object_put(reply);
	json_object_put(request);
	return status;
}

static struct json_object *fe_request(const char *op)
{
	struct json_object *request = must(json_object_new_object());

	json_add_string(request, "op", op);
	return request;
}

static int fe_operate(const char *op, enum fe_value takes, char **words,
		      fe_answer_fn *answer)
{
	struct json_object *request, *value = NULL;
	struct error err;
	uint32_t fe;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, help);
	if (!words[0] || !words[1] || (takes == VALUE_REQUIRED && !words[2]))
		return cli_error(EXIT_USAGE, "\"%s\" needs FEID PATH%s", op,
				 takes == VALUE_REQUIRED ? " VALUE" : "");
	if (words[2] && (takes == VALUE_NONE || words[3]))
		return cli_no_more(words + 2 + (takes != VALUE_NONE), help);
	if (strcmp(words[0], "all") &&
	    parse_u32(words[0], 1, UINT32_MAX, &fe, &err))
		return cli_error(EXIT_USAGE, "FEID: %s, or all", err.text);
	if (words[2] && json_from_word(words[2], &value, &err))
		return cli_error(EXIT_USAGE, "VALUE: %s", err.text);

	request = fe_request(op);
	json_add_string(request, "fe", words[0]);
	json_add_string(request, "path", words[1]);
	if (value)
		json_object_object_add(request, "value", value);
	return gathered ? json_object_array_add(gathered, request) :
			  fe_call(request, answer);
}

static int fe_print_value(FILE *ce, struct json_object *value)
{
	print_value(value);
	return 0;
}

static void fe_print_member(struct json_object *object, const char *key,
			    const char *label)
{
	if (member(object, key))
		print_tree(key, label, member(object, key));
}

static void fe_print_subscriptions(struct json_object *fe, const char *key,
				   const char *label)
{
	struct json_object *list = member(fe, key);
	size_t i;

	/* An older CE has no list of those that wait. */
	if (!list)
		return;
	print_tree(key, NULL, list);
	for (i = 0; i < json_object_array_length(list); i++) {
		print_line(label);
		print_tree(NULL, "", json_object_array_get_idx(list, i));
	}
}

static int fe_print_list(FILE *ce, struct json_object *list)
{
	size_t i;

	print_table_begin("id address state role age_us");
	for (i = 0; i < json_object_array_length(list); i++) {
		struct json_object *fe = json_object_array_get_idx(list, i);

		print_record_begin();
		fe_print_member(fe, "id", "fe");
		fe_print_member(fe, "address", "address");
		fe_print_member(fe, "state", "state");
		fe_print_member(fe, "role", "role");
		print_tree("config_errors",
			   json_object_get_int(member(fe, "config_errors")) ?
				   "config-errors" :
				   NULL,
			   member(fe, "config_errors"));
		print_time("age_us", "age",
			   json_object_get_uint64(member(fe, "age_us")));
		fe_print_subscriptions(fe, "subscriptions", "subscribed");
		fe_print_subscriptions(fe, "waiting_subscriptions", "waiting");
		if (cli.stats) {
			print_line("");
			print_tree("stats", "", member(fe, "stats"));
		}
		print_record_end();
	}
	print_list_end(true);
	return 0;
}

static int fe_print_events(FILE *ce, struct json_object *value)
{
	struct json_object *event;

	while (!fflush(stdout) && (event = fe_read(ce))) {
		print_event_begin(json_member_string(event, "event"));
		fe_print_member(event, "fe", "fe");
		fe_print_member(event, "address", "address");
		fe_print_member(event, "role", "role");
		fe_print_member(event, "metadata", "metadata");
		fe_print_member(event, "packet", "packet");
		fe_print_member(event, "reason", "reason");
		fe_print_member(event, "path", "");
		fe_print_member(event, "value", "");
		print_record_end();
		json_object_put(event);
	}
	return EXIT_REFUSED;
}

static int fe_show(char **words)
{
	if (words[0])
		return cli_no_more(words, help);
	return fe_call(fe_request("show"), fe_print_list);
}

static int fe_monitor(char **words)
{
	if (words[0])
		return cli_no_more(words, help);
	return fe_call(fe_request("monitor"), fe_print_events);
}

static int fe_get(char **words)
{
	return fe_operate("get", VALUE_NONE, words, fe_print_value);
}

static int fe_set(char **words)
{
	return fe_operate("set", VALUE_REQUIRED, words, NULL);
}

static int fe_del(char **words)
{
	return fe_operate("del", VALUE_NONE, words, NULL);
}

static int fe_subscribe(char **words)
{
	return fe_operate("subscribe", VALUE_OPTIONAL, words, NULL);
}

static int fe_get_prop(char **words)
{
	return fe_operate("get-prop", VALUE_NONE, words, fe_print_value);
}

static int fe_set_prop(char **words)
{
	return fe_operate("set-prop", VALUE_REQUIRED, words, NULL);
}

static int fe_gather(char **words)
{
	static const struct command commands[] = {
		{ "set", fe_set },
		{ "del", fe_del },
		{ "set-prop", fe_set_prop },
		{ "subscribe", fe_subscribe },
		{ 0 },
	};

	return cli_dispatch(commands, "kfe fe transact", help, words);
}

static int fe_transact(char **words)
{
	struct json_object *request;
	bool empty;
	int status;

	if (!words[0])
		return cli_error(EXIT_USAGE, "\"transact\" needs a FILE, or -");
	if (cli_wants_help(words[0]) || words[1])
		return cli_no_more(words + !cli_wants_help(words[0]), help);

	request = fe_request("transaction");
	gathered = must(json_object_new_array());
	json_object_object_add(request, "requests", gathered);
	status = batch_run(words[0], false, fe_gather);
	empty = !json_object_array_length(gathered);
	gathered = NULL;
	if (!status && !empty)
		return fe_call(request, NULL);
	json_object_put(request);
	return status;
}

static int fe_decode_or_help(char **words)
{
	return cli_wants_help(words[0]) ? cli_no_more(words, help) :
					  fe_decode(words);
}

int fe_run(char **words)
{
	static const struct command commands[] = {
		{ "show", fe_show },
		{ "get", fe_get },
		{ "set", fe_set },
		{ "del", fe_del },
		{ "subscribe", fe_subscribe },
		{ "get-prop", fe_get_prop },
		{ "set-prop", fe_set_prop },
		{ "transact", fe_transact },
		{ "monitor", fe_monitor },
		{ "decode", fe_decode_or_help },
		{ 0 },
	};

	return cli_dispatch(commands, "kfe fe", help, words);
}
