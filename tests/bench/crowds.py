# SPDX-License-Identifier: GPL-2.0
"""The time of a frame while a program keeps many of something alive.

The program draws one full frame on a serial panel, through its newest mapping
or with a page flip. The guest has too little memory for 10,000 processes.
"""

from lab import host
from rig.lcd import GLANCE
from rig.pictures import encode
from rig.wirings import SPI

from . import report
from .updates import WINDOW
from .workloads import WORKLOADS

COUNTS = (1, 1000, 10000)
# The guest's memory does not hold more processes than this.
MAX_PROCESSES = 1000
CROWDS = {"mappings": "map", "open files, each mapped": "fb {fb}",
          "device nodes, each mapped": "node {fb}", "forks": "child",
          "waiters for vsync": "child vsync", "DRM framebuffers": "alias"}


def frame_ms(lcd, step, count):
    """A full frame of noise, from the first call to the last byte."""
    work = WORKLOADS["noise"]
    more = f"repeat {count - 1} {step.format(fb=lcd.fb)}"
    start = ["sleep 4000000", "time start"]
    if step == "alias":
        steps = [*lcd.showing(work.before), *lcd.buffer(work.after), more,
                 *start, "flip"]
    else:
        steps = [f"fb {lcd.fb}", encode(work.before), "poke", more,
                 encode(work.after), *start, "poke", "wake"]
    played = lcd.play(*steps, *[WINDOW] * 10, GLANCE, timeout=900)
    played.assert_shows(work.after)
    return (played.sights[0].stats["last_ns"] - played.printed["start"]) / 1e6


def table(guest):
    host.progress("many mappings, files and processes")
    lcd = guest.attach(SPI)
    rows = []
    for name, step in CROWDS.items():
        one, *many = (frame_ms(lcd, step, count) for count in COUNTS
                      if count <= MAX_PROCESSES or "child" not in step)
        rows.append((name, one, *(ms / one for ms in many), "")[:4])
    guest.release()
    return report.table(
        "A full frame, with many of something alive",
        ("What", "ms with 1", *(f"Times, with {n:,}" for n in COUNTS[1:])),
        rows)
