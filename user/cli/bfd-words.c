// SPDX-License-Identifier: GPL-2.0
/* kfe bfd: from keywords to attributes. */
#include <errno.h>
#include <fcntl.h>
#include <net/if.h>
#include <string.h>
#include <unistd.h>

#include "bfd.h"

struct keyword;

typedef int put_fn(struct nl_msg *msg, const struct keyword *key, char *word,
		   struct error *err);

/**
 * struct keyword - a word of the command line
 * @name: the word
 * @attr: what it gives; for an address, the IPv4 attribute
 * @put: reads the value that follows; NULL if none does, and @min is it
 * @min: the least number
 * @max: the greatest number, or length
 * @may_be_off: "off" gives 0
 */
struct keyword {
	const char *name;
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
	if (key->attr == KFE_A_BFD_VRF && !strcmp(word, "default"))
		return nla_put_string(msg, key->attr, "");
	return nla_put_string(msg, key->attr, word);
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
	int bit = name_find(&bfd_owners, word, err);

	if (bit >= 0)
		return nla_put_u32(msg, key->attr, 1U << bit);
	str_append(err->text, sizeof(err->text), " all");
	return strcmp(word, "all") ? -EINVAL : 0;
}

static int put_auth(struct nl_msg *msg, const struct keyword *key, char *word,
		    struct error *err)
{
	int type = name_find(&bfd_auths, word, err);

	return type < 0 ? -EINVAL : nla_put_u32(msg, key->attr, type);
}

/* No message quotes a key. */
static int put_secret(struct nl_msg *msg, const void *secret, size_t len,
		      struct error *err)
{
	if (!len || len > KFE_BFD_MAX_KEY_LEN)
		return fail(err, -EINVAL,
			    "a key has 1 to 16 bytes, or to 20 for SHA-1");
	return nla_put(msg, KFE_A_BFD_KEY, len, secret);
}

/* The word is wiped, for ps(1) shows it. */
static int put_key(struct nl_msg *msg, const struct keyword *key, char *word,
		   struct error *err)
{
	int status = put_secret(msg, word, strlen(word), err);

	explicit_bzero(word, strlen(word));
	return status;
}

static int put_key_hex(struct nl_msg *msg, const struct keyword *key,
		       char *word, struct error *err)
{
	struct buf bytes = { 0 };
	int status;

	if (parse_hex(word + (strncasecmp(word, "0x", 2) ? 0 : 2), &bytes))
		status = put_secret(msg, bytes.data, bytes.len, err);
	else
		status = fail(err, -EINVAL,
			      "it is not pairs of hexadecimal digits");
	explicit_bzero(word, strlen(word));
	if (bytes.len)
		explicit_bzero(bytes.data, bytes.len);
	buf_free(&bytes);
	return status;
}

/* One line of text. What an editor may add around it is no part of the key. */
static int put_key_line(struct nl_msg *msg, char *text, size_t size,
			struct error *err)
{
	size_t len;

	if (strlen(text) != size)
		return fail(
			err, -EINVAL,
			"the file holds a NUL; save it as UTF-8, or use key-hex");
	if (!strncmp(text, UTF8_BOM, 3))
		text += 3;
	len = strcspn(text, "\r\n");
	if (text[len + strspn(text + len, "\r\n")])
		return fail(err, -EINVAL, "the file has more than one line");
	if (len && (strchr(" \t", text[0]) || strchr(" \t", text[len - 1])))
		return fail(
			err, -EINVAL,
			"the key begins or ends with a blank; if that is meant, use key-hex");
	return put_secret(msg, text, len, err);
}

static int put_key_file(struct nl_msg *msg, const struct keyword *key,
			char *word, struct error *err)
{
	int status, fd = open(word, O_RDONLY | O_CLOEXEC);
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
		status = put_key_line(msg, text, size, err);
	if (fd >= 0)
		close(fd);
	explicit_bzero(text, sizeof(text));
	return status ? fail_in(err, status, "%s", word) : 0;
}

/* clang-format off */
static const struct keyword keywords[] = {
	{ "peer", KFE_A_BFD_PEER_IPV4, .put = put_address },
	{ "dev", KFE_A_BFD_IFNAME, put_name, .max = IFNAMSIZ - 1 },
	{ "local", KFE_A_BFD_LOCAL_IPV4, .put = put_address },
	{ "vrf", KFE_A_BFD_VRF, put_name, .max = IFNAMSIZ - 1 },
	{ "single-hop", KFE_A_BFD_KIND, .min = KFE_BFD_KIND_SINGLE_HOP },
	{ "multihop", KFE_A_BFD_KIND, .min = KFE_BFD_KIND_MULTIHOP },
	{ "echo-only", KFE_A_BFD_KIND, .min = KFE_BFD_KIND_ECHO_ONLY },
	{ "seamless", KFE_A_BFD_KIND, .min = KFE_BFD_KIND_SEAMLESS },
	{ "discr", KFE_A_BFD_TARGET_DISCR, put_number, 1, UINT32_MAX, false },
	{ "id", KFE_A_BFD_ID, put_number, .min = 1, .max = UINT32_MAX },
	{ "name", KFE_A_BFD_NAME, put_name, .max = KFE_BFD_MAX_NAME_LEN },
	{ "owner", KFE_A_BFD_OWNERS, .put = put_owner },
	{ "tx", KFE_A_BFD_TX_US, .put = put_time },
	{ "rx", KFE_A_BFD_RX_US, .put = put_time },
	{ "multiplier", KFE_A_BFD_MULTIPLIER, put_number, .min = 1, .max = 255 },
	{ "admin", KFE_A_BFD_ADMIN_UP, .put = put_admin },
	{ "passive", KFE_A_BFD_PASSIVE, .min = 1, .may_be_off = true },
	{ "demand", KFE_A_BFD_DEMAND, .min = 1, .may_be_off = true },
	{ "independent", KFE_A_BFD_INDEPENDENT, .min = 1, .may_be_off = true },
	{ "echo", KFE_A_BFD_ECHO_TX_US, put_time, .may_be_off = true },
	{ "echo-rx", KFE_A_BFD_ECHO_RX_US, put_time, .may_be_off = true },
	{ "echo-source", KFE_A_BFD_ECHO_SOURCE_IPV4, put_address,
	  .may_be_off = true },
	{ "min-ttl", KFE_A_BFD_MIN_TTL, put_number, .min = 1, .max = 255 },
	{ "dscp", KFE_A_BFD_DSCP, put_number, .max = 63 },
	{ "size", KFE_A_BFD_PDU_SIZE, put_number, 24, KFE_BFD_MAX_PDU_SIZE, true },
	{ "damp", KFE_A_BFD_DAMP_US, put_time, .may_be_off = true },
	{ "auth", KFE_A_BFD_AUTH_TYPE, .put = put_auth },
	{ "key-id", KFE_A_BFD_KEY_ID, put_number, .max = 255 },
	{ "key", KFE_A_BFD_KEY, .put = put_key },
	{ "key-hex", KFE_A_BFD_KEY, .put = put_key_hex },
	{ "key-file", KFE_A_BFD_KEY, .put = put_key_file },
};
/* clang-format on */

static const struct keyword *keyword_find(const struct bfd_request *req,
					  const char *word, uint64_t allowed)
{
	const struct keyword *key;
	char known[320] = "";

	for (key = keywords; key < keywords + ARRAY_SIZE(keywords); key++) {
		if (!(allowed & WORD_OF(key->attr)))
			continue;
		if (!strcmp(word, key->name))
			return key;
		str_append(known, sizeof(known), " %s", key->name);
	}
	/* It may be the rest of a key that has a blank in it. */
	if (req->given & WORD(KEY))
		cli_error(0, "a word after the key is not one of:%s", known);
	else
		cli_error(0, "\"%s\" is not one of:%s", word, known);
	return NULL;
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

/* Returns 0, or EXIT_USAGE after a message. */
int bfd_words_parse(struct bfd_request *req, uint64_t allowed, char **words)
{
	const struct keyword *key;
	int i, taken;

	for (; *words; words += 1 + taken) {
		key = keyword_find(req, *words, allowed);
		if (!key)
			return EXIT_USAGE;
		if (req->given & WORD_OF(key->attr))
			return cli_error(
				EXIT_USAGE,
				"\"%s\" is given twice, or with its like",
				key->name);
		taken = keyword_put(req->msg, key, words[1]);
		if (taken < 0)
			return EXIT_USAGE;

		req->given |= WORD_OF(key->attr);
		for (i = 0; i <= taken && WORD_OF(key->attr) & WORDS_SESSION;
		     i++)
			str_append(req->subject, sizeof(req->subject), "%s%s",
				   req->subject[0] ? " " : "", words[i]);
	}
	return 0;
}
