// SPDX-License-Identifier: GPL-2.0
/* The ForCES results for errors that mean the same from BFD and the datapath. */
#include <errno.h>

#include "bindings.h"

int errno_result(int status)
{
	switch (-status) {
	case 0:
		return E_SUCCESS;
	case ENOENT:
		return E_COMPONENT_DOES_NOT_EXIST;
	case EEXIST:
		return E_EXISTS;
	case ENOPKG:
		return E_LFB_NOT_FOUND;
	case EPERM:
		return E_PERM;
	case EBUSY:
		return E_BUSY;
	case EINVAL:
		return E_INVALID_PARAMETERS;
	case ERANGE:
		return E_VALUE_OUT_OF_RANGE;
	case EOPNOTSUPP:
		return E_NOT_SUPPORTED;
	case ENOMEM:
	case ENOSPC:
		return E_MEMORY_ERROR;
	default:
		return E_INTERNAL_ERROR;
	}
}
