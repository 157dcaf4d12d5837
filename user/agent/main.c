// SPDX-License-Identifier: GPL-2.0
/* kfe-agent: options, start and end. */
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "binding.h"
#include "lib/daemon.h"

struct fe fe;

static const char help[] =
	"Usage: kfe-agent [--id FEID] [--ce CEID@ADDR]... [OPTION]...\n"
	"\n"
	"A ForCES forwarding element for this network namespace.\n"
	"\n"
	"  --id FEID          1 to 0x3fffffff; without it the CE chooses\n"
	"  --ce CEID@ADDR     a controller; several are tried in turn\n"
	"                     (0x40000001@127.0.0.1)\n" DAEMON_HELP;

enum {
	OPT_ID = OPT_OWN,
	OPT_CE
};

static const struct option options[] = {
	{ "id", required_argument, NULL, OPT_ID },
	{ "ce", required_argument, NULL, OPT_CE },
	DAEMON_OPTIONS,
};

static int add_ce(const char *text, struct error *err)
{
	const char *at = strchr(text, '@');
	struct ce ce = { 0 };
	struct word id;

	if (!at)
		return fail(err, -EINVAL, "\"%s\" is not CEID@ADDR", text);
	snprintf(id.text, sizeof(id.text), "%.*s", (int)(at - text), text);
	if (forces_parse_ce_id(id.text, &ce.id, err) ||
	    addr_parse_scoped(&ce.addr, at + 1, err))
		return -EINVAL;

	fe.ces = xgrow(fe.ces, fe.ce_count, sizeof(ce));
	fe.ces[fe.ce_count++] = ce;
	return 0;
}

static int take_option(int option, const char *value, struct error *err)
{
	if (option == OPT_CE)
		return add_ce(value, err);
	return parse_u32(value, 0, FORCES_FE_ID_MAX, &fe.wanted_id, err);
}

int main(int argc, char **argv)
{
	struct error err;
	size_t i;

	daemon_init(argc, argv, options, help, take_option);
	if (!fe.ce_count)
		add_ce("0x40000001@127.0.0.1", &err);
	for (i = 0; i < fe.ce_count; i++)
		if (tml_check_address(&fe.ces[i].addr, self.insecure, &err))
			errx(EXIT_USAGE, "%s", err.text);

	if (lfb_model_load_dir(&fe.model, self.xml_dir, &err) ||
	    tml_check_support(&err) || bindings_start(&err))
		errx(EXIT_CANNOT_RUN, "%s", err.text);
	association_start();

	daemon_run();

	association_stop();
	bindings_stop();
	kfe_nl_close(&fe.nl);
	lfb_model_free(&fe.model);
	free(fe.ces);
	daemon_exit();
	return 0;
}
