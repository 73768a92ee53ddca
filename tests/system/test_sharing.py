# SPDX-License-Identifier: GPL-2.0
"""glcdctl's commands beside the console, and beside each other."""

import pytest
from PIL import Image

from glcdctl.draw import card
from rig import pictures, raspi
from rig.applications import boot_with, running, wait_for, wait_until
from rig.guest import declare
from rig.pictures import dark, lettered, noise, toggled
from rig.wirings import SPI

PANEL = declare(SPI.but(backlight="gpio"))
pytestmark = [pytest.mark.extra, boot_with(
    "applications", panels=[PANEL], console=True, append="fbcon=font:VGA8x8")]
TOOL = "/host/root/usr/local/bin/glcdctl"
CONSOLE = toggled(dark((128, 64)), (0, 0, 8, 8))


@pytest.fixture
def lcd(guest):
    if not (guest.shared / "root").exists():
        raspi.stage(guest.shared / "root")
    lcd = guest.attach(PANEL)
    guest.run(r"printf '\033c\033[7m \033[m' > /dev/tty1")
    wait_for(lcd, CONSOLE)
    return lcd


def test_a_pipe_is_followed(guest, lcd):
    guest.run("rm -f /tmp/pipe; mkfifo /tmp/pipe")
    with running(guest, f"{TOOL} text <> /tmp/pipe"):
        for line, shown in (("one", "one"), ("two", "one\ntwo"),
                            (r"\fthree", "three")):
            guest.run(f"printf '{line}\\n' > /tmp/pipe")
            wait_for(lcd, lettered(lcd.size, *shown.splitlines()))


def test_an_animation_for_some_seconds(guest, lcd):
    frames = [noise(lcd.size, seed) for seed in range(2)]
    frames[0].save(guest.shared / "film.gif", save_all=True, duration=1500,
                   append_images=frames[1:])
    with running(guest, f"{TOOL} show --loop --seconds 9 - < film.gif"):
        for frame in (*frames, frames[0]):
            wait_for(lcd, frame)
        wait_for(lcd, CONSOLE)


def test_the_status_screen_stays_or_goes(guest, lcd):
    with running(guest, f"{TOOL} status"):
        assert wait_until(lcd, lambda shown: shown.getpixel((64, 0))
                          ).getpixel((64, 0))
    wait_for(lcd, dark(lcd.size))
    guest.run(f"{TOOL} status --once")
    assert 0.2 < pictures.lit(lcd.shown()) < 0.8


@pytest.mark.parametrize("command", ["text hello", "status --once",
                                     "console off", "test"])
def test_nobody_is_left_typing_blind(guest, lcd, command):
    typed = f"/usr/bin/setsid -cw {TOOL} {command} <> /dev/tty1 > /dev/null"
    guest.run("echo 0 > /tmp/status")
    with running(guest, f"{typed} || echo $? > /tmp/status; touch /tmp/done"):
        if command == "test":
            wait_for(lcd, Image.frombytes("L", lcd.size,
                                          card.card(*lcd.size).greys()))
        guest.run("until rm /tmp/done; do sleep 1; done")
    assert guest.run(f"cat {lcd.sysfs}/console") == "1\n"
    assert int(guest.run("cat /tmp/status")) == (command == "console off")
