// SPDX-License-Identifier: GPL-2.0
/* Profiles, and the switches for all sessions. */
#include <stdlib.h>
#include <string.h>

#include "saved.h"

void numbers_read(struct numbers *numbers, const struct bfd_info *info)
{
	size_t i;

	for (i = 0; i < BFD_NUMBERS; i++) {
		numbers->value[i] = bfd_info_number(info, bfd_numbers[i]);
		numbers->given |= !!info->attrs[bfd_numbers[i]] << i;
	}
}

void numbers_format(struct buf *text, const struct numbers *numbers,
		    uint32_t which)
{
	size_t i;

	for (i = 0; i < BFD_NUMBERS; i++)
		if (which & 1U << i)
			bfd_words_format(text, WORDS_COMMON | WORDS_OWN,
					 bfd_numbers[i], numbers->value[i]);
}

static void take_profile(const struct bfd_info *info, void *setup)
{
	struct numbers *numbers = xzalloc(sizeof(*numbers));
	struct buf name = { 0 }, body = { 0 };
	struct item *item;

	numbers_read(numbers, info);
	batch_quote(&name, bfd_info_string(info, KFE_A_BFD_PROFILE));
	numbers_format(&body, numbers, numbers->given);
	item = item_add(setup, KIND_PROFILE, &name, &body);
	item->owners = bfd_info_number(info, KFE_A_BFD_OWNERS);
	item->detail = numbers;
}

int profiles_read(struct error *err)
{
	return bfd_call(&cli.nl,
			kfe_nl_request(KFE_CMD_BFD_PROFILE_GET, NLM_F_DUMP),
			take_profile, &live, err);
}

int profile_parse(char **words)
{
	struct bfd_request req = { .msg = kfe_nl_request(0, 0) };
	int status = bfd_check_profile_name(words[0]) ?:
			     bfd_words_parse(&req, WORDS_COMMON, words + 1);
	struct bfd_info info;

	if (!status) {
		nla_put_string(req.msg, KFE_A_BFD_PROFILE, words[0]);
		bfd_info_parse(&info, nlmsg_hdr(req.msg));
		take_profile(&info, &wanted);
	}
	kfe_nl_discard(req.msg);
	return status;
}

struct item *profile_find(const struct setup *setup, const char *name)
{
	struct buf text = { 0 };

	if (!*name)
		return NULL;
	batch_quote(&text, name);
	return item_lookup(setup, KIND_PROFILE, &text);
}

void profiles_plan(void)
{
	struct item *item;

	for_each_item(item, &wanted, KIND_PROFILE)
		plan_change(STAGE_PROFILE, KIND_PROFILE, item);
	for_each_item(item, &live, KIND_PROFILE)
		if (item_goes(item))
			plan_removal(STAGE_PROFILE_DEL, KIND_PROFILE, item);
}

int global_read(struct error *err)
{
	struct bfd_stats stats;
	int status = bfd_get_stats(&cli.nl, &stats, err);

	live.admin_down = !stats.admin_up;
	live.force_down = stats.force_down;
	return status;
}

int global_parse(char **words)
{
	struct bfd_request req = { .msg = kfe_nl_request(0, 0) };
	int status = bfd_words_parse(&req, WORDS_GLOBAL, words);
	struct nlmsghdr *msg = nlmsg_hdr(req.msg);
	struct nlattr *up = nlmsg_find_attr(msg, GENL_HDRLEN,
					    KFE_A_BFD_STATS_ADMIN_UP);

	if (!status && wanted.global_line)
		status = cli_error(EXIT_USAGE, "line %u has \"bfd global\" too",
				   wanted.global_line);
	wanted.admin_down = up && !kfe_nl_number(up);
	wanted.force_down = kfe_nl_number(
		nlmsg_find_attr(msg, GENL_HDRLEN, KFE_A_BFD_STATS_FORCE_DOWN));
	wanted.global_line = cli.line;
	kfe_nl_discard(req.msg);
	return status;
}

char *global_command(const struct setup *setup)
{
	struct buf text = { 0 };

	buf_printf(&text, "bfd global");
	bfd_words_format(&text, WORDS_GLOBAL, KFE_A_BFD_STATS_ADMIN_UP,
			 !setup->admin_down);
	bfd_words_format(&text, WORDS_GLOBAL, KFE_A_BFD_STATS_FORCE_DOWN,
			 setup->force_down);
	return buf_text(&text);
}

void global_plan(void)
{
	static struct item item = { .name = " global", .body = "" };

	item.line = wanted.global_line;
	if (wanted.admin_down != live.admin_down ||
	    wanted.force_down != live.force_down)
		plan_step(STAGE_GLOBAL, &item, global_command(&wanted));
}
