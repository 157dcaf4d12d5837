// SPDX-License-Identifier: GPL-2.0
/* Interfaces, through the ioctls that ip and ethtool have always used. */
#include <errno.h>
#include <linux/ethtool.h>
#include <linux/sockios.h>
#include <net/if_arp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "interface.h"

enum {
	SUPPORTED,
	ADVERTISED,
	MASKS = 3
};

/* The masks follow the settings, each as long as the kernel says. */
union link_settings {
	struct ethtool_link_settings base;
	uint8_t room[sizeof(struct ethtool_link_settings) +
		     MASKS * INT8_MAX * sizeof(uint32_t)];
};

static int ask(const char *name, unsigned long command, struct ifreq *request)
{
	int fd = socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0), status;

	if (fd < 0)
		return -errno;
	snprintf(request->ifr_name, IFNAMSIZ, "%s", name);
	status = ioctl(fd, command, request) ? -errno : 0;
	close(fd);
	return status;
}

static int ethtool(const char *name, void *data)
{
	return ask(name, SIOCETHTOOL, &(struct ifreq){ .ifr_data = data });
}

static int explain(int status, const char *name, const char *what,
		   struct error *err)
{
	return status ? fail(err, status, "%s cannot take that %s: %s", name,
			     what, strerror(-status)) :
			0;
}

int interface_get(uint32_t ifindex, struct interface *interface,
		  struct error *err)
{
	struct ethtool_value link = { .cmd = ETHTOOL_GLINK };
	struct ifreq flags, mtu, address;
	const char *name = interface->name;

	if (!if_indextoname(ifindex, interface->name) ||
	    ask(name, SIOCGIFFLAGS, &flags) || ask(name, SIOCGIFMTU, &mtu) ||
	    ask(name, SIOCGIFHWADDR, &address))
		return fail(err, -ENXIO, "its interface is gone");
	interface->ethernet = address.ifr_hwaddr.sa_family == ARPHRD_ETHER;
	interface->up = flags.ifr_flags & IFF_UP;
	interface->running = flags.ifr_flags & IFF_RUNNING;
	interface->carrier = ethtool(name, &link) ? interface->running :
						    link.data;
	interface->mtu = mtu.ifr_mtu;
	memcpy(interface->mac, address.ifr_hwaddr.sa_data, ETH_ALEN);
	return 0;
}

/* In place of an alternative one. That of no interface stays as it is. */
void interface_main_name(char name[IFNAMSIZ])
{
	unsigned int ifindex = name[0] ? if_nametoindex(name) : 0;
	char found[IFNAMSIZ];

	if (ifindex && if_indextoname(ifindex, found))
		strcpy(name, found);
}

int interface_set_up(const char *name, bool up, struct error *err)
{
	struct ifreq request = { 0 };
	int status = ask(name, SIOCGIFFLAGS, &request);

	request.ifr_flags = (request.ifr_flags & ~IFF_UP) | (up ? IFF_UP : 0);
	return explain(status ?: ask(name, SIOCSIFFLAGS, &request), name,
		       "status", err);
}

int interface_set_mtu(const char *name, uint32_t mtu, struct error *err)
{
	return explain(ask(name, SIOCSIFMTU, &(struct ifreq){ .ifr_mtu = mtu }),
		       name, "MTU", err);
}

/* The first call says how long the masks are. */
static int get_settings(const char *name, union link_settings *settings)
{
	int status;

	*settings = (union link_settings){ .base.cmd = ETHTOOL_GLINKSETTINGS };
	status = ethtool(name, settings);
	settings->base.link_mode_masks_nwords *= -1;
	return status ?: ethtool(name, settings);
}

static uint32_t *word_of(union link_settings *settings, int mask, uint32_t bit)
{
	return &settings->base.link_mode_masks
			[mask * settings->base.link_mode_masks_nwords +
			 bit / 32];
}

static bool has_bit(union link_settings *settings, int mask, uint32_t bit)
{
	return bit / 32 < (uint32_t)settings->base.link_mode_masks_nwords &&
	       *word_of(settings, mask, bit) >> bit % 32 & 1;
}

/* From the kernel's names for the bits, such as 1000baseT/Full. */
static const struct link_mode *modes_by_bit(const char *name)
{
	static struct link_mode modes[MAX_LINK_MODES];
	struct ethtool_gstrings *names;
	uint32_t bit;

	if (modes[0].mbps)
		return modes;
	names = xzalloc(sizeof(*names) + 4 * MAX_LINK_MODES * ETH_GSTRING_LEN);
	*names = (struct ethtool_gstrings){ .cmd = ETHTOOL_GSTRINGS,
					    .string_set = ETH_SS_LINK_MODES };
	if (ethtool(name, names))
		names->len = 0;
	for (bit = 0; bit < MIN(names->len, MAX_LINK_MODES + 0U); bit++) {
		const char *text = (char *)names->data + bit * ETH_GSTRING_LEN;

		if (strchr(text, '/'))
			modes[bit] = (struct link_mode){
				strtoul(text, NULL, 10),
				strstr(text, "/Half") ? LINK_HALF : LINK_FULL
			};
	}
	free(names);
	return modes;
}

/* What all the modes of a mask have in common. */
static struct link_mode common_mode(const char *name,
				    union link_settings *settings, int mask)
{
	const struct link_mode *modes = modes_by_bit(name);
	struct link_mode common = { 0 };
	bool first = true;
	uint32_t bit;

	for (bit = 0; bit < MAX_LINK_MODES; bit++) {
		if (!modes[bit].mbps || !has_bit(settings, mask, bit))
			continue;
		common.mbps = first || common.mbps == modes[bit].mbps ?
				      modes[bit].mbps :
				      0;
		common.duplex = first || common.duplex == modes[bit].duplex ?
					modes[bit].duplex :
					LINK_ANY;
		first = false;
	}
	return common;
}

void interface_get_modes(const char *name, struct link_modes *modes)
{
	union link_settings settings;
	struct link_mode all;
	uint32_t bit;

	*modes = (struct link_modes){ 0 };
	if (get_settings(name, &settings))
		return;
	if (settings.base.speed != (uint32_t)SPEED_UNKNOWN)
		modes->now.mbps = settings.base.speed;
	if (settings.base.duplex != DUPLEX_UNKNOWN)
		modes->now.duplex = settings.base.duplex == DUPLEX_FULL ?
					    LINK_FULL :
					    LINK_HALF;
	for (bit = 0; bit < MAX_LINK_MODES; bit++)
		if (modes_by_bit(name)[bit].mbps &&
		    has_bit(&settings, SUPPORTED, bit))
			modes->supported[modes->count++] =
				modes_by_bit(name)[bit];
	modes->negotiates = has_bit(&settings, SUPPORTED,
				    ETHTOOL_LINK_MODE_Autoneg_BIT);
	if (!modes->count)
		return;
	if (!settings.base.autoneg) {
		modes->wanted = modes->now;
		return;
	}
	modes->wanted = common_mode(name, &settings, ADVERTISED);
	all = common_mode(name, &settings, SUPPORTED);
	if (all.mbps)
		modes->wanted.mbps = 0;
	if (all.duplex)
		modes->wanted.duplex = LINK_ANY;
}

/* Gigabit copper must negotiate, so a link that can offers just what is wanted. */
int interface_set_mode(const char *name, struct link_mode wanted,
		       struct error *err)
{
	const struct link_mode *modes = modes_by_bit(name);
	union link_settings settings;
	int status = get_settings(name, &settings);
	bool possible = false, negotiates;
	uint32_t bit;

	for (bit = 0; !status && bit < MAX_LINK_MODES; bit++) {
		if (!modes[bit].mbps || !has_bit(&settings, SUPPORTED, bit))
			continue;
		*word_of(&settings, ADVERTISED, bit) &= ~(1U << bit % 32);
		if ((wanted.mbps && wanted.mbps != modes[bit].mbps) ||
		    (wanted.duplex && wanted.duplex != modes[bit].duplex))
			continue;
		*word_of(&settings, ADVERTISED, bit) |= 1U << bit % 32;
		possible = true;
	}
	negotiates = has_bit(&settings, SUPPORTED,
			     ETHTOOL_LINK_MODE_Autoneg_BIT);
	if (!possible || !(negotiates || (wanted.mbps && wanted.duplex)))
		return fail(err, -EOPNOTSUPP,
			    "%s does not support that speed and duplex", name);
	settings.base.cmd = ETHTOOL_SLINKSETTINGS;
	settings.base.autoneg = negotiates;
	if (!negotiates) {
		settings.base.speed = wanted.mbps;
		settings.base.duplex = wanted.duplex == LINK_FULL ?
					       DUPLEX_FULL :
					       DUPLEX_HALF;
	}
	return explain(ethtool(name, &settings), name, "speed and duplex", err);
}

bool interface_get_pause(const char *name, bool tx)
{
	struct ethtool_pauseparam pause = { .cmd = ETHTOOL_GPAUSEPARAM };

	return !ethtool(name, &pause) && (tx ? pause.tx_pause : pause.rx_pause);
}

/* It is not left to negotiation, which could end otherwise. */
int interface_set_pause(const char *name, bool tx, bool on, struct error *err)
{
	struct ethtool_pauseparam pause = { .cmd = ETHTOOL_GPAUSEPARAM };
	int status = ethtool(name, &pause);

	pause.cmd = ETHTOOL_SPAUSEPARAM;
	pause.autoneg = false;
	*(tx ? &pause.tx_pause : &pause.rx_pause) = on;
	return explain(status ?: ethtool(name, &pause), name, "flow control",
		       err);
}
