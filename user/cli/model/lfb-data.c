// SPDX-License-Identifier: GPL-2.0
/* kfe lfb get, set and del. They run the engine of an FE on this namespace, so a
 * path means here what it means to a CE.
 */
#include "cli/base/print.h"
#include "fe/bindings/datapath.h"
#include "fe/engine/engine.h"
#include "forces/model/codec.h"
#include "forces/model/path.h"
#include "forces/model/value-json.h"
#include "lfb.h"

/* FEName and FEID. */
#define FIRST_OF_AGENT 3
#define LAST_OF_AGENT 4

/* These are kfe-agent's own. Here they only take their rows of LFBSelectors. */
static const struct part no_parts[] = { { 0 } };
static const struct binding fepo = { .class_id = CLASS_FEPO,
				     .version = "1.2",
				     .parts = no_parts };
static const struct binding sm = { .class_id = CLASS_SM,
				   .version = "1.0",
				   .parts = no_parts };
static const struct binding tml = { .class_id = CLASS_EXT_TML,
				    .version = "1.0",
				    .parts = no_parts };

/**
 * struct access - one command
 * @fe: the LFBs of this namespace
 * @op: its operation
 * @place: what its path leads to
 * @json: the value that it has or gets
 * @keys: holds the keys of @op
 * @data: likewise its data
 */
struct access {
	struct fe fe;
	struct forces_op op;
	struct lfb_place place;
	struct json_object *json;
	struct buf keys;
	struct buf data;
};

static int get_rows(struct access *access, const struct target *target,
		    struct error *err)
{
	struct window window = WINDOW_ALL;
	struct lfb_value *table, *row;
	int result = E_SUCCESS;
	struct word index;

	if (access->op.ranged) {
		window.first = access->op.first_row;
		window.last = access->op.last_row;
	}
	access->json = must(json_object_new_object());
	while (!result && !window.done) {
		result = target_get_rows(target, &window, &table, err);
		if (!result)
			lfb_value_for_each(row, table) {
				snprintf(index.text, sizeof(index.text), "%u",
					 row->id);
				json_object_object_add(access->json, index.text,
						       lfb_value_to_json(row));
			}
		lfb_value_free(table);
	}
	return result;
}

static int get(struct access *access, struct error *err)
{
	struct lfb_value *value = NULL;
	struct target target;
	int result = operation_prepare(&access->fe, &access->op, err) ?:
			     operation_target(&access->fe, &access->op, &target,
					      err);
	uint32_t id;

	if (!result && target.place.type->row)
		return get_rows(access, &target, err);
	result = result ?: target_get(&target, &value, err);
	if (!result && target.path.class_id == CLASS_FE_OBJECT &&
	    !target.path.count)
		for (id = FIRST_OF_AGENT; id <= LAST_OF_AGENT; id++)
			lfb_value_free(lfb_value_detach(value, id));
	if (!result)
		access->json = lfb_value_to_json(value);
	lfb_value_free(value);
	return result;
}

static int change(struct access *access, struct error *err)
{
	struct error also;
	size_t tag;
	int result = operation_write(&access->fe, &access->op, err) ?:
			     journal_settle(&access->fe, true, &tag, err);

	if (!result)
		journal_keep(&access->fe);
	while (result && journal_undo(&access->fe, &tag, &also))
		cli_error(0, "%s", also.text);
	return result;
}

/* In this process, it would change nothing. */
static int check_no_name(const struct forces_path *path,
			 const struct lfb_value *value, struct error *err)
{
	if (path->class_id != CLASS_FE_OBJECT || path->count ||
	    !lfb_value_child(value, FIRST_OF_AGENT))
		return 0;
	return fail(err, E_PERM, "FEName is kfe-agent's own");
}

/* Returns an EXIT_*. */
static int take_value(struct access *access, const char *word,
		      struct error *err)
{
	struct lfb_value *value = lfb_value_new(access->place.type, 0);
	int status = 0;

	if (json_from_word(word, &access->json, err) ||
	    lfb_value_from_json(value, access->json, err))
		status = EXIT_USAGE;
	else if (check_no_name(&access->op.path, value, err) ||
		 lfb_value_check(value, err) ||
		 lfb_encode(value, &access->data, &access->op, err))
		status = EXIT_REFUSED;
	lfb_value_free(value);
	return status;
}

static bool is_of_agent(const struct forces_path *path)
{
	if (path->class_id == CLASS_FE_OBJECT)
		return path->count && path->ids[0] >= FIRST_OF_AGENT &&
		       path->ids[0] <= LAST_OF_AGENT;
	return path->class_id == CLASS_FEPO || path->class_id == CLASS_SM ||
	       path->class_id == CLASS_EXT_TML;
}

static int operate(struct access *access, uint16_t oper, char **words)
{
	struct error err;
	int status;

	if (lfb_op_parse(&access->fe.model, words[0], &access->op,
			 &access->keys, &access->place, &err))
		return cli_error(EXIT_USAGE, "%s", err.text);
	if (is_of_agent(&access->op.path))
		return cli_error(
			EXIT_REFUSED,
			"%s is kfe-agent's own; a CE reaches it, with \"kfe fe\"",
			words[0]);
	access->op.oper = oper;
	status = oper == FORCES_OP_SET ? take_value(access, words[1], &err) : 0;
	if (!status &&
	    (oper == FORCES_OP_GET ? get(access, &err) : change(access, &err)))
		status = EXIT_REFUSED;
	if (status)
		return cli_error(status, "%s: %s", words[0], err.text);
	if (oper == FORCES_OP_GET)
		print_value(access->json);
	return 0;
}

static int run(uint16_t oper, char **words)
{
	int status, count = oper == FORCES_OP_SET ? 2 : 1;
	struct access access = {
		.fe.bindings = FE_BINDINGS(&fepo, &sm, &tml),
		.fe.kernel = &kernel_ops,
		.fe.owner = KFE_OWNER_STATIC,
	};
	struct error err;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, lfb_help);
	if (!words[0] || !words[count - 1])
		return cli_error(EXIT_USAGE, "a PATH%s required",
				 count > 1 ? " and a VALUE are" : " is");
	if (words[count])
		return cli_no_more(words + count, lfb_help);

	if (fe_load(&access.fe, NULL, &err))
		return cli_error(EXIT_REFUSED, "%s", err.text);
	fe_create_lfbs(&access.fe);
	if (module_adopt(&access.fe, KFE_LFB_CLASS_IFE, &err))
		status = cli_error(EXIT_REFUSED, "%s", err.text);
	else
		status = operate(&access, oper, words);
	json_object_put(access.json);
	buf_free(&access.keys);
	buf_wipe(&access.data);
	rows_forget();
	fe_free(&access.fe);
	return status;
}

int lfb_get(char **words)
{
	return run(FORCES_OP_GET, words);
}

int lfb_set(char **words)
{
	return run(FORCES_OP_SET, words);
}

int lfb_del(char **words)
{
	return run(FORCES_OP_DEL, words);
}
