# SPDX-License-Identifier: GPL-2.0-only
# All that one emulated Pi boots. test.sh calls this with OUT; KERNEL, from fetch.sh; SYSROOT,
# for libdrm's headers; CROSS; TREE, the board's .dtb; and, if the panel has rails, RAILS.

RELEASE := $(file <$(KERNEL)/release)
HEADERS := $(KERNEL)/usr/src/linux-headers-$(RELEASE)
CFLAGS := -O2 -Wall -Wextra -Wno-unused-parameter -Wno-sign-compare -D_GNU_SOURCE

PANEL_i2c := /soc/i2c@7e804000/oled@3c
PANEL_spi := /soc/spi@7e204000/oled@0

.DELETE_ON_ERROR:
.PHONY: all
all: $(addprefix $(OUT)/,initrd i2c.dtb spi.dtb decode)

# Kbuild writes beside the sources, so it is given a copy. The headers' own Makefile
# only includes the common one, from /usr/src. BTF would need pahole.
$(OUT)/monoled.ko: $(wildcard $(addprefix drivers/gpu/drm/monoled/,*.[ch] Kbuild))
	rm -rf $(OUT)/driver
	tools/packaging/copy-driver.sh $(OUT)/driver
	$(MAKE) -C $(HEADERS) -f $(wildcard $(KERNEL)/usr/src/*-common/Makefile) \
		M=$(abspath $(OUT))/driver CONFIG_DRM_MONOLED=m CONFIG_DEBUG_INFO_BTF_MODULES= \
		KCFLAGS=-g0 modules
	cp $(OUT)/driver/monoled.ko $@

$(OUT)/init: tools/rig/pi/init.c $(addprefix tools/tests/harness/,check.c fb.c picture.c) \
	     $(wildcard tools/tests/harness/*.h)
	$(CROSS)gcc $(CFLAGS) -Itools/tests/harness \
		$(addprefix -idirafter $(SYSROOT)/usr/include,/ /libdrm) \
		-static -s -ffunction-sections -Wl,--gc-sections -o $@ $(filter %.c,$^)

include tools/tests/tool/clients/static.mk

$(OUT)/initrd: tools/rig/pi/initrd.sh $(addprefix $(OUT)/,monoled.ko init monoledctl talk)
	$< $(KERNEL) $(filter $(OUT)/%,$^) >$@

$(OUT)/board.dtb: tools/rig/pi/board.dtsi
	dtc -q -I dtb -O dts $(KERNEL)/usr/lib/linux-image-$(RELEASE)/$(TREE) | cat - $< | \
		dtc -q -@ -I dts -O dtb -o $@

$(OUT)/rails-%.dtbo: tools/rig/pi/rails.dts
	sed 's,PANEL,$(PANEL_$*),' $< | dtc -q -I dts -O dtb -o $@

$(OUT)/%.dtb: $(OUT)/board.dtb build/overlays/monoled-%.dtbo $(if $(RAILS),$(OUT)/rails-%.dtbo)
	fdtoverlay -o $@ -i $^

$(OUT)/decode: tools/rig/pi/decode.c
	$(CC) $(CFLAGS) -o $@ $<
