/* SPDX-License-Identifier: GPL-2.0 */
/* An interface's own settings. Calls return 0 or a negative errno. */
#ifndef KFE_INTERFACE_H
#define KFE_INTERFACE_H

#include <net/if.h>

#include "lib/base/addr.h"

#define MAX_LINK_MODES 256

struct interface {
	char name[IFNAMSIZ];
	bool ethernet;
	bool up;
	bool running;
	bool carrier;
	uint32_t mtu;
	uint8_t mac[ETH_ALEN];
};

/* A speed in Mbit/s and a duplex; 0 is unknown, or any. */
struct link_mode {
	uint32_t mbps;
	enum {
		LINK_ANY,
		LINK_HALF,
		LINK_FULL
	} duplex;
};

/**
 * struct link_modes - what a link does and can do
 * @now: what it runs at
 * @wanted: what it is held to
 * @negotiates: it can
 * @supported: a virtual link has none
 * @count: their number
 */
struct link_modes {
	struct link_mode now;
	struct link_mode wanted;
	bool negotiates;
	struct link_mode supported[MAX_LINK_MODES];
	size_t count;
};

int interface_get(uint32_t ifindex, struct interface *interface,
		  struct error *err);
void interface_main_name(char name[IFNAMSIZ]);
int interface_set_up(const char *name, bool up, struct error *err);
int interface_set_mtu(const char *name, uint32_t mtu, struct error *err);
void interface_get_modes(const char *name, struct link_modes *modes);
int interface_set_mode(const char *name, struct link_mode wanted,
		       struct error *err);
bool interface_get_pause(const char *name, bool tx);
int interface_set_pause(const char *name, bool tx, bool on, struct error *err);

#endif /* KFE_INTERFACE_H */
