# SPDX-License-Identifier: GPL-2.0-only

GUEST_FILES += $(ROOT)/usr/local/bin/dtparams

$(ROOT)/usr/local/bin/dtparams: tools/rig/dtparams/dtparams.c tools/monoledctl/base/util.c
	mkdir -p $(@D)
	$(GUEST_CC) $(GUEST_CFLAGS) -D_GNU_SOURCE -static -s -o $@ $^
