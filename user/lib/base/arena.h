/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_ARENA_H
#define KFE_ARENA_H

#include "util.h"

/* Allocations that point to each other, freed when the last user is gone. */
struct arena {
	unsigned int users;
	size_t bytes;
	void **blocks;
	size_t block_count;
};

/* The caller is its first user. */
struct arena *arena_new(void);
struct arena *arena_get(struct arena *arena);
void arena_put(struct arena *arena);
/* Zeroed. */
void *arena_alloc(struct arena *arena, size_t count, size_t size);
/* Room for @count, which begins with a copy of @old_count. */
void *arena_extend(struct arena *arena, const void *old, size_t old_count,
		   size_t count, size_t size);

#endif /* KFE_ARENA_H */
