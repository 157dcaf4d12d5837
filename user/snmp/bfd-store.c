// SPDX-License-Identifier: GPL-2.0
/* The state file, with the nonVolatile rows: Documentation/snmp.rst. */
#include <ctype.h>
#include <inttypes.h>

#include "bfd.h"
#include "lib/base/file.h"

#define FORMAT_VERSION 1

static const char *const mib_names[BFD_MIBS] = { "standard", "draft" };
static const char *const notify_keys[BFD_MIBS] = { "standard-notifications",
						   "draft-notifications" };

/**
 * struct reader - how far the file has been read
 * @line: the last that was not blank
 * @version: the format's, or 0
 * @id: of the row whose section this is, or 0
 * @row: its values so far
 * @ended: [end] has come, so the file was not cut short
 */
static struct reader {
	unsigned int line;
	uint32_t version;
	uint32_t id;
	struct bfd_values row;
	bool ended;
} reader;

static void put_hex(struct buf *text, const char *key, const void *octets,
		    size_t len)
{
	size_t i;

	if (!len)
		return;
	buf_printf(text, "%s = ", key);
	for (i = 0; i < len; i++)
		buf_printf(text, "%02x", ((const uint8_t *)octets)[i]);
	buf_printf(text, "\n");
}

static bool is_plain(const char *name)
{
	while (isalnum((uint8_t)*name) || (*name && strchr("._-", *name)))
		name++;
	return !*name;
}

static void put_field(struct buf *text, const struct bfd_values *own, int field)
{
	const struct addr *addr = field == BFD_PEER ? &own->peer : &own->local;
	const char *key = bfd_field_name(field);

	if (field == BFD_KEY) {
		put_hex(text, key, own->key, own->key_len);
	} else if (field == BFD_INTERFACE) {
		if (own->ifname[0] && is_plain(own->ifname))
			buf_printf(text, "%s = %s\n", key, own->ifname);
		else
			put_hex(text, "interface-hex", own->ifname,
				strlen(own->ifname));
	} else if (field == BFD_PEER || field == BFD_LOCAL) {
		if (addr->len)
			buf_printf(text, "%s = %s\n", key,
				   addr_format(addr).text);
	} else if (field != BFD_STORAGE &&
		   (field == BFD_STATUS || own->given & FIELD_BIT(field))) {
		buf_printf(text, "%s = %" PRId64 "\n", key, own->number[field]);
	}
}

/* Version 0.1 gave such a row's echo port to its Control packets, and a row that
 * it stored keeps that port. Newer rows list source-port as inferred.
 */
static bool has_only_unused_echo_port(const struct bfd_values *own)
{
	return own->number[BFD_ECHO_PORT] && !own->number[BFD_SOURCE_PORT] &&
	       !bfd_sends_echoes(own);
}

static void put_inferred(struct buf *text, const struct bfd_values *own)
{
	uint32_t inferred = own->inferred;
	int field;

	if (has_only_unused_echo_port(own))
		inferred |= FIELD_BIT(BFD_SOURCE_PORT);
	if (!inferred)
		return;
	buf_printf(text, "inferred =");
	for (field = 0; field < BFD_SETTINGS; field++)
		if (inferred & FIELD_BIT(field))
			buf_printf(text, " %s", bfd_field_name(field));
	buf_printf(text, "\n");
}

int bfd_store_save(struct error *err)
{
	struct buf text = { 0 };
	int field, status;
	size_t i;

	buf_printf(
		&text,
		"# kfe-snmp replaces this file. Stop it before you edit.\n[state]\nformat = %d\n",
		FORMAT_VERSION);
	for (i = 0; i < BFD_MIBS; i++)
		if (bfd_notify_choice[i])
			buf_printf(&text, "%s = %s\n", notify_keys[i],
				   bfd_notify_choice[i] == TV_TRUE ? "yes" :
								     "no");
	for (i = 0; i < bfd_by_id.count; i++) {
		const struct bfd_row *row = bfd_by_id.rows[i];

		if (!bfd_row_is_stored(row))
			continue;
		buf_printf(&text, "\n[session %u]\nmib = %s\n", row->id,
			   mib_names[row->own->mib]);
		put_inferred(&text, row->own);
		for (field = 0; field < BFD_SETTINGS; field++)
			put_field(&text, row->own, field);
	}
	buf_printf(&text, "\n[end]\n");
	status = file_replace(settings.state_file, buf_span(&text), err);
	buf_wipe(&text);
	return status;
}

/* The text is not quoted, for it may be a key. */
static int take_hex(const char *text, void *to, size_t size, size_t *len,
		    struct error *err)
{
	struct buf octets = { 0 };
	bool good = parse_hex(text, &octets) && octets.len <= size;

	if (good)
		memcpy(to, octets.data, octets.len);
	*len = octets.len;
	buf_wipe(&octets);
	return good ? 0 :
		      fail(err, -EINVAL,
			   "this is not 1 to %zu bytes in hexadecimal", size);
}

static int take_number(int field, const char *text, struct error *err)
{
	int64_t number = BFD_NONE;
	uint32_t read;

	if (strcmp(text, "-1")) {
		if (parse_u32(text, 0, UINT32_MAX, &read, err))
			return -EINVAL;
		number = read;
	}
	if (bfd_check_number(field, number) ||
	    (field == BFD_STATUS && number > RS_NOTINSERVICE))
		return fail(err, -EINVAL, "it cannot be %s", text);
	reader.row.number[field] = number;
	return 0;
}

/* It sets the defaults, so it comes first. */
static int take_mib(const char *name, struct error *err)
{
	int mib;

	for (mib = 0; mib < BFD_MIBS && !reader.row.given; mib++)
		if (!strcasecmp(name, mib_names[mib])) {
			bfd_values_init(&reader.row, mib);
			return 0;
		}
	return fail(err, -EINVAL,
		    "it comes first, and is one of: " BFD_MIB_NAMES);
}

/* Returns BFD_SETTINGS if the file can have none of that name. */
static int find_field(const char *name)
{
	int field = 0;

	while (field < BFD_SETTINGS &&
	       (field == BFD_STORAGE || strcmp(name, bfd_field_name(field))))
		field++;
	return field;
}

static int take_inferred(const char *list, struct error *err)
{
	struct word word;

	while (list_next(&list, &word)) {
		if (find_field(word.text) == BFD_SETTINGS)
			return fail(err, -EINVAL, "a session has no \"%s\"",
				    word.text);
		reader.row.inferred |= FIELD_BIT(find_field(word.text));
	}
	return 0;
}

static int take_field(const struct config_line *line, struct error *err)
{
	struct bfd_values *row = &reader.row;
	int field = find_field(line->key);
	size_t len;

	if (!strcmp(line->key, "mib"))
		return take_mib(line->value, err);
	if (!strcmp(line->key, "interface-hex"))
		return take_hex(line->value, row->ifname, IFNAMSIZ - 1, &len,
				err);
	if (!strcmp(line->key, "inferred"))
		return take_inferred(line->value, err);
	if (field == BFD_SETTINGS)
		return fail(err, -EINVAL, "a session has no such key");

	row->given |= FIELD_BIT(field);
	if (field == BFD_KEY)
		return take_hex(line->value, row->key, sizeof(row->key),
				&row->key_len, err);
	if (field == BFD_INTERFACE)
		return copy_text(row->ifname, IFNAMSIZ, line->value, err);
	if (field == BFD_PEER || field == BFD_LOCAL)
		return addr_parse(field == BFD_PEER ? &row->peer : &row->local,
				  line->value, err);
	return take_number(field, line->value, err);
}

static int take_state(const struct config_line *line, struct error *err)
{
	bool on;
	int mib;

	if (!strcmp(line->key, "format")) {
		if (parse_u32(line->value, 1, UINT32_MAX, &reader.version, err))
			return -EINVAL;
		return reader.version > FORMAT_VERSION ?
			       fail(err, -EINVAL,
				    "version %u is of a newer kfe-snmp",
				    reader.version) :
			       0;
	}
	for (mib = 0; mib < BFD_MIBS; mib++) {
		if (strcmp(line->key, notify_keys[mib]))
			continue;
		if (config_parse_flag(line->value, &on, err))
			return -EINVAL;
		bfd_notify_choice[mib] = bfd_truth(on);
		return 0;
	}
	return config_unknown_key(
		line, "format standard-notifications draft-notifications", err);
}

static void settle_source_port(struct bfd_values *row)
{
	if (has_only_unused_echo_port(row) &&
	    !(row->inferred & FIELD_BIT(BFD_SOURCE_PORT))) {
		row->number[BFD_SOURCE_PORT] = row->number[BFD_ECHO_PORT];
		row->given |= FIELD_BIT(BFD_SOURCE_PORT);
	}
	row->inferred &= ~FIELD_BIT(BFD_SOURCE_PORT);
}

/* The status is written last, so without it lines are missing. */
static int end_row(struct error *err)
{
	if (!reader.id)
		return 0;
	if (!(reader.row.given & FIELD_BIT(BFD_STATUS)))
		return fail(err, -EINVAL, "session %u, above, has no status",
			    reader.id);
	reader.row.number[BFD_STORAGE] = ST_NONVOLATILE;
	settle_source_port(&reader.row);
	bfd_choose_discriminator(&reader.row);
	bfd_row_set_own(reader.id, &reader.row);
	reader.id = 0;
	return 0;
}

static int take_header(const struct config_line *line, struct error *err)
{
	if (end_row(err))
		return -EINVAL;
	if (!strcmp(line->section, "state") && !reader.version)
		return 0;
	if (!reader.version)
		return fail(err, -EINVAL, "[state] and its format come first");
	reader.ended = !strcmp(line->section, "end");
	if (reader.ended)
		return 0;
	if (strcmp(line->section, "session"))
		return fail(err, -EINVAL, "[%.32s] is not [session N] or [end]",
			    line->section);
	if (parse_u32(line->argument, 1, UINT32_MAX, &reader.id, err))
		return -EINVAL;
	if (bfd_row_find(reader.id))
		return fail(err, -EINVAL, "session %u is given twice",
			    reader.id);
	bfd_values_init(&reader.row, BFD_MIB_STANDARD);
	return 0;
}

static int take_line(const struct config_line *line, struct error *err)
{
	reader.line = line->number;
	if (reader.ended)
		return fail(err, -EINVAL, "nothing may follow [end]");
	if (!line->key)
		return take_header(line, err);
	return reader.id ? take_field(line, err) : take_state(line, err);
}

/* After a failure the rows are of no use. */
int bfd_store_load(const char *file, struct error *err)
{
	int status;

	if (access(file, F_OK) && errno == ENOENT)
		return 0;
	status = config_read(file, "", take_line, err);
	if (!status && !reader.ended)
		status = fail(
			err, -EINVAL,
			"%s:%u: the file is cut short, for it has no [end]",
			file, MAX(reader.line, 1U));
	explicit_bzero(&reader, sizeof(reader));
	return status;
}
