/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KFE_LIB_LOG_H
#define KFE_LIB_LOG_H

#include <syslog.h>

#include "util.h"

/* The levels are syslog's, as in RFC 7729. */
#define LOG_OFF (-1)

/* In the order of the agent's Debug rows, so append only. */
enum log_module {
	LOG_PROGRAM,
	LOG_PROTOCOL,
	LOG_TRANSPORT,
	LOG_MODULES
};

extern int log_levels[LOG_MODULES];

/**
 * struct log_limit - the rate of one call site
 * @since_us: when its period began
 * @count: its lines in that period, shown or not
 */
struct log_limit {
	uint64_t since_us;
	unsigned int count;
};

void log_write(struct log_limit *limit, int level, const char *fmt, ...)
	__printf(3, 4);

/* Each call site has its rate limit, since a peer can reach them all. */
#define log_at(module, level, ...)                              \
	do {                                                    \
		static struct log_limit limit_;                 \
		if (log_levels[module] >= (level))              \
			log_write(&limit_, level, __VA_ARGS__); \
	} while (0)

#endif /* KFE_LIB_LOG_H */
