/* SPDX-License-Identifier: GPL-2.0 */
/* A forwarding element: its classes, its LFBs, and the state of the engine. */
#ifndef KFE_FE_H
#define KFE_FE_H

#include <sys/queue.h>

#include "forces/model/property.h"
#include "lib/netlink/nl.h"

#define MAX_NAME_LEN 40

/* The two IDs that each of our own classes has, as bits. */
enum numbering {
	NUMBERING_CURRENT = 1,
	NUMBERING_OLD = 2
};

/**
 * struct client - how a CE names our classes
 * @fe: the FE that it uses
 * @in_paths: each numbering that its paths have used
 * @in_values: the numbering that it last used in a value, or 0
 */
struct client {
	struct fe *fe;
	enum numbering in_paths;
	enum numbering in_values;
};

/**
 * struct module - a class that is loaded
 * @link: in the list of all, oldest first
 * @holder: a model of that class alone
 * @binding: its code; without any, its LFBs have generic storage
 * @request: the row of LFBLoad that asked for it; NULL if it is built in
 * @gone: it is unloaded unless that is undone
 * @undone: its loading has been, so it never comes back
 */
struct module {
	TAILQ_ENTRY(module) link;
	struct lfb_model holder;
	const struct binding *binding;
	struct lfb_value *request;
	bool gone;
	bool undone;
};

/**
 * struct lfb - an instance of a class
 * @link: in the list of all, oldest first
 * @fe: the FE that has it
 * @module: what it is an instance of
 * @class: that of @module
 * @instance: its number
 * @row: its index in the FEObject's LFBSelectors
 * @asked_for: a CE has made it there; it did not come with its class
 * @foreign: it is in the kernel, and someone else has made it
 * @gone: it is deleted unless that is undone
 * @undone: its creation has been, so it never comes back
 * @vanished: it is @gone because someone else has deleted it from the kernel
 * @storage: its data, if @module has no binding
 * @seen: of an EtherPHYCop, what its events last said
 * @traffic: its properties, by ID
 */
struct lfb {
	TAILQ_ENTRY(lfb) link;
	struct fe *fe;
	struct module *module;
	const struct lfb_class *class;
	uint32_t instance;
	uint32_t row;
	bool asked_for;
	bool foreign;
	bool gone;
	bool undone;
	bool vanished;
	struct storage *storage;
	uint32_t seen[3];
	uint32_t traffic[LFB_PROP_RECEIVED_ERROR_BYTES + 1];
};

/* Besides those of the datapath. */
#define MAX_LFBS 1024

enum journal_mode {
	JOURNAL_LIVE,
	/* Every change waits, for ever. */
	JOURNAL_DRY_RUN,
	/* Likewise, but reads do not see them. */
	JOURNAL_HIDDEN,
};

/**
 * struct journal - the changes of a request or a transaction
 * @mode: what becomes of a new change
 * @tag: the operation that asks for new changes
 * @undoing: the change that a binding is asked for takes another back
 * @made: changes that can still be undone
 * @waiting: changes that are yet to be made
 * @newest: a tree with the last waiting change of each cell
 * @generation: see journal_generation()
 * @bytes: held in copies of the cells of generic storage
 */
struct journal {
	enum journal_mode mode;
	size_t tag;
	bool undoing;
	TAILQ_HEAD(change_list, change) made, waiting;
	void *newest;
	uint64_t generation;
	uint64_t bytes;
};

/**
 * struct fe - the context of the engine and the bindings
 * @bindings: the classes that have one instance, up to a NULL
 * @kernel: the classes whose instances the kernel has
 * @owner: the enum kfe_owner of what we create
 * @notify: sends the report of an event; needed if a client can subscribe
 * @id: FEID
 * @name: FEName
 * @xml_dir: where module_load() looks; NULL for the installed classes
 * @storage_mib: what classes without a binding may hold in all
 * @writer: the client whose changes are being made, or NULL
 * @nl: the connection to the module
 * @model: the classes that are loaded
 * @modules: the same, with their bindings
 * @lfbs: their instances
 * @journal: see journal.c
 * @properties: those that are set; see property-values.c
 * @old_properties: what an undo restores, if @properties_changed
 * @properties_changed: since the last change was kept or undone
 * @filters: a tree of what events remember
 * @filter_count: its size
 * @storage_bytes: held by the classes without a binding
 *
 * The program sets the fields up to @writer, and leaves the others zero.
 */
struct fe {
	const struct binding *const *bindings;
	const struct kernel_ops *kernel;
	uint32_t owner;
	void (*notify)(const struct forces_op *report);
	uint32_t id;
	char name[MAX_NAME_LEN + 1];
	const char *xml_dir;
	uint32_t storage_mib;
	struct client *writer;

	struct kfe_nl nl;
	struct lfb_model model;
	TAILQ_HEAD(module_list, module) modules;
	TAILQ_HEAD(lfb_list, lfb) lfbs;
	struct journal journal;
	struct buf properties, old_properties;
	bool properties_changed;
	void *filters;
	size_t filter_count;
	uint64_t storage_bytes;
};

struct event_base;

/* In this order. Only a daemon needs fe_start() and fe_stop(). */
int fe_load(struct fe *fe, const char *dir, struct error *err);
void fe_create_lfbs(struct fe *fe);
int fe_start(struct fe *fe, struct event_base *base, struct error *err);
void fe_stop(struct fe *fe);
void fe_free(struct fe *fe);

#endif /* KFE_FE_H */
