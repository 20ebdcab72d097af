# SPDX-License-Identifier: GPL-2.0-only
"""Turns a Pillow image of any mode and size into one bit a pixel."""

import sys
from array import array

from PIL import Image, ImageChops


def _high_depth_to_grey(image: Image.Image) -> Image.Image:
    """For the modes I, I;16 and F, which do not say what value is white."""
    if image.mode == "I;16N":
        # Pillow clips I;16N to 8 bits when converting, but not I;16L or I;16B.
        order = "I;16L" if sys.byteorder == "little" else "I;16B"
        image = Image.frombytes(order, image.size, image.tobytes())
    floats = image if image.mode == "F" else image.convert("I").convert("F")
    values = array("f", floats.tobytes())

    # Guess whether white is 1.0, 255 or 65535. Allow twice that, as resampling overshoots.
    brightest = max(values)
    if image.mode == "F" and brightest < 2:
        scale = 255.0
    elif brightest < 512:
        scale = 1.0
    else:
        scale = 255 / 65535
    grey = floats.point(lambda value: value * scale + 0.5).convert("L")

    key = image.info.get("transparency")
    if key is not None:
        opaque = bytes(0 if value == key else 255 for value in values)
        grey = ImageChops.multiply(grey, Image.frombytes("L", image.size, opaque))
    return grey


def _to_grey(image: Image.Image) -> Image.Image:
    """Convert to mode L, with transparent parts black."""
    if image.mode[0] in "IF":
        return _high_depth_to_grey(image)
    if image.mode in ("LAB", "La"):
        # Channel 0 is the lightness in LAB, and grey premultiplied by alpha in La.
        return image.getchannel(0)
    if image.mode == "1":
        # Older Pillows honour a transparent colour only from mode L.
        image = image.convert("L")
    colour = image.convert("RGBA")
    return ImageChops.multiply(colour.convert("L"), colour.getchannel("A"))


def to_picture(image: Image.Image, size: tuple[int, int], dither: bool = True) -> Image.Image:
    """Convert to mode 1, scaled to fit size with the same aspect ratio, centred on black."""
    if not isinstance(image, Image.Image):
        raise TypeError(f"a Pillow image is needed, not {type(image).__name__}")
    if image.mode == "1" and image.size == size and "transparency" not in image.info:
        return image
    if not image.width or not image.height:
        raise ValueError(f"the image is empty: {image.width}x{image.height}")

    scale = min(size[0] / image.width, size[1] / image.height)
    width, height = (max(round(side * scale), 1) for side in image.size)
    # Enlarging repeats pixels, so that icons keep their hard edges.
    resample = Image.Resampling.BOX if scale < 1 else Image.Resampling.NEAREST
    grey = _to_grey(image).resize((width, height), resample)
    bits = grey.convert("1", dither=Image.Dither.FLOYDSTEINBERG if dither else Image.Dither.NONE)

    picture = Image.new("1", size)
    picture.paste(bits, ((size[0] - width) // 2, (size[1] - height) // 2))
    return picture
