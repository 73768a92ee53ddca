# SPDX-License-Identifier: GPL-2.0
"""Formats, rotation, and the policy files."""

import re

import pytest
from PIL import Image

from rig import pictures
from rig.guest import declare
from rig.lcd import LOOK
from rig.pictures import encode, inverse, noise, toggled
from rig.wirings import BUSES, NAMED, SPI, declared

pytestmark = pytest.mark.portable

ROTATED = declared({
    f"{name}-{degrees}": panel.but({"rotation": degrees})
    for name, panel in (("st7920", SPI), ("144x32", SPI.but(size=(144, 32))),
                        ("ks0108", BUSES["ks0108"]),
                        ("t6963c", BUSES["t6963c"]))
    for degrees in (0, 90, 180, 270)})


@pytest.mark.each("panel", ROTATED, quick=4)
def test_every_format_rotation_and_inversion(guest, panel):
    lcd = guest.attach(panel)
    degrees = panel.driver["rotation"]
    size = lcd.size[::-1] if degrees % 180 else lcd.size

    def on_shown(picture):
        """A panel turned counter-clockwise needs a clockwise picture."""
        return picture.rotate(-degrees, expand=True)

    first = noise(size, degrees)
    second = toggled(first, (11, 5, 14, 7))
    steps, expected = [*lcd.writing(first), LOOK, f"card {lcd.card}"], [first]
    for fourcc in pictures.BITS:
        for invert in (0, 1):
            steps += [lcd.setting("invert", invert),
                      *lcd.buffer(first, fourcc), "show 0 0", LOOK,
                      encode(second, fourcc), "draw", "dirty 11 5 14 7", LOOK]
            expected += [inverse(picture) if invert else picture
                         for picture in (first, second)]
    played = lcd.play(*steps)
    played.assert_shows(*map(on_shown, expected))
    assert (played.printed["width"], played.printed["height"]) == size


@pytest.mark.parametrize("drawing", ["writing", "showing"])
def test_policy_takes_effect_with_no_drawing(guest, drawing):
    lcd = guest.attach(SPI)
    ramp = Image.frombytes("L", lcd.size, bytes(range(0, 256, 2)) * 64)

    def from_column(x):
        return toggled(pictures.dark(lcd.size), (x, 0, 128, 64))

    lcd.play(*getattr(lcd, drawing)(ramp), LOOK, lcd.setting("threshold", 40),
             LOOK, lcd.setting("invert", 1), LOOK).assert_shows(
        from_column(64), from_column(20), inverse(from_column(20)))


def test_dither_is_even_and_still(guest):
    lcd = guest.attach(SPI)
    grey = Image.new("L", lcd.size, 64)
    marked = grey.copy()
    marked.paste(255, (3, 3, 9, 9))
    plain, dithered, later = (sight.shown for sight in lcd.play(
        *lcd.writing(grey), LOOK, lcd.setting("dither", 1), LOOK,
        *lcd.showing(grey), encode(marked), "draw", "dirty 1 2 13 11", LOOK
    ).sights)
    assert pictures.lit(plain) == 0
    assert dithered.reduce(2).getextrema() == (64, 64)
    dithered.paste(255, (3, 3, 9, 9))
    pictures.assert_same(later, dithered)


SIZED = declare(NAMED["bg12864d"].but(
    {"rotation": 90, "width-mm": 70, "height-mm": 41}))


def test_size_in_mm_turns_with_the_panel(guest):
    lcd = guest.attach(SIZED)
    mode = lcd.play(f"card {lcd.card}").printed
    assert (mode["width_mm"], mode["height_mm"]) == (41, 70)


def read_policy(lcd):
    return lcd.guest.run(
        f"cd {lcd.sysfs}; cat invert dither threshold refresh_interval_ms "
        "refresh_reset keep_picture command_time_ns data_time_ns scroll"
    ).split()


@pytest.fixture
def reload(guest):
    def with_parameters(parameters):
        return guest.attempt(f"insmod /modules/glcd.ko {parameters}")

    guest.run("rmmod glcd")
    yield with_parameters
    guest.attempt("rmmod glcd")
    guest.load_driver()


@pytest.mark.parametrize("parameters, policy", [
    ("", "0 0 128 10000 0 0 72000 72000 0"),
    ("invert=1 dither=1 threshold=9 refresh_interval_ms=0 refresh_reset=1 "
     "keep_picture=1 scroll=1", "1 1 9 0 1 1 72000 72000 1")])
def test_module_parameters_give_the_defaults(guest, reload, parameters,
                                             policy):
    reload(parameters)
    assert read_policy(guest.attach(SPI)) == policy.split()


STYLED = declare(SPI.but({"invert": True, "dither": True, "threshold": 77}))


def test_properties_come_before_module_parameters(guest, reload):
    reload("threshold=9")
    lcd = guest.attach(STYLED)
    assert read_policy(lcd)[:3] == ["1", "1", "77"]
    assert pictures.lit(lcd.shown()) == 1


@pytest.mark.each("case", {
    "spi": (SPI, "ST7920 128x64 on SPI, 72000 ns a command, 72000 ns"),
    "4bit": (BUSES["st7920-4bit"], "ST7920 128x64 on a 4-bit 6800 bus, 72000 "
             "ns a command, 72000 ns"),
    "8bit": (BUSES["ks0108"], "KS0108 128x64 on an 8-bit 6800 bus, 28000 ns a "
             "command, 28000 ns"),
    "8080": (BUSES["t6963c"],
             "T6963C 128x64 on an 8080 bus, 16000 ns a command, 16000 ns")})
def test_the_probe_logs_one_line(guest, case):
    lcd = guest.attach(case[0])
    assert re.findall(r"\] glcd \S+ (.*)", guest.log()) == [
        f"{case[1]} a data byte, {lcd.fb}"]


@pytest.mark.parametrize("parameter", [
    "threshold=0", "threshold=256", "refresh_interval_ms=86400001",
    "fbdev_bpp=24", "scroll=2", "console=2"])
def test_bad_module_parameters_are_refused(guest, reload, parameter):
    status, _ = reload(parameter)
    name, value = parameter.split("=")
    assert status
    assert f"`{value}' invalid for parameter `{name}'" in guest.log()


def test_fbdev_at_16_bits(guest, reload):
    reload("fbdev_bpp=16 refresh_interval_ms=0")
    lcd = guest.attach(SPI)
    picture = noise(lcd.size, 1)
    played = lcd.play(f"fb {lcd.fb}", encode(picture, pictures.RGB565),
                      "write", "shape", LOOK)
    played.assert_shows(picture)
    assert [played.printed[name] for name in (
        "bpp", "pitch", "memory", "readable")] == [16, 256, 16384, 16384]


def test_bad_sysfs_values_change_nothing(guest):
    lcd = guest.attach(SPI)
    flags = ("2", "10", "-1", "nonsense", "")
    times = ("0", "999", "500001", "-72000", "4294968296", "72us", "")
    for name, values in {
            "invert": flags, "dither": flags, "refresh_reset": flags,
            "refresh": (*flags, "0"), "keep_picture": flags,
            "scroll": flags, "console": flags,
            "command_time_ns": times, "data_time_ns": times,
            "threshold": ("0", "256", "-1", "1.5", "12 13", "half", ""),
            "refresh_interval_ms": ("-1", "86400001", "9" * 25, "1s", ""),
    }.items():
        for value in values:
            _, said = guest.attempt(f"echo '{value}' > {lcd.sysfs}/{name}")
            assert "Invalid argument" in said, (name, value)
    assert read_policy(lcd) == "0 0 128 0 0 0 72000 72000 0".split()
    assert lcd.stats()["commands"] == 0
