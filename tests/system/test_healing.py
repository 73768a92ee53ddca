# SPDX-License-Identifier: GPL-2.0
"""The background refresh: it cures noise, and a healthy panel cannot tell."""

import random

import pytest

from rig import pictures
from rig.guest import declare
from rig.lcd import GLANCE, LOOK, SETTLE
from rig.pictures import encode, noise, toggled
from rig.wirings import BUSES, ODD, READING, READINGS, SPI, declared

INTERVAL_MS = 10000
WIRINGS = {**BUSES, **READING, "4bit-floating-high": ODD["4bit-floating-high"]}
WITHOUT_RESET = declared({f"{name}-no-reset": panel.but(reset=False)
                          for name, panel in WIRINGS.items()})


def faults(panel, length):
    """Wirings with reads take long, and differ only in their pacing."""
    return length(6, 40 if panel.reads else 200)


def suffer(lcd, count, look):
    """Yield each fault, its picture, and the sight two intervals later."""
    kinds = ["fault flip", "fault lose", "fault extra", "fault command",
             "fault dip", *["fail"] * lcd.panel.serial]
    picture = noise(lcd.size, 0)
    lcd.play(*lcd.writing(picture), lcd.setting("refresh_interval_ms",
                                                INTERVAL_MS))
    for first in range(0, count, 10):
        steps, cases = [f"fb {lcd.fb}"], []
        for seed in range(first, min(first + 10, count)):
            chance = random.Random(seed)
            kind = kinds[seed % len(kinds)]
            number = chance.randint(1, 3) if kind == "fail" else seed
            fault = f"{kind} {number}"
            # Enough traffic for an armed fault to strike.
            top = chance.randrange(48)
            picture = toggled(picture, (0, top, 128, top + 16))
            cases.append((fault, picture))
            steps += [f"sleep {chance.randrange(INTERVAL_MS * 300)}",
                      encode(picture), lcd.telling(fault), "write",
                      f"sleep {2 * INTERVAL_MS * 1000}", *look]
        sights = lcd.play(*steps, timeout=600).sights
        for (fault, expected), sight in zip(cases, sights, strict=True):
            assert not sight.stats["fault_pending"]
            yield fault, expected, sight


def heals(guest, panel, length):
    """Check that the picture is exact two intervals after each fault.

    The exception is a fault that garbles a byte into Reverse, on an ST7920
    that has a Reverse for each line. Only a loss of power undoes that. It must
    stay rare, and the picture must be exact once the power has been cut.
    """
    lcd = guest.attach(panel)
    cure = f"echo fault dip 0 > {lcd.sim}/control; sleep 21"
    if "one-reverse" in panel.simulator:
        cure = f"echo 1 > {lcd.sysfs}/refresh; sleep 1"
    look = [f"sh grep -qxE 'reversed (0|4|8|12)' {lcd.sim}/stats || "
            f"{{ echo >> /tmp/cures; {cure}; }}", GLANCE]
    guest.run(": > /tmp/cures")
    count = faults(panel, length)
    for fault, picture, sight in suffer(lcd, count, look):
        pictures.assert_same(sight.shown, picture, fault)
    cures = len(guest.run("cat /tmp/cures"))
    print(f"{cures} of {count} faults left a line reversed")
    assert cures <= count / 6


@pytest.mark.robustness
@pytest.mark.endurance
@pytest.mark.each("panel", WITHOUT_RESET, quick=5)
def test_faults_heal_with_no_reset_line(guest, panel, length):
    heals(guest, panel, length)


@pytest.mark.endurance
@pytest.mark.each("panel", READINGS, quick=6)
def test_faults_heal_on_each_reading(guest, panel, length):
    heals(guest, panel, length)


@pytest.mark.endurance
@pytest.mark.each("panel", {name: panel for name, panel in WIRINGS.items()
                            if panel.chip == "st7920"}, quick=2)
def test_every_fault_heals_with_refresh_reset(guest, panel, length):
    lcd = guest.attach(panel)
    off, on = (lcd.setting("refresh_reset", value) for value in (0, 1))
    lcd.play(on)
    # Do not look in the moment for which a reset darkens the display.
    look = [off, "sleep 10000", GLANCE, on]
    for fault, picture, sight in suffer(lcd, faults(panel, length), look):
        pictures.assert_same(sight.shown, picture, fault)


@pytest.mark.parametrize("cure", ["refresh_reset", "blanking"])
def test_a_reset_cures_a_reversed_line(guest, cure):
    lcd = guest.attach(SPI)
    picture = noise(lcd.size, 1)
    steps = ["blank 1", "blank 0"] if cure == "blanking" else [
        lcd.setting("refresh_reset", 1), lcd.setting("refresh", 1)]
    lcd.play(*lcd.writing(picture), LOOK, lcd.telling("inject 0 04"), GLANCE,
             *steps, LOOK).assert_shows(
        picture, toggled(picture, (0, 0, 128, 16), (0, 32, 128, 48)), picture)


@pytest.mark.parametrize("reverse", ["04", "05"])
def test_only_the_owner_has_a_reverse_moved_out_of_view(guest, reverse):
    lcd = guest.attach(READINGS["spi-one-reverse"])
    picture, top = noise(lcd.size, 1), 16 * (reverse == "05")
    played = lcd.play(
        *lcd.writing(picture), LOOK, lcd.telling(f"inject 0 {reverse}"),
        lcd.setting("refresh_interval_ms", 1000), LOOK,
        lcd.setting("refresh", 1), LOOK)
    played.assert_shows(picture, toggled(
        picture, (0, top, 128, top + 16), (0, top + 32, 128, top + 48)),
        picture)
    assert [sight.stats["reverses"] for sight in played.sights] == [0, 0, 2]


@pytest.mark.parametrize("bus", ["spi", "4bit"])
def test_the_refresh_wakes_a_sleeping_chip(guest, bus):
    lcd = guest.attach(READINGS[f"{bus}-has-sleep"])
    picture = noise(lcd.size, 1)
    lcd.play(*lcd.writing(picture), LOOK, lcd.telling("inject 0 08"), GLANCE,
             lcd.setting("refresh_interval_ms", 1000), LOOK
             ).assert_shows(picture, pictures.dark(lcd.size), picture)


UPSETS = {
    "st7920": {"graphics off": "C34", "display off": "C34 C30 C08",
               "standby": "C01", "scroll": "C03 C47",
               "cursor": "C32 C80 C0f",
               "text": "C32 C81 Db0 Da1 C36", "picture": "C85 C83 D5a Da5",
               "entry mode": "C32 C04 C36 C85 C83 D5a Da5"},
    "ks0108": {"display off": "C3e", "start line": "Cc9",
               "picture": "Cba C44 D5a"},
    "t6963c": {"display off": "C90", "text": "C9c", "home": "D07 D00 C42",
               "area": "D14 D00 C43", "attribute mode": "C84",
               "auto write": "D00 D00 C24 Cb0 D5a", "auto read": "C90 Cb1"},
}


@pytest.mark.robustness
@pytest.mark.each("panel", {name: BUSES[name] for name in
                            ("st7920-spi", "ks0108", "t6963c")})
def test_one_pass_on_request_restores_each_mode(guest, panel):
    lcd = guest.attach(panel)
    picture = noise(lcd.size, 2)
    lcd.play(*lcd.writing(picture), LOOK)
    for name, upset in UPSETS[panel.chip].items():
        before, after = lcd.play(
            *(lcd.telling(f"inject {'CD'.index(byte[0])} {byte[1:]}")
              for byte in upset.split()),
            GLANCE, lcd.setting("refresh", 1), LOOK).sights
        assert before.shown != picture, name
        pictures.assert_same(after.shown, picture, name)


@pytest.mark.each("panel", {**WIRINGS, **READINGS}, quick=5)
def test_passes_are_invisible_and_light(guest, panel):
    """Three by the clock and one on request; then a blank and an unblank."""
    lcd = guest.attach(panel)
    picture = noise(lcd.size, 3)
    played = lcd.play(
        *lcd.writing(picture), LOOK, lcd.telling("clear"),
        lcd.telling("watch 1"), lcd.setting("refresh_interval_ms", 10000),
        "sleep 30100000", lcd.setting("refresh_interval_ms", 0), GLANCE,
        lcd.setting("refresh", 1), LOOK, lcd.telling("watch 0"),
        "blank 1", LOOK, "blank 0", LOOK)
    played.assert_shows(*[picture] * 3, pictures.dark(lcd.size), picture)
    stats = played.sights[2].stats
    assert (stats["display_changes"], stats["clears"]) == (0, 0)
    assert played.sights[1].stats["reverses"] == 0
    assert lcd.driver_stats()["passes"] == 4
    # Bytes, not a clock: 1% of 10 s, at 72 us each.
    assert 1024 <= (stats["data"] + stats["commands"]) / 4 <= 1388


NO_TEXT_LAYER = declare(READINGS["spi-emulated"].but(
    simulator={"text-erases": True}))


def test_a_screen_with_no_text_layer_works_with_the_refresh_off(guest):
    lcd = guest.attach(NO_TEXT_LAYER)
    picture = noise(lcd.size, 4)
    lcd.play(*lcd.writing(picture), LOOK, "blank 1", LOOK, "blank 0", LOOK,
             lcd.setting("refresh", 1), LOOK
             ).assert_shows(picture, pictures.dark(lcd.size), picture, picture)


def test_passes_follow_the_interval_and_pause_during_a_blank(guest):
    lcd = guest.attach(SPI)
    minute, clear = "sleep 60000000", lcd.telling("clear")
    running, blanked, restarted, stopped = (
        sight.stats["data"] / (1024 + 64) for sight in lcd.play(
            f"fb {lcd.fb}", lcd.setting("refresh_interval_ms", 10000), minute,
            GLANCE, "blank 1", clear, lcd.setting("refresh", 1), minute,
            GLANCE, "blank 0", SETTLE, clear, minute, GLANCE,
            lcd.setting("refresh_interval_ms", 0), SETTLE, clear, minute,
            GLANCE).sights)
    assert (round(running), round(restarted)) == (6, 6)
    assert (blanked, stopped) == (0, 0)
