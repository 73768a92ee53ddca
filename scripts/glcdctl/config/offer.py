# SPDX-License-Identifier: GPL-2.0
"""Finding a bus and pins that are free, where a panel's defaults are not."""

from typing import Iterator, NamedTuple, Optional, Sequence

from .. import Failure
from . import header, review
from .change import Change
from .file.edit import Draft
from .file.read import Config, Load
from .findings import BUS, Finding
from .overlays import rules
from .overlays.merged import EXPANDER, Merged, merged
from .overlays.table import known
from .pins import buses, claims, firmware
from .pins.system import systems_beside

# Pins that have no other use come first. Those of the HAT's EEPROM, I2C and
# the serial console are never offered.
_PINS = (22, 23, 24, 25, 26, 27, 16, 17, 5, 6, 4, 13, 12, 20, 21, 19, 18,
         7, 8, 9, 10, 11)
# SPI3 of a Pi 4 and SPI2 of a Pi 5 lie on the EEPROM's and I2C's pins.
_BUSES = ("spi1-0", "spi4-0", "spi3-0-pi5", "spi5-0", "spi5-0-pi5", "spi6-0",
          "spi-gpio")
# What to do without when pins are short, the smallest loss first.
_SAVINGS = ((), ("no-reset",), ("4bit",), ("no-reset", "4bit"))


class Trial(NamedTuple):
    """config.txt as it would be with these parameters."""

    settings: list[str]
    draft: Draft
    config: Config
    load: Load
    findings: list[Finding]  # those that the change brings, or our lines have
    other_notes: list[Finding]

    @property
    def faults(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.is_fault]

    @property
    def chosen(self) -> set[str]:
        return {setting.name for setting in self.load.settings}

    @property
    def merged(self) -> Merged:
        return merged(self.load)

    @property
    def is_alone_on_its_bus(self) -> bool:
        return not (buses.lost_spidevs(self.config, self.load)
                    or any(finding.fix == BUS for finding in self.findings))


class Search:
    def __init__(self, config: Config, change: Change,
                 short_header: bool = False) -> None:
        self.config, self.change = config, change
        self.parameters = known()[change.overlay].parameters
        self.short_header = short_header
        self._old = {finding.message for finding in review.findings(config)}

    def attempt(self, settings: Sequence[str]) -> Trial:
        """Check the file as it would be with these parameters."""
        draft = self.change.draft(self.config, settings)
        after = Config(self.config.path, self.config.model,
                       {draft.path: draft.data})
        load = next(load for load in after.panels if load.line.path
                    == draft.path and load.line.number == draft.number)
        ours = {load.line, *(setting.line for setting in load.settings)}
        findings = review.findings(after)
        concern_us = [each for each in findings if each.line in ours
                      or each.fix and each.message not in self._old]
        return Trial(list(settings), draft, after, load, concern_us, [
            each for each in findings
            if not each.is_fault and each not in concern_us])

    def free_pins(self, trial: Trial) -> list[int]:
        taken = {claim.gpio
                 for system in systems_beside(trial.config, trial.load)
                 for claim in claims.taken(trial.config, system)}
        taken |= {gpio for gpio, *_ in firmware.gpio_lines(trial.config)}
        taken |= {pin.gpio for pin in trial.merged.pins()}
        return [gpio for gpio in _PINS if gpio not in taken]

    def spare_pin(self, settings: Sequence[str], parameter: str) -> int:
        """Return a free pin, or a backpack's free line, for a new signal."""
        trial = self.attempt(settings)
        free = self.free_pins(trial)
        if trial.merged.overlay.has_expander:
            used = {pin.gpio - EXPANDER for pin in trial.merged.pins()}
            free = [line for line in range(16) if line not in used]
        if not free:
            raise Failure(f"no pin is free for {parameter}")
        return free[0]

    def _values(self, trial: Trial, parameter: str) -> Iterator[int]:
        """Yield values that would settle a conflict over this parameter."""
        if parameter == "panel":
            used = {setting.value for load in self.config.loads
                    for setting in load.settings if setting.name == "panel"}
            yield from (n for n in (2, 3, 4) if str(n) not in used)
        elif (self.parameters.get(parameter, "").startswith("pin")
              and not parameter.startswith("backlight-pwm")):
            yield from (gpio for gpio in self.free_pins(trial)
                        if not self._is_missing(gpio))

    def _open_to_change(self, trial: Trial) -> set[str]:
        """Return the parameters that the owner has neither set nor unset."""
        return self.parameters.keys() - trial.chosen - {*self.change.unset}

    def _is_missing(self, gpio: int) -> bool:
        return self.short_header and header.may_lack(self.config.model, gpio)

    def _to_change(self, trial: Trial) -> list[str]:
        return [fault.fix for fault in trial.faults] + [
            pin.owner for pin in trial.merged.pins()
            if self._is_missing(pin.gpio)]

    def _with_free_pins(self, settings: list[str]) -> Optional[Trial]:
        """Move one default at a time. What the owner has chosen stays."""
        while parameters := self._to_change(trial := self.attempt(settings)):
            value = next(self._values(trial, parameters[0]), None)
            if (value is None
                    or parameters[0] not in self._open_to_change(trial)):
                return None
            settings = [*settings, f"{parameters[0]}={value}"]
        return trial

    def _on_other_buses(self, trial: Trial) -> Iterator[Trial]:
        settings = [each for each in trial.settings
                    if not rules.is_bus(each.partition("=")[0])]
        for bus in _BUSES:
            if bus in self._open_to_change(trial):
                if found := self._with_free_pins([*settings, bus]):
                    yield found

    def other_bus(self, trial: Trial) -> Optional[Trial]:
        """Find a bus that the panel can have to itself."""
        return next((other for other in self._on_other_buses(trial)
                     if other.is_alone_on_its_bus), None)

    def own_bus(self, trial: Trial) -> Optional[Trial]:
        """Find such a bus, unless the owner has chosen one."""
        if any(map(rules.is_bus, trial.chosen)):
            return None
        return self.other_bus(trial)

    def _moved(self, trial: Trial) -> Optional[Trial]:
        same_bus = self._with_free_pins(trial.settings)
        if same_bus and not any(each.fix == BUS for each in same_bus.findings):
            return same_bus
        return self.own_bus(trial) or same_bus

    def way_out(self, trial: Trial) -> Optional[Trial]:
        """Find a line that has no fault, if only defaults have to change."""
        usable = self._open_to_change(trial)
        for savings in _SAVINGS:
            if usable.issuperset(savings) and (found := self._moved(
                    self.attempt([*trial.settings, *savings]))):
                return found
        return None

    def for_short_header(self, trial: Trial) -> Optional[Trial]:
        """Find other pins, if the model may have a header that lacks some."""
        short = Search(self.config, self.change, short_header=True)
        return short.way_out(trial) if short._to_change(trial) else None
