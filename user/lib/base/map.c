// SPDX-License-Identifier: GPL-2.0
#include <search.h>

#include "map.h"

static int compare(const void *a, const void *b)
{
	return ORDER(*(const uint32_t *)a, *(const uint32_t *)b);
}

void *map_find(const struct map *map, uint32_t number)
{
	void **node = tfind(&number, &map->root, compare);

	return node ? *node : NULL;
}

/* Its number must be new. */
void map_add(struct map *map, void *object)
{
	must(tsearch(object, &map->root, compare));
	map->count++;
}

void map_del(struct map *map, void *object)
{
	tdelete(object, &map->root, compare);
	map->count--;
}

static void collect(const void *node, VISIT visit, void *arg)
{
	void ***next = arg;

	if (visit == postorder || visit == leaf)
		*(*next)++ = *(void *const *)node;
}

/* By rising number, up to a NULL; to be freed. The map may change meanwhile. */
void **map_list(const struct map *map)
{
	void **list = xzalloc((map->count + 1) * sizeof(*list)), **next = list;

	twalk_r(map->root, collect, &next);
	return list;
}
