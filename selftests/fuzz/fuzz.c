// SPDX-License-Identifier: GPL-2.0
/* What the fuzzers share, and libFuzzer's entry points. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

#include "fuzz.h"
#include "lib/base/log.h"

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t len);

static char *folder, *file;

/* In place of the C library's: no input may reach a live module or a peer. */
int socket(int domain, int type, int protocol)
{
	errno = EACCES;
	return -1;
}

static void remove_file(void)
{
	unlink(file);
	rmdir(folder);
}

const char *fuzz_file(struct span content)
{
	static int fd;

	if (!file) {
		assert(asprintf(&folder, "%s/kfe-fuzz-XXXXXX",
				getenv("TMPDIR") ?: "/tmp") > 0);
		assert(asprintf(&file, "%s/input.xml",
				(char *)must(mkdtemp(folder))) > 0);
		fd = open(file, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
		atexit(remove_file);
	}
	assert(pwrite(fd, content.data, content.len, 0) ==
	       (ssize_t)content.len);
	assert(!ftruncate(fd, content.len));
	return file;
}

char *fuzz_take_text(struct span *input, char end)
{
	const uint8_t *at = memchr(input->data, end, input->len);
	struct span text, ignored;

	span_take(input, at ? (size_t)(at - input->data) : input->len, &text);
	span_take(input, 1, &ignored);
	return must(strndup((const char *)text.data, text.len));
}

bool fuzz_take_message(struct span *input, struct span *message)
{
	size_t len = input->len < 4 ?
			     0 :
			     4 * (input->data[2] << 8 | input->data[3]);

	return input->len &&
	       span_take(input, len && len < input->len ? len : input->len,
			 message);
}

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
	size_t i;

	fuzz_start();
	for (i = 0; i < LOG_MODULES; i++)
		log_levels[i] = LOG_DEBUG;
	return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t len)
{
	fuzz_one((struct span){ data, len });
	return 0;
}
