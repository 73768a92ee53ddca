# SPDX-License-Identifier: GPL-2.0
"""A character display that speaks Matrix Orbital's serial protocol.

It has what LCDd and lcd4linux send: text, and eight characters of their own
for bars and big digits.
"""

from . import typeface
from .bitmap import Bitmap

COMMAND, BLOCK = 0xfe, 0xff
GO_TO, HOME, CLEAR, DEFINE = b"GHXN"
# How many bytes follow each command that has any. Most have no effect here.
ARGUMENTS = {GO_TO: 2, DEFINE: 9, **dict.fromkeys(b"BPVWUY~3\x91\x98\x99", 1),
             0xc0: 1, 0xc1: 2, 0xc2: 2, 0xc3: 2}
# These name an output only on the models that have more than one.
SWITCH_OUTPUT = (b"\xfeV", b"\xfeW")
FONTS = ((10, 20, "10x20"), (9, 15, "9x15"), (7, 13, "7x13"), (6, 13, "6x13"),
         (6, 10, "6x10"), (5, 8, "5x8"), (5, 7, "5x7"), (0, 0, "4x6"))
# Where an HD44780's characters differ from Latin-1, and are much used.
CHARACTERS = {0x7e: "→", 0x7f: "←", 0xdf: "°", 0xe1: "ä", 0xe2: "ß", 0xe4: "µ",
              0xef: "ö", 0xf5: "ü"}


class Display:
    def __init__(self, columns: int, rows: int) -> None:
        self.columns, self.rows = columns, rows
        self.cells = bytearray(b" " * columns * rows)
        self.own = [Bitmap(5, 8) for _ in range(8)]
        self._cursor = 0
        self._command = bytearray()

    def _obey(self, command: int, arguments: bytes) -> None:
        if command == GO_TO:
            column, row = arguments
            self._cursor = (row - 1) * self.columns + column - 1
        elif command == DEFINE:
            self.own[arguments[0] % 8] = Bitmap(
                5, 8, [row & 0x1f for row in arguments[1:]])
        elif command in (HOME, CLEAR):
            self._cursor = 0
            if command == CLEAR:
                self.cells[:] = b" " * len(self.cells)

    def take(self, data: bytes) -> None:
        """A command may be spread over several calls."""
        for byte in data:
            if not self._command and byte != COMMAND:
                self.cells[self._cursor % len(self.cells)] = byte
                self._cursor += 1
                continue
            if byte == COMMAND and self._command in SWITCH_OUTPUT:
                self._command.clear()
            self._command.append(byte)
            if len(self._command) < 2:
                continue
            _, command, *arguments = self._command
            if len(arguments) == ARGUMENTS.get(command, 0):
                self._obey(command, bytes(arguments))
                self._command.clear()


class Painter:
    """Bars and big digits fill their cells, so that they have no gaps."""

    def __init__(self, display: Display, width: int, height: int) -> None:
        self._display, self._size = display, (width, height)
        self._cell = width // display.columns, height // display.rows
        self._face = typeface.fixed(next(
            name for across, down, name in FONTS
            if across <= self._cell[0] and down <= self._cell[1]))

    def _dots(self, code: int) -> Bitmap:
        if code == BLOCK:
            return Bitmap(1, 1, [1]).resized(*self._cell)
        if code < 16:
            return self._display.own[code % 8].resized(*self._cell)
        character = CHARACTERS.get(code, chr(code))
        return self._face.line(character if character.isprintable() else " ")

    def screen(self) -> Bitmap:
        display, (across, down) = self._display, self._cell
        picture = Bitmap(*self._size)
        left = (picture.width - display.columns * across) // 2
        top = (picture.height - display.rows * down) // 2
        glyphs = {code: self._dots(code) for code in set(display.cells)}
        for number, code in enumerate(display.cells):
            row, column = divmod(number, display.columns)
            dots = glyphs[code]
            picture.paste(dots,
                          left + column * across + (across - dots.width) // 2,
                          top + row * down + (down - dots.height) // 2)
        return picture
