// SPDX-License-Identifier: GPL-2.0
/* kfe bfd unsolicited, and kfe bfd reflector. */
#include <errno.h>
#include <net/if.h>
#include <stdio.h>
#include <string.h>

#include "bfd.h"
#include "print.h"

#define ATTR(name) KFE_A_BFD_LISTENER_##name

static const char help[] =
	"Usage: kfe bfd unsolicited add|replace dev IF [allow PREFIX]... [limit N]\n"
	"                           [tx TIME] [rx TIME] [multiplier N]\n"
	"       kfe bfd unsolicited del dev IF\n"
	"       kfe bfd reflector add|replace discr N [allow PREFIX]... [vrf NAME]\n"
	"                         [rx TIME] [admin up|down]\n"
	"       kfe bfd reflector del discr N\n"
	"       kfe bfd unsolicited|reflector show\n"
	"\n"
	"unsolicited makes a session for each neighbour that asks, up to the limit (64).\n"
	"reflector answers S-BFD initiators. Without allow, any source may ask.\n";

enum {
	UNSOLICITED = 1,
	REFLECTOR = 2,
	BOTH = 3
};

/* The first of each kind names the listener. */
static const struct setting {
	const char *name;
	int attr;
	int kinds;
} settings[] = {
	{ "dev", ATTR(IFNAME), UNSOLICITED },
	{ "discr", ATTR(DISCR), REFLECTOR },
	{ "allow", ATTR(PREFIX), BOTH },
	{ "vrf", ATTR(VRF), REFLECTOR },
	{ "limit", ATTR(LIMIT), UNSOLICITED },
	{ "tx", ATTR(TX_US), UNSOLICITED },
	{ "rx", ATTR(RX_US), BOTH },
	{ "multiplier", ATTR(MULTIPLIER), UNSOLICITED },
	{ "admin", ATTR(ADMIN_UP), REFLECTOR },
};

/* Of the command that is running. */
static int kind;

static int put_prefix(struct nl_msg *msg, const char *word, struct error *err)
{
	size_t len = strcspn(word, "/");
	struct nlattr *nest;
	struct word host;
	struct addr addr;
	uint32_t bits, i;

	snprintf(host.text, sizeof(host.text), "%.*s", (int)len, word);
	if (addr_parse(&addr, host.text, err))
		return -EINVAL;
	bits = 8 * addr.len;
	if (word[len] && parse_u32(word + len + 1, 0, bits, &bits, err))
		return -EINVAL;
	for (i = bits; i < 8 * addr.len; i++)
		if (addr.bytes[i / 8] & 0x80 >> i % 8)
			return fail(err, -EINVAL,
				    "\"%s\" has bits set beyond its length",
				    word);

	nest = nla_nest_start(msg, ATTR(PREFIX) | NLA_F_NESTED);
	if (!nest || nla_put(msg, KFE_A_PREFIX_ADDRESS, addr.len, addr.bytes) ||
	    nla_put_u32(msg, KFE_A_PREFIX_LENGTH, bits))
		return fail(err, -E2BIG, "at most %d prefixes fit",
			    KFE_BFD_MAX_PREFIXES);
	return nla_nest_end(msg, nest);
}

static int put_setting(struct nl_msg *msg, int attr, const char *word,
		       struct error *err)
{
	uint32_t number;
	int status;

	switch (attr) {
	case ATTR(PREFIX):
		return put_prefix(msg, word, err);
	case ATTR(IFNAME):
	case ATTR(VRF):
		if (!*word || strlen(word) >= IFNAMSIZ)
			return fail(err, -EINVAL,
				    "\"%s\" cannot be an interface", word);
		if (attr == ATTR(VRF) && !strcmp(word, "default"))
			return 0;
		return nla_put_string(msg, attr, word);
	case ATTR(TX_US):
	case ATTR(RX_US):
		status = parse_time_us(word, KFE_BFD_MIN_INTERVAL_US, &number,
				       err);
		break;
	case ATTR(ADMIN_UP):
		status = parse_admin(word, &number, err);
		break;
	default:
		status = parse_u32(word, 1,
				   attr == ATTR(MULTIPLIER) ? UINT8_MAX :
							      UINT32_MAX,
				   &number, err);
	}
	return status ?: nla_put_u32(msg, attr, number);
}

/* Only the first @count of the settings are allowed. */
static int parse_words(struct nl_msg *msg, size_t count, char **words)
{
	const struct setting *name = &settings[kind == REFLECTOR], *one;
	struct error err;
	uint64_t given = 0;

	for (; *words; words += 2) {
		error_format(&err, "\"%s\" is not one of:", *words);
		for (one = settings; one < settings + count; one++) {
			if (!(one->kinds & kind))
				continue;
			if (!strcmp(one->name, *words))
				break;
			str_append(err.text, sizeof(err.text), " %s",
				   one->name);
		}
		if (one == settings + count)
			return cli_error(EXIT_USAGE, "%s", err.text);
		if (given & WORD_OF(one->attr) && one->attr != ATTR(PREFIX))
			return cli_error(EXIT_USAGE, "\"%s\" is given twice",
					 *words);
		if (!words[1])
			return cli_error(EXIT_USAGE, "\"%s\" needs a value",
					 *words);
		if (put_setting(msg, one->attr, words[1], &err))
			return cli_error(EXIT_USAGE, "%s: %s", *words,
					 err.text);
		given |= WORD_OF(one->attr);
	}
	if (!(given & WORD_OF(name->attr)))
		return cli_error(EXIT_USAGE, "\"%s\" is required", name->name);
	return 0;
}

static int change(uint8_t cmd, bool replace, char **words)
{
	size_t count = cmd == KFE_CMD_BFD_LISTENER_DEL ? 2 :
							 ARRAY_SIZE(settings);
	struct nl_msg *msg;
	struct error err;

	if (cli_wants_help(words[0]))
		return cli_no_more(words, help);
	msg = kfe_nl_request(cmd, 0);
	if (replace)
		nla_put_flag(msg, ATTR(REPLACE));
	if (parse_words(msg, count, words)) {
		nlmsg_free(msg);
		return EXIT_USAGE;
	}
	return cli_result(kfe_nl_call(&cli.nl, msg, NULL, NULL, &err), &err);
}

static int listener_add(char **words)
{
	return change(KFE_CMD_BFD_LISTENER_NEW, false, words);
}

static int listener_replace(char **words)
{
	return change(KFE_CMD_BFD_LISTENER_NEW, true, words);
}

static int listener_del(char **words)
{
	return change(KFE_CMD_BFD_LISTENER_DEL, false, words);
}

static void print_prefixes(struct nlmsghdr *reply)
{
	struct json_object *list = must(json_object_new_array());
	struct nlattr *nest, *parts[KFE_A_PREFIX_MAX + 1], *bytes;
	struct addr addr;
	struct word word;
	int rest;

	kfe_nl_for_each_attr(nest, reply, rest) {
		if (nla_type(nest) != ATTR(PREFIX) ||
		    nla_parse_nested(parts, KFE_A_PREFIX_MAX, nest, NULL))
			continue;
		bytes = parts[KFE_A_PREFIX_ADDRESS];
		addr_from_bytes(&addr, nla_data(bytes), nla_len(bytes));
		word = addr_format(&addr);
		str_append(word.text, sizeof(word.text), "/%u",
			   nla_get_u32(parts[KFE_A_PREFIX_LENGTH]));
		print_string(NULL, "allow", word.text);
		json_object_array_add(list, json_object_new_string(word.text));
	}
	print_tree("allow", NULL, list);
	json_object_put(list);
}

static void print_listener(struct nlmsghdr *reply, void *arg)
{
	struct nlattr *attrs[ATTR(MAX) + 1];

	if (genlmsg_parse(reply, 0, attrs, ATTR(MAX), NULL) ||
	    !attrs[settings[kind == REFLECTOR].attr])
		return;
	print_record_begin();
	if (kind == REFLECTOR)
		print_number("discr", "discr",
			     kfe_nl_number(attrs[ATTR(DISCR)]));
	else
		print_string("dev", "dev", nla_get_string(attrs[ATTR(IFNAME)]));
	print_string("vrf", "vrf",
		     attrs[ATTR(VRF)] ? nla_get_string(attrs[ATTR(VRF)]) :
					NULL);
	print_prefixes(reply);
	print_time("rx_us", "rx", kfe_nl_number(attrs[ATTR(RX_US)]));
	if (kind == REFLECTOR) {
		print_string("admin", "admin",
			     kfe_nl_number(attrs[ATTR(ADMIN_UP)]) ? "up" :
								    "down");
		print_number("packets", "packets",
			     kfe_nl_number(attrs[ATTR(PACKETS)]));
	} else {
		print_time("tx_us", "tx", kfe_nl_number(attrs[ATTR(TX_US)]));
		print_number("multiplier", "multiplier",
			     kfe_nl_number(attrs[ATTR(MULTIPLIER)]));
		print_number("limit", "limit",
			     kfe_nl_number(attrs[ATTR(LIMIT)]));
		print_number("sessions", "sessions",
			     kfe_nl_number(attrs[ATTR(SESSIONS)]));
	}
	print_record_end();
}

static int listener_show(char **words)
{
	struct error err;
	int status;

	if (words[0])
		return cli_no_more(words, help);
	print_list_begin();
	status = kfe_nl_call(
		&cli.nl, kfe_nl_request(KFE_CMD_BFD_LISTENER_GET, NLM_F_DUMP),
		print_listener, NULL, &err);
	print_list_end(!status);
	return cli_result(status, &err);
}

static const struct command commands[] = {
	{ "show", listener_show },
	{ "add", listener_add },
	{ "replace", listener_replace },
	{ "del", listener_del },
	{ 0 },
};

int bfd_unsolicited_run(char **words)
{
	kind = UNSOLICITED;
	return cli_dispatch(commands, "kfe bfd unsolicited", help, words);
}

int bfd_reflector_run(char **words)
{
	kind = REFLECTOR;
	return cli_dispatch(commands, "kfe bfd reflector", help, words);
}
