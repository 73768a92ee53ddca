# SPDX-License-Identifier: GPL-2.0
"""Draw a circuit as SVG: the Pi at the left, and the module at the right."""

from typing import Optional
from xml.sax.saxutils import escape

from glcdctl.config import header
from glcdctl.wiring.circuit import GATES, GROUND, SUPPLY, Circuit, Via, Wire

WIDTH, ROW = 760, 20
# The edges, from the left, of the Pi, of a buffer and of the module.
PI_LEFT, PI_RIGHT, CHIP_LEFT, CHIP_RIGHT = 10, 130, 290, 390
MODULE_LEFT, MODULE_RIGHT = 600, 750
PART = 520  # the middle of a resistor or a diode
BLACK, SIGNAL, UNUSED = "#202020", "#1c3ee2", "#c8c8c8"
COLOURS = {GROUND: BLACK, SUPPLY: "#d02020"}


class Schematic:
    """It is drawn from the top down, and y is the row that is being drawn."""

    def __init__(self, circuit: Circuit) -> None:
        self.circuit = circuit
        self.shapes: list[str] = []
        self.y = 3 * ROW

    def text(self, x: int, words: object, anchor: str = "start",
             colour: str = BLACK, dy: int = 0) -> None:
        self.shapes.append(
            f'<text x="{x}" y="{self.y + dy + 4}" text-anchor="{anchor}" '
            f'fill="{colour}">{escape(str(words))}</text>')

    def path(self, x: int, moves: str, colour: str = BLACK,
             fill: str = "none", dy: int = 0) -> None:
        self.shapes.append(f'<path d="M{x} {self.y + dy}{moves}" '
                           f'stroke="{colour}" fill="{fill}"/>')

    def line(self, left: int, right: int, colour: str = SIGNAL) -> None:
        self.path(left, f"H{right}", colour)

    def rail(self, x: int, name: str, length: int = -30) -> None:
        """A short wire that ends at the name of a supply."""
        self.path(x, f"h{length}m0 -5v10", COLOURS[name])
        self.text(x + length + (4 if length > 0 else -4), name,
                  "start" if length > 0 else "end", COLOURS[name])

    def box(self, left: int, right: int, top: int, title: str) -> None:
        self.path(left, f"H{right}V{top}H{left}z", dy=-ROW // 2)
        self.text((left + right) // 2, title, "middle", dy=top - self.y - 9)

    def pi_pin(self, wire: Wire) -> None:
        name, number = wire.end
        self.text(PI_RIGHT - 6, f"{name}, pin {number}", "end")

    def module_pin(self, wire: Wire) -> None:
        """This finishes the row."""
        number = "" if wire.pin.number == "-" else f"{wire.pin.number}: "
        self.text(MODULE_LEFT + 6, number + wire.pin.label)
        self.y += ROW

    def resistor(self, name: str) -> None:
        """It leads from 5 V to the module."""
        self.y += ROW // 2
        self.rail(PART - 20, SUPPLY, -20)
        self.line(PART + 20, MODULE_LEFT, BLACK)
        self.path(PART - 20, "v-5h40v10h-40z")
        self.text(PART, name, "middle", dy=-13)

    def capacitor(self, x: int) -> None:
        self.path(x, "h12m0 -7v14m6 0v-14m0 7h12")

    def direct(self, wire: Wire) -> None:
        self.pi_pin(wire)
        self.line(PI_RIGHT, MODULE_LEFT, COLOURS.get(wire.rail, SIGNAL))
        if wire.rail:
            self.text(CHIP_LEFT, wire.rail, colour=COLOURS[wire.rail], dy=-8)
        if wire.via is Via.DIODE:
            self.path(PART - 6, "v-6l12 6l-12 6zm12 -6v12", fill="white")
            self.text(PART - 12, "BAT85", "end", dy=-8)
        self.module_pin(wire)

    def chip_pins(self, left: str, right: str, rail: Optional[str]) -> None:
        self.text(CHIP_LEFT + 4, left)
        self.text(CHIP_RIGHT - 4, right, "end")
        if rail:
            self.rail(CHIP_LEFT, rail)
            self.rail(CHIP_RIGHT, rail, 30)
            self.y += ROW

    def buffer(self, number: int, wires: list[Wire]) -> None:
        self.y += ROW
        top = self.y - ROW // 2
        self.chip_pins("1 DIR", "VCC 20", SUPPLY)
        for gate in range(GATES):
            self.chip_pins(f"{2 + gate} A{gate + 1}",
                           f"B{gate + 1} {18 - gate}", None)
            if gate < len(wires):
                self.pi_pin(wires[gate])
                self.line(PI_RIGHT, CHIP_LEFT)
                self.line(CHIP_RIGHT, MODULE_LEFT)
                self.module_pin(wires[gate])
            else:
                self.rail(CHIP_LEFT, GROUND)
                self.y += ROW
        self.chip_pins("19 /OE", "GND 10", GROUND)
        self.box(CHIP_LEFT, CHIP_RIGHT, top, f"U{number} 74HCT245")
        self.y += ROW // 4
        self.rail(CHIP_LEFT + 35, SUPPLY, -10)
        self.capacitor(CHIP_LEFT + 35)
        self.rail(CHIP_LEFT + 65, GROUND, 10)
        self.text(CHIP_RIGHT + 20, f"C{number} 100 nF, close to U{number}")
        self.y += ROW + ROW // 4

    def contrast(self, end: Wire, wiper: Wire) -> None:
        self.path(MODULE_LEFT, f"H{PART}v6h-5v28h5v6h-10m10 -6h5v-28h-5")
        self.module_pin(end)
        self.path(MODULE_LEFT, f"H{PART + 5}l7 -4v8l-7 -4")
        self.text(PART - 12, f"RV1 {self.circuit.potentiometer}", "end")
        self.module_pin(wiper)
        self.rail(PART - 10, self.circuit.contrast_rail, -20)
        self.y += ROW

    def backlight(self, anodes: list[Wire]) -> None:
        """A module can have several A pins, which share one resistor."""
        self.resistor(f"R1 {self.circuit.module.resistor}")
        self.module_pin(anodes[0])
        for anode in anodes[1:]:
            self.branch(MODULE_LEFT)
            self.module_pin(anode)

    def branch(self, end: int) -> None:
        """A wire from a junction in the row above, to x = end in this row."""
        self.path(PART + 50, f"v{ROW}H{end}", dy=-ROW)
        self.path(PART + 48, "h4v4h-4z", fill=BLACK, dy=-ROW - 2)

    def reset(self, wire: Wire) -> None:
        self.resistor("R3 10 kΩ")
        self.module_pin(wire)
        self.branch(PART + 15)
        self.capacitor(PART - 15)
        self.rail(PART - 15, GROUND, -25)
        self.text(PART, "C3 100 nF", "middle", dy=16)
        self.y += 2 * ROW

    def other(self, wire: Wire) -> None:
        if wire.via is Via.OPEN:
            self.path(MODULE_LEFT, "h-14m-4 -4l8 8m0 -8l-8 8")
        else:
            self.rail(MODULE_LEFT, wire.rail)
        self.module_pin(wire)

    def pi_header(self) -> None:
        used = {int(wire.end[1]): COLOURS.get(wire.rail, SIGNAL)
                for wire in self.circuit.wires if wire.end[1]}
        self.text(PI_LEFT, "The Pi's header, seen from above with the SD card "
                  "at the left. Pin 1 is the square one, in the inner row.")
        self.y += ROW + 8
        for number in range(1, len(header.PINS) + 1):
            x, dy = PI_LEFT + (number - 1) // 2 * 26, number % 2 * 26
            self.shapes.append(
                f'<rect x="{x}" y="{self.y + dy - 11}" width="22" height="22" '
                f'rx="{0 if number == 1 else 11}" stroke="{BLACK}" '
                f'fill="{used.get(number, UNUSED)}"/>')
            self.text(x + 11, number, "middle",
                      "white" if number in used else BLACK, dy)
        self.text(PI_LEFT + 530, "outer row, at the board's edge")
        self.text(PI_LEFT + 530, "inner row", dy=26)
        self.y += 3 * ROW

    def draw(self) -> str:
        circuit = self.circuit
        rest = []
        for wire in circuit.wires:
            is_supply = wire.pin.label.startswith(("VSS", "VDD", "GND", "5V"))
            if is_supply or wire.gpio and wire.via is not Via.BUFFER:
                self.direct(wire)
            elif wire.via in (Via.WIRE, Via.OPEN):
                rest.append(wire)
        for number, wires in enumerate(circuit.buffers, 1):
            self.buffer(number, wires)
        self.box(PI_LEFT, PI_RIGHT, 2 * ROW, "Raspberry Pi")
        for wiper in circuit.using(Via.WIPER):
            self.contrast(circuit.using(Via.POTENTIOMETER)[0], wiper)
        for wire in circuit.using(Via.RESET):
            self.reset(wire)
        if anodes := circuit.using(Via.RESISTOR):
            self.backlight(anodes)
        for wire in sorted(rest, key=lambda wire: wire.via is Via.OPEN):
            self.other(wire)
        self.box(MODULE_LEFT, MODULE_RIGHT, 2 * ROW, "Module")
        self.text(PI_LEFT, "Join all points named 5 V, and all points named "
                  "GND. A cross marks a pin that is not connected.", dy=8)
        self.y += 2 * ROW
        self.pi_header()
        return "\n".join([
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" '
            f'height="{self.y}" font-family="sans-serif" font-size="11" '
            'stroke-width="1.5">',
            '<rect width="100%" height="100%" fill="white"/>', *self.shapes,
            "</svg>\n"])
