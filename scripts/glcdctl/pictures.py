# SPDX-License-Identifier: GPL-2.0
"""glcdctl show, text and screenshot: all that needs Pillow."""

import io
import struct
from pathlib import Path
from typing import Iterator, Optional

from PIL import Image, ImageChops, ImageDraw, ImageFont, ImageOps

from . import Failure
from .panel import Dots, Panel

Size = tuple[int, int]
MOST_CHARACTERS = 20000
# The mode and the layout in which Pillow reads each depth of the fbdev.
_LAYOUTS = {1: ("1", "1;R"), 8: ("L", "L"), 16: ("RGB", "BGR;16"),
            24: ("RGB", "BGR"), 32: ("RGB", "BGRX")}


def fitted(path: str, size: Size, ground: str) -> Image.Image:
    """A picture of any kind, upright and in the middle of that size."""
    try:
        with Image.open(path) as file:
            picture = ImageOps.exif_transpose(file)
            if picture.mode.startswith("I"):  # 16 bits, which PIL would clip
                picture = picture.convert("I").point(lambda v: v * (1 / 256))
            picture = picture.convert("RGBA")
    except Exception as error:  # Pillow's decoders raise every kind
        raise Failure(f"cannot read {path}: {error}") from None
    scale = min(size[0] / picture.width, size[1] / picture.height)
    width, height = (max(round(side * scale), 1) for side in picture.size)
    picture = picture.resize((width, height))
    result = Image.new("RGB", size, ground)
    result.paste(picture, ((size[0] - width) // 2, (size[1] - height) // 2),
                 picture)
    return result


def _draw(panel: Panel, picture: Image.Image) -> None:
    panel.draw(Dots(picture.width, picture.height,
                    picture.convert("1").convert("L").tobytes()))


def show(panel: Panel, path: str) -> None:
    _draw(panel, fitted(path, panel.shape()[:2], "black").convert("L"))


def _wrapped(words: str, font: ImageFont.ImageFont,
             width: int) -> Iterator[str]:
    for line in words.expandtabs(4).splitlines():
        while font.getlength(line[:width]) > width and len(line) > 1:
            fits = next(n for n in range(1, len(line))
                        if font.getlength(line[:n + 1]) > width)
            cut = line.rfind(" ", 1, fits + 1)
            yield line[:cut if cut > 0 else fits]
            line = line[cut + 1 if cut > 0 else fits:]
        yield line


def text(panel: Panel, words: str, font_path: Optional[str],
         size: int) -> None:
    """Lines that do not fit push the first ones off the top."""
    words = words[-MOST_CHARACTERS:]
    try:
        font = (ImageFont.truetype(font_path, size) if font_path else getattr(
            ImageFont, "load_default_imagefont", ImageFont.load_default)())
    except (OSError, ValueError) as error:
        raise Failure(f"cannot use the font {font_path}: {error}") from None
    words = words.encode("utf-8" if font_path else "latin-1", "replace"
                         ).decode("utf-8" if font_path else "latin-1")
    picture = Image.new("1", panel.shape()[:2])
    pitch = max(font.getbbox("Ag")[3] - 1, 1)
    lines = list(_wrapped(words, font, picture.width))
    for row, line in enumerate(lines[-max(picture.height // pitch, 1):]):
        ImageDraw.Draw(picture).text((0, row * pitch), line, 255, font)
    _draw(panel, picture)


def _as_sent(panel: Panel) -> Image.Image:
    data = Path("/sys/kernel/debug/glcd", panel.name, "picture").read_bytes()
    picture = Image.open(io.BytesIO(data)).convert("L")
    if not panel.read("invert"):  # PBM has driven dots black
        picture = ImageChops.invert(picture)
    rotation = panel.folder / "of_node/rotation"
    return picture.rotate(*struct.unpack(">I", rotation.read_bytes()),
                          expand=True) if rotation.exists() else picture


def _as_drawn(panel: Panel) -> Image.Image:
    if master := panel.master():
        raise Failure(f"{master} holds the panel, so this needs sudo")
    shape = panel.shape()
    mode, layout = _LAYOUTS[shape.bpp]
    grey = Image.frombytes(
        mode, shape[:2], panel.fb.read_bytes()[shape.top * shape.pitch:],
        "raw", layout).convert("L")
    least = panel.read("threshold")
    return grey.convert("1") if panel.read("dither") else grey.point(
        lambda value: 255 * (value >= least))


def screenshot(panel: Panel, path: str) -> None:
    """The driver's own copy is for root; others get the fbdev's picture."""
    try:
        picture = _as_sent(panel)
    except OSError:
        picture = _as_drawn(panel)
    try:
        picture.convert("1").save(path)
    except (ValueError, KeyError):
        raise Failure(f"cannot write {path}: end its name with a format, such "
                      "as .png") from None
