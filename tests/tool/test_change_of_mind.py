# SPDX-License-Identifier: GPL-2.0
"""glcdctl setup on a file that has a panel already."""

import pytest

from rig.tool import STOCK, glcdctl

SPI, KS = "dtoverlay=glcd-st7920-spi", "dtoverlay=glcd-ks0108"


@pytest.fixture
def setup(tmp_path):
    """Return the exit status, what was printed, and the file afterwards."""
    def run(text, words, answers=""):
        path = tmp_path / "config.txt"
        path.write_bytes(text.encode())
        status, said = glcdctl("setup", "--config", path, "--model=pi4",
                               *words.split(), answers=answers)
        return status, said, path.read_bytes().decode()

    return run


@pytest.mark.parametrize("before, words, after", [
    (f"{SPI}\n", "rotate=180", f"{SPI},rotate=180\n"),
    (f"{SPI},invert,dither\n", "--unset invert", f"{SPI},dither\n"),
    (f"{SPI},invert\r\ndtparam=rotate=90,i2c_arm=on\r\n",
     "--unset rotate=90 --unset invert", f"{SPI}\r\ndtparam=i2c_arm=on\r\n"),
    (f"{SPI},rotation=180\n", "--unset rotation", f"{SPI}\n"),
    (f"{SPI},rotate=90 # wall\n", "invert",
     f"# wall\n{SPI},rotate=90,invert\n")])
def test_a_setting_changes_in_a_few_lines(setup, before, words, after):
    status, said, text = setup(before, words, answers="y\n")
    assert (status, text) == (0, after)
    assert len(said.splitlines()) <= 11 and "wiring stays as it is" in said


@pytest.mark.parametrize("before, words, after", [
    (SPI, "", SPI), (SPI, "reset-gpio=4", f"{SPI},reset-gpio=4"),
    (SPI, "--module WG12864B", KS),
    (f"{SPI},spi1-0", "--unset spi1-0", SPI),
    (f"{KS}-i2c,pin_en=16", "pin_en=0", f"{KS}-i2c,pin_en=0"),
    ("dtoverlay=glcd-t6963c,no-fs", "font-6x8",
     "dtoverlay=glcd-t6963c,no-fs,font-6x8"),
    (f"{SPI},spi1-0", "spi-gpio", f"{SPI},spi-gpio"),
    (f"{SPI},backlight-gpio=4", "backlight-pwm", f"{SPI},backlight-pwm")])
def test_the_wiring_is_printed_if_it_changes_or_is_asked_for(setup, before,
                                                             words, after):
    status, said, text = setup(f"{before}\n", f"-y {words}")
    assert (status, text) == (0, f"{after}\n")
    assert "Goes to" in said and "letter" not in said
    assert ("unplug the Pi, because" in said) == (before != after)


@pytest.mark.parametrize("size, after", [
    ("240x64", ",width=240"), ("", ",width=240,height=128"), ("128X64", "")])
def test_a_new_answer_replaces_the_size(setup, size, after):
    line = "dtoverlay=glcd-t6963c"
    assert setup(f"{line},width=240,height=128\n",
                 "--pins VSS,VDD,VO,WR,RD,CE,CD,RST,D0-D7,FS,NC",
                 f"{size}\ny\n")[::2] == (0, f"{line}{after}\n")


def test_the_pin_of_a_third_select_stays_as_it_is_wired(setup):
    line = f"{KS},width=192,pin_cs3=4\n"
    assert setup(line, "-y --pins VSS,VDD,VO,RS,RW,E,D0-D7,CS1,CS2,CS3,RST"
                 )[::2] == (0, line)


def test_a_pin_of_a_later_panel_is_refused(setup):
    """The clash is reported on the other panel's line, but is our doing."""
    text = f"{SPI},reset-gpio=4\n{KS},pin_en=16\n"
    status, said, after = setup(text, "-y --module st7920-spi reset-gpio=16")
    assert (status, after) == (1, text) and "GPIO16 is used twice" in said


@pytest.mark.parametrize("words, answers, after", [
    ("", "c\ny\n", f"{KS},invert"), ("-y", "ks0108\n", f"{KS},invert"),
    ("", "n\ny\n", "dtoverlay=glcd-t6963c-i2c,invert"), ("", "n\n", SPI),
    ("", "a\nn\n", SPI), ("", "y\ny\ny\n", f"{SPI},invert")])
def test_piped_answers_keep_their_meaning(setup, words, answers, after):
    assert setup(f"{SPI}\n", f"invert {words}", answers)[2] == f"{after}\n"


@pytest.mark.parametrize("before, words, after", [
    (f"{STOCK}{SPI},invert\ndtparam=dither\n", "", STOCK),
    (f"\ufeff{SPI}\r\na=1\r\n", "", "\ufeffa=1\r\n"),
    (f"{SPI},invert # mine\n", "", "# mine\n"),
    (f"{SPI},i2c_arm=on\n", "", "dtparam=i2c_arm=on\n"),
    (f"dtoverlay=uart3\n{SPI}\ndtparam=invert,spi=on\n", "",
     "dtoverlay=uart3\ndtoverlay=\ndtparam=spi=on\n"),
    (f"{KS}\n{SPI},no-reset\n", "--module ks0108", f"{SPI},no-reset\n"),
    (f"{SPI}\n{SPI},panel=2\n", "panel=2", f"{SPI}\n"),
    ("dtoverlay=glcd-st7290\n", "", ""), (STOCK, "", STOCK)])
def test_remove_takes_out_only_the_panel(setup, before, words, after):
    status, said, text = setup(before, f"--remove -y {words}")
    assert (status, text) == (0, after)
    assert ("nothing to remove" if before == after else "is gone") in said


@pytest.mark.parametrize("before, words, message", [
    (f"{KS}\n{SPI},no-reset\n", "--remove -y", "choose one of these"),
    (f"{SPI}\n", "--remove", "no answer"),
    (f"{SPI}\n", "--remove --unset invert", "cannot be used with"),
    (f"{SPI}\n", "-y --unset invrt", "the nearest is invert"),
    (f"{SPI}\n", "-y --unset invert invert", "both given and unset"),
    (f"{SPI}\n{SPI},panel=2\n", "-y --module st7920-spi", "several glcd"),
    (STOCK, "-y --unset invert", "no line for a panel"),
    (f"dtoverlay=w1-gpio,gpiopin=6\n{KS},pin_en=4\n", "-y --unset pin_en",
     "gives to 1-Wire"),
    (f"{SPI},spi-gpio,pin_sck=5\n", "-y --unset spi-gpio",
     "no effect without spi-gpio")])
def test_a_refusal_leaves_the_file_alone(setup, before, words, message):
    status, said, text = setup(before, words)
    assert (status, text) == (1, before) and message in said


def test_a_script_is_shown_the_questions_that_it_answers(setup):
    assert "its part number:" in setup(f"{SPI}\n", "-y", "c\n")[1]


def test_a_refused_bus_is_not_advised(setup):
    others = "dtoverlay=hifiberry-dac\ndtoverlay=mcp2515-can0\n"
    status, said, _ = setup(others, "-y --module st7920-spi spi1-0")
    assert status == 1 and "spi1-0" not in said
    offered = said.partition("This bus is free: ")[2].splitlines()[0]
    assert setup(others, f"-y --module st7920-spi {offered}")[0] == 0
