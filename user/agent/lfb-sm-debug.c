// SPDX-License-Identifier: GPL-2.0
/* The Debug table of the Subsidiary Mechanism LFB, RFC 7729. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <uapi/kfe.h>

#include "fe/bindings/bindings.h"
#include "lfb-sm.h"
#include "lib/base/log.h"

enum {
	ROW_MODULE = 1,
	ROW_FILENAME,
	ROW_LEVEL
};

#define PARAMETER(name) "/sys/module/kfe/parameters/debug_" name

/* By row index, so append only. A level is in @file, or else in @level. */
static const struct source {
	const char *name;
	const char *file;
	int *level;
} sources[] = {
	{ "core", PARAMETER("core"), NULL },
	{ "netlink", PARAMETER("netlink"), NULL },
	{ "bfd", PARAMETER("bfd"), NULL },
	{ "lfb", PARAMETER("lfb"), NULL },
	{ "agent", NULL, &log_levels[LOG_PROGRAM] },
	{ "protocol", NULL, &log_levels[LOG_PROTOCOL] },
	{ "transport", NULL, &log_levels[LOG_TRANSPORT] },
};

static int file_failure(const struct source *source, struct error *err)
{
	if (errno == ENOENT)
		return fail(err, E_LFB_NOT_FOUND, KFE_NL_NOT_LOADED);
	return fail(err, E_INTERNAL_ERROR, "%s: %s", source->file,
		    strerror(errno));
}

static int read_level(const struct source *source, int *level,
		      struct error *err)
{
	char text[16];
	bool good;
	FILE *file;

	if (!source->file) {
		*level = *source->level;
		return E_SUCCESS;
	}
	file = fopen(source->file, "re");
	if (!file)
		return file_failure(source, err);
	good = fgets(text, sizeof(text), file);
	fclose(file);
	if (!good)
		return file_failure(source, err);
	*level = strtol(text, NULL, 10);
	return E_SUCCESS;
}

/* By netlink, for only root may write the file. */
static int write_level(const struct source *source, int level,
		       struct error *err)
{
	struct nl_msg *request;

	if (!source->file) {
		*source->level = level;
		return E_SUCCESS;
	}
	request = kfe_nl_request(KFE_CMD_LOG_SET, 0);
	nla_put_s32(request, KFE_A_LOG_CORE + (source - sources), level);
	return errno_result(
		kfe_nl_call(&agent.fe.nl, request, NULL, NULL, err));
}

int sm_get_level(const struct cell *cell, struct lfb_value *row,
		 struct error *err)
{
	int level = LOG_OFF, result;

	if (row->id >= ARRAY_SIZE(sources))
		return fail(err, E_COMPONENT_DOES_NOT_EXIST,
			    "the rows are 0 to %zu", ARRAY_SIZE(sources) - 1);
	result = read_level(&sources[row->id], &level, err);
	if (result)
		return result;
	lfb_value_add_string(row, ROW_MODULE, sources[row->id].name);
	lfb_value_add_number(row, ROW_LEVEL, (int64_t)level);
	return E_SUCCESS;
}

/* The kernel's rows come and go with the module. */
int sm_get_levels(const struct cell *cell, struct lfb_value *table,
		  struct error *err)
{
	uint32_t i;

	for (i = 0; i < ARRAY_SIZE(sources); i++) {
		int result = sm_get_level(cell, lfb_value_add(table, i), err);

		if (result == E_LFB_NOT_FOUND)
			lfb_value_free(lfb_value_detach(table, i));
		else if (result)
			return result;
	}
	return E_SUCCESS;
}

int sm_set_level(const struct cell *cell, const struct lfb_value *old,
		 const struct lfb_value *row, struct error *err)
{
	const struct lfb_value *filename = lfb_value_child(row, ROW_FILENAME);
	const struct lfb_value *level = lfb_value_child(row, ROW_LEVEL);

	if (!old)
		return fail(err, E_INVALID_ARRAY_CREATION,
			    "the rows are 0 to %zu, one for each module",
			    ARRAY_SIZE(sources) - 1);
	if (!same_field(old, row, ROW_MODULE))
		return fail(err, E_READ_ONLY,
			    "this row is always that of \"%s\"",
			    sources[row->id].name);
	/* FULLDATA cannot leave it out, so it may be empty. */
	if (filename && filename->bytes.len)
		return fail(err, E_NOT_SUPPORTED,
			    "a level is for a whole module, not a file");
	if (!level)
		return fail(err, E_NOT_SUPPORTED,
			    "a module always has a level; DEB_OFF silences it");
	return write_level(&sources[row->id], (int)level->number, err);
}
