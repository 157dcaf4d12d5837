// SPDX-License-Identifier: GPL-2.0
/* A row's values: their ranges, their defaults, and what goes together. */
#include <sys/random.h>

#include "bfd.h"

#define FIRST_SOURCE_PORT 49152
#define MAX_TTL 255

/**
 * struct rule - a setting
 * @name: in the log and the state file, so fixed
 * @usual: its default
 * @min: the least that we can do, unless it is @usual
 * @max: the most
 */
static const struct rule {
	const char *name;
	int64_t usual;
	int64_t min;
	int64_t max;
} rules[BFD_SETTINGS] = {
	[BFD_VERSION] = { "version", 1, 0, 1 },
	[BFD_TYPE] = { "type", TYPE_SINGLE_HOP, 1, TYPE_MULTIHOP },
	[BFD_DISCR] = { "discriminator", 0, 1, UINT32_MAX },
	[BFD_PORT] = { "destination-port", 0, 0, 0 },
	[BFD_SOURCE_PORT] = { "source-port", 0, FIRST_SOURCE_PORT, UINT16_MAX },
	[BFD_ECHO_PORT] = { "echo-source-port", 0, FIRST_SOURCE_PORT,
			    UINT16_MAX },
	[BFD_ADMIN] = { "admin-status", ADMIN_ENABLED, 1, ADMIN_DOWN },
	[BFD_MODE] = { "mode", MODE_ASYNC, 1, MODE_DEMAND },
	[BFD_DEMAND] = { "demand", TV_FALSE, 1, 2 },
	[BFD_INDEPENDENT] = { "independent", TV_FALSE, 1, 2 },
	[BFD_MULTIPOINT] = { "multipoint", TV_FALSE, 2, 2 },
	[BFD_INTERFACE] = { "interface", 0, 0, INT32_MAX },
	[BFD_LOCAL_TYPE] = { "local-type", INET_UNKNOWN, 0, INET_IPV6Z },
	[BFD_LOCAL] = { .name = "local" },
	[BFD_PEER_TYPE] = { "peer-type", INET_UNKNOWN, 0, INET_IPV6Z },
	[BFD_PEER] = { .name = "peer" },
	[BFD_GTSM] = { "gtsm", TV_TRUE, 1, 2 },
	[BFD_TTL] = { "gtsm-ttl", MAX_TTL, 0, MAX_TTL },
	[BFD_TX_US] = { "tx-us", BFD_DEFAULT_TX_US, KFE_BFD_MIN_INTERVAL_US,
			UINT32_MAX },
	[BFD_RX_US] = { "rx-us", BFD_DEFAULT_RX_US, KFE_BFD_MIN_INTERVAL_US,
			UINT32_MAX },
	[BFD_ECHO_RX_US] = { "echo-rx-us", 0, KFE_BFD_MIN_INTERVAL_US,
			     UINT32_MAX },
	[BFD_MULTIPLIER] = { "multiplier", BFD_DEFAULT_MULTIPLIER, 1,
			     UINT8_MAX },
	[BFD_AUTH] = { "auth", TV_FALSE, 1, 2 },
	[BFD_AUTH_TYPE] = { "auth-type", BFD_NONE, 1,
			    KFE_BFD_AUTH_METICULOUS_SHA1 },
	[BFD_KEY_ID] = { "key-id", BFD_NONE, 0, UINT8_MAX },
	[BFD_KEY] = { .name = "key" },
	[BFD_STORAGE] = { "storage", ST_VOLATILE, ST_VOLATILE, ST_NONVOLATILE },
	[BFD_STATUS] = { "status", RS_NOTINSERVICE, RS_ACTIVE, RS_DESTROY },
};

int bfd_truth(bool flag)
{
	return flag ? TV_TRUE : TV_FALSE;
}

int bfd_mode(bool demand, bool echo)
{
	if (demand)
		return echo ? MODE_DEMAND_ECHO : MODE_DEMAND;
	return echo ? MODE_ASYNC_ECHO : MODE_ASYNC;
}

bool bfd_mode_has_echo(int64_t mode)
{
	return mode == MODE_ASYNC_ECHO || mode == MODE_DEMAND_ECHO;
}

bool bfd_sends_echoes(const struct bfd_values *values)
{
	return bfd_mode_has_echo(values->number[BFD_MODE]) ||
	       values->number[BFD_PORT] == BFD_ECHO_ONLY_PORT;
}

/* RFC 5880 4.2 and 4.3. */
bool bfd_key_is_too_long(const struct bfd_values *values)
{
	int64_t type = values->number[BFD_AUTH_TYPE];

	return type != BFD_NONE && type < KFE_BFD_AUTH_KEYED_SHA1 &&
	       values->key_len > BFD_SHORT_KEY_LEN;
}

/* RFC 4001 3: a link-local address has a zone. */
int bfd_inet_type(const struct addr *addr)
{
	if (addr->len != 16)
		return addr->len ? INET_IPV4 : INET_UNKNOWN;
	return IN6_IS_ADDR_LINKLOCAL(addr->bytes) ? INET_IPV6Z : INET_IPV6;
}

/* Returns the length of the InetAddress. */
size_t bfd_inet_address(uint8_t octets[20], const struct addr *addr, int type,
			uint32_t ifindex)
{
	uint32_t zone = htonl(ifindex);

	memcpy(octets, addr->bytes, sizeof(addr->bytes));
	memcpy(octets + sizeof(addr->bytes), &zone, sizeof(zone));
	return addr->len + (addr->len && type == INET_IPV6Z ? sizeof(zone) : 0);
}

int bfd_min_ttl(const struct bfd_values *values)
{
	return values->number[BFD_GTSM] == TV_TRUE ?
		       MAX(values->number[BFD_TTL], 1) :
		       1;
}

const char *bfd_field_name(int field)
{
	return rules[field].name;
}

int bfd_check_number(int field, int64_t number)
{
	const struct rule *rule = &rules[field];

	if (field == BFD_PORT &&
	    (number == BFD_SINGLE_HOP_PORT || number == BFD_MULTIHOP_PORT ||
	     number == BFD_ECHO_ONLY_PORT || number == BFD_MICRO_PORT))
		return SNMP_ERR_NOERROR;
	/* Both MIBs name this error for a type that we do not support. */
	if ((field == BFD_PEER_TYPE || field == BFD_LOCAL_TYPE) &&
	    (number == INET_IPV4Z || number == INET_DNS))
		return SNMP_ERR_INCONSISTENTVALUE;
	if ((field == BFD_STATUS && number == RS_NOTREADY) ||
	    (field == BFD_DISCR && !number))
		return SNMP_ERR_WRONGVALUE;
	if (number == rule->usual ||
	    (number >= rule->min && number <= rule->max))
		return SNMP_ERR_NOERROR;
	return SNMP_ERR_WRONGVALUE;
}

/* A new row, which does not run. */
void bfd_values_init(struct bfd_values *values, int mib)
{
	int64_t *number = values->number;
	int field;

	memset(values, 0, sizeof(*values));
	values->mib = mib;
	for (field = 0; field < BFD_SETTINGS; field++)
		number[field] = rules[field].usual;
	if (mib == BFD_MIB_DRAFT) {
		number[BFD_GTSM] = TV_FALSE;
		number[BFD_TTL] = 0;
	}
	number[BFD_OPER] = OPER_ADMIN_DOWN;
	number[BFD_STATE] = KFE_BFD_STATE_ADMIN_DOWN + 1;
	number[BFD_HEARD] = TV_FALSE;
	number[BFD_ACTUAL_MODE] = MODE_ASYNC;
	number[BFD_ACTUAL_MULTIPLIER] = number[BFD_MULTIPLIER];
}

/* The column has no value for "none yet", and must not change at the start. */
void bfd_choose_discriminator(struct bfd_values *values)
{
	uint32_t discr = 0;

	while (!values->number[BFD_DISCR]) {
		if (getrandom(&discr, sizeof(discr), 0) < 0 && errno != EINTR)
			daemon_die("getrandom", strerror(errno));
		values->number[BFD_DISCR] = discr;
	}
}

/* Both take NULL. */
struct bfd_values *bfd_values_copy(const struct bfd_values *values)
{
	return values ? memcpy(xzalloc(sizeof(*values)), values,
			       sizeof(*values)) :
			NULL;
}

void bfd_values_free(struct bfd_values *values)
{
	if (values)
		explicit_bzero(values, sizeof(*values));
	free(values);
}

static bool is_given(const struct bfd_values *values, int field)
{
	return values->given & FIELD_BIT(field);
}

/* Both MIBs allow the address type unknown(0) on a point-to-point link. */
static bool asks_for_far_end(const struct bfd_values *values)
{
	return is_given(values, BFD_PEER_TYPE) &&
	       values->number[BFD_PEER_TYPE] == INET_UNKNOWN &&
	       values->ifname[0];
}

/* The fields without which the row is notReady. */
uint32_t bfd_values_missing(const struct bfd_values *values)
{
	const int64_t *number = values->number;
	uint32_t missing = 0;

	if (!values->peer.len && !asks_for_far_end(values))
		missing |= FIELD_BIT(BFD_PEER);
	if (!values->local.len && number[BFD_LOCAL_TYPE] != INET_UNKNOWN)
		missing |= FIELD_BIT(BFD_LOCAL);
	if (number[BFD_AUTH] != TV_TRUE)
		return missing;
	if (number[BFD_AUTH_TYPE] == BFD_NONE)
		missing |= FIELD_BIT(BFD_AUTH_TYPE);
	if (number[BFD_KEY_ID] == BFD_NONE)
		missing |= FIELD_BIT(BFD_KEY_ID);
	return missing | (values->key_len ? 0 : FIELD_BIT(BFD_KEY));
}

static bool accepts_lower_ttl(const struct bfd_values *values)
{
	return (is_given(values, BFD_GTSM) &&
		values->number[BFD_GTSM] == TV_FALSE) ||
	       (is_given(values, BFD_TTL) &&
		values->number[BFD_TTL] != MAX_TTL);
}

/* The draft cannot set the type, and the standard has no default for it. */
static bool is_multihop(const struct bfd_values *values)
{
	const int64_t *number = values->number;

	if (is_given(values, BFD_TYPE))
		return number[BFD_TYPE] == TYPE_MULTIHOP;
	if (number[BFD_PORT])
		return number[BFD_PORT] == BFD_MULTIHOP_PORT;
	return !values->ifname[0] && (accepts_lower_ttl(values) ||
				      !bfd_link_is_neighbour(&values->peer));
}

static void fill(struct bfd_values *values, int field, int64_t number)
{
	if (is_given(values, field) &&
	    (field != BFD_PORT || values->number[field]))
		return;
	values->number[field] = number;
	values->given |= FIELD_BIT(field);
	values->inferred |= FIELD_BIT(field);
}

static void forget_far_end(struct bfd_values *values)
{
	if (!(values->inferred & FIELD_BIT(BFD_PEER)))
		return;
	values->peer = (struct addr){ 0 };
	values->number[BFD_PEER_TYPE] = INET_UNKNOWN;
}

/* At each start, since a link such as PPP may come back with other addresses. */
static int fill_far_end(struct bfd_values *values, int *field,
			struct error *err)
{
	forget_far_end(values);
	if (values->peer.len)
		return SNMP_ERR_NOERROR;
	if (is_multihop(values))
		return refuse(BFD_PEER_TYPE,
			      "a multihop session needs the peer's address");
	if (bfd_link_far_end(values->ifname, &values->local, &values->peer,
			     err)) {
		*field = BFD_PEER_TYPE;
		return SNMP_ERR_INCONSISTENTVALUE;
	}
	values->number[BFD_PEER_TYPE] = bfd_inet_type(&values->peer);
	values->inferred |= FIELD_BIT(BFD_PEER);
	return SNMP_ERR_NOERROR;
}

/* The path changes, so what followed from it is open again. */
void bfd_values_reconsider(struct bfd_values *values)
{
	struct bfd_values usual;
	int field;

	forget_far_end(values);
	bfd_values_init(&usual, values->mib);
	for (field = 0; field < BFD_SETTINGS; field++)
		if (values->inferred & FIELD_BIT(field))
			values->number[field] = usual.number[field];
	values->given &= ~values->inferred;
	values->inferred = 0;
}

/* A manager who writes the DEFVALs of these two has said nothing of the path.
 * The draft's are false and 0, which would otherwise ask for multihop.
 */
void bfd_values_drop_usual_gtsm(struct bfd_values *values, uint32_t written)
{
	struct bfd_values usual;
	int field;

	bfd_values_init(&usual, values->mib);
	for (field = BFD_GTSM; field <= BFD_TTL; field++)
		if (values->number[field] == usual.number[field])
			values->given &= ~(written & FIELD_BIT(field));
}

static int check_auth(const struct bfd_values *values, int *field,
		      struct error *err)
{
	const int64_t *number = values->number;

	if (bfd_key_is_too_long(values))
		return refuse(BFD_KEY, "it is too long for the type");
	/* Rather than run in the clear for a manager who forgot the flag. */
	if (number[BFD_AUTH] == TV_FALSE &&
	    (number[BFD_AUTH_TYPE] != BFD_NONE ||
	     number[BFD_KEY_ID] != BFD_NONE || values->key_len))
		return refuse(
			BFD_AUTH,
			"it has a key, a key ID or a type, but bfdSessAuthPresFlag is false");
	return SNMP_ERR_NOERROR;
}

/* For a row that is to run: fill in what follows from the rest, and check what
 * the kernel would not. @field is set to the one at fault.
 */
int bfd_values_complete(struct bfd_values *values, int *field,
			struct error *err)
{
	uint32_t missing = bfd_values_missing(values);
	int64_t *number = values->number;
	bool multihop;

	if (missing)
		return refuse(BFD_STATUS, "it has no %s",
			      bfd_field_name(__builtin_ctz(missing)));
	if (fill_far_end(values, field, err))
		return SNMP_ERR_INCONSISTENTVALUE;
	multihop = is_multihop(values);
	fill(values, BFD_TYPE, multihop ? TYPE_MULTIHOP : TYPE_SINGLE_HOP);
	fill(values, BFD_PORT,
	     multihop ? BFD_MULTIHOP_PORT : BFD_SINGLE_HOP_PORT);
	if (multihop != (number[BFD_PORT] == BFD_MULTIHOP_PORT))
		return refuse(BFD_PORT, "that port is not for this type");
	/* RFC 5881 5 allows none other, whatever the draft's defaults are. */
	if (!multihop) {
		fill(values, BFD_GTSM, TV_TRUE);
		fill(values, BFD_TTL,
		     MAX_TTL - (number[BFD_PORT] == BFD_ECHO_ONLY_PORT));
	}
	if (!multihop && number[BFD_GTSM] == TV_FALSE)
		return refuse(BFD_GTSM, "a single hop always has GTSM");
	if (bfd_sends_echoes(values) && number[BFD_SOURCE_PORT] &&
	    number[BFD_ECHO_PORT] &&
	    number[BFD_SOURCE_PORT] != number[BFD_ECHO_PORT])
		return refuse(BFD_ECHO_PORT,
			      "echoes leave from the session's one port");
	return check_auth(values, field, err);
}
