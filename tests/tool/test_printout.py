# SPDX-License-Identifier: GPL-2.0
"""setup's printout is a whole circuit, and agrees with the datasheets."""

import re

import pytest

from rig import raspi
from rig.tool import glcdctl

DATA = "DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7"
# The pins from pin 1, as each board's datasheet or source labels them.
DATASHEETS = {
    "bg12864a": f"VSS VDD VO D/I R/W E {DATA} CS1 CS2 /RST VEE A K",
    "bg12864b": f"VSS VDD VO RS R/W E {DATA} A K REST VOUT",
    "bg12864d": f"NV VSS VDD VO /WR /RD /CE C/D /RST {DATA} FS K A",
    "cfag12864s": f"VSS VDD VO RS R/W E {DATA} A K /RST VOUT A K",
    "midas-144x32": f"VSS VDD VO RS R/W E {DATA} VOUT NC",
    "WG12864A": f"VSS VDD VO D/I R/W E {DATA} CS1 CS2 /RES VOUT A K",
    "WG12864B": f"VDD GND VO {DATA} /CS1 /CS2 /RES R/W D/I E VOUT A K",
    "JHD12864E": f"VSS VCC VO RS R/W EN {DATA} CS1 CS2 RST VOUT LEDA LEDK",
    "12864B V2.0": f"GND VCC VO RS R/W E {DATA} PSB NC RST VOUT BLA BLK"}
# The GPIO on each pin of the Raspberry Pi's header, from pin 1.
HEADER = """3V3 5V 2 5V 3 GND 4 14 GND 15 17 18 27 GND 22 23 3V3 24 10 GND
            9 25 11 8 GND 7 0 1 5 GND 6 12 13 GND 19 16 26 20 GND 21""".split()
RESERVED = {0, 1, 2, 3, 14, 15}  # the HAT EEPROM, I2C and the serial console
LABELS = {"data": DATA.split(), "rs": ["RS|RS/CS|RS(D/I)|D/I|C/D"],
          "enable": ["E|E/SCLK"], "wr": ["/WR"], "cs": ["CS1|/CE", "CS2"],
          "fs": ["FS"], "reset": ["/RST|REST"]}
KNOB = {"EN1": 22, "EN2": 23, "ENC": 24, "BEEPER": 27}
SERIAL = {"glcd-st7920-spi": {"RS/CS": 8, "RW/SID": 10, "E/SCLK": 11},
          "glcd-ender3": {"CS": 8, "SID": 10, "SCLK": 11, **KNOB},
          "glcd-reprapdiscount": {"LCDRS/CS": 8, "LCDE/SID": 10,
                                  "LCD4/SCLK": 11, **KNOB,
                                  "EN1": 23, "EN2": 22}}


@pytest.fixture
def printout(tmp_path):
    """The table's rows, and all the text on one line."""
    def run(module, *words):
        (tmp_path / "config.txt").write_text("")
        status, said = glcdctl("setup", "--config", tmp_path / "config.txt",
                               "--model=pi4", "-y", "--module", module, *words)
        assert status == 0, said
        table = re.search(r"Goes to +Pi pin\n(.*)\nParts:", said, re.S)[1]
        return ([re.split(r"  +", line.strip()) for line in table.splitlines()
                 ], " ".join(said.split()))

    return run


@pytest.mark.parametrize("module", DATASHEETS)
def test_every_pin_of_the_datasheet_is_listed(printout, module):
    rows, said = printout(module)
    assert "The pin numbers are from" in said
    assert [(int(row[0]), row[1]) for row in rows if row[0] != "-"] == list(
        enumerate(DATASHEETS[module].split(), 1))


def test_the_wg12864b_gets_its_supply_the_other_way_round(printout):
    rows, _ = printout("WG12864B")
    assert rows[:2] == [["1", "VDD", "wire", "5 V", "2"],
                        ["2", "GND", "wire", "GND", "6"]]


@pytest.mark.parametrize("name", [
    "st7920-spi", "st7920-parallel", "ks0108", "t6963c", "ks0108-i2c",
    "NT7108", "12864ZW", "J12864", "QC12864B", "12864B V2.3"])
def test_a_name_without_a_table_gets_no_pin_numbers(printout, name):
    rows, said = printout(name)
    assert {row[0] for row in rows} == {"-"} and "setup --pins" in said


@pytest.mark.parametrize("overlay", [name for name in raspi.OVERLAYS
                                     if not name.endswith("-i2c")])
def test_the_table_has_the_compiled_overlays_pins(printout, overlay, tmp_path):
    rows, said = printout(overlay)
    table = {}
    for _, label, through, target, pin in (row for row in rows if row[3:]):
        on_header = HEADER[int(pin) - 1]
        assert target.removeprefix("GPIO").replace(" ", "") == on_header
        if on_header.isdigit():
            table[label] = int(on_header)
            assert through != "wire"
    assert not RESERVED & set(table.values())

    taken = raspi.default_lines(overlay, tmp_path)
    if f"+dtoverlay={overlay},no-reset" in said:
        del taken["reset"]
    for kind, gpios in taken.items():
        for labels, gpio in zip(LABELS[kind], gpios):
            label, = table.keys() & labels.split("|")
            assert table.pop(label) == gpio, label
    assert table == SERIAL.get(overlay, {})


@pytest.mark.parametrize("words, row, text", [
    ("st7920-spi", "- RW/SID U1 pin 17 <- U1 pin 3 GPIO10 19",
     "pin 1 (DIR) to 5 V, and pin 10 (GND) and pin 19 (/OE) to GND"),
    ("st7920-spi", "- PSB wire GND 6", "unused inputs (6, 7, 8, 9) to GND"),
    ("st7920-spi", "- VOUT not connected", "first end to 5 V"),
    ("st7920-spi", "- VSS/GND wire GND 6", "also works, with pin 1 on GND"),
    ("st7920-spi backlight-gpio=12", "- K/BLK Q1, drain",
     "gate to GPIO12 (Pi pin 32)"),
    ("ks0108 backlight-pwm backlight-pwm-gpio=18", "- K/BLK Q1, drain",
     "gate to GPIO18 (Pi pin 12)"),
    ("st7920-parallel", "- PSB wire 5 V 2", "second end to GND"),
    ("bg12864a", "18 VEE RV1, first end", "second end to 5 V"),
    ("bg12864a", "5 R/W wire GND 6", "R/W must stay on GND"),
    ("bg12864b pin_rw=16", "7 DB0 U3 pin 3 <-> U3 pin 21 GPIO20 38",
     "pin 2 (DIR) to the module's R/W"),
    ("bg12864b 4bit", "7 DB0 not connected", "47 Ω resistor"),
    ("bg12864d", "6 /RD wire 5 V 2", "from the module's reset pin"),
    ("bg12864d pin_rd=16", "6 /RD U1 pin 17 <- U1 pin 3 GPIO16 36",
     "from GPIO16 to 3.3 V"),
    ("bg12864d pin_rd=16", "10 DB0 level shifter GPIO20 38", "two-way"),
    ("st7920-i2c", "- E/SCLK U1 pin 28 (GPA7)", "module's E/SCLK to GND"),
    ("bg12864d no-ce", "7 /CE wire GND 6", "/RD must stay on 5 V"),
    ("bg12864d no-fs", "18 FS 1 kΩ resistor GND 6", "a jumper ties FS"),
    ("bg12864d no-fs font-6x8", "18 FS 1 kΩ resistor 5 V 2", "about -5 V"),
    ("cfag12864s", "15 A R1 5 V 2", "R1: 100 Ω resistor"),
    ("cfag12864s", "19 A not connected", "never use both pairs"),
    ("ks0108 width=192 pin_cs3=18",
     "- CS3 U2 pin 13 <- U2 pin 7 GPIO18 12", "no common pin numbers"),
    ("WG12864B width=64 no-cs2", "- CS2 not connected", "--pins"),
    ("ender3 backlight-gpio=12", "EXP3-3 EN1 diode GPIO22 15",
     "Connect nothing to GPIO12"),
    ("ks0108-i2c addr=0x21", "- DB0 U1 pin 1 (GPB0)", "A0 (pin 15) to 5 V"),
    ("ks0108-i2c addr=0x22", "- VO RV1, middle pin",
     "A0 (pin 15) to GND, A1 (pin 16) to 5 V, A2 (pin 17) to GND"),
    ("bg12864b pin_rw=16 4bit", "7 DB0 not connected", "each unused pin"),
    ("t6963c-i2c", "- FG wire GND 6", "also wired to U1"),
    ("ender3", "EXP3-3 EN1 diode GPIO22 15", "with its notch"),
    ("t6963c-i2c", "- /RD U1 pin 27 (GPA6)", "level shifter"),
])
def test_what_lies_between_the_module_and_the_pi(printout, words, row, text):
    rows, said = printout(*words.split())
    assert row in map(" ".join, rows) and text in said


def test_only_this_modules_warnings_are_given(printout):
    _, said = printout("st7920-spi")
    assert not re.search("R/W must|/RD|VEE|T6963C|Bolymin|notch", said)
    assert "each unused pin" not in printout("bg12864b", "pin_rw=16")[1]
    assert "Connect nothing" not in printout("ks0108", "backlight-gpio=4")[1]
