# SPDX-License-Identifier: GPL-2.0
"""Text on a screen: cleaned, wrapped, and scrolled to its end."""

import re

from .bitmap import Bitmap
from .typeface import Typeface

# More than the largest panel holds in the smallest font.
MOST_CHARACTERS = 20000
# Colours and other escape sequences, even if they are not yet complete.
_ESCAPES = (r"\x1b(?:\[[0-?]*[ -/]*[@-~]?|\][^\x07\x1b\n]*(?:\x07|\x1b\\)?"
            r"|[ -/]*[0-~]?)")


def screenful(text: str) -> str:
    """All that can still matter. A form feed waits for text to follow it."""
    start = text.rstrip("\f").rfind("\f") + 1
    return text[start:][-MOST_CHARACTERS:]


def _cleaned(line: str) -> str:
    if not line.isprintable():
        line = re.sub(_ESCAPES, "", line).expandtabs(4)
        line = re.sub("[\x00-\x1f\x7f-\x9f\u200b-\u200f\ufe0f\ufeff]", "",
                      re.sub("[\ud800-\udfff]", "\ufffd", line))
    if line.isascii():
        return line
    import unicodedata
    return unicodedata.normalize("NFC", line)


def wrapped(line: str, face: Typeface, width: int) -> list[str]:
    """Broken at spaces where there are any, and else at any character."""
    rows = []
    while len(line) > 1 and face.width(line[:width]) > width:
        fits, too_many = 1, min(len(line), width)
        while too_many - fits > 1:
            middle = (fits + too_many) // 2
            if face.width(line[:middle]) > width:
                too_many = middle
            else:
                fits = middle
        space = line.rfind(" ", 1, fits + 1)
        # Chinese and Japanese have no spaces, and may break anywhere.
        if space < 0 or "\u2e80" <= line[fits] < "\uac00":
            rows.append(line[:fits])
            line = line[fits:]
        else:
            rows.append(line[:space])
            line = line[space + 1:]
    return [*rows, line]


def screen(text: str, face: Typeface, width: int, height: int) -> Bitmap:
    """Lines that do not fit push the first ones off the top."""
    rows = (row for line in reversed(screenful(text).rstrip("\f").splitlines())
            for row in reversed(wrapped(_cleaned(line), face, width)))
    strips: list[Bitmap] = []
    for strip in map(face.line, rows):
        if strips and sum(each.height for each in (*strips, strip)) > height:
            break
        strips.insert(0, strip)

    picture, y = Bitmap(width, height), 0
    for strip in strips:
        picture.paste(strip, 0, y)
        y += strip.height
    return picture
