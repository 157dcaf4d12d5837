// SPDX-License-Identifier: GPL-2.0
/* Keys in netlink. No path here leaves a session without one by accident. */
#include <crypto/algapi.h>

#include "keys.h"
#include "netlink.h"

#define bfd_keys_refuse(asked, err, text) \
	ERR_PTR(kfe_refuse((asked)->extack, err, text))

static u8 bfd_keys_id(const struct bfd_key_request *asked)
{
	return nla_get_u32(asked->id);
}

static bool bfd_keys_match(const struct bfd_key *key,
			   const struct bfd_key_request *asked)
{
	const struct nlattr *secret = asked->secret;

	return key && key->len == nla_len(secret) &&
	       !crypto_memneq(key->secret, nla_data(secret), key->len);
}

/* With the keys of @old, if there is one. */
struct bfd_auth *bfd_keys_copy(const struct bfd_auth *old, u8 type,
			       const struct bfd_key_request *asked)
{
	struct bfd_auth *auth = old ? bfd_auth_copy(old) : bfd_auth_alloc(type);
	unsigned int i;

	if (IS_ERR(auth) && PTR_ERR(auth) != -ENOMEM)
		return bfd_keys_refuse(asked, -EOPNOTSUPP,
				       "This kernel does not offer the hash");
	for (i = 0; old && !IS_ERR(auth) && i < old->key_count; i++) {
		auth->files[i] = kstrdup(old->files[i], GFP_KERNEL_ACCOUNT);
		if (old->files[i] && !auth->files[i]) {
			bfd_auth_free(auth);
			return ERR_PTR(-ENOMEM);
		}
	}
	return auth;
}

/* Takes @auth, which is an ERR_PTR() or has the request's key. Returns likewise. */
static struct bfd_auth *bfd_keys_note_file(struct bfd_auth *auth,
					   const struct bfd_key_request *asked)
{
	size_t slot;

	if (IS_ERR(auth) || !asked->file)
		return auth;
	slot = bfd_auth_key(auth, bfd_keys_id(asked)) - auth->keys;
	kfree(auth->files[slot]);
	auth->files[slot] = nla_strdup(asked->file, GFP_KERNEL_ACCOUNT);
	if (auth->files[slot])
		return auth;
	bfd_auth_free(auth);
	return ERR_PTR(-ENOMEM);
}

/* @old has the request's key. It never changes, so another file takes a copy. */
static struct bfd_auth *bfd_keys_keep(struct bfd_auth *old,
				      const struct bfd_key_request *asked)
{
	const char *file =
		old->files[bfd_auth_key(old, bfd_keys_id(asked)) - old->keys];

	if (!asked->file || (file && !nla_strcmp(asked->file, file)))
		return old;
	return bfd_keys_note_file(bfd_keys_copy(old, old->type, asked), asked);
}

/* With the keys of @old, if there is one, and the request's key. */
static struct bfd_auth *bfd_keys_append(const struct bfd_auth *old, u8 type,
					const struct bfd_key_request *asked)
{
	const struct nlattr *secret = asked->secret;
	struct bfd_auth *auth;
	struct bfd_key *key;

	if (nla_len(secret) > bfd_auth_max_key_len(type))
		return bfd_keys_refuse(
			asked, -EINVAL,
			"Only SHA-1 takes a key of over 16 bytes");
	auth = bfd_keys_copy(old, type, asked);
	if (IS_ERR(auth))
		return auth;

	key = &auth->keys[auth->key_count++];
	key->id = bfd_keys_id(asked);
	key->len = nla_memcpy(key->secret, secret, sizeof(key->secret));
	if (!old)
		auth->tx_key_id = key->id;
	return bfd_keys_note_file(auth, asked);
}

static struct bfd_auth *bfd_keys_choose(struct bfd_auth *old,
					const struct bfd_key_request *asked)
{
	struct bfd_auth *auth;

	if (!old || !bfd_auth_key(old, bfd_keys_id(asked)))
		return bfd_keys_refuse(asked, -ENOKEY,
				       "There is no key with this ID");
	if (old->tx_key_id == bfd_keys_id(asked))
		return old;
	auth = bfd_keys_copy(old, old->type, asked);
	if (!IS_ERR(auth))
		auth->tx_key_id = bfd_keys_id(asked);
	return auth;
}

struct bfd_auth *bfd_keys_set(struct bfd_auth *old,
			      const struct bfd_key_request *asked)
{
	bool has_id = asked->id;
	bool has_key = asked->secret;
	u8 type = KFE_BFD_AUTH_NONE;

	if (asked->type)
		type = nla_get_u32(asked->type);
	else if (!has_key)
		return has_id ? bfd_keys_choose(old, asked) : old;

	if (type == KFE_BFD_AUTH_NONE && (has_id || has_key))
		return bfd_keys_refuse(asked, -EINVAL,
				       "A key needs an authentication type");
	if (type == KFE_BFD_AUTH_NONE)
		return NULL;
	if (!has_id || !has_key)
		return bfd_keys_refuse(asked, -EINVAL,
				       "Authentication needs a key and its ID");
	if (old && old->type == type && old->key_count == 1 &&
	    bfd_keys_match(bfd_auth_key(old, bfd_keys_id(asked)), asked))
		return bfd_keys_keep(old, asked);
	return bfd_keys_append(NULL, type, asked);
}

struct bfd_auth *bfd_keys_add(struct bfd_auth *old,
			      const struct bfd_key_request *asked)
{
	const struct bfd_key *key;

	if (!asked->id || !asked->secret)
		return bfd_keys_refuse(asked, -EINVAL,
				       "A key and its ID are required");
	if (!old)
		return bfd_keys_refuse(asked, -EINVAL,
				       "The session does not authenticate");
	key = bfd_auth_key(old, bfd_keys_id(asked));
	if (bfd_keys_match(key, asked))
		return bfd_keys_keep(old, asked);
	if (key)
		return bfd_keys_refuse(asked, -EEXIST,
				       "Another key has this ID");
	if (old->key_count == KFE_BFD_MAX_KEYS)
		return bfd_keys_refuse(asked, -ENOSPC,
				       "The session has 8 keys already");
	return bfd_keys_append(old, old->type, asked);
}

struct bfd_auth *bfd_keys_del(struct bfd_auth *old,
			      const struct bfd_key_request *asked)
{
	const struct bfd_key *key = NULL;
	struct bfd_auth *auth;
	size_t slot;

	if (!asked->id)
		return bfd_keys_refuse(asked, -EINVAL, "A key ID is required");
	if (old)
		key = bfd_auth_key(old, bfd_keys_id(asked));
	if (!key)
		return bfd_keys_refuse(asked, -ENOKEY,
				       "There is no key with this ID");
	if (key->id == old->tx_key_id)
		return bfd_keys_refuse(asked, -EBUSY,
				       "The session sends with this key");

	auth = bfd_keys_copy(old, old->type, asked);
	if (IS_ERR(auth))
		return auth;
	slot = key - old->keys;
	kfree(auth->files[slot]);
	auth->keys[slot] = auth->keys[--auth->key_count];
	auth->files[slot] = auth->files[auth->key_count];
	memzero_explicit(&auth->keys[auth->key_count], sizeof(*key));
	return auth;
}

/* Under the table's lock. Returns true if there is no room. */
bool bfd_keys_put_files(struct sk_buff *skb, int type,
			const struct bfd_auth *auth)
{
	unsigned int i;

	for (i = 0; auth && i < auth->key_count; i++)
		if (nla_put_string(skb, type, auth->files[i] ?: ""))
			return true;
	return false;
}
