# SPDX-License-Identifier: GPL-2.0
"""A running panel: its sysfs files, and its fbdev."""

import errno
import fcntl
import os
import struct
from pathlib import Path
from typing import NamedTuple, Optional

from . import Failure

FBIOGET_VSCREENINFO = 0x4600
FBIOBLANK = 0x4611
FBIO_WAITFORVSYNC = 0x40044620
DRM_IOCTL_AUTH_MAGIC = 0x40046411


class Dots(NamedTuple):
    """A picture of one byte to a pixel, from 0 to 255."""

    width: int
    height: int
    pixels: bytes


class Shape(NamedTuple):
    width: int
    height: int
    top: int
    bpp: int

    @property
    def pitch(self) -> int:
        return (self.width * self.bpp + 7) // 8


class Panel:
    def __init__(self, folder: Path) -> None:
        self.folder, self.name = folder, folder.name
        self.fb, self.card = (
            next((Path(place, path.name) for path in folder.glob(pattern)),
                 Path(place, "none"))
            for place, pattern in (("/dev", "graphics/fb*"),
                                   ("/dev/dri", "drm/card*")))

    def read(self, setting: str) -> int:
        return int((self.folder / setting).read_text())

    def write(self, setting: str, value: int) -> None:
        (self.folder / setting).write_text(f"{value}\n")

    def shape(self) -> Shape:
        with open(self.fb, "rb") as fb:
            width, height, _, _, _, top, bpp = struct.unpack_from(
                "7I", fcntl.ioctl(fb, FBIOGET_VSCREENINFO, bytes(160)))
        return Shape(width, height, top, bpp)

    def holders(self) -> list[str]:
        """The programs that have the DRM device open, as far as we may see."""
        found = set()
        for process in Path("/proc").glob("[0-9]*"):
            try:
                if any(os.readlink(link) == str(self.card)
                       for link in (process / "fd").iterdir()):
                    name = (process / "comm").read_text(errors="replace")
                    found.add(f"{name.strip()} (process {process.name})")
            except OSError:
                continue
        return sorted(found)

    def master(self) -> Optional[str]:
        """Whoever keeps the fbdev off the glass."""
        try:
            with open(self.card, "rb") as card:
                # Only a master may ask, and we are one if there was none.
                fcntl.ioctl(card, DRM_IOCTL_AUTH_MAGIC, bytes(4))
        except OSError as error:
            if error.errno == errno.EACCES and not error.filename:
                return ", ".join(self.holders()) or "another user's program"
        return None

    def blank(self, blanked: bool) -> None:
        with open(self.fb, "wb") as fb:
            fcntl.ioctl(fb, FBIOBLANK, int(blanked))

    def draw(self, dots: Dots) -> None:
        """Show black and white dots, and return when they are on the glass."""
        if master := self.master():
            raise Failure(f"{master} holds the panel; 'glcdctl check' says "
                          "what to do")
        shape = self.shape()
        if shape.bpp == 1:
            rows = (dots.pixels[y * dots.width:][:dots.width]
                    for y in range(dots.height))
            data = b"".join(
                sum(bool(pixel) << x for x, pixel in enumerate(row)
                    ).to_bytes(shape.pitch, "little") for row in rows)
        else:
            data = b"".join(bytes([pixel]) * (shape.bpp // 8)
                            for pixel in dots.pixels)
        self.blank(False)
        with open(self.fb, "wb") as fb:
            os.pwrite(fb.fileno(), data, shape.top * shape.pitch)
            fcntl.ioctl(fb, FBIO_WAITFORVSYNC, bytes(4))


def bound() -> list[Panel]:
    return [Panel(path.parent) for path in sorted(
        Path("/sys/bus").glob("*/drivers/glcd/*/refresh"))]


def find(wanted: Optional[str]) -> Panel:
    panels = bound()
    names = ", ".join(f"{each.name} ({each.fb})" for each in panels)
    if not panels:
        raise Failure("no panel is running; 'glcdctl check' says why")
    if wanted:
        panels = [each for each in panels if wanted == each.name
                  or os.path.realpath(wanted) == str(each.fb)]
    if len(panels) != 1:
        raise Failure(f"choose a panel with --device: {names}")
    return panels[0]
