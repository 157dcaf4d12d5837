/* SPDX-License-Identifier: GPL-2.0 */
/* kfe-agent, a ForCES FE. It keeps no copy of the kernel's state.
 *
 * association.c talks to the CE, request.c runs its Config and Query messages,
 * store.c and event.c apply the model to each path, and a binding per class
 * (lfb-*.c) reads and changes the real thing.
 */
#ifndef KFE_AGENT_H
#define KFE_AGENT_H

#include "lib/forces/classes.h"
#include "lib/forces/heartbeat.h"
#include "lib/forces/tml.h"
#include "lib/forces/value.h"
#include "lib/nl.h"

struct ce {
	uint32_t id;
	struct addr addr;
	uint32_t assigned_id;
	struct error last_failure;
};

/**
 * struct fe - this forwarding element
 * @wanted_id: --id, or 0 to let the CE choose
 * @ces: --ce, in the order in which they are tried
 * @ce_count: their number
 * @model: the classes
 * @nl: the connection to the module
 * @id: the ID in use
 * @ce: the CE that is being tried, or that is in control
 * @last_ce_id: the CE of the last association that ended, or 0
 * @tml: the channels to @ce
 * @heartbeat: as the CE has set it in this association
 */
extern struct fe {
	uint32_t wanted_id;
	struct ce *ces;
	size_t ce_count;
	struct lfb_model model;
	struct kfe_nl nl;

	uint32_t id;
	struct ce *ce;
	uint32_t last_ce_id;
	struct tml tml;
	struct heartbeat_rules heartbeat;
} fe;

void association_start(void);
void association_stop(void);

void request_serve(const struct forces_header *header, struct span body);
void request_refuse(const struct forces_header *header, int result,
		    const struct error *cause);

int store_get(const struct forces_path *path, const struct lfb_place *place,
	      struct lfb_value **value, struct error *err);
int store_set(const struct forces_path *path, const struct lfb_place *place,
	      struct lfb_value *patch, struct error *err);
int store_del(const struct forces_path *path, const struct lfb_place *place,
	      struct error *err);
size_t store_mark(void);
int store_undo(size_t mark, struct error *err);
void store_commit(void);

int event_get_property(const struct forces_op *op,
		       const struct lfb_place *place, struct lfb_value **value,
		       struct error *err);
int event_set_property(const struct forces_op *op,
		       const struct lfb_place *place, struct error *err);
void event_commit(void);
void event_undo(void);
void event_reset(void);
struct lfb_value *event_begin(uint32_t class_id, uint32_t event_id,
			      uint32_t row);
void event_send(uint32_t class_id, uint32_t row, struct lfb_value *report);

bool fepo_is_multicast_id(uint32_t id);
void cause_record(uint64_t correlator, const struct error *cause);

#endif /* KFE_AGENT_H */
