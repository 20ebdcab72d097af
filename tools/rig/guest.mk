# SPDX-License-Identifier: GPL-2.0-only
# All that the guest runs. build.sh calls this with KERNEL, SYSROOT and OUT.
#
# Other guest.mk files add more: each has rules for files under $(ROOT), which
# is the guest's /, and adds those files to GUEST_FILES.

CROSS := aarch64-linux-gnu-
ROOT := build/guest/root
OBJ := build/guest/obj
GUEST_CC := $(CROSS)gcc
GUEST_CFLAGS := -O2 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	-Wno-sign-compare
GUEST_CPPFLAGS := -D_GNU_SOURCE -Itools/tests/harness \
	$(addprefix -idirafter $(SYSROOT)/usr/include,/ /libdrm /aarch64-linux-gnu)
GUEST_LDFLAGS := -s --sysroot=$(SYSROOT) -L$(SYSROOT)/usr/lib/aarch64-linux-gnu \
	-Wl,-rpath-link,$(SYSROOT)/usr/lib/aarch64-linux-gnu

.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:
.PHONY: all
all: $(addprefix $(OUT)/,guest.cpio Image board-1.dtb board-2.dtb) build/glass

# Programs. $(OBJ)/X.o is built from X.c; link with $(HARNESS) by $(GUEST_LINK).

HARNESS := $(OBJ)/libharness.a
GUEST_LINK = mkdir -p $(@D) && $(GUEST_CC) $(GUEST_LDFLAGS) -o $@ $^ -ldrm -lm
GUEST_FILES := $(ROOT)/init $(ROOT)/usr/local/bin/rig $(ROOT)/usr/local/bin/planet \
	$(patsubst dts/%-overlay.dts,$(ROOT)/overlays/%.dtbo,$(wildcard dts/*-overlay.dts))

$(OBJ)/%.o: %.c
	mkdir -p $(@D)
	$(GUEST_CC) $(GUEST_CPPFLAGS) $(GUEST_CFLAGS) -MMD -MP -c -o $@ $<

$(HARNESS): $(patsubst %.c,$(OBJ)/%.o,$(filter-out %/rig.c,$(wildcard tools/tests/harness/*.c)))
	rm -f $@
	$(CROSS)ar rcs $@ $^

$(ROOT)/usr/local/bin/rig: $(OBJ)/tools/tests/harness/rig.o $(HARNESS)
	$(GUEST_LINK)

$(ROOT)/usr/local/bin/planet: $(OBJ)/tools/rig/planet.o
	$(GUEST_LINK)

$(ROOT)/init: tools/rig/init
	install -D $< $@

$(ROOT)/overlays/%.dtbo: $(wildcard dts/*.dts*)
	$(MAKE) build/overlays/$*.dtbo
	install -D -m 644 build/overlays/$*.dtbo $@

GUEST_FILES += $(ROOT)/usr/local/bin/monoledctl

$(ROOT)/usr/local/bin/monoledctl: $(wildcard tools/monoledctl/*.[ch] tools/monoledctl/*/*) \
				  $(wildcard drivers/gpu/drm/monoled/monoled_*.[ch])
	$(MAKE) -C tools/monoledctl O=$(abspath $(OBJ))/monoledctl CC=$(GUEST_CC) CFLAGS=-O2 \
		INCLUDE=$(SYSROOT)/usr/include CPPFLAGS='$(GUEST_CPPFLAGS)' LDFLAGS='$(GUEST_LDFLAGS)'
	install -D $(OBJ)/monoledctl/monoledctl $@

# Any guest that has Python can import monoled.
GUEST_PYTHON := $(ROOT)/usr/lib/python3/dist-packages
GUEST_FILES += $(patsubst tools/python/%,$(GUEST_PYTHON)/%,$(wildcard tools/python/monoled/*.py))

$(GUEST_PYTHON)/monoled/%.py: tools/python/monoled/%.py
	install -D -m 644 $< $@

-include $(wildcard $(addprefix $(OBJ)/tools/,*/*.d */*/*.d))
include $(wildcard $(addprefix tools/,rig/*/guest.mk tests/guest.mk tests/*/guest.mk))

# Modules. Kbuild writes beside the sources, so it is given links to them.

SOURCES_monoled := drivers/gpu/drm/monoled
SOURCES_sim := tools/rig/sim
kbuild_sources = $(shell find $(1) -name Kbuild -o -name Makefile -o -name '*.[ch]' ! -name '*.mod.c')
MODULES := $(OUT)/sim/modules.order $(OUT)/monoled/modules.order

$(OUT)/%/modules.order: $$(call kbuild_sources,$$(SOURCES_$$*)) $(KERNEL)/built.config
	mkdir -p $(@D)
	find $(@D) -type l -delete
	for file in $(patsubst $(SOURCES_$*)/%,%,$(filter $(SOURCES_$*)/%,$^)); do \
		mkdir -p $(@D)/$$(dirname $$file) && ln -sr $(SOURCES_$*)/$$file $(@D)/$$file; \
	done
	$(MAKE) -C $(KERNEL) M=$(CURDIR)/$(@D) ARCH=arm64 CROSS_COMPILE=$(CROSS) \
		CONFIG_DRM_MONOLED=m CONFIG_DRM_MONOLED_KUNIT_TEST=m modules
	touch $@

MODULE_DIR := $(OUT)/root/usr/lib/modules/$(file <$(KERNEL)/include/config/kernel.release)

$(OUT)/guest.cpio: $(MODULES) $(GUEST_FILES)
	rm -rf $(OUT)/root
	mkdir -p $(MODULE_DIR)/extra $(MODULE_DIR)/kernel
	cp -r $(ROOT)/. $(OUT)/root
	cp $(addprefix $(KERNEL)/modules.,order builtin builtin.modinfo) $(MODULE_DIR)
	sed 's/\.o$$/.ko/' $(KERNEL)/modules.order | \
		(cd $(KERNEL) && xargs cp --parents -t $(CURDIR)/$(MODULE_DIR)/kernel)
	find $(dir $(MODULES)) -name '*.ko' -exec cp -t $(MODULE_DIR)/extra {} +
	depmod -b $(OUT)/root/usr $(notdir $(MODULE_DIR))
	bash -c '. tools/rig/lib.sh && pack_initramfs $(OUT)/root' >$@.part
	mv $@.part $@

# The machine

$(OUT)/Image: $(KERNEL)/arch/arm64/boot/Image
	ln -sf $< $@

$(OUT)/board-%.dtb: tools/rig/board.dtsi
	qemu-system-aarch64 -M virt,dumpdtb=$@.qemu -cpu cortex-a53 -smp $* -nodefaults \
		-nic none -display none 2>/dev/null
	dtc -q -I dtb -O dts $@.qemu | cat - $< | dtc -q -@ -I dts -O dtb -o $@
	rm $@.qemu

build/glass: tools/rig/glass.c
	$(CC) $(GUEST_CFLAGS) -o $@ $< -lpng -lm
