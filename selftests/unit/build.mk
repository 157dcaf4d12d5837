# SPDX-License-Identifier: GPL-2.0
# The unit tests, under the sanitizers. The top Makefile includes this.
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all
UNIT_CFLAGS = $(KFE_CFLAGS) -O1 -g $(SANITIZE) -DTOP='"$(CURDIR)"'
UNIT_PROGRAMS := $(patsubst selftests/unit/%.c,build/unit/%,\
	$(wildcard selftests/unit/*.c))
PURE_BFD := kmod/bfd/proto/echo.c kmod/bfd/proto/fsm.c kmod/bfd/proto/packet.c
unit-objects = $(patsubst %.c,build/unit/obj/%.o,$(1))

# The tests with scripted peers, or with bad files, run these copies.
UNIT_DAEMONS := $(DAEMONS:%=build/unit/kfe-%)

unit: $(UNIT_PROGRAMS) $(UNIT_DAEMONS) build/unit/kfe

build/unit/kfe: $(call unit-objects,$(HELPER_SOURCES))
$(foreach one,$(DAEMONS),$(eval \
	build/unit/kfe-$(one): $(call unit-objects,$(wildcard user/$(one)/*.c))))

# The module's pure files compile against stand-ins for the kernel's headers.
build/unit/obj/kmod/%.o build/unit/obj/selftests/unit/bfd%.o \
build/unit/obj/selftests/unit/bfd.o build/unit/obj/selftests/unit/lpm.o: \
	UNIT_CFLAGS += -Iselftests/unit/include
build/unit/bfd build/unit/bfd-link: \
	$(call unit-objects,$(PURE_BFD))
build/unit/lpm: $(call unit-objects,kmod/lfb/classes/lpm.c)

$(UNIT_PROGRAMS): build/unit/%: build/unit/obj/selftests/unit/%.o

$(UNIT_PROGRAMS) $(UNIT_DAEMONS) build/unit/kfe: build/unit/libkfe.a
	@echo "  LD      $@"
	@$(CC) $(UNIT_CFLAGS) -o $@ $(filter %.o,$^) $< $(KFE_LIBS) -lcmocka

build/unit/libkfe.a: $(call unit-objects,$(LIB_SOURCES))
	@rm -f $@
	@$(AR) rcs $@ $^

build/unit/obj/%.o: %.c selftests/unit/build.mk | check-libraries
	@echo "  CC      $< (sanitized)"
	@mkdir -p $(@D)
	@$(CC) $(UNIT_CFLAGS) -MMD -MP -c -o $@ $<

-include $(wildcard build/unit/obj/*/*/*.d build/unit/obj/*/*/*/*.d)
