# SPDX-License-Identifier: GPL-2.0
"""Scrolling in the chip: fewer bytes, and the same picture."""

import random

import pytest

from rig.lcd import LOOK
from rig.pictures import dark, encode, noise, page, toggled, view
from rig.wirings import BOARDS, BUSES, ODD, READING, SPI, declared

CHIPS = {name: BUSES[name] for name in ("st7920-spi", "ks0108", "t6963c")}
TEXT = page(128, 640, 1)


def scrolling(tops):
    return [step for top in tops for step in
            (encode(view(TEXT, top, 64)), "write", LOOK)]


def costs(played):
    """The bytes from each sight to the next."""
    sent = [sight.stats["commands"] + sight.stats["data"]
            for sight in played.sights]
    return [after - before for before, after in zip(sent, sent[1:])]


@pytest.mark.portable
@pytest.mark.each("panel", CHIPS)
def test_a_scroll_costs_its_new_rows_until_that_is_turned_off(guest, panel):
    lcd = guest.attach(panel)
    assert int(guest.run(f"cat {lcd.sysfs}/scroll")) == (not panel.serial)
    played = lcd.play(
        f"fb {lcd.fb}", lcd.setting("scroll", 1), *scrolling([0, 8, 16, 13]),
        lcd.setting("scroll", 0), LOOK, *scrolling([21]),
        lcd.setting("refresh", 1), LOOK)
    played.assert_shows(*(view(TEXT, top, 64)
                          for top in (0, 8, 16, 13, 13, 21, 21)))
    # Eight rows are 128 bytes, and on the folded ST7920 twice that.
    assert max(costs(played)[:3]) <= (274 if panel.serial else 136)
    assert costs(played)[4] > 800


@pytest.mark.robustness
@pytest.mark.each("panel", CHIPS)
def test_a_status_line_stays_while_the_rest_moves(guest, panel):
    lcd = guest.attach(panel)
    screens = [view(TEXT, top, 64) for top in (0, 8, 16)]
    for screen in screens:
        screen.paste(noise((128, 8), 1), (0, 56))
    played = lcd.play(lcd.setting("scroll", 1), *(
        step for screen in screens for step in (*lcd.writing(screen), LOOK)))
    played.assert_shows(*screens)
    assert max(costs(played)) < (450 if panel.serial else 270)


def test_a_pass_empties_the_text_rows_that_a_scroll_can_show(guest):
    lcd = guest.attach(SPI)
    stray = "0 32,0 a1,1 41,1 42,0 b1,1 43,1 44,0 36".split(",")
    played = lcd.play(
        f"fb {lcd.fb}", lcd.setting("scroll", 1), *scrolling([0]),
        *(lcd.telling(f"inject {byte}") for byte in stray),
        lcd.setting("refresh", 1), LOOK, *scrolling([16, 32]))
    played.assert_shows(*(view(TEXT, top, 64) for top in (0, 0, 16, 32)))


SMALL_RAM = declared({
    f"{name}-4-kib": {**BUSES, **BOARDS}[name].but(simulator={"ram-kib": 4})
    for name in ("t6963c", "t6963c-240x128", "t6963c-160x128")})


@pytest.mark.robustness
@pytest.mark.each("panel", {"t6963c": BUSES["t6963c"], **SMALL_RAM}, quick=2)
def test_a_t6963c_goes_through_its_memory_both_ways(guest, panel):
    """The simulator counts an address beyond 8 KiB as a breach."""
    lcd = guest.attach(panel)
    width, height = lcd.size
    text = page(width, 720 + height, 2)
    screens = [view(text, top, height) for top in
               (*range(0, 720, 24), *range(720, 0, -24))]
    played = lcd.play(*(step for screen in screens
                        for step in (*lcd.writing(screen), LOOK)))
    played.assert_shows(*screens)
    assert sum(costs(played)) < 0.5 * len(screens) * width * height / 8


def upset(lcd, chance):
    """Steps that go with a frame, and steps that have to mend what they do."""
    refresh = [lcd.setting("refresh", 1), "sleep 1000000"]
    blink = f"echo 1 > {lcd.blank}; echo 0 > {lcd.blank}"
    fault = chance.choice(("flip", "lose", "extra", "command", "dip"))
    return chance.choice([
        *[([], [])] * 6,
        ([lcd.setting("refresh", 1)], []),
        ([], [f"sh {blink}"]),
        ([], [lcd.setting("scroll", 0), lcd.setting("scroll", 1)]),
        ([lcd.telling("fail 1")] * lcd.panel.serial, []),
        *[([lcd.telling(f"fault {fault} {chance.getrandbits(16)}")],
           ["sleep 1000000", *refresh * 2,
            f"sh grep -qx 'reversed 0' {lcd.sim}/stats || {{ {blink}; }}",
            lcd.telling("clear")])] * 2])


@pytest.mark.endurance
@pytest.mark.each("panel", {**CHIPS, **declared({
    "st7920-needs-sr": SPI.but(simulator={"scroll-needs-sr": True}),
    "ks0108-upside-down": BUSES["ks0108"].but({"rotation": 180}),
    "t6963c-on-its-side": BUSES["t6963c"].but({"rotation": 90}),
}), **SMALL_RAM, **BOARDS, **READING, "144x32": ODD["spi-144x32"]}, quick=4)
def test_shifts_damage_passes_and_faults(guest, panel, length):
    lcd = guest.attach(panel)
    chance = random.Random(lcd.key)
    width, height = lcd.size
    degrees = panel.driver.get("rotation", 0)
    steps, expected = [lcd.setting("scroll", 1)], []
    picture = dark(lcd.size)
    for seed in range(length(30, 300)):
        shift = chance.choice((1, 8, 8, 16, -8, chance.randint(-64, 64)))
        moved = noise(lcd.size, seed)
        moved.paste(picture, (0, -shift))
        x, y = chance.randrange(width - 9), chance.randrange(height - 9)
        picture = toggled(moved, *[(x, y, x + 9, y + 9)] * (seed % 3 == 0))
        before, after = upset(lcd, chance)
        steps += [*before, *lcd.writing(picture.rotate(degrees, expand=True)),
                  *after, LOOK]
        expected.append(picture)
    played = lcd.play(*steps, timeout=900)
    played.assert_shows(*expected)
    assert sum(0 < cost < width * height / 16 for cost in costs(played)) > 3
