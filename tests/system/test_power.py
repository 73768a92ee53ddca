# SPDX-License-Identifier: GPL-2.0
"""Starting from any state, and turning off."""

import pytest

from rig import pictures
from rig.guest import declare
from rig.lcd import GLANCE, LOOK
from rig.pictures import dark, noise
from rig.wirings import BUSES, ODD, READING, READINGS, SPI, SWITCHED, declared


def blips(panel, warm=False):
    """A chip that takes nibbles, or may, can see G in the first few."""
    if warm and not panel.serial and not panel.reset:
        return 4
    return 4 * (panel.bus == "4bit" and bool(
        panel.simulator.keys() & {"floating-high", "g-always"}))


@pytest.mark.each("panel", declared({
    name + "-no-reset" * (not reset): panel.but(reset=reset)
    for name, panel in {**BUSES, **READING,
                        "floating-high": ODD["4bit-floating-high"]}.items()
    for reset in (False, True)}) | {
        name: panel for name, panel in READINGS.items()
        if "emulated" not in name},  # which no command can darken
    quick=4)
def test_start_from_a_warm_reboot_shows_no_noise(guest, panel):
    lcd = guest.attach(panel)
    picture = noise(lcd.size, 1)
    steps, seeds = [], range(2 if panel.reset else 12)
    for seed in seeds:
        steps += [f"sh {lcd.binding('unbind')}", "sleep 10000",
                  *map(lcd.telling, (f"warm {seed}", "clear", "watch 1")),
                  f"sh {lcd.binding()}", LOOK, lcd.telling("watch 0"),
                  f"sh cat /tmp/picture > {lcd.fb}", LOOK]
    (guest.shared / "picture").write_bytes(pictures.encode(picture))
    played = lcd.play("sh cp /host/picture /tmp", *steps)
    played.assert_shows(*[dark(lcd.size), picture] * len(seeds))
    assert all(sight.stats["display_changes"] <= blips(panel, warm=True)
               for sight in played.sights[::2])


@pytest.mark.each("panel", {**BUSES, **READINGS})
def test_power_up_shows_no_noise(guest, panel):
    lcd = guest.wire(panel)
    lcd.control("watch 1")
    lcd.bind()
    stats = lcd.stats()
    assert (stats["on"], stats["resets"], stats["breaches"]) == (
        1, panel.reset, 0)
    assert stats["display_changes"] <= blips(panel)


@pytest.mark.portable
@pytest.mark.each("panel", {**BUSES, **SWITCHED})
def test_blank_and_unbind_turn_everything_off(guest, panel):
    lcd = guest.attach(panel)
    first, second = noise(lcd.size, 2), noise(lcd.size, 3)
    played = lcd.play(*lcd.writing(first), LOOK, "blank 1", GLANCE,
                      *lcd.writing(second), LOOK, "blank 0", LOOK,
                      f"sh {lcd.binding('unbind')}", GLANCE)
    off = dark(lcd.size)
    played.assert_shows(first, off, off, second, off)
    for name in ("on", "powered", "backlight")[:3 if panel.supply else 1]:
        assert [s.stats[name] for s in played.sights] == [1, 0, 0, 1, 0], name


LARGE = declare(BUSES["t6963c"].but(size=(512, 256), dual_scan=True))


@pytest.mark.each("restart", {"update": [], "start": ["blank 1", "blank 0"]})
def test_a_blank_does_not_wait_for_the_whole_frame(guest, restart):
    """At this speed, a frame takes 8 s."""
    lcd = guest.attach(LARGE)
    picture = noise(lcd.size, 5)
    played = lcd.play(
        lcd.setting("data_time_ns", 500000), *lcd.writing(picture), *restart,
        "sleep 200000", "time before", "blank 1", "time after", GLANCE,
        lcd.setting("data_time_ns", 16000), "blank 0", LOOK)
    played.assert_shows(dark(lcd.size), picture)
    assert played.printed["after"] - played.printed["before"] < 50e6


def test_a_blank_ends_the_waits_for_both_frames(guest):
    """One frame is on the wire for 8 s, and the other has not begun."""
    lcd = guest.attach(LARGE)
    steps = [lcd.setting("data_time_ns", 500000), f"file {lcd.fb}"]
    for seed in range(2):
        waiter, _ = lcd.script(f"waiter{seed}", [
            *lcd.writing(noise(lcd.size, seed)), "vsync"])
        steps += [f"sh {waiter} &", "sleep 1000000"]
    count = "sh echo {} $(($(pidof client | wc -w) - 1))".format
    printed = lcd.play(*steps, count("before"), "blank 1", "sleep 1000000",
                       count("after")).printed
    assert (printed["before"], printed["after"]) == (2, 0)
    assert "state off\n" in guest.run(f"cat {lcd.debugfs}/stats")


def test_a_flip_ends_before_drm_gives_up_on_it(guest):
    """DRM waits for 10 s. Each of the two frames takes 8 s at this speed."""
    lcd = guest.attach(LARGE)
    first, second = noise(lcd.size, 6), noise(lcd.size, 7)
    lcd.play(lcd.setting("data_time_ns", 500000), f"file {lcd.fb}", "blank 1",
             *lcd.showing(first), *lcd.buffer(second), "flip",
             "sleep 12000000", GLANCE).assert_shows(second)
    assert "timed out" not in guest.log()


def test_blanking_gets_through_a_lost_nibble(guest):
    lcd = guest.attach(BUSES["st7920-4bit"])
    sight, = lcd.play(lcd.telling("fault lose 1"),
                      *lcd.writing(noise(lcd.size, 4)), "sleep 1000000",
                      "blank 1", GLANCE).sights
    assert (sight.stats["fault_pending"], sight.stats["on"]) == (0, 0)


PWM = declare(SPI.but(backlight="pwm"))


@pytest.mark.sanitizer  # stock kernels lack pwm-gpio
def test_pwm_backlight_dims_and_follows_blanking(guest):
    lcd = guest.attach(PWM)
    clear, second = lcd.telling("clear"), "sleep 1000000"
    played = lcd.play(
        f"fb {lcd.fb}", GLANCE,
        f"sh echo 1 > /sys/class/backlight/light-{lcd.key}/brightness",
        clear, second, GLANCE, "blank 1", second, clear, second, GLANCE,
        "blank 0", second, clear, second, GLANCE)
    full, dimmed, blanked, back = (sight.stats for sight in played.sights)
    assert full["backlight"] == 1
    assert (blanked["backlight"], blanked["backlight_edges"]) == (0, 0)
    assert min(dimmed["backlight_edges"], back["backlight_edges"]) >= 200


LIT = SWITCHED["st7920-spi-switched"]


def backlights(played):
    return [sight.stats["backlight"] for sight in played.sights]


@pytest.mark.portable
def test_another_framebuffer_does_not_switch_the_backlight(guest):
    other = guest.attach(BUSES["ks0108"])
    other.play(f"file {other.fb}", "blank 0")
    lcd = guest.attach(LIT)
    blanks = ["blank 1", LOOK, "blank 0", LOOK] * 2
    played = lcd.play(f"file {other.fb}", *blanks, f"file {lcd.fb}", "blank 1",
                      f"file {other.fb}", *blanks)
    assert backlights(played) == [1] * 4 + [0] * 4


@pytest.mark.portable
def test_the_backlight_stays_on_while_a_blank_waits_for_a_master(guest):
    lcd = guest.attach(LIT)
    played = lcd.play(f"file {lcd.fb}", "blank 1", "blank 0",
                      *lcd.showing(noise(lcd.size, 6)), LOOK, "blank 1", LOOK,
                      "close", LOOK, "blank 0", LOOK)
    assert backlights(played) == [1, 1, 0, 1]
