# SPDX-License-Identifier: GPL-2.0
"""A running panel: its sysfs files, and its fbdev.

"glcdctl text" has to start quickly, so this does without pathlib and typing.
"""

from __future__ import annotations

import errno
import fcntl
import io
import os
import struct

from .messages import Error

FBIOGET_VSCREENINFO = 0x4600
FBIOGET_CON2FBMAP = 0x460f
FBIOBLANK = 0x4611
FBIO_WAITFORVSYNC = 0x40044620
DRM_IOCTL_AUTH_MAGIC = 0x40046411


def entries(folder: str, prefix: str = "") -> list[str]:
    """Paths in a folder that may be missing, or not ours to read."""
    try:
        return [f"{folder}/{name}" for name in sorted(os.listdir(folder))
                if name.startswith(prefix)]
    except OSError:
        return []


def text_of(path: str) -> str:
    """Return a file's stripped text, or "" if it cannot be read."""
    try:
        with open(path, "rb") as file:
            return file.read().decode(errors="replace").strip()
    except OSError:
        return ""


def open_files(process_folder: str) -> list[str]:
    """Return the paths that a process has open, as far as we may see them."""
    paths = []
    for link in entries(f"{process_folder}/fd"):
        try:
            paths.append(os.readlink(link))
        except OSError:
            pass
    return paths


class Shape:
    """The size and depth of an fbdev, and where its visible page starts."""

    def __init__(self, fb: int) -> None:
        fields: tuple[int, ...] = struct.unpack_from(
            "7I", fcntl.ioctl(fb, FBIOGET_VSCREENINFO, bytes(160)))
        self.width, self.height, _, _, _, top, self.bpp = fields
        self.pitch = (self.width * self.bpp + 7) // 8
        self.offset = top * self.pitch

    def encoded(self, greys: bytes) -> bytes:
        """Convert a byte for each pixel, 0 or 255, to this depth."""
        if self.bpp == 1:
            digits = greys.translate(bytes.maketrans(b"\x00\xff", b"01"))
            return b"".join(
                int(digits[at:at + self.width][::-1], 2).to_bytes(self.pitch,
                                                                  "little")
                for at in range(0, len(digits), self.width))
        size = self.bpp // 8
        data = bytearray(size * len(greys))
        for byte in range(size):
            data[byte::size] = greys
        return bytes(data)


class Panel:
    def __init__(self, folder: str) -> None:
        self.folder, self.name = folder, os.path.basename(folder)
        self.fb = self._node("/dev", "graphics", "fb")
        self.card = self._node("/dev/dri", "drm", "card")
        self._file: io.FileIO | None = None

    def _node(self, place: str, kind: str, prefix: str) -> str:
        found = entries(f"{self.folder}/{kind}", prefix)
        return f"{place}/{os.path.basename(found[0]) if found else 'none'}"

    @property
    def file(self) -> int:
        """The fbdev. It stays open, as closing it waits for the display."""
        if self._file is None:
            self._file = io.FileIO(self.fb, "r+")
        return self._file.fileno()

    def close(self) -> None:
        if self._file:
            self._file.close()
            self._file = None

    def read(self, setting: str) -> int:
        with open(f"{self.folder}/{setting}", "rb") as file:
            return int(file.read())

    def write(self, setting: str, value: int) -> None:
        with open(f"{self.folder}/{setting}", "wb", buffering=0) as file:
            file.write(b"%d\n" % value)

    def can_hide_console(self) -> bool:
        """Return False for a driver built with CONFIG_DRM_GLCD_FBDEV=n."""
        return os.path.exists(f"{self.folder}/console")

    def shape(self) -> Shape:
        return Shape(self.file)

    def holders(self) -> list[str]:
        """The programs that have the DRM device open, as far as we may see."""
        return [f"{text_of(f'{process}/comm')} (process {process[6:]})"
                for process in entries("/proc") if process[6:].isdigit()
                and self.card in open_files(process)]

    def master(self) -> str | None:
        """The program that controls the display through DRM, if any."""
        try:
            with open(self.card, "rb") as card:
                # Only a master may ask, and we are one if there was none.
                fcntl.ioctl(card, DRM_IOCTL_AUTH_MAGIC, bytes(4))
        except OSError as error:
            if error.errno == errno.EACCES and not error.filename:
                return ", ".join(self.holders()) or "another user's program"
        return None

    def refuse_a_master(self) -> None:
        """Raise an error if what is drawn on the fbdev would not be seen."""
        if master := self.master():
            raise Error(f"{master} controls the display. Stop that program, "
                        "or run 'glcdctl check' for advice.")

    def has_terminal(self, terminal: int) -> bool:
        """Whether the console would draw /dev/ttyN here, if it may."""
        if not any("frame buffer" in text_of(f"{folder}/name")
                   and text_of(f"{folder}/bind") == "1"
                   for folder in entries("/sys/class/vtconsole")):
            return False
        _, number = struct.unpack("2i", fcntl.ioctl(
            self.file, FBIOGET_CON2FBMAP, struct.pack("2i", terminal, 0)))
        return self.fb == f"/dev/fb{number}"

    def blank(self, blanked: bool) -> None:
        fcntl.ioctl(self.file, FBIOBLANK, int(blanked))

    def contents(self) -> bytes:
        """Return the bytes of the page that is on show."""
        shape = self.shape()
        return os.pread(self.file, shape.height * shape.pitch, shape.offset)

    def put(self, contents: bytes) -> None:
        os.pwrite(self.file, contents, self.shape().offset)

    def draw(self, greys: bytes) -> None:
        """Show a picture that has a byte for each pixel, 0 or 255."""
        shape = self.shape()  # another program may have changed the depth
        os.pwrite(self.file, shape.encoded(greys), shape.offset)

    def wait(self) -> None:
        """Wait until what was drawn is on the display."""
        fcntl.ioctl(self.file, FBIO_WAITFORVSYNC, bytes(4))


def bound() -> list[Panel]:
    """Return the panels that the driver runs."""
    return [Panel(folder) for bus in ("platform", "spi")
            for folder in entries(f"/sys/bus/{bus}/drivers/glcd")
            if os.path.exists(f"{folder}/refresh")]


def find(wanted: str | None) -> Panel:
    panels = bound()
    names = ", ".join(f"{each.name} ({each.fb})" for each in panels)
    if not panels:
        raise Error("no panel was found. Run 'glcdctl check' to find out "
                    "why.")
    if wanted:
        panels = [each for each in panels if wanted == each.name
                  or os.path.realpath(wanted) == each.fb]
    if len(panels) != 1:
        raise Error("choose one of these panels with --device, or in Python "
                    f"with the argument device: {names}")
    return panels[0]
