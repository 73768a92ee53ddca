# SPDX-License-Identifier: GPL-2.0
"""glcdctl text's layout, as its preview shows it."""

import os
import random
import subprocess
import sys

import pytest
from PIL import Image

from glcd import images, typeface
from glcdctl.commands.text import Input
from glcdctl.draw import lines, text
from lab.host import CHECKOUT
from rig.tool import glcdctl, previewed

CUT = "glcdctl: the text does not fit on the display, so its end is cut off\n"
TITLE = ("Opening bars of a very long work, Op. 12 in E flat: III. Andante "
         "con moto - Allegro - The Imaginary Chamber Orchestra, recorded live "
         "in the old town hall")


@pytest.fixture
def draw(tmp_path):
    return lambda *words, said="": previewed(tmp_path, "text", *words,
                                             said=said)


@pytest.fixture
def pipe(tmp_path):
    def run(data, *options, limit="", said="", status=0):
        done = subprocess.run(
            ["sh", "-c", f'{limit}\nexec "$@"', "sh", sys.executable, "-m",
             "glcdctl", "text", "--preview", tmp_path / "q.png", *options],
            input=data, capture_output=True,
            env={**os.environ, "PYTHONPATH": CHECKOUT / "scripts"})
        assert (done.returncode, done.stderr.decode()) == (status, said)
        return Image.open(tmp_path / "q.png").convert("L")

    return run


def test_21_columns_and_6_rows_fit(draw):
    assert draw("█" * 21 * 6).getbbox() == (0, 0, 126, 60)


def test_colours_are_not_printed(draw):
    assert draw("\x1b[1;31mred\x1b[0m \x1b]0;title\x07x") == draw("red x")


def test_a_word_may_begin_with_a_minus(draw):
    assert draw("Temp", "-5.2C") == draw("Temp -5.2C") != draw("Temp 5.2C")


def test_big_digits(draw):
    assert draw("--size", "40", "█").getbbox() == (0, 0, 20, 40)


@pytest.mark.parametrize("font", [(), ("--font", "DejaVuSans"),
                                  ("--font", "spleen-5x8")], ids=str)
def test_a_time_shrinks_to_one_row(draw, font):
    """Changing either end changes that end of the same row."""
    def differs_at(other):
        pictures = [draw(*font, "--size", "40", each).tobytes()
                    for each in ("12:34:56", other)]
        return Image.frombytes("L", (128, 64), bytes(
            a ^ b for a, b in zip(*pictures))).getbbox()

    first, last = differs_at("72:34:56"), differs_at("12:34:57")
    assert first[0] < 10 and last[2] > 100
    assert abs(first[1] - last[1]) <= 1 and first[3] - first[1] >= 17


def test_long_words_shrink_and_are_then_cut(draw):
    assert draw(TITLE) == draw("--size", "8", TITLE) != draw(TITLE + ".")
    assert draw("█" * 320).getbbox() == (0, 0, 128, 60)
    assert draw("█" * 320 + "x", said=CUT) == draw("█" * 320)
    assert draw("\n".join(map(str, range(500))), said=CUT) == draw(
        "\n".join("0123456789"))
    assert draw("--geometry", "8x4", "█", said=CUT).getbbox() == (0, 0, 4, 4)


def test_a_word_too_long_for_any_row_keeps_its_size(draw):
    assert draw("--size", "20", "█" * 30).getbbox() == (0, 0, 120, 60)


@pytest.mark.parametrize("align, box", [("left", (0, 0, 12, 20)),
                                        ("center", (58, 22, 70, 42)),
                                        ("right", (116, 0, 128, 20))])
def test_alignment(draw, align, box):
    picture = draw("--align", align, "██\n██")
    assert picture.getbbox() == box


def test_each_row_is_aligned_by_itself(draw):
    picture = draw("--align", "right", "███\n█")
    assert picture.crop((0, 10, 128, 20)).getbbox() == (122, 0, 128, 10)


def test_a_clock_fills_the_display(draw):
    left, top, right, bottom = draw("--size", "64", "--align", "center",
                                    "23:48").getbbox()
    assert (top, bottom) == (8, 56)
    assert right - left == 120 and left == 128 - right


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_as_people_save_it(draw, pipe, codec):
    assert pipe("é\r\n中\r\n".encode(codec)) == draw("é\n中")


def test_another_encoding_is_named(pipe):
    pipe("é\n".encode("latin-1"), said="glcdctl: standard input is not UTF-8. "
         "Convert it with iconv, for example: iconv -f latin1 -t utf-8\n",
         status=1)


def test_closed_input_is_empty(pipe):
    assert not pipe(b"", limit="exec <&-").getbbox()


def test_a_form_feed_starts_a_screen(draw, pipe):
    assert pipe(b"one\n\ftwo\n\f") == draw("two")


def test_a_carriage_return_overwrites_its_line(draw, pipe):
    assert pipe(b"Copying\n\rfile 1 of 20\rfile 9 of 20\rDone\r") == draw(
        "Copying\nDone")


@pytest.mark.parametrize("after, shown", [
    ("\r\x1b[0m\n", "Copy 42%"), ("\r\x1b(B\x1b[m\r\x1b[?25h\a", "Copy 42%"),
    ("\f\x1b[0m", "Copy 42%"), ("\r\x1b[0mDone", "Done"), ("\r\x1b[K", "")])
def test_a_colour_code_is_not_text_that_overwrites(draw, pipe, after, shown):
    assert pipe(f"\x1b[32mCopy 42%{after}".encode()) == draw(shown or " ")


def test_vietnamese_on_a_pipe_has_one_size(draw, pipe):
    words = "Xin chào\nThời tiết đẹp\nCửa đã mở\nẮc quy yếu\n"
    assert pipe(words.encode()) == draw("--font", "6x13", words)


@pytest.mark.parametrize("after", ["", "\n\n", " and so on" * 30000],
                         ids=["alone", "blank lines", "300 KB"])
def test_a_long_line_on_a_pipe_keeps_its_beginning(draw, pipe, after):
    picture = pipe(f"older\n{TITLE}{after}".encode(), said=CUT)
    assert picture.crop((0, 0, 128, 10)) == draw("Opening bars of a").crop(
        (0, 0, 128, 10))


@pytest.mark.parametrize("unit", [b"y\n", b"y\r"])
def test_a_long_pipe_fits_in_less_memory_than_its_size(draw, pipe, unit):
    assert pipe(unit * 10 ** 8 + b"end", limit="ulimit -d 100000") == draw(
        unit.decode() * 5 + "end")


def test_a_pipe_is_read_as_it_comes(monkeypatch):
    ours, theirs = os.pipe()
    with open(ours) as stdin, open(theirs, "wb", 0) as writer:
        monkeypatch.setattr("sys.stdin", stdin)
        source = Input()
        assert not source.take(0)
        for piece in (b"caf\xc3", b"\xa9"):
            writer.write(piece)
            assert source.take(float("inf")) and not source.has_ended
    assert source.text == "café" and not source.is_damaged


def test_input_gives_the_same_lines_however_it_arrives():
    chance = random.Random(1)
    for _ in range(500):
        whole = "".join(chance.choices(
            [*"ab\r\n\f\a", "\x1b[0m", "\x1b[K", "\x1b]0;t\x1b\\"],
            (2, 2, 5, 2, 1, 1, 3, 1, 1), k=16))
        cuts = sorted(chance.choices(range(len(whole)), k=12))
        pieces = [whole[a:b] for a, b in zip([0, *cuts], [*cuts, None])]
        kept = ""
        for piece in pieces:
            kept = lines.screenful(kept + piece)
        assert lines.split(kept) == lines.split(whole), pieces


def test_long_lines_are_not_kept_beyond_what_a_screen_can_show():
    kept = lines.screenful("".join(f"{n}{'x' * 30000}\n" for n in range(99)))
    assert kept.startswith("98x") and len(kept) < 30000


def test_wrapping_loses_nothing_and_fits():
    chance, face = random.Random(1), typeface.fixed("6x10")
    for _ in range(200):
        line = "".join(chance.choices(
            [*"ab  中한éש🎵", "q\u0301"], k=chance.randrange(80)))
        width = chance.randrange(16, 241)
        rows = [row for row, _ in text.wrapped(line, face, width)]
        assert "".join(rows).replace(" ", "") == line.replace(" ", "")
        assert all(face.line(row).width <= width for row in rows)
        assert not any(row.startswith("\u0301") for row in rows)


@pytest.mark.parametrize("line, rows", [
    ("abc defg hi", ["abc defg", "hi"]), ("abc defgh", ["abc", "defgh"]),
    ("abcdefgh  ", ["abcdefgh"]), ("abcdefg-i", ["abcdefg-", "i"]),
    ("a 中文字", ["a 中文", "字"]), ("a 한국어", ["a", "한국어"])])
def test_where_a_row_of_48_pixels_ends(line, rows):
    """Only the row that ends in a hyphen splits a word."""
    assert list(text.wrapped(line, typeface.fixed("6x10"), 48)) == [
        (row, row.endswith("-")) for row in rows]


def test_any_text_can_be_drawn(tmp_path):
    chance = random.Random(1)
    for _ in range(60):
        words = "".join(chr(chance.randrange(1, chance.choice(
            (0x80, 0x1100, 0x2100, 0x20000)))) for _ in range(30))
        assert glcdctl(
            "text", "--preview", tmp_path / "p.png", "--size",
            chance.randrange(1, 30), *chance.choice((
                (), ("--font", "DejaVuSans"), ("--font", "6x13-KOI8-R"))),
            f"x{words}")[0] == 0


def moving(line):
    """The top row's picture at each step, and the rest, which stands still."""
    page = text.Page(typeface.fixed("6x10"), 128, 64, marquee=True)
    page.show_start([line, "still"])
    row, = page.moving()
    pictures = [images.as_image(page.picture(steps={row.key: step}))
                for step in range(80)]
    assert len({each.crop((0, 10, 128, 64)).tobytes()
                for each in pictures}) == 1
    return [each.crop((0, 0, 126, 10)) for each in pictures]


def test_a_marquee_waits_moves_and_starts_again(draw):
    line = "abcdefghijklmnopqrstuvwxyz0123"
    steps = moving(line)
    for step, start in ((0, 0), (6, 0), (7, 1), (15, 9)):
        assert steps[step] == draw(line[start:][:21]).crop((0, 0, 126, 10))
    assert steps[42:] == steps[:38]


def test_a_hebrew_marquee_starts_at_the_right_and_moves_right():
    steps = moving("אבגדהוזחטיכלמנסעפצקרשת" * 2)
    alef = images.as_image(typeface.fixed("6x10").line("א"))
    assert steps[0].crop((122, 0, 126, 10)) == alef.crop((0, 0, 4, 10))
    assert steps[7].crop((6, 0, 126, 10)) == steps[0].crop((0, 0, 120, 10))


def test_a_marquee_runs_only_while_a_line_is_too_wide(draw, pipe):
    assert draw("--marquee", "short") == draw("short")
    picture = pipe(f"{TITLE}\nshort".encode(), "--marquee", "--seconds", "0.3")
    assert picture.crop((0, 10, 128, 64)) == draw("\nshort").crop(
        (0, 10, 128, 64))
