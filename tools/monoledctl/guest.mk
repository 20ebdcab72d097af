# SPDX-License-Identifier: GPL-2.0-only

GUEST_FILES += $(ROOT)/usr/local/bin/monoledctl

$(ROOT)/usr/local/bin/monoledctl: $(wildcard tools/monoledctl/*.[ch] tools/monoledctl/*/*)
	$(MAKE) -C tools/monoledctl O=$(abspath $(@D)) CC=$(GUEST_CC) CFLAGS=-O2 \
		INCLUDE=$(SYSROOT)/usr/include CPPFLAGS='$(GUEST_CPPFLAGS)' LDFLAGS='$(GUEST_LDFLAGS)'
