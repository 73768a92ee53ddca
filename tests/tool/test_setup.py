# SPDX-License-Identifier: GPL-2.0
"""glcdctl setup changes what it has to, once, and loses nothing."""

import itertools
import os
import re
import subprocess
import sys
from unittest import mock

import pytest

from glcdctl import ask
from lab.host import CHECKOUT
from rig.tool import STOCK, glcdctl

SPI = "dtoverlay=glcd-st7920-spi"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "config.txt"


def setup(path, *words, answers=""):
    return glcdctl("setup", "--config", path, "--model", "pi4", *words,
                   answers=answers)


@pytest.mark.each("case", {
    "stock": (STOCK, "", f"{STOCK}{SPI}\n"),
    "empty": ("", "", f"{SPI}\n"),
    "filter": ("[cm4]\notg_mode=1", "", f"[cm4]\notg_mode=1\n[all]\n{SPI}\n"),
    "windows": ("\xef\xbb\xbf# \xe9\r\n[pi5]\r\n", "invert",
                f"\xef\xbb\xbf# \xe9\r\n[pi5]\r\n[all]\r\n{SPI},invert\r\n"),
    "keeps": (f"\xef\xbb\xbf{SPI},rotate=90\ndtparam=spi=on,dither\na=1\n",
              "rotate=180",
              f"\xef\xbb\xbf{SPI},rotate=180,dither\ndtparam=spi=on\na=1\n"),
    "replaces": ("dtoverlay=glcd-ks0108\ndtparam=cs-high\na=1\n", "",
                 f"{SPI}\na=1\n"),
    "adds": ("dtoverlay=glcd-ks0108\n", "--add no-reset",
             f"dtoverlay=glcd-ks0108\n{SPI},no-reset\n"),
    "long": ("", "command-time-ns=83000,data-time-ns=83000 backlight-gpio=12 "
             "threshold=100 invert",
             f"{SPI},command-time-ns=83000,data-time-ns=83000,"
             "backlight-gpio=12,threshold=100\ndtparam=invert\n"),
})
def test_the_change_is_made_once(path, case):
    before, words, after = case
    path.write_bytes(before.encode("latin-1"))
    path.chmod(0o640)
    for _ in range(2):
        status, said = setup(path, "--module=st7920-spi", "-y", *words.split())
        assert status == 0, said
        assert {each.name: each.read_bytes().decode("latin-1")
                for each in path.parent.iterdir()} == {
            "config.txt": after, "config.txt.glcd-1": before}
    assert ("one more such" if "--add" in words else "give --remove") in said
    assert "set up already" in said and path.stat().st_mode & 0o777 == 0o640
    assert glcdctl("check", "--config", path, "--model", "pi4") == (0, "")


def test_it_asks_and_shows_the_wiring_and_the_change(path):
    path.write_text(STOCK)
    status, said = setup(path, "pin_en=12", answers="bg12864b\nwhat\ny\n")
    assert status == 0 and "\n+dtoverlay=glcd-bg12864b,pin_en=12\n" in said
    assert all(words in said for words in (
        "its part number:", "type the labels of its", "Please answer y or n",
        "is saved as", "As ks0108, behind"))
    assert said.index("PSB") < said.index("a  st7920-spi") < said.index("b  ")
    assert re.search(r"6 +E .* GPIO12 +32\n", said)


@pytest.mark.parametrize("name, line", [
    ("a", "st7920-spi"), ("ST7920", "st7920-spi"), ("12864ZW", "st7920-spi"),
    ("12864B v2.0", "st7920-spi"), ("glcd-ks0108-i2c", "ks0108-i2c"),
    ("KS0107", "ks0108"), ("nt7108", "ks0108"), ("WG12864B-TMI-V", "ks0108"),
    ("JHD12864E", "ks0108,cs-high"), ("Ender-3", "ender3"),
    ("RA6963", "t6963c,no-reset"), ("SAP1024B", "t6963c,no-reset"),
    ("BG12864D", "bg12864d,no-reset"), ("t6963c-i2c", "t6963c-i2c"),
    ("BG12864DYPLHn207", "bg12864d,no-reset"), ("BG12864BBNHZHn", "bg12864b"),
    ("BG12864A-BNHNHNP$", "bg12864a"), ("CFAG12864S-YTI-VT", "cfag12864s"),
    ("QC12864B", "st7920-spi"), ("12864B V2.3", "st7920-spi"),
    ("ender 3 pro", "ender3"), ("Creality Ender-3", "ender3"),
    # The letters and the numbers of earlier releases' lists.
    ("e", "reprapdiscount"), ("K", "midas-144x32"), ("n", "t6963c-i2c"),
    ("1", "bg12864a"), ("6", "ks0108-i2c"), ("7", "ks0108"),
    ("12", "st7920-spi"), ("13", "t6963c-i2c")])
def test_a_name_leads_to_its_module(path, name, line):
    path.write_text("")
    assert setup(path, "-y", answers=f"{name}\n")[0] == 0
    assert path.read_text() == f"dtoverlay=glcd-{line}\n"


@pytest.mark.parametrize("name", [
    "12864", "12864B", "st7290-spi", "st7920-paralel", "WG12864C", "BG12864",
    "BG12864EFPHHn", "Ender-3 V2", "QC12864", ""])
def test_a_similar_name_leads_to_no_module(path, name):
    path.write_text("")
    status, said = setup(path, "-y", "--module", name)
    assert status == 1 and "bg12864" not in said and not path.read_text()
    assert all(word in said for word in ("PSB", "CS1 and", "/RD", "--pins"))


@pytest.mark.parametrize("before, words, after", [
    ("", "reset-gpio=4", ",reset-gpio=4"),
    ("dtoverlay=glcd-t6963c\n", "invert", ",invert")])
def test_a_t6963c_keeps_a_reset_line_that_was_chosen(path, before, words,
                                                     after):
    path.write_text(before)
    status, _ = setup(path, "-y", "--module=t6963c", words)
    assert status == 0
    assert path.read_text() == f"dtoverlay=glcd-t6963c{after}\n"
    assert "held in reset" in " ".join(setup(path)[1].split())


@pytest.mark.parametrize("words, answers, message", [
    ("", "1\nn\n", "nothing has been changed"),
    ("", "", "no answer"),
    ("--module st7290-spi", "", "does not identify a module"),
    ("--module ST7567", "", "st7571-spi"),
    ("--module ST7565R", "", "no driver"),
    ("--module ssd1306", "", "ssd130x"),
    ("--module MKS-MINI12864", "", "UC1701"),
    ("-y --module ks0108 pin_en=4 pin_rs=4", "", "still free: 5, 6, 7"),
    ("-y --module ks0108 rotation=90", "", "the nearest is rotate"),
    ("-y --module ks0108 rotate=1", "", "0, 90, 180 or 270"),
    ("-y --module ks0108 backlight-pwm", "", "dtparam=audio=off"),
    ("-y --module ks0108 rotate=0\nkernel=x", "", "neither NAME"),
])
def test_a_refusal_changes_nothing(path, words, answers, message):
    path.write_text(STOCK)
    status, said = setup(path, *filter(None, words.split(" ")),
                         answers=answers)
    assert status == 1 and message in said
    assert list(path.parent.iterdir()) == [path] and path.read_text() == STOCK


@pytest.mark.parametrize("words, advice", [
    ("ks0108 pin_en=4 pin_rs=4", ["still free", "I2C backpack"]),
    ("ks0108-i2c pin_en=0 pin_rs=0", ["still free"]), ("ks0108 rotate=1", []),
    ("st7920-spi spi0-0 reset-gpio=10", ["still free"])])
def test_a_refusal_gives_only_advice_that_fits(path, words, advice):
    path.write_text("")
    said = setup(path, "-y", "--module", *words.split())[1]
    assert re.findall("still free|I2C backpack|bus is free", said) == advice


def test_each_step_reaches_the_card_before_the_next(path):
    path.write_text(STOCK)
    synced = []
    with mock.patch("os.fchown") as chown, mock.patch(
            "os.fsync", lambda file: synced.append(
                os.path.isdir(file) or os.fstat(file).st_size)):
        assert setup(path, "--module=st7920-spi", "-y")[0] == 0
    assert synced == [len(STOCK), True, len(f"{STOCK}{SPI}\n"), True]
    chown.assert_called_with(mock.ANY, os.getuid(), os.getgid())
    with mock.patch("os.fsync", side_effect=OSError("the card is full")):
        assert setup(path, "-y", "invert")[0] == 1
    assert len(list(path.parent.iterdir())) == 2


@pytest.mark.parametrize("pair, typed, found", [
    (os.pipe, b"A\nb\nc\n", ["a", "b"]), (os.pipe, b"", []),
    (os.openpty, b"a\nb\n", [])])
def test_only_a_scripts_answers_are_read_ahead(pair, typed, found):
    ends = pair() if pair is os.pipe else pair()[::-1]
    with open(ends[0]) as stdin, open(ends[1], "wb", 0) as keys, mock.patch(
            "sys.stdin", stdin):
        keys.write(typed)
        assert ask.piped(2) == found


def test_a_line_is_changed_in_the_file_that_has_it(path):
    path.write_text("include panel.txt\n")
    path.with_name("panel.txt").write_text(f"{SPI}\n")
    assert setup(path, "--module=st7920-spi", "-y", "dither")[0] == 0
    assert path.read_text() == "include panel.txt\n"
    assert path.with_name("panel.txt").read_text() == f"{SPI},dither\n"


def test_a_kill_at_any_point_leaves_a_whole_file(path):
    """Die before each call on a file or the system, from the backup on."""
    def die_at(count):
        def watch(frame, event, function):
            nonlocal count
            if event == "c_call" and frame.f_code.co_name == "_replace":
                count -= 1
                if count < 0:
                    os._exit(9)
        sys.setprofile(watch)

    seen = set()
    for count in itertools.count():
        path.write_text(STOCK)
        if not (child := os.fork()):
            die_at(count)
            os._exit(setup(path, "--module=st7920-spi", "-y")[0])
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        seen.add((status, path.read_text()))
        assert {each.read_text() for each in path.parent.glob("*.glcd-*")
                } <= {STOCK}
        if status != 9:
            break
    new = f"{STOCK}{SPI}\n"
    assert seen == {(9, STOCK), (9, new), (0, new)} and count > 15


def test_a_reader_that_leaves_early_gets_no_complaint(path):
    """As in "glcdctl setup | head"."""
    path.write_text(STOCK)
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer) as pipe:
        result = subprocess.run(
            [sys.executable, "-m", "glcdctl", "setup", "--config", path,
             "--model=pi4"], cwd=CHECKOUT / "scripts", input=b"a\nn\n",
            stdout=pipe, stderr=subprocess.PIPE)
    assert (result.returncode, result.stderr) == (141, b"")
