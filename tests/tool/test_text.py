# SPDX-License-Identifier: GPL-2.0
"""glcdctl text, as its preview shows it."""

import os
import random
import subprocess
import sys

import pytest
from PIL import Image

from glcdctl.draw import text, typeface
from lab.host import CHECKOUT
from rig.tool import glcdctl

# Unifont's U+4E2D, as its .hex file has it
MIDDLE = bytes.fromhex("0100010001000100" "3ff8210821082108"
                       "210821083ff82108" "0100010001000100")
BDF = """STARTFONT 2.1\nFONTBOUNDINGBOX 3 2 0 0\nSTARTCHAR A\nENCODING 65
DWIDTH 4 0\nBBX 3 2 0 0\nBITMAP\nA0\n40\nENDCHAR\nENDFONT\n"""


@pytest.fixture
def draw(tmp_path):
    def run(*words):
        assert glcdctl("text", "--preview", tmp_path / "p.png",
                       *words) == (0, "")
        return Image.open(tmp_path / "p.png").copy()

    return run


@pytest.fixture
def pipe(tmp_path):
    def run(data, limit=""):
        done = subprocess.run(
            ["sh", "-c", f'{limit}\nexec "$@"', "sh", sys.executable, "-m",
             "glcdctl", "text", "--preview", tmp_path / "q.png"], input=data,
            capture_output=True,
            env={**os.environ, "PYTHONPATH": CHECKOUT / "scripts"})
        return done.stderr.decode() or Image.open(tmp_path / "q.png").copy()

    return run


def test_chinese_is_16_dots_high(draw):
    assert draw("中").crop((0, 0, 16, 16)).tobytes() == MIDDLE


def test_each_script_has_glyphs_of_its_own(draw):
    """A character that no font has would bring a message."""
    sample = "éΩЖ中あ한€“”┼█▄"
    assert len({draw(each).tobytes() for each in sample}) == len(sample)


def test_a_decomposed_accent(draw):
    assert draw("e\u0301") == draw("é") != draw("e")
    assert draw("q\u0301x") != draw("qx")


def test_21_columns_and_6_rows_fit(draw):
    assert draw("█" * 21 * 6).getbbox() == (0, 0, 126, 60)


def test_a_missing_character_names_a_package(tmp_path, monkeypatch):
    words = "text", "--preview", tmp_path / "p.png"
    assert "apt install fonts-unifont" in glcdctl(*words, "\U0001f600")[1]
    monkeypatch.setattr(typeface, "installed", lambda name: None)
    assert "xfonts-unifont" in glcdctl(*words, "中")[1]


def test_colours_are_not_printed(draw):
    assert draw("\x1b[1;31mred\x1b[0m \x1b]0;title\x07x") == draw("red x")


def test_a_word_may_begin_with_a_minus(draw):
    assert draw("Temp", "-5.2C") == draw("Temp -5.2C") != draw("Temp 5.2C")


def test_big_digits(draw):
    assert draw("--size", "40", "█").getbbox() == (0, 0, 20, 40)


@pytest.mark.parametrize("font", ["/usr/share/consolefonts/spleen-5x8.psfu.gz",
                                  "spleen-5x8", "5x8"])
def test_bitmap_fonts(draw, font):
    assert draw("--font", font, "H" * 25 * 8).getbbox()[2:] in [
        (x, y) for x in (124, 125) for y in (63, 64)]


@pytest.mark.parametrize("start, newline", [("", "\n"), ("\ufeff", "\r\n")])
def test_a_bdf_font(draw, tmp_path, start, newline):
    (tmp_path / "f.bdf").write_bytes((start + BDF.replace("\n", newline)
                                      ).encode())
    assert draw("--font", tmp_path / "f.bdf", "AA").crop(
        (0, 0, 8, 2)).tobytes() == b"\xaa\x44"


def test_an_empty_glyph_is_a_missing_one(draw):
    assert draw("--font", "spleen-5x8", "Ä").getbbox()


def test_a_truetype_font(draw):
    picture = draw("--font", "DejaVuSans.ttf", "--size", "30", "H")
    assert picture.getbbox()[3] - picture.getbbox()[1] == 22


def test_a_damaged_font_is_named(tmp_path):
    whole = open("/usr/share/consolefonts/spleen-5x8.psfu.gz", "rb").read()
    for size in (0, 3, 20, 100):
        (tmp_path / "font").write_bytes(whole[:size])
        status, said = glcdctl("text", "--preview", tmp_path / "p.png",
                               "--font", tmp_path / "font", "z")
        assert status == 1 and "font" in said


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_as_people_save_it(draw, pipe, codec):
    assert pipe("é\r\n中\r\n".encode(codec)) == draw("é\n中")


def test_another_encoding_is_named(pipe):
    assert "not UTF-8" in pipe("é\n".encode("latin-1"))


def test_a_form_feed_starts_a_screen(draw, pipe):
    assert pipe(b"one\n\ftwo\n\f") == draw("two")


def test_a_long_pipe_fits_in_less_memory_than_its_size(draw, pipe):
    assert pipe(b"y\n" * 10 ** 8 + b"end", "ulimit -d 100000") == draw(
        "y\n" * 5 + "end")


def test_wrapping_loses_nothing_and_fits():
    chance, face = random.Random(1), typeface.choose(None, None)
    for _ in range(200):
        line = "".join(chance.choices("ab  中한é", k=chance.randrange(80)))
        width = chance.randrange(16, 241)
        rows = text.wrapped(line, face, width)
        assert "".join(rows).replace(" ", "") == line.replace(" ", "")
        assert all(face.width(row) <= width for row in rows)
