# SPDX-License-Identifier: GPL-2.0
# kselftest's interface, for a machine that can load the module.
TEST_PROGS := $(filter-out lib/% bench/% soak/%,$(wildcard */*.py))
TEST_FILES := config settings $(wildcard lib/*.py)

.PHONY: all run_tests
all:
	$(MAKE) -C .. all unit

run_tests: all
	./run unit $(filter-out unit/%,$(TEST_PROGS))
