# SPDX-License-Identifier: GPL-2.0
"""The driver beside its refresh, its memory, and tenfold."""

import re

from rig.guest import declare
from rig.lcd import GLANCE, LOOK
from rig.pictures import encode, toggled
from rig.wirings import SPI

from .updates import WINDOW, cpu_ms, timed
from .workloads import WORKLOADS

TEN = [declare(SPI.but(simulator={"seed": seed})) for seed in range(10)]
NOISE = WORKLOADS["noise"]
TRACING = "/sys/kernel/debug/tracing"


def refresh(lcd):
    """The time of a pass, and the most that it delays an update, in ms."""
    stats = lcd.play(lcd.telling("clear"), lcd.setting("refresh", 1), LOOK
                     ).sights[0].stats
    steps = [*lcd.showing(NOISE.after), WINDOW]
    for n in range(200):
        steps += [lcd.setting("refresh_interval_ms", 1)] * (n == 1)
        steps += [encode(toggled(NOISE.after, (0, 0, 1 - n % 2, 1))), "draw",
                  f"sleep {n * 997 % 7000}", f"time a{n}", "flip",
                  f"time b{n}"]
    printed = lcd.play(*steps, lcd.setting("refresh_interval_ms", 0)).printed
    alone, *beside = (printed[f"b{n}"] - printed[f"a{n}"] for n in range(200))
    return ((stats["last_ns"] - stats["first_ns"]) / 1e6,
            (max(beside) - alone) / 1e6)


def allocations(guest, action):
    """The bytes of each allocation that our code makes during an action."""
    guest.run(f"""mount -t tracefs none {TRACING} 2> /dev/null || true
        cd {TRACING}; echo 16384 > buffer_size_kb; echo > trace
        echo kmem:kmalloc kmem:kmem_cache_alloc > set_event""")
    action()
    trace = guest.run(f"cd {TRACING}; echo > set_event; grep -E "
                      r"'\[glcd\]|__devm_drm_dev_alloc' trace || true")
    return [int(size) for size in re.findall(r"bytes_alloc=(\d+)", trace)]


def virtual_bytes(guest):
    return 4096 * sum(map(int, re.findall(
        r"\[glcd\].* pages=(\d+)", guest.run("cat /proc/vmallocinfo"))))


def memory(guest, panel):
    """The bytes that a probe allocates, and the allocations in updates."""
    lcd = guest.wire(panel)
    before = virtual_bytes(guest)
    held = sum(allocations(guest, lcd.bind))
    assert held, "the trace shows nothing"
    held += virtual_bytes(guest) - before
    return held, len(allocations(guest, lambda: lcd.play(
        f"fb {lcd.fb}", f"sh echo > {TRACING}/trace",  # mmap() is no update
        encode(NOISE.before), "write", LOOK, encode(NOISE.after), "poke", LOOK,
        *lcd.showing(NOISE.before), "dirty", "flip", LOOK)))


def together(guest, count):
    """A frame to each of some panels: the most bytes, ms, and CPU ms each."""
    held = max(memory(guest, panel)[0] for panel in TEN[:count])
    lcds = guest.attached[-count:]
    steps = [step for lcd in lcds for step in
             (f"time {lcd.key}", f"fb {lcd.fb}", "write")]
    printed = lcds[0].play(encode(NOISE.before), *timed(steps)).printed
    times = []
    for lcd in lcds:
        played = lcd.play(GLANCE)
        played.assert_shows(NOISE.before)
        times.append(played.sights[0].stats["last_ns"] - printed[lcd.key])
    return held, max(times) / 1e6, cpu_ms(printed) / count
