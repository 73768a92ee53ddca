# SPDX-License-Identifier: GPL-2.0
"""glcdctl setup --pins: a right table for the board's labels, or no table."""

import random
import re

import pytest

from rig.tool import glcdctl

D = "DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7"
# Real boards' labels from pin 1 on, as their sources give them. With each
# go its overlay, its pins for GND and 5 V, and those that put a voltage out.
BOARDS = {
    # The makers' datasheets
    "BG12864A": (f"Vss Vdd VO D/I R/W E {D} CS1 CS2 /RST Vee A K",
                 "ks0108", 1, 2, 18),
    "BG12864B": (f"VSS VDD Vo RS R/W E {D} A K REST Vout",
                 "st7920-parallel", 1, 2, 18),
    "BG12864D": (f"NV VSS VDD VO /WR /RD /CE C/D /RST {D} FS K A",
                 "t6963c", 2, 3, 1),
    "CFAG12864S": (f"VSS VDD VO RS R/W E {D} A K RST VOUT A K",
                   "st7920-parallel", 1, 2, 18),
    "Midas 144x32": (f"Vss Vdd Vo RS R/W E {D} Vout NC",
                     "st7920-parallel", 1, 2, 15),
    "GDM128128A": ("FG VSS VDD V0 /WR /RD /CE C/D /RST DB0~DB7 FS A K",
                   "t6963c", 2, 3, None),
    # The schematics of WiseLord/ampcontrol
    "WG12864A": (f"Vss Vdd Vo D/I R/W E {D} CS1 CS2 /RES Vout A K",
                 "ks0108", 1, 2, 18),
    "WG12864B": (f"Vdd GND Vo {D} /CS1 /CS2 /RES R/W D/I E Vout A K",
                 "ks0108", 2, 1, 18),
    # Jonathan Valvano's LCDGTestMain.c
    "GDM12864H": (f"Vdd Vss Vo {D} CS2 CS1 /RES R/W D/I E Vee A K",
                  "ks0108", 2, 1, 18),
    "AGM1264F": (f"ground Vcc Vo D/I R/W E {D} CS1 CS2 RES Vee",
                 "ks0108", 1, 2, 18),
    # KiCad's library Display_Graphic
    "AG12864E": (f"VCC GND VO {D} ~CS1~ ~CS2~ ~RST~ R/~W~ D/~I~ E VEE LEDA/EL "
                 "LEDK/EL", "ks0108", 2, 1, 18),
    # engineersgallery.com/graphics-lcd
    "JHD12864E": (f"Vss, Vcc, Vo, RS, R/W, EN, {D}, CS1, CS2, RST, Vout, "
                  "LED A, LED K", "ks0108", 1, 2, 18),
    # projects.scorchingbay.nz
    "G64128W01": ("VSS VDD VO RS R/W E D0-D7 CS1 CS2 RSTB VOUT SLA SLK",
                  "ks0108", 1, 2, 18),
    "LMCCAT299C": (f"FG VSS VDD VO VEE /WR /RD /CE C/D /HALT /RESET {D} NC",
                   "t6963c", 2, 3, 5),
    # ceptimus.co.uk
    "12864B V2.0": ("1: GND 2: VCC 3: VO 4: RS 5: R/W 6: E DB0 -DB7 15: PSB "
                    "16: NC 17: RST 18: VOUT 19: BLA 20: BLK",
                    "st7920-spi", 1, 2, 18),
}

# Each function of a pin, and ways to write it. A "^" is a bar.
SPELLINGS = {
    "GND": "GND VSS VSS/GND", "VDD": "VDD VCC +5V", "VO": "VO V0",
    "RS": "RS D/I D/^I RS(D/I)", "RW": "R/W RW R/^W", "E": "E EN",
    "CS": "RS RS(CS) RS/CS CS", "SID": "R/W(SID) RW/SID SID RW",
    "SCLK": "E(SCLK) E/SCLK E(CLK) E", "PSB": "PSB", "NC": "NC N.C. N/C",
    "RST": "^RST ^RES ^RESET", "VOUT": "VOUT", "VEE": "VEE VOUT",
    "A": "A BLA LED+ LED_A", "K": "K BLK LED- LED_K", "CS1": "^CS1",
    "CS2": "^CS2", "WR": "^WR", "RD": "^RD", "CE": "^CE", "CD": "C/D CD",
    "FS": "FS", "FG": "FG", **{f"DB{n}": f"DB{n} D{n}" for n in range(8)}}
# Where each goes, by the manual's tables of the overlays' default pins
COMMON = {"GND": "GND", "VDD": "5 V", "VO": "RV1, middle pin", "A": "R1",
          "K": "GND", "NC": "not connected", "VOUT": "not connected",
          "VEE": "RV1, first end"}
PARALLEL = {**COMMON, **{f"DB{n}": f"GPIO{20 + n}" for n in range(8)},
            "RS": "GPIO5", "RW": "GND", "E": "GPIO6", "RST": "GPIO17",
            "CS1": "GPIO13", "CS2": "GPIO19", "PSB": "5 V"}
SERIAL = {**COMMON, **dict.fromkeys(D.split(), "not connected"), "PSB": "GND",
          "CS": "GPIO8", "SID": "GPIO10", "SCLK": "GPIO11", "RST": "GPIO25"}
T6963C = {**PARALLEL, "WR": "GPIO6", "RD": "5 V", "CE": "GPIO13", "FG": "GND",
          "CD": "GPIO5", "FS": "GPIO19", "RST": "R3 and C3"}
KINDS = [
    (f"GND VDD VO CS SID SCLK {D} PSB NC RST VOUT A K", "st7920-spi", SERIAL),
    (f"GND VDD VO RS RW E {D} A K RST VOUT", "st7920-parallel", PARALLEL),
    (f"GND VDD VO RS RW E {D} VOUT NC", "st7920-parallel", PARALLEL),
    (f"GND VDD VO RS RW E {D} CS1 CS2 RST VEE A K", "ks0108", PARALLEL),
    (f"VEE GND VDD VO WR RD CE CD RST {D} FS K A", "t6963c", T6963C),
    (f"FG GND VDD VO WR RD CE CD RST {D} FS VEE NC", "t6963c", T6963C)]
KS0108 = BOARDS["BG12864A"][0]


@pytest.fixture
def setup(tmp_path):
    """Return the rows of the table, all that was said, and the new file."""
    def run(*words, answers=""):
        path = tmp_path / "config.txt"
        path.write_text("")
        status, said = glcdctl("setup", "--config", path, "--model=pi4",
                               *words, answers=answers)
        table = said.partition("Pi pin\n  ")[2].partition("\n\n")[0]
        rows = [re.split("  +", row.strip()) for row in table.splitlines()]
        assert status == (not rows) == (not path.read_text()), said
        return rows, " ".join(said.split()), path.read_text().strip()

    return run


def destination(row):
    return row[3] if row[3:] and row[2] != "R1" else row[2]


def spelt(rng, function):
    label = rng.choice([str.upper, str.lower, str.title])(
        rng.choice(SPELLINGS[function].split()))
    if label.startswith("^") and rng.random() < 0.2:
        return label[1:] + rng.choice(["#", "_n"])
    return label.replace("^", rng.choice(["/", "#", "n", ""]))


def typed(rng, labels):
    return "".join(label + rng.choice([" ", ",", ", ", "\n", "\r\n", "\t"])
                   for label in labels)


@pytest.mark.parametrize("board", BOARDS)
def test_a_real_board(setup, board):
    labels, module, ground, supply, output = BOARDS[board]
    rows, _, line = setup("-y", "--pins", labels)
    assert line.split(",")[0] == f"dtoverlay=glcd-{module}"
    assert rows[ground - 1][2:] == ["wire", "GND", "6"]
    assert rows[supply - 1][2:] == ["wire", "5 V", "2"]
    if output:
        assert rows[output - 1][2:] in (["RV1, first end"], ["not connected"])
    # Only the input of a buffer, which puts nothing out, leads to a GPIO.
    to_gpios = [row for row in rows if "GPIO" in destination(row)]
    assert to_gpios and all(" <- " in row[2] for row in to_gpios)


def test_each_row_is_right_in_any_order_and_spelling(setup):
    rng = random.Random(34)
    for functions, module, expected in KINDS * 8:
        functions = rng.sample(functions.split(), len(functions.split()))
        labels = [spelt(rng, function) for function in functions]
        rows, said, line = setup("-y", "--pins", typed(rng, labels))
        assert line.split(",")[0] == f"dtoverlay=glcd-{module}", said
        assert [(*row[:2], destination(row)) for row in rows] == [
            (str(n), label, expected[function]) for n, (label, function)
            in enumerate(zip(labels, functions), 1)]


def test_the_order_of_the_pins_does_not_change_the_buffers_gates(setup):
    """An owner may finish the wiring from a table that has no numbers."""
    rng = random.Random(35)
    for functions, module, _ in KINDS:
        shuffled = rng.sample(functions.split(), len(functions.split()))
        by_pins, _, line = setup("-y", "--pins", " ".join(shuffled))
        by_name, _, _ = setup("-y", "--module", module, *line.split(",")[1:])
        first, second = (sorted(row[2:] for row in rows if " <- " in row[2])
                         for rows in (by_pins, by_name))
        assert first == second and first


def test_a_spoiled_set_gets_no_table(setup):
    rng = random.Random(34)
    for functions, _, _ in KINDS * 6:
        functions = rng.sample(functions.split(), len(functions.split()))
        labels = [spelt(rng, function) for function in functions]
        at, other = rng.sample([n for n, function in enumerate(functions)
                                if function != "NC"], 2)
        stranger = "PSB" if "CS1" in functions else "CS1"
        for spoiled in ([], ["XY"], [spelt(rng, functions[other])],
                        [labels[at]] * 2, [labels[at], stranger, "NC"]):
            rows, said, _ = setup("-y", "--pins", typed(
                rng, labels[:at] + spoiled + labels[at + 1:]))
            assert not rows and "no wiring can be given" in said


@pytest.mark.parametrize("labels, words, message", [
    (KS0108.replace("Vee", "VXX"), "", "pin 18 (VXX) is not known"),
    (KS0108.replace("Vee", "Vdd/Vss"), "", "pin 18 (Vdd/Vss) is not known"),
    (KS0108.replace("D/I", "A0"), "", "--module ender3"),
    (KS0108.replace("DB3", "D2"), "", "pin 9 (DB2) and pin 10 (D2) are the"),
    (KS0108.replace("DB3", "NC"), "", "no pin is labelled DB3"),
    (KS0108.replace("CS2", "NC"), "", "no pin is labelled CS2"),
    (KS0108.replace("/RST", "PSB"), "",
     "pin 17 (PSB) belongs to the ST7920, but pin 15 (CS1) to the KS0108"),
    (KS0108, "--module reprapdiscount", "leave out --pins"),
    (KS0108.replace("/RST", ""), "", "missing, such as /RST"),
    (KS0108, "--module t6963c", "pin 15 (CS1) belongs to"),
    (KS0108, "width=192 pin_cs3=4", "no pin has that label"),
    (f"VSS VDD VO RS RW E {D} A K", "", "both the ST7920 and the HD44780"),
    (BOARDS["BG12864B"][0], "--module st7920-spi", "no pin is labelled PSB"),
    (f"{KS0108} A NC", "", "pin 19 (A) and pin 21 (A) are the same"),
    (KS0108.replace(" A ", " NA "), "", "pin 19 (NA) is not known"),
    ("VSS " * 40, "", "are the same"), ("VSS " * 41, "", "2 to 40 labels"),
    ("1 VSS 2 VDD 4 RS", "", "where pin 3 should be"),
    ("VSS", "VDD VO", "quotes"), ("", "", "quotes"),
    ("VSS \x1b[2J\udcff", "", "pin 2")])
def test_a_message_names_the_pin(setup, labels, words, message):
    rows, said, _ = setup("-y", "--pins", labels, *words.split())
    assert not rows and message in said and said.isprintable()


@pytest.mark.parametrize("labels, words, line", [
    (BOARDS["12864B V2.0"][0], "--module st7920-parallel 4bit",
     "st7920-parallel,4bit"),
    (f"VSS VDD VO RS RW E {D} A K", "--module st7920-parallel",
     "st7920-parallel,no-reset"),
    ("VSS VDD RS RW E D7-D0 CS1 CS2 RST", "", "ks0108"),
    ("VCC GND CS SID CLK", "", "st7920-spi,no-reset"),
    (KS0108, "--module ks0108-i2c", "ks0108-i2c"),
    (KS0108, "--module bg12864a", "bg12864a"),
    (KS0108, "--module JHD12864E", "ks0108,cs-high"),
    (f"{KS0108} CS3 NC", "", "ks0108,width=192,pin_cs3=16"),
    (f"{KS0108} CS3 NC", "backlight-gpio=16",
     "ks0108,width=192,pin_cs3=4,backlight-gpio=16"),
    (f"{KS0108} CS3 CS4", "--module ks0108-i2c",
     "ks0108-i2c,width=256,pin_cs3=0,pin_cs4=1"),
    (KS0108.replace("CS2", "NC"), "width=64 no-cs2", "ks0108,width=64,no-cs2"),
    (BOARDS["LMCCAT299C"][0], "", "t6963c,no-fs,no-reset"),
    ("BEEPER ENC EN1 RESET EN2 SCLK CS SID GND 5V", "", "ender3")])
def test_labels_combine_with_a_module_and_parameters(setup, labels, words,
                                                     line):
    assert setup("-y", "--pins", labels, *words.split())[2] == (
        f"dtoverlay=glcd-{line}")


@pytest.mark.parametrize("answers, line", [
    (f"{KS0108}\ny\ny\n", "ks0108,cs-high"), (f"{KS0108}\n\ny\n", "ks0108"),
    (KS0108.replace(" ", "\n") + "\n\nwhat\nn\ny\n", "ks0108"),
    (BOARDS["BG12864D"][0] + "\n240 x 128\ny\n",
     "t6963c,width=240,height=128,no-reset")])
def test_it_asks_what_the_labels_cannot_tell(setup, answers, line):
    rows, said, text = setup(answers=answers)
    assert text == f"dtoverlay=glcd-{line}" and "does no harm" in said
    assert rows[-1][0] == "20" and "These 20 labels" in said
    assert ("does not add cs-high" in said) == answers.endswith("K\n\ny\n")
    assert ("just press Enter" in said) == ("what" in answers)
    assert "that the board has 20 pins" in said and "instead, add" not in said


def test_the_other_way_to_wire_a_board_is_named(setup):
    said = setup("-y", "--pins", BOARDS["12864B V2.0"][0])[1]
    assert re.findall(r"wire it as (\S+)", said) == ["st7920-parallel"]


def test_a_bar_tells_that_the_selects_are_active_low(setup):
    _, said, line = setup("--pins", BOARDS["WG12864B"][0], answers="y\n")
    assert line == "dtoverlay=glcd-ks0108" and "active high" not in said
