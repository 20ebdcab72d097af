# SPDX-License-Identifier: GPL-2.0-only
"""The SSD1306's memory layout: a page is 8 rows, with a byte for each column and bit 0 on top."""

from PIL import Image

# With x and y swapped, this layout is Pillow's raw mode "1;R".
SWAP = Image.Transpose.TRANSPOSE


def page_count(height: int) -> int:
    return (height + 7) // 8


def to_pages(picture: Image.Image) -> bytes:
    columns = picture.transpose(SWAP).tobytes("raw", "1;R")
    size = (page_count(picture.height), picture.width)
    return Image.frombytes("L", size, columns).transpose(SWAP).tobytes()


def from_pages(pages: bytes, size: tuple[int, int]) -> Image.Image:
    width, height = size
    columns = Image.frombytes("L", (width, page_count(height)), pages).transpose(SWAP).tobytes()
    return Image.frombytes("1", (height, width), columns, "raw", "1;R").transpose(SWAP)
