# SPDX-License-Identifier: GPL-2.0-only

GUEST_FILES += $(ROOT)/usr/local/bin/talk

$(ROOT)/usr/local/bin/talk: tools/tests/clients/talk.c
	mkdir -p $(@D)
	$(GUEST_CC) $(GUEST_CFLAGS) -D_GNU_SOURCE -static -s -pthread -o $@ $<
