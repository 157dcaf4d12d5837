// SPDX-License-Identifier: GPL-2.0
/* A file for the daemon whose settings OPS names. kfe-snmp also takes it for
 * its state file.
 */
#include "fuzz.h"

#include "lib/daemon/daemon.h"

#ifdef WITH_ce
#include "ce/ce.h"

struct ce ce;
#endif
#ifdef WITH_snmp
#include "snmp/bfd.h"
#endif

extern const struct daemon_ops OPS;
static struct error err;

static int take(const struct config_line *line, struct error *cause)
{
	if (!line->key && !strcmp(line->section, OPS.section))
		return 0;
	return OPS.take(line, cause);
}

void fuzz_start(void)
{
#ifdef WITH_ce
	assert(!lfb_model_load_dir(&ce.model, TOP "/xml", &err));
#endif
}

void fuzz_one(struct span input)
{
	self.file = fuzz_file(input);
	OPS.begin();
	if (!config_read(self.file, OPS.repeating, take, &err)) {
#ifdef WITH_ce
		fe_sections_check(&ce.model, &err);
#endif
	}
#ifdef WITH_snmp
	bfd_store_load(self.file, &err);
	while (bfd_by_id.count)
		bfd_row_set_own(((struct bfd_row *)bfd_by_id.rows[0])->id,
				NULL);
#endif
}
