# SPDX-License-Identifier: GPL-2.0-only

OVERLAYS := $(patsubst dts/%-overlay.dts,$(BUILD)/overlays/%.dtbo,$(wildcard dts/*-overlay.dts))

.PHONY: overlays
overlays: $(OVERLAYS) ## build the Raspberry Pi overlays in build/overlays

# No -@: the kernel refuses an overlay that exports a label on a fragment.
# The check left out objects to "fragment@N", which the Pi requires.
$(BUILD)/overlays/%.dtbo: dts/%-overlay.dts dts/monoled-panel.dtsi
	@command -v dtc >/dev/null || bash -c '. tools/packaging/lib.sh && satisfy device-tree-compiler'
	@mkdir -p $(@D)
	dtc -Wno-unit_address_vs_reg -I dts -O dtb -o $@ $<
