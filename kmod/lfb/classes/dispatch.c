// SPDX-License-Identifier: GPL-2.0
/* BasicMetadataDispatch, RFC 6956 5.5.1. */
#include "builtin.h"
#include "lfb/core/datapath.h"

enum {
	PKTS_OUT,
	EXCEPTION_OUT
};

enum {
	SETTINGS,
	TABLE
};

struct lfb_dispatch_settings {
	struct lfb_row row;
	u32 id;
};

struct lfb_dispatch {
	struct lfb_keyed_row keyed;
	u32 value;
	u32 output;
};

static int lfb_dispatch_process(struct lfb_packet *pkt)
{
	const struct lfb_dispatch_settings *settings =
		lfb_table_settings(lfb_table(pkt, SETTINGS));
	const struct lfb_dispatch *dispatch = NULL;
	int place = settings->id;

	if (unlikely(!settings->id || settings->id > KFE_LFB_META_MAX))
		place = lfb_meta_place(&pkt->meta, settings->id);
	if (likely(place >= 0 && lfb_meta_has(&pkt->meta, place)))
		dispatch = lfb_table_by_key(lfb_table(pkt, TABLE),
					    pkt->meta.numbers[place]);
	if (unlikely(!dispatch))
		return lfb_raise(pkt, KFE_LFB_REASON_NO_DISPATCH,
				 EXCEPTION_OUT);
	pkt->index = dispatch->output;
	return PKTS_OUT;
}

static int lfb_dispatch_settings_check(const struct lfb *lfb,
				       struct lfb_row *row,
				       struct netlink_ext_ack *extack)
{
	if (lfb_meta_len(((struct lfb_dispatch_settings *)row)->id) >
	    sizeof(u32))
		return kfe_refuse(extack, -EINVAL,
				  "This metadatum is longer than 32 bits");
	return 0;
}

static const struct lfb_field lfb_dispatch_settings_fields[] = {
	LFB_FIELD(METADATA_ID, struct lfb_dispatch_settings, id),
	{},
};

static const struct lfb_table_type lfb_dispatch_settings_type = {
	.id = KFE_LFB_TABLE_SETTINGS,
	.row_size = sizeof(struct lfb_dispatch_settings),
	.fields = lfb_dispatch_settings_fields,
	.check = lfb_dispatch_settings_check,
};

static int lfb_dispatch_check(const struct lfb *lfb, struct lfb_row *row,
			      struct netlink_ext_ack *extack)
{
	struct lfb_dispatch *dispatch = (void *)row;

	dispatch->keyed.key = dispatch->value;
	return 0;
}

static const struct lfb_field lfb_dispatch_fields[] = {
	LFB_FIELD(VALUE, struct lfb_dispatch, value),
	LFB_FIELD(OUTPUT, struct lfb_dispatch, output),
	{},
};

static const struct lfb_table_type lfb_dispatch_table = {
	.id = KFE_LFB_TABLE_DISPATCH,
	.row_size = sizeof(struct lfb_dispatch),
	.limit = &kfe_max_keyed_rows,
	.fields = lfb_dispatch_fields,
	.keys = &lfb_hash_ops,
	.check = lfb_dispatch_check,
};

const struct lfb_class lfb_dispatch_class = {
	.id = KFE_LFB_CLASS_DISPATCH,
	.inputs = { LFB_ANY },
	.outputs = { LFB_ANY, LFB_ANY },
	.group_output = true,
	.tables = { &lfb_dispatch_settings_type, &lfb_dispatch_table },
	.process = lfb_dispatch_process,
};
