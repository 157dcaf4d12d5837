/* SPDX-License-Identifier: GPL-2.0 */
/* Our classes were first released with the IDs 65536 to 65539, three of which
 * IANA has given to RFC 7409. These old IDs remain as second IDs.
 */
#ifndef KFE_FORCES_OLD_IDS_H
#define KFE_FORCES_OLD_IDS_H

#include "value.h"

/* The present ID if @id and @name are those of one of our classes; else @id. */
uint32_t class_id_current(uint32_t id, const char *name);
/* The old ID of one of our classes, given its present ID; else 0. */
uint32_t class_id_old(uint32_t id, const char *name);

typedef uint32_t class_id_fn(uint32_t id, const void *arg);

/* Replace each class ID in @value, which is the data at @place. */
void class_id_map_data(const struct lfb_place *place, struct lfb_value *value,
		       class_id_fn *fn, const void *arg);
/* Likewise in the properties of an element. */
void class_id_map_properties(struct lfb_value *value, class_id_fn *fn,
			     const void *arg);

#endif /* KFE_FORCES_OLD_IDS_H */
