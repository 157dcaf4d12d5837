// SPDX-License-Identifier: GPL-2.0
/* Packet Redirect messages, RFC 5810 7.9, between the master and the datapath. */
#include <errno.h>

#include "agent.h"
#include "fe/bindings/datapath.h"
#include "forces/wire/message.h"
#include "lib/netlink/notifications.h"

/* Then everything else gets a turn. */
#define READS_PER_TURN 16
/* A nest, an ID and a value's header, with padding. */
#define METADATUM_OVERHEAD 24

static struct kfe_listener listener;
static struct event *reader;

static int inject(const struct forces_redirect *redirect, struct error *err)
{
	struct span ilvs = redirect->metadata, value;
	struct nl_msg *request;
	struct nlattr *nest;
	uint32_t id;
	int status;

	if (!redirect->packet.len ||
	    redirect->packet.len > UINT16_MAX - NLA_HDRLEN)
		return fail(err, E_INVALID_PARAMETERS,
			    "a packet of %zu bytes cannot be sent",
			    redirect->packet.len);
	request = kfe_nl_request(KFE_CMD_LFB_PACKET_SEND, 0);
	kfe_nl_make_room(request, redirect->packet.len + METADATUM_OVERHEAD);
	nla_put(request, KFE_A_LFB_PACKET_DATA, redirect->packet.len,
		redirect->packet.data);
	while (ilvs.len && !forces_ilv_take(&ilvs, &id, &value, err)) {
		/* The kernel refuses any that is so long. */
		value.len = MIN(value.len, sizeof(struct word));
		kfe_nl_make_room(request, value.len + METADATUM_OVERHEAD);
		nest = nla_nest_start(request,
				      KFE_A_LFB_PACKET_METADATA | NLA_F_NESTED);
		nla_put_u32(request, KFE_A_LFB_METADATUM_ID, id);
		nla_put(request, KFE_A_LFB_METADATUM_VALUE, value.len,
			value.data);
		nla_nest_end(request, nest);
	}
	status = kfe_nl_call(&agent.fe.nl, request, NULL, NULL, err);
	/* What exceeds the rate is counted there, and would flood our log. */
	return status == -ENOBUFS ? E_SUCCESS : kernel_result(status);
}

/* Returns the result of the first packet that fails. */
int redirect_take(struct span whole, struct error *err)
{
	struct forces_message message;
	int result = forces_message_parse(&message, whole, err);
	struct error later;
	size_t i;

	if (result)
		return result;
	for (i = 0; i < message.redirect_count; i++) {
		int one = inject(&message.redirects[i], result ? &later : err);

		result = result ?: one;
	}
	forces_message_free(&message);
	return result;
}

static void put_ilv(struct buf *ilvs, const struct nlattr *nest)
{
	const struct nlattr *value = kfe_nl_member(nest,
						   KFE_A_LFB_METADATUM_VALUE);
	size_t start = forces_ilv_begin(
		ilvs,
		kfe_nl_number(kfe_nl_member(nest, KFE_A_LFB_METADATUM_ID)));

	buf_put(ilvs, nla_data(value), nla_len(value));
	forces_ilv_end(ilvs, start);
}

static void on_news(enum kfe_news news, struct nlmsghdr *msg, void *arg)
{
	struct forces_redirect redirect = { .has_packet = true };
	struct forces_message message = { .redirects = &redirect,
					  .redirect_count = 1 };
	struct buf ilvs = { 0 }, bytes = { 0 };
	struct error ignored;
	struct nlattr *attr;
	int rest;

	if (!msg || !agent.master || agent.master->state != STATE_ASSOCIATED)
		return;
	kfe_nl_for_each_attr(attr, msg, rest)
		if (nla_type(attr) == KFE_A_LFB_PACKET_METADATA)
			put_ilv(&ilvs, attr);
		else if (nla_type(attr) == KFE_A_LFB_PACKET_DATA)
			redirect.packet = (struct span){ nla_data(attr),
							 nla_len(attr) };
	redirect.metadata = buf_span(&ilvs);
	message.header = forces_header_new(FORCES_REDIRECT, agent.fe.id,
					   agent.master->id);
	if (!forces_message_build(&message, &bytes, &ignored))
		tml_send(&agent.master->tml, &bytes);
	buf_free(&ilvs);
}

static void on_readable(evutil_socket_t fd, short what, void *arg)
{
	int reads = 0;

	while (reads++ < READS_PER_TURN &&
	       kfe_listener_read(&listener, on_news, NULL))
		;
}

/* On a socket of its own, so that a flood loses no BFD event. */
int redirect_start(struct error *err)
{
	int status = kfe_listener_open(&listener, KFE_MCGRP_PACKET, err);

	if (status)
		return status;
	reader = must(event_new(self.base, kfe_listener_fd(&listener),
				EV_READ | EV_PERSIST, on_readable, NULL));
	event_priority_set(reader, PRIORITY_BULK);
	return event_add(reader, NULL);
}

void redirect_stop(void)
{
	event_free(reader);
	kfe_listener_close(&listener);
}
