# SPDX-License-Identifier: GPL-2.0-only
# Any guest that has Python can import monoled.

GUEST_PYTHON := $(ROOT)/usr/lib/python3/dist-packages
GUEST_FILES += $(patsubst tools/python/%,$(GUEST_PYTHON)/%,$(wildcard tools/python/monoled/*.py))

$(GUEST_PYTHON)/monoled/%.py: tools/python/monoled/%.py
	install -D -m 644 $< $@
