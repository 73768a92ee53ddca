# SPDX-License-Identifier: GPL-2.0
"""Lines of text on a screen: wrapped, aligned, and shrunk or scrolled."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Iterator

from glcd.bitmap import Bitmap
from glcd.fonts.choice import USUAL_HEIGHT
from glcd.typeface import Typeface, is_right_to_left, overhang

MOST_MARQUEE_CHARACTERS = 1000
# A marquee waits for so many steps at the start of its line.
PAUSE_STEPS = 6


def fitting(line: str, face: Typeface, width: int) -> int:
    """Return how many characters fit: at least one, with its marks."""
    line = line[:width]
    clusters = face.clusters(line)
    used = overhang(clusters)
    for cluster in sorted(clusters, key=lambda each: each.start):
        used += cluster.advance
        if used > width and cluster.start:
            return cluster.start
    return len(line)


def wrapped(line: str, face: Typeface, width: int
            ) -> Iterator[tuple[str, bool]]:
    """Yield each row, and whether it ends in the middle of a word."""
    while (fits := fitting(line, face, width)) < len(line.rstrip(" ")):
        space = line.rfind(" ", 1, fits + 1)
        # Chinese and Japanese have no spaces, and may break anywhere.
        is_cjk = "\u2e80" <= line[fits] < "\uac00"
        if space < 0 or is_cjk:
            yield line[:fits], not is_cjk
            line = line[fits:]
        else:
            yield line[:space], False
            line = line[space + 1:]
    yield line[:fits], False


class Row:
    """A line of text, or the part of a wrapped line that fits the width."""

    def __init__(self, text: str, face: Typeface, right_to_left: bool,
                 splits_word: bool = False) -> None:
        self.text, self.right_to_left = text, right_to_left
        # A row is still the same row when a counter in it has changed.
        self.key = re.sub(r"\d", "", text)
        self.splits_word = splits_word
        self.dots = face.line(text, right_to_left)


class Page:
    """The rows that are on the screen."""

    def __init__(self, face: Typeface, width: int, height: int,
                 marquee: bool) -> None:
        self.face, self.width, self.height = face, width, height
        self._usual_face, self._marquee = face, marquee
        self.rows: list[Row] = []
        self.is_cut = False

    def _rows_of(self, line: str) -> Iterator[Row]:
        right_to_left = not line.isascii() and is_right_to_left(line)
        if self._marquee:
            line = line.rstrip(" ")
            self.is_cut |= len(line) > MOST_MARQUEE_CHARACTERS
            yield Row(line[:MOST_MARQUEE_CHARACTERS], self.face, right_to_left)
            return
        for text, splits_word in wrapped(line, self.face, self.width):
            yield Row(text, self.face, right_to_left, splits_word)

    def _take(self, rows: Iterable[Row]) -> tuple[list[Row], bool]:
        """Return the rows that fit, at least one, and whether text is lost."""
        taken: list[Row] = []
        room = self.height
        for row in rows:
            room -= row.dots.height
            if room >= 0 or not taken:
                taken.append(row)
            if room < 0 and row.text.strip():
                return taken, True
        return taken, False

    def show_start(self, lines: list[str]) -> None:
        """Show the first lines, as many as fit."""
        self.is_cut = False
        self.rows, is_cut = self._take(
            itertools.chain.from_iterable(map(self._rows_of, lines)))
        self.is_cut |= is_cut

    def show_end(self, lines: list[str]) -> None:
        """Show the last lines, or the start of a line too long to fit."""
        newest = lines[-(self.height // self._usual_face.height + 1):]
        self.face = self._usual_face.for_text("".join(newest))
        self.show_start([line for line in lines if line.strip()][-1:])
        if not self.is_cut:
            self.rows = self._take(
                row for line in reversed(lines)
                for row in reversed(list(self._rows_of(line))))[0][::-1]

    def moving(self) -> list[Row]:
        """Return the rows that scroll sideways."""
        return [row for row in self.rows
                if self._marquee and row.dots.width > self.width]

    def _paste_moving(self, picture: Bitmap, row: Row, y: int,
                      step: int) -> None:
        """Draw a scrolling row, whose start follows its end after a gap."""
        stride = max(self.face.height * 3 // 5, 1)  # about one letter
        steps = (row.dots.width + self.width // 4) // stride + 1
        moved = max(step % (PAUSE_STEPS + steps) - PAUSE_STEPS, 0) * stride
        for x in (-moved, steps * stride - moved):
            if row.right_to_left:
                x = self.width - row.dots.width - x
            picture.paste(row.dots, x, y)

    def picture(self, align: str = "left",
                steps: dict[str, int] = {}) -> Bitmap:
        """Draw the page. Steps map each moving row's key to its progress."""
        picture, y = Bitmap(self.width, self.height), 0
        if align == "center":
            y = max(self.height - sum(row.dots.height for row in self.rows),
                    0) // 2
        for row in self.rows:
            spare = self.width - row.dots.width
            if row in self.moving():
                self._paste_moving(picture, row, y, steps.get(row.key, 0))
            else:
                x = {"left": 0, "center": (spare + self.face.gap) // 2,
                     "right": spare}[align]
                picture.paste(row.dots, max(min(x, spare + self.face.gap), 0),
                              y)
            y += row.dots.height
        return picture


def _one_size_first(faces: Iterable[Typeface],
                    text: str) -> Iterator[Typeface]:
    """Yield the faces to try. Letters differ in size only to save room."""
    for face in faces:
        yield (uniform := face.for_text(text))
        if uniform is not face and face.height <= USUAL_HEIGHT:
            yield face


def shrunk(lines: list[str], faces: Iterable[Typeface], width: int,
           height: int, marquee: bool) -> Page:
    """Lay out the lines in the first face in which all fit, or the last.

    A word is split only if it is too long even at the usual size.
    """
    with_split_words = None
    for face in _one_size_first(faces, "".join(lines)):
        if with_split_words and face.height < USUAL_HEIGHT:
            break
        page = Page(face, width, height, marquee)
        if face.height > height:
            continue
        page.show_start(lines)
        if page.is_cut:
            continue
        if not any(row.splits_word for row in page.rows):
            return page
        with_split_words = with_split_words or page
    if not page.rows:
        page.show_start(lines)
    return with_split_words or page
