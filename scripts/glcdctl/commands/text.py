# SPDX-License-Identifier: GPL-2.0
"""glcdctl text: words, or the end of standard input as it comes."""

from __future__ import annotations

import argparse
import codecs
import os
import re
import select
import sys
import time

from glcd import typeface

from .. import Failure, arguments, screens, warn
from ..draw import lines, text
from ..screens import FOREVER

CHUNK = 1 << 16
# A pipe that never runs dry is drawn this often.
PERIOD_S = 0.02
# Faster text is a blur, as the liquid crystal takes up to 150 ms to respond.
MARQUEE_STEP_S = 0.25


def pixels(text: str) -> int:
    if not re.fullmatch(r"\d{1,3}", text) or int(text) < 1:
        raise argparse.ArgumentTypeError(
            f"'{text}' is not a number from 1 to 999")
    return int(text)


def add_options(parser: argparse.ArgumentParser) -> None:
    arguments.add_device_or_preview(parser)
    arguments.add_seconds(parser)
    add = parser.add_argument
    add("words", nargs="*", metavar="WORD",
        help="the text; without it, standard input is shown")
    add("--font", metavar="FONT", help="a TrueType, OpenType, PSF, PCF or "
        "BDF file, or the name of an installed font, such as spleen-5x8")
    add("--size", type=pixels, metavar="PIXELS",
        help="the height of a line; words that do not fit are smaller")
    add("--align", choices=("left", "center", "right"), default="left",
        help="center also centres the text vertically (default: left)")
    add("--marquee", action="store_true", help="scroll long lines "
        "sideways instead of wrapping them; runs until you stop it")


class Input:
    """Standard input, in UTF-8 or in UTF-16 with a byte order mark."""

    def __init__(self) -> None:
        self.text, self.has_ended, self.is_damaged = "", False, False
        self._decoder: codecs.IncrementalDecoder | None = None
        self._file = sys.stdin.fileno()

    def _read(self) -> None:
        data = os.read(self._file, CHUNK)
        if not self._decoder:
            wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
            self._decoder = codecs.getincrementaldecoder(
                "utf-16" if wide else "utf-8")(
                "replace" if wide else "surrogateescape")
        self.has_ended = not data
        more = self._decoder.decode(data, self.has_ended)
        try:
            more.encode()
        except UnicodeError:
            self.is_damaged = True
        self.text = lines.screenful(self.text + more)

    def _has_more(self, seconds: float | None) -> bool:
        return bool(select.select([self._file], [], [], seconds)[0])

    def take(self, end: float) -> bool:
        """Wait for more, but not beyond that time. Return whether any came."""
        left = max(end - time.monotonic(), 0)
        if not self._has_more(None if left == FOREVER else left):
            return False
        due = time.monotonic() + PERIOD_S
        self._read()
        while (not self.has_ended and time.monotonic() < due
               and self._has_more(0)):
            self._read()
        return True


class Writer:
    """Draws pages. A moving line keeps its place when other lines change."""

    def __init__(self, screen: screens.Screen, align: str) -> None:
        self._screen, self._align = screen, align
        self._steps: dict[str, int] = {}
        self.due = FOREVER  # when the moving lines take their next step

    def draw(self, page: text.Page) -> None:
        if page.is_cut:
            warn("the text does not fit on the display, so its end is cut off")
        now = time.monotonic()
        step = int(now >= self.due)
        self._steps = {row.key: self._steps.get(row.key, 0) + step
                       for row in page.moving()}
        if not self._steps:
            self.due = FOREVER
        elif step or self.due == FOREVER:
            self.due = now + MARQUEE_STEP_S
        self._screen.draw(page.picture(self._align, self._steps))

    def keep_moving(self, page: text.Page) -> None:
        while page.moving() and not self._screen.is_over():
            self._screen.sleep_until(self.due)
            self.draw(page)


def _write_words(options: argparse.Namespace) -> None:
    with screens.chosen(options, lasting=options.marquee) as screen:
        page = text.shrunk(lines.split(" ".join(options.words)),
                           typeface.sizes(options.font, options.size),
                           screen.width, screen.height, options.marquee)
        writer = Writer(screen, options.align)
        writer.draw(page)
        writer.keep_moving(page)


def _follow_input(options: argparse.Namespace) -> None:
    face, source = next(typeface.sizes(options.font, options.size)), Input()
    with screens.chosen(options, lasting=options.marquee) as screen:
        writer = Writer(screen, options.align)
        page = text.Page(face, screen.width, screen.height, options.marquee)
        while not (source.has_ended or screen.is_over()):
            if source.take(min(screen.end, writer.due)):
                page.show_end(lines.split(source.text))
            writer.draw(page)
        if not source.is_damaged:
            writer.keep_moving(page)
    if source.is_damaged:
        raise Failure("standard input is not UTF-8. Convert it with iconv, "
                      "for example: iconv -f latin1 -t utf-8")


def run(options: argparse.Namespace) -> int:
    if options.words:
        _write_words(options)
    else:
        _follow_input(options)
    return 0
