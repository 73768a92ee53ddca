# SPDX-License-Identifier: GPL-2.0
"""Write the modules' pages and schematics from glcdctl's data files.

    python3 scripts/wiring.py

Only what is above a page's marker is replaced.
"""

from pathlib import Path
from typing import Iterator, Sequence

from glcdctl.config.overlays import Merged, known
from glcdctl.wiring import identify, printout
from glcdctl.wiring.circuit import Circuit
from glcdctl.wiring.modules import modules
from glcdctl.wiring.printout import wrapped
from schematic import Schematic

FOLDER = Path(__file__).resolve().parents[1] / "Documentation/modules"
MARKER = ".. scripts/wiring.py writes all that is above this line.\n"


def circuit_of(name: str) -> Circuit:
    """As setup wires it when no parameter is given."""
    overlay = known()[f"glcd-{name}"]
    return Circuit(Merged(overlay, [
        (parameter, "on") for parameter in identify.safer(overlay.name)]))


def _table(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    rule = ["=" * width for width in widths]
    return "\n".join(" ".join(map(str.ljust, row, widths)).rstrip()
                     for row in (rule, rows[0], rule, *rows[1:], rule))


def _heading(text: str, is_title: bool = False) -> str:
    rule = "=" * len(text)
    return f"{rule}\n" * is_title + f"{text}\n{rule}"


def _module_page(name: str) -> Iterator[str]:
    circuit = circuit_of(name)
    overlay = circuit.merged.overlay
    yield _heading(overlay.title, is_title=True)
    yield (f"``sudo glcdctl setup --module {name}`` prints this circuit as a\n"
           "table, and adds this line to ``config.txt``::")
    yield "    " + ",".join([f"dtoverlay={overlay.name}",
                             *identify.safer(overlay.name)])
    yield ".. warning::"
    for warning in printout.warnings(circuit):
        yield wrapped(warning, "   ", "   ")
    if circuit.on_backpack:
        yield wrapped(printout.legend(circuit))
        yield _table([printout.HEADINGS, *printout.rows(circuit)])
    else:
        yield f".. image:: {name}.svg\n   :alt: The schematic"
    yield _heading("Parts")
    for part in printout.parts(circuit):
        if not circuit.on_backpack:
            part = part._replace(connections="")
        yield f"{part.name}\n" + wrapped(part.text, "    ", "    ")
    yield "You also need :ref:`some tools <tools>`."


def _index() -> Iterator[str]:
    yield _heading("Identifying your board", is_title=True)
    yield wrapped(identify.INTRODUCTION)
    yield _table([("Labels", "Controller", "Module"), *identify.LABELS])
    yield wrapped(identify.ADVICE)
    yield _heading("Modules")
    yield ("Each page has the circuit and the parts list. Give the name to\n"
           "``glcdctl setup --module``.")
    backpacks = ", ".join(filter(None, (each.backpack for each in modules())))
    yield "\n".join([
        *(f"- :doc:`{module.name} <{module.name}>`: {module.summary}."
          for module in modules()),
        f"- :doc:`{backpacks} <mcp23017>`: A parallel board\n"
        "  behind an MCP23017 I2C backpack."])
    yield ".. toctree::\n   :hidden:"
    yield "\n".join(f"   {name}" for name in PAGES)
    yield "``--module`` also takes these controllers and part numbers:"
    yield _table([("Name", "Module", "Source"), *(
        (", ".join(module.names), module.name, "") for module in modules()
        if module.names), *(
        (part.number, ", ".join([module.name, *part.parameters]), part.source)
        for module in modules() for part in module.parts)])
    yield _heading("Similar displays that glcd does not drive")
    for chip, driver in identify.LOOK_ALIKES.items():
        yield f"{chip}\n" + wrapped(driver, "    ", "    ")


# Each page, and the overlay that it shows.
PAGES = {**{module.name: module.name for module in modules()},
         "mcp23017": "ks0108-i2c"}


def _page(name: str, paragraphs: Iterator[str]) -> tuple[Path, str]:
    path = FOLDER / f"{name}.rst"
    old = path.read_text() if path.exists() else ""
    return path, "\n\n".join([".. SPDX-License-Identifier: GPL-2.0",
                              *paragraphs, MARKER]) + old.partition(MARKER)[2]


def files() -> Iterator[tuple[Path, str]]:
    """Each generated file, with what it should hold."""
    yield _page("index", _index())
    for page, name in PAGES.items():
        yield _page(page, _module_page(name))
        if not (circuit := circuit_of(name)).on_backpack:
            yield FOLDER / f"{page}.svg", Schematic(circuit).draw()


if __name__ == "__main__":
    for file, content in files():
        file.write_text(content)
