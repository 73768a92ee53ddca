# SPDX-License-Identifier: GPL-2.0
"""The manual builds, and agrees with the overlays and the driver."""

import re

import pytest

import wiring
from lab.host import CHECKOUT, run
from rig import raspi

MANUAL = CHECKOUT / "Documentation"

# The GPIO on each pin of the Raspberry Pi's header, from pin 1.
HEADER = """3V3 5V 2 5V 3 GND 4 14 GND 15 17 18 27 GND 22 23 3V3 24 10 GND
            9 25 11 8 GND 7 0 1 5 GND 6 12 13 GND 19 16 26 20 GND 21""".split()
RESERVED = {0, 1, 2, 3, 14, 15}  # the HAT EEPROM, I2C and the serial console
PIN_NAMES = {"data": [f"DB{n}" for n in range(8)], "rs": ["RS|D/I|C/D"],
             "enable": ["E"], "wr": ["/WR"], "cs": ["CS1|/CE", "CS2"],
             "fs": ["FS"], "reset": ["/RST"]}
PRINTER = {"CS": 8, "SID": 10, "SCLK": 11, "EN1": 22, "EN2": 23, "ENC": 24,
           "BEEPER": 27}
OTHER_PINS = {"st7920-spi": {"RS/CS": 8, "RW/SID": 10, "E/SCLK": 11},
              "ender3": PRINTER, "reprapdiscount": PRINTER}
WIRED_AS = dict(re.findall(r"^``glcd-(\S+)`` +:doc:`(\S+)`",
                           (wiring.FOLDER / "index.rst").read_text(), re.M))


def test_sphinx_has_no_warning():
    run("make", "docs", cwd=CHECKOUT)


@pytest.mark.parametrize("overlay", [name for name in raspi.OVERLAYS
                                     if not name.endswith("-i2c")])
def test_the_table_has_the_overlays_pins(overlay, tmp_path):
    name = overlay.removeprefix("glcd-")
    page = wiring.FOLDER / f"{WIRED_AS.get(name, name)}.rst"
    assert f"dtoverlay=glcd-{page.stem}\n" in page.read_text()

    table = {}
    for wire in wiring.wires(page):
        pin = HEADER[wire.pi_pin - 1]
        assert wire.target.removeprefix("GPIO").replace(" ", "") == pin
        if pin.isdigit():
            table[wire.name] = int(pin)
    assert not RESERVED & set(table.values())

    taken = raspi.default_lines(overlay, tmp_path)
    if "dtparam=no-reset\n" in page.read_text():
        del taken["reset"]
    for kind, lines in taken.items():
        for names, line in zip(PIN_NAMES[kind], lines):
            pin_name, = table.keys() & names.split("|")
            assert table.pop(pin_name) == line, pin_name
    assert table == OTHER_PINS.get(name, {})


@pytest.mark.parametrize("page", wiring.pages(), ids=lambda page: page.stem)
def test_the_picture_is_the_tables(page):
    assert page.with_suffix(".svg").read_text() == wiring.picture(page), (
        "run scripts/wiring.py")


def test_every_overlay_parameter_is_described():
    parameters = {
        name for overlay in raspi.OVERLAYS for name in
        run("fdtget", "-p", raspi.compiled(overlay), "/__overrides__").split()}
    cells = re.findall(r"^``.*?(?=  | [A-Z]|$)",
                       (MANUAL / "overlays.rst").read_text(), re.M)
    assert set(re.findall(r"``([\w-]+)", " ".join(cells))) == parameters


def test_every_sysfs_file_is_described():
    source = "".join((CHECKOUT / "drivers/glcd" / name).read_text()
                     for name in ("panel/sysfs.c", "fbdev/console.c"))
    abi = (MANUAL / "ABI/testing/sysfs-driver-glcd").read_text()
    assert re.findall(r"^What:.*/(\w+)$", abi, re.M) == re.findall(
        r"DEVICE_ATTR_\w+\((\w+)\)", source)
