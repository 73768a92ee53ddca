# SPDX-License-Identifier: GPL-2.0
"""Draw each module's wiring picture from the table on its page."""

import re
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).resolve().parents[1] / "Documentation/modules"
COLOURS = {"GND": "#202020", "5 V": "#d02020"}
SIGNAL, UNUSED = "#1c3ee2", "#c8c8c8"
MIDDLE, TOP, PITCH = 250, 46, 22
# Pages whose other inputs take the Pi's 3.3 V as they are.
BUFFERED_ONLY: dict[str, set[str]] = {"bg12864a": {"/RST"}, "mcp23017": set()}
SWITCHES = {"EN1", "EN2", "ENC"}


class Wire(NamedTuple):
    pin: str
    name: str
    target: str
    pi_pin: int


def pages() -> list[Path]:
    return sorted(set(FOLDER.glob("*.rst")) - {FOLDER / "index.rst"})


def wires(page: Path) -> list[Wire]:
    """The rows that end on the Pi's header."""
    return [Wire(pin, name, target, int(pi_pin))
            for pin, name, target, pi_pin in re.findall(
                r"^((?:EXP\d-)?\d+) +(\S+) +(\S.*?) +(\d+)$",
                page.read_text(), re.M)]


def picture(page: Path) -> str:
    by_pi_pin = {wire.pi_pin: wire for wire in wires(page)}
    parts = []

    def text(x: int, y: int, anchor: str, colour: str, words: object) -> None:
        parts.append(f'<text x="{x}" y="{y + 4}" text-anchor="{anchor}" '
                     f'fill="{colour}">{words}</text>')

    def buffer(x: int, y: int, side: int) -> None:
        parts.append(f'<path d="M{x} {y - 7}v14l{14 * side} -7z" fill="white" '
                     f'stroke="{SIGNAL}" stroke-width="2"/>')

    text(MIDDLE, 16, "middle", "black",
         "The Pi's header from above, and the module's pins")
    for number in range(1, 41):
        side = -1 if number % 2 else 1
        x, y = MIDDLE + 12 * side, TOP + (number - 1) // 2 * PITCH
        colour = UNUSED
        if wire := by_pi_pin.get(number):
            colour = COLOURS.get(wire.target, SIGNAL)
            parts.append(f'<path d="M{x} {y}h{110 * side}" '
                         f'stroke="{colour}" stroke-width="2"/>')
            text(x + 46 * side, y - 8, "middle", "#606060", wire.target)
            if colour == SIGNAL and wire.name in BUFFERED_ONLY.get(
                    page.stem, {wire.name} - SWITCHES):
                buffer(x + 82 * side, y, side)
            pin = "pin " * wire.pin.isdigit() + wire.pin
            text(x + 116 * side, y, "end" if side < 0 else "start", colour,
                 f"{wire.name} ({pin})")
        parts.append(f'<circle cx="{x}" cy="{y}" r="10" fill="{colour}"/>')
        text(x, y, "middle", "white", number)
    foot = TOP + 20 * PITCH + 6
    if BUFFERED_ONLY.get(page.stem, True):
        buffer(60, foot, 1)
        text(84, foot, "start", "black",
             "One gate of a 74HCT245 or 74HCT541 buffer, supplied with 5 V")
    else:
        text(60, foot, "start", "black", "Both signals need a level shifter")
    text(60, foot + PITCH, "start", "black", "Unplug the Pi before wiring")
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{2 * MIDDLE}" '
        f'height="{foot + 2 * PITCH}" font-family="sans-serif" '
        'font-size="11">', '<rect width="100%" height="100%" fill="white"/>',
        *parts, "</svg>\n"])


if __name__ == "__main__":
    for source in pages():
        source.with_suffix(".svg").write_text(picture(source))
