# SPDX-License-Identifier: GPL-2.0
"""Many random updates, with the refresh running."""

import random

import pytest
from PIL import Image

from rig import pictures
from rig.lcd import LOOK
from rig.wirings import BUSES


def slab_kib(guest):
    """Shrinking a cache also empties KASAN's quarantine of it."""
    guest.run("echo 3 > /proc/sys/vm/drop_caches; sleep 5\n"
              "for cache in /sys/kernel/slab/*; do echo 1 > $cache/shrink\n"
              "done")
    return int(guest.run("awk '/SUnreclaim/ { print $2 }' /proc/meminfo"))


def scribble(lcd, source, chance, updates):
    """Steps that change source, a bytearray of XRGB8888, and show it."""
    steps = [f"fb {lcd.fb}", bytes(source)]
    for _ in range(updates):
        start = 4 * chance.randrange(len(source) // 4)
        count = min(4 * int(chance.paretovariate(0.6)), len(source) - start)
        value = chance.choice((0, 255))
        source[start:start + count] = bytes([value]) * count
        steps += [f"fill {start} {count} {value}",
                  f"{chance.choice(('write', 'poke'))} {start} {count}",
                  f"sleep {chance.randrange(8000)}"]
    return steps


@pytest.mark.robustness
@pytest.mark.endurance
@pytest.mark.each("panel", {name: BUSES[name] for name in
                            ("st7920-spi", "ks0108", "t6963c")})
def test_soak(guest, panel, length):
    lcd = guest.attach(panel)
    source = bytearray(pictures.encode(Image.new("L", lcd.size)))
    chance, memory = random.Random(1), []
    for _ in range(5):
        lcd.play(lcd.setting("refresh_interval_ms", 10000),
                 *scribble(lcd, source, chance, length(40, 2000)),
                 lcd.setting("refresh_interval_ms", 0), LOOK, timeout=900,
                 ).assert_shows(pictures.threshold(bytes(source), lcd.size))
        memory.append(slab_kib(guest))
    print("KiB of slab:", *memory)
    # Over the long form, 32 bytes lost in each update would exceed this.
    assert memory[-1] - memory[1] < 180, memory
    guest.assert_no_leaks()
