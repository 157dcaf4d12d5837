/* SPDX-License-Identifier: GPL-2.0 */
/* The SCTP layer of capture.c. */
#ifndef KFE_FORCES_CAPTURE_SCTP_H
#define KFE_FORCES_CAPTURE_SCTP_H

#include "capture.h"

struct sctp_reader;

struct sctp_reader *sctp_reader_new(struct capture *capture);
/* @origin has the frame, the time and the addresses. */
void sctp_reader_take(struct sctp_reader *reader,
		      const struct capture_message *origin, struct span packet);
void sctp_reader_free(struct sctp_reader *reader);

#endif /* KFE_FORCES_CAPTURE_SCTP_H */
