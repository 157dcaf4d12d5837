# SPDX-License-Identifier: GPL-2.0
# kselftest's interface, for a machine that can load the module.
TEST_PROGS := $(filter-out lib/% bench/% fuzz/% soak/%,$(wildcard */*.py))
# A kernel's source tree, for its runner.
KSRC ?= ../build/linux-tools
INSTALL_PATH ?= ../build/kselftest

.PHONY: all run_tests install
all:
	$(MAKE) -C .. all unit

run_tests: all
	./run

# The tests stay where they are, for they need the tree that was built.
install:
	install -D -t $(INSTALL_PATH) $(KSRC)/tools/testing/selftests/run_kselftest.sh
	cp -r $(KSRC)/tools/testing/selftests/kselftest $(INSTALL_PATH)
	ln -sfn $(CURDIR) $(INSTALL_PATH)/kfe
	printf 'kfe:%s\n' $(TEST_PROGS) >$(INSTALL_PATH)/kselftest-list.txt
