# SPDX-License-Identifier: GPL-2.0
"""check and setup, beside Raspberry Pi's own overlays."""

import random
import re

import pytest

from rig import raspi
from rig.tool import glcdctl

SPI, KS = "glcd-st7920-spi", "glcd-ks0108"
SAVED = {"clean": ("", "\n", "utf-8"), "CRLF": ("", "\r\n", "utf-8"),
         "CR": ("", "\r", "utf-8"), "mark": ("\ufeff", "\r\n", "utf-8"),
         "Latin-1": ("", "\n", "latin-1"), "1252": ("", "\r\n", "cp1252")}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "config.txt"


def lines(text):
    """Words, of which those with no key of their own are overlays."""
    return "".join(word + "\n" if word.startswith(("gpio=", "dtparam="))
                   else f"dtoverlay={word}\n" for word in text.split())


def check(path, text, model="pi4"):
    """The same, however the file was saved."""
    results = set()
    for mark, newline, codec in SAVED.values():
        path.write_bytes(f"{mark}{lines(text)}# écran\n".replace(
            "\n", newline).encode(codec))
        results.add(glcdctl("check", "--config", path, "--model", model))
    (status, said), = results
    return status, said.replace(f"{path.parent}/", "")


def set_up(path, *words, model="pi4"):
    status, said = glcdctl("setup", "--config", path, "--model", model, "-y",
                           *words)
    assert status == 0, said
    assert glcdctl("check", "--config", path, "--model", model)[0] == 0
    return " ".join(said.split())


@pytest.mark.parametrize("model, text, words", [
    ("pi4", f"mcp2515-can0 {SPI}", "select 0 of SPI0"),
    ("pi4", f"{SPI} mcp2515-can0", "select 0 of SPI0"),
    ("pi4", "gpio-ir,gpio_pin=23 glcd-ender3", "GPIO23"),
    ("pi4", "gpio-ir dtparam=gpio_pin=23 glcd-ender3", "GPIO23"),
    ("pi4", f"gpio-poweroff {KS}", "GPIO26"),
    ("pi4", f"hifiberry-dac {KS}", "GPIO20"),
    ("pi5", "hifiberry-dac glcd-t6963c", "GPIO20"),
    ("pi3", "hifiberry-dac glcd-bg12864b,4bit,pin_d4=20", "GPIO20"),
    ("pi5", f"uart2 {KS}", "GPIO5"),
    ("pi4", f"uart3 {KS}", "GPIO5"),
    ("pi4", f"{SPI},spi1-0 spi1-1cs", "SPI1"),
    ("pi4", f"spi0-1cs {SPI},pin_cs=9", "GPIO9"),
    ("pi4", f"gpio=0-27=a2 {KS}", "gpio="),
    ("pi4", f"{SPI} gpio=4,10=a3", "GPIO10"),
    ("pi4", f"i2c-rtc,ds1307 {KS}-i2c,addr=0x68", "addr"),
    ("pi4", f"mcp23017 {KS}-i2c", "address 0x20"),
    ("pi4", f"{KS}-i2c glcd-t6963c-i2c", "address 0x20"),
    ("pi4", f"{KS}-i2c {KS}-i2c,addr=0x21", "panel=2"),
    ("pi4", f"{SPI},no-reset,backlight-pwm {SPI},no-reset,spi1-0,panel=2,"
     "backlight-pwm dtparam=backlight-pwm-gpio=18", "channel 0"),
    ("pi3", f"{SPI},spi4-0", "only SPI0 and SPI1"),
    ("pi4", f"{SPI} dwc2 dtparam=spi=off", "turns SPI0 off"),
    ("pi4", f"{SPI} spi0-2cs,cs0_pin=4", "away from GPIO8"),
    ("pi4", f"mcp2515-can1,interrupt=17 {KS}", "pin, or use no-reset."),
    ("pi4", f"gpio-hog,gpio=6 {KS}", "Set pin_en to a free pin."),
    ("pi4", f"gpio=2=a2 {KS}-i2c", "a2. Change or remove"),
    ("pi4", f"gpio=20=a2 gpio=20=pu {KS}", "function a2"),
    ("pi4", f"gpio=12=a2 {SPI},backlight-pwm", "one of 13, 18, 19"),
    ("pi4", f"pwm,pin=12,func=4 {SPI},backlight-pwm", "GPIO12"),
    ("pi5", f"i2c1-pi5,pins_10_11 {KS}-i2c", "moves I2C to other pins"),
    ("pi4", f"{SPI} fbtft,ili9341", "select 0 of SPI0"),
    ("pi4", f"fbtft,ili9341 {SPI}", "select 0 of SPI0"),
    ("pi4", f"i2c3,pins_2_3 {KS}-i2c", "GPIO2"),
    ("pi5", f"spi-gpio40-45 {SPI}", "moves SPI0 to other pins"),
    ("cm3", f"spi-gpio35-39 {SPI}", "moves SPI0 to other pins"),
])
def test_a_clash(path, model, text, words):
    status, said = check(path, text, model)
    assert status == 1 and words in said and said.startswith("config.txt:")


@pytest.mark.parametrize("model, text", [
    ("pi5", f"uart3 {KS}"), ("pi4", f"uart2 {KS}"),
    ("pi4", f"spi0-1cs,no_miso {KS},pin_cs1=9"),
    ("pi4", f"gpio-poweroff,gpiopin=4 {KS}"),
    ("pi4", f"spi1-1cs {SPI},spi1-0"),
    ("pi4", f"gpio=2-4=a2 {KS}"), ("pi5", f"gpio=2-3=a3 {KS}-i2c"),
    ("pi4", f"gpio=9-12=a0 {SPI},backlight-pwm"),
    ("pi4", f"i2c1-pi5,pins_10_11 {KS}-i2c i2c-rtc,ds1307"),
    ("pi4", f"{KS}-i2c {KS}-i2c,addr=0x21,panel=2"),
    ("pi4", f"{SPI},no-reset,backlight-pwm {KS},no-reset,backlight-pwm "
     "dtparam=backlight-pwm-gpio=13,pin_cs1=4"),
    ("pi4", f"dtparam=spi=on {SPI},spi5-0"), ("pi5", f"{SPI},spi5-0-pi5"),
    ("pi5", f"gpio-ir,gpio_pin=1 {SPI},spi2-0-pi5"),
    ("pi5", f"gpio-ir,gpio_pin=5 {SPI},spi3-0-pi5"),
    ("pi5", f"{SPI},spi5-0-pi5 gpio-ir,gpio_pin=13"),
    ("pi4", "glcd-ender3,pin_cs=4,pin_button=8"),
    ("pi5", f"dtparam=spi=on gpio-ir,gpio_pin=8 {SPI},pin_cs=4"),
])
def test_no_clash(path, model, text):
    assert check(path, text, model) == (0, "")


@pytest.mark.parametrize("text, words", [
    (f"my-hat {SPI}", "'my-hat' is not known"),
    (f"mcp2515-can1,interrupt=4 {SPI}", "another device on SPI0"),
    (f"gpio=20=a2 gpio=20=op {KS}", "level or pull"),
    (f"gpio=20=op,dh {KS}", "GPIO20"), (f"gpio=20-21=pu {KS}", "GPIO2")])
def test_a_note_is_no_fault(path, text, words):
    status, said = check(path, text)
    assert status == 0 and "note" in said and words in said


@pytest.mark.parametrize("model, others, module, avoided", [
    ("pi4", "mcp2515-can0", "st7920-spi", "GPIO10"),
    ("pi5", "mcp2515-can0 hifiberry-dac", "st7920-spi", "GPIO20"),
    ("pi4", "gpio-ir,gpio_pin=23", "ender3", "GPIO23"),
    ("pi4", "gpio-poweroff hifiberry-dac", "ks0108", "GPIO20")])
def test_setup_finds_what_is_free(path, model, others, module, avoided):
    path.write_text(lines(others))
    wiring = set_up(path, "--module", module, model=model).partition(
        "Goes to")[2].partition("Parts:")[0]
    assert "GPIO" in wiring and avoided not in wiring


@pytest.mark.parametrize("module, others, adds", [
    ("st7920-spi", "mcp2515-can1", "spi1-0 reset-gpio=22"),
    ("st7920-spi", "gpio-ir,gpio_pin=25 gpio=22=op", "reset-gpio=23"),
    ("bg12864b", "gpio=4-19=pu gpio-ir,gpio_pin=20", "4bit")])
def test_setup_changes_as_little_as_it_can(path, module, others, adds):
    path.write_text(lines(others))
    assert f"setup adds: {adds} You" in set_up(path, "--module", module)


def test_setup_says_what_the_panel_takes_away(path):
    path.write_text("dtparam=spi=on\n")
    said = set_up(path, "--module=st7920-spi")
    assert "takes away /dev/spidev0.0" in said
    offered = said.partition("again and add: ")[2].partition(" ---")[0]
    assert "takes away" not in set_up(path, "--module=st7920-spi",
                                      *offered.split())


def test_setup_adds_a_second_of_the_same(path):
    path.write_text(lines(f"{KS}-i2c,rotate=180"))
    for words in ("For the address 0x21", "set up already"):
        assert words in set_up(path, "--module=ks0108-i2c", "--add",
                               "addr=0x21")
        assert path.read_text() == lines(
            f"{KS}-i2c,rotate=180 {KS}-i2c,addr=0x21,panel=2")


@pytest.mark.parametrize("text, own", [
    ("### DO NOT EDIT THIS FILE ###\r\ninclude volumioconfig.txt\r\n"
     "include userconfig.txt\r\n", "userconfig.txt"),
    ("# Please DO NOT modify this file; use usercfg.txt\n"
     "[all]\ninclude syscfg.txt\ninclude usercfg.txt\n", "usercfg.txt")])
@pytest.mark.parametrize("is_there", [False, True])
def test_the_line_goes_in_the_users_file(path, text, own, is_there):
    path.write_bytes(text.encode())
    if is_there:
        path.with_name(own).write_text("# mine\n")
    set_up(path, "--module=st7920-spi")
    assert path.read_bytes() == text.encode()
    assert path.with_name(own).read_text() == (
        "# mine\n" * is_there + lines(SPI))


def test_setup_does_without_reset_when_one_pin_is_short(path):
    path.write_text(lines("dtparam=spi=on dtparam=i2s=on pwm,pin=13"))
    assert "setup adds: no-reset " in set_up(path, "--module=ks0108",
                                             model="pi0w")


def test_setup_warns_first_of_an_unknown_overlay(path):
    path.write_text(lines("dtparam=spi=on my-screen:rotate=90"))
    said = set_up(path, "--module=st7920-spi")
    assert said.index("'my-screen' is not known") < said.index("Wiring")
    assert said.count("is not known") == 1 and "conflict" not in said


def test_setup_offers_pins_for_a_26_pin_header(path):
    path.write_text("")
    assert "26 pins" not in set_up(path, "--module=st7920-spi", model="pi1")
    assert "26 pins" not in set_up(path, "--module=ks0108", model="pi2")
    said = set_up(path, "--module=ks0108", model="pi1")
    assert said.count("26 pins, which lacks GPIO20") == 1
    offered = said.partition("again and add: ")[2].partition(path.anchor)[0]
    said = set_up(path, "--module=ks0108", *offered.split(), model="pi1")
    pins = re.findall(r"GPIO\d+ (\d+)", said)
    assert len(pins) == 13 and max(map(int, pins)) <= 26


# Other overlays, and the pins that Raspberry Pi's README gives for them.
MOVABLE = ("gpio-ir,gpio_pin={}", "w1-gpio,gpiopin={}", "pps-gpio,gpiopin={}",
           "gpio-poweroff,gpiopin={}", "gpio-key,gpio={}", "dht11,gpiopin={}")
FIXED = {"pwm,pin=12,func=4": {12}, "pwm-2chan": {18, 19}, "uart3": {4, 5},
         "pwm,pin=13,func=4": {13}, "i2c3,pins_2_3": {2, 3}, "uart5": {12, 13},
         "hifiberry-dac": {18, 19, 20, 21}, "i2c6": {22, 23}, "i2c4": {8, 9},
         "i2c-gpio": {23, 24}, "i2c5,pins_10_11": {10, 11}}
# Panels, and the pins that the manual gives for them.
PANELS = {SPI: {7, 8, 9, 10, 11, 25}, f"{KS}-i2c": {2, 3},
          f"{SPI},pin_cs=4,no-reset": {4, 7, 9, 10, 11},
          f"{SPI},spi1-0,backlight-pwm": {18, 20, 21, 25, 12},
          f"{SPI},spi4-0,backlight-gpio=13": {4, 6, 7, 25, 13},
          "glcd-ender3,spi-gpio": {8, 10, 11, 22, 23, 24, 27},
          KS: {5, 6, 13, 17, 19, *range(20, 28)},
          "glcd-bg12864b,4bit,pin_en=8": {5, 8, 17, 24, 25, 26, 27}}


def neighbour(chance):
    if chance.random() < 0.6:
        return chance.choice(sorted(FIXED.items()))
    gpio = chance.randrange(2, 28)
    return chance.choice(MOVABLE).format(gpio), {gpio}


def test_a_clash_is_found_whichever_line_comes_first(path):
    chance, outcomes = random.Random(25), []
    for _ in range(80):
        panel, ours = chance.choice(sorted(PANELS.items()))
        other, theirs = neighbour(chance)
        for text in (f"{panel} {other}", f"{other} {panel}"):
            path.write_text(lines(text))
            status, said = glcdctl("check", "--config", path, "--model", "pi4")
            assert status == bool(ours & theirs), text + said
            outcomes.append(status)
    assert min(outcomes.count(0), outcomes.count(1)) > 40


def test_every_line_that_setup_offers_passes_check(path):
    chance, offers = random.Random(25), 0
    for _ in range(25):
        others = dict(neighbour(chance) for _ in range(chance.randrange(4)))
        path.write_text(lines(" ".join(["dtparam=spi=on", *others])))
        model = chance.choice(["pi4", "pi400", "cm4"])
        module = chance.choice(raspi.OVERLAYS)
        status, said = glcdctl("setup", "--config", path, "--model", model,
                               "--module", module, "-y")
        if status:
            assert "Change or remove" in said or "too few" in said, said
            continue
        for more in ("", *re.findall(r"again and add: (.*)", said)):
            wiring = set_up(path, "--module", module, *more.split(),
                            model=model).partition("Goes to")[2]
            wired = re.findall(r"GPIO(\d+) \d", wiring.partition("Parts:")[0])
            assert wired or module.endswith("-i2c"), wiring
            assert not set(map(int, wired)) & set().union(*others.values())
            offers += 1
    assert offers > 25
