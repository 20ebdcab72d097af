# SPDX-License-Identifier: GPL-2.0-only
"""A luma device, for programs that were written for luma.oled."""

import os

import luma.core.device
import luma.core.error
from PIL import Image

from ._chip import ROWS, SH1107, Chip, centred
from ._panel import PanelError, PanelName
from ._picture import to_picture
from ._screen import Screen

__all__ = ["device"]


class device(luma.core.device.device):
    """Replaces luma.oled's monochrome devices, and takes the same arguments.

    The driver owns the bus, so serial_interface is ignored. width and height default to the
    panel's, and panel is as for monoled.Screen.
    """

    width: int
    height: int
    size: tuple[int, int]
    bounding_box: tuple[int, int, int, int]
    mode: str
    persist: bool

    def __init__(
        self,
        serial_interface: object = None,
        width: int | None = None,
        height: int | None = None,
        rotate: int = 0,
        *,
        mode: str = "1",
        panel: PanelName | None = None,
        **options: object,
    ) -> None:
        if isinstance(serial_interface, str | os.PathLike):
            raise TypeError(f"name the panel with panel={serial_interface!r}")
        # Raise luma's own exceptions, because those are what programs catch.
        try:
            screen = Screen(panel)
            size = (width or screen.width, height or screen.height)
            self.capabilities(*size, rotate, mode)
            # Only an SH1107 has more than 64 rows.
            kind = SH1107 if size[1] > ROWS else Chip
            self._chip = kind(screen, size, centred(size[0]))
        except PanelError as error:
            raise luma.core.error.DeviceNotFoundError(str(error)) from None
        except PermissionError as error:
            raise luma.core.error.DevicePermissionError(str(error)) from None

        self._closed = False
        # The base class sends command(), data(), contrast(), show() and hide() to the chip.
        super().__init__(serial_interface=self._chip)
        self.clear()

    def display(self, image: Image.Image) -> None:
        """Draw an image, which may be of any mode and size, as for monoled.Screen."""
        self._chip.load(self.preprocess(to_picture(image, self.size)))

    def cleanup(self) -> None:
        """Go dark unless persist is set, and close the panel. luma calls this at exit."""
        if not self._closed:
            self._closed = True
            self._chip.close(keep_picture=self.persist)
