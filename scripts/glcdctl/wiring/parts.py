# SPDX-License-Identifier: GPL-2.0
"""The parts of a circuit, with the connections that its table leaves out."""

from typing import Iterator, NamedTuple

from ..config import header
from .circuit import GATES, Circuit, Via


class Part(NamedTuple):
    name: str
    description: str
    connections: str = ""  # left out beside a schematic, which shows them
    advice: str = ""

    @property
    def text(self) -> str:
        return " ".join(filter(None, (self.description, self.connections,
                                      self.advice)))


def _buffers(circuit: Circuit) -> Iterator[Part]:
    count = len(circuit.buffers)
    chips, capacitors = (", ".join(f"{letter}{n + 1}" for n in range(count))
                         for letter in "UC")
    connections = ("Connect pin 20 (VCC) and pin 1 (DIR) to 5 V, and pin 10 "
                   "(GND) and pin 19 (/OE) to GND.")
    if spare := [str(2 + gate)
                 for gate in range(len(circuit.buffers[-1]), GATES)]:
        connections += (f" Connect U{count}'s unused inputs "
                        f"({', '.join(spare)}) to GND, and leave its unused "
                        "outputs open.")
    yield Part(chips, "74HCT245 buffer (not 74HC245).", connections
               + " A 74HCT541 also works, with pin 1 on GND instead.")
    yield Part(capacitors, "100 nF capacitor.",
               "Each buffer has one between its pins 20 and 10.")


def _reading(circuit: Circuit) -> Iterator[Part]:
    if wires := circuit.using(Via.TRANSCEIVER):
        yield Part(
            "U3", "74LVC4245A transceiver.",
            "Connect pin 1 (VCCA) to 5 V, pins 23 and 24 (VCCB) to 3.3 V (Pi "
            "pin 1), and pins 11, 12, 13 and 22 (/OE) to GND. Connect pin 2 "
            f"(DIR) to the module's {circuit.label_of('R/W')}."
            + " Connect each unused pin to GND through 10 kΩ."
            * (len(wires) < GATES))
        yield Part("C4, C5", "100 nF capacitor.",
                   "They go from pin 1 and from pin 24 of U3 to GND.")
        yield Part("R4", "10 kΩ resistor.",
                   f"It goes from GPIO{circuit.gpios['R/W']} to GND, and "
                   "keeps U3 from driving the Pi's pins while the Pi boots.")
    if circuit.using(Via.SHIFTER):
        yield Part(
            "Level shifter",
            "A two-way level shifter board of the BSS138 type, with a channel "
            "for each data pin.",
            "The low side (LV) takes 3.3 V (Pi pin 1) and faces the Pi. The "
            "high side (HV) takes 5 V and faces the module. GND goes to Pi "
            "pin 6.", "Its edges are slow, so add strobe-time-ns=1000.")
        yield Part("R4", "10 kΩ resistor.",
                   f"It goes from GPIO{circuit.gpios['/RD']} to 3.3 V (Pi pin "
                   "1), not to 5 V, and keeps the module from driving the "
                   "data pins while the Pi boots.")


def _backpack(circuit: Circuit) -> Iterator[Part]:
    address = circuit.merged.address
    straps = ", ".join(f"A{bit} (pin {15 + bit}) to "
                       + ("5 V" if address >> bit & 1 else "GND")
                       for bit in range(3))
    yield Part(
        "U1", "MCP23017 expander, with the pin numbers of the 28-pin DIP.",
        "Connect VDD (pin 9) and /RESET (pin 18) to 5 V, and VSS (pin 10) to "
        f"GND. For the address {address:#x}, connect {straps}.",
        "A ready-made backpack has it wired already. Of the other parts, add "
        "those that it lacks.")
    yield Part("C1", "100 nF capacitor.",
               "It goes between pins 9 and 10 of U1.")
    yield Part(
        "U2", "Two-way I2C level shifter with pull-up resistors.",
        "Its low side (LV) takes 3.3 V (Pi pin 1), SDA from GPIO2 (Pi pin 3) "
        "and SCL from GPIO3 (Pi pin 5). Its high side (HV) takes 5 V, and "
        "leads to SDA (pin 13) and SCL (pin 12) of U1. Its GND goes to Pi pin "
        "6.", "Without it, a backpack pulls the Pi's pins up to 5 V.")
    for name, wire, rail in circuit.idle_levels:
        yield Part(name, "10 kΩ resistor.",
                   f"It goes from the module's {wire.pin.label} to {rail}.",
                   "It keeps the module idle until the driver has started.")


def _contrast(circuit: Circuit) -> Part:
    if ends := circuit.using(Via.POTENTIOMETER):
        first = f"the module's {ends[0].pin.label}"
    elif circuit.has_negative_contrast:
        first = ("a negative supply of the voltage that the board's datasheet "
                 "gives, as the board puts none out")
    else:
        first = "5 V"
    rail = circuit.contrast_rail
    return Part(
        "RV1", f"{circuit.potentiometer} potentiometer for the contrast.",
        f"Connect its first end to {first}, and its second end to {rail}. "
        "Before you switch the power on, turn it until a meter shows 0 Ω "
        f"between its middle pin and {rail}.", circuit.module.contrast)


def _backlight(circuit: Circuit) -> Iterator[Part]:
    module = circuit.module
    if circuit.using(Via.RESISTOR):
        yield Part("R1", f"{module.resistor} resistor for the backlight.",
                   advice=module.backlight)
    for wire in circuit.using(Via.MOSFET):
        gpio = circuit.gpios["backlight"]
        yield Part(
            "Q1", "Logic-level N-channel MOSFET, such as the IRLML2502 (pin 1 "
            "gate, 2 source, 3 drain).",
            f"Connect the gate to GPIO{gpio} (Pi pin "
            f"{header.pin_of(gpio) or '-'}), the source to GND, and the drain "
            f"to the module's {wire.pin.label}. Never connect the backlight "
            "itself to a GPIO pin.")
        yield Part("R2", "100 kΩ resistor.",
                   "It goes from the gate of Q1 to GND.")


def parts(circuit: Circuit) -> Iterator[Part]:
    yield from _backpack(circuit) if circuit.on_backpack else _buffers(circuit)
    yield from _reading(circuit)
    if circuit.using(Via.DIODE):
        yield Part("Diodes", "Schottky diodes, such as the BAT85, each with "
                   "its ring towards the module.",
                   advice="They keep the board's 5 V pull-ups from the Pi.")
    if circuit.using(Via.WIPER):
        yield _contrast(circuit)
    yield from _backlight(circuit)
    # An expander leaves its lines floating until the driver has started.
    if circuit.using(Via.RESET) or (
            circuit.on_backpack and circuit.module.reset_warning
            and circuit.label_of("/RST")):
        yield Part(
            "R3, C3", "10 kΩ resistor and 100 nF capacitor.",
            "The resistor goes from the module's reset pin to 5 V, and the "
            "capacitor from that pin to GND."
            + " That pin is also wired to U1, as the table shows."
            * ("/RST" in circuit.gpios))
