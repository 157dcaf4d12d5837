# SPDX-License-Identifier: GPL-2.0
# The stand-in for SCTP. The top Makefile includes this.
unit: build/unit/sctp.so

# With _GNU_SOURCE, the socket calls are declared with transparent unions.
build/unit/sctp.so: selftests/host/sctp.c
	@echo "  CC      $<"
	@mkdir -p $(@D)
	@$(CC) $(filter-out -D_GNU_SOURCE,$(KFE_CFLAGS)) -O2 -g -shared -fPIC \
		-o $@ $< -ldl
