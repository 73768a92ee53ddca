# SPDX-License-Identifier: GPL-2.0
"""glcdctl show, as its preview shows it."""

import os
import random
import tracemalloc
from unittest import mock

import pytest
from PIL import Image, ImageDraw, ImageFilter, ImageOps

from glcd import images, thin_lines
from glcdctl.__main__ import parse
from rig.pictures import dark, inverse, lettered, lit, noise, toggled
from rig.tool import glcdctl, previewed

XBM = """#define arrow_width 10
#define arrow_height 2
static unsigned char arrow_bits[] = {
   0x01, 0x02, 0xfe, 0x00 };
"""
XPM = """/* XPM */
static char *dot[] = {
"4 2 2 1",
". c white",
"# c black",
".##.",
"#..#"
};
"""


@pytest.fixture
def show(tmp_path):
    def run(picture, name, **options):
        picture.save(tmp_path / name, **options)
        code, said = glcdctl("show", "--preview", tmp_path / "p.png",
                             tmp_path / name)
        return said if code else Image.open(tmp_path / "p.png").convert("L")

    return run


@pytest.mark.parametrize("grey", [0, 255], ids=["black", "white"])
@pytest.mark.parametrize("mode", ["RGBA", "LA"])
def test_an_icon_on_a_clear_ground(show, grey, mode):
    shape = toggled(dark((64, 64)), (16, 16, 48, 48))
    icon = Image.merge("LA", (Image.new("L", shape.size, grey), shape))
    expected = toggled(dark((128, 64)), (48, 16, 80, 48))
    assert show(icon.convert(mode), "icon.png") == (
        expected if grey else inverse(expected))


@pytest.mark.parametrize("mode, value", [("F", 0.25), ("F", 64.0),
                                         ("I;16", 16384)])
def test_a_deep_tiff(show, mode, value):
    shown = show(Image.new(mode, (128, 64), value), "deep.tif")
    assert lit(shown) == pytest.approx(0.25, abs=0.02)


@pytest.mark.parametrize("mode, values", [
    ("F", (-1, -0.5, 1)), ("F", (0, 128, 510)), ("I", (0, 64, 255)),
    ("I", (0, 16384, 65535)), ("I", (0, 1 << 18, 1 << 20))])
def test_deep_greys_are_scaled_and_not_clipped(mode, values):
    (image := Image.new(mode, (3, 1))).putdata(values)
    assert list(images.fitted(image, (3, 1)).tobytes()) == [0, 64, 255]


def test_a_picture_s_orientation_and_clear_colour(show):
    picture = noise((64, 128), 1)
    (exif := Image.Exif())[0x112] = 6  # to be turned clockwise
    assert show(picture, "a.png", exif=exif) == picture.rotate(-90, 0, True)
    square = toggled(dark((64, 64)), (16, 16, 48, 48))
    assert show(inverse(square), "a.png", transparency=255) == inverse(
        toggled(dark((128, 64)), (48, 16, 80, 48)))
    assert not show(Image.new("RGBA", (8, 8), "black"), "a.png").getbbox()


@pytest.mark.parametrize("side, margin, scale", [(20, 0, 3), (28, 6, 2),
                                                 (50, 10, 1), (31, 2, 1)])
def test_enlarged_art_gives_up_margin_to_stay_large(show, side, margin, scale):
    """It is in two greys, and its margin is white."""
    art = noise((side, side), 1)
    large = ImageOps.expand(art, margin, 255).point(lambda v: 40 + v // 2)
    expected = Image.new("L", (128, 64), 255 * bool(margin))
    side *= scale
    expected.paste(art.resize((side, side), Image.NEAREST),
                   (64 - (side + 1) // 2, 32 - (side + 1) // 2))
    assert show(large.resize((large.width * 7,) * 2, Image.NEAREST),
                "art.png") == expected


def test_one_bit_art_stays_sharp(show):
    art = noise((20, 20), 1)
    expected = dark((128, 64))
    expected.paste(art.resize((60, 60), Image.NEAREST), (34, 2))
    assert show(art.convert("1"), "art.png") == expected
    double = art.resize((40, 40), Image.NEAREST)  # it fits, so it stays
    assert show(double, "art.png").crop((44, 12, 84, 52)) == double


def test_a_large_jpeg_is_shown_and_a_large_png_refused(show):
    large = Image.new("L", (8000, 6000), 255)
    assert show(large, "large.jpg").getbbox() == (21, 0, 106, 64)
    assert "16 megapixels" in show(large.convert("1"), "large.png")
    assert "progressive" in show(large, "large.jpg", progressive=True)


@pytest.mark.parametrize("name", ["film.gif", "film.png", "film.webp"])
def test_an_animation(show, tmp_path, name):
    film = [noise((128, 64), seed).convert("RGB") for seed in range(3)]
    assert show(film[0], name, save_all=True, append_images=film[1:],
                duration=[20, 30, 40], lossless=True) == film[2].convert("L")
    assert list(images.frames(str(tmp_path / name), (128, 64))) == [
        (frame.convert("L"), ms / 1000)
        for frame, ms in zip(film, (20, 30, 40))]


@pytest.fixture
def timeline(monkeypatch):
    """Runs a command on a clock that only sleep() moves, with piped input.

    It returns each picture, and the milliseconds at which they came.
    """
    def run(command, data=b""):
        slept, drawn = [], []
        ours, theirs = os.pipe()
        with open(theirs, "wb") as writer:
            writer.write(data)
        with open(ours) as stdin, monkeypatch.context() as patch:
            patch.setattr("sys.stdin", stdin)
            patch.setattr("time.sleep", slept.append)
            patch.setattr("time.monotonic", lambda: 100 + sum(slept))
            patch.setattr(images, "save", lambda picture, _: drawn.append(
                (picture, round(1000 * sum(slept)))))
            options = parse([*command.split(), "--preview", "p.png"])
            assert options.run(options) == 0
        return zip(*drawn)

    return run


@pytest.mark.parametrize("options, times", [
    ("", (0, 20, 120)), ("--seconds 0", (0,)),
    ("--loop --seconds .2", (0, 20, 120, 150, 170))])
def test_each_frame_has_its_time(timeline, tmp_path, options, times):
    """A frame of 10 ms lasts 100, as in a browser."""
    film = [noise((128, 64), seed) for seed in range(3)]
    film[0].save(tmp_path / "a.gif", save_all=True, append_images=film[1:],
                 duration=[20, 10, 30])
    assert list(timeline(f"show - {options}", (tmp_path / "a.gif").read_bytes()
                         )) == [tuple(film * 2)[:len(times)], times]


@pytest.mark.parametrize("is_piped", [False, True])
def test_a_marquee_takes_four_steps_a_second(timeline, is_piped):
    line = "abcdefghijklmnopqrstuvwxyz"
    pictures, times = timeline("text --marquee --seconds 2.1 "
                               + line * (not is_piped), line.encode())
    assert times == (*range(0, 2001, 250), 2100)
    assert list(pictures) == [lettered((128, 64), line[start:])
                              for start in [0] * 7 + [1, 2, 2]]


def test_the_test_card(tmp_path):
    """Of 160 columns, the third section has 32."""
    assert glcdctl("test", "--preview", tmp_path / "p.png", "--geometry",
                   "160x80")[0] == 0
    card = Image.open(tmp_path / "p.png").convert("L")
    assert [card.crop((0, y, 13, y + 1)).getbbox()[2]
            for y in range(1, 12)] == list(range(11, 0, -1))
    top = "###.###.###" ".#..#.#.#.#" ".#..#.#.###" ".#..#.#.#.." ".#..###.#.."
    assert card.crop((13, 3, 24, 8)).tobytes() == bytes(
        255 * (dot == "#") for dot in top)
    for x, y in ((28, 15), (92, 55), (140, 15)):
        assert card.crop((x - 2, y - 2, x + 9, y + 12)).getbbox() == (
            2, 2, 8, 12)
        assert card.crop((x + 10, y, x + 18, y + 10)).tobytes() == (
            b"\0\xff" * 4 + b"\xff\0" * 4) * 5


@pytest.mark.parametrize("command", ["test", "status --once", "text a"])
def test_a_preview_has_its_geometry(tmp_path, command):
    assert glcdctl(*command.split(), "--preview", tmp_path / "p.png",
                   "--geometry", "240x128")[0] == 0
    picture = Image.open(tmp_path / "p.png")
    assert picture.size == (240, 128) and picture.getbbox()


@pytest.mark.parametrize("times", [1.5, 2, 4, 7.3, 16])
@pytest.mark.parametrize("ink", [0, 255])
def test_thin_lines_survive(show, times, ink):
    """Every line is near a drawn pixel, and every drawn pixel near a line."""
    def drawing(scale):
        picture = dark((round(128 * scale), round(64 * scale)))
        pen = ImageDraw.Draw(picture)
        for shape, box in ((pen.line, (5, 5, 120, 5)),
                           (pen.line, (9, 12, 9, 60)),
                           (pen.line, (70, 60, 110, 14)),
                           (pen.ellipse, (20, 15, 60, 55))):
            shape([round(n * scale) for n in box],
                  **{"fill" if shape == pen.line else "outline": 255})
        return picture

    flip = (lambda picture: picture) if ink else inverse
    shown, expected = flip(show(flip(drawing(times)), "art.png")), drawing(1)
    for one, other in ((shown, expected), (expected, shown)):
        near = other.filter(ImageFilter.MaxFilter(3))
        assert Image.composite(near, dark(one.size), one) == one


def test_thin_lines_are_found_as_a_loop_over_the_pixels_finds_them():
    def is_line(greys, x, y, contrast):
        value = greys[x, y]
        for dx, dy in ((1, 0), (0, 1)):
            before, after, *ends = (greys.get(at, 0) for at in (
                (x - dx, y - dy), (x + dx, y + dy), (x - dy, y - dx),
                (x + dy, y + dx)))
            if (before < value >= after
                    and value - min(before, after) >= contrast
                    and (min(ends) > 0 or max(ends) < 224)):
                return True
        return False

    rng = random.Random(1)
    for _ in range(200):
        width, height, contrast = (rng.randint(1, n) for n in (9, 9, 127))
        levels = [0, 0, 1, 127, 223, 224, contrast, rng.randrange(256)]
        greys = {(x, y): rng.choice(levels) ^ rng.choice((0, 255))
                 for y in range(height) for x in range(width)}
        negative = {at: 255 - value for at, value in greys.items()}
        picture = Image.frombytes("L", (width, height), bytes(greys.values()))
        assert list(thin_lines.rounded(picture, contrast).tobytes()) == [
            255 * (is_line(greys, *at, contrast) if value < 128
                   else not is_line(negative, *at, contrast))
            for at, value in greys.items()]


def test_a_large_dithered_photo_keeps_its_greys(show):
    photo = Image.new("L", (1001, 500), 60).convert("1")
    assert lit(show(photo, "photo.png")) == pytest.approx(60 / 255, abs=0.02)


@pytest.mark.parametrize("data", [
    XBM.encode(), f"/* An arrow,\n 0x10 wide */\n{XBM}".encode(),
    XBM.replace("{", "{ // 'arrow', 10x2px").encode(),
    XBM.replace("\n", "  \r\n").encode("utf-8-sig"), XBM.encode("utf-16"),
    XBM.replace("0x01, 0x02", "0X1, 2").replace("] =", "] PROGMEM =").encode(),
    XBM.replace("char", "short").replace("01, 0x02, 0xfe, 0x00",
                                         "0201, 0x00fe").encode(),
], ids="plain comment inner-comment windows utf-16 arduino x10".split())
def test_an_xbm(tmp_path, data):
    (tmp_path / "a.xbm").write_bytes(data)
    assert previewed(tmp_path, "show", tmp_path / "a.xbm", "--geometry", "10x2"
                     ) == toggled(dark((10, 2)), (0, 0, 1, 1), (9, 0, 10, 1),
                                  (1, 1, 8, 2))


def test_a_huge_xbm_is_refused_before_it_is_read(tmp_path):
    (path := tmp_path / "a.xbm").write_text(
        "#define a_width 8000\n#define a_height 4400\nchar a_bits[] = {"
        + "0x00, " * 4_400_000 + "};")
    tracemalloc.start()
    status, said = glcdctl("show", "--preview", tmp_path / "p.png", path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert status == 1 and "8000x4400 pixels, and the limit is 16" in said
    assert peak < 10 ** 7


def test_a_lack_of_memory_is_named(show, monkeypatch):
    monkeypatch.setattr(Image, "open", mock.Mock(side_effect=MemoryError))
    assert "there is not enough memory" in show(dark((8, 8)), "a.png")


@pytest.mark.parametrize("data", [text.encode() for text in (
    XPM, XPM.replace("white", "Ghost White").replace("black", "gray10"),
    XPM.replace("c white", "s paper m black c #FFFFFFFFFFFF"),
    XPM.replace("c white", "c None"), XPM.replace(" c ", "\tm "),
    XPM.replace('".##', '/* "pixels" */\n  ".##'),
    XPM.replace(".", "/*").replace("#", "//").replace("2 1", "2 2"),
    "\ufeff" + XPM.replace("\n", "\r\n"))] + [XPM.encode("utf-16")],
    ids="names x11 48-bit clear mono comment wide windows utf-16".split())
def test_an_xpm(tmp_path, data):
    (tmp_path / "a.xpm").write_bytes(data)
    assert previewed(tmp_path, "show", tmp_path / "a.xpm", "--geometry", "4x2"
                     ).tobytes() == b"\xff\0\0\xff\0\xff\xff\0"


def test_an_xpm_that_is_cut_short_is_shown_with_a_warning(tmp_path):
    (tmp_path / "a.xpm").write_text(XPM.replace("#..#", "#."))
    assert previewed(tmp_path, "show", tmp_path / "a.xpm", said="glcdctl: the "
                     "XPM file has only 1 of its 2 rows\n").getbbox()


@pytest.mark.parametrize("contents, reason", [
    (XPM.replace("white", "paper"), "the XPM colour 'paper' is unknown"),
    (XPM.replace("4 2", "5000 5000"), "the limit is 16 megapixels"),
    ("/* XPM */", "lacks its size"),
    (XBM.replace(", 0x00", "").replace("10", "16"),
     "needs 4 bytes, and this has 3"),
    (XBM.replace("height", "depth"), "lacks its width or height"),
    (XBM.replace("height 2", "height 0"), "is empty"),
    (XBM.replace("{", ""), "lacks its data"),
    (XBM.replace("0xfe", "0x1fe"), "not a list of bytes"),
    ('<?xml version="1.0"?>\n<svg viewBox="0 0 8 8"/>',
     "SVG is not supported. Install the package librsvg2-bin, and run: "
     "rsvg-convert -a -w 128 -h 64 < '{}' | glcdctl show -"),
    ("hello", "not a picture in a known format")],
    ids=lambda value: value[-20:])
def test_a_file_that_cannot_be_shown(tmp_path, contents, reason):
    (path := tmp_path / "my logo").write_text(contents)
    status, said = glcdctl("show", "--preview", tmp_path / "p.png", path)
    assert status == 1 and reason.format(path) in said
