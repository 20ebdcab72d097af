# SPDX-License-Identifier: GPL-2.0-only

CLIENTS := $(addprefix $(ROOT)/usr/local/bin/,talk babble typist)
GUEST_FILES += $(CLIENTS)

$(CLIENTS): $(ROOT)/usr/local/bin/%: tools/tests/tool/clients/%.c
	mkdir -p $(@D)
	$(GUEST_CC) $(GUEST_CFLAGS) -D_GNU_SOURCE -static -s -pthread -o $@ $<
