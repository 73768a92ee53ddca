# SPDX-License-Identifier: GPL-2.0
"""glcdctl tune: the fastest timings that a panel takes, with a margin."""

import argparse
import random
import time
from typing import Iterator

from glcd.bitmap import Bitmap
from glcd.console import typed_on
from glcd.panel import Panel, find

from .. import Failure, arguments, core_clock, screens
from ..ask import confirm
from ..draw.card import card

FILES = ("command_time_ns", "data_time_ns")
LEAST_NS, MOST_NS = 1000, 500000
STEP, STEPS = 0.8, 7
MARGIN = 1.25
LOOK_S = 3

Timings = tuple[int, ...]


def add_options(parser: argparse.ArgumentParser) -> None:
    arguments.add_device(parser)


def _scaled(timings: Timings, factor: float) -> Timings:
    return tuple(min(max(int(round(ns * factor, -2)), LEAST_NS), MOST_NS)
                 for ns in timings)


def _steps(timings: Timings, factor: float) -> Iterator[Timings]:
    return iter(dict.fromkeys(_scaled(timings, factor ** n)
                              for n in range(1, STEPS + 1)))


def _set(panel: Panel, timings: Timings) -> None:
    for name, ns in zip(FILES, timings):
        panel.write(name, ns)


def _show(panel: Panel, timings: Timings) -> None:
    """Start the chip afresh, and draw the card over noise, so all is sent."""
    _set(panel, timings)
    with screens.OnPanel(panel, None, lasting=True) as screen:
        width, height = screen.width, screen.height
        chance = random.Random(1)
        panel.blank(True)
        screen.draw(Bitmap(width, height, [chance.getrandbits(width)
                                           for _ in range(height)]))
        panel.wait()
        screen.draw(card(width, height))
        # On the panel's own console, the question takes the card's place.
        if typed_on(panel):
            time.sleep(LOOK_S)


def _is_good(panel: Panel, timings: Timings) -> bool:
    _show(panel, timings)
    core_clock.refuse_if_slowed(panel)
    return confirm("With {} ns per command and {} ns per data byte, is the "
                   "test card perfect?".format(*timings))


def _search(panel: Panel, start: Timings) -> Timings:
    if not _is_good(panel, start):
        for timings in _steps(start, 1 / STEP):
            if _is_good(panel, timings):
                return _scaled(timings, MARGIN)
        raise Failure("the test card is wrong at every speed, so check the "
                      "wiring. 'glcdctl check' and 'glcdctl test' can help.")
    best = start
    for timings in _steps(start, STEP):
        if not _is_good(panel, timings):
            break
        best = timings
    return min(_scaled(best, MARGIN), start)


def run(options: argparse.Namespace) -> int:
    panel = find(options.device)
    timings = start = tuple(map(panel.read, FILES))
    _set(panel, start)
    print("Watch the display. Each step draws random pixels, and then the "
          "test card.")
    try:
        with core_clock.at_full_speed(panel):
            timings = _search(panel, start)
    finally:
        _show(panel, timings)
    print("These timings include a safety margin, and are in use until the "
          "next boot.\nTo keep them, add this line to config.txt, directly "
          "below the panel's\ndtoverlay= line:\n\n"
          "dtparam=command-time-ns={},data-time-ns={}".format(*timings))
    return 0
