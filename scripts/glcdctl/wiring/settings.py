# SPDX-License-Identifier: GPL-2.0
"""The overlay's parameters that follow from a board, and its circuit."""

from typing import Optional, Sequence

from .. import Failure
from ..config.file.read import Load
from ..config.offer import Search
from ..config.overlays.merged import Merged
from ..config.overlays.table import known
from .circuit import Circuit
from .identify import Choice
from .modules import module_of


def names(words: Sequence[str]) -> list[str]:
    """Return the name of each parameter, written as NAME or NAME=VALUE."""
    return [word.partition("=")[0] for word in words]


def for_new_line(overlay: str) -> list[str]:
    """Return the module's own parameters, which a backpack does not need."""
    return [] if known()[overlay].has_expander else module_of(
        overlay).parameters


def _for_pins(choice: Choice) -> list[str]:
    """Return what fits the overlay to the pins that a board has or lacks."""
    module = module_of(choice.overlay)
    roles = {pin.role for pin in choice.pins}
    return [*(word for role, words in module.parameters_with.items()
              if role in roles for word in words.split()),
            *(word for role, word in module.parameter_without.items()
              if roles and role not in roles)]


def defaults(search: Search, choice: Choice, old: Optional[Load],
             given: Sequence[str], unset: Sequence[str]) -> list[str]:
    """Return the parameters that the board needs, unless given or unset.

    The old line is the panel's present one, if it has the same overlay.
    """
    decided = {*names(given), *unset}
    words = [*choice.parameters, *_for_pins(choice)]
    # A panel that is wired already must keep its reset line.
    if not old and "reset-gpio" not in decided:
        words += for_new_line(choice.overlay)
    wanted = dict(zip(names(words), words))
    settings: list[str] = []
    for name, word in wanted.items():
        if name in decided or name not in search.parameters:
            continue
        if search.parameters[name].startswith(("pin", "line")):
            if old and any(each.name == name for each in old.settings):
                continue
            word = f"{name}={search.spare_pin([*settings, *given], name)}"
        settings.append(word)
    return settings


def circuit(choice: Choice, merged: Merged) -> Circuit:
    """Return the board's circuit, or raise Failure if it lacks a signal."""
    if choice.source and merged.size != (128, 64):
        return Circuit(merged)  # The table is for a board of the usual size.
    found = Circuit(merged, choice.pins, choice.source)
    for pin in merged.pins() if choice.is_by_labels else ():
        if pin.signal in found.lacking():
            raise Failure(f"{pin.owner} drives {pin.signal}, but no pin has "
                          "that label. Correct the labels, or give --unset "
                          f"{pin.owner}.")
    return found
