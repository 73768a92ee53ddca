# SPDX-License-Identifier: GPL-2.0
"""Binding, unbinding and suspending at the worst moments."""

import errno
import random

import pytest

from lab import host, kernels
from rig.guest import TRACK_MEMORY, build
from rig.lcd import GLANCE, LOOK, PLATFORM, Lcd
from rig.pictures import dark, encode, noise, view
from rig.wirings import BUSES, READING, SPI, SWITCHED

pytestmark = pytest.mark.robustness

TWO_BUSES = {"spi": SWITCHED["st7920-spi-switched"],
             "gpio": SWITCHED["ks0108-switched"]}


def assert_works(lcd):
    picture = noise(lcd.size, 99)
    lcd.play(*lcd.writing(picture), LOOK).assert_shows(picture)


@pytest.mark.endurance
@pytest.mark.parametrize("bus", [
    pytest.param("spi", marks=pytest.mark.boot(console=True,
                                               append=TRACK_MEMORY)),
    pytest.param("gpio", marks=pytest.mark.sanitizer)])
def test_bind_and_unbind_under_load(guest, bus, length):
    lcd = guest.attach(TWO_BUSES[bus])
    picture = noise(lcd.size, 1)
    users = [lcd.script(name, steps)[0] for name, steps in {
        "writer": [*lcd.writing(picture), "sh echo >> /tmp/wrote",
                   *["flood 3 40000", "poke"] * 2],
        "flipper": ["sleep 150000", *lcd.showing(picture), "flip",
                    "sh echo >> /tmp/flipped", "dirty", "flip"],
        "blanker": [f"fb {lcd.fb}", "sleep 200000", "blank 1", "blank 0",
                    lcd.setting("invert", 0), lcd.setting("refresh", 1),
                    "sh echo >> /tmp/blanked"],
    }.items()]
    chance = random.Random(2)
    guest.run(
        "rm -f /tmp/stop /tmp/wrote /tmp/flipped /tmp/blanked\n"
        + "".join(f"until [ -e /tmp/stop ]; do {user} || sleep 0.1; done "
                  "> /dev/null 2>&1 &\n" for user in users)
        + "sleep 3\n"
        + "".join(f"usleep {chance.randrange(600000)}\n"
                  f"{lcd.binding('unbind')}; {lcd.binding()}\n"
                  for _ in range(length(5, 200)))
        + "touch /tmp/stop; wait; ls /tmp/wrote /tmp/flipped /tmp/blanked\n"
        + lcd.binding("unbind"), timeout=1800)
    lcd.bind()
    assert_works(lcd)
    guest.release()
    guest.assert_no_leaks()


@pytest.mark.each("panel", {"spi": SPI, "gpio": READING["t6963c-reads"]})
def test_unbind_in_mid_update_with_everything_open_and_mapped(guest, panel):
    lcd = guest.attach(panel)
    picture = noise(lcd.size, 3)
    played = lcd.play(
        f"fb {lcd.fb}", encode(picture), "poke", *lcd.showing(picture),
        f"sh {lcd.binding('unbind')}", GLANCE, "draw", "poke", "-write",
        "-dirty", "-flip", "sh ! rmmod glcd", LOOK)
    played.assert_shows(dark(lcd.size), dark(lcd.size))
    assert not guest.run("ls /sys/kernel/debug/glcd")
    assert [played.printed[f"{name}_errno"] for name in ("dirty", "flip")] == [
        errno.ENODEV] * 2


@pytest.mark.each("panel", TWO_BUSES)
def test_rmmod_in_mid_update(guest, panel):
    lcd = guest.attach(panel)
    stats = lcd.play(f"sh head -c 32768 /dev/urandom > {lcd.fb}; rmmod glcd",
                     GLANCE).sights[0].stats
    guest.load_driver()
    assert stats["data"] > 0
    assert stats["powered"] == stats["backlight"] == stats["breaches"] == 0


# 9p does not survive a suspend, so the host's folder is let go of meanwhile.
SUSPEND = """exec sh -ec '
    cd /sys/bus/virtio/drivers/9pnet_virtio; link=$(echo virtio*)
    umount /host; echo $link > unbind
    echo 0 > /sys/module/suspend/parameters/pm_test_delay
    echo devices > /sys/power/pm_test; echo freeze > /sys/power/state
    echo $link > bind; mount -t 9p -o trans=virtio host /host'"""


@pytest.mark.sanitizer  # stock kernels lack pm_test
@pytest.mark.each("panel", SWITCHED, quick=1)
def test_suspend_cuts_the_power_and_resume_repaints(guest, panel):
    lcd = guest.attach(panel)
    picture = noise(lcd.size, 4)
    lcd.play(lcd.setting("scroll", 1),
             *lcd.writing(view(picture, 8, lcd.size[1])), LOOK,
             *lcd.writing(picture), lcd.setting("refresh_interval_ms", 2000))
    guest.run(SUSPEND)
    played = lcd.play(LOOK)
    played.assert_shows(picture)
    stats = played.sights[0].stats
    assert (stats["resets"], stats["backlight_edges"]) == (1, 2)
    assert "unbalanced" not in guest.log()


def test_probe_waits_for_its_backlight(guest):
    lcd = guest.wire(TWO_BUSES["gpio"])
    light = f"light-{lcd.key}"
    guest.run(f"echo {light} > {PLATFORM}/drivers/gpio-backlight/unbind\n"
              f"! echo {lcd.name} > {PLATFORM}/drivers_probe")
    assert lcd.name in guest.run("cat /sys/kernel/debug/devices_deferred")
    guest.run(f"echo 1 > {PLATFORM}/drivers_autoprobe\n"
              f"echo {light} > {PLATFORM}/drivers_probe; sleep 5\n"
              f"echo 0 > {PLATFORM}/drivers_autoprobe")
    lcd.find_nodes()
    assert_works(lcd)


@pytest.mark.extra
@pytest.mark.sanitizer  # stock kernels lack overlays
@pytest.mark.boot(files=lambda kernel: build(kernels.get(kernel),
                                             "tests/overlay"))
def test_an_overlay_comes_and_goes(guest):
    lcd = Lcd(guest, BUSES["st7920-4bit"], "late")
    host.run("dtc", "-q", "-o", guest.shared / "late.dtbo", "-O", "dtb", "-",
             input="/dts-v1/; /plugin/; &{/}" + lcd.panel.dts("late")[1:])
    for _ in range(2):
        guest.run(f"echo 1 > {PLATFORM}/drivers_autoprobe\n"
                  "insmod /modules/glcd-overlay.ko path=/host/late.dtbo\n"
                  f"sleep 5; echo 0 > {PLATFORM}/drivers_autoprobe")
        lcd.find_nodes()
        assert_works(lcd)
        guest.run(f"rmmod glcd_overlay; test ! -e {lcd.fb} -a ! -e {lcd.card}")
    guest.assert_no_leaks()


@pytest.mark.sanitizer
@pytest.mark.endurance
@pytest.mark.each("panel", TWO_BUSES, quick=1)
def test_each_step_of_the_probe_may_fail(guest, panel, length):
    """Fail each allocation that is made within a few calls of our code.

    Deeper down, DRM's own error paths crash. krealloc() is spared too: when it
    fails, drm_client_modeset_probe() keeps a connector and a lock. fail-nth
    reads back as other than 0 once it is past the last allocation.
    """
    lcd = guest.wire(panel)
    outcomes = guest.run(f"""
        cd /sys/kernel/debug/failslab
        echo 0 > verbose; echo N > ignore-gfp-wait; echo 7 > stacktrace-depth
        set -- $(grep '^glcd ' /proc/modules)
        echo $6 > require-start; printf %#x $(($6 + $2)) > require-end
        set -- $(grep -A1 -E ' T krealloc(_noprof)?$' /proc/kallsyms)
        echo 0x$1 > reject-start; echo 0x$4 > reject-end
        n=1; left=0
        while [ $left = 0 ]; do
            echo $n > /proc/self/fail-nth
            {lcd.binding()} 2> /dev/null || true
            read -r left < /proc/self/fail-nth
            echo 0 > /proc/self/fail-nth
            if [ -e {lcd.sysfs}/driver ]; then
                echo bound; {lcd.binding('unbind')}
            else
                echo failed; test ! -e {lcd.debugfs}
            fi
            grep -qx 'powered 0' {lcd.sim}/stats
            n=$((n + {length(5, 1)}))
        done""", timeout=1800).split()
    print(len(outcomes), "probes, of which failed:", outcomes.count("failed"))
    assert outcomes.count("failed") > 3 and outcomes[-1] == "bound"
    # The kernel itself reports a failed vzalloc(), with a trace.
    log = guest.log("*ERROR*", "Call trace")
    assert log.count("Call trace") == log.count("vmalloc error"), log
    lcd.bind()
    assert_works(lcd)
    guest.release()
    guest.assert_no_leaks()
