/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the files of kfe bfd. */
#ifndef KFE_CLI_BFD_H
#define KFE_CLI_BFD_H

#include "cli.h"

/* A set of keywords has a bit for each one's attribute, which is below 64. */
#define WORD_OF(attr) (UINT64_C(1) << (attr))
#define WORD(name) WORD_OF(KFE_A_BFD_##name)
#define WORDS_SESSION                                                 \
	(WORD(ID) | WORD(NAME) | WORD(PEER_IPV4) | WORD(LOCAL_IPV4) | \
	 WORD(IFNAME) | WORD(VRF) | WORD(KIND) | WORD(TARGET_DISCR))

/**
 * struct bfd_request - a command on its way to the kernel
 * @msg: the attributes so far
 * @given: the keywords that were used
 * @subject: the words that name the session, for messages
 */
struct bfd_request {
	struct nl_msg *msg;
	uint64_t given;
	char subject[200];
};

/* By number; an entry may be NULL. */
struct names {
	const char *const *list;
	size_t count;
};

extern const struct names bfd_states, bfd_diags, bfd_kinds, bfd_auths,
	bfd_reasons, bfd_discards, bfd_owners;

struct word name_of(const struct names *names, uint32_t number);
int name_find(const struct names *names, const char *word, struct error *err);

int bfd_words_parse(struct bfd_request *req, uint64_t allowed, char **words);

int bfd_unsolicited_run(char **words);
int bfd_reflector_run(char **words);

void bfd_print_session(const struct bfd_info *info);
void bfd_print_global(const struct bfd_stats *stats);
void bfd_print_stats(const struct bfd_stats *stats);

#endif /* KFE_CLI_BFD_H */
