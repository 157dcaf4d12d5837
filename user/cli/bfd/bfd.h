/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the files of kfe bfd. */
#ifndef KFE_CLI_BFD_H
#define KFE_CLI_BFD_H

#include "cli/base/cli.h"
#include "tables-gen.h"

/* Keywords come in groups, which commands allow and require. */
enum {
	WORDS_PEER = 1 << 0,
	WORDS_IDENTITY = 1 << 1,
	WORDS_PATH = 1 << 2,
	WORDS_OWNER = 1 << 3,
	/* The settings that a profile can hold, and the others. */
	WORDS_COMMON = 1 << 4,
	WORDS_OWN = 1 << 5,
	WORDS_KEY_ID = 1 << 6,
	WORDS_KEY = 1 << 7,
	/* These have the attributes of listeners. */
	WORDS_UNSOLICITED_NAME = 1 << 8,
	WORDS_UNSOLICITED = 1 << 9,
	WORDS_REFLECTOR_NAME = 1 << 10,
	WORDS_REFLECTOR = 1 << 11,
	/* These have the attributes of bfd-stats. */
	WORDS_GLOBAL = 1 << 12,
	/* Only for a session that is being added. */
	WORDS_NEW = 1 << 13,

	WORDS_SESSION = WORDS_PEER | WORDS_IDENTITY | WORDS_PATH,
	WORDS_SETTINGS = WORDS_COMMON | WORDS_OWN | WORDS_KEY_ID | WORDS_KEY,
};

/**
 * struct bfd_request - a command on its way to the kernel
 * @msg: the attributes so far
 * @given: the groups of the keywords that were used
 * @uses: how often each attribute was given
 * @has_key: a secret has been read
 * @subject: the words that name the session, for messages
 */
struct bfd_request {
	struct nl_msg *msg;
	unsigned int given;
	uint8_t uses[KFE_A_BFD_MAX + 1];
	bool has_key;
	char subject[200];
};

/* By number, or for flags by bit; an entry may be NULL. */
struct names {
	const char *const *list;
	size_t count;
};

enum bfd_form {
	FORM_NUMBER,
	FORM_TIME,
	FORM_FLAG,
	FORM_ADMIN,
	FORM_ADDRESS,
};

enum bfd_shown {
	SHOWN_CHANGED,
	SHOWN_ALWAYS,
	SHOWN_DETAILS,
	SHOWN_NEVER,
};

/* An entry of "settings" in Documentation/netlink/extras.yaml. */
struct bfd_setting {
	int attr;
	const char *word;
	const char *key;
	enum bfd_form form;
	enum bfd_shown shown;
	bool may_be_off;
	bool in_profile;
};

/* It ends with an @attr of 0. */
extern const struct bfd_setting bfd_settings[];

/* The attributes of a session's settings that are numbers; the timers first. */
#define BFD_TIMERS 3
extern const uint8_t bfd_numbers[BFD_NUMBERS];

#define bfd_number(info, name) bfd_info_number(info, KFE_A_BFD_##name)

struct word name_of(const struct names *names, uint32_t number);
int name_find(const struct names *names, const char *word, struct error *err);

int bfd_words_parse(struct bfd_request *req, unsigned int allowed,
		    char **words);
bool bfd_word_is_kind(const char *word);
const char *bfd_word_of(int attr);
void bfd_words_format(struct buf *text, unsigned int groups, int attr,
		      uint32_t value);
int bfd_put_key_from(struct nl_msg *msg, int attr, const char *file,
		     struct error *err);
int bfd_check_profile_name(const char *name);

int bfd_wait_run(char **words);
int bfd_profile_run(char **words);
int bfd_unsolicited_run(char **words);
int bfd_reflector_run(char **words);

void bfd_print_session(const struct bfd_info *info);
void bfd_print_profile(const struct bfd_info *info);
void bfd_print_owners(uint32_t owners);
void bfd_print_global(const struct bfd_stats *stats);
void bfd_print_stats(const struct bfd_stats *stats);

#endif /* KFE_CLI_BFD_H */
