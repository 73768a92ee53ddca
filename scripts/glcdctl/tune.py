# SPDX-License-Identifier: GPL-2.0
"""glcdctl tune: the fastest pace that a panel takes, with a margin."""

import random
import signal
import sys
from typing import Iterator

from . import Failure
from .ask import confirm
from .card import card
from .panel import Panel

FILES = ("command_time_ns", "data_time_ns")
LEAST_NS, MOST_NS = 1000, 500000
STEP, STEPS = 0.8, 7
MARGIN = 1.25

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
    dots = card(*panel.shape()[:2])
    panel.blank(True)
    panel.draw(dots._replace(pixels=bytes(
        random.Random(1).choices((0, 255), k=len(dots.pixels)))))
    panel.draw(dots)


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


def tune(panel: Panel) -> None:
    pace = start = tuple(map(panel.read, FILES))
    _set(panel, start)
    for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT):
        signal.signal(number, lambda *_: sys.exit(130))
    print("Watch the glass. Each step draws noise, and then the test card.")
    try:
        pace = _search(panel, start)
    finally:
        _show(panel, pace)
    print("This pace has a margin, and holds until the next boot. To keep it, "
          "put this\nright below the panel's dtoverlay= line:\n\n"
          "dtparam=command-time-ns={},data-time-ns={}".format(*pace))
