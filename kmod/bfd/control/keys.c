// SPDX-License-Identifier: GPL-2.0
/* Keys in netlink. No path here leaves a session without one by accident. */
#include <crypto/algapi.h>

#include "keys.h"
#include "netlink.h"

#define bfd_keys_refuse(info, err, text) ERR_PTR(kfe_nl_refuse(info, err, text))

/* Sessions and listeners have the same attributes, by other numbers. */
#define bfd_keys_attr(info, name)                                         \
	((info)->attrs[(info)->genlhdr->cmd == KFE_CMD_BFD_LISTENER_NEW ? \
			       KFE_A_BFD_LISTENER_##name :                \
			       KFE_A_BFD_##name])

static u8 bfd_keys_id(const struct genl_info *info)
{
	return nla_get_u32(bfd_keys_attr(info, KEY_ID));
}

static bool bfd_keys_match(const struct bfd_key *key,
			   const struct genl_info *info)
{
	const struct nlattr *secret = bfd_keys_attr(info, KEY);

	return key && key->len == nla_len(secret) &&
	       !crypto_memneq(key->secret, nla_data(secret), key->len);
}

/* With the keys of @old, if there is one. */
static struct bfd_auth *bfd_keys_copy(const struct bfd_auth *old, u8 type,
				      struct genl_info *info)
{
	struct bfd_auth *auth = old ? bfd_auth_copy(old) : bfd_auth_alloc(type);
	unsigned int i;

	if (IS_ERR(auth) && PTR_ERR(auth) != -ENOMEM)
		return bfd_keys_refuse(info, -EOPNOTSUPP,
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

/* @auth has the request's key. Returns it, or an ERR_PTR(). */
static struct bfd_auth *bfd_keys_note_file(struct bfd_auth *auth,
					   const struct genl_info *info)
{
	size_t slot = bfd_auth_key(auth, bfd_keys_id(info)) - auth->keys;
	char *file;

	if (!bfd_keys_attr(info, KEY_FILE) || bfd_keys_attr(info, DRY_RUN))
		return auth;
	file = nla_strdup(bfd_keys_attr(info, KEY_FILE), GFP_KERNEL_ACCOUNT);
	if (!file)
		return ERR_PTR(-ENOMEM);
	kfree(auth->files[slot]);
	auth->files[slot] = file;
	return auth;
}

/* The same, and the request's key. */
static struct bfd_auth *bfd_keys_append(const struct bfd_auth *old, u8 type,
					struct genl_info *info)
{
	const struct nlattr *secret = bfd_keys_attr(info, KEY);
	struct bfd_auth *auth;
	struct bfd_key *key;

	if (nla_len(secret) > bfd_auth_max_key_len(type))
		return bfd_keys_refuse(
			info, -EINVAL,
			"Only SHA-1 takes a key of over 16 bytes");
	auth = bfd_keys_copy(old, type, info);
	if (IS_ERR(auth))
		return auth;

	key = &auth->keys[auth->key_count++];
	key->id = bfd_keys_id(info);
	key->len = nla_memcpy(key->secret, secret, sizeof(key->secret));
	if (!old)
		auth->tx_key_id = key->id;
	if (!IS_ERR(bfd_keys_note_file(auth, info)))
		return auth;
	bfd_auth_free(auth);
	return ERR_PTR(-ENOMEM);
}

static struct bfd_auth *bfd_keys_choose(struct bfd_auth *old,
					struct genl_info *info)
{
	struct bfd_auth *auth;

	if (!old || !bfd_auth_key(old, bfd_keys_id(info)))
		return bfd_keys_refuse(info, -ENOKEY,
				       "There is no key with this ID");
	if (old->tx_key_id == bfd_keys_id(info))
		return old;
	auth = bfd_keys_copy(old, old->type, info);
	if (!IS_ERR(auth))
		auth->tx_key_id = bfd_keys_id(info);
	return auth;
}

struct bfd_auth *bfd_keys_set(struct bfd_auth *old, struct genl_info *info)
{
	bool has_id = bfd_keys_attr(info, KEY_ID);
	bool has_key = bfd_keys_attr(info, KEY);
	u8 type = KFE_BFD_AUTH_NONE;

	if (bfd_keys_attr(info, AUTH_TYPE))
		type = nla_get_u32(bfd_keys_attr(info, AUTH_TYPE));
	else if (!has_key)
		return has_id ? bfd_keys_choose(old, info) : old;

	if (type == KFE_BFD_AUTH_NONE && (has_id || has_key))
		return bfd_keys_refuse(info, -EINVAL,
				       "A key needs an authentication type");
	if (type == KFE_BFD_AUTH_NONE)
		return NULL;
	if (!has_id || !has_key)
		return bfd_keys_refuse(info, -EINVAL,
				       "Authentication needs a key and its ID");
	if (old && old->type == type && old->key_count == 1 &&
	    bfd_keys_match(bfd_auth_key(old, bfd_keys_id(info)), info))
		return bfd_keys_note_file(old, info);
	return bfd_keys_append(NULL, type, info);
}

struct bfd_auth *bfd_keys_add(struct bfd_auth *old, struct genl_info *info)
{
	const struct bfd_key *key;

	if (!bfd_keys_attr(info, KEY_ID) || !bfd_keys_attr(info, KEY))
		return bfd_keys_refuse(info, -EINVAL,
				       "A key and its ID are required");
	if (!old)
		return bfd_keys_refuse(info, -EINVAL,
				       "The session does not authenticate");
	key = bfd_auth_key(old, bfd_keys_id(info));
	if (bfd_keys_match(key, info))
		return bfd_keys_note_file(old, info);
	if (key)
		return bfd_keys_refuse(info, -EEXIST,
				       "Another key has this ID");
	if (old->key_count == KFE_BFD_MAX_KEYS)
		return bfd_keys_refuse(info, -ENOSPC,
				       "The session has 8 keys already");
	return bfd_keys_append(old, old->type, info);
}

struct bfd_auth *bfd_keys_del(struct bfd_auth *old, struct genl_info *info)
{
	const struct bfd_key *key = NULL;
	struct bfd_auth *auth;
	size_t slot;

	if (!bfd_keys_attr(info, KEY_ID))
		return bfd_keys_refuse(info, -EINVAL, "A key ID is required");
	if (old)
		key = bfd_auth_key(old, bfd_keys_id(info));
	if (!key)
		return bfd_keys_refuse(info, -ENOKEY,
				       "There is no key with this ID");
	if (key->id == old->tx_key_id)
		return bfd_keys_refuse(info, -EBUSY,
				       "The session sends with this key");

	auth = bfd_keys_copy(old, old->type, info);
	if (IS_ERR(auth))
		return auth;
	slot = key - old->keys;
	kfree(auth->files[slot]);
	auth->keys[slot] = auth->keys[--auth->key_count];
	auth->files[slot] = auth->files[auth->key_count];
	memzero_explicit(&auth->keys[auth->key_count], sizeof(*key));
	return auth;
}

/* All but the secrets. Returns true if there is no room. */
bool bfd_keys_put(struct sk_buff *skb, const struct bfd_auth *auth)
{
	u8 ids[KFE_BFD_MAX_KEYS];
	unsigned int i;

	if (!auth)
		return nla_put_u32(skb, KFE_A_BFD_AUTH_TYPE, KFE_BFD_AUTH_NONE);
	for (i = 0; i < auth->key_count; i++)
		ids[i] = auth->keys[i].id;
	return nla_put_u32(skb, KFE_A_BFD_AUTH_TYPE, auth->type) ||
	       nla_put_u32(skb, KFE_A_BFD_KEY_ID, auth->tx_key_id) ||
	       nla_put(skb, KFE_A_BFD_KEY_IDS, auth->key_count, ids);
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
