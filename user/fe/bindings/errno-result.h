/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_AGENT_ERRNO_RESULT_H
#define KFE_AGENT_ERRNO_RESULT_H

int errno_result(int status);

#endif /* KFE_AGENT_ERRNO_RESULT_H */
