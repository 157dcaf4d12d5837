# SPDX-License-Identifier: GPL-2.0
KDIR ?= /lib/modules/$(shell uname -r)/build
PREFIX ?= /usr/local
SPHINX ?= $(firstword $(wildcard /usr/bin/sphinx-build) sphinx-build)
# The Debian kernels that the tests boot, of 6.1, 6.12 and 6.12-rt; the rest use
# the first.
KERNELS ?= 6.1
# What `make test` runs: SUBJECT, SUBJECT/PROGRAM or SUBJECT/PROGRAM:TEST.
TESTS ?=
# If this names programs or tests, a skip of any other is a failure.
MAY_SKIP ?=
# The cases and options of `make bench`; see selftests/bench/measure -h.
BENCHES ?=
# The fuzzers and options of `make fuzz`; see selftests/fuzz/run -h.
FUZZ ?=

THOROUGH := bfd cli compat/files datapath forces frr netlink safety snmp
KERNEL := $(firstword $(KERNELS))
JOBS := $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))
SUBMAKE := --no-print-directory $(JOBS)
# Whether TESTS names the program $(2) of the subject $(1).
named = $(filter $(1) $(1)/ $(1)/$(2)%,$(TESTS))

.PHONY: all programs module generate htmldocs mandocs deb guest unit test \
	test-debug test-install release linux-tools fuzzers fuzz coverage demo \
	bench bench-native shell clean
.DELETE_ON_ERROR:

# The programs first: they are of use on a controller that has no headers.
all: programs
	@$(MAKE) --no-print-directory module

include user/build.mk
include dist/install.mk
include selftests/unit/build.mk
include selftests/host/build.mk
include selftests/fuzz/build.mk

module:
	+@scripts/build-module "$(KDIR)" build/module

# Its output is committed, so no other target depends on it.
generate:
	@scripts/install-deps generate
	@/usr/bin/python3 -B scripts/generate

htmldocs mandocs: %docs:
	@$(SPHINX) -q -W -b $* -d build/doctrees Documentation build/$*

# The packages are left in build/deb.
deb:
	@scripts/install-deps deb
	@scripts/build-deb build/deb

.PRECIOUS: build/kernels/%/release
build/kernels/%/release:
	@rm -rf $(@D)
	@selftests/vm/fetch-kernel $* $(@D)

build/kernels/debug/release: selftests/config selftests/vm/debug.config
	@selftests/vm/build-kernel $(@D)

build/linux-tools/scripts/checkpatch.pl:
	@selftests/vm/fetch-tools build/linux-tools

linux-tools: build/linux-tools/scripts/checkpatch.pl

guest-%: build/kernels/%/release
	@echo "  MODULE  for Linux $$(cat $<)"
	+@scripts/build-module build/kernels/$*/headers build/guest/$*
	@cp -rsf "$(CURDIR)/selftests/vm/retrap" build/guest/$*
	+@$(MAKE) -s -C build/kernels/$*/headers \
		M="$(CURDIR)/build/guest/$*/retrap" modules

guest: programs $(KERNELS:%=guest-%)

# The programs of version 0.1, which compat/programs runs.
release:
	+@selftests/compat/build-release build/release

test:
	@scripts/install-deps test
	@$(MAKE) $(SUBMAKE) guest unit \
		$(if $(call named,compat,programs),release) \
		$(if $(call named,netlink,upstream),linux-tools)
	@selftests/run $(KERNELS:%=--guest %) \
		$(if $(MAY_SKIP),--may-skip "$(MAY_SKIP)") $(TESTS)

# The same on a kernel with sanitizers, lockdep and fault injection.
test-debug:
	@scripts/install-deps debug
	@$(MAKE) --no-print-directory test KERNELS=debug \
		TESTS="$(or $(TESTS),unit $(THOROUGH))"

# Apart from the rest, for DKMS takes a long time to compile in a guest.
test-install: deb
	@scripts/install-deps test-install
	@$(MAKE) $(SUBMAKE) guest KERNELS=$(KERNEL)
	@selftests/install/clone $(KERNEL)
	@selftests/vm/run -k $(KERNEL) -t 7200 selftests/install/packages build/deb

coverage:
	@scripts/install-deps coverage
	@$(MAKE) $(SUBMAKE) build/kernels/$(KERNEL)/release
	@scripts/coverage $(KERNEL) $(or $(TESTS),$(THOROUGH))

fuzz:
	@scripts/install-deps fuzz
	@$(MAKE) $(SUBMAKE) fuzzers
	@selftests/fuzz/run $(FUZZ)

demo:
	@scripts/install-deps demo
	@$(MAKE) $(SUBMAKE) guest KERNELS=$(KERNEL)
	@selftests/vm/run -k $(KERNEL) selftests/demo

bench:
	@scripts/install-deps bench
	@$(MAKE) $(SUBMAKE) guest
	@selftests/bench/run $(KERNELS:%=--guest %) $(BENCHES)

# On this machine's own kernel, as root.
bench-native:
	@scripts/install-deps bench
	@$(MAKE) $(SUBMAKE) all
	@selftests/bench/run $(BENCHES)

shell:
	@scripts/install-deps demo
	@$(MAKE) $(SUBMAKE) guest KERNELS=$(KERNEL)
	@selftests/vm/run -k $(KERNEL)

# The guest's kernels stay: they are a long download.
clean:
	rm -rf $(filter-out build/kernels,$(wildcard build/*))
