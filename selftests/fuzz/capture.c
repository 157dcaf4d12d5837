// SPDX-License-Identifier: GPL-2.0
/* A pcap file, as "kfe fe decode" reads it. */
#include "fuzz.h"

#include "cli/base/cli.h"

void fuzz_start(void)
{
}

void fuzz_one(struct span input)
{
	char *words[] = { (char *)fuzz_file(input), "xml-dir",
			  TOP "/selftests/unit/libraries", NULL };

	cli.json = input.len % 2;
	fe_decode(words);
}
