// SPDX-License-Identifier: GPL-2.0
/* Do not edit: `make generate` writes this file from Documentation/netlink. */
/* clang-format off */

#include "datapath.h"

uint32_t dp_class_of(uint32_t class_id)
{
	switch (class_id) {
	case 3:
		return KFE_LFB_CLASS_PHY;
	case 4:
		return KFE_LFB_CLASS_MAC_IN;
	case 5:
		return KFE_LFB_CLASS_CLASSIFIER;
	case 6:
		return KFE_LFB_CLASS_ENCAP;
	case 7:
		return KFE_LFB_CLASS_MAC_OUT;
	case 8:
		return KFE_LFB_CLASS_IPV4_VALIDATOR;
	case 9:
		return KFE_LFB_CLASS_IPV6_VALIDATOR;
	case 10:
		return KFE_LFB_CLASS_IPV4_LPM;
	case 11:
		return KFE_LFB_CLASS_IPV6_LPM;
	case 12:
		return KFE_LFB_CLASS_IPV4_NEXT_HOP;
	case 13:
		return KFE_LFB_CLASS_IPV6_NEXT_HOP;
	case 14:
		return KFE_LFB_CLASS_REDIRECT_IN;
	case 15:
		return KFE_LFB_CLASS_REDIRECT_OUT;
	case 16:
		return KFE_LFB_CLASS_DISPATCH;
	case 17:
		return KFE_LFB_CLASS_SCHEDULER;
	case 18:
		return KFE_LFB_CLASS_IFE;
	case 5812002:
		return KFE_LFB_CLASS_FAILOVER;
	default:
		return 0;
	}
}

uint32_t dp_class_id(uint32_t class)
{
	switch (class) {
	case KFE_LFB_CLASS_PHY:
		return 3;
	case KFE_LFB_CLASS_MAC_IN:
		return 4;
	case KFE_LFB_CLASS_CLASSIFIER:
		return 5;
	case KFE_LFB_CLASS_ENCAP:
		return 6;
	case KFE_LFB_CLASS_MAC_OUT:
		return 7;
	case KFE_LFB_CLASS_IPV4_VALIDATOR:
		return 8;
	case KFE_LFB_CLASS_IPV6_VALIDATOR:
		return 9;
	case KFE_LFB_CLASS_IPV4_LPM:
		return 10;
	case KFE_LFB_CLASS_IPV6_LPM:
		return 11;
	case KFE_LFB_CLASS_IPV4_NEXT_HOP:
		return 12;
	case KFE_LFB_CLASS_IPV6_NEXT_HOP:
		return 13;
	case KFE_LFB_CLASS_REDIRECT_IN:
		return 14;
	case KFE_LFB_CLASS_REDIRECT_OUT:
		return 15;
	case KFE_LFB_CLASS_DISPATCH:
		return 16;
	case KFE_LFB_CLASS_SCHEDULER:
		return 17;
	case KFE_LFB_CLASS_IFE:
		return 18;
	case KFE_LFB_CLASS_FAILOVER:
		return 5812002;
	default:
		return 0;
	}
}
