// SPDX-License-Identifier: GPL-2.0
/* From a file to a tree, with nothing else read on the way. */
#include <errno.h>
#include <fcntl.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "xml.h"

struct reading {
	const char *file;
	struct error *err;
	bool failed;
};

static void reading_fail(struct reading *reading, int line, const char *cause)
{
	if (!reading->failed)
		error_format(reading->err, "%s:%d: %.*s", reading->file,
			     MAX(line, 1), (int)strcspn(cause, "\n"), cause);
	reading->failed = true;
}

/* The first error is the cause; the parser goes on to its consequences. */
static void on_error(void *arg, const xmlError *error)
{
	if (error->level >= XML_ERR_ERROR)
		reading_fail(arg, error->line, error->message ?: "not XML");
}

/* Entities could swell without bound, or name other files. */
static void on_doctype(void *arg, const xmlChar *name, const xmlChar *public_id,
		       const xmlChar *system_id)
{
	xmlParserCtxt *parser = arg;

	reading_fail(parser->_private, xmlSAX2GetLineNumber(parser),
		     "a DOCTYPE is not allowed");
	xmlStopParser(parser);
}

static int read_bytes(int fd, const char *file, struct buf *bytes,
		      struct error *err)
{
	struct stat status;
	char block[4096];
	ssize_t len;

	if (fstat(fd, &status) || !S_ISREG(status.st_mode))
		return fail(err, -EIO, "%s: not a regular file", file);
	while ((len = read(fd, block, sizeof(block))) > 0) {
		buf_put(bytes, block, len);
		if (bytes->len > XML_MAX_FILE_BYTES)
			return fail(err, -EINVAL,
				    "%s:1: the file is larger than %d MiB",
				    file, XML_MAX_FILE_BYTES >> 20);
	}
	if (len < 0)
		return fail(err, -EIO, "%s: %s", file, strerror(errno));
	if (!bytes->len)
		return fail(err, -EINVAL, "%s:1: the file is empty", file);
	return 0;
}

static xmlDoc *parse(const struct buf *bytes, struct reading *reading)
{
	xmlParserCtxt *parser = must(xmlNewParserCtxt());
	xmlDoc *doc;

	parser->_private = reading;
	parser->sax->internalSubset = on_doctype;
	/* Only later versions of libxml2 declare the error const. */
	xmlSetStructuredErrorFunc(reading, (xmlStructuredErrorFunc)on_error);
	doc = xmlCtxtReadMemory(parser, (const char *)bytes->data, bytes->len,
				NULL, NULL,
				XML_PARSE_NONET | XML_PARSE_BIG_LINES |
					XML_PARSE_NOBLANKS | XML_PARSE_COMPACT);
	xmlSetStructuredErrorFunc(NULL, NULL);
	xmlFreeParserCtxt(parser);

	if (!doc)
		reading_fail(reading, 1, "not XML");
	if (!reading->failed)
		return doc;
	xmlFreeDoc(doc);
	return NULL;
}

/* *@doc is NULL after a failure. */
int xml_read_file(const char *file, xmlDoc **doc, struct error *err)
{
	/* A FIFO must not make a daemon wait. */
	int status, fd = open(file, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
	struct reading reading = { .file = file, .err = err };
	struct buf bytes = { 0 };

	*doc = NULL;
	if (fd < 0)
		return fail(err, -EIO, "%s: %s", file, strerror(errno));
	status = read_bytes(fd, file, &bytes, err);
	close(fd);
	if (!status)
		*doc = parse(&bytes, &reading);
	buf_free(&bytes);
	return reading.failed ? -EINVAL : status;
}
