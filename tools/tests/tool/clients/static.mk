# SPDX-License-Identifier: GPL-2.0-only
# monoledctl and the clients as static programs in $(OUT), by the compiler $(CROSS)gcc.

STATIC := $(CROSS)gcc -O1 -Wall -D_GNU_SOURCE -static -s

$(OUT)/talk $(OUT)/babble: $(OUT)/%: tools/tests/tool/clients/%.c
	mkdir -p $(@D)
	$(STATIC) -pthread -o $@ $<

# Debian's cross compilers come with no zlib and no image or font library, and run needs none.
TOOL := $(patsubst tools/monoledctl/%,%,$(wildcard tools/monoledctl/*/*.c))
LEFT_OUT := crc32 image_decode image_write is_font face_sizes font_height font_has font_advance \
	font_draw
NEED_LIBRARIES := image/decode.c image/magick.c image/paint.c image/workarounds.c text/face.c

$(OUT)/monoledctl: $(wildcard tools/monoledctl/*.c tools/monoledctl/*/* drivers/gpu/drm/monoled/*.h)
	seccomp=$$(tools/tests/tool/clients/seccomp.sh $(CROSS)) && \
	$(MAKE) -C tools/monoledctl O=$(abspath $(OUT))/tool CC=$(CROSS)gcc \
		SOURCES='$(filter-out $(NEED_LIBRARIES),$(TOOL))' \
		CFLAGS="-O1 -Werror -isystem $$seccomp/include" \
		LDFLAGS='-static -s $(patsubst %,-Xlinker --defsym=%=abort,$(LEFT_OUT))' \
		LIBS="$$seccomp/lib/$(CROSS:-=)/libseccomp.a"
	cp $(OUT)/tool/monoledctl $@
