# SPDX-License-Identifier: GPL-2.0
"""glcdctl text's fonts and scripts, as its preview shows them."""

import gzip
import random
import struct
from pathlib import Path

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont

from glcd import images, typeface
from glcd.fonts import choice, files
from rig.pictures import dark, toggled
from rig.tool import glcdctl, previewed

# Unifont's U+4E2D, as its .hex file has it
MIDDLE = bytes.fromhex("0100010001000100" "3ff8210821082108"
                       "210821083ff82108" "0100010001000100")
BDF = """STARTFONT 2.1\nFONTBOUNDINGBOX 3 2 0 0\nSTARTCHAR A\nENCODING 65
DWIDTH 4 0\nBBX 3 2 0 0\nBITMAP\nA0\n40\nENDCHAR\nENDFONT\n"""
SPLEEN = "/usr/share/consolefonts/spleen-5x8.psfu.gz"


@pytest.fixture
def draw(tmp_path):
    return lambda *words, said="": previewed(tmp_path, "text", *words,
                                             said=said)


def ink(picture):
    return picture.crop(picture.getbbox()).convert("1")


def by_pillow(words, path, size, engine):
    picture = Image.new("1", (400, 100))
    ImageDraw.Draw(picture).text((20, 20), words, 255, ImageFont.truetype(
        path, size, layout_engine=engine))
    return ink(picture)


def alike(one, other):
    """To within a pixel, since Pillow does not hint the letters' widths."""
    one, other = (each.crop((0, 0, 128, 64)).convert("L")
                  for each in (one, other))
    return not any(
        ImageChops.subtract(a, b.filter(ImageFilter.MaxFilter(3))).getbbox()
        for a, b in ((one, other), (other, one)))


def test_chinese_is_16_pixels_high(draw):
    assert draw("中").crop((0, 0, 16, 16)).convert("1").tobytes() == MIDDLE
    assert draw("--size", "32", "中").crop((0, 0, 32, 32)) == draw("中").resize(
        (32, 32), Image.NEAREST, (0, 0, 16, 16))


def test_each_script_has_glyphs_of_its_own(draw):
    """A character that no font has would bring a message."""
    sample = "éΩЖ中あ한€“”┼█▄שعकก🎵"
    assert len({draw(each).tobytes() for each in sample}) == len(sample)


def test_a_decomposed_accent(draw):
    assert draw("e\u0301") == draw("é") != draw("e")
    plain, accented = (draw("--size", "20", each)
                       for each in ("qx", "q\u0301x"))
    assert plain.crop((0, 6, 128, 64)) == accented.crop((0, 6, 128, 64))
    assert accented.crop((0, 0, 10, 6)).getbbox()


@pytest.mark.parametrize("words, from_the_left", [
    ("בוקר טוב", "בוט רקוב"), ("CD 2: שיר חדש!", "CD 2: שדח ריש!"),
    ("שיר (12) ab", "ab (12) ריש"), ("אב 🎵 גד", "דג 🎵 בא"),
    ("25 €!", "25 €!")])
def test_hebrew_runs_from_right_to_left(draw, words, from_the_left):
    picture = draw(words)
    x, bottom = 0, 16 if "🎵" in words else 10
    for character in from_the_left:
        width, top = (16, 0) if character == "🎵" else (6, bottom - 10)
        assert picture.crop((x, top, x + width, bottom)) == draw(
            character).crop((0, 0, width, bottom - top)), character
        x += width


def test_a_wrapped_row_keeps_the_direction_of_its_line(draw):
    assert draw("א" * 20 + " ab!").crop((0, 10, 128, 20)) == draw(
        "!ab").crop((0, 0, 128, 10))


@pytest.mark.parametrize("script, word", [
    ("Arabic", "موسيقى"), ("Arabic", "السلام"), ("Devanagari", "किताब"),
    ("Devanagari", "क्षेत्र"), ("Tamil", "கொடி")])
def test_letters_are_joined_as_pillow_joins_them(draw, script, word):
    shaped, unshaped = (
        by_pillow(word, choice.NOTO.format(script), 14, engine)
        for engine in (ImageFont.Layout.RAQM, ImageFont.Layout.BASIC))
    assert alike(ink(draw(word)), shaped) and not alike(shaped, unshaped)


def test_thai_marks_take_no_room(draw):
    plain, marked = draw("ทน").getbbox(), draw("ที่นี่").getbbox()
    assert marked[2] == plain[2] and marked[1] < plain[1]


@pytest.mark.parametrize("font", [(), ("--font", "DejaVuSans"),
                                  ("--font", "6x13-ISO8859-2")], ids=str)
def test_invisible_marks_are_invisible(draw, font):
    assert draw(*font, "\u2068Band\u2069 \u202aSo\u200bng\u202c\u200e\ufe0f"
                ) == draw(*font, "Band Song")


@pytest.mark.parametrize("font", [(), ("--font", "DejaVuSerif"), (
    "--font", "unifont_upper.otf", "--size", "16")], ids=str)
def test_emoji_and_letters_together(draw, font):
    picture = draw(*font, "🎸 Hill")
    assert ink(picture.crop((0, 0, 16, 64))) == ink(draw("🎸"))
    assert ink(picture.crop((16, 0, 128, 64))) == ink(draw(*font, "Hill"))


def test_what_is_missing_is_named(draw, monkeypatch):
    """Each is an empty box, as high as the font's ascent."""
    assert draw("\ue123\ue124", said="glcdctl: no font has the character "
                "U+E123. Use --font with a font that has it.\n") == toggled(
        dark((128, 64)), (0, 0, 5, 8), (1, 1, 4, 7), (6, 0, 11, 8),
        (7, 1, 10, 7))
    monkeypatch.setattr(choice, "NOTO", "/none/{}")
    draw("ع", said="glcdctl: Arabic letters are not joined correctly without "
         "the Noto fonts. Install them with: sudo apt install "
         "fonts-noto-core\n")
    monkeypatch.setattr(choice, "UNIFONT", ())
    draw("中", said="glcdctl: some characters have no font. Install one with: "
         "sudo apt install fonts-unifont\n")


@pytest.mark.parametrize("font", [SPLEEN, "spleen-5x8", "5x8"])
def test_bitmap_fonts(draw, font):
    assert draw("--font", font, "H" * 25 * 8).getbbox()[2:] in [
        (x, y) for x in (124, 125) for y in (63, 64)]


@pytest.mark.parametrize("font, words", [("6x13-ISO8859-2", "Łódź è"),
                                         ("6x13-KOI8-R", "Жук é"),
                                         ("6x13-ISO8859-8", "שיר ab")])
def test_a_font_of_one_byte_that_is_not_unicode(draw, font, words):
    word, other = words.split()
    assert draw("--font", font, word) == draw("--font", "6x13", word)
    if not other.isascii():
        assert ink(draw("--font", font, other)) == ink(
            draw("--size", "13", other))


@pytest.mark.parametrize("font, one", [("gb16st", "一"), ("jiskan16", "一"),
                                       ("hanglg16", "ㅡ")])
def test_a_font_of_two_bytes_that_is_not_unicode(draw, font, one):
    """The character is a single horizontal stroke."""
    width, height = ink(draw("--font", font, one)).size
    assert width >= 12 and height <= 3
    assert draw("--font", font, "中한") != draw("中한")


@pytest.mark.parametrize("font", [
    BDF, "\ufeff" + BDF.replace("\n", "\r\n"), BDF.replace("\n", "\r"),
    BDF.rstrip(), BDF.replace("STARTCHAR", "CHARS 0\n\nSTARTCHAR")],
    ids=["plain", "windows", "cr", "no final newline", "wrong count"])
def test_a_bdf_font(draw, tmp_path, font):
    (tmp_path / "f.bdf").write_bytes(font.encode())
    assert draw("--font", tmp_path / "f.bdf", "AA").crop(
        (0, 0, 8, 2)).convert("1").tobytes() == b"\xaa\x44"


@pytest.mark.parametrize("header, table", [
    (b"\x36\x04\x00\x02", b""),
    (b"\x36\x04\x02\x02", b"\xff\xff" * 65 + "A\uffff".encode("utf-16-le")),
    (struct.pack("<8I", 0x864ab572, 0, 32, 1, 256, 2, 2, 8),
     b"\xff" * 65 + b"A\xff")], ids=["PSF1", "PSF1 with a table", "PSF2"])
def test_a_console_font(draw, tmp_path, header, table):
    (tmp_path / "f.psf").write_bytes(
        header + (bytes(130) + b"\xa5\x18").ljust(512, b"\0") + table)
    assert draw("--font", tmp_path / "f.psf", "A").crop(
        (0, 0, 8, 2)).convert("1").tobytes() == b"\xa5\x18"


def bars(tmp_path, properties, box="8 12 0 -2", left=0, code=65, more=""):
    """A font whose A is a solid block of 8x10."""
    lines = properties.split(",") if properties else []
    (path := tmp_path / "bars.bdf").write_text("\n".join([
        "STARTFONT 2.1", f"FONTBOUNDINGBOX {box}",
        f"STARTPROPERTIES {len(lines)}", *lines, "ENDPROPERTIES",
        "STARTCHAR A", f"ENCODING {code}", "DWIDTH 8 0",
        f"BBX 8 10 {left} 0", "BITMAP", *["FF"] * 10, "ENDCHAR",
        f"{more}ENDFONT\n"]))
    return path


@pytest.mark.parametrize("properties, box, pitch", [
    ("FONT_ASCENT 0,FONT_DESCENT 0", "16 16 0 0", 10),
    ("FONT_ASCENT 36,FONT_DESCENT 8", "8 10 0 0", 10),
    ("FONT_ASCENT 1,FONT_DESCENT 0", "8 10 0 0", 10),
    ("FONT_ASCENT 11,FONT_DESCENT 3", "8 10 0 0", 14),
    ("FONT_DESCENT 2", "8 12 0 -2", 12), ("", "8 12 0 -2", 12),
    ("", "0 0 0 0", 10), ("", "64 64 0 0", 10)])
def test_line_spacing_follows_the_ink_if_the_metrics_are_absurd(
        draw, tmp_path, properties, box, pitch):
    font = bars(tmp_path, properties, box)
    three = ink(draw("--font", font, "A\nA\nA"))
    assert three.size == (8, 2 * pitch + 10)
    assert three.histogram()[255] == 3 * 80
    assert ink(draw("--font", font, "--size", 2 * pitch, "A")).size == (16, 20)


def test_a_bdf_file_gains_the_metrics_that_freetype_2_14_needs(tmp_path):
    """A box of 12 rows, 2 of them below the baseline."""
    lines = files.source(str(bars(tmp_path, "", "8 12 0 -2"))).splitlines()
    assert {b"FONT_ASCENT 10", b"FONT_DESCENT 2"} <= set(lines)


def test_a_glyph_that_reaches_out_of_its_cell_is_whole(draw, tmp_path):
    font = bars(tmp_path, "", left=-3)
    assert draw("--font", font, "A").getbbox() == (0, 0, 8, 10)
    assert draw("--font", font, "A" * 16).histogram()[255] == 16 * 80
    font = bars(tmp_path, "", left=3).rename(tmp_path / "right.bdf")
    assert draw("--font", font, "A").getbbox() == (3, 0, 11, 10)


def test_a_pitch_centres_each_letter_in_a_cell():
    assert images.as_image(typeface.fixed("6x10").line("██", pitch=10)
                           ) == toggled(dark((20, 10)), (2, 0, 8, 10),
                                        (12, 0, 18, 10))


def test_a_letter_takes_a_font_that_also_has_its_mark(draw, tmp_path):
    assert draw("--font", bars(tmp_path, ""), "A\u0305").histogram()[255] < 80


def test_a_glyph_with_rows_but_no_width(draw, tmp_path):
    """FreeType 2.14 refuses the file as it is."""
    font = bars(tmp_path, "", more="STARTCHAR del\nENCODING 127\nDWIDTH 1 0\n"
                "BBX 0 2 0 0\nBITMAP\n0\n0\nENDCHAR\n")
    assert draw("--font", font, "A").getbbox() == (0, 0, 8, 10)


@pytest.mark.parametrize("charset, codes, words, width", [
    ("RAWIN", (65, 0xc6), "AЖ", 16), ("GB2312.1980", (65, 0x523b), "A一", 16),
    ("tis620", (0xa1, 0xd1), "ก\u0e31", 8)])
def test_the_charset_of_a_bdf_font(draw, tmp_path, charset, codes, words,
                                   width):
    """The second glyph is a line above the block. The Thai one is a mark."""
    font = bars(
        tmp_path, f'CHARSET_REGISTRY "{charset}",CHARSET_ENCODING "0"',
        code=codes[0], more=f"STARTCHAR x\nENCODING {codes[1]}\nDWIDTH 8 0\n"
        "BBX 8 1 0 11\nBITMAP\nFF\nENDCHAR\n")
    picture = draw("--font", font, words)
    assert picture.getbbox() == (0, 0, width, 12)
    assert picture.histogram()[255] == 88


def test_a_font_by_name_with_an_unknown_charset(draw, tmp_path, monkeypatch):
    (folder := tmp_path / "fonts").mkdir()
    font = bars(folder, 'CHARSET_REGISTRY "odd",CHARSET_ENCODING "x"')
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    assert draw("--font", "bars", "A", said=f"glcdctl: the font {font} has "
                "the unknown encoding odd-x, so only its ASCII characters are "
                "used\n").getbbox() == (0, 0, 8, 10)


def test_arabic_in_a_bitmap_font():
    """Unicode has the joined forms of beh, seen and meem as characters."""
    font = choice.fixed("10x20")
    assert [cluster.glyphs[0][0].dots.rows for cluster
            in next(typeface.sizes("10x20", None)).clusters("بسم")] == [
        font.glyph(font.index(form)).dots.rows
        for form in "\ufee2\ufeb4\ufe91"]


@pytest.mark.parametrize("line", ["Thời tiết đẹp", "Cửa đã mở", "Ắc quy yếu"])
def test_vietnamese_has_one_size(draw, line):
    for words in (line, f"Xin chào\n{line}"):
        assert draw(words) == draw("--font", "6x13", words)
    assert draw("--size", "16", line) == draw("--font", "9x15", line)


def test_vietnamese_that_fits_only_in_mixed_sizes_is_not_cut(draw):
    assert draw("a\nb\nc\nd\ne\nệ").crop((0, 50, 6, 63)) == draw(
        "--font", "6x13", "ệ").crop((0, 0, 6, 13))


def test_a_letter_that_only_unifont_has_enlarges_no_other(draw):
    assert ink(draw("H\u0526").crop((0, 0, 6, 64))) == ink(draw("H"))


def test_the_baseline_of_a_line():
    """The ascents are those that 6x10 and Unifont declare."""
    assert list(map(typeface.fixed("6x10").ascent, ("a", "a中"))) == [8, 14]
    assert next(typeface.sizes("spleen-5x8", None)).ascent("a") == 7


def test_an_empty_glyph_is_a_missing_one(draw, tmp_path):
    assert draw("--font", "spleen-5x8", "Ä").getbbox()
    (font := tmp_path / "f.bdf").write_text(BDF.replace("A0\n40", "00\n00"))
    assert ink(draw("--font", font, "--size", 10, "A")) == ink(draw("A"))


def test_a_truetype_font(draw):
    assert ink(draw("--font", "DejaVuSans.ttf", "--size", "30", "H")
               ).height == 22
    # Its ascent is 0.93 of the size, less one row, and its g hangs by 0.21.
    face = next(typeface.sizes("DejaVuSans", 30))
    assert (face.ascent("H"), face.height) == (27, 33)
    assert [each.height for each in typeface.sizes("unifont", 33)] == [32, 16]
    assert len(list(zip(range(9), typeface.sizes("DejaVuSans", 10)))) == 3


@pytest.mark.parametrize("words", ["To AV", "q\u0323\u0307x", "Q\u0301\u0308"])
def test_kerning_and_marks_are_placed_as_by_pillow(draw, words):
    path = choice.files.find("DejaVuSans")
    assert alike(ink(draw("--font", path, "--size", "30", words)),
                 by_pillow(words, path, 30, ImageFont.Layout.RAQM))


def test_letters_advance_by_their_hinted_widths():
    """So equal letters have equal gaps."""
    for face in typeface.sizes("DejaVuSans", 14):
        assert face.width("mil" * 9) == 9 * sum(map(face.width, "mil"))


def test_a_font_that_is_not_there(tmp_path):
    status, said = glcdctl("text", "--preview", tmp_path / "p.png", "--font",
                           "no-such", "z")
    assert status == 1 and "cannot find the font no-such" in said


def test_a_damaged_font_is_named_or_drawn(tmp_path):
    chance = random.Random(1)
    wholes = [BDF.encode(), *(gzip.decompress(Path(path).read_bytes()) for path
                              in (SPLEEN, choice.files.X_FONT.format("5x7")))]
    damaged = [Path(SPLEEN).read_bytes()[:size] for size in (0, 3, 20, 100)]
    for whole in wholes * 20:
        at = chance.randrange(min(len(whole), 200))
        damaged.append(whole[:at] + chance.randbytes(2) + whole[at + 2:])
    for number, data in enumerate(damaged):
        (font := tmp_path / str(number)).write_bytes(data)
        status, said = glcdctl("text", "--preview", tmp_path / "p.png",
                               "--font", font, "A")
        assert f"cannot use the font {font}" in said if status else number > 3
