# SPDX-License-Identifier: GPL-2.0-only
# Needs Debian's libgraphicsmagick1-dev, libfreetype-dev, libseccomp-dev and zlib1g-dev,
# and to run, xfonts-base.

O ?= ../../build/monoledctl
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
VERSION ?= $(shell sed -n 's/^VERSION := //p' ../../Makefile)
# Where the libraries' own folders of headers are
INCLUDE ?= /usr/include
MAGICK_INCLUDE ?= $(INCLUDE)/GraphicsMagick

# Another program can take the place of main.c, and can do without some of the sources.
MAIN ?= main.c
SOURCES ?= $(wildcard */*.c)
LIBS ?= -lfreetype -lseccomp -lz

OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard $(SOURCES)))
COMPILE = $(CC) -std=gnu11 -Wall -Wextra -Wshadow -Wno-unused-parameter \
	-Wno-missing-field-initializers -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-DVERSION='"$(VERSION)"' -iquote . -iquote ../../drivers/gpu/drm/monoled \
	-isystem "$(MAGICK_INCLUDE)" -isystem "$(INCLUDE)/freetype2" $(CPPFLAGS) $(CFLAGS)

BIN := $(DESTDIR)$(PREFIX)/bin/monoledctl
MAN := $(DESTDIR)$(PREFIX)/share/man/man1/monoledctl.1
COMPLETION := $(DESTDIR)$(PREFIX)/share/bash-completion/completions/monoledctl

.PHONY: all install uninstall clean
all: $(O)/monoledctl

$(O)/monoledctl: $(MAIN) $(OBJECTS)
	$(COMPILE) $(LDFLAGS) -o $@ $^ $(LIBS) $(LDLIBS)

$(O)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

-include $(OBJECTS:.o=.d)

install: all
	install -D -m 755 "$(O)/monoledctl" "$(BIN)"
	install -D -m 644 monoledctl.1 "$(MAN)"
	install -D -m 644 completion.bash "$(COMPLETION)"

uninstall:
	rm -f "$(BIN)" "$(MAN)" "$(COMPLETION)"

clean:
	rm -f $(O)/monoledctl $(OBJECTS) $(OBJECTS:.o=.d)
