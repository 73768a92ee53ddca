# SPDX-License-Identifier: GPL-2.0
"""glcdctl serial: a pseudo-terminal that stands in for a character display."""

from __future__ import annotations

import argparse
import contextlib
import os
import select
import socket
import time
import tty
from collections.abc import Iterator

from glcd import light

from .. import Failure, arguments, printable, screens, service_options, warn
from ..draw.characters import Painter
from ..orbital import Display

LEAST_CELL = (4, 6)
# A screen is drawn when its bytes pause, or at the latest after so long.
PAUSE_S, LATEST_S = 0.01, 0.1


def charset(name: str) -> str:
    if name.lower() == "hd44780":
        return "hd44780"
    try:
        if b"A z".decode(name, "replace") == "A z":
            return name
    except (LookupError, ValueError):
        raise argparse.ArgumentTypeError(
            f"'{name}' is not a known encoding. Examples: hd44780, latin1, "
            "cp1251, utf-8") from None
    raise argparse.ArgumentTypeError(
        f"'{name}' cannot be used, because the display's protocol needs an "
        "encoding that includes ASCII")


def add_options(parser: argparse.ArgumentParser) -> None:
    arguments.add_device_or_preview(parser)
    add = parser.add_argument
    add("--cells", type=arguments.pair, default=(20, 4), metavar="CxR",
        help="the number of columns and rows (default: 20x4)")
    add("--charset", type=charset, default="hd44780", metavar="NAME",
        help="the encoding of the text, such as latin1, cp1251 or utf-8 "
        "(default: hd44780)")
    service_options.add_option(parser)
    add("link", metavar="LINK",
        help="the path at which to create the port; choose one under /run")


@contextlib.contextmanager
def _port(link: str) -> Iterator[int]:
    """Create the pseudo-terminal and its link, and yield our end of it.

    The other end stays open too, so that programs may come and go.
    """
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    if os.path.islink(link) and os.readlink(link).startswith("/dev/pts/"):
        os.unlink(link)
    if os.path.lexists(link):
        raise Failure(f"{printable(link)} already exists, and is not a link "
                      "to a pseudo-terminal. Choose another path.")
    os.symlink(os.ttyname(theirs), link)
    try:
        folder = os.path.realpath(os.path.dirname(link))
        if not f"{folder}/".startswith(("/run/", "/dev/")):
            warn(f"after a power cut, {printable(link)} may point to another "
                 "program's terminal. Put the link under /run, as "
                 "glcd-serial.service does.")
        yield ours
    finally:
        # A later glcdctl may have taken the link over.
        if os.path.realpath(link) == os.ttyname(theirs):
            os.unlink(link)


def _tell_systemd() -> None:
    """Tell systemd that the port exists, so that its users may start."""
    if address := os.getenv("NOTIFY_SOCKET"):
        with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
            systemd.sendto(b"READY=1", address.replace("@", "\0", 1)
                           if address.startswith("@") else address)


def _receive(port: int, display: Display) -> None:
    display.take(os.read(port, 4096))
    latest = time.monotonic() + LATEST_S
    while time.monotonic() < latest and select.select([port], [], [],
                                                      PAUSE_S)[0]:
        display.take(os.read(port, 4096))


def _set_light(screen: screens.Screen, share: float) -> None:
    """Set the backlight, if there is one. Clients ask for it regardless."""
    if isinstance(screen, screens.OnPanel) and (
            backlight := light.of(screen.panel)):
        try:
            backlight.set(backlight.level(share, 1))
        except OSError as error:
            warn(f"cannot set the backlight: {error.strerror}")


def run(options: argparse.Namespace) -> int:
    columns, rows = options.cells
    with screens.chosen(options, lasting=True) as screen:
        most = screen.width // LEAST_CELL[0], screen.height // LEAST_CELL[1]
        if columns > most[0] or rows > most[1]:
            raise Failure("--cells is too large. This display has room for "
                          f"{most[0]}x{most[1]} characters.")
        display = Display(columns, rows)
        painter = Painter(display.cells, screen.width, screen.height,
                          options.charset)
        with _port(options.link) as port, screen.kept_by("serial"):
            screen.draw(painter.screen())
            _tell_systemd()
            while True:
                # LCDd repeats the level 8 times a second. Only a change is
                # followed, so that "glcdctl backlight" still works.
                before = display.light
                _receive(port, display)
                if display.light is not None and display.light != before:
                    _set_light(screen, display.light)
                screen.draw(painter.screen())
