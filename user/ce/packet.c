// SPDX-License-Identifier: GPL-2.0
/* Packet Redirect messages, RFC 5810 7.9, from and for the clients. */
#include <errno.h>
#include <stdio.h>

#include "ce.h"

static struct json_object *metadata_to_json(struct span ilvs)
{
	struct json_object *json = must(json_object_new_object());
	struct error ignored;
	struct span value;
	struct word key;
	uint32_t id;

	while (ilvs.len && !forces_ilv_take(&ilvs, &id, &value, &ignored)) {
		sprintf(key.text, "%u", id);
		json_object_object_add(json, key.text,
				       json_from_octets(value.data, value.len));
	}
	return json;
}

int packet_take(struct fe *fe, struct span whole, struct error *err)
{
	struct forces_message message;
	int result = forces_message_parse(&message, whole, err);
	size_t i;

	for (i = 0; !result && i < message.redirect_count; i++) {
		const struct forces_redirect *one = &message.redirects[i];
		struct json_object *event = fe_event_new(fe, "packet");

		json_object_object_add(event, "metadata",
				       metadata_to_json(one->metadata));
		json_object_object_add(event, "packet",
				       json_from_octets(one->packet.data,
							one->packet.len));
		client_broadcast(event);
	}
	if (!result)
		forces_message_free(&message);
	return result;
}

static int put_octets(struct buf *bytes, struct json_object *object,
		      const char *key, struct error *err)
{
	const char *hex = json_member_string(object, key);

	if (!hex || !parse_hex(hex, bytes))
		return fail(err, -EINVAL,
			    "\"%.32s\" must be pairs of hexadecimal digits",
			    key);
	return 0;
}

static int put_metadata(struct buf *ilvs, struct json_object *json,
			struct error *err)
{
	size_t start;
	uint32_t id;

	if (!json_object_is_type(json, json_type_object))
		return fail(err, -EINVAL, "\"metadata\" must be an object");
	json_object_object_foreach(json, key, value) {
		(void)value;
		if (parse_u32(key, 0, UINT32_MAX, &id, err))
			return fail_in(err, -EINVAL, "metadata");
		start = forces_ilv_begin(ilvs, id);
		if (put_octets(ilvs, json, key, err))
			return -EINVAL;
		forces_ilv_end(ilvs, start);
	}
	return 0;
}

/* Returns non-zero if @request is wrong. An FE never answers. */
int packet_send(struct fe *fe, struct json_object *request, struct error *err)
{
	struct json_object *json = json_object_object_get(request, "metadata");
	struct buf packet = { 0 }, ilvs = { 0 }, bytes = { 0 };
	struct forces_redirect redirect = { .has_packet = true };
	struct forces_message message = {
		.header = forces_header_new(FORCES_REDIRECT, ce.id, fe->id),
		.redirects = &redirect,
		.redirect_count = 1,
	};
	int status = put_octets(&packet, request, "packet", err);

	if (!status && json)
		status = put_metadata(&ilvs, json, err);
	redirect.packet = buf_span(&packet);
	redirect.metadata = buf_span(&ilvs);
	status = status ?: forces_message_build(&message, &bytes, err);
	if (!status)
		tml_send(&fe->tml, &bytes);
	buf_free(&packet);
	buf_free(&ilvs);
	return status;
}
