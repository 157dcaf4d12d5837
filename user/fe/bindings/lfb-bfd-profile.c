// SPDX-License-Identifier: GPL-2.0
/* Ext-BFD's Profiles. */
#include "lfb-bfd.h"

static const int attrs[] = { BFD_PROFILE_ATTRS, 0 };

static void take_profile(const struct bfd_info *info, void *arg)
{
	struct lfb_value *row =
		bfd_row_for(arg, bfd_info_number(info, KFE_A_BFD_ID));

	if (row)
		bfd_fill(row, attrs, info);
}

int bfd_get_profiles(const struct cell *cell, struct lfb_value *value,
		     struct error *err)
{
	struct nl_msg *request = kfe_nl_request(KFE_CMD_BFD_PROFILE_GET,
						NLM_F_DUMP);
	int status = bfd_call(&cell->fe->nl, request, take_profile, value, err);

	return bfd_read_result(value, status, err);
}

int bfd_set_profile(const struct cell *cell, const struct lfb_value *old,
		    const struct lfb_value *row, struct error *err)
{
	const struct lfb_value *field;
	struct nl_msg *request;
	int result = E_SUCCESS;

	if (!row->id || !lfb_value_child(row, BFD_PROFILE_NAME))
		return fail(err, E_INVALID_ARRAY_CREATION,
			    "a new profile needs a Name, and an index from 1");
	if (old && !same_field(old, row, BFD_PROFILE_NAME))
		return fail(
			err, E_EXISTS,
			"a profile with this id exists, and its Name cannot change");

	request = bfd_id_request(KFE_CMD_BFD_PROFILE_NEW, row->id);
	nla_put_u32(request, KFE_A_BFD_OWNERS, cell->fe->owner);
	if (old)
		nla_put_flag(request, KFE_A_BFD_REPLACE);
	lfb_value_for_each(field, row)
		if (!result &&
		    lfb_field_by_id(row->type, field->id)->access & LFB_WRITE)
			result = bfd_put_field(request, attrs[field->id - 1],
					       field, err);
	return bfd_gather(cell, request, result);
}

int bfd_del_profile(const struct cell *cell, const struct lfb_value *old,
		    struct error *err)
{
	return bfd_gather(cell,
			  bfd_id_request(KFE_CMD_BFD_PROFILE_DEL, old->id),
			  E_SUCCESS);
}
