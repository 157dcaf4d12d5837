// SPDX-License-Identifier: GPL-2.0
/* kfe bfd: from keywords to attributes. */
#include <errno.h>
#include <fcntl.h>
#include <net/if.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "bfd.h"
#include "lib/base/json.h"

struct keyword;

typedef int put_fn(struct nl_msg *msg, const struct keyword *key, char *word,
		   struct error *err);

/**
 * struct keyword - a word of the command line
 * @name: the word
 * @groups: WORDS_*
 * @attr: what it gives; for an address, the IPv4 attribute
 * @put: reads the value that follows; NULL if none does, and @min is it
 * @min: the least number
 * @max: the greatest number, or length
 * @may_be_off: "off" gives 0
 */
struct keyword {
	const char *name;
	unsigned int groups;
	int attr;
	put_fn *put;
	uint32_t min;
	uint32_t max;
	bool may_be_off;
};

static int put_address(struct nl_msg *msg, const struct keyword *key,
		       char *word, struct error *err)
{
	struct addr addr;

	if (strchr(word, '%'))
		return fail(err, -EINVAL,
			    "\"%s\": give the interface with \"dev\"", word);
	if (addr_parse(&addr, word, err))
		return -EINVAL;
	bfd_put_addr(msg, key->attr, &addr);
	return 0;
}

static int put_name(struct nl_msg *msg, const struct keyword *key, char *word,
		    struct error *err)
{
	if (!*word || strlen(word) > key->max)
		return fail(err, -EINVAL,
			    "\"%s\" is not a name of 1 to %u characters", word,
			    key->max);
	return nla_put_string(msg, key->attr, word);
}

static int put_vrf(struct nl_msg *msg, const struct keyword *key, char *word,
		   struct error *err)
{
	if (!strcmp(word, "default"))
		return nla_put_string(msg, key->attr, "");
	return put_name(msg, key, word, err);
}

static int put_profile(struct nl_msg *msg, const struct keyword *key,
		       char *word, struct error *err)
{
	if (!strcmp(word, "none"))
		return nla_put_string(msg, key->attr, "");
	return put_name(msg, key, word, err);
}

static int put_prefix(struct nl_msg *msg, const struct keyword *key, char *word,
		      struct error *err)
{
	struct prefix prefix;

	if (prefix_parse(&prefix, word, err))
		return -EINVAL;
	bfd_put_prefix(msg, &prefix);
	return 0;
}

static int put_number(struct nl_msg *msg, const struct keyword *key, char *word,
		      struct error *err)
{
	uint32_t number;

	if (parse_u32(word, key->min, key->max, &number, err))
		return -EINVAL;
	return nla_put_u32(msg, key->attr, number);
}

static int put_time(struct nl_msg *msg, const struct keyword *key, char *word,
		    struct error *err)
{
	uint32_t time_us;

	if (parse_time_us(word, KFE_BFD_MIN_INTERVAL_US, &time_us, err))
		return -EINVAL;
	return nla_put_u32(msg, key->attr, time_us);
}

static int put_admin(struct nl_msg *msg, const struct keyword *key, char *word,
		     struct error *err)
{
	uint32_t up;

	return parse_admin(word, &up, err) ?: nla_put_u32(msg, key->attr, up);
}

static int put_owner(struct nl_msg *msg, const struct keyword *key, char *word,
		     struct error *err)
{
	int bit = name_find(&bfd_owners_or_all, word, err);

	if (bit < 0)
		return -EINVAL;
	return strcmp(word, "all") ? nla_put_u32(msg, key->attr, 1U << bit) : 0;
}

static int put_auth(struct nl_msg *msg, const struct keyword *key, char *word,
		    struct error *err)
{
	int type = name_find(&bfd_auths, word, err);

	return type < 0 ? -EINVAL : nla_put_u32(msg, key->attr, type);
}

/* No message quotes a key. */
static int put_secret(struct nl_msg *msg, int attr, const void *secret,
		      size_t len, struct error *err)
{
	if (!len || len > KFE_BFD_MAX_KEY_LEN)
		return fail(err, -EINVAL,
			    "a key has 1 to 16 bytes, or to 20 for SHA-1");
	return nla_put(msg, attr, len, secret);
}

/* What @secret has that its author may not have meant to be in it, or NULL. */
static const char *key_doubt(const char *secret, bool from_file)
{
	if (utf8_has_no_break(secret))
		return "a no-break space";
	if (strstr(secret, UTF8_LEFT_SINGLE_QUOTE) ||
	    strstr(secret, UTF8_RIGHT_SINGLE_QUOTE) ||
	    strstr(secret, UTF8_LEFT_DOUBLE_QUOTE) ||
	    strstr(secret, UTF8_RIGHT_DOUBLE_QUOTE) ||
	    (from_file && strpbrk(secret, "\"'")))
		return "quotes";
	return from_file && strchr(secret, '#') ? "a #" : NULL;
}

/* The word is wiped, for ps(1) shows it. */
static int put_key(struct nl_msg *msg, const struct keyword *key, char *word,
		   struct error *err)
{
	int status = put_secret(msg, key->attr, word, strlen(word), err);

	if (!status && key_doubt(word, false))
		cli_error(
			0,
			"warning: the key holds %s, and is used byte for byte",
			key_doubt(word, false));
	explicit_bzero(word, strlen(word));
	return status;
}

static int put_key_hex(struct nl_msg *msg, const struct keyword *key,
		       char *word, struct error *err)
{
	struct buf bytes = { 0 };
	int status;

	if (parse_hex(word + (strncasecmp(word, "0x", 2) ? 0 : 2), &bytes))
		status = put_secret(msg, key->attr, bytes.data, bytes.len, err);
	else
		status = fail(err, -EINVAL,
			      "it is not pairs of hexadecimal digits");
	explicit_bzero(word, strlen(word));
	buf_wipe(&bytes);
	return status;
}

/* One line of text. What an editor may add around it is no part of the key. */
static int put_key_line(struct nl_msg *msg, int attr, char *text, size_t size,
			struct error *err)
{
	size_t len;

	if (strlen(text) != size)
		return fail(
			err, -EINVAL,
			"the file holds a NUL; save it as UTF-8, or use key-hex");
	text += utf8_bom_len(text);
	len = strcspn(text, "\r\n");
	if (!text[utf8_blanks_len(text)] && !len)
		return fail(
			err, -EINVAL,
			"the file is empty; a key has 1 to 16 bytes, or to 20 for SHA-1");
	if (text[len + strspn(text + len, " \t\r\n")])
		return fail(err, -EINVAL, "the file has more than one line");
	if (len && (strchr(" \t", text[0]) || strchr(" \t", text[len - 1])))
		return fail(
			err, -EINVAL,
			"the key begins or ends with a blank; if that is meant, use key-hex");
	return put_secret(msg, attr, text, len, err);
}

/* Once for each file, since a batch may name it on every line. */
static void warn_of_key_file(const char *file, const char *doubt)
{
	static struct json_object *warned;

	warned = warned ?: must(json_object_new_object());
	if (json_object_object_get_ex(warned, file, NULL))
		return;
	json_object_object_add(warned, file, NULL);
	cli_error(
		0,
		"warning: %s holds %s; the whole line is the key, byte for byte",
		file, doubt);
}

static int put_key_from(struct nl_msg *msg, int attr, const char *file,
			bool warn, struct error *err)
{
	int status, fd = open(file, O_RDONLY | O_CLOEXEC);
	ssize_t got = fd < 0 ? -1 : 1;
	char text[128] = "";
	size_t size = 0;

	while (got > 0) {
		got = read(fd, text + size, sizeof(text) - 1 - size);
		size += MAX(got, 0);
	}
	if (got < 0)
		status = fail(err, -EIO, "%s", strerror(errno));
	else
		status = put_key_line(msg, attr, text, size, err);
	/* The rest, which was not read, may be a second line. */
	if (!status && size == sizeof(text) - 1)
		status = fail(err, -EINVAL, "the file has more than one line");
	if (!status && warn && key_doubt(text, true))
		warn_of_key_file(file, key_doubt(text, true));
	if (fd >= 0)
		close(fd);
	explicit_bzero(text, sizeof(text));
	return status ? fail_in(err, status, "%s", file) : 0;
}

/* Returns 0 or a negative errno. */
int bfd_put_key_from(struct nl_msg *msg, int attr, const char *file,
		     struct error *err)
{
	return put_key_from(msg, attr, file, false, err);
}

/* For kfe save. A link is not followed, since it may be turned to a new key; a
 * pipe cannot be read again, and no line of a file can hold a line's end.
 */
static void put_key_origin(struct nl_msg *msg, int attr, const char *file)
{
	char *folder = *file == '/' ? NULL : get_current_dir_name();
	struct buf text = { 0 };
	struct stat status;
	char *path;

	buf_printf(&text, "%s%s%s", folder ?: "",
		   folder && folder[1] ? "/" : "", file);
	path = buf_text(&text);
	if (*path == '/' && strlen(path) <= KFE_BFD_MAX_PATH_LEN &&
	    !strpbrk(path, "\r\n") && strncmp(path, "/dev/std", 8) &&
	    strncmp(path, "/dev/fd/", 8) && strncmp(path, "/proc/", 6) &&
	    !stat(path, &status) && S_ISREG(status.st_mode))
		nla_put_string(msg, attr, path);
	free(path);
	free(folder);
}

static int put_key_file(struct nl_msg *msg, const struct keyword *key,
			char *word, struct error *err)
{
	put_key_origin(msg,
		       key->groups == WORDS_KEY ? KFE_A_BFD_KEY_FILE :
						  KFE_A_BFD_LISTENER_KEY_FILE,
		       word);
	return put_key_from(msg, key->attr, word, true, err);
}

#define SESSION(name, group, attr, ...)                            \
	{                                                          \
		name, WORDS_##group, KFE_A_BFD_##attr, __VA_ARGS__ \
	}
#define LISTENER(name, group, attr, ...)                                    \
	{                                                                   \
		name, WORDS_##group, KFE_A_BFD_LISTENER_##attr, __VA_ARGS__ \
	}
#define GLOBAL(name, attr, ...)                                         \
	{                                                               \
		name, WORDS_GLOBAL, KFE_A_BFD_STATS_##attr, __VA_ARGS__ \
	}
#define WORDS_BOTH (WORDS_UNSOLICITED | WORDS_REFLECTOR)

/* clang-format off */
static const struct keyword keywords[] = {
	SESSION("peer", PEER, PEER_IPV4, .put = put_address),
	SESSION("dev", PATH, IFNAME, put_name, .max = IFNAMSIZ - 1),
	SESSION("local", PATH, LOCAL_IPV4, .put = put_address),
	SESSION("vrf", PATH, VRF, put_vrf, .max = IFNAMSIZ - 1),
	SESSION("single-hop", PATH, KIND, .min = KFE_BFD_KIND_SINGLE_HOP),
	SESSION("multihop", PATH, KIND, .min = KFE_BFD_KIND_MULTIHOP),
	SESSION("echo-only", PATH, KIND, .min = KFE_BFD_KIND_ECHO_ONLY),
	SESSION("seamless", PATH, KIND, .min = KFE_BFD_KIND_SEAMLESS),
	SESSION("micro", PATH, KIND, .min = KFE_BFD_KIND_MICRO),
	SESSION("discr", PATH, TARGET_DISCR, put_number, 1, .max = UINT32_MAX),
	SESSION("id", IDENTITY, ID, put_number, 1, .max = UINT32_MAX),
	SESSION("name", IDENTITY, NAME, put_name, .max = KFE_BFD_MAX_NAME_LEN),
	SESSION("owner", OWNER, OWNERS, .put = put_owner),
	BFD_SETTING_KEYWORDS,
	SESSION("version", OWN, VERSION, put_number, .max = 1),
	SESSION("profile", OWN, PROFILE, put_profile, .max = KFE_BFD_MAX_NAME_LEN),
	SESSION("auth", OWN, AUTH_TYPE, .put = put_auth),
	SESSION("key-id", KEY_ID, KEY_ID, put_number, .max = 255),
	SESSION("key", KEY, KEY, .put = put_key),
	SESSION("key-hex", KEY, KEY, .put = put_key_hex),
	SESSION("key-file", KEY, KEY, .put = put_key_file),
	SESSION("may-wait", NEW, MAY_WAIT, .min = 1),

	GLOBAL("admin", ADMIN_UP, .put = put_admin),
	GLOBAL("force-down", FORCE_DOWN, .min = 1, .may_be_off = true),

	LISTENER("dev", UNSOLICITED_NAME, IFNAME, put_name, .max = IFNAMSIZ - 1),
	LISTENER("discr", REFLECTOR_NAME, DISCR, put_number, 1, .max = UINT32_MAX),
	LISTENER("allow", BOTH, PREFIX, .put = put_prefix),
	LISTENER("vrf", REFLECTOR, VRF, put_vrf, .max = IFNAMSIZ - 1),
	LISTENER("limit", UNSOLICITED, LIMIT, put_number, 1, .max = UINT32_MAX),
	LISTENER("tx", UNSOLICITED, TX_US, .put = put_time),
	LISTENER("rx", BOTH, RX_US, .put = put_time),
	LISTENER("multiplier", UNSOLICITED, MULTIPLIER, put_number, 1, .max = 255),
	LISTENER("admin", REFLECTOR, ADMIN_UP, .put = put_admin),
	LISTENER("may-wait", BOTH, MAY_WAIT, .min = 1),
	LISTENER("auth", BOTH, AUTH_TYPE, .put = put_auth),
	LISTENER("key-id", BOTH, KEY_ID, put_number, .max = 255),
	LISTENER("key", BOTH, KEY, .put = put_key),
	LISTENER("key-hex", BOTH, KEY, .put = put_key_hex),
	LISTENER("key-file", BOTH, KEY, .put = put_key_file),
};
/* clang-format on */

/* These alone, of the words of a path, take no value. */
bool bfd_word_is_kind(const char *word)
{
	struct error ignored;

	return name_find(&bfd_kinds, word, &ignored) >= 0;
}

/* The keyword for a setting of a profile. */
const char *bfd_word_of(int attr)
{
	const struct keyword *key;

	for (key = keywords; key < keywords + ARRAY_SIZE(keywords); key++)
		if (key->groups == WORDS_COMMON && key->attr == attr)
			return key->name;
	return "unknown";
}

/* Append the words that give @attr, of one of @groups, this number. */
void bfd_words_format(struct buf *text, unsigned int groups, int attr,
		      uint32_t value)
{
	const struct keyword *key = keywords;

	while (!(key->groups & groups) || key->attr != attr)
		key++;
	buf_printf(text, " %s", key->name);
	if (!value && key->may_be_off)
		buf_printf(text, " off");
	else if (key->put == put_time)
		buf_printf(text, " %s", format_time(value).text);
	else if (key->put == put_admin)
		buf_printf(text, value ? " up" : " down");
	else if (key->put)
		buf_printf(text, " %u", value);
}

static const struct keyword *keyword_find(const struct bfd_request *req,
					  const char *word,
					  unsigned int allowed)
{
	const struct keyword *key;
	char known[400] = "";

	for (key = keywords; key < keywords + ARRAY_SIZE(keywords); key++) {
		if (!(allowed & key->groups))
			continue;
		if (!strcmp(word, key->name))
			return key;
		str_append(known, sizeof(known), " %s", key->name);
	}
	/* It may be the rest of a key that has a blank in it. */
	if (req->has_key)
		cli_error(0, "a word after the key is not one of:%s", known);
	else
		cli_error(0, "\"%s\" is not one of:%s%s", word, known,
			  list_suggest(known, word).text);
	return NULL;
}

static int keyword_count(struct bfd_request *req, const struct keyword *key)
{
	uint8_t uses = ++req->uses[key->attr];

	if (key->put == put_prefix && uses > KFE_BFD_MAX_PREFIXES)
		return cli_error(EXIT_USAGE, "at most %d prefixes fit",
				 KFE_BFD_MAX_PREFIXES);
	if (key->put != put_prefix && uses > 1)
		return cli_error(EXIT_USAGE,
				 "\"%s\" is given twice, or with its like",
				 key->name);
	req->given |= key->groups;
	req->has_key |= key->put == put_key || key->put == put_key_hex;
	return 0;
}

/* Returns how many words it took after the keyword, or -1. */
static int keyword_put(struct nl_msg *msg, const struct keyword *key,
		       char *next)
{
	struct error err;

	if (key->may_be_off && next && !strcmp(next, "off")) {
		nla_put_u32(msg, key->attr, 0);
		return 1;
	}
	if (!key->put) {
		nla_put_u32(msg, key->attr, key->min);
		return key->may_be_off && next && !strcmp(next, "on");
	}
	if (!next)
		return cli_error(-1, "\"%s\" needs a value", key->name);
	if (key->put(msg, key, next, &err))
		return cli_error(-1, "%s: %s", key->name, err.text);
	return 1;
}

/* "peer fe80::1%eth0" stands for "peer fe80::1 dev eth0". */
static char *zone_cut(char *peer)
{
	char *zone = peer && strchr(peer, ':') ? strchr(peer, '%') : NULL;

	if (zone)
		*zone++ = '\0';
	return zone;
}

/* Returns 0, or EXIT_USAGE after a message. */
int bfd_words_parse(struct bfd_request *req, unsigned int allowed, char **words)
{
	const struct keyword *key;
	int i, taken;
	char *zone;

	for (; *words; words += 1 + taken) {
		key = keyword_find(req, *words, allowed);
		if (!key || keyword_count(req, key))
			return EXIT_USAGE;
		zone = key->groups == WORDS_PEER ? zone_cut(words[1]) : NULL;
		taken = keyword_put(req->msg, key, words[1]);
		if (taken < 0)
			return EXIT_USAGE;

		for (i = 0; i <= taken && key->groups & WORDS_SESSION; i++)
			str_append(req->subject, sizeof(req->subject), "%s%s",
				   req->subject[0] ? " " : "", words[i]);
		if (zone && bfd_words_parse(req, allowed,
					    (char *[]){ "dev", zone, NULL }))
			return EXIT_USAGE;
	}
	return 0;
}
