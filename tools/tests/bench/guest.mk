# SPDX-License-Identifier: GPL-2.0-only

GUEST_FILES += $(ROOT)/usr/local/bin/bench

$(ROOT)/usr/local/bin/bench: $(patsubst %.c,$(OBJ)/%.o,$(wildcard tools/tests/bench/*.c)) $(HARNESS)
	$(GUEST_LINK)
