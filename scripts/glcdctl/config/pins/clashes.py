# SPDX-License-Identifier: GPL-2.0
"""Pins that two devices want."""

import itertools
from typing import Iterator

from .. import header
from ..file.read import Config, Load
from ..findings import BUS, Finding
from ..overlays.merged import EXPANDER, Pin
from . import claims
from .claims import Claim
from .system import System
from .uses import Use


def used_twice(config: Config, uses: list[Use]) -> Iterator[Finding]:
    """Find the GPIOs that are used twice, by one of our panels or by two."""
    for first, second in itertools.combinations(uses, 2):
        if first.pin.gpio != second.pin.gpio:
            continue
        same_load = first.load is second.load
        share_i2c = first.pin.owner == second.pin.owner == "I2C"
        on_two_expanders = first.pin.gpio >= EXPANDER and not same_load
        if (share_i2c or on_two_expanders
                or not first.line.applies_with(second.line)):
            continue
        later = (first.line if config.is_before(second.line, first.line)
                 else second.line)
        place = "" if same_load else f" of line {first.load.line.number}"
        movable = second
        if same_load and (second.fix == BUS or second.pin.setting is not None):
            movable = first
        yield Finding(later, f"{first.pin.name} is used twice, by {first}"
                      f"{place} and by {second}. {movable.advice}",
                      fix=movable.fix)


def _belongs_to_a_panel(claim: Claim, system: System) -> bool:
    maker = claim.node and system.line_that_created(claim.node)
    return claim.line.is_glcd or bool(maker and maker.is_glcd)


def with_other_lines(config: Config, system: System, panel: Load,
                     uses: list[Use]) -> Iterator[Finding]:
    """Find the pins of one panel that another line takes."""
    taken = claims.taken(config, system)
    bus, _ = system.bus_of(panel)
    bus_name = system.name(bus) if bus else ""

    # The panel needs every pin of its bus, and another line may have changed
    # those. So they come from the finished tree, and not from our overlay.
    needed = [use for use in uses if use.pin.owner != bus_name]
    on_bus = {claim.gpio for claim in taken if bus and claim.node is bus}
    needed += [Use(Pin(gpio, bus_name), panel.line, panel)
               for gpio in sorted(on_bus - {use.pin.gpio for use in needed})]

    for use in needed:
        for claim in taken:
            # A line such as dtparam=spi=on only turns the panel's bus on. The
            # pins of that bus include the panel's chip select.
            is_our_bus = (bus and claim.node is bus
                          and use.pin.owner in (bus_name, "pin_cs"))
            if (claim.gpio == use.pin.gpio and not is_our_bus
                    and not _belongs_to_a_panel(claim, system)
                    and claim.line.applies_with(use.line)):
                yield Finding(
                    use.line, f"{use} needs GPIO{claim.gpio}, which "
                    f"{claim.line.cited} gives to {claim.user}. {use.advice}",
                    fix=use.fix)
                break


def beyond_the_short_header(config: Config,
                            uses: list[Use]) -> Iterator[Finding]:
    beyond = [use for use in uses if use.pin.signal
              and header.may_lack(config.model, use.pin.gpio)]
    if beyond:
        names = ", ".join(use.pin.name for use in beyond)
        yield Finding(
            beyond[0].load.line, "the Pi 1 Models A and B have a header of 26 "
            f"pins, which lacks {names}. The A+ and B+ have all 40 pins.",
            is_fault=False)
