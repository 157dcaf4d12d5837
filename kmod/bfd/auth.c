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

void bfd_auth_free(struct bfd_auth *auth)
{
	if (!auth)
		return;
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

/* Add the section to @frame->head. Every type counts each packet, as 9 urges. */
int bfd_auth_sign(struct bfd_auth *auth, struct bfd_frame *frame)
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
	frame->auth.sequence = cpu_to_be32(++auth->tx_sequence);
	return bfd_auth_digest(auth, key, frame);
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

/* Errata 7082 and 7083: only a packet with the right digest moves the window. */
static int bfd_auth_verify_digest(struct bfd_auth *auth,
				  const struct bfd_key *key,
				  struct bfd_frame *frame)
{
	u8 claimed[KFE_BFD_MAX_KEY_LEN];

	memcpy(claimed, frame->auth.digest, sizeof(claimed));
	if (bfd_auth_digest(auth, key, frame) ||
	    crypto_memneq(claimed, frame->auth.digest,
			  bfd_auth_max_key_len(auth->type)))
		return KFE_BFD_DISCARD_AUTH_DIGEST;
	if (auth->rx_known && !bfd_auth_in_window(auth, frame))
		return KFE_BFD_DISCARD_AUTH_SEQUENCE;

	auth->rx_sequence = be32_to_cpu(frame->auth.sequence);
	auth->rx_known = true;
	return 0;
}

/* @frame is zero past the packet's end. Returns 0 or an enum kfe_bfd_discard. */
int bfd_auth_verify(struct bfd_auth *auth, struct bfd_frame *frame)
{
	const struct bfd_key *key;

	if (!(frame->head.state_flags & BFD_F_AUTH))
		return KFE_BFD_DISCARD_AUTH_MISSING;
	if (frame->auth.type != auth->type)
		return KFE_BFD_DISCARD_AUTH_TYPE;
	key = bfd_auth_key(auth, frame->auth.key_id);
	if (!key)
		return KFE_BFD_DISCARD_AUTH_KEY_ID;
	if (frame->auth.length != bfd_auth_section_len(auth, key) ||
	    frame->head.length != sizeof(frame->head) + frame->auth.length)
		return KFE_BFD_DISCARD_AUTH_LENGTH;

	if (auth->hash)
		return bfd_auth_verify_digest(auth, key, frame);
	if (crypto_memneq(frame->auth.password, key->secret, key->len))
		return KFE_BFD_DISCARD_AUTH_DIGEST;
	return 0;
}
