/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_BFD_AUTH_H
#define KFE_BFD_AUTH_H

#include "packet.h"

struct crypto_shash;

/**
 * struct bfd_key - a shared secret
 * @id: Auth Key ID
 * @len: bytes of @secret
 * @secret: zero-padded
 */
struct bfd_key {
	u8 id;
	u8 len;
	u8 secret[KFE_BFD_MAX_KEY_LEN];
};

/**
 * struct bfd_auth - a session's authentication, RFC 5880 6.7
 * @hash: MD5 or SHA-1; NULL for a simple password
 * @tx_sequence: bfd.XmitAuthSeq
 * @rx_sequence: bfd.RcvAuthSeq
 * @rx_known: bfd.AuthSeqKnown
 * @type: an enum kfe_bfd_auth
 * @tx_key_id: the key that we send with; it is one of @keys
 * @key_count: their number
 * @keys: all are accepted
 * @files: where each came from, or NULL; under the table's lock alone
 *
 * Otherwise only the sequence numbers change, under the session's lock. For
 * anything else the session gets a new one.
 */
struct bfd_auth {
	struct crypto_shash *hash;
	u32 tx_sequence;
	u32 rx_sequence;
	bool rx_known;
	u8 type;
	u8 tx_key_id;
	u8 key_count;
	struct bfd_key keys[KFE_BFD_MAX_KEYS];
	char *files[KFE_BFD_MAX_KEYS];
};

struct bfd_auth *bfd_auth_alloc(u8 type);
struct bfd_auth *bfd_auth_copy(const struct bfd_auth *old);
void bfd_auth_free(struct bfd_auth *auth);
size_t bfd_auth_max_key_len(u8 type);
const struct bfd_key *bfd_auth_key(const struct bfd_auth *auth, u8 id);
bool bfd_auth_equal(const struct bfd_auth *a, const struct bfd_auth *b);
void bfd_auth_continue(struct bfd_auth *auth, const struct bfd_auth *old);
int bfd_auth_sign(struct bfd_auth *auth, struct bfd_frame *frame);
int bfd_auth_seal(const struct bfd_auth *auth, u32 sequence,
		  struct bfd_frame *frame);
int bfd_auth_check(const struct bfd_auth *auth, const struct bfd_packet *pkt,
		   const struct bfd_frame *frame);
int bfd_auth_advance(struct bfd_auth *auth, const struct bfd_frame *frame,
		     bool mirrored);

#endif /* KFE_BFD_AUTH_H */
