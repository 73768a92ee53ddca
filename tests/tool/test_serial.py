# SPDX-License-Identifier: GPL-2.0
"""glcdctl serial, with the bytes that LCDd and lcd4linux send."""

import contextlib
import os
import random
import socket
import subprocess
import sys
import time

import pytest
from PIL import Image

from glcd import images, typeface
from glcdctl.__main__ import parse
from glcdctl.commands import serial
from glcdctl.draw.characters import Painter
from glcdctl.orbital import Display
from lab.host import CHECKOUT
from rig.pictures import dark, lettered, toggled
from rig.tool import glcdctl

BLANK = dark((128, 64))


def after(stream):
    display = Display(20, 4)
    display.take(stream)
    return display


def painted(stream, charset="hd44780"):
    return images.as_image(Painter(after(stream).cells, 128, 64,
                                   charset).screen())


def cells(*rows):
    """The cells are 6 by 16 pixels, and # is a solid one."""
    picture = BLANK.copy()
    for row, words in enumerate(rows):
        for column, character in enumerate(words):
            x, y = 4 + 6 * column, 16 * row
            if character == "#":
                picture.paste(255, (x, y, x + 6, y + 16))
            else:
                picture.paste(images.as_image(
                    typeface.fixed("6x13").line(character)), (x, y + 1))
    return picture


def test_a_bar_is_solid_however_its_bytes_arrive():
    stream = (b"x\xfeV\xfeX\xfeW\x01\xfeN\x01" + b"\x1c" * 8
              + b"\xfeG\x01\x02\xff\xff\x01")
    for cut in range(len(stream)):
        display = after(stream[:cut])
        display.take(stream[cut:])
        assert images.as_image(Painter(display.cells, 128, 64).screen()
                               ) == toggled(BLANK, (4, 16, 20, 32))


@pytest.mark.parametrize("before", [b"", b"\xfeV"])
def test_a_form_feed_clears(before):
    assert painted(b"\xfeG\x03\x02Welcome" + before + b"\x0cOK") == cells("OK")


@pytest.mark.parametrize("command", [
    b"C", b"D", b"Q", b"R", b"K", b"T", b"F", b"5", b"6", b"7", b"Bz", b"Pz",
    b"P\x0c", b"P\xfe", b"Y\x02", b"\x99z", b"V\x06", b"W\x08", b"V", b"W",
    b"\xc0\x01z", b"\xc1\x01"], ids=repr)
def test_a_command_takes_its_arguments_and_no_more(command):
    assert painted(b"a\xfe" + command + b"bc") == cells("abc")


def test_the_cursor():
    stream = b"abc\xfeJ\xfeG\x02\x01"
    assert painted(stream) == toggled(cells("abc"), (10, 14, 16, 16))
    assert painted(stream + b"\xfeK") == cells("abc")
    assert painted(stream + b"\xfeS") == toggled(cells("abc"), (10, 0, 16, 16))
    assert painted(b"\n\xfeS") == cells("", "#")
    assert painted(b"\xfeS\xfeT") == BLANK


@pytest.mark.parametrize("size, font, x, y", [
    ((21, 6), "6x10", 1, 2), ((10, 4), "9x15", 5, 0), ((8, 2), "10x20", 3, 6)])
def test_the_cells_and_their_letters_are_centred(size, font, x, y):
    (display := Display(*size)).take(b"g")
    assert images.as_image(Painter(display.cells, 128, 64).screen()).crop(
        (x, y, x + 20, y + 20)) == lettered((20, 20), "g", font=font)


@pytest.mark.parametrize("stream, light", [
    (b"", None), (b"\xfeF", 0), (b"\xfeF\xfeB\x00", 1), (b"\xfe\x99\x00", 0),
    (b"\xfeF\xfe\x99\x33", 0.2), (b"\xfe\x99\x33\xfeF\xfeB\x00", 0.2),
    (b"\xfe\x99\x00\xfeB\x00", 1), (b"\xfeY\x03", 1)])
def test_the_backlight(stream, light):
    assert after(stream).light == light


@pytest.mark.parametrize("charset, words", [
    ("latin1", "Süße Grüße, José ~"), ("cp1251", "Твоя синяя птица"),
    ("cp1251", "я и ты"), ("cp1251", "ясная аллея"),
    ("koi8-r", "Объявление"), ("utf-8", "21°C – Łódź")])
def test_a_charset(charset, words):
    assert painted(words.encode(charset), charset) == cells(words)


def test_the_default_charset():
    assert painted(b"\xe1\xe2 5\xdfC \x7f\x7e") == cells("äß 5°C ←→")


@pytest.mark.parametrize("charset, words", [
    ("latin1", "## Café # E##F"), ("cp1251", "## Моя ###"), ("cp1251", "E#F"),
    ("utf-8", "Öl  #")])
def test_blocks_stay_blocks_in_any_charset(charset, words):
    stream = words.encode(charset).replace(b"#", b"\xff")
    assert painted(stream, charset) == cells(words.replace("Öl", "Öl "))


def test_lcdd_replaces_one_byte_of_a_character():
    assert painted("Tür".encode() + b"\xfeG\x03\x01\xb6", "utf-8") == cells(
        "Tör")


@pytest.mark.parametrize("stream, rows", [
    (b"one\r\ntwo\r\n", ("one", "two")), (b"one\ntwo", ("one", "two")),
    (b"one\rt", ("tne",)), (b"ones\b\bly", ("only",)),
    (b"x" * 20 + b"\r\ntwo", ("x" * 20, "two")),
    (b"\n\n\n" + b"x" * 20 + b"\ry", ("", "", "", "y" + "x" * 19)),
    (b"x" * 20 + b"\xfeG\x01\x02\ny", ("x" * 20, "", "y")),
    (b"a\n\n\n\nb", ("b",)), (b"one\xfeHt", ("tne",)), (b"ab\b", ("a",)),
    (b"\xfeG\x0d\x01a", (" " * 12 + "a",))], ids=repr)
def test_control_characters_move_the_cursor(stream, rows):
    assert painted(stream) == cells(*rows)


@pytest.mark.parametrize("stream, row", [
    ("Привет мир".encode()[1:], " ривет мир"),
    ("Привет".encode()[:-1], "Приве"),
    (b"a:" + "€5".encode()[1:], "a:  5")], ids=["start", "end", "middle"])
def test_a_character_that_is_cut_in_two_is_blank(stream, row):
    assert painted(stream, "utf-8") == cells(row)


@pytest.mark.parametrize("size, charset, message", [
    ((20, 4), "utf-8", ""), ((8, 2), "gb2312", ""),
    ((20, 6), "utf-8", "need cells 16 pixels high and these have 10. Use "
     "--cells with at most 4 rows"),
    ((20, 4), "gb2312", "too wide for their cells")])
def test_chinese_is_whole_or_the_cells_are_blamed(capsys, monkeypatch, size,
                                                  charset, message):
    monkeypatch.setattr("glcd.messages._warned", set())
    display, words = Display(*size), "温度警告".encode(charset)
    display.take(words.rjust(size[0]))
    painter = Painter(display.cells, 128, 64, charset)
    picture = images.as_image(painter.screen())
    whole = images.as_image(typeface.fixed("6x13").line("温度警告"))
    said = capsys.readouterr().err
    assert message in said and bool(said) == bool(message)
    assert (picture.histogram()[255] == whole.histogram()[255]) != bool(said)


@pytest.mark.parametrize("letter", "ẹấ")
def test_a_letter_of_a_taller_font_is_moved_into_its_cell(letter):
    (display := Display(20, 6)).take(letter.encode())
    assert images.as_image(Painter(display.cells, 128, 64, "utf-8").screen()
                           ).histogram()[255] == lettered(
        (6, 13), letter, font="6x13").histogram()[255]


def test_any_bytes_can_be_drawn():
    chance = random.Random(1)
    for charset in ("hd44780", "utf-8", "cp1256", "shift_jis", "utf-7") * 8:
        assert painted(chance.randbytes(500) + b"\0" * 9 + b"\xfeH\xff\xff"
                       b"\xff", charset).crop((10, 0, 16, 14)).getbbox()


@pytest.mark.parametrize("name", ["latin-99", "hex", "utf-16"])
def test_a_charset_that_cannot_be_used(capsys, name):
    with pytest.raises(SystemExit):
        parse(["serial", "port", "--charset", name])
    assert f"'{name}'" in capsys.readouterr().err


@pytest.mark.parametrize("size, reason", [
    ("33x10", "room for 32x10"), ("32x11", "room for 32x10"),
    ("32x10", "already exists")])
def test_a_refusal_leaves_the_path_alone(tmp_path, size, reason):
    (link := tmp_path / "port").symlink_to("mine")
    status, said = glcdctl("serial", link, "--cells", size, "--preview",
                           tmp_path / "p.png")
    assert status == 1 and reason in said and os.readlink(link) == "mine"


def test_the_link_stays_with_the_command_that_took_it_over(tmp_path):
    link = tmp_path / "port"
    (first := contextlib.ExitStack()).enter_context(serial._port(str(link)))
    with serial._port(str(link)):
        first.close()
        assert link.exists()
    assert not link.is_symlink()


def test_a_preview_through_the_port(tmp_path, monkeypatch):
    """Column 10 is a line feed, which a terminal would translate."""
    link, preview = tmp_path / "port", tmp_path / "p.png"
    link.symlink_to("/dev/pts/999999")
    systemd = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
    systemd.bind(f"\0{tmp_path}")
    systemd.settimeout(60)
    monkeypatch.setenv("NOTIFY_SOCKET", f"@{tmp_path}")
    with systemd, subprocess.Popen(
            [sys.executable, "-m", "glcdctl", "serial", link, "--charset",
             "utf-8", "--preview", preview], stderr=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": CHECKOUT / "scripts"}) as tool:
        try:
            assert systemd.recv(99) == b"READY=1" and preview.exists()
            with open(os.open(link, os.O_WRONLY | os.O_NOCTTY), "wb") as port:
                port.write(b"\xfeG\n\1" + "Büro".encode() + b"\xfeF")
            for _ in range(600):
                if Image.open(preview).getbbox():
                    break
                time.sleep(0.05)
        finally:
            tool.terminate()
        assert b"Put the link under /run" in tool.stderr.read()
    assert Image.open(preview).convert("L") == cells(" " * 9 + "Büro")
    assert tool.returncode == 143 and not link.is_symlink()
