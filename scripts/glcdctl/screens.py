# SPDX-License-Identifier: GPL-2.0
"""A command's display, which is a panel or a file, and the time it has."""

from __future__ import annotations

import argparse
import contextlib
import signal
import sys
import time
from collections.abc import Iterator

from glcd import display
from glcd.bitmap import Bitmap
from glcd.live import LiveDisplay
from glcd.panel import Panel, find

from . import Failure

FOREVER = float("inf")


def _leave(number: int, frame: object) -> None:
    sys.exit(128 + number)


class Screen:
    """A display for a with statement, which also closes it on a signal."""

    def __init__(self, lcd: display.Display, seconds: float | None) -> None:
        self._lcd = lcd
        self.width, self.height = lcd.size
        # The end of the time that it has, by time.monotonic()
        self.end = FOREVER if seconds is None else time.monotonic() + seconds

    def draw(self, picture: Bitmap) -> None:
        self._lcd.show_bitmap(picture)

    @contextlib.contextmanager
    def kept_by(self, command: str) -> Iterator[None]:
        """Mark the time in which a command keeps redrawing the display."""
        yield

    def is_over(self) -> bool:
        return time.monotonic() >= self.end

    def sleep_until(self, moment: float) -> None:
        time.sleep(max(min(moment, self.end) - time.monotonic(), 0))

    def __enter__(self) -> "Screen":
        for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT):
            signal.signal(number, _leave)
        return self

    def __exit__(self, *exception: object) -> None:
        self._lcd.__exit__(*exception)


class OnPanel(Screen):
    """A panel. It is kept for the given seconds after its first picture."""

    _lcd: LiveDisplay

    def __init__(self, panel: Panel, seconds: float | None,
                 lasting: bool) -> None:
        super().__init__(LiveDisplay(panel, lasting, seconds is not None),
                         None)
        self.panel, self._seconds = panel, seconds

    def draw(self, picture: Bitmap) -> None:
        super().draw(picture)
        if self._seconds is not None and self.end == FOREVER:
            self.end = time.monotonic() + self._seconds

    @contextlib.contextmanager
    def kept_by(self, command: str) -> Iterator[None]:
        """Clear it afterwards: a frozen clock looks like a running system."""
        self._lcd.announce(command)
        try:
            yield
        finally:
            with contextlib.suppress(Failure):  # the panel may be gone
                self._lcd.clear()

    def __exit__(self, *exception: object) -> None:
        try:
            if self.end != FOREVER and not any(exception):
                self.sleep_until(self.end)
        finally:
            super().__exit__(*exception)


def chosen(options: argparse.Namespace, lasting: bool = False) -> Screen:
    seconds = getattr(options, "seconds", None)
    if getattr(options, "preview", None):
        return Screen(display.Preview(
            options.preview, options.geometry or display.USUAL_SIZE), seconds)
    return OnPanel(find(options.device), seconds, lasting)
