# SPDX-License-Identifier: GPL-2.0-only

VERSION := 0.1.0
DRIVER := drivers/gpu/drm/monoled
BUILD := build

KDIR ?= /lib/modules/$(shell uname -r)/build

.PHONY: all modules clean help
all: modules

modules: ## build monoled.ko against KDIR, for ARCH and CROSS_COMPILE
	@tools/packaging/check-headers.sh "$(KDIR)"
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)/$(DRIVER)" CONFIG_DRM_MONOLED=m modules

clean: ## remove what was built here; the cached kernels stay
	rm -rf $(BUILD)
	find $(DRIVER) -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o \
		-name '*.mod.c' -o -name '.*.cmd' -o -name Module.symvers -o \
		-name modules.order \) -delete

help: ## list these targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | sort | expand -t 14

include $(wildcard dts/rules.mk tools/*/rules.mk tools/*/*/rules.mk)
