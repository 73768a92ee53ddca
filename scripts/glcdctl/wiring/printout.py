# SPDX-License-Identifier: GPL-2.0
"""A circuit in words: its warnings, its table of wires and its parts."""

import re
import textwrap
from typing import Iterator, NamedTuple

from ..config import header
from .circuit import GATES, Circuit, Via

HEADINGS = ("Pin", "Label", "Through", "Goes to", "Pi pin")
_IDLE_LEVELS = {"E": "GND", "E2": "GND", "/WR": "5 V", "/RD": "5 V"}


class Part(NamedTuple):
    name: str
    description: str
    connections: str = ""  # left out beside a schematic, which shows them
    advice: str = ""

    @property
    def text(self) -> str:
        return " ".join(filter(None, (self.description, self.connections,
                                      self.advice)))


def legend(circuit: Circuit) -> str:
    text = (
        'The columns "Pin" and "Label" describe the pins of the LCD module. '
        'On some boards VO is written V0. "Pi pin" is a position on the '
        "Pi's header. The Pi's pin 1 has a square solder pad. It is in the "
        "inner row, at the end nearest the SD card. The even pins are in the "
        "outer row. Join all wires for 5 V together, and all wires for GND "
        "together.")
    for wire in circuit.using(Via.BUFFER)[:1]:
        text += (" A signal through a buffer takes two wires. For example, "
                 f"the module's {wire.pin.label} goes to pin 18 of the buffer "
                 f"U1, and pin 2 of U1 goes to Pi pin {wire.end[1]}.")
    return text


def warnings(circuit: Circuit) -> Iterator[str]:
    roles = {wire.pin.role: wire for wire in circuit.wires}
    yield "Unplug the Pi before you wire anything."
    if all(wire.pin.number == "-" for wire in circuit.wires):
        yield ("Boards of this kind have no common pin numbers, so find each "
               "pin by its label.")
    elif circuit.module.numbers_vary:
        yield ("The pin numbers are those of most boards, but some boards "
               "differ, even in the order of the supply pins. Compare every "
               "label with your board. Where they differ, follow the label.")
    yield from circuit.module.warnings
    for role in roles.keys() & {"R/W", "/RD"}:
        if rail := roles[role].rail:
            yield (f"{role} must stay on {rail}. Otherwise the module can "
                   "drive its data pins with 5 V, which destroys a GPIO pin.")
    if ("/WR" in roles and roles["/RST"].via is not Via.RESET
            and not circuit.on_backpack):
        yield ("The Pi can hold /RST low while it boots and after it has "
               "halted, and a T6963C that is held in reset damages the "
               "display. It is safer to run setup again with no-reset.")
    if "backlight" in circuit.gpios and not circuit.has_role("K"):
        yield ("The Pi cannot switch this board's backlight. Connect nothing "
               f"to GPIO{circuit.gpios['backlight']}.")


def rows(circuit: Circuit) -> list[tuple[str, ...]]:
    return [(wire.pin.number, wire.pin.label, wire.through, *wire.end)
            for wire in circuit.wires]


def _buffers(circuit: Circuit) -> Iterator[Part]:
    for number, wires in enumerate(circuit.buffers, 1):
        spare = ", ".join(str(2 + gate) for gate in range(len(wires), GATES))
        yield Part(
            f"U{number}", "74HCT245 buffer (not 74HC245).",
            "Connect pin 20 (VCC) and pin 1 (DIR) to 5 V, and pin 10 (GND) "
            "and pin 19 (/OE) to GND."
            + (f" Connect the unused inputs ({spare}) to GND, and leave the "
               "unused outputs open." if spare else ""))
        yield Part(f"C{number}",
                   f"100 nF capacitor between pins 20 and 10 of U{number}.")


def _backpack(circuit: Circuit) -> Iterator[Part]:
    address = circuit.merged.address
    straps = ", ".join(f"A{bit} (pin {15 + bit}) to "
                       + ("5 V" if address >> bit & 1 else "GND")
                       for bit in range(3))
    yield Part(
        "U1",
        "MCP23017 expander, with the pin numbers of the 28-pin DIP. Connect "
        "VDD (pin 9) and /RESET (pin 18) to 5 V, and VSS (pin 10) to GND. For "
        f"the address {address:#x}, connect {straps}. A ready-made backpack "
        "already has these connections, and should match the table. Of the "
        "parts below, add those that it lacks. Connect its 5 V and GND to the "
        "Pi, and its SDA and SCL to U2, never directly to the Pi.")
    yield Part("C1", "100 nF capacitor between pins 9 and 10 of U1.")
    yield Part(
        "U2",
        "Two-way I2C level shifter with pull-up resistors. Its low side (LV) "
        "takes 3.3 V (Pi pin 1), SDA from GPIO2 (Pi pin 3) and SCL from GPIO3 "
        "(Pi pin 5). Its high side (HV) takes 5 V, and leads to SDA (pin 13) "
        "and SCL (pin 12) of U1. Its GND goes to Pi pin 6. Without the level "
        "shifter, a backpack pulls the Pi's pins up to 5 V.")
    pulled = [signal for signal in _IDLE_LEVELS if signal in circuit.gpios]
    for number, signal in enumerate(pulled, 4):
        yield Part(
            f"R{number}",
            f"10 kΩ resistor from the module's {signal} to "
            f"{_IDLE_LEVELS[signal]}. It keeps the module idle until the "
            "driver has started.")


def _backlight(circuit: Circuit) -> Iterator[Part]:
    module = circuit.module
    if circuit.using(Via.RESISTOR):
        yield Part("R1", f"{module.resistor} resistor for the backlight.",
                   advice=module.backlight)
    if circuit.using(Via.MOSFET):
        gpio = circuit.gpios["backlight"]
        yield Part(
            "Q1",
            "Logic-level N-channel MOSFET, such as the IRLML2502 (pin 1 gate, "
            f"2 source, 3 drain). Connect the gate to GPIO{gpio} (Pi pin "
            f"{header.pin_of(gpio) or '-'}), the source to GND, and the drain "
            "to the module's K. Never connect the backlight itself to a GPIO "
            "pin.")
        yield Part("R2", "100 kΩ resistor from the gate of Q1 to GND.")


def parts(circuit: Circuit) -> Iterator[Part]:
    """Each part, with the connections that the table does not show."""
    yield from _backpack(circuit) if circuit.on_backpack else _buffers(circuit)
    if circuit.using(Via.SHIFTER):
        yield Part(
            "Level shifter",
            "A two-way level shifter board of the BSS138 type, with a channel "
            "for each data pin. The module drives these pins with 5 V when it "
            "is read. The low side (LV) takes 3.3 V (Pi pin 1) and faces the "
            "Pi. The high side (HV) takes 5 V and faces the module. GND goes "
            "to Pi pin 6.")
    if circuit.is_read and "/RD" in circuit.gpios:
        yield Part(
            "R4",
            f"10 kΩ resistor from GPIO{circuit.gpios['/RD']} to 3.3 V (Pi pin "
            "1), not to 5 V. It keeps the module from driving the data pins "
            "while the Pi boots.")
    if circuit.using(Via.DIODE):
        yield Part(
            "Diodes",
            "Schottky diodes, such as the BAT85, each with its ring (the "
            "cathode) towards the module. Some boards pull these pins up to "
            "5 V, and the diodes keep that voltage away from the Pi.")
    if circuit.using(Via.WIPER):
        rail = circuit.contrast_rail
        yield Part(
            "RV1",
            f"{circuit.potentiometer} potentiometer for the contrast.",
            "It has a middle pin and two ends. The table shows the middle pin "
            f"and the first end. Connect the second end to {rail}.",
            "Before you switch the power on, turn RV1 until a meter shows "
            f"0 Ω between its middle pin and {rail}. "
            + circuit.module.contrast)
    yield from _backlight(circuit)
    # An expander leaves its lines floating until the driver has started.
    if circuit.using(Via.RESET) or (circuit.on_backpack
                                    and circuit.has_role("/WR")):
        yield Part(
            "R3, C3",
            "10 kΩ resistor from the module's reset pin to 5 V, and 100 nF "
            "capacitor from that pin to GND."
            + (" That pin is also wired to U1, as the table shows."
               if "/RST" in circuit.gpios else ""))


def wrapped(text: str, first: str = "", rest: str = "") -> str:
    """No line ends between a number and its unit."""
    text = re.sub(r"(?<=\d) (?=(V|k?Ω|mA|nF|W)\b)", "\xa0", text)
    return textwrap.fill(text, 79, initial_indent=first,
                         subsequent_indent=rest,
                         break_on_hyphens=False).replace("\xa0", " ")


def describe(circuit: Circuit) -> Iterator[str]:
    yield f"Wiring: {circuit.merged.overlay.title}\n"
    for warning in warnings(circuit):
        yield wrapped(warning, "Warning: ") + "\n"
    yield wrapped(legend(circuit)) + "\n"
    for row in (HEADINGS, *rows(circuit)):
        yield "  {:8} {:10} {:23} {:8} {}".format(*row).rstrip()
    yield "\nParts:"
    for part in parts(circuit):
        yield wrapped(part.text, f"  {part.name}: ", "    ")
    yield ""
