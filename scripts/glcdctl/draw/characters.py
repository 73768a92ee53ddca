# SPDX-License-Identifier: GPL-2.0
"""The picture of a character display, from the bytes in its cells."""

from __future__ import annotations

import re
import unicodedata

from glcd import typeface
from glcd.bitmap import Bitmap

from .. import warn

HD44780, BLOCK = "hd44780", 0xff
FONTS = ((10, 20, "10x20"), (9, 15, "9x15"), (7, 13, "7x13"), (6, 13, "6x13"),
         (6, 10, "6x10"), (5, 8, "5x8"), (5, 7, "5x7"), (0, 0, "4x6"))
# Where an HD44780's characters differ from Latin-1, and are much used
HD44780_CHARACTERS = {0x7e: "→", 0xdf: "°", 0xe1: "ä", 0xe2: "ß", 0xe4: "µ",
                      0xef: "ö", 0xf5: "ü"}
# Words with single spaces between them. A character of several bytes takes
# fewer cells than the sender thinks, so each field starts in its own column.
_FIELD = re.compile(rb"[^\x00-\x20]+(?: [^\x00-\x20]+)*")


class Cells:
    """The memory and the cursor of a character display."""

    def __init__(self, columns: int, rows: int) -> None:
        self.columns, self.rows = columns, rows
        self.codes = bytearray(b" " * columns * rows)
        self.custom = [Bitmap(5, 8) for _ in range(8)]  # codes 0 to 15
        self.cursor = 0
        self.has_underline = self.has_block = False

    def row(self, number: int) -> bytes:
        return bytes(self.codes[number * self.columns:][:self.columns])


def _without_blocks(row: bytes, charset: str) -> bytes:
    """Return the row with a space for each 0xFF that is a solid block.

    Bars are made of that byte, but in Cyrillic it is also a letter. It counts
    as one if it stands alone in a row of such letters, or twice after one.
    """
    is_letter = (charset != HD44780 and re.search(rb"[\xc0-\xfd]", row)
                 and b"\xff".decode(charset, "ignore") not in ("", "ÿ"))
    if not is_letter:
        return row.replace(b"\xff", b" ")
    return re.sub(rb"\xff{3,}|(?<![\xc0-\xfd])\xff\xff|\xff+(?=[\x00-\x0f])",
                  lambda run: b" " * len(run[0]), row)


def _decoded(field: bytes, charset: str) -> str:
    """Return a field's text, with a space for what is not a character.

    Clients count bytes, so they cut characters in two as they scroll a title.
    """
    if charset == HD44780:
        text = field.decode("latin-1").translate(HD44780_CHARACTERS)
    else:
        text = unicodedata.normalize("NFC", field.decode(charset, "replace"))
    return re.sub("[\x00-\x1f\x80-\x9f\xad\ud800-\udfff\ufffd]", " ",
                  text.replace("\x7f", "←"))


class Painter:
    """Draws the cells. Bars and big digits fill theirs, to have no gaps."""

    def __init__(self, cells: Cells, width: int, height: int,
                 charset: str = HD44780) -> None:
        self._cells, self._size = cells, (width, height)
        self._charset = charset
        self._cell = width // cells.columns, height // cells.rows
        self._face = typeface.fixed(next(
            name for across, down, name in FONTS
            if across <= self._cell[0] and down <= self._cell[1]))

    def _text(self, text: str, room: int) -> tuple[Bitmap, int]:
        """Draw a field, and return it with its offset from the row's top.

        Warn if it is taller than the cells, or wider than the room given.
        """
        across, down = self._cell
        dots = self._face.line(text, pitch=across)
        y = (down - dots.height) // 2
        inked = [at for at, row in enumerate(dots.rows) if row]
        if not inked:
            return dots, y
        if (height := inked[-1] + 1 - inked[0]) <= down:
            y = min(max(y, -inked[0]), down - 1 - inked[-1])
        else:
            height = max(height, dots.height)
            warn("some characters are cut off, because they need cells "
                 f"{height} pixels high and these have {down}. Use --cells "
                 f"with at most {max(self._size[1] // height, 1)} rows.",
                 kind="low cells")
        beyond = (1 << max(dots.width - room, 0)) - 1
        if any(row & beyond for row in dots.rows):
            warn("some characters are too wide for their cells. Use --cells "
                 "with fewer columns.")
        return dots, y

    def _row(self, codes: bytes) -> Bitmap:
        across, down = self._cell
        strip = Bitmap(across * len(codes), down)
        text = _without_blocks(codes, self._charset)
        fields = list(_FIELD.finditer(text))
        starts = [field.start() * across for field in fields]
        for field, x, end in zip(fields, starts, [*starts[1:], strip.width]):
            dots, y = self._text(_decoded(field[0], self._charset), end - x)
            strip.paste(dots, x, y)
        for column, code in enumerate(codes):
            if code == BLOCK and text[column] != BLOCK:
                strip.fill(column * across, 0, across, down)
            elif code < 16:
                strip.paste(self._cells.custom[code % 8].resized(across, down),
                            column * across, 0)
        return strip

    def screen(self) -> Bitmap:
        cells, (across, down) = self._cells, self._cell
        picture = Bitmap(*self._size)
        left = (picture.width - cells.columns * across) // 2
        top = (picture.height - cells.rows * down) // 2
        for row in range(cells.rows):
            picture.paste(self._row(cells.row(row)), left, top + row * down)

        if cells.has_block or cells.has_underline:
            row, column = divmod(cells.cursor, cells.columns)
            height = down if cells.has_block else max(down // 8, 1)
            picture.paste(Bitmap(1, 1, [1]).resized(across, height),
                          left + column * across,
                          top + (row + 1) * down - height, invert=True)
        return picture
