/* SPDX-License-Identifier: GPL-2.0 */
/* Objects by their number, in the C library's tree. */
#ifndef KFE_MAP_H
#define KFE_MAP_H

#include "util.h"

/* Each object begins with its uint32_t. All zero when empty. */
struct map {
	void *root;
	size_t count;
};

void *map_find(const struct map *map, uint32_t number);
void map_add(struct map *map, void *object);
void map_del(struct map *map, void *object);
void **map_list(const struct map *map);

#endif /* KFE_MAP_H */
