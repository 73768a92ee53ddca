# SPDX-License-Identifier: GPL-2.0
"""glcdctl serial: a pseudo-terminal that stands in for a character display."""

import argparse
import contextlib
import os
import select
import time
import tty
from typing import Iterator

from .. import Failure, printable, screens
from ..draw.bitmap import Bitmap
from ..draw.characters import Display, Painter

LEAST_CELL = (4, 6)
# A screen is drawn when its bytes pause, or at the latest after so long.
PAUSE_S, LATEST_S = 0.01, 0.1


@contextlib.contextmanager
def _port(link: str) -> Iterator[int]:
    """Its other end stays open, so that programs may come and go."""
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    if os.path.islink(link) and os.readlink(link).startswith("/dev/pts/"):
        os.unlink(link)
    if os.path.lexists(link):
        raise Failure(f"{printable(link)} is there already, and is no link to "
                      "a pseudo-terminal")
    os.symlink(os.ttyname(theirs), link)
    try:
        yield ours
    finally:
        os.unlink(link)


def run(options: argparse.Namespace) -> int:
    display = Display(*options.cells)
    with screens.chosen(options, lasting=True) as screen:
        most = screen.width // LEAST_CELL[0], screen.height // LEAST_CELL[1]
        if display.columns > most[0] or display.rows > most[1]:
            raise Failure(f"this panel has room for {most[0]}x{most[1]} cells")
        painter = Painter(display, screen.width, screen.height)
        with _port(options.link) as port:
            try:
                while True:
                    screen.draw(painter.screen())
                    display.take(os.read(port, 4096))
                    latest = time.monotonic() + LATEST_S
                    while time.monotonic() < latest and select.select(
                            [port], [], [], PAUSE_S)[0]:
                        display.take(os.read(port, 4096))
            finally:
                with contextlib.suppress(OSError):  # the panel may be gone
                    screen.draw(Bitmap(screen.width, screen.height))
