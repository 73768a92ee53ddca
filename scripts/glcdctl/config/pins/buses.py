# SPDX-License-Identifier: GPL-2.0
"""Conflicts over a chip select, an I2C address or a channel of the PWM.

They are looked for in the finished device tree, whichever line came first.
"""

from typing import Iterator

from ..devicetree.dts import Node
from ..file.read import Config, Load
from ..findings import BUS, Finding
from ..overlays.table import known
from . import firmware
from .system import System
from .uses import ANOTHER_BUS, REMOVE_THE_OTHER, Use


class Neighbours:
    """One panel in the finished tree."""

    def __init__(self, config: Config, system: System, load: Load,
                 uses: list[Use]) -> None:
        self.config, self.system = config, system
        self.load, self.uses = load, uses
        self.bus, self.device = system.bus_of(load)

    def _fault(self, message: str, fix: str = BUS) -> Finding:
        return Finding(self.load.line, message, fix=fix)

    def _shared_nodes(self) -> Iterator[Finding]:
        """Another line's node of the same name is merged with ours."""
        for label, ours in known()[self.load.name].tree.labels.items():
            node = self.system.node_of(self.load, label)
            if not node or "compatible" not in ours.properties:
                continue
            maker = self.system.line_that_created(node)
            if maker == self.load.line:
                # A later panel's line reports this conflict itself.
                maker = self.system.line(node, *node.properties)
                if maker and maker.is_glcd:
                    continue
            if not maker:
                continue
            if node is self.device:
                yield self._taken(maker.cited)
            else:
                yield self._fault(
                    f"this gives its nodes the same names as {maker.cited}, "
                    "so that only one panel is left. Add panel=2, or 3 or 4.",
                    "panel")

    def _taken(self, by: str) -> Finding:
        assert self.device and self.bus
        number, = self.device.properties["reg"]
        bus = self.system.name(self.bus)
        if bus == "I2C":
            return self._fault(f"the I2C address {number:#x} is also taken by "
                               f"{by}. Choose another with the backpack's "
                               "jumpers, and set addr to match.")
        return self._fault(f"select {number} of {bus} is also taken by {by}. "
                           + ANOTHER_BUS)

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
                    self.load.line, f"{line.cited} puts another device on "
                    f"{bus}, and an ST7920 reads other devices' data as its "
                    f"own. {ANOTHER_BUS}", False, BUS)

    def _changed_bus(self) -> Iterator[Finding]:
        """Another line may leave our bus without the pins that are wired."""
        assert self.device and self.bus
        system, bus = self.system, self.system.name(self.bus)
        select = int(self.device.properties["reg"][0])
        wired = {use.pin.signal: use.pin.gpio for use in self.uses}
        needed = {wired[signal] for signal in ("SID", "SCLK", "SDA", "SCL")
                  if signal in wired}
        muxed = set(system.pins(self.bus, "pinctrl-0"))
        selects = system.pins(self.bus, "cs-gpios")
        if not system.is_enabled(self.bus):
            key, change = "status", f"turns {bus} off"
        elif muxed and not needed <= muxed:
            key, change = "pinctrl-0", f"moves {bus} to other pins"
        elif "CS" in wired and selects[select:select + 1] != [wired["CS"]]:
            key, change = "cs-gpios", (f"moves the select of {bus} away from "
                                       f"GPIO{wired['CS']}")
        else:
            return
        for line in system.setters(self.bus, key)[:1]:
            yield self._fault(f"{line.cited} {change}. {REMOVE_THE_OTHER}")

    def _pwm(self) -> Iterator[Finding]:
        system = self.system
        if not (light := system.node_of(self.load, "&pwm_light")):
            return
        for line in firmware.analogue_audio(self.config):
            if line.applies_with(self.load.line):
                yield self._fault(
                    "backlight-pwm conflicts with analogue audio, which "
                    f"{line.cited} turns on. Change that line to "
                    "dtparam=audio=off, or use backlight-gpio.", "")
        channel = light.properties["pwms"][1]
        for node in filter(system.is_enabled, system.parents):
            pwms = node.properties.get("pwms")
            maker = system.line_that_created(node)
            if (pwms and maker and node is not light and pwms[1:2] == [channel]
                    and system.labels.get(str(pwms[0])) is system.labels[
                        "&pwm"]):
                yield self._fault(
                    f"channel {channel} of the PWM is also taken by "
                    f"{maker.cited}. Set backlight-pwm-gpio to a pin of "
                    "another channel, or use backlight-gpio.", "")

    def findings(self) -> Iterator[Finding]:
        yield from self._shared_nodes()
        yield from self._pwm()
        if self.bus:
            yield from self._others_on_the_bus()
            yield from self._changed_bus()


def lost_spidevs(config: Config, load: Load) -> list[str]:
    """Return the devices in /dev that would be there without this line."""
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
