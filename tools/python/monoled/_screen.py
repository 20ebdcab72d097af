# SPDX-License-Identifier: GPL-2.0-only
"""A panel's framebuffer and backlight."""

import operator
import os
from pathlib import Path
from typing import Self

from PIL import Image

from ._panel import PanelError, PanelName, explained, find
from ._picture import to_picture

POWER_ON = 0
POWER_OFF = 4


def _write(path: Path, value: int) -> None:
    try:
        path.write_text(str(value))
    except OSError as error:
        raise explained(error, path) from None


class Screen:
    """One panel. Opening and closing it leave the picture as it is.

    panel is a name such as "1-003c", "spi0.0", "fb1" or "card1", or a path in /dev. The default
    is $MONOLED_PANEL, or else the only panel.
    """

    def __init__(self, panel: PanelName | None = None) -> None:
        self._folder = find(panel)
        self._backlight = Path("/sys/class/backlight", self.name)
        fb = next(self._folder.glob("graphics/fb*"), None)
        if fb is None:
            raise PanelError(f"{self.name} has no /dev/fb: this kernel lacks fbdev")

        width, height = (self._folder / "size").read_text().split("x")
        self._size = (int(width), int(height))
        self._depth = int((fb / "bits_per_pixel").read_text())
        self._stride = int((fb / "stride").read_text())
        self._node = Path("/dev", fb.name)
        try:
            # open(path, "wb") would create a regular file if the device node were missing.
            self._file = os.fdopen(os.open(self._node, os.O_WRONLY), "wb", buffering=0)
        except OSError as error:
            raise explained(error, self._node) from None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the framebuffer. The picture stays."""
        self._file.close()

    @property
    def name(self) -> str:
        """The panel's bus address, such as "1-003c"."""
        return self._folder.name

    @property
    def size(self) -> tuple[int, int]:
        """Width and height in pixels, after the driver's rotation."""
        return self._size

    @property
    def width(self) -> int:
        return self._size[0]

    @property
    def height(self) -> int:
        return self._size[1]

    def show(self, image: Image.Image, *, dither: bool = True) -> None:
        """Draw an image of any mode, and return when it is on the panel.

        Transparent pixels are dark. Greys are dithered, or with dither=False lit if at least half
        bright. An image of another size is scaled to fit, keeping its aspect ratio, and centred.
        """
        frame = self._encode(to_picture(image, self._size, dither))
        fd = self._file.fileno()
        try:
            os.pwrite(fd, frame, 0)
            # Wait for the panel, or the driver would drop most frames of a loop with no sleep.
            os.fsync(fd)
        except OSError as error:
            raise explained(error, self._node) from None

    def _encode(self, picture: Image.Image) -> bytes:
        if self._depth == 32:
            return picture.convert("RGBX").tobytes("raw", "RGBX", self._stride)
        if self._depth == 16:
            # Both bytes of a pixel are 0, or both are 255.
            grey = picture.convert("L")
            return Image.merge("LA", (grey, grey)).tobytes("raw", "LA", self._stride)
        return picture.tobytes("raw", "1;R", self._stride)

    def clear(self) -> None:
        """Show a black image."""
        self.show(Image.new("1", self._size))

    @property
    def brightness(self) -> int:
        """From 0, which is dim but not off, to 255."""
        return int((self._backlight / "brightness").read_text())

    @brightness.setter
    def brightness(self, level: int) -> None:
        problem = f"brightness must be a whole number from 0 to 255, not {level!r}"
        try:
            level = operator.index(level)
        except TypeError:
            raise TypeError(problem) from None
        if not 0 <= level <= 255:
            raise ValueError(problem)
        _write(self._backlight / "brightness", level)

    def on(self) -> None:
        """Wake the panel, after off(), doze() or the driver's idle time."""
        self._unblank()
        if (self._folder / "idle_state").read_text().strip() != "awake":
            _write(self._folder / "wake", 1)

    def off(self) -> None:
        """Put the panel to sleep until some program wakes it. It keeps its picture."""
        _write(self._backlight / "bl_power", POWER_OFF)

    def doze(self) -> None:
        """Put the panel to sleep until any program draws on it."""
        _write(self._folder / "doze", 1)
        self._unblank()

    def _unblank(self) -> None:
        # Write bl_power only if it must change: without the udev rules, that needs root.
        if int((self._backlight / "bl_power").read_text()) != POWER_ON:
            _write(self._backlight / "bl_power", POWER_ON)
