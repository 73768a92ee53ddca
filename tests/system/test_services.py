# SPDX-License-Identifier: GPL-2.0
"""The services under systemd, and the programs that they are there for."""

import shutil

import pytest

from glcd import images, typeface
from glcdctl.draw import text
from lab import host, kernels
from rig import console, manual
from rig.applications import wait_for
from rig.guest import Guest
from rig.pictures import dark, lettered, lit, noise
from rig.systemd import BOOT, PANEL, System, has_title, has_words, sees

pytestmark = [pytest.mark.extra, BOOT]
RECIPES = manual.blocks("recipes")


@pytest.fixture
def system(guest):
    assert guest.kernel.name == kernels.STOCK
    return System(guest)


@pytest.fixture
def lcd(guest, system):
    lcd = guest.attach(PANEL)
    system.run("udevadm settle")
    return lcd


def test_the_status_service(guest, system):
    assert system.run("systemctl is-enabled glcd-status glcd-knob glcd-serial "
                      "|| true").split() == ["disabled"] * 3
    said, = system.follow("systemctl enable glcd-status").splitlines()
    assert said.startswith("Created symlink")
    lcd = guest.attach(PANEL)
    sees(lcd, has_title)
    assert system.run("stat -c %u /proc/$(systemctl show -P MainPID "
                      "glcd-status)") != "0\n"
    assert guest.run(f"cat {lcd.sysfs}/console") == "0\n"

    said = system.follow("glcdctl text Soon gone")
    assert "within 5 seconds" in said and "--seconds" in said
    sees(lcd, has_title)
    system.run("glcdctl text --seconds 6 Hello > /run/said 2>&1 &")
    wait_for(lcd, lettered(lcd.size, "Hello"))
    sees(lcd, has_title)
    assert not system.run("cat /run/said")

    system.run("systemctl kill -s KILL --kill-whom=main glcd-status")
    wait_for(lcd, dark(lcd.size))
    sees(lcd, has_title)
    system.run("systemctl disable --now glcd-status")
    wait_for(lcd, dark(lcd.size))
    assert not system.follow("glcdctl text Here to stay")


def test_the_status_screen_with_a_line(system, lcd):
    line = images.as_image(typeface.fixed("5x8").line(
        system.run("uname -r").strip()[:20]))
    with system.disabling("glcd-status"):
        system.follow(*RECIPES["The status screen with your own line"])
        sees(lcd, lambda shown: has_title(shown)
             and shown.crop((2, 56, 2 + line.width, 64)) == line)


def test_a_big_clock(system, lcd):
    def clock(time):
        return images.as_image(text.shrunk(
            [time], typeface.sizes(None, 64), *lcd.size, False
        ).picture("center"))

    system.run("date -s 23:47:20")
    with system.following(*RECIPES["A big clock"]):
        wait_for(lcd, clock("23:47"))
        wait_for(lcd, clock("23:48"))


def test_now_playing(system, lcd):
    system.run("printf '#!/bin/sh\\necho A title that is too wide; echo Band'"
               " > /usr/local/bin/mpc; chmod +x /usr/local/bin/mpc")
    face = typeface.fixed("10x20")
    band, title = (images.as_image(face.line(each))
                   for each in ("Band", "A title that is too wide"))
    with system.following(*RECIPES["Now playing"]):
        for places in (range(0, 36, 12), range(72, 132, 12)):
            sees(lcd, lambda shown: shown.crop((44, 32, 84, 52)) == band and
                 any(shown.crop((0, 12, 100, 32))
                     == title.crop((x, 0, x + 100, 20)) for x in places))


def test_a_script_and_a_splash_when_the_panel_appears(guest, system):
    splash = noise(PANEL.size, 1)
    splash.save(guest.shared / "splash.png")
    system.run("echo 'until [ -e /run/go ]; do sleep 1; done; "
               "glcdctl text Mine' > /usr/local/bin/my-screen")
    with system.disabling("my-screen my-splash"):
        system.follow(*RECIPES["Your own script from boot"])
        system.follow(*RECIPES["A splash picture at boot"])
        system.run("systemctl stop my-screen")
        lcd = guest.attach(PANEL)
        wait_for(lcd, splash)
        system.run("touch /run/go")
        wait_for(lcd, lettered(lcd.size, "Mine"))


def has_light(lcd, level):
    return lambda _: lcd.stats()["backlight"] == level


def test_the_backlight_at_night(system, lcd):
    with system.disabling("my-light.timer my-light.service"):
        system.run("date -s 03:00")
        system.follow(*RECIPES["Backlight off at night"])
        sees(lcd, has_light(lcd, 0))
        for time, level in (("06:59:55", 1), ("21:59:55", 0)):
            system.run(f"date -s {time}")
            sees(lcd, has_light(lcd, level))


def test_the_serial_port_is_for_the_group_video(system, lcd):
    def send(data):
        system.run("setpriv --reuid 1000 --regid video --clear-groups "
                   f"sh -c \"printf '{data}' > /run/glcd/serial\"")

    with system.disabling("glcd-serial"):
        system.run("echo 'OPTIONS=--charset cp1251' > /etc/default/glcd-serial"
                   "\nsystemctl start glcd-serial")
        send(r"\344\340\376F")
        sees(lcd, has_words("да", 0))
        sees(lcd, has_light(lcd, 0))
        send(r"\376\231\100")
        sees(lcd, has_light(lcd, 1))
    system.run("[ ! -e /run/glcd ]")


def keys_of(system, actions, signal="CONT"):
    """The codes of the keys that glcd-knob.service gives for four actions."""
    keys = system.run(f"""until [ -e /dev/input/glcd-knob ]; do sleep 1; done
        exec 3< /dev/input/glcd-knob
        systemctl kill -s {signal} glcd-knob
        printf '%s\\n' {actions} > /run/knob
        sleep 5; systemctl kill -s CONT glcd-knob
        head -c 384 <&3 | od -An -td2 -w24 -v""")
    events = [line.split()[8:11] for line in keys.splitlines()]
    return [int(code) for kind, code, value in events
            if (kind, value) == ("1", "1")]


@pytest.mark.parametrize("signal", ["CONT", "STOP"], ids=["prompt", "late"])
def test_the_knob_gives_keys(system, signal):
    """They are the same if the service reads its events late."""
    system.run("systemctl start glcd-knob")
    # Down, Up, Escape and Enter
    assert keys_of(system, "right left hold press", signal) == [108, 103, 1,
                                                                28]


def test_a_button_that_appears_after_its_knob(system):
    """An empty file hides the button's name until the command has started."""
    assert system.run("""systemctl stop glcd-knob; udevadm settle
        for name in /sys/class/input/event*/device/name; do
            [ "$(cat $name)" != glcd-ender3-button ] || break; done
        mount --bind /dev/null $name
        glcdctl knob & trap "kill $!; wait; udevadm settle" EXIT
        until [ -e /dev/input/glcd-knob ]; do sleep 1; done
        exec 3< /dev/input/glcd-knob
        umount $name; sleep 4; echo press > /run/knob
        timeout 30 head -c 24 <&3 | od -An -td2 -j16""").split() == [
        "1", "28", "1", "0"]


CLIENT = r"""python3 - <<'EOF' > /dev/null 2>&1 &
import socket, time
server = socket.create_connection(("127.0.0.1", 13666))
server.sendall(b"hello\nscreen_add s\nscreen_set s -priority alert -heartbeat"
               b" off\nwidget_add s a string\nwidget_set s a 1 1 Caf\xe9\n"
               b"widget_add s b %s\nwidget_set s b %s\n")
time.sleep(20)
EOF"""


def test_lcdd(guest, system, lcd):
    """The knob's service is already running, with the console's keys."""
    system.run("systemctl start glcd-knob")
    with system.disabling("lcdproc glcd-serial glcd-knob"):
        system.follow("".join(RECIPES["LCDproc"]))
        sees(lcd, has_words("Clients", 1))
        system.run(CLIENT % ("hbar", "1 2 50"))
        sees(lcd, has_words("Café", 0))
        sees(lcd, lambda shown: shown.crop((4, 18, 64, 28)).getextrema()[0])
        assert not lcd.shown().crop((64, 16, 128, 32)).getbbox()

        sees(lcd, has_words("Clients", 1))
        system.run(CLIENT % ("num", "10 8"))
        sees(lcd, lambda shown: (shown.crop((50, 0, 128, 64)).getbbox()
                                 or [0] * 4)[3] > 48
             and has_words("Café", 0)(shown))

        sees(lcd, has_words("Clients", 1))
        with console.shell_on_tty1(guest) as has_heard:
            system.turn("hold")
            sees(lcd, has_words("Options", 1, 1))
            system.turn("press")
            sees(lcd, has_words("Heartbeat", 1, 1))
            before = lcd.shown().crop((0, 16, 10, 64))
            system.turn("right")
            sees(lcd, lambda shown: shown.crop((0, 16, 10, 64)) != before)
            system.turn("left")
            sees(lcd, lambda shown: shown.crop((0, 16, 10, 64)) == before)
            assert not has_heard()


def test_the_keys_for_lvgl(guest, system, lcd):
    """Debian has no LVGL, so this reads the keys as lvgl-menu.c does."""
    with system.disabling("glcd-knob"), \
            console.shell_on_tty1(guest) as has_heard:
        system.follow("USER=root\n" + RECIPES["LVGL 9"][0])
        assert keys_of(system, "left press right hold") == [
            0x19c, 0x160, 0x197, 0x1b6]  # Previous, OK, Next, Context Menu
        assert not has_heard()


def test_a_python_script_with_the_knob_from_boot(guest, system, lcd):
    shutil.copy(host.CHECKOUT / "Documentation/examples/pages.py",
                guest.shared)
    system.run("systemctl stop glcd-knob\n"
               "cp /host/pages.py /usr/local/bin/my-screen")
    recipe, = RECIPES["Your own script from boot"]

    def has_page(title):
        return lambda shown: shown.crop((0, 0, 128, 10)) == lettered((128, 10),
                                                                     title)

    with system.disabling("my-screen"), \
            console.shell_on_tty1(guest) as has_heard:
        system.follow(recipe.replace("/bin/sh", "/usr/bin/python3"))
        sees(lcd, has_page("Time"))
        system.turn("press", "left")
        sees(lcd, has_page("Load"))
        assert not has_heard()


def test_lcdd_after_a_reboot_and_the_message_at_poweroff(guest, system, lcd,
                                                         kernel):
    """A second guest boots with the files that the recipes have left."""
    hook = "usr/lib/systemd/system-shutdown"
    with system.disabling("lcdproc glcd-serial"):
        system.follow(RECIPES["LCDproc"][0] + RECIPES["Safe to unplug"][0])
        system.run(f"cd /; tar -cf /host/saved.tar etc/LCDd.conf {hook} "
                   "etc/systemd/system")

    with Guest(kernel, **{name: value(kernel) if callable(value) else value
                          for name, value in BOOT.kwargs.items()}) as again:
        shutil.copy(guest.shared / "saved.tar", again.shared)
        lcd = again.attach(PANEL)
        system = System(again)
        sees(lcd, has_words("Clients", 1))
        system.run(CLIENT % ("hbar", "1 2 50"))
        sees(lcd, has_words("Café", 0))

        # LCDd follows the port when that is replaced.
        system.run("systemctl restart glcd-serial")
        sees(lcd, has_words("Clients", 1))

        system.run("systemctl --no-block poweroff")
        message = images.as_image(text.shrunk(
            ["Safe to unplug"], [typeface.fixed("10x20")], *lcd.size, False
        ).picture("center"))
        wait_for(lcd, message)
        lcd.play(lcd.powering("shutdown"))
        assert lcd.shown() == message


def test_lcd4linux(system, lcd):
    recipe, = RECIPES["lcd4linux"]
    with system.disabling("lcd4linux glcd-serial"):
        system.follow(recipe)
        sees(lcd, has_words("Memory" + " " * 14, 0))
        sees(lcd, lambda shown: shown.crop((4, 18, 11, 28)).getextrema()[0])
        assert not lcd.shown().crop((0, 32, 128, 64)).getbbox()  # its greeting

        system.run("echo 'OPTIONS=--cells 8x2' > /etc/default/glcd-serial")
        system.follow(recipe.replace("LCD2041", "LCD0821"))
        big = images.as_image(typeface.fixed("10x20").line("M"))
        sees(lcd, lambda shown: shown.crop((3, 6, 13, 26)) == big)


def test_a_menu_under_the_knob(system, lcd):
    recipe, = RECIPES["A menu under the knob"]
    system.run("systemctl start glcd-knob\n"
               "until [ -e /dev/input/glcd-knob ]; do sleep 1; done")
    # A terminal that nobody has open keeps the keys of the other tests.
    system.run("python3 -c 'import termios; "
               "termios.tcflush(0, termios.TCIFLUSH)' < /dev/tty1")
    with system.following(
            f"{recipe.rstrip()} > /run/choice", "-E TERM=linux "
            "-p StandardInput=tty -p StandardOutput=tty -p TTYPath=/dev/tty1"):
        sees(lcd, lambda shown: lit(shown) > 0.5)  # its window
        system.run("sleep 3")
        system.turn("right", "press")
        assert system.run("for n in $(seq 30); do [ -s /run/choice ] || "
                          "sleep 1; done; cat /run/choice") == "off\n"
