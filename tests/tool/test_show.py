# SPDX-License-Identifier: GPL-2.0
"""glcdctl show and status, as their previews show them."""

import random

import pytest
from PIL import Image

from glcdctl.commands.knob import Knob
from glcdctl.draw import images, status
from glcdctl.draw.characters import Display, Painter
from rig.pictures import dark, inverse, lit, noise, toggled
from rig.tool import glcdctl

SIZES = [(144, 32), (128, 64), (160, 80), (192, 32), (192, 64), (240, 64),
         (256, 64), (160, 128), (240, 128)]
FACTS = status.Facts("raspberrypi", "12:34", ["192.168.100.200", "fd00::1"],
                     48.3, 0.42, 4, 0.31, 0.67, False)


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
    glass = show(Image.new(mode, (128, 64), value), "deep.tif")
    assert lit(glass) == pytest.approx(0.25, abs=0.02)


def test_one_bit_art_stays_sharp(show):
    art = noise((20, 20), 1)
    expected = dark((128, 64))
    expected.paste(art.resize((60, 60), Image.NEAREST), (34, 2))
    assert show(art.convert("1"), "art.png") == expected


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


@pytest.mark.parametrize("command", ["test", "status --once", "text a"])
def test_a_preview_has_its_geometry(tmp_path, command):
    assert glcdctl(*command.split(), "--preview", tmp_path / "p.png",
                   "--geometry", "240x128")[0] == 0
    picture = Image.open(tmp_path / "p.png")
    assert picture.size == (240, 128) and picture.getbbox()


@pytest.mark.parametrize("size", SIZES, ids=str)
def test_every_fact_is_on_the_status_screen(size):
    usual = status.screen(FACTS, *size).rows
    for change in ({"host": "other"}, {"time": "12:35"}, {"celsius": 49},
                   {"addresses": ["192.168.100.201", "fd00::1"]},
                   {"addresses": []}, {"celsius": None}, {"load": 0.43},
                   {"memory": 0.32}, {"disk": 0.68}, {"under_voltage": True}):
        assert status.screen(FACTS._replace(**change), *size).rows != usual


def test_an_address_is_never_cut():
    chance = random.Random(1)
    for _ in range(300):
        width, height = chance.choice(SIZES)
        addresses = ["255.255.255.255", *("f" * chance.randrange(3, 40)
                                          for _ in range(3))]
        lines = status.address_lines(addresses, width, height // 3)
        assert lines[0][0] == addresses[0]
        assert all(line in addresses and face.width(line) <= width + 1
                   for line, face in lines)


def test_the_knobs_keys():
    knob = Knob()
    events = [(2, 2, 0), (2, -1, 0), (1, 1, 1), (1, 0, 1.5), (1, 1, 2),
              (1, 0, 2.7)]
    assert [knob.keys(*event) for event in events] == [
        [108, 108], [103], [], [28], [], [1]]


def test_a_bar_is_solid_however_its_bytes_arrive():
    stream = (b"x\xfeV\xfeX\xfeW\x01\xfeN\x01" + b"\x1c" * 8
              + b"\xfeG\x01\x02\xff\xff\x01")
    for cut in range(len(stream)):
        display = Display(20, 4)
        display.take(stream[:cut])
        display.take(stream[cut:])
        assert images.as_image(Painter(display, 128, 64).screen()) == toggled(
            dark((128, 64)), (4, 16, 20, 32))
