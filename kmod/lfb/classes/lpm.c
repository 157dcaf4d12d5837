// SPDX-License-Identifier: GPL-2.0
/* A tree bitmap: each node takes six bits of the key, and has slots only for
 * what is present. A node is copied to gain or lose a slot, so that a reader
 * always sees a whole one. An IPv4 /24 is four nodes deep, an IPv6 /48 eight.
 */
#include <linux/bitops.h>
#include <linux/errno.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "lpm.h"

#define STRIDE 6

/* The words of a node's map. A place is a bit's number in all three. */
enum {
	/* Nodes, by the six bits. */
	CHILDREN,
	/* Prefixes that end with the sixth bit, likewise. */
	FULL,
	/* Those that end earlier, by their bits with a 1 in front. */
	SHORTER,
	WORDS
};

struct lpm_node {
	struct rcu_head rcu;
	u64 map[WORDS];
	void __rcu *slots[];
};

static inline u32 lpm_chunk(struct lpm_key key)
{
	return key.high >> (64 - STRIDE);
}

static inline struct lpm_key lpm_shift(struct lpm_key key)
{
	return (struct lpm_key){ key.high << STRIDE | key.low >> (64 - STRIDE),
				 key.low << STRIDE };
}

/* Where the way to a prefix goes on, or ends, with @len bits of it left. */
static inline u32 lpm_place(struct lpm_key key, u32 len)
{
	u32 chunk = lpm_chunk(key);

	if (len > STRIDE)
		return chunk;
	if (len == STRIDE)
		return FULL * 64 + chunk;
	return SHORTER * 64 + ((64 | chunk) >> (STRIDE - len));
}

static inline bool lpm_has(const struct lpm_node *node, u32 place)
{
	return node->map[place / 64] >> (place % 64) & 1;
}

/* The number of slots before @place. */
static __always_inline u32 lpm_rank(const struct lpm_node *node, u32 place)
{
	u32 word = place / 64;
	u32 rank = hweight64(node->map[word] & ((1ULL << (place % 64)) - 1));

	while (word--)
		rank += hweight64(node->map[word]);
	return rank;
}

static u32 lpm_size(const struct lpm_node *node)
{
	return hweight64(node->map[CHILDREN]) + hweight64(node->map[FULL]) +
	       hweight64(node->map[SHORTER]);
}

void *lpm_lookup(const struct lpm *lpm, struct lpm_key key)
{
	const struct lpm_node *node = rcu_dereference(lpm->root), *best = NULL;
	u32 best_place = 0;

	while (node) {
		u32 chunk = lpm_chunk(key), bit = 64 | chunk;

		if (node->map[FULL] >> chunk & 1) {
			best = node;
			best_place = FULL * 64 + chunk;
		} else if (node->map[SHORTER]) {
			do
				bit >>= 1;
			while (bit && !(node->map[SHORTER] >> bit & 1));
			if (bit) {
				best = node;
				best_place = SHORTER * 64 + bit;
			}
		}
		if (!lpm_has(node, chunk))
			break;
		node = rcu_dereference(node->slots[lpm_rank(node, chunk)]);
		key = lpm_shift(key);
	}
	return best ? rcu_dereference(best->slots[lpm_rank(best, best_place)]) :
		      NULL;
}

/* For the writer, whose lock we do not know. */
#define lpm_load(slot) rcu_dereference_protected(slot, true)

/* That very prefix. For the writer. */
void *lpm_find(const struct lpm *lpm, struct lpm_key key, u32 len)
{
	void *found = lpm_load(lpm->root);

	for (; found; key = lpm_shift(key), len -= STRIDE) {
		const struct lpm_node *node = found;
		u32 place = lpm_place(key, len);

		if (!lpm_has(node, place))
			return NULL;
		found = lpm_load(node->slots[lpm_rank(node, place)]);
		if (len <= STRIDE)
			break;
	}
	return found;
}

/* A copy of @old, or of an empty node, with @value at @place or without it. */
static struct lpm_node *lpm_copy(const struct lpm_node *old, u32 place,
				 void *value, gfp_t gfp)
{
	u32 size = old ? lpm_size(old) : 0,
	    rank = old ? lpm_rank(old, place) : 0;
	const size_t slot = sizeof(void *);
	struct lpm_node *node;

	node = kzalloc(sizeof(*node) + (value ? size + 1 : size - 1) * slot,
		       gfp);
	if (!node)
		return NULL;
	if (old) {
		memcpy(node->map, old->map, sizeof(node->map));
		memcpy(node->slots, old->slots, rank * slot);
		memcpy(node->slots + rank + !!value, old->slots + rank + !value,
		       (size - rank - !value) * slot);
	}
	node->map[place / 64] ^= 1ULL << (place % 64);
	if (value)
		RCU_INIT_POINTER(node->slots[rank], value);
	return node;
}

/* Of nodes that have one slot each. */
static void lpm_free_chain(struct lpm_node *node)
{
	while (node) {
		struct lpm_node *child = node->map[CHILDREN] ?
						 lpm_load(node->slots[0]) :
						 NULL;

		kfree_rcu(node, rcu);
		node = child;
	}
}

/* The nodes that lead to a prefix alone. */
static struct lpm_node *lpm_new_chain(struct lpm_key key, u32 len, void *value,
				      gfp_t gfp)
{
	u32 level = len ? (len - 1) / STRIDE : 0, i;
	struct lpm_node *chain = NULL, *node;

	do {
		struct lpm_key rest = key;

		for (i = 0; i < level; i++)
			rest = lpm_shift(rest);
		node = lpm_copy(NULL, lpm_place(rest, len - level * STRIDE),
				chain ?: value, gfp);
		if (!node) {
			lpm_free_chain(chain);
			return NULL;
		}
		chain = node;
	} while (level--);
	return chain;
}

/* Replaces the value of a prefix that is present. Returns 0 or -ENOMEM. */
int lpm_insert(struct lpm *lpm, struct lpm_key key, u32 len, void *value,
	       gfp_t gfp)
{
	struct lpm_node *node = lpm_load(lpm->root), *chain = NULL, *copy;
	void __rcu **slot = &lpm->root;

	while (node && lpm_has(node, lpm_place(key, len))) {
		slot = &node->slots[lpm_rank(node, lpm_place(key, len))];
		if (len <= STRIDE) {
			rcu_assign_pointer(*slot, value);
			return 0;
		}
		node = lpm_load(*slot);
		key = lpm_shift(key);
		len -= STRIDE;
	}
	if (len > STRIDE) {
		chain = lpm_new_chain(lpm_shift(key), len - STRIDE, value, gfp);
		if (!chain)
			return -ENOMEM;
	}
	copy = lpm_copy(node, lpm_place(key, len), chain ?: value, gfp);
	if (!copy) {
		lpm_free_chain(chain);
		return -ENOMEM;
	}
	rcu_assign_pointer(*slot, copy);
	if (node)
		kfree_rcu(node, rcu);
	return 0;
}

/* The prefix is present. @gfp has __GFP_NOFAIL, for this is how a change is undone. */
void lpm_remove(struct lpm *lpm, struct lpm_key key, u32 len, gfp_t gfp)
{
	void __rcu **slot = &lpm->root, **keeper = NULL;
	struct lpm_node *node, *chain = lpm_load(lpm->root);
	u32 cut = 0;

	/* The deepest node that has anything else stays. */
	for (;; key = lpm_shift(key), len -= STRIDE) {
		u32 place = lpm_place(key, len);
		void __rcu **next;

		node = lpm_load(*slot);
		next = &node->slots[lpm_rank(node, place)];
		if (lpm_size(node) > 1) {
			keeper = slot;
			cut = place;
			chain = len > STRIDE ? lpm_load(*next) : NULL;
		}
		if (len <= STRIDE)
			break;
		slot = next;
	}
	if (keeper) {
		node = lpm_load(*keeper);
		rcu_assign_pointer(*keeper, lpm_copy(node, cut, NULL, gfp));
		kfree_rcu(node, rcu);
	} else {
		RCU_INIT_POINTER(lpm->root, NULL);
	}
	lpm_free_chain(chain);
}

/* At most 22 deep. */
static void lpm_free_tree(struct lpm_node *node)
{
	u32 i;

	for (i = 0; node && i < (u32)hweight64(node->map[CHILDREN]); i++)
		lpm_free_tree(lpm_load(node->slots[i]));
	kfree(node);
	cond_resched();
}

/* No reader is left. The values are the caller's. */
void lpm_destroy(struct lpm *lpm)
{
	lpm_free_tree(lpm_load(lpm->root));
	RCU_INIT_POINTER(lpm->root, NULL);
}
