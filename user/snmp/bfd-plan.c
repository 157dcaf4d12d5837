// SPDX-License-Identifier: GPL-2.0
/* What a SET means for one row: RowStatus, RFC 2579. Nothing changes here. */
#include "bfd.h"

#define PATH_FIELDS                                       \
	(FIELD_BIT(BFD_TYPE) | FIELD_BIT(BFD_PORT) |      \
	 FIELD_BIT(BFD_INTERFACE) | FIELD_BIT(BFD_PEER) | \
	 FIELD_BIT(BFD_PEER_TYPE) | FIELD_BIT(BFD_GTSM) | FIELD_BIT(BFD_TTL))

static bool asks(const struct bfd_edit *edit, int field)
{
	return edit->asked.given & FIELD_BIT(field);
}

static bool type_fits(int64_t type, const struct addr *addr, bool zoned)
{
	if (addr->len != 16)
		return type == bfd_inet_type(addr);
	return type == (zoned ? INET_IPV6Z : INET_IPV6);
}

/* RFC 4001 4.1. An address on its own brings its type; a type on its own drops
 * an address that it does not fit. @asked->scope has the zone.
 */
static int merge_address(struct bfd_edit *edit, int which, int *field,
			 struct error *err)
{
	const struct addr *asked = which == BFD_PEER ? &edit->asked.peer :
						       &edit->asked.local;
	struct addr *addr = which == BFD_PEER ? &edit->after->peer :
						&edit->after->local;
	int64_t *type = &edit->after->number[which - 1];
	bool zoned = edit->asked.number[which] > (int64_t)sizeof(addr->bytes);
	char *ifname = edit->after->ifname, zone[IFNAMSIZ];

	if (!asks(edit, which)) {
		if (!type_fits(*type, addr, *type == INET_IPV6Z))
			*addr = (struct addr){ 0 };
		return SNMP_ERR_NOERROR;
	}
	if (!asks(edit, which - 1) && *type == INET_UNKNOWN && asked->len)
		*type = asked->len == 4 ? INET_IPV4 :
			zoned		? INET_IPV6Z :
					  INET_IPV6;
	edit->after->given |= FIELD_BIT(which - 1);
	if (!type_fits(*type, asked, zoned))
		return refuse(which, "the address does not fit its type");
	addr_from_bytes(addr, asked->bytes, asked->len);
	if (!asked->scope)
		return SNMP_ERR_NOERROR;

	if (!if_indextoname(asked->scope, zone) ||
	    (ifname[0] && strcmp(ifname, zone)))
		return refuse(which, "its zone is not the session's interface");
	strcpy(ifname, zone);
	return SNMP_ERR_NOERROR;
}

static bool key_fits(const struct bfd_values *values)
{
	int64_t type = values->number[BFD_AUTH_TYPE];

	if (type == BFD_NONE)
		return !values->key_len;
	if (type == KFE_BFD_AUTH_SIMPLE)
		return values->key_len && values->key_len <= BFD_SHORT_KEY_LEN;
	return values->key_len == (type < KFE_BFD_AUTH_KEYED_SHA1 ?
					   BFD_SHORT_KEY_LEN :
					   KFE_BFD_MAX_KEY_LEN);
}

/* Two objects say whether it is to use Demand mode. */
static int merge_mode(struct bfd_edit *edit, int *field, struct error *err)
{
	int64_t *number = edit->after->number;
	bool demand = number[BFD_MODE] >= MODE_DEMAND_ECHO;

	if (!asks(edit, BFD_MODE) && !asks(edit, BFD_DEMAND))
		return SNMP_ERR_NOERROR;
	if (!asks(edit, BFD_DEMAND))
		number[BFD_DEMAND] = bfd_truth(demand);
	else if (!asks(edit, BFD_MODE))
		number[BFD_MODE] =
			bfd_mode(number[BFD_DEMAND] == TV_TRUE,
				 bfd_mode_has_echo(number[BFD_MODE]));
	else if (number[BFD_DEMAND] != bfd_truth(demand))
		return refuse(BFD_DEMAND, "the mode says otherwise");
	edit->after->given |= FIELD_BIT(BFD_MODE) | FIELD_BIT(BFD_DEMAND);
	return SNMP_ERR_NOERROR;
}

static int merge(struct bfd_edit *edit, int *field, struct error *err)
{
	const struct bfd_values *asked = &edit->asked;
	struct bfd_values *after = edit->after;
	int i;

	if (asked->given & PATH_FIELDS)
		bfd_values_reconsider(after);
	for (i = 0; i < BFD_STATUS; i++)
		if (asks(edit, i))
			after->number[i] = asked->number[i];
	after->given |= asked->given;
	if (asked->mib == after->mib)
		bfd_values_drop_usual_gtsm(after, asked->given);

	if (asks(edit, BFD_INTERFACE)) {
		after->ifname[0] = '\0';
		if (asked->number[BFD_INTERFACE] &&
		    !if_indextoname(asked->number[BFD_INTERFACE],
				    after->ifname))
			return refuse(BFD_INTERFACE, "no such interface");
	}
	/* A manager who cannot read a key need not know that there is one. */
	if (asks(edit, BFD_KEY) || (asks(edit, BFD_AUTH_TYPE) &&
				    after->number[BFD_AUTH_TYPE] == BFD_NONE)) {
		memcpy(after->key, asked->key, sizeof(after->key));
		after->key_len = asked->key_len;
	}
	if ((edit->exact_key && !key_fits(after)) ||
	    (asks(edit, BFD_KEY) && bfd_key_is_too_long(after)))
		return refuse(BFD_KEY, "its size does not fit the type");
	return merge_address(edit, BFD_LOCAL, field, err)	 ?:
		       merge_address(edit, BFD_PEER, field, err) ?:
		       merge_mode(edit, field, err);
}

static bool differs(const struct bfd_edit *edit, const struct bfd_values *now,
		    int field)
{
	const struct bfd_values *asked = &edit->asked;

	if (!asks(edit, field))
		return false;
	if (field == BFD_PEER || field == BFD_LOCAL) {
		const struct addr *a = field == BFD_PEER ? &asked->peer :
							   &asked->local;
		const struct addr *b = field == BFD_PEER ? &now->peer :
							   &now->local;

		return a->len != b->len || memcmp(a->bytes, b->bytes, a->len) ||
		       (a->scope && a->scope != now->number[BFD_INTERFACE]);
	}
	/* No answer may tell whether a key was guessed. */
	if (field == BFD_KEY)
		return asked->key_len || now->number[BFD_AUTH] == TV_TRUE;
	return asked->number[field] != now->number[field];
}

/* bfdSessRowStatus lets only the storage type change. bfdSessAdminStatus may
 * too, for it is described as acting on a session that runs.
 */
static int plan_active(struct bfd_edit *edit, const struct bfd_row *row,
		       int *field, struct error *err)
{
	struct bfd_values now;
	int i;

	if (!bfd_row_view(row, &now))
		return refuse(BFD_STATUS, "the session has just gone");
	for (i = 0; i < BFD_STORAGE; i++)
		if (i != BFD_ADMIN && differs(edit, &now, i))
			return refuse(i, "the row is active");
	if (differs(edit, &now, BFD_ADMIN))
		edit->admin_before = now.number[BFD_ADMIN];
	edit->after = bfd_values_copy(row->own);
	if (!bfd_row_is_ours(row))
		return differs(edit, &now, BFD_STORAGE) ?
			       refuse(BFD_STORAGE,
				      "the session is another owner's") :
			       SNMP_ERR_NOERROR;

	if (asks(edit, BFD_ADMIN))
		edit->after->number[BFD_ADMIN] = edit->asked.number[BFD_ADMIN];
	if (asks(edit, BFD_STORAGE))
		edit->after->number[BFD_STORAGE] =
			edit->asked.number[BFD_STORAGE];
	edit->after->given |= edit->asked.given &
			      (FIELD_BIT(BFD_ADMIN) | FIELD_BIT(BFD_STORAGE));
	if (differs(edit, &now, BFD_STORAGE) &&
	    now.number[BFD_STORAGE] == ST_VOLATILE &&
	    bfd_values_missing(edit->after))
		return refuse(BFD_STORAGE,
			      "its key is known only to the kernel");
	if (differs(edit, &now, BFD_STORAGE) &&
	    bfd_check_number(BFD_TYPE, now.number[BFD_TYPE]))
		return refuse(BFD_STORAGE,
			      "no row can make this kind of session");
	return SNMP_ERR_NOERROR;
}

/* For a row that does not run, or is about to stop. */
static int plan_idle(struct bfd_edit *edit, int action, int *field,
		     struct error *err)
{
	int64_t *status = &edit->after->number[BFD_STATUS];
	int result = merge(edit, field, err);

	if (result)
		return result;
	bfd_choose_discriminator(edit->after);
	if (action == RS_CREATEANDGO || action == RS_ACTIVE) {
		*status = RS_ACTIVE;
		edit->starts = true;
		return bfd_values_complete(edit->after, field, err);
	}
	if (action == RS_NOTINSERVICE && !edit->stops &&
	    bfd_values_missing(edit->after))
		return refuse(BFD_STATUS, "the row is not ready");
	/* A stored row that waits to start goes on waiting. */
	if (action)
		*status = RS_NOTINSERVICE;
	return SNMP_ERR_NOERROR;
}

/* Fills in @edit from @before on. @field is set to the one at fault. */
int bfd_plan(struct bfd_edit *edit, int *field, struct error *err)
{
	int action = asks(edit, BFD_STATUS) ? edit->asked.number[BFD_STATUS] :
					      0;
	const struct bfd_row *row = bfd_row_find(edit->id);

	*field = BFD_STATUS;
	edit->before = bfd_values_copy(row ? row->own : NULL);
	if (action == RS_DESTROY) {
		edit->stops = row && bfd_row_is_ours(row);
		return row && !row->own ?
			       refuse(BFD_STATUS,
				      "the session is another owner's") :
			       SNMP_ERR_NOERROR;
	}
	if (action == RS_CREATEANDGO || action == RS_CREATEANDWAIT) {
		if (row)
			return refuse(BFD_STATUS, "the row exists");
		edit->after = xzalloc(sizeof(*edit->after));
		bfd_values_init(edit->after, edit->asked.mib);
		return plan_idle(edit, action, field, err);
	}
	if (!row)
		return fail(err,
			    action ? SNMP_ERR_INCONSISTENTVALUE :
				     SNMP_ERR_INCONSISTENTNAME,
			    "no such row");

	if (row->owners && action != RS_NOTINSERVICE)
		return plan_active(edit, row, field, err);
	if (row->owners & ~KFE_OWNER_SNMP)
		return refuse(BFD_STATUS, "the session has another owner");
	edit->stops = row->owners;
	edit->after = bfd_values_copy(row->own);
	return plan_idle(edit, action, field, err);
}
