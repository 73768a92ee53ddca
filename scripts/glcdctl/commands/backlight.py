# SPDX-License-Identifier: GPL-2.0
"""glcdctl backlight: the brightness of the panel's own light."""

import argparse
import re

from glcd import light, panel

from .. import Failure, arguments, printable


def add_options(parser: argparse.ArgumentParser) -> None:
    arguments.add_device(parser)
    parser.add_argument("level", metavar="LEVEL",
                        help="on, off, a percentage such as 40%%, or a level: "
                        "0 to 15 with PWM, 0 or 1 with a GPIO")


def _level(word: str, backlight: light.Light) -> int:
    word = {"on": "100%", "off": "0"}.get(word, word)
    if match := re.fullmatch(r"([0-9]{1,9})(%?)", word):
        level = int(match[1])
        if match[2]:
            level = backlight.level(level, 100)
        if level <= backlight.most:
            return level
    raise Failure(f"'{printable(word)}' is not a valid level. Use on, off, a "
                  f"number from 0 to {backlight.most}, or 0% to 100%.")


def run(options: argparse.Namespace) -> int:
    lcd = panel.find(options.device)
    if not (backlight := light.of(lcd)):
        raise Failure(light.MISSING.format(lcd.name))
    backlight.set(_level(options.level, backlight))
    return 0
