# SPDX-License-Identifier: GPL-2.0
"""A wrong device tree fails the probe with one line that says why."""

import re

import pytest

from lab.panels import ACTIVE_LOW, CS, CS1, E, E2, LIGHT, Panel, lines, node
from rig.guest import declare
from rig.lcd import LOOK
from rig.pictures import noise
from rig.wirings import BUSES, SPI

pytestmark = pytest.mark.robustness

ST7920, KS0108, T6963C = (BUSES[name] for name in
                          ("st7920-8bit", "ks0108", "t6963c"))
CODES = "samsung,select-codes"
ST7920_SIZES = "the ST7920 takes 128x64, or 32 rows of 16 to 256 dots"


def sized(panel, width, height=None):
    return panel.but(child=node("panel-timing",
                                {"hactive": width, "vactive": height}))


CASES = {message: (declare(panel), message) for panel, message in [
    (ST7920.but({"data-gpios": lines(*range(5))}),
     "data-gpios has 5 lines; the ST7920 needs 4 or 8"),
    (ST7920.but({"data-gpios": None}),
     "data-gpios has 0 lines; the ST7920 needs 4 or 8"),
    (KS0108.but(bus="4bit"), "data-gpios has 4 lines; the KS0108 needs 8"),
    (T6963C.but(bus="4bit"), "data-gpios has 4 lines; the T6963C needs 8"),
    (ST7920.but({"enable-gpios": None}), "enable-gpios is missing"),
    (ST7920.but({"rs-gpios": None}), "rs-gpios is missing"),
    (T6963C.but({"wr-gpios": None}), "wr-gpios is missing"),
    (ST7920.but({"rs-gpios": lines(E)}), "EBUSY: cannot get rs-gpios"),
    (ST7920.but({"rw-gpios": lines(9, 11)}),
     "rw-gpios has 2 lines; it must have one"),
    (KS0108.but({"cs-gpios": lines(CS1)}),
     "cs-gpios has 1 lines; the KS0108 takes 2"),
    (KS0108.but({"cs-gpios": None}),
     "cs-gpios has 0 lines; the KS0108 takes 2"),
    (T6963C.but({"cs-gpios": lines(11, 12)}),
     "cs-gpios has 2 lines; the T6963C takes 1"),
    (SPI.but({"compatible": '"samsung,ks0108"'}),
     "compatible names a KS0108, which has no serial interface"),
    *((sized(SPI, width, height),
       f"panel-timing is {width}x{height}; {ST7920_SIZES}")
      for width, height in ((192, 64), (100, 32), (272, 32), (0, 32), (128, 0),
                            (65664, 64))),
    (sized(KS0108, 192, 64), "cs-gpios has 2 lines; the KS0108 takes 3"),
    *((sized(KS0108, width, height), f"panel-timing is {width}x{height}; the "
       "KS0108 takes 64 rows of 64, 128, 192 or 256 dots")
      for width, height in ((320, 64), (100, 64), (0, 64), (128, 32))),
    (KS0108.but({CODES: "<0 2 1>"}),
     f"{CODES} has 3 codes; this width takes 2, one for each chip"),
    (KS0108.but({CODES: "<1 1>"}), f"{CODES} has 1 twice"),
    (KS0108.but({CODES: "<1 4>"}),
     f"{CODES} has 4; 2 lines in cs-gpios allow 0 to 3"),
    (KS0108.but({CODES: "<0 1>", "cs-gpios": None}),
     "cs-gpios has 0 lines; with select codes it takes 1 to 4"),
    *((sized(T6963C.but({"toshiba,dual-scan": dual}), width, height),
       f"panel-timing is {width}x{height}; the T6963C takes 8 dots to 80")
      for width, height, dual in ((648, 64, False), (160, 160, False),
                                  (640, 128, False), (160, 127, True),
                                  (4, 64, False), (2 ** 32 - 1, 8, False))),
    (sized(ST7920, 208, 64), "or 64 such rows with two enable-gpios"),
    (sized(ST7920.but({"enable-gpios": lines(E, E2)}), 192, 32),
     "enable-gpios has 2 lines; the ST7920 takes 1 at this size"),
    (sized(SPI.but({"enable-gpios": lines(E, E2)}), 192, 64),
     "enable-gpios names 2 chips, but the serial interface takes one"),
    (sized(SPI, 144), "panel-timing needs both hactive and vactive"),
    (SPI.but({"rotation": 45}),
     "rotation is 45; it must be 0, 90, 180 or 270"),
    (SPI.but({"rotation": 360}), "rotation is 360; it must be 0, 90"),
    (SPI.but({"rotation": '"90"'}), "rotation must be one 32-bit number"),
    (SPI.but({"threshold": 256}), "threshold is 256; it must be 1 to 255"),
    (SPI.but({"console": 2}), "console is 2; it must be 0 to 1"),
    (SPI.but({"width-mm": 0}), "width-mm is 0; it must be 1 to 1000"),
    (SPI.but({"data-time-ns": 72}),
     "data-time-ns is 72; it must be 1000 to 500000"),
    (SPI.but({"command-time-ns": 72000000}),
     "command-time-ns is 72000000; it must be 1000 to 500000"),
    (KS0108.but({"strobe-time-ns": 4}),
     "strobe-time-ns is 4; it must be 100 to 50000"),
    (SPI.but({"data-time-ns": True}),
     "data-time-ns must be one 32-bit number"),
    (SPI.but({"spi-max-frequency": 600}),
     "spi-max-frequency allows 600 Hz; this bus needs 62500 or more"),
    (SPI.but(simulator={"max-transfer-size": 2}),
     "the SPI controller takes 2 bytes a transfer; 3 or more are needed"),
]}


@pytest.mark.each("case", CASES)
def test_probe_fails(guest, case):
    panel, message = case
    lcd = guest.wire(panel)
    status, _ = guest.attempt(lcd.binding())
    ours = re.findall(r"glcd \S+ (error -.*)", guest.log())
    assert status
    assert len(ours) == 1 and message in ours[0], ours
    assert lcd.stats()["commands"] == 0


SHARED = declare(Panel(neighbour=node("other@1", {
    "compatible": '"glcd-sim,nothing"', "reg": 1})))


@pytest.mark.each("panel", {"shared": SHARED, "alone": SPI})
def test_a_shared_spi_bus_draws_a_warning(guest, panel):
    guest.attach(panel)
    warning = "the SPI bus is shared: an ST7920 takes in other devices' clocks"
    assert (warning in guest.log()) == (panel is SHARED)


TAKEN = declare(BUSES["ks0108"].but({"rs-gpios": lines(LIGHT)},
                                    backlight="gpio"))


@pytest.mark.portable
def test_a_busy_line_is_named(guest, kernel):
    """Debian's 7.x for arm64 has CONFIG_GPIO_SHARED, and does not refuse."""
    lcd = guest.wire(TAKEN)
    status, _ = guest.attempt(lcd.binding())
    line = f"rs-gpios: GPIO{LIGHT} of sim-{lcd.key}"
    log = guest.log()
    if kernel == "7.x-arm64":
        assert status == 0
        assert f"{line} is shared with another device" in log
        assert log.count("is shared") == 1
    else:
        assert status != 0
        assert f"cannot get {line} is held by light-{lcd.key}\n" in log


# The cells are a bank of eight lines, a line in that bank, and the flags.
THREE_CELLS = declare(SPI.but(
    {"reset-gpios": "<@ 1 5 1>"}, {"#gpio-cells": 3},
    neighbour=node("hog", {"gpio-hog": True, "gpios": "<1 5 0>",
                           "output-high": True})))


def test_a_busy_line_is_named_by_all_its_cells(guest):
    lcd = guest.wire(THREE_CELLS)
    assert guest.attempt(lcd.binding())[0] != 0
    assert (f"cannot get reset-gpios: GPIO <1 5> of sim-{lcd.key} is held by "
            "another driver\n") in guest.log()


# gpiolib takes a select's polarity from the first child with that "reg".
LOW_SELECT = declare(SPI.but(
    simulator={"cs-gpios": lines(CS, flags=ACTIVE_LOW)},
    before=node("spidev@0", {"reg": 0, "status": '"disabled"'})))


@pytest.mark.portable
def test_the_select_works_if_the_controller_took_it_as_active_low(guest):
    """So it is on a Raspberry Pi, if the overlay is applied at run time."""
    lcd = guest.wire(LOW_SELECT)
    for seed in range(2):
        lcd.bind()
        picture = noise(lcd.size, seed)
        lcd.play(*lcd.writing(picture), LOOK, f"sh {lcd.binding('unbind')}"
                 ).assert_shows(picture)
