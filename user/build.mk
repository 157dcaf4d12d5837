# SPDX-License-Identifier: GPL-2.0
# The programs. The top Makefile includes this.
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g -D_FORTIFY_SOURCE=2 -fstack-protector-strong
LIBRARIES := libnl-genl-3.0 json-c libxml-2.0 libevent_core libpcap \
	netsnmp-agent libcap

# Expanded late: `make demo` may have to install the libraries first.
KFE_CFLAGS = -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wno-unused-parameter \
	-Wshadow -Wmissing-prototypes $(if $(WERROR),-Werror) -I. -Iuser \
	$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(LIBRARIES)))
KFE_LIBS = -Wl,--as-needed $(shell $(PKG_CONFIG) --libs $(LIBRARIES)) -lsctp -lm

# Each is built from its folder under user/.
DAEMONS := agent ce frr snmp
PROGRAMS := build/bin/kfe $(DAEMONS:%=build/bin/kfe-%)
LIB_SOURCES := $(wildcard user/lib/*/*.c user/forces/*/*.c user/fe/*/*.c)
objects = $(patsubst %.c,build/obj/%.o,$(wildcard $(1)))

CLI_SOURCES := $(filter-out user/cli/model/%,\
	$(wildcard user/cli/*.c user/cli/*/*.c))
HELPER := build/libexec/kfe-model
# The command again, with cli/model in place of the code that calls for it.
HELPER_SOURCES := $(filter-out %/delegate.c,$(CLI_SOURCES)) \
	$(wildcard user/cli/model/*.c)

programs: $(PROGRAMS) $(HELPER) build/share/kfe/xml

build/bin/kfe: $(call objects,$(CLI_SOURCES)) build/obj/libkfe.a
$(foreach one,$(DAEMONS),$(eval \
	build/bin/kfe-$(one): $(call objects,user/$(one)/*.c) build/obj/libkfe.a))
$(HELPER): $(call objects,$(HELPER_SOURCES)) build/obj/libkfe.a

$(PROGRAMS) $(HELPER):
	@echo "  LD      $@"
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(KFE_LIBS)

build/obj/libkfe.a: $(call objects,$(LIB_SOURCES))
	@rm -f $@
	@$(AR) rcs $@ $^

build/obj/%.o: %.c user/build.mk | check-libraries
	@echo "  CC      $<"
	@mkdir -p $(@D)
	@$(CC) $(KFE_CFLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

# The programs look for their classes in ../share/kfe/xml, here as installed.
build/share/kfe/xml:
	@mkdir -p $(@D)
	@ln -sfn ../../../xml $@

.PHONY: check-libraries
check-libraries:
	@$(PKG_CONFIG) --print-errors --short-errors --exists $(LIBRARIES) libsctp || \
		{ echo "On Debian, scripts/install-deps build gets them." >&2; exit 1; }

-include $(wildcard build/obj/user/*/*.d build/obj/user/*/*/*.d)
