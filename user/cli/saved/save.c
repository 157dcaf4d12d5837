// SPDX-License-Identifier: GPL-2.0
/* kfe save. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "saved.h"

static const char help[] =
	"Usage: kfe save\n"
	"\n"
	"Prints the static configuration as commands, for \"kfe apply\". A key is named\n"
	"by the file that it was read from; a warning says where that will not do.\n";

/* In the file too, for whoever finds that it does not apply. */
static void warn(struct error *what)
{
	printf("# warning: %s\n", utf8_mask_controls(what->text));
	cli_error(0, "warning: %s", what->text);
}

/* Does its file still hold it? */
static int check_key(enum kind kind, const struct item *item,
		     const struct key *key, struct error *err)
{
	struct key copy = *key;
	struct nl_msg *msg;
	struct nlattr *secret;
	struct stat file;
	int status;

	if (!key->file[0])
		return fail(err, -ENOKEY, "it was not read from a file");
	if (!stat(key->file, &file) && !S_ISREG(file.st_mode))
		return fail(err, -ENOKEY, "%s is no plain file", key->file);
	msg = kfe_nl_request(0, 0);
	status = bfd_put_key_from(msg, KFE_A_BFD_KEY, key->file, err);
	if (!status) {
		secret = nlmsg_find_attr(nlmsg_hdr(msg), GENL_HDRLEN,
					 KFE_A_BFD_KEY);
		copy.len = nla_memcpy(copy.secret, secret, sizeof(copy.secret));
		status = kind == KIND_SESSION ?
				 key_probe(((struct session *)item->detail)->id,
					   &copy, err) :
				 listener_probe(item, &copy, err);
	}
	kfe_nl_discard(msg);
	explicit_bzero(&copy, sizeof(copy));
	return status == -EEXIST ? fail(err, status, "%s holds another key now",
					key->file) :
				   status;
}

static void check_keys(enum kind kind, const struct item *item)
{
	const struct keys *keys = item->detail;
	struct error err;
	size_t i;

	for (i = 0; i < keys->count; i++) {
		int status = check_key(kind, item, &keys->list[i], &err);

		if (!status)
			continue;
		error_prefix(&err, "key %u of%s %s", keys->list[i].id,
			     item->name,
			     status == -EPERM ? "cannot be checked" :
						"cannot be restored");
		warn(&err);
	}
}

static void check_guard(const struct item *item)
{
	const struct hop *hop = item->detail;
	struct error err;

	if (!hop->lost_session)
		return;
	error_format(
		&err,
		"next hop %u is saved without \"bfd %u\", for that session is gone; it will get traffic even if its link is dead",
		item->number, hop->lost_session);
	warn(&err);
}

/* Groups after their members, so that the file also runs as a batch. */
static void print_kind(enum kind kind, bool groups)
{
	struct item *item;
	char *command;

	for_each_item(item, &live, kind) {
		if (!item_is_static(item) ||
		    groups != (kind == KIND_NEXTHOP &&
			       ((struct hop *)item->detail)->rows.member_count))
			continue;
		if (kind_has_keys(kind))
			check_keys(kind, item);
		if (kind == KIND_NEXTHOP)
			check_guard(item);
		puts(command = item_command(kind, "add", item));
		free(command);
	}
}

static void print_all(void)
{
	struct error err;
	enum kind kind;
	char *command;

	if (live.unsaid) {
		error_format(&err, "%s", live.unsaid);
		warn(&err);
	}
	if (live.admin_down || live.force_down) {
		puts(command = global_command(&live));
		free(command);
	}
	for (kind = 0; kind < KINDS; kind++) {
		print_kind(kind, false);
		print_kind(kind, true);
	}
}

int save_run(char **words)
{
	struct kfe_nl lock = { 0 };
	int status;

	if (words[0])
		return cli_no_more(words, help);
	if (cli.json)
		return cli_error(EXIT_USAGE,
				 "\"save\" prints commands, not JSON");
	lock_take(&lock);
	status = setup_read_module();
	kfe_nl_close(&lock);
	if (!status) {
		sessions_find_ambiguous();
		print_all();
	}
	setup_free();
	return status;
}
