# SPDX-License-Identifier: GPL-2.0
"""What keeps a panel from working beside the rest of config.txt."""

import itertools
from typing import Iterator

from . import firmware
from .dts import Node
from .file import Config, Load
from .findings import BUS, Finding, Use
from .overlays import EXPANDER, Pin, known
from .system import System


def between_panels(config: Config, uses: list[Use]) -> Iterator[Finding]:
    for first, second in itertools.combinations(uses, 2):
        same_load = first.load is second.load
        if (first.pin.gpio != second.pin.gpio
                or not first.line.applies_with(second.line)
                or first.pin.owner == second.pin.owner == "I2C"
                or first.pin.gpio >= EXPANDER and not same_load):
            continue
        later = max(first.line, second.line, key=config.active.index)
        place = "" if same_load else f" of line {first.load.line.number}"
        cure = second.cure
        if same_load and (cure == BUS or second.pin.setting is not None):
            cure = first.cure
        yield Finding(later, f"{first.pin.name} is used twice, by {first}"
                      f"{place} and by {second}", cure=cure)


def system_beside(config: Config, load: Load) -> System:
    """The tree of a boot on which this line is read."""
    return System(config.model, [each for each in config.loads
                                 if each.line.applies_with(load.line)])


class Neighbours:
    """One panel in the finished tree."""

    def __init__(self, config: Config, load: Load, uses: list[Use]) -> None:
        self.config, self.load = config, load
        self.system = system_beside(config, load)
        self.uses = [use for use in uses if use.load is load]
        # The node that has the select or the address, and its controller.
        self.device = (self.system.own(load, "&expander")
                       or self.system.own(load, "&display"))
        self.bus = None
        if self.device and "reg" in self.device.properties:
            self.bus = self.system.parents[self.device]

    def _fault(self, message: str, cure: str = BUS) -> Finding:
        return Finding(self.load.line, message, cure=cure)

    def _is_a_panels(self, node: Node) -> bool:
        line = self.system.line(node, "")
        return bool(line and line.value.startswith("glcd-"))

    def _shared_nodes(self) -> Iterator[Finding]:
        """A node that an earlier line has made is merged with ours."""
        for label, ours in known()[self.load.name].tree.labels.items():
            node = self.system.own(self.load, label)
            if not node or "compatible" not in ours.properties:
                continue
            maker = self.system.line(node, "")
            if not maker or maker == self.load.line:
                continue
            if label == "&expander":
                yield self._taken(maker.cited)
            elif node is self.device and self.bus:
                yield self._taken(maker.cited)
            else:
                yield self._fault(
                    f"this gives its nodes the same names as {maker.cited}, "
                    "so that only one panel is left; add panel=2, or 3 or 4",
                    "panel")

    def _taken(self, by: str) -> Finding:
        assert self.device and self.bus
        number, = self.device.properties["reg"]
        bus = self.system.name(self.bus)
        if bus == "I2C":
            return self._fault(f"the I2C address {number:#x} is also taken by "
                               f"{by}; set the backpack's jumpers and addr")
        return self._fault(f"select {number} of {bus} is also taken by {by}")

    def _others_on_the_bus(self) -> Iterator[Finding]:
        assert self.device and self.bus
        devices = self.system.devices_on(self.bus)
        bus = self.system.name(self.bus)
        for other in devices:
            line = self.system.line(other, "", "status")
            if other is self.device or not line:
                continue
            same = other.properties["reg"] == self.device.properties["reg"]
            # Of two nodes with one select, Linux takes the later line's.
            yields = (other.properties.get("compatible") == ["spidev"]
                      and self.config.is_before(line, self.load.line))
            if same and not yields:
                yield self._taken(line.cited)
            elif not same and bus != "I2C":
                yield Finding(
                    self.load.line, f"{bus} also has a device of {line.cited}"
                    ", and an ST7920 takes in other devices' clocks; give it "
                    "a bus of its own", False, BUS)

    def _replaced_set_up(self) -> Iterator[Finding]:
        """A later line's pinctrl-0 or cs-gpios replaces ours."""
        assert self.device and self.bus
        system, bus = self.system, self.system.name(self.bus)
        line = system.line(self.bus, "status", "pinctrl-0", "cs-gpios")
        if not line or not self.config.is_before(self.load.line, line):
            return
        select = int(self.device.properties["reg"][0])
        wired = {use.pin.signal: use.pin.gpio for use in self.uses}
        muxed = system.pins(self.bus, "pinctrl-0")
        if not system.is_enabled(self.bus):
            yield self._fault(f"{bus} is turned off by {line.cited}")
        elif any(wired[signal] not in muxed
                 for signal in ("SID", "SCLK", "SDA", "SCL")
                 if signal in wired) and muxed:
            yield self._fault(f"{bus} is moved to other pins by {line.cited}")
        elif bus != "I2C" and system.pins(self.bus, "cs-gpios")[
                select:select + 1] != [wired["CS"]]:
            yield self._fault(f"the select of {bus} on GPIO{wired['CS']} is "
                              f"taken away by {line.cited}")

    def _pins(self) -> Iterator[Finding]:
        """The bus's own pins are as the finished tree has them."""
        claims = self.system.claims()
        on_bus = {claim.gpio for claim in claims if claim.node is self.bus}
        bus = self.system.name(self.bus) if self.bus else ""
        uses = [use for use in self.uses if use.pin.owner != bus]
        uses += [Use(Pin(gpio, bus), self.load.line, self.load)
                 for gpio in on_bus - {use.pin.gpio for use in uses}]

        taken = list(firmware.reserved(self.config))
        for claim in claims:
            if not (self._is_a_panels(claim.node)
                    or claim.line.value.startswith("glcd-")):
                taken.append(firmware.Reserved(
                    claim.gpio, self.system.name(claim.node), claim.line))
        for use in uses:
            shares_the_bus = use.pin.owner in (bus, "pin_cs")
            for gpio, user, line in taken:
                if (gpio == use.pin.gpio and line.applies_with(use.line)
                        and not (shares_the_bus and user == bus)):
                    yield Finding(use.line, f"{use} takes GPIO{gpio}, which "
                                  f"{user} has by {line.cited}", cure=use.cure)
                    break

    def _pwm(self) -> Iterator[Finding]:
        system = self.system
        if not (light := system.own(self.load, "&pwm_light")):
            return
        for line in firmware.analogue_audio(self.config):
            if line.applies_with(self.load.line):
                yield self._fault("the PWM backlight takes the PWM, which "
                                  f"analogue audio has by {line.cited}", "")
        channel = light.properties["pwms"][1]
        for node in filter(system.is_enabled, system.parents):
            pwms, maker = node.properties.get("pwms"), system.line(node, "")
            if (pwms and maker and node is not light and pwms[1:2] == [channel]
                    and system.labels.get(str(pwms[0])) is system.labels[
                        "&pwm"]):
                yield self._fault(f"channel {channel} of the PWM is also "
                                  f"taken by {maker.cited}", "")

    def findings(self) -> Iterator[Finding]:
        yield from self._shared_nodes()
        yield from self._pwm()
        yield from self._pins()
        if self.bus:
            yield from self._others_on_the_bus()
            yield from self._replaced_set_up()


def lost_spidevs(config: Config, load: Load) -> list[str]:
    """The devices in /dev that would be there without this line."""
    def spidevs(loads: list[Load]) -> set[str]:
        system = System(config.model, loads)
        found = set()
        for number in range(7):
            bus = system.labels.get(f"spi{number}", Node(""))
            last = {device.properties["reg"][0]: device
                    for device in system.devices_on(bus)}
            found |= {f"/dev/spidev{number}.{select}"
                      for select, device in last.items()
                      if device.properties.get("compatible") == ["spidev"]}
        return found

    # Parameters below our line may be the base tree's, and those stay.
    without = [Load(each.line, "", each.settings) if each is load else each
               for each in config.loads]
    return sorted(spidevs(without) - spidevs(config.loads))
