#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A status screen: draw with Pillow, and write the whole frame each second.

The driver sends only what changed, so a program need not keep track of that.
"""

import argparse
import fcntl
import os
import shutil
import socket
import struct
import sys
import time
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

# In a checkout, the module need not be installed.
sys.path.append(str(Path(__file__).resolve().parent.parent / "python"))
import monoled

SIOCGIFADDR = 0x8915
LINE_HEIGHT = 10
# Newer Pillows default to an outline font, which is ragged at one bit a pixel.
FONT = getattr(ImageFont, "load_default_imagefont", ImageFont.load_default)()


def address() -> str:
    """The first IPv4 address that is not the loopback's."""
    for _, name in socket.if_nameindex():
        try:
            with socket.socket() as sock:
                reply = fcntl.ioctl(sock, SIOCGIFADDR, struct.pack("40s", name.encode()))
        except OSError:
            continue
        if name != "lo":
            return socket.inet_ntoa(reply[20:24])
    return "no network"


def memory_used() -> float:
    lines = Path("/proc/meminfo").read_text().splitlines()
    kib = {line.split(":")[0]: int(line.split()[1]) for line in lines}
    return 1 - kib["MemAvailable"] / kib["MemTotal"]


def temperature() -> str:
    try:
        return f"{int(Path('/sys/class/thermal/thermal_zone0/temp').read_text()) / 1000:.0f}°C"
    except OSError:
        return ""


def render(size: tuple[int, int]) -> Image.Image:
    """Each row has a left-aligned and a right-aligned text. Rows that do not fit are left out."""
    disk = shutil.disk_usage("/")
    # The built-in font has only Latin-1.
    host = socket.gethostname().encode("latin-1", "replace").decode("latin-1")
    rows = [
        (host, time.strftime("%H:%M:%S")),
        (address(), ""),
        (f"load {os.getloadavg()[0]:.2f}", temperature()),
        ("memory", f"{memory_used():.0%}"),
        ("disk", f"{disk.used / (disk.total or 1):.0%}"),
        ("up", f"{time.clock_gettime(time.CLOCK_BOOTTIME) / 3600:.1f} h"),
    ]
    image = Image.new("1", size)
    draw = ImageDraw.Draw(image)
    for row, (left, right) in enumerate(rows[: size[1] // LINE_HEIGHT]):
        y = row * LINE_HEIGHT
        draw.text((0, y), left, font=FONT, fill=255)
        if right:
            x = size[0] - int(draw.textlength(right, font=FONT))
            draw.rectangle((x - 3, y + 1, size[0], y + LINE_HEIGHT), fill=0)
            draw.text((x, y), right, font=FONT, fill=255)
    return image


def main() -> None:
    parser = argparse.ArgumentParser(description="Show this machine's status on an OLED panel.")
    parser.add_argument(
        "panel", nargs="?", help="its name or framebuffer (default: $MONOLED_PANEL, or the first)"
    )
    panel = parser.parse_args().panel or os.environ.get("MONOLED_PANEL")
    try:
        with monoled.Screen(panel or min(monoled.panels(), default=None)) as screen:
            while True:
                screen.show(render(screen.size))
                time.sleep(1 - time.time() % 1)
    except OSError as error:
        sys.exit(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except KeyboardInterrupt:
        pass


if __name__ == "__main__":
    main()
