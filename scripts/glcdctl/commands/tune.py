# SPDX-License-Identifier: GPL-2.0
"""glcdctl tune: the fastest pace that a panel takes, with a margin."""

import argparse
import random
import time
from typing import Iterator

from .. import Failure, screens
from ..ask import confirm
from ..draw.bitmap import Bitmap
from ..draw.card import card
from ..panel import Panel, find

FILES = ("command_time_ns", "data_time_ns")
LEAST_NS, MOST_NS = 1000, 500000
STEP, STEPS = 0.8, 7
MARGIN = 1.25
LOOK_S = 3

Pace = tuple[int, ...]


def _scaled(pace: Pace, factor: float) -> Pace:
    return tuple(min(max(int(round(ns * factor, -2)), LEAST_NS), MOST_NS)
                 for ns in pace)


def _steps(pace: Pace, factor: float) -> Iterator[Pace]:
    return iter(dict.fromkeys(_scaled(pace, factor ** n)
                              for n in range(1, STEPS + 1)))


def _set(panel: Panel, pace: Pace) -> None:
    for name, ns in zip(FILES, pace):
        panel.write(name, ns)


def _show(panel: Panel, pace: Pace) -> None:
    """Start the chip afresh, and draw the card over noise, so all is sent."""
    _set(panel, pace)
    with screens.Glass(panel, None, lasting=True) as glass:
        width, height = glass.width, glass.height
        chance = random.Random(1)
        panel.blank(True)
        glass.draw(Bitmap(width, height, [chance.getrandbits(width)
                                          for _ in range(height)]))
        panel.wait()
        glass.draw(card(width, height))
        # On the panel's own console, the question takes the card's place.
        if screens.typed_on(panel):
            time.sleep(LOOK_S)


def _is_good(panel: Panel, pace: Pace) -> bool:
    _show(panel, pace)
    return confirm("{} ns a command, {} ns a data byte: is the card perfect?"
                   .format(*pace))


def _search(panel: Panel, start: Pace) -> Pace:
    if not _is_good(panel, start):
        for pace in _steps(start, 1 / STEP):
            if _is_good(panel, pace):
                return _scaled(pace, MARGIN)
        raise Failure("no pace is right, so look at the wiring: 'glcdctl "
                      "check' and 'glcdctl test' help")
    best = start
    for pace in _steps(start, STEP):
        if not _is_good(panel, pace):
            break
        best = pace
    return min(_scaled(best, MARGIN), start)


def run(options: argparse.Namespace) -> int:
    panel = find(options.device)
    pace = start = tuple(map(panel.read, FILES))
    _set(panel, start)
    print("Watch the glass. Each step draws noise, and then the test card.")
    try:
        pace = _search(panel, start)
    finally:
        _show(panel, pace)
    print("This pace has a margin, and holds until the next boot. To keep it, "
          "put this\nright below the panel's dtoverlay= line:\n\n"
          "dtparam=command-time-ns={},data-time-ns={}".format(*pace))
    return 0
