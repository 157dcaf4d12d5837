// SPDX-License-Identifier: GPL-2.0
/* kfe fe decode: the ForCES messages of a capture, with the model's names. */
#include <inttypes.h>
#include <stdio.h>
#include <time.h>

#include "cli/base/print.h"
#include "forces/model/codec.h"
#include "forces/model/path.h"
#include "forces/model/property.h"
#include "forces/model/value-json.h"
#include "forces/wire/capture.h"
#include "forces/wire/message.h"
#include "lfb.h"

/* Takes @json. */
static void print_owned(const char *key, const char *label,
			struct json_object *json)
{
	print_tree(key, label, json);
	json_object_put(json);
}

static void print_hex(const char *key, struct span bytes)
{
	static const struct lfb_type octets = { .kind = LFB_OCTETS };

	print_owned(key, key,
		    lfb_special_to_json(
			    &octets, &(struct lfb_special){ .bytes = bytes }));
}

/* As bytes if there is no @type, or if they do not fit it. */
static void print_data(const struct lfb_type *type, const struct forces_op *op)
{
	struct lfb_value *value;
	struct error err;

	if (!type) {
		print_hex("data", op->data);
		return;
	}
	value = lfb_value_new(type, 0);
	if (lfb_decode(value, op, LFB_UNKNOWN_REFUSE, &err)) {
		print_hex("data", op->data);
		print_string("error", "error", err.text);
	} else {
		print_owned("value", "value", lfb_value_to_json(value));
	}
	lfb_value_free(value);
}

static bool is_about_properties(const struct forces_op *op)
{
	return op->oper == FORCES_OP_SET_PROP ||
	       op->oper == FORCES_OP_GET_PROP ||
	       op->oper == FORCES_OP_SET_PROP_RESPONSE ||
	       op->oper == FORCES_OP_GET_PROP_RESPONSE ||
	       (op->path.count && op->path.ids[0] == LFB_PROPERTIES_ID);
}

/* Returns the type of the data there, or NULL. */
static const struct lfb_type *print_path(const struct lfb_model *model,
					 const struct forces_op *op)
{
	struct forces_op element = *op;
	struct lfb_property property;
	struct lfb_place place;
	struct error unknown;

	if (!is_about_properties(op)) {
		print_string("path", "", lfb_op_format(model, op).text);
		return lfb_resolve(model, &op->path, &place, &unknown) ?
			       NULL :
			       place.type;
	}
	if (lfb_resolve_property(model, op, &property, &unknown))
		property = (struct lfb_property){ .path = op->path };
	element.path = property.path;
	print_string("path", "", lfb_op_format(model, &element).text);
	if (property.field)
		print_string("property", "property", property.field->name);
	return property.type;
}

static void print_result(const struct forces_op *op)
{
	uint32_t result = forces_op_result(op);
	struct span cause = forces_op_cause(op);
	bool named = result <= E_UNKNOWN || result == E_UNSPECIFIED_ERROR;

	print_string("result", "result",
		     named ? forces_result_name(result) : NULL);
	print_number("code", named ? NULL : "result", result);
	if (cause.len)
		print_owned("cause", "cause",
			    json_from_text((const char *)cause.data,
					   cause.len));
}

static void print_op(const struct lfb_model *model, const struct forces_op *op)
{
	const struct lfb_type *type;

	print_item_begin("operations", "");
	print_string("op", "", forces_oper_name(op->oper));
	type = print_path(model, op);
	if (op->bad_flags)
		print_string("bad_flags", "bad-flags", op->bad_flags);
	if (forces_op_has_result(op)) {
		print_result(op);
	} else if (op->data_type) {
		print_string("encoding", cli.details ? "encoding" : NULL,
			     op->data_type == FORCES_TLV_FULLDATA ?
				     "FULLDATA" :
				     "SPARSEDATA");
		print_data(type, op);
	}
	print_group_end();
}

/* Metadata has no FULLDATA or SPARSEDATA around it to tell its form. */
static struct json_object *metadata_to_json(const struct lfb_metadata *def,
					    struct span bytes)
{
	static const struct lfb_type octets = { .kind = LFB_OCTETS };
	struct lfb_value *value = lfb_value_new(def ? def->type : &octets, 0);
	struct forces_op op = { .data_type = FORCES_TLV_FULLDATA,
				.data = bytes };
	struct json_object *json;
	struct error misfit;

	if (value->type->has_optional)
		op.data_type = FORCES_TLV_SPARSEDATA;
	if (lfb_decode(value, &op, LFB_UNKNOWN_REFUSE, &misfit))
		json = metadata_to_json(NULL, bytes);
	else
		json = lfb_value_to_json(value);
	lfb_value_free(value);
	return json;
}

static void print_redirect(const struct lfb_model *model,
			   const struct forces_redirect *redirect)
{
	struct json_object *all = must(json_object_new_object());
	struct span rest = redirect->metadata, bytes;
	const struct lfb_metadata *def;
	struct word number;
	struct error none;
	uint32_t id;

	while (rest.len && !forces_ilv_take(&rest, &id, &bytes, &none)) {
		def = lfb_metadata_by_id(model, id);
		snprintf(number.text, sizeof(number.text), "%u", id);
		json_object_object_add(all, def ? def->name : number.text,
				       metadata_to_json(def, bytes));
	}
	print_item_begin("redirects", "REDIRECT");
	print_owned("metadata", "", all);
	if (redirect->has_packet)
		print_hex("packet", redirect->packet);
	print_group_end();
}

static void print_end(const char *key, const struct capture_end *end)
{
	const char *address = end->addr.len == 4 ? "%s:%u" : "[%s]:%u";
	char text[2 * sizeof(struct word)];

	snprintf(text, sizeof(text), address, addr_format(&end->addr).text,
		 end->port);
	print_string(key, key, text);
}

static void print_origin(const struct capture_message *origin)
{
	time_t seconds = origin->time_us / 1000000;
	struct word stamp = { "" };
	struct tm utc;

	if (gmtime_r(&seconds, &utc))
		strftime(stamp.text, sizeof(stamp.text), "%FT%T", &utc);
	str_append(stamp.text, sizeof(stamp.text), ".%06" PRIu64 "Z",
		   origin->time_us % 1000000);
	print_number("frame", "", origin->frame);
	print_string("time", cli.timestamps ? "" : NULL, stamp.text);
	print_end("from", &origin->source);
	print_end("to", &origin->destination);
	print_number("ppid", cli.details ? "ppid" : NULL, origin->ppid);
}

/* In text, as the options take it: an FE's in decimal, the others in hex. */
static void print_id(const char *key, uint32_t id)
{
	struct word word;

	snprintf(word.text, sizeof(word.text),
		 id <= FORCES_FE_ID_MAX ? "%u" : "%#x", id);
	print_number(key, NULL, id);
	print_string(NULL, key, word.text);
}

static void print_header(const struct forces_header *header)
{
	static const char *const acks[] = { "never", "success", "failure",
					    "always" };
	static const char *const modes[] = { "reserved", "all-or-none",
					     "until-failure", "continue" };
	static const char *const phases[] = { "start", "middle", "end",
					      "abort" };

	print_string("type", "", forces_type_name(header->type));
	print_id("source", header->source);
	print_id("destination", header->destination);
	print_number("correlator", "correlator", header->correlator);
	print_string("transaction", "transaction",
		     header->atomic ? phases[header->phase] : NULL);
	print_number("priority", cli.details ? "priority" : NULL,
		     header->priority);
	print_string("ack", cli.details ? "ack" : NULL, acks[header->ack]);
	print_string("mode", cli.details ? "mode" : NULL, modes[header->mode]);
}

static void print_code(const struct forces_message *message)
{
	static const char *const results[] = {
		[FORCES_SETUP_OK] = "success",
		[FORCES_SETUP_BAD_FE_ID] = "FE ID invalid",
		[FORCES_SETUP_DENIED] = "permission denied",
	};
	bool teardown = message->header.type == FORCES_TEARDOWN;

	print_line("");
	print_number("code", "code", message->code);
	if (teardown)
		print_string("reason", "", forces_teardown_name(message->code));
	else if (message->code < ARRAY_SIZE(results))
		print_string("result", "", results[message->code]);
}

static void print_message(const struct capture_message *origin, void *model)
{
	struct forces_message message;
	struct error err;
	int result = forces_message_parse(&message, origin->bytes, &err);
	size_t i;

	print_record_begin();
	print_origin(origin);
	if (result != E_INVALID_HEADER)
		print_header(&message.header);
	if (result) {
		print_line("");
		print_string("malformed", "malformed",
			     forces_result_name(result));
		print_string("error", "", err.text);
	} else if (message.header.type == FORCES_SETUP_RESPONSE ||
		   message.header.type == FORCES_TEARDOWN) {
		print_code(&message);
	}
	for (i = 0; i < message.body.count; i++)
		print_op(model, &message.body.ops[i]);
	for (i = 0; i < message.redirect_count; i++)
		print_redirect(model, &message.redirects[i]);
	print_record_end();
	forces_message_free(&message);
}

static void warn_of(uint64_t count, const char *what)
{
	if (count)
		cli_error(0, "warning: left out %s: %" PRIu64, what, count);
}

static int decode_file(struct capture *capture, const char *file)
{
	struct error err;
	int status;

	print_list_begin();
	status = capture_read(capture, file, &err);
	/* What came before the damage is still a list. */
	print_list_end(!status || capture->messages);
	warn_of(capture->cut_chunks, "DATA chunks that the capture cut short");
	warn_of(capture->lone_fragments, "fragments of incomplete messages");
	warn_of(capture->ip_fragments, "fragments of IP packets");
	return status ? cli_error(EXIT_REFUSED, "%s", err.text) : 0;
}

int fe_decode(char **words)
{
	const char *dir = NULL, *port = NULL;
	const struct cli_keyword keywords[] = {
		KEYWORD("port", &port),
		KEYWORD("xml-dir", &dir),
		{ 0 },
	};
	struct lfb_model model = { 0 };
	struct capture capture = { .fn = print_message, .arg = &model };
	uint32_t number = 0;
	struct error err;
	int status;

	if (!words[0])
		return cli_error(EXIT_USAGE, "\"decode\" needs a FILE");
	if (cli_keywords(words + 1, keywords) ||
	    cli_number("port", port, 1, UINT16_MAX, &number))
		return EXIT_USAGE;
	capture.port = number;
	if (lfb_model_load_dir(&model, dir, &err))
		return cli_error(EXIT_REFUSED, "%s", err.text);
	status = decode_file(&capture, words[0]);
	lfb_model_free(&model);
	return status;
}
