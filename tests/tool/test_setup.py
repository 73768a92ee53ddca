# SPDX-License-Identifier: GPL-2.0
"""glcdctl setup changes what it has to, once, and loses nothing."""

import itertools
import os
import sys

import pytest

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
    assert "set up already" in said and path.stat().st_mode & 0o777 == 0o640
    assert glcdctl("check", "--config", path, "--model", "pi4") == (0, "")


def test_it_asks_and_shows_the_wiring_and_the_change(path):
    path.write_text(STOCK)
    status, said = setup(path, "pin_en=12", answers="bg12864b\nwhat\ny\n")
    rows = [line.split() for line in said.splitlines()]
    assert status == 0 and ["+dtoverlay=glcd-bg12864b,pin_en=12"] in rows
    for row in ("E GPIO12 32", "DB7 GPIO27 13", "/RST GPIO17 11", "R/W GND 9"):
        assert row.split() in rows


@pytest.mark.parametrize("words, answers, message", [
    ("", "1\nn\n", "nothing has been changed"),
    ("", "", "no answer"),
    ("--module st7290-spi", "", "the nearest is st7920-spi"),
    ("-y --module ks0108 rotation=90", "", "the nearest is rotate"),
    ("-y --module ks0108 rotate=1", "", "0, 90, 180 or 270"),
    ("-y --module ks0108 backlight-pwm", "", "analogue audio"),
    ("-y --module ks0108 rotate=0\nkernel=x", "", "neither NAME"),
])
def test_a_refusal_changes_nothing(path, words, answers, message):
    path.write_text(STOCK)
    status, said = setup(path, *filter(None, words.split(" ")),
                         answers=answers)
    assert status == 1 and message in said
    assert list(path.parent.iterdir()) == [path] and path.read_text() == STOCK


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
