# SPDX-License-Identifier: GPL-2.0-only
# For fb_defio.c: at the last close() and at clean-up, Raspberry Pi's kernel flushes
# the deferred work only if the core has seen a store to a mapped page.

/^static void fb_deferred_io_lastclose(/,/^}/s/^\tflush_delayed_work(/\tif (!list_empty(\&info->fbdefio->pagereflist))\n\t&/
