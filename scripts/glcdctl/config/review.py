# SPDX-License-Identifier: GPL-2.0
"""The whole check of a config.txt, which setup and check both use."""

from typing import Iterator

from .. import Failure
from .file import debian, edit, syntax
from .file.read import Config, Line, Load
from .findings import Finding
from .overlays import faults
from .overlays.table import all_parameters
from .pins import buses, claims, clashes, clock, firmware, uses
from .pins.system import systems_beside

# A check of more would take minutes on a small Pi.
MOST_PANELS, MOST_LOADS, MOST_SETTINGS = 30, 500, 2000


def _refuse_if_too_large(config: Config, panels: list[Load]) -> None:
    settings = sum(len(load.settings) for load in config.loads)
    for count, most, what in (
            (len(panels), MOST_PANELS, "panels"),
            (len(config.loads) - 1, MOST_LOADS, "overlays"),
            (settings, MOST_SETTINGS, "parameters")):
        if count > most:
            raise Failure(Line(config.path, 1).says(
                f"{count} {what} are too many to check; the limit is {most}"))


def _lines_of(panels: list[Load]) -> set[Line]:
    return {*(load.line for load in panels),
            *(setting.line for load in panels
              for setting in edit.own_settings(load, all_parameters()))}


def _conflicts(config: Config, panels: list[Load],
               valid_panels: list[Load]) -> Iterator[Finding]:
    """Find what stands in the panels' way. The valid ones have no mistake."""
    needed = [use for panel in panels
              for use in uses.of_panel(panel, config.model)]
    yield from clashes.used_twice(config, needed)
    yield from firmware.findings(config, needed)
    for panel in valid_panels:
        its_pins = [use for use in needed if use.load is panel]
        for system in systems_beside(config, panel):
            neighbours = buses.Neighbours(config, system, panel, its_pins)
            yield from neighbours.findings()
            yield from clashes.with_other_lines(config, system, panel,
                                                its_pins)
        yield from debian.findings(config, panel)
        yield from clock.notes(config, panel)
    yield from clashes.beyond_the_short_header(config, needed)
    yield from claims.unseen(config)


def findings(config: Config) -> list[Finding]:
    """Return the faults and the notes, in the order of their lines.

    Raise Failure if the file cannot be checked.
    """
    panels = [load for load in config.loads
              if faults.is_meant_for_us(load.name)]
    _refuse_if_too_large(config, panels)
    found = list(syntax.findings(config, _lines_of(panels)))
    valid_panels = []
    for panel in panels:
        if mistakes := list(faults.of_line(panel, config.model)):
            found += mistakes
        else:
            valid_panels.append(panel)
    if panels:
        found += faults.strays(config)
        found += _conflicts(config, panels, valid_panels)
    elif not any("with dtoverlay=" in each.message for each in found):
        found += faults.absence(config)
    return sorted(dict.fromkeys(found), key=lambda finding: (
        str(finding.line.path), finding.line.number))
