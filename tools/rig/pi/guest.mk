# SPDX-License-Identifier: GPL-2.0-only

GUEST_FILES += $(ROOT)/usr/local/bin/pi-judge

$(ROOT)/usr/local/bin/pi-judge: $(addprefix $(OBJ)/tools/rig/pi/,judge.o replay.o) $(HARNESS)
	$(GUEST_LINK)
