# SPDX-License-Identifier: GPL-2.0
"""Debian's unmodified programs, on a simulated panel."""

import pytest
from PIL import Image

from rig import pictures
from rig.applications import boot_with, running, wait_for
from rig.pictures import dark, noise, toggled
from rig.wirings import SPI

applications = boot_with("applications", console=True)


@pytest.fixture
def lcd(guest):
    return guest.attach(SPI)


@pytest.fixture
def picture(guest):
    picture = noise(SPI.size, 1)
    picture.convert("RGB").save(guest.shared / "picture.png")
    return picture


@boot_with("modetest")
def test_modetest(guest, lcd):
    """Of SMPTE's bars, grey, yellow and cyan are bright; so is the white."""
    bars = toggled(dark(lcd.size), (0, 0, 55, 42), (74, 42, 92, 49),
                   (110, 42, 128, 49), (23, 49, 46, 64))
    name = guest.run(f"basename {lcd.sysfs}/drm/card*/card*").strip()
    with running(guest, "sleep 1000 | modetest -M glcd "
                 f"-s {name.partition('-')[2]}:128x64"):
        wait_for(lcd, bars)


@pytest.mark.extra
@applications
def test_fbset(guest, lcd, picture):
    fbset = f"/usr/bin/fbset -fb {lcd.fb}"
    assert "geometry 128 64 128 64 32" in guest.run(fbset)
    assert guest.attempt(f"{fbset} -g 640 480 640 480 32")[0]
    guest.run(f"{fbset} -g 128 64 128 64 32")
    lcd.play(*lcd.writing(picture))
    wait_for(lcd, picture)


@pytest.mark.extra
@applications
def test_a_client_at_16_bits(guest, lcd, picture):
    guest.run(f"cd /host; /usr/bin/fbset -fb {lcd.fb} -depth 16\n"
              f"ffmpeg -i picture.png -pix_fmt rgb565le -f fbdev {lcd.fb}")
    wait_for(lcd, picture)


@pytest.mark.extra
@applications
def test_ffmpeg_and_fbcat(guest, lcd, picture):
    guest.run("cd /host\n"
              f"ffmpeg -i picture.png -pix_fmt bgra -f fbdev {lcd.fb}\n"
              f"fbcat {lcd.fb} > grabbed.ppm")
    wait_for(lcd, picture)
    pictures.assert_same(Image.open(guest.shared / "grabbed.ppm").convert("L"),
                         picture)


@pytest.mark.extra
@applications
@pytest.mark.parametrize("node", ["fb", "card"])
def test_fbi(guest, lcd, picture, node):
    with running(guest, f"fbi -d {getattr(lcd, node)} --noverbose picture.png "
                 "<> /dev/tty1 >&0"):
        wait_for(lcd, picture)


@pytest.mark.extra
@applications
def test_mpv(guest, lcd, picture):
    with running(guest, f"mpv --vo=drm --drm-device={lcd.card} "
                 "--image-display-duration=inf picture.png"):
        wait_for(lcd, picture)


@pytest.mark.extra
@applications
def test_weston(guest, lcd, picture):
    (guest.shared / "weston.ini").write_text(
        "[shell]\npanel-position=none\nstartup-animation=none\n"
        "background-image=/host/picture.png\nbackground-type=tile\n")
    with running(guest, f"""
            seatd & sleep 3
            XDG_RUNTIME_DIR=/run weston --backend=drm --renderer=pixman \
                --drm-device=$(basename {lcd.card}) --continue-without-input \
                --config=/host/weston.ini"""):
        wait_for(lcd, picture)
