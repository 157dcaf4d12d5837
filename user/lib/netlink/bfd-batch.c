// SPDX-License-Identifier: GPL-2.0
/* The request bfd-change. */
#include <assert.h>
#include <errno.h>
#include <string.h>
#include <uapi/kfe.h>

#include "bfd-batch.h"

#define EDIT(name) [KFE_A_BFD_CHANGE_##name] = KFE_CMD_BFD_##name

static const uint8_t commands[KFE_A_BFD_CHANGE_MAX + 1] = {
	EDIT(NEW),	   EDIT(SET),	       EDIT(DEL),
	EDIT(FLUSH),	   EDIT(KEY_ADD),      EDIT(KEY_DEL),
	EDIT(GLOBAL_SET),  EDIT(LISTENER_NEW), EDIT(LISTENER_DEL),
	EDIT(PROFILE_NEW), EDIT(PROFILE_SET),  EDIT(PROFILE_DEL),
};

#define for_each_batched(edit, batch, rest)                           \
	nla_for_each_attr(edit, (struct nlattr *)(batch)->edits.data, \
			  (int)(batch)->edits.len, rest)

void bfd_batch_add(struct bfd_batch *batch, struct nl_msg *request)
{
	struct nlmsghdr *msg = nlmsg_hdr(request);
	const uint8_t *known = memchr(commands, genlmsg_hdr(msg)->cmd,
				      sizeof(commands));
	int len = nlmsg_attrlen(msg, GENL_HDRLEN);
	struct nlattr head = { .nla_len = NLA_HDRLEN + len };

	assert(known);
	head.nla_type = (known - commands) | NLA_F_NESTED;
	buf_put(&batch->edits, &head, sizeof(head));
	buf_put(&batch->edits, nlmsg_attrdata(msg, GENL_HDRLEN), len);
	batch->count++;
	kfe_nl_discard(request);
}

static struct nl_msg *request_with(uint8_t cmd, const void *attrs, size_t len)
{
	struct nl_msg *request = kfe_nl_request(cmd, 0);

	kfe_nl_make_room(request, len + NLA_HDRLEN);
	if (len)
		nlmsg_append(request, (void *)attrs, len, NLA_ALIGNTO);
	return request;
}

static void take_warnings(struct nlmsghdr *reply, void *arg)
{
	uint64_t untold = kfe_nl_number(
		nlmsg_find_attr(reply, GENL_HDRLEN, KFE_A_BFD_CHANGE_WARNINGS));
	const struct bfd_batch *batch = arg;
	struct nlattr *attr;
	struct error more;
	int rest;

	kfe_nl_for_each_attr(attr, reply, rest) {
		if (nla_type(attr) != KFE_A_BFD_CHANGE_WARNING)
			continue;
		batch->warn(
			kfe_nl_number(kfe_nl_member(attr, KFE_A_WARNING_EDIT)),
			nla_get_string(kfe_nl_member(attr, KFE_A_WARNING_TEXT)),
			batch->arg);
		untold--;
	}
	if (!untold)
		return;
	error_format(&more, "there are %llu more warnings",
		     (unsigned long long)untold);
	batch->warn(BFD_BATCH_NO_EDIT, more.text, batch->arg);
}

/* @offset is of an attribute in the request. */
static size_t edit_at(const struct bfd_batch *batch, size_t offset)
{
	size_t end = NLMSG_HDRLEN + GENL_HDRLEN, index = 0;
	struct nlattr *edit;
	int rest;

	for_each_batched(edit, batch, rest) {
		end += NLA_ALIGN(edit->nla_len);
		if (offset && offset < end)
			return index;
		index++;
	}
	return BFD_BATCH_NO_EDIT;
}

/* After an upgrade, the former module runs until the next boot. */
static int call_one_by_one(struct kfe_nl *nl, struct bfd_batch *batch,
			   struct error *err)
{
	struct nlattr *edit;
	int rest, status;

	batch->blamed = 0;
	for_each_batched(edit, batch, rest) {
		status = kfe_nl_call(nl,
				     request_with(commands[nla_type(edit)],
						  nla_data(edit),
						  nla_len(edit)),
				     NULL, NULL, err);
		if (status && batch->blamed)
			str_append(
				err->text, sizeof(err->text),
				"; the running module is too old to undo the changes before this one");
		if (status)
			return status;
		if (err->text[0] && batch->warn)
			batch->warn(batch->blamed, err->text, batch->arg);
		batch->blamed++;
	}
	err->text[0] = '\0';
	return 0;
}

int bfd_batch_call(struct kfe_nl *nl, struct bfd_batch *batch, bool dry_run,
		   struct error *err)
{
	struct nl_msg *request;
	int status;

	err->text[0] = '\0';
	if (!batch->count)
		return 0;
	request = request_with(KFE_CMD_BFD_CHANGE, batch->edits.data,
			       batch->edits.len);
	if (dry_run)
		nla_put_flag(request, KFE_A_BFD_CHANGE_DRY_RUN);
	status = kfe_nl_call(nl, request, batch->warn ? take_warnings : NULL,
			     batch, err);
	batch->blamed = edit_at(batch, nl->blamed);
	/* The module's own refusals of this kind blame an edit. */
	if (status != -EOPNOTSUPP || nl->blamed)
		return status;
	err->text[0] = '\0';
	return dry_run ? 0 : call_one_by_one(nl, batch, err);
}

/* It may hold keys. */
void bfd_batch_free(struct bfd_batch *batch)
{
	buf_wipe(&batch->edits);
	*batch = (struct bfd_batch){ 0 };
}
