# SPDX-License-Identifier: GPL-2.0
"""The generated files. Of a page, only the part above the marker is made."""

from pathlib import Path
from typing import Iterator, Sequence

from glcdctl.config.overlays.merged import Merged
from glcdctl.config.overlays.table import known
from glcdctl.symptoms import SYMPTOMS
from glcdctl.wiring import identify, printout, settings
from glcdctl.wiring.circuit import Circuit
from glcdctl.wiring.modules import modules
from glcdctl.wiring.parts import parts
from glcdctl.wiring.printout import wrapped

from .schematic import Schematic

MANUAL = Path(__file__).resolve().parents[2] / "Documentation"
MARKER = ".. scripts/manual writes everything above.\n"
# Each page in modules/, and the overlay that it shows
PAGES = {**{module.name: module.name for module in modules()},
         "mcp23017": "ks0108-i2c"}
# Each whole schematic: its overlay, and any parameters
SCHEMATICS = {**{page: [name] for page, name in PAGES.items()},
              "reading": ["st7920-parallel", "pin_rw=16"]}


def circuit_of(name: str, *parameters: str) -> Circuit:
    """Return the circuit that setup prints for an overlay's new line."""
    overlay = f"glcd-{name}"
    words = [word.partition("=") for word
             in (*settings.for_new_line(overlay), *parameters)]
    return Circuit(Merged(known()[overlay],
                          [(key, value or "on") for key, _, value in words]))


def _table(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    rule = ["=" * width for width in widths]
    return "\n".join(" ".join(map(str.ljust, row, widths)).rstrip()
                     for row in (rule, rows[0], rule, *rows[1:], rule))


def _heading(text: str, is_title: bool = False) -> str:
    rule = "=" * len(text)
    return f"{rule}\n" * is_title + f"{text}\n{rule}"


def _module_page(page: str, name: str) -> Iterator[str]:
    circuit = circuit_of(name)
    overlay = circuit.merged.overlay
    line = ",".join([overlay.name, *settings.for_new_line(overlay.name)])
    yield _heading(overlay.title, is_title=True)
    yield wrapped(
        f"``sudo glcdctl setup --module {name}`` prints this circuit, for "
        f"``dtoverlay={line}``. " + (
            f"The pin numbers are from {circuit.source}." if circuit.source
            else "Add ``--pins`` for :doc:`your board's pin numbers <index>`.")
        + " Read :doc:`../first-panel` before you wire it.")
    yield ".. warning::"
    for warning in printout.warnings(circuit):
        yield wrapped(warning, "   ", "   ")
    yield f".. image:: {page}.svg\n   :alt: Schematic"
    yield "\n".join(
        wrapped(part._replace(connections="").text, f":{part.name}: ", "    ")
        for part in parts(circuit))


def _index() -> Iterator[str]:
    yield _heading("Identifying your board", is_title=True)
    yield wrapped(identify.INTRODUCTION + " So give ``setup`` the labels, "
                  "from pin 1 on:") + ":"
    yield ('    sudo glcdctl setup --pins "VDD VSS VO DB0-DB7 CS1 CS2 /RST '
           'R/W D/I E VEE A K"')
    yield _table(identify.controllers())
    yield wrapped(identify.ADVICE)
    yield _heading("Modules")
    yield wrapped(
        "Each page has the schematic and the parts to buy. If you have no "
        "board yet, buy an ST7920 with a PSB pin, which is the simplest to "
        "wire. In serial mode it needs one buffer chip, or none if it is sold "
        "for 3.3 V.")
    backpacks = ", ".join(filter(None, (each.backpack for each in modules())))
    yield "\n".join([
        *(f":doc:`{module.name} <{module.name}>`\n    {module.summary}."
          for module in modules()),
        f":doc:`{backpacks} <mcp23017>`\n"
        "    A parallel board behind an MCP23017 I2C backpack."])
    yield ".. toctree::\n   :hidden:"
    yield "\n".join(f"   {name}" for name in PAGES)
    yield ("``--module`` takes those names, a controller's name, and these "
           "part numbers.\nIt gives pin numbers only if the source has them.")
    yield _table([("Part", "Module", "Numbers", "Source"), *(
        (part.number, ",".join([module.name, *part.parameters]),
         "yes" if part.pins else "no", part.source)
        for module in modules() for part in module.parts)])
    yield _heading("Similar displays that glcd does not drive")
    for chip, driver in identify.LOOK_ALIKES.items():
        yield f"{chip}\n" + wrapped(driver, "    ", "    ")


def _troubleshooting() -> Iterator[str]:
    yield _heading("Troubleshooting", is_title=True)
    yield wrapped(
        "Run :doc:`glcdctl check <setup>`, and then ``glcdctl test``, which "
        "draws a test card and prints these fixes. They name "
        ":doc:`overlay parameters <overlays>` and :doc:`sysfs settings "
        "<settings>`, which you change like this::")
    yield ("    sudo glcdctl setup invert    # a parameter; then reboot\n"
           "    echo 1 | sudo tee /sys/bus/*/drivers/glcd/*/refresh    "
           "# a setting")
    for sight, cause, fix in SYMPTOMS.values():
        yield f"{sight}\n" + wrapped(f"{cause} {fix}", "    ", "    ")


def _page(name: str, paragraphs: Iterator[str]) -> tuple[Path, str]:
    path = MANUAL / f"{name}.rst"
    old = path.read_text("utf-8") if path.exists() else ""
    return path, "\n\n".join([".. SPDX-License-Identifier: GPL-2.0",
                              *paragraphs, MARKER]) + old.partition(MARKER)[2]


def files() -> Iterator[tuple[Path, str]]:
    """Yield each generated file, with what it should hold."""
    yield _page("troubleshooting", _troubleshooting())
    yield _page("modules/index", _index())
    for page, name in PAGES.items():
        yield _page(f"modules/{page}", _module_page(page, name))
    for picture, words in SCHEMATICS.items():
        yield (MANUAL / f"modules/{picture}.svg",
               Schematic(circuit_of(*words)).draw())
    yield MANUAL / "modules/backlight.svg", Schematic(
        circuit_of("st7920-spi", "backlight-gpio=12")).draw_backlight()
