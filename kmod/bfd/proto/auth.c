// SPDX-License-Identifier: GPL-2.0
/* Signing and checking packets, RFC 5880 6.7. */
#include <crypto/algapi.h>
#include <crypto/hash.h>
#include <crypto/md5.h>
#include <crypto/sha1.h>
#include <linux/random.h>
#include <linux/slab.h>

#include "auth.h"

#define BFD_PASSWORD_OFFSET offsetof(struct bfd_wire_auth, password)
#define BFD_DIGEST_OFFSET offsetof(struct bfd_wire_auth, digest)
/* The widest window of 6.7.3. */
#define BFD_MAX_IN_FLIGHT (3 * U8_MAX)

static bool bfd_auth_is_sha1(u8 type)
{
	return type == KFE_BFD_AUTH_KEYED_SHA1 ||
	       type == KFE_BFD_AUTH_METICULOUS_SHA1;
}

/* That of the digest, which a password happens to share with MD5. */
size_t bfd_auth_max_key_len(u8 type)
{
	return bfd_auth_is_sha1(type) ? SHA1_DIGEST_SIZE : MD5_DIGEST_SIZE;
}

/* It has no keys yet. Returns an ERR_PTR() on failure. */
struct bfd_auth *bfd_auth_alloc(u8 type)
{
	struct crypto_shash *hash = NULL;
	struct bfd_auth *auth;

	if (type != KFE_BFD_AUTH_SIMPLE)
		hash = crypto_alloc_shash(
			bfd_auth_is_sha1(type) ? "sha1" : "md5", 0, 0);
	if (IS_ERR(hash))
		return ERR_CAST(hash);
	auth = kzalloc(sizeof(*auth), GFP_KERNEL_ACCOUNT);
	if (!auth) {
		crypto_free_shash(hash);
		return ERR_PTR(-ENOMEM);
	}
	auth->hash = hash;
	auth->type = type;
	auth->tx_sequence = get_random_u32();
	return auth;
}

/* The same keys, with a sequence of its own. Returns an ERR_PTR() on failure. */
struct bfd_auth *bfd_auth_copy(const struct bfd_auth *old)
{
	struct bfd_auth *auth = bfd_auth_alloc(old->type);

	if (IS_ERR(auth))
		return auth;
	auth->tx_key_id = old->tx_key_id;
	auth->key_count = old->key_count;
	memcpy(auth->keys, old->keys, sizeof(auth->keys));
	return auth;
}

void bfd_auth_free(struct bfd_auth *auth)
{
	unsigned int i;

	if (!auth)
		return;
	for (i = 0; i < auth->key_count; i++)
		kfree(auth->files[i]);
	crypto_free_shash(auth->hash);
	kfree_sensitive(auth);
}

const struct bfd_key *bfd_auth_key(const struct bfd_auth *auth, u8 id)
{
	unsigned int i;

	for (i = 0; i < auth->key_count; i++)
		if (auth->keys[i].id == id)
			return &auth->keys[i];
	return NULL;
}

/* Apart from sequence numbers and files. Either may be NULL. */
bool bfd_auth_equal(const struct bfd_auth *a, const struct bfd_auth *b)
{
	if (!a || !b)
		return a == b;
	return a->type == b->type && a->tx_key_id == b->tx_key_id &&
	       a->key_count == b->key_count &&
	       !crypto_memneq(a->keys, b->keys,
			      a->key_count * sizeof(*a->keys));
}

/* Sequence numbers belong to the session, not to a key. Either may be NULL. */
void bfd_auth_continue(struct bfd_auth *auth, const struct bfd_auth *old)
{
	if (!auth || !old)
		return;
	auth->tx_sequence = old->tx_sequence;
	auth->rx_sequence = old->rx_sequence;
	auth->rx_known = old->rx_known && old->type == auth->type;
}

static size_t bfd_auth_section_len(const struct bfd_auth *auth,
				   const struct bfd_key *key)
{
	if (auth->hash)
		return BFD_DIGEST_OFFSET + bfd_auth_max_key_len(auth->type);
	return BFD_PASSWORD_OFFSET + key->len;
}

/* 6.7.3, 6.7.4: a plain hash with the key in the digest's place, not an HMAC. */
static int bfd_auth_digest(const struct bfd_auth *auth,
			   const struct bfd_key *key, struct bfd_frame *frame)
{
	u8 digest[KFE_BFD_MAX_KEY_LEN] = {};
	int err;

	memcpy(frame->auth.digest, key->secret, sizeof(key->secret));
	err = crypto_shash_tfm_digest(auth->hash, (u8 *)frame,
				      frame->head.length, digest);
	memcpy(frame->auth.digest, digest, sizeof(digest));
	return err;
}

/* Add the section to @frame->head. */
int bfd_auth_seal(const struct bfd_auth *auth, u32 sequence,
		  struct bfd_frame *frame)
{
	const struct bfd_key *key = bfd_auth_key(auth, auth->tx_key_id);

	frame->auth.type = auth->type;
	frame->auth.length = bfd_auth_section_len(auth, key);
	frame->auth.key_id = key->id;
	frame->head.state_flags |= BFD_F_AUTH;
	frame->head.length += frame->auth.length;

	if (!auth->hash) {
		memcpy(frame->auth.password, key->secret,
		       sizeof(frame->auth.password));
		return 0;
	}
	frame->auth.reserved = 0;
	frame->auth.sequence = cpu_to_be32(sequence);
	return bfd_auth_digest(auth, key, frame);
}

/* Every type counts each packet, as 9 urges. */
int bfd_auth_sign(struct bfd_auth *auth, struct bfd_frame *frame)
{
	return bfd_auth_seal(auth, ++auth->tx_sequence, frame);
}

static bool bfd_auth_in_window(const struct bfd_auth *auth,
			       const struct bfd_frame *frame)
{
	u32 ahead = be32_to_cpu(frame->auth.sequence) - auth->rx_sequence;

	if (!ahead)
		return auth->type == KFE_BFD_AUTH_KEYED_MD5 ||
		       auth->type == KFE_BFD_AUTH_KEYED_SHA1;
	return ahead <= 3 * frame->head.multiplier;
}

/**
 * bfd_auth_check() - the checks of 6.7 that need no sequence number
 * @auth: the keys, or NULL if there is to be no authentication
 * @pkt: the packet
 * @frame: its bytes, and zero past their end
 *
 * Return: 0, or an enum kfe_bfd_discard.
 */
int bfd_auth_check(const struct bfd_auth *auth, const struct bfd_packet *pkt,
		   const struct bfd_frame *frame)
{
	const struct bfd_key *key;
	struct bfd_frame copy;
	bool bad;

	if (!(pkt->flags & BFD_F_AUTH))
		return auth ? KFE_BFD_DISCARD_AUTH_MISSING : 0;
	if (!auth)
		return KFE_BFD_DISCARD_AUTH_UNEXPECTED;
	if (frame->auth.type != auth->type)
		return KFE_BFD_DISCARD_AUTH_TYPE;
	key = bfd_auth_key(auth, frame->auth.key_id);
	if (!key)
		return KFE_BFD_DISCARD_AUTH_KEY_ID;
	if (frame->auth.length != bfd_auth_section_len(auth, key) ||
	    frame->head.length != sizeof(frame->head) + frame->auth.length)
		return KFE_BFD_DISCARD_AUTH_LENGTH;

	copy = *frame;
	if (auth->hash)
		bad = bfd_auth_digest(auth, key, &copy) ||
		      crypto_memneq(copy.auth.digest, frame->auth.digest,
				    bfd_auth_max_key_len(auth->type));
	else
		bad = crypto_memneq(frame->auth.password, key->secret,
				    key->len);
	return bad ? KFE_BFD_DISCARD_AUTH_DIGEST : 0;
}

/**
 * bfd_auth_advance() - take the sequence number of a packet
 * @auth: the session's
 * @frame: has passed bfd_auth_check(), as errata 7082 and 7083 want
 * @mirrored: the number must be one that we sent, RFC 7880 11
 *
 * Return: 0, or an enum kfe_bfd_discard.
 */
int bfd_auth_advance(struct bfd_auth *auth, const struct bfd_frame *frame,
		     bool mirrored)
{
	u32 sequence = be32_to_cpu(frame->auth.sequence);

	if (!auth->hash)
		return 0;
	if ((auth->rx_known && !bfd_auth_in_window(auth, frame)) ||
	    (mirrored && auth->tx_sequence - sequence > BFD_MAX_IN_FLIGHT))
		return KFE_BFD_DISCARD_AUTH_SEQUENCE;
	auth->rx_sequence = sequence;
	auth->rx_known = true;
	return 0;
}
