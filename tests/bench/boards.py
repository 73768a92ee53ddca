# SPDX-License-Identifier: GPL-2.0
"""A full frame on the larger boards, and behind an expander."""

from lab import host
from rig.pictures import noise
from rig.wirings import BOARDS, EXPANDED

from . import report
from .updates import FIGURES, figures, measure
from .workloads import Workload


def frame(guest, panel):
    result = measure(guest.attach(panel), Workload(
        noise(panel.size, 2), noise(panel.size, 3)), "write")
    guest.release()
    return result


def tables(guest):
    host.progress("larger boards and expanders")
    yield report.table("A full frame on each larger board",
                       ("Board", *FIGURES),
                       [(name, *figures(frame(guest, panel)))
                        for name, panel in BOARDS.items()])
    results = {name: frame(guest, panel) for name, panel in EXPANDED.items()}
    yield report.table(
        "Behind an expander", ("Wiring", "Bytes", "Writes a byte", "Picture"),
        [(name, result.bytes, result.gpio_writes / result.bytes,
          figures(result)[-1]) for name, result in results.items()])
