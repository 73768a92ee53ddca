# SPDX-License-Identifier: GPL-2.0
"""Odd framebuffers and damage give the right picture, or an error."""

import errno
import struct

import pytest

from rig import pictures
from rig.lcd import LOOK
from rig.pictures import BITS, XRGB8888, encode, noise, toggled
from rig.wirings import SPI

pytestmark = pytest.mark.robustness


@pytest.fixture
def lcd(guest):
    return guest.attach(SPI)


@pytest.mark.parametrize("fourcc", BITS)
def test_odd_pitch_and_offset_in_a_larger_buffer(lcd, fourcc):
    big = noise((200, 90), fourcc)
    row = 200 * BITS[fourcc] // 8

    def laid_out(picture):
        data = encode(picture, fourcc)
        return b"\xaa" * 5 + b"".join(data[y * row:][:row] + b"\x55" * 3
                                      for y in range(90))

    changed = toggled(big, (60, 20, 75, 30), (199, 89, 200, 90))
    lcd.play(
        f"card {lcd.card}", laid_out(big),
        f"buffer {fourcc} 200 90 {row + 3} 5", "show 3 1", LOOK,
        "show 72 26", LOOK, laid_out(changed), "draw",
        "dirty 60 20 75 30 199 89 200 90", LOOK,
    ).assert_shows(big.crop((3, 1, 131, 65)), big.crop((72, 26, 200, 90)),
                   changed.crop((72, 26, 200, 90)))


def test_a_source_between_pixels_is_rounded_down(lcd):
    big = noise((130, 64), 1)
    lcd.play(*lcd.showing(big), "source 0x18000", "dirty 0 0 130 64", LOOK
             ).assert_shows(big.crop((1, 0, 129, 64)))


@pytest.mark.parametrize("step, error", [
    (f"buffer {XRGB8888} 0 64 512 0", errno.EINVAL),
    (f"buffer {XRGB8888} 128 64 511 0", errno.EINVAL),
    (f"buffer {XRGB8888} 128 64 512 1", errno.EINVAL),
    (f"buffer {XRGB8888} 128 64 513 0", errno.EINVAL),
    ("buffer 0x34324752 128 64 384 0", errno.EINVAL),  # RGB888
    ("show 1 0", errno.ENOSPC),
    ("dirty" + " 0 0 1 1" * 257, errno.EINVAL),
], ids=lambda value: str(value)[:32])
def test_refused_and_the_picture_stays(lcd, step, error):
    picture = noise(lcd.size, 2)
    played = lcd.play(*lcd.showing(picture), f"-{step}", LOOK)
    played.assert_shows(picture)
    assert played.printed[f"{step.split()[0]}_errno"] == error


def test_a_buffer_smaller_than_the_panel_is_not_shown(lcd):
    picture = noise(lcd.size, 2)
    played = lcd.play(*lcd.showing(picture), *lcd.buffer(noise((127, 64), 3)),
                      "-show 0 0", "-flip", LOOK)
    played.assert_shows(picture)
    assert played.printed["show_errno"] == errno.ENOSPC
    assert played.printed["flip_errno"] == errno.ENOSPC


def damage(lcd, picture, clips):
    """Invert the buffer that is displayed, and name these parts as changed."""
    return lcd.play(
        *lcd.showing(picture), encode(pictures.inverse(picture)), "draw",
        b"".join(struct.pack("<4i", *clip) for clip in clips), "-damage", LOOK)


HUGE = 2 ** 31 - 1
DOTS = [(x, y, x + 1, y + 1) for y in range(64) for x in range(128)]


@pytest.mark.each("clip", {
    "empty": (5, 5, 5, 5), "inside-out": (9, 9, 3, 3),
    "astride": (-7, 60, 4, 70), "huge": (-HUGE, -HUGE, HUGE, HUGE)})
def test_impossible_clips_are_refused(lcd, clip):
    picture = noise(lcd.size, 3)
    played = damage(lcd, picture, [clip])
    played.assert_shows(picture)
    assert played.printed["damage_errno"] == errno.EINVAL


@pytest.mark.parametrize("clips, shown", [
    ([(128, 0, 160, 80), (0, 64, 160, 80)], (0, 0, 0, 0)),
    ([(120, 60, 160, 80)], (120, 60, 128, 64)),
    (DOTS[:1280], (0, 0, 128, 10)),
    (DOTS * 3, (0, 0, 128, 64)),
], ids="outlying astride many very-many".split())
def test_clips_in_a_larger_buffer(lcd, clips, shown):
    big = noise((160, 80), 3)
    played = damage(lcd, big, clips)
    played.assert_shows(toggled(big, shown).crop((0, 0, 128, 64)))
    assert "damage_errno" not in played.printed
