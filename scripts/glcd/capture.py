# SPDX-License-Identifier: GPL-2.0
"""What a panel shows, upright, as a Pillow image."""

import io
import struct
from pathlib import Path

from PIL import Image, ImageChops

from .messages import Error
from .panel import Panel, text_of

# The mode and the layout in which Pillow reads each depth of the fbdev.
_LAYOUTS = {1: ("1", "1;R"), 8: ("L", "L"), 16: ("RGB", "BGR;16"),
            24: ("RGB", "BGR"), 32: ("RGB", "BGRX")}


def _as_sent(panel: Panel) -> Image.Image:
    data = Path("/sys/kernel/debug/glcd", panel.name, "picture").read_bytes()
    picture = Image.open(io.BytesIO(data)).convert("L")
    if not panel.read("invert"):  # in PBM, a pixel that is on is black
        picture = ImageChops.invert(picture)
    degrees = 0
    if (rotation := Path(panel.folder, "of_node/rotation")).exists():
        degrees, = struct.unpack(">I", rotation.read_bytes())
    if text_of(f"/sys/class/graphics/{Path(panel.fb).name}/rotate") == "2":
        degrees += 180
    return picture.rotate(degrees, expand=True)


def _as_drawn(panel: Panel) -> Image.Image:
    if master := panel.master():
        raise Error(f"{master} controls the display. Use sudo to take a "
                    "screenshot of that program.")
    shape = panel.shape()
    mode, layout = _LAYOUTS[shape.bpp]
    grey = Image.frombytes(mode, (shape.width, shape.height), panel.contents(),
                           "raw", layout).convert("L")
    if panel.read("dither"):
        return grey.convert("1")
    least = panel.read("threshold")
    return grey.point(lambda value: 255 if value >= least else 0)


def screenshot(panel: Panel) -> Image.Image:
    """Return what the driver sent, or without root, the fbdev's picture."""
    try:
        return _as_sent(panel)
    except OSError:
        return _as_drawn(panel)
