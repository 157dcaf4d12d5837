# SPDX-License-Identifier: GPL-2.0
# Installing and uninstalling. The top Makefile includes this.
CONFDIR ?= /etc/kfe
UNITDIR ?= $(PREFIX)/lib/systemd/system

UNITS := $(patsubst dist/systemd/%.in,%,$(wildcard dist/systemd/*.in))
MAN_PAGES := man5/kfe.conf.5 man8/kfe.8 $(DAEMONS:%=man8/kfe-%.8)
# Each is SOURCE:PLACE, under PREFIX.
installed-in = $(foreach file,$(2),$(file):$(1)/$(notdir $(file)))
INSTALLED_PROGRAMS := $(call installed-in,bin,$(PROGRAMS)) \
	$(call installed-in,libexec,$(HELPER))
INSTALLED_DATA := $(call installed-in,share/kfe/xml,$(wildcard xml/*.xml)) \
	$(call installed-in,share/snmp/mibs,$(wildcard mibs/*.txt)) \
	Documentation/netlink/kfe.yaml:share/kfe/netlink/kfe.yaml \
	uapi/kfe.h:include/linux/kfe.h \
	dist/sysusers.conf:lib/sysusers.d/kfe.conf \
	dist/kfe.bash:share/bash-completion/completions/kfe
INSTALLED_PAGES := $(foreach page,$(MAN_PAGES),\
	build/man/$(notdir $(page)):share/man/$(page))
install-each = for pair in $(2); do install -D -m $(1) "$${pair%:*}" \
	"$(DESTDIR)$(PREFIX)/$${pair\#*:}" || exit; done

.PHONY: install install-programs install-units install-config install-man \
	install-module uninstall

install: install-programs install-module

install-programs: programs install-units install-config install-man
	@$(call install-each,755,$(INSTALLED_PROGRAMS))
	@$(call install-each,644,$(INSTALLED_DATA))
	@echo "  INSTALL $(DESTDIR)$(PREFIX)"
ifeq ($(DESTDIR),)
	@systemd-sysusers "$(PREFIX)/lib/sysusers.d/kfe.conf" || \
		echo "Add a system user kfe, or the daemons will run as root."
endif

install-units:
	@install -d -m 755 "$(DESTDIR)$(UNITDIR)"
	@umask 022; for unit in $(UNITS); do \
		sed -e 's|@BINDIR@|$(PREFIX)/bin|; s|@CONFDIR@|$(CONFDIR)|' \
			-e '/@HARDENING@/{r dist/systemd/hardening' -e 'd}' \
			dist/systemd/$$unit.in >"$(DESTDIR)$(UNITDIR)/$$unit" || exit; \
	done

# Never over what is there.
install-config:
	@for file in $(notdir $(wildcard dist/etc/*)); do \
		[ -e "$(DESTDIR)$(CONFDIR)/$$file" ] || install -D -m 644 \
			dist/etc/$$file "$(DESTDIR)$(CONFDIR)/$$file" || exit; \
	done

install-man:
	@if $(SPHINX) --version >/dev/null 2>&1; then $(MAKE) -s mandocs && \
		$(call install-each,644,$(INSTALLED_PAGES)); \
	else echo "No man pages are installed: that takes Sphinx."; fi

install-module: module
	@scripts/install-module "$(DESTDIR)" build/module/kmod/*.ko

# The configuration, /var/lib/kfe and the user stay.
uninstall:
	@for pair in $(INSTALLED_PROGRAMS) $(INSTALLED_DATA) $(INSTALLED_PAGES); do \
		rm -f "$(DESTDIR)$(PREFIX)/$${pair#*:}" || exit; \
	done
	@rm -f $(UNITS:%="$(DESTDIR)$(UNITDIR)/%")
	@rmdir "$(DESTDIR)$(PREFIX)"/share/kfe/*/ "$(DESTDIR)$(PREFIX)/share/kfe" \
		2>/dev/null || true
	@scripts/install-module --remove "$(DESTDIR)"
