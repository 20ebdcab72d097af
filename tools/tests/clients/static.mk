# SPDX-License-Identifier: GPL-2.0-only
# monoledctl and the clients as static programs in $(OUT), by the compiler $(CROSS)gcc.

STATIC := $(CROSS)gcc -O1 -Wall -D_GNU_SOURCE -static -s

$(OUT)/talk $(OUT)/babble: $(OUT)/%: tools/tests/clients/%.c
	mkdir -p $(@D)
	$(STATIC) -pthread -o $@ $<

# Debian's cross compilers come with no image libraries, and run needs none.
$(OUT)/monoledctl: $(wildcard $(addprefix tools/monoledctl/,*.[ch] run/*.[ch]))
	mkdir -p $(@D)
	$(STATIC) -Wextra -Werror -D_FILE_OFFSET_BITS=64 -DVERSION='""' -o $@ \
		$(filter-out %.h %/png.c %/jpeg.c,$^) \
		$(patsubst %,-Xlinker --defsym=%=abort,decode_png encode_png decode_jpeg)
