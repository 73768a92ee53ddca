# SPDX-License-Identifier: GPL-2.0
"""The manual's recipes as they are written, with udev and our rules."""

import shutil

import pytest
from PIL import Image

from lab import host, kernels
from rig import manual, pictures
from rig.applications import boot_with, running, wait_for, wait_until
from rig.pictures import dark, noise
from rig.wirings import NAMED, SPI

pytestmark = [pytest.mark.extra, boot_with(
    "applications", console=True, append="fbcon=font:VGA8x8",
    devices=["virtio-gpu-pci,romfile="])]
RECIPES = manual.blocks("recipes")


@pytest.fixture
def udev(guest):
    for name in ("60-glcd.rules", "72-glcd.rules"):
        shutil.copy(host.CHECKOUT / "scripts/packaging" / name, guest.shared)
    guest.run("""
        printf '#!/bin/sh\\nexec env "$@"' > /bin/sudo; chmod +x /bin/sudo
        [ ! -e /bin/setfont ] || rm /bin/setfont
        mount -t tmpfs rules /etc/udev/rules.d
        cp /host/*.rules /etc/udev/rules.d
        /usr/lib/systemd/systemd-udevd --daemon --resolve-names=never""")
    yield
    guest.run("udevadm control --exit; sleep 2; umount /etc/udev/rules.d\n"
              "rm -rf /dev/fb-* /run/udev")


@pytest.fixture
def lcd(guest, udev):
    lcd = guest.attach(SPI)
    guest.run(r"udevadm settle; printf '\033c' > /dev/tty1")
    return lcd


def follow(guest, heading, number=0):
    return guest.run(f"cd /host\n{RECIPES[heading][number]}")


def test_stable_names(guest, lcd):
    other = guest.attach(NAMED["bg12864a"])
    for each in (lcd, other):
        nodes = guest.run(f"udevadm settle; realpath /dev/fb-{each.name} "
                          f"/dev/dri/{each.name}")
        assert nodes.split() == [each.fb, each.card]


def test_a_picture(guest, lcd):
    Image.new("RGB", (300, 200), "#404040").save(guest.shared / "picture.png")
    follow(guest, "A picture")
    shown = wait_until(lcd, lambda shown: pictures.lit(shown) == 0.25)
    assert shown.reduce(2).getextrema() == (64, 64)


def test_a_video(guest, lcd):
    frames = [noise(lcd.size, seed) for seed in range(3)]
    for number, frame in enumerate(frames):
        frame.save(guest.shared / f"frame{number}.png")
    guest.run("cd /host\n"
              "ffmpeg -y -r 0.5 -i frame%d.png -r 5 -c ffv1 video.mkv")
    with running(guest, *RECIPES["A video"]):
        for frame in frames:
            wait_for(lcd, frame)


def test_a_readable_console(guest, lcd):
    follow(guest, "A readable console")
    assert guest.run("stty -F /dev/tty1 size") == "8 25\n"
    guest.run(r"printf '\033[8;24H\033[7m \033[m' > /dev/tty1")
    wait_for(lcd, pictures.toggled(dark(lcd.size), (115, 56, 120, 64)))


def test_no_cursor(guest, lcd):
    guest.run(r"printf '\033[?25h' > /dev/tty1")
    assert wait_until(lcd, Image.Image.getbbox).getbbox()
    follow(guest, "No cursor")
    lcd.play("sleep 1000000", lcd.telling("clear"), "sleep 2000000")
    assert (lcd.stats()["data"], lcd.shown().getbbox()) == (0, None)


def test_the_group_video_may_turn_the_console_off(guest, lcd):
    picture = noise(lcd.size, 1)
    guest.run(f"echo 0 > {lcd.sysfs}/console")
    lcd.play(*lcd.writing(picture), "sh seq 9 > /dev/tty1; sleep 1")
    wait_for(lcd, picture)
    # This guest has no groups. In test_services.py, one of video writes there.
    assert guest.run(f"stat -c %a {lcd.sysfs}/console") == "664\n"


def test_beside_hdmi(guest, lcd, kernel):
    """QEMU's virtio display stands in for HDMI."""
    for module in ("virtio_dma_buf", "virtio-gpu"):
        shutil.copy(next(kernels.get(kernel).root.rglob(f"{module}.ko*")),
                    guest.shared)
    guest.run("for module in /host/virtio_* /host/virtio-*; do\n"
              "insmod $module; done; sleep 2")
    follow(guest, "Beside HDMI")
    guest.run(r"printf '\033c\033[7m \033[m' > /dev/tty2; chvt 1"
              "\nseq 9 > /dev/tty1; sleep 1")
    wait_for(lcd, pictures.toggled(dark(lcd.size), (0, 0, 8, 8)))
    assert int(guest.run("stty -F /dev/tty1 size").split()[1]) >= 80

    def seats():
        guest.run("udevadm control --reload; udevadm trigger -s drm --settle")
        return [("ID_SEAT=seat-glcd" in said, ":master-of-seat:" in said)
                for card in (lcd.card, "/dev/dri/card1")
                for said in [guest.run(
                    "udevadm info -q property --property=ID_SEAT,CURRENT_TAGS "
                    + card)]]

    assert seats() == [(True, False), (False, True)]
    follow(guest, "A desktop on the panel")
    assert seats() == [(False, True)] * 2
    guest.run("rmmod virtio_gpu virtio_dma_buf")
