# SPDX-License-Identifier: GPL-2.0-only
# Needs Debian's libpng-dev and libjpeg-dev.

O ?= ../../build/monoledctl
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
VERSION ?= $(shell sed -n 's/^VERSION := //p' ../../Makefile)

SOURCES := $(wildcard *.c run/*.c)
BIN := $(DESTDIR)$(PREFIX)/bin/monoledctl
MAN := $(DESTDIR)$(PREFIX)/share/man/man1/monoledctl.1

.PHONY: all install uninstall clean
all: $(O)/monoledctl

$(O)/monoledctl: $(SOURCES) $(wildcard *.h run/*.h) Makefile
	@mkdir -p "$(O)"
	$(CC) -std=gnu11 -Wall -Wextra -Wshadow -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
		-DVERSION='"$(VERSION)"' $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o "$@" \
		$(SOURCES) -lpng -ljpeg $(LDLIBS)

install: all
	install -D -m 755 "$(O)/monoledctl" "$(BIN)"
	install -D -m 644 monoledctl.1 "$(MAN)"

uninstall:
	rm -f "$(BIN)" "$(MAN)"

clean:
	rm -f "$(O)/monoledctl"
