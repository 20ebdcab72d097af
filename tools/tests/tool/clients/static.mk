# SPDX-License-Identifier: GPL-2.0-only
# monoledctl and the clients as static programs in $(OUT), by the compiler $(CROSS)gcc.

STATIC := $(CROSS)gcc -O1 -Wall -D_GNU_SOURCE -static -s

$(OUT)/talk $(OUT)/babble: $(OUT)/%: tools/tests/tool/clients/%.c
	mkdir -p $(@D)
	$(STATIC) -pthread -o $@ $<

# Debian's cross compilers come with no zlib and no image or font library, and run needs none.
TOOL := $(wildcard $(addprefix tools/monoledctl/,*.[ch] */*.[ch]))
LEFT_OUT := crc32 image_decode image_write is_font face_sizes font_height font_has font_advance \
	font_draw

$(OUT)/monoledctl: $(TOOL)
	mkdir -p $(@D)
	$(STATIC) -Wextra -Werror -D_FILE_OFFSET_BITS=64 -DVERSION='""' -o $@ \
		$(filter-out %.h %/magick.c %/quirks.c %/paint.c %/face.c,$^) \
		$(patsubst %,-Xlinker --defsym=%=abort,$(LEFT_OUT))
