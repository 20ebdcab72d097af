# SPDX-License-Identifier: GPL-2.0-only
"""Run a command at a terminal, and press Enter at each question that offers it."""

import os
import pty
import sys

shown = b""


def answer(terminal):
    global shown
    text = os.read(terminal, 1024)
    shown = (shown + text).rpartition(b"\n")[2]
    if b"Enter" in shown and shown.endswith(b": "):
        os.write(terminal, b"\r")
    return text


sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:], answer)))
