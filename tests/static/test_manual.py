# SPDX-License-Identifier: GPL-2.0
"""The manual builds, and agrees with the overlays and the driver."""

import re

import pytest

import wiring
from glcdctl.wiring import printout
from lab.host import CHECKOUT, run
from rig import raspi

MANUAL = CHECKOUT / "Documentation"


def test_sphinx_has_no_warning():
    run("make", "docs", cwd=CHECKOUT)


def test_the_modules_pages_are_made_from_the_data_files():
    stale = [path.name for path, content in wiring.files()
             if path.read_text() != content]
    assert not stale, "run scripts/wiring.py"


@pytest.mark.parametrize("picture", sorted(MANUAL.glob("modules/*.svg")),
                         ids=lambda path: path.stem)
def test_a_schematic_shows_each_pin_and_each_part_once(picture):
    circuit = wiring.circuit_of(picture.stem)
    labels = re.findall(r">([^<]+)</text>", picture.read_text())
    for number, label, *_ in printout.rows(circuit):
        assert labels.count(f"{number}: {label}".removeprefix("-: ")) == 1
    drawn = re.findall(r"^((?:U|C|RV?)\d) ", "\n".join(labels), re.M)
    assert sorted(drawn) == sorted(
        name for part in printout.parts(circuit) if part.name != "Diodes"
        for name in part.name.split(", "))


def test_every_overlay_parameter_is_described():
    parameters = {
        name for overlay in raspi.OVERLAYS for name in
        run("fdtget", "-p", raspi.compiled(overlay), "/__overrides__").split()}
    cells = re.findall(r"^   \* - (.*?)\n     -",
                       (MANUAL / "overlays.rst").read_text(), re.M | re.S)
    assert set(re.findall(r"``([\w-]+)", " ".join(cells))) == parameters


def test_every_sysfs_file_is_described():
    source = "".join((CHECKOUT / "drivers/glcd" / name).read_text()
                     for name in ("panel/sysfs.c", "fbdev/console.c"))
    abi = (MANUAL / "ABI/testing/sysfs-driver-glcd").read_text()
    assert re.findall(r"^What:.*/(\w+)$", abi, re.M) == re.findall(
        r"DEVICE_ATTR_\w+\((\w+)\)", source)
