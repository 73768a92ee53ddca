# SPDX-License-Identifier: GPL-2.0
"""The newest frame wins, and whoever waits gets a whole one."""

import random

import pytest

from rig import pictures
from rig.lcd import FLOOD_ENDS, GLANCE, LOOK
from rig.pictures import (at_depth, dark, encode, inverse, noise, page,
                          toggled, view)
from rig.wirings import BOARDS, BUSES, READING, READINGS

CHIPS = {name: BUSES[name] for name in ("st7920-spi", "ks0108", "t6963c")}
OTHERS = {"st7920-8bit": BUSES["st7920-8bit"],
          "emulated": READINGS["spi-emulated"],
          "two-chips": BOARDS["st7920-192x64"],
          "dual-scan": BOARDS["t6963c-160x128"],
          "st7920-4bit": BUSES["st7920-4bit"], **READING,
          "three-chips": BOARDS["ks0108-192x64-coded"],
          "six-dots": BOARDS["t6963c-240x64"]}


def sent(sight):
    return sight.stats["commands"] + sight.stats["data"]


@pytest.mark.portable
@pytest.mark.each("panel", {name: BUSES[name]
                            for name in ("st7920-spi", "st7920-8bit")})
def test_a_clear_that_is_drawn_over_costs_little(guest, panel):
    lcd = guest.attach(panel)
    picture = noise(lcd.size, 1)
    played = lcd.play(*lcd.writing(picture), LOOK, lcd.telling("clear"),
                      encode(dark(lcd.size)), "write", encode(picture),
                      "sleep 2000", "write", LOOK)
    played.assert_shows(picture, picture)
    assert 0 < sent(played.sights[1]) <= 1088 / 4


@pytest.mark.each("panel", CHIPS)
def test_a_flood_starves_no_row(guest, panel):
    lcd = guest.attach(panel)
    flood, _ = lcd.script("flood", [*lcd.writing(dark(lcd.size)),
                                    "noise 400 1000"])
    shown = lcd.play(f"sh {flood} > /dev/null &", "sleep 250000", GLANCE,
                     FLOOD_ENDS).sights[0].shown
    assert all(view(shown, y, 1).getbbox() for y in range(64))


def test_a_flood_does_not_keep_the_display_from_starting(guest):
    lcd = guest.attach(BUSES["st7920-spi"])
    flood, _ = lcd.script("flood", [*lcd.writing(dark(lcd.size)),
                                    "noise 400 2000"])
    played = lcd.play(f"file {lcd.fb}", "blank 1", f"sh {flood} &", "blank 0",
                      "sleep 500000", GLANCE, "time seen", FLOOD_ENDS)
    assert played.sights[0].shown.getbbox()
    assert played.printed["seen"] < played.printed["flood_last"]


@pytest.mark.parametrize("refresh_ms", [0, 20])
@pytest.mark.each("case", {
    "st7920-spi": (BUSES["st7920-spi"], 6000),
    "t6963c": (BUSES["t6963c"], 1500),
    "large": (BOARDS["t6963c-240x128"], 1500),
    "ks0108": (BUSES["ks0108"], 1500)}, quick=2)
def test_a_flood_that_scrolls_shows_only_what_was_drawn(guest, case,
                                                        refresh_ms):
    """No frame has a dot in its margin; memory that was never written has."""
    panel, beat_us = case
    lcd = guest.attach(panel)
    width, height = lcd.size
    period = 328
    text = noise((width, period + height), 1)
    text.paste(0, (0, 0, 16, text.height))
    text.paste(view(text, 0, height), (0, period))
    tops = [8 * frame % period for frame in range(600000 // beat_us)]
    flood, _ = lcd.script("flood", [f"file {lcd.fb}", *(
        step for top in tops for step in (
            at_depth(view(text, top, height), 1), "write",
            f"sleep {beat_us}"))])
    *during, end = lcd.play(
        f"file {lcd.fb}", f"mode {width} {height} {width} {height} 1",
        lcd.setting("scroll", 1),
        lcd.setting("refresh_interval_ms", refresh_ms), f"sh {flood} &",
        *["sleep 10000", GLANCE] * 30, FLOOD_ENDS,
        lcd.setting("refresh_interval_ms", 0), LOOK).sights

    assert not any(sight.shown.crop((0, 0, 16, height)).getbbox()
                   for sight in during)
    assert all(view(during[-1].shown, y, 1).getbbox() for y in range(height))
    assert during[-1].shown != end.shown, "the flood has ended too soon"
    pictures.assert_same(end.shown, view(text, tops[-1], height))


@pytest.mark.parametrize("wait", ["vsync", "fsync"])
@pytest.mark.each("panel", CHIPS)
def test_waiting_ends_under_a_flood(guest, panel, wait):
    """Each of the waits ends while the other program is still drawing."""
    lcd = guest.attach(panel)
    flood, _ = lcd.script("flood", [*lcd.writing(dark(lcd.size)),
                                    "noise 500 2000"])
    before = lcd.driver_stats()["frames"]
    printed = lcd.play(
        f"file {lcd.fb}", f"sh {flood} &", "sleep 50000", *[wait] * 4,
        "time end", f"sh grep frames {lcd.debugfs}/stats",
        FLOOD_ENDS).printed
    assert printed["end"] < printed["flood_last"]
    assert printed["frames"] - before >= 4


@pytest.mark.portable
@pytest.mark.each("panel", CHIPS)
def test_a_frame_that_is_waited_for_is_not_cut_short(guest, panel):
    """Its inverse comes from another program, 5 ms into it."""
    lcd = guest.attach(panel)
    picture = noise(lcd.size, 2)
    white = inverse(dark(lcd.size))
    other, _ = lcd.script("other", [f"file {lcd.fb}", encode(white),
                                    "sleep 105000", "write"])
    played = lcd.play(
        f"file {lcd.fb}", lcd.setting("data_time_ns", 200000), encode(picture),
        f"sh {other} &", "sleep 100000", "write", "vsync", LOOK)
    played.assert_shows(white)
    assert played.sights[0].stats["data"] >= 2 * 1000


def faults(lcd):
    """Errors that the driver hears of, and a dip, which the refresh mends."""
    found = [[lcd.telling("fault dip 1")]]
    if lcd.panel.serial:
        found.append([lcd.telling("fail 1")])
    if lcd.panel.reads:
        found.append([lcd.telling("dead 1"), "sleep 25000",
                      lcd.telling("dead 0")])
    return found


def burst(lcd, chance, text, top, upsets):
    """Frames at random moments within each other; and where the page ends."""
    width, height = lcd.size
    steps = []
    for _ in range(chance.randint(2, 8)):
        kind = chance.choices(("scroll", "noise", "clear", "patch"),
                              (4, 1, 1, 1))[0]
        top += chance.choice((8, 8, 8, -8, 1, 29, -17)) * (kind == "scroll")
        top %= text.height - height
        x, y = chance.randrange(width), chance.randrange(height)
        picture = view(text, top, height)
        picture = {"scroll": picture, "noise": noise(lcd.size, top),
                   "clear": dark(lcd.size),
                   "patch": toggled(picture, (x, y, x + 30, y + 9))}[kind]
        steps += [encode(picture), "write",
                  f"sleep {int(chance.expovariate(1 / 6000))}"]
        if chance.random() < 0.25:
            steps += chance.choice(upsets)
    return steps, picture, top


@pytest.mark.robustness
@pytest.mark.endurance
@pytest.mark.parametrize("faulty", [False, True], ids=["healthy", "faulty"])
@pytest.mark.each("panel", {**CHIPS, **OTHERS}, quick=len(CHIPS))
def test_frames_at_any_moment_end_exact(guest, panel, faulty, length):
    """A healthy panel is exact with no pass of the refresh after the frame."""
    lcd = guest.attach(panel)
    chance = random.Random(3)
    text, top = page(lcd.size[0], 640, 1), 0
    upsets = [[lcd.setting("refresh_interval_ms", 50)], ["vsync"],
              ["blank 1", "blank 0"], *(faults(lcd) if faulty else ())]
    ending = [lcd.setting("refresh_interval_ms", 0), "sleep 3000000"]
    if faulty:
        ending += [lcd.setting("refresh", 1), "sleep 1000000"] * 2
    steps = [f"file {lcd.fb}",
             lcd.setting("scroll", int("emulated" not in panel.simulator))]
    expected = []
    for _ in range(length(10, 100)):
        more, picture, top = burst(lcd, chance, text, top, upsets)
        steps += [*more, *ending, GLANCE]
        expected.append(picture)

    played = lcd.play(*steps, timeout=900)
    for number, (sight, picture) in enumerate(zip(played.sights, expected)):
        pictures.assert_same(sight.shown, picture, f"burst {number}")
    assert faulty or not lcd.breaches()
