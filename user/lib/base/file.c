// SPDX-License-Identifier: GPL-2.0
/* Files that a crash or a full disk leaves either old or new. */
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"

/* Returns 0, or -1 and errno. */
static int write_new(const char *path, struct span content)
{
	struct span part;
	int fd, error = 0;
	ssize_t len;

	/* One that a crash left; O_EXCL then keeps a link from being followed. */
	unlink(path);
	fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	if (fd < 0)
		return -1;
	while (content.len && (len = write(fd, content.data, content.len)) > 0)
		span_take(&content, len, &part);
	if (content.len || fsync(fd))
		error = errno;
	if (close(fd) && !error)
		return -1;
	errno = error;
	return error ? -1 : 0;
}

/* The file, and a folder that has to be made for it, are the owner's alone. */
int file_replace(const char *path, struct span content, struct error *err)
{
	char *copy = xstrdup(path), *folder = dirname(copy), *draft;
	int fd, status = 0;

	if (asprintf(&draft, "%s.new", path) < 0)
		must(NULL);
	mkdir(folder, 0700);
	fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (fd < 0 || write_new(draft, content) || rename(draft, path) ||
	    fsync(fd)) {
		status = fail(err, -EIO, "cannot write %s: %s", path,
			      strerror(errno));
		unlink(draft);
	}
	if (fd >= 0)
		close(fd);
	free(draft);
	free(copy);
	return status;
}
