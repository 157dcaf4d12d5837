// SPDX-License-Identifier: GPL-2.0
/* From the kernel's sessions to the MIBs' values, and back. */
#include "bfd.h"

#define NUMBER(attr) bfd_info_number(info, KFE_A_BFD_##attr)

struct kfe_nl bfd_nl;
bool bfd_globally_disabled;

static const struct {
	uint8_t type;
	uint16_t port;
} kinds[] = {
	[KFE_BFD_KIND_SINGLE_HOP] = { TYPE_SINGLE_HOP, BFD_SINGLE_HOP_PORT },
	[KFE_BFD_KIND_MULTIHOP] = { TYPE_MULTIHOP, BFD_MULTIHOP_PORT },
	[KFE_BFD_KIND_ECHO_ONLY] = { TYPE_SINGLE_HOP, BFD_ECHO_ONLY_PORT },
	[KFE_BFD_KIND_SEAMLESS] = { TYPE_OUT_OF_BAND, BFD_SEAMLESS_PORT },
	[KFE_BFD_KIND_MICRO] = { TYPE_SINGLE_HOP, BFD_MICRO_PORT },
};

static int admin_of(bool up, bool force_down)
{
	if (!up)
		return ADMIN_ADMIN_DOWN;
	return force_down ? ADMIN_DOWN : ADMIN_ENABLED;
}

/* As it was asked for: what the kernel chose itself stays open. */
void bfd_read_settings(struct bfd_values *values, const struct bfd_info *info)
{
	size_t kind = NUMBER(KIND) < ARRAY_SIZE(kinds) ? NUMBER(KIND) : 0;
	int64_t *number = values->number;

	bfd_values_init(values, BFD_MIB_STANDARD);
	values->given = FIELD_BIT(BFD_SETTINGS) - 1;
	bfd_info_addr(info, KFE_A_BFD_PEER_IPV4, &values->peer);
	bfd_info_addr(info, KFE_A_BFD_LOCAL_IPV4, &values->local);
	snprintf(values->ifname, IFNAMSIZ, "%s",
		 bfd_info_string(info, KFE_A_BFD_IFNAME) ?: "");

	number[BFD_VERSION] = NUMBER(VERSION);
	number[BFD_TYPE] = kinds[kind].type;
	number[BFD_PORT] = kinds[kind].port;
	number[BFD_ADMIN] = admin_of(NUMBER(ADMIN_UP), NUMBER(FORCE_DOWN));
	number[BFD_MODE] = bfd_mode(NUMBER(DEMAND), NUMBER(ECHO_TX_US));
	number[BFD_DEMAND] = bfd_truth(NUMBER(DEMAND));
	number[BFD_INDEPENDENT] = bfd_truth(NUMBER(INDEPENDENT));
	number[BFD_LOCAL_TYPE] = bfd_inet_type(&values->local);
	number[BFD_PEER_TYPE] = bfd_inet_type(&values->peer);
	number[BFD_GTSM] = bfd_truth(NUMBER(MIN_TTL) > 1);
	number[BFD_TTL] = NUMBER(MIN_TTL) > 1 ? NUMBER(MIN_TTL) : 0;
	number[BFD_TX_US] = NUMBER(TX_US);
	number[BFD_RX_US] = NUMBER(RX_US);
	number[BFD_ECHO_RX_US] = NUMBER(ECHO_RX_US);
	number[BFD_MULTIPLIER] = NUMBER(MULTIPLIER);
	number[BFD_STATUS] = RS_ACTIVE;
	values->given &= ~FIELD_BIT(BFD_DISCR);
	if (NUMBER(AUTH_TYPE)) {
		number[BFD_AUTH] = TV_TRUE;
		number[BFD_AUTH_TYPE] = NUMBER(AUTH_TYPE);
		number[BFD_KEY_ID] = NUMBER(KEY_ID);
	}
}

static void read_path(struct bfd_values *values, const struct bfd_info *info)
{
	int64_t *number = values->number;

	number[BFD_DISCR] = NUMBER(LOCAL_DISCR);
	number[BFD_SOURCE_PORT] = NUMBER(SOURCE_PORT);
	if (bfd_sends_echoes(values))
		number[BFD_ECHO_PORT] = NUMBER(SOURCE_PORT);
	if (number[BFD_TYPE] == TYPE_SINGLE_HOP)
		number[BFD_INTERFACE] = NUMBER(ROUTE_IFINDEX);
	if (!number[BFD_INTERFACE] && values->ifname[0])
		number[BFD_INTERFACE] = if_nametoindex(values->ifname);
	if (!values->local.len)
		bfd_info_addr(info, KFE_A_BFD_ROUTE_LOCAL_IPV4, &values->local);
	number[BFD_LOCAL_TYPE] = bfd_inet_type(&values->local);
}

static void read_state(int64_t *number, const struct bfd_info *info)
{
	uint32_t state = NUMBER(STATE);

	number[BFD_REMOTE_DISCR] = NUMBER(REMOTE_DISCR);
	number[BFD_STATE] = state + 1;
	if (state == KFE_BFD_STATE_UP)
		number[BFD_OPER] = OPER_UP;
	else if (state != KFE_BFD_STATE_ADMIN_DOWN)
		number[BFD_OPER] = OPER_DOWN;
	number[BFD_HEARD] = bfd_truth(NUMBER(REMOTE_DISCR) &&
				      state != KFE_BFD_STATE_ADMIN_DOWN &&
				      state != KFE_BFD_STATE_FAILING);
	/* The MIBs want why it last left Up, which bfd.LocalDiag forgets. */
	number[BFD_DIAG] = NUMBER(DIAG) ?: NUMBER(DOWN_DIAG);
	number[BFD_ACTUAL_MODE] = bfd_mode(NUMBER(DEMANDING),
					   NUMBER(ACTUAL_ECHO_US));
	number[BFD_ACTUAL_TX_US] = NUMBER(ACTUAL_TX_US);
	number[BFD_ACTUAL_ECHO_US] = NUMBER(ACTUAL_ECHO_US);
	number[BFD_ACTUAL_MULTIPLIER] = NUMBER(REMOTE_MULTIPLIER) ?:
						NUMBER(MULTIPLIER);
}

static void read_counters(int64_t *number, const struct bfd_info *info)
{
	number[BFD_CONTROL_DROPS] = NUMBER(RX_DISCARDS) - NUMBER(ECHO_DISCARDS);
	number[BFD_CONTROL_IN] = NUMBER(RX_PACKETS) + number[BFD_CONTROL_DROPS];
	number[BFD_CONTROL_OUT] = NUMBER(TX_PACKETS);
	number[BFD_CONTROL_DROP_AT] = NUMBER(DISCARD_AT_US);
	number[BFD_ECHO_DROPS] = NUMBER(ECHO_DISCARDS);
	number[BFD_ECHO_IN] = NUMBER(ECHO_RX_PACKETS) + NUMBER(ECHO_DISCARDS);
	number[BFD_ECHO_OUT] = NUMBER(ECHO_TX_PACKETS);
	number[BFD_ECHO_DROP_AT] = NUMBER(ECHO_DISCARD_AT_US);
	number[BFD_UP_AT] = NUMBER(UP_AT_US);
	number[BFD_DOWN_AT] = NUMBER(DOWN_AT_US);
	number[BFD_DOWN_DIAG] = NUMBER(DOWN_DIAG);
	number[BFD_UPS] = NUMBER(UPS);
	number[BFD_CREATED_AT] = NUMBER(CREATED_AT_US);
}

/* As it runs. */
void bfd_read_all(struct bfd_values *values, const struct bfd_info *info)
{
	bfd_read_settings(values, info);
	read_path(values, info);
	read_state(values->number, info);
	read_counters(values->number, info);
}

static void take_reply(const struct bfd_info *info, void *values)
{
	bfd_read_all(values, info);
}

static struct nl_msg *request_for(uint8_t cmd, uint32_t id)
{
	struct nl_msg *request = kfe_nl_request(cmd, 0);

	nla_put_u32(request, KFE_A_BFD_ID, id);
	return request;
}

int bfd_kernel_get(uint32_t id, struct bfd_values *values)
{
	struct error err;

	return bfd_call(&bfd_nl, request_for(KFE_CMD_BFD_GET, id), take_reply,
			values, &err);
}

static bool is_up(int admin)
{
	return admin == ADMIN_ENABLED || admin == ADMIN_DOWN;
}

static void put_path(struct nl_msg *request, const struct bfd_values *values)
{
	const int64_t *number = values->number;
	uint32_t kind = ARRAY_SIZE(kinds) - 1, port = number[BFD_SOURCE_PORT];

	while (kind && kinds[kind].port != number[BFD_PORT])
		kind--;
	nla_put_u32(request, KFE_A_BFD_KIND, kind);
	bfd_put_addr(request, KFE_A_BFD_PEER_IPV4, &values->peer);
	if (values->local.len)
		bfd_put_addr(request, KFE_A_BFD_LOCAL_IPV4, &values->local);
	if (values->ifname[0])
		nla_put_string(request, KFE_A_BFD_IFNAME, values->ifname);
	if (number[BFD_DISCR])
		nla_put_u32(request, KFE_A_BFD_LOCAL_DISCR, number[BFD_DISCR]);
	/* A session has one port for its Control packets and its echoes. */
	if (!port && bfd_sends_echoes(values))
		port = number[BFD_ECHO_PORT];
	if (port)
		nla_put_u32(request, KFE_A_BFD_SOURCE_PORT, port);
}

/* @values have been through bfd_values_complete(). */
struct nl_msg *bfd_start_request(uint32_t id, const struct bfd_values *values)
{
	struct nl_msg *request = request_for(KFE_CMD_BFD_NEW, id);
	const int64_t *number = values->number;

	put_path(request, values);
	nla_put_u32(request, KFE_A_BFD_OWNERS, KFE_OWNER_SNMP);
	nla_put_u32(request, KFE_A_BFD_VERSION, number[BFD_VERSION]);
	nla_put_u32(request, KFE_A_BFD_ADMIN_UP, is_up(number[BFD_ADMIN]));
	nla_put_u32(request, KFE_A_BFD_FORCE_DOWN,
		    number[BFD_ADMIN] == ADMIN_DOWN);
	nla_put_u32(request, KFE_A_BFD_DEMAND, number[BFD_DEMAND] == TV_TRUE);
	nla_put_u32(request, KFE_A_BFD_INDEPENDENT,
		    number[BFD_INDEPENDENT] == TV_TRUE);
	nla_put_u32(request, KFE_A_BFD_MIN_TTL, bfd_min_ttl(values));
	nla_put_u32(request, KFE_A_BFD_TX_US, number[BFD_TX_US]);
	nla_put_u32(request, KFE_A_BFD_RX_US, number[BFD_RX_US]);
	nla_put_u32(request, KFE_A_BFD_MULTIPLIER, number[BFD_MULTIPLIER]);
	nla_put_u32(request, KFE_A_BFD_ECHO_RX_US, number[BFD_ECHO_RX_US]);
	/* The MIBs have no object for the interval of our echoes. */
	if (bfd_mode_has_echo(number[BFD_MODE]))
		nla_put_u32(request, KFE_A_BFD_ECHO_TX_US, number[BFD_TX_US]);
	if (number[BFD_AUTH] == TV_TRUE) {
		nla_put_u32(request, KFE_A_BFD_AUTH_TYPE,
			    number[BFD_AUTH_TYPE]);
		nla_put_u32(request, KFE_A_BFD_KEY_ID, number[BFD_KEY_ID]);
		nla_put(request, KFE_A_BFD_KEY, values->key_len, values->key);
	}
	return request;
}

/* It runs on if it has other owners. */
struct nl_msg *bfd_stop_request(uint32_t id)
{
	struct nl_msg *request = request_for(KFE_CMD_BFD_DEL, id);

	nla_put_u32(request, KFE_A_BFD_OWNERS, KFE_OWNER_SNMP);
	return request;
}

/* An @id of 0 is the switch for all sessions. */
struct nl_msg *bfd_admin_request(uint32_t id, int admin)
{
	struct nl_msg *request = id ? request_for(KFE_CMD_BFD_SET, id) :
				      kfe_nl_request(KFE_CMD_BFD_GLOBAL_SET, 0);

	nla_put_u32(request, id ? KFE_A_BFD_ADMIN_UP : KFE_A_BFD_STATS_ADMIN_UP,
		    is_up(admin));
	nla_put_u32(request,
		    id ? KFE_A_BFD_FORCE_DOWN : KFE_A_BFD_STATS_FORCE_DOWN,
		    admin == ADMIN_DOWN);
	return request;
}

/* Returns 0 if the kernel does not say. */
int bfd_kernel_global_admin(void)
{
	struct bfd_stats stats;
	struct error err;

	if (bfd_get_stats(&bfd_nl, &stats, &err))
		return 0;
	bfd_globally_disabled &= !stats.admin_up;
	return bfd_globally_disabled ?
		       ADMIN_DISABLED :
		       admin_of(stats.admin_up, stats.force_down);
}
