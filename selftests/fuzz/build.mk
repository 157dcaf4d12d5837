# SPDX-License-Identifier: GPL-2.0
# The fuzzers, for libFuzzer. The top Makefile includes this.
CLANG ?= clang-14
FUZZ_CFLAGS = $(KFE_CFLAGS) -O1 -g $(SANITIZE) -DTOP='"$(CURDIR)"' \
	-Wno-gnu-variable-sized-type-not-at-end -Wno-missing-field-initializers
FUZZERS := $(addprefix build/fuzz/,bfd capture command forces frr socket value \
	xml $(DAEMONS:%=config-%))
fuzz-objects = $(patsubst %.c,build/fuzz/obj/%.o,$(1))
daemon-parts = $(filter-out %/main.c,$(wildcard user/$(1)/*.c))

fuzzers: $(FUZZERS) build/fuzz/classes

build/fuzz/bfd: $(call fuzz-objects,$(PURE_BFD))
build/fuzz/capture build/fuzz/command build/fuzz/xml: \
	$(call fuzz-objects,$(HELPER_SOURCES))
build/fuzz/forces: $(call fuzz-objects,$(call daemon-parts,agent))
build/fuzz/frr: $(call fuzz-objects,user/frr/wire.c)
build/fuzz/socket: $(call fuzz-objects,\
	$(filter-out %/client.c,$(call daemon-parts,ce)))
$(foreach one,$(DAEMONS),$(eval \
	build/fuzz/config-$(one): $(call fuzz-objects,$(call daemon-parts,$(one)))))

build/fuzz/obj/kmod/%.o build/fuzz/obj/selftests/fuzz/bfd.o: \
	FUZZ_CFLAGS += -Iselftests/unit/include
build/fuzz/obj/user/cli/main.o: \
	FUZZ_CFLAGS += -Dmain=kfe_main -Wno-missing-prototypes

$(FUZZERS): build/fuzz/%: build/fuzz/obj/selftests/fuzz/%.o \
	$(call fuzz-objects,selftests/fuzz/fuzz.c) build/fuzz/libkfe.a
	@echo "  LD      $@"
	@$(CLANG) $(FUZZ_CFLAGS) -fsanitize=fuzzer -o $@ $(filter %.o,$^) \
		build/fuzz/libkfe.a $(KFE_LIBS)

build/fuzz/libkfe.a: $(call fuzz-objects,$(LIB_SOURCES))
	@rm -f $@
	@$(AR) rcs $@ $^

define fuzz-compile
	@echo "  CC      $< (for fuzzing)"
	@mkdir -p $(@D)
	@$(CLANG) $(FUZZ_CFLAGS) $(1) -fsanitize=fuzzer-no-link -MMD -MP -c -o $@ $<
endef

build/fuzz/obj/%.o: %.c selftests/fuzz/build.mk | check-libraries
	$(call fuzz-compile)

$(DAEMONS:%=build/fuzz/obj/selftests/fuzz/config-%.o): \
build/fuzz/obj/selftests/fuzz/config-%.o: selftests/fuzz/config.c
	$(call fuzz-compile,-DOPS=$*_ops -DWITH_$*)

# Ours, and one that has every kind of type.
build/fuzz/classes: $(wildcard xml/*.xml) selftests/forces/toy.xml
	@rm -rf $@ && mkdir -p $@ && cp $^ $@

-include $(wildcard build/fuzz/obj/*/*/*.d build/fuzz/obj/*/*/*/*.d)
