// SPDX-License-Identifier: GPL-2.0
/* Memory that is freed all at once. */
#include <stdlib.h>
#include <string.h>

#include "arena.h"

struct arena *arena_new(void)
{
	return arena_get(xzalloc(sizeof(struct arena)));
}

struct arena *arena_get(struct arena *arena)
{
	arena->users++;
	return arena;
}

void arena_put(struct arena *arena)
{
	if (--arena->users)
		return;
	while (arena->block_count)
		free(arena->blocks[--arena->block_count]);
	free(arena->blocks);
	free(arena);
}

void *arena_alloc(struct arena *arena, size_t count, size_t size)
{
	arena->bytes += count * size;
	arena->blocks = xgrow(arena->blocks, arena->block_count,
			      sizeof(void *));
	return arena->blocks[arena->block_count++] = xzalloc(count * size);
}

void *arena_extend(struct arena *arena, const void *old, size_t old_count,
		   size_t count, size_t size)
{
	void *block = arena_alloc(arena, count, size);

	return old_count ? memcpy(block, old, old_count * size) : block;
}
