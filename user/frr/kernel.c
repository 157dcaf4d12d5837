// SPDX-License-Identifier: GPL-2.0
/* From bfdd's words to the module's, and back. */
#include <errno.h>

#include "frr.h"

struct kfe_nl frr_nl;

static struct nl_msg *request_for(uint8_t cmd, uint32_t id)
{
	struct nl_msg *request = kfe_nl_request(cmd, 0);

	nla_put_u32(request, KFE_A_BFD_OWNERS, KFE_OWNER_FRR);
	if (id)
		nla_put_u32(request, KFE_A_BFD_ID, id);
	return request;
}

static struct nl_msg *request_by_path(uint8_t cmd, const struct frr_spec *spec)
{
	struct nl_msg *request = request_for(cmd, 0);
	bool multihop = spec->flags & FRR_MULTIHOP;

	nla_put_u32(request, KFE_A_BFD_KIND,
		    multihop ? KFE_BFD_KIND_MULTIHOP : KFE_BFD_KIND_SINGLE_HOP);
	bfd_put_addr(request, KFE_A_BFD_PEER_IPV4, &spec->peer);
	if (spec->local.len)
		bfd_put_addr(request, KFE_A_BFD_LOCAL_IPV4, &spec->local);
	if (spec->ifname[0] && !multihop)
		nla_put_string(request, KFE_A_BFD_IFNAME, spec->ifname);
	return request;
}

static void put_timers(struct nl_msg *request, uint32_t tx_us, uint32_t rx_us,
		       uint32_t multiplier)
{
	nla_put_u32(request, KFE_A_BFD_TX_US, tx_us);
	nla_put_u32(request, KFE_A_BFD_RX_US, rx_us);
	nla_put_u32(request, KFE_A_BFD_MULTIPLIER, multiplier);
}

/* bfdd sends echo intervals even where they mean nothing. */
static void put_settings(struct nl_msg *request, const struct frr_spec *spec)
{
	uint32_t flags = spec->flags;

	put_timers(request, spec->tx_us, spec->rx_us, spec->multiplier);
	nla_put_u32(request, KFE_A_BFD_ADMIN_UP, !(flags & FRR_SHUTDOWN));
	nla_put_u32(request, KFE_A_BFD_PASSIVE, !!(flags & FRR_PASSIVE));
	nla_put_u32(request, KFE_A_BFD_DEMAND, !!(flags & FRR_DEMAND));
	nla_put_u32(request, KFE_A_BFD_INDEPENDENT,
		    !!(flags & FRR_INDEPENDENT));
	if (flags & FRR_MULTIHOP) {
		nla_put_u32(request, KFE_A_BFD_MIN_TTL, spec->min_ttl ?: 1);
		return;
	}
	nla_put_u32(request, KFE_A_BFD_ECHO_TX_US,
		    flags & FRR_ECHO ? spec->echo_tx_us : 0);
	nla_put_u32(request, KFE_A_BFD_ECHO_RX_US, spec->echo_rx_us);
}

static void take_id(const struct bfd_info *info, void *id)
{
	*(uint32_t *)id = NUMBER(ID);
}

/* A new session, else ours from before, else a share in another owner's. *@id is
 * left 0 for one that is shut down and would have to share.
 */
int kernel_attach(const struct frr_spec *spec, uint32_t *id, struct error *err)
{
	struct nl_msg *request;
	int status;

	if (spec->flags & FRR_AUTHENTICATE)
		return fail(
			err, -EOPNOTSUPP,
			"it must authenticate, and we take no keys from bfdd");
	request = request_by_path(KFE_CMD_BFD_NEW, spec);
	put_settings(request, spec);
	/* So that the ID which FRR shows is the one on the wire. */
	nla_put_u32(request, KFE_A_BFD_LOCAL_DISCR, spec->lid);
	status = bfd_call(&frr_nl, request, take_id, id, err);
	if (status != -EEXIST)
		return status;

	if (!bfd_call(&frr_nl, request_by_path(KFE_CMD_BFD_GET, spec), take_id,
		      id, err) ||
	    spec->flags & FRR_SHUTDOWN)
		return 0;
	request = request_by_path(KFE_CMD_BFD_NEW, spec);
	put_timers(request, spec->tx_us, spec->rx_us, spec->multiplier);
	return bfd_call(&frr_nl, request, take_id, id, err);
}

/* RFC 5882 2: of a session that is shared, we only ever lower the timers. */
int kernel_configure(const struct bfd_info *info, const struct frr_spec *spec,
		     struct error *err)
{
	struct nl_msg *request = request_for(KFE_CMD_BFD_SET, NUMBER(ID));

	if (NUMBER(OWNERS) == KFE_OWNER_FRR)
		put_settings(request, spec);
	else
		put_timers(request, MIN(NUMBER(TX_US), spec->tx_us),
			   MIN(NUMBER(RX_US), spec->rx_us),
			   MIN(NUMBER(MULTIPLIER), spec->multiplier));
	return bfd_call(&frr_nl, request, NULL, NULL, err);
}

int kernel_get(uint32_t id, bfd_info_fn *fn, void *arg, struct error *err)
{
	return bfd_call(&frr_nl, request_for(KFE_CMD_BFD_GET, id), fn, arg,
			err);
}

int kernel_idle(uint32_t id, struct error *err)
{
	struct nl_msg *request = request_for(KFE_CMD_BFD_SET, id);

	nla_put_u32(request, KFE_A_BFD_ADMIN_UP, false);
	return bfd_call(&frr_nl, request, NULL, NULL, err);
}

int kernel_release(uint32_t id, struct error *err)
{
	return bfd_call(&frr_nl, request_for(KFE_CMD_BFD_DEL, id), NULL, NULL,
			err);
}

struct frr_state kernel_state(const struct bfd_info *info)
{
	struct frr_state state = {
		.state = NUMBER(STATE),
		.diag = NUMBER(REMOTE_DIAG),
		.discr = NUMBER(REMOTE_DISCR),
		.tx_us = NUMBER(REMOTE_TX_US),
		.rx_us = NUMBER(REMOTE_RX_US),
		.echo_rx_us = NUMBER(REMOTE_ECHO_RX_US),
		.multiplier = NUMBER(REMOTE_MULTIPLIER),
		.independent = NUMBER(REMOTE_INDEPENDENT),
		.demand = NUMBER(REMOTE_DEMAND),
	};

	/* bfdd indexes a table with it. */
	if (state.state > KFE_BFD_STATE_UP)
		state.state = KFE_BFD_STATE_DOWN;
	/* RFC 5882 4.2. Its clients would take Down for a failure of the path. */
	if (state.state == KFE_BFD_STATE_DOWN && state.discr &&
	    NUMBER(REMOTE_STATE) == KFE_BFD_STATE_ADMIN_DOWN)
		state.state = KFE_BFD_STATE_ADMIN_DOWN;
	return state;
}
