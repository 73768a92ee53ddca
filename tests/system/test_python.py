# SPDX-License-Identifier: GPL-2.0
"""The library and each command of glcdctl, on a simulated panel."""

import contextlib

import pytest
from PIL import Image

from glcdctl.draw.card import card
from lab.host import CHECKOUT
from rig import console, pictures
from rig.lcd import LOOK
from rig.pictures import dark, inverse, lettered, noise, toggled
from rig.quick import BOOT, PANEL, UPRIGHT, Python, tool

pytestmark = BOOT
SIZE = PANEL.size
CONSOLE = toggled(dark(SIZE), (0, 0, 8, 8))
CARD = Image.frombytes("L", SIZE, card(*SIZE).greys())
HELLO = """
with glcd.open() as lcd, lcd.canvas() as draw:
    draw.text((0, 0), "Hello")
"""
SHOW = "from PIL import Image; glcd.open({!r}).show(Image.open('shown.png'))"


@pytest.fixture
def python(guest):
    return Python(guest)


@pytest.fixture
def lcd(guest, python):
    """With a block on its console."""
    guest.run(r"printf '\033c\033[7m \033[m' > /dev/tty1")
    return guest.attach(PANEL)


def shows(lcd, picture):
    """At once: a program ends when the display has its picture."""
    pictures.assert_same(lcd.shown(), picture.rotate(180))


def refusal(python, program):
    return python.run(f"try: {program}\nexcept glcd.Error as e: print(e)")


def test_three_lines_keep_the_console_off(lcd, python):
    shows(lcd, CONSOLE)
    assert not python.run(HELLO)
    shows(lcd, lettered(SIZE, "Hello"))
    lcd.play(console.printing("noise"), LOOK).assert_shows(
        lettered(SIZE, "Hello").rotate(180))


def test_any_panel_depth_and_page(guest, lcd, python):
    other = guest.attach(UPRIGHT)
    assert f"{other.name} ({other.fb})" in refusal(python, "glcd.open()")
    picture = noise((64, 128), 0)
    picture.convert("1").save(guest.shared / "shown.png")
    python.run(SHOW.format(other.fb))
    pictures.assert_same(other.shown(), picture.rotate(-90, expand=True))

    for bpp in (1, 16):
        lcd.play(f"file {lcd.fb}", f"mode 128 64 128 128 {bpp}", "pan 64",
                 "blank 1")
        noise(SIZE, bpp).convert("1").save(guest.shared / "shown.png")
        python.run(SHOW.format(lcd.name))
        shows(lcd, noise(SIZE, bpp))
    python.glcdctl(f"screenshot -d {other.name} turned.png")
    pictures.assert_same(Image.open(guest.shared / "turned.png").convert("L"),
                         picture)


def test_what_stands_in_the_way_is_named(guest, python):
    assert "glcdctl check" in refusal(python, "glcd.open()")
    assert "glcd-ender3" in refusal(python, "glcd.Knob()")
    lcd = guest.attach(PANEL)
    assert "adduser $USER video" in refusal(python,
                                            "os.setuid(1000); glcd.open()")
    assert f"cannot use {lcd.fb}: No such device" in refusal(
        python, f"lcd = glcd.open(); open('{lcd.sysfs}/driver/unbind', 'wb', "
        f"0).write(b'{lcd.name}'); lcd.clear()")
    lcd.bind()

    python.run(HELLO)
    master, _ = lcd.script("master", [*lcd.showing(CARD), "sleep 2000000000"])
    guest.run(f"{master} > /dev/null & echo $! > /tmp/master; sleep 2")
    assert "client (process" in refusal(python, "glcd.open()")
    status, said = python.attempt(tool("clear"))
    assert status == 1 and "controls the display" in said
    guest.run("kill $(cat /tmp/master); sleep 2")
    shows(lcd, dark(SIZE))


def test_the_console_returns_to_whoever_types_on_it(guest, lcd, python):
    """Even if the program never closes the display."""
    assert python.run(f"""
        os.setsid(); os.open("/dev/tty1", os.O_RDWR)
        lcd = glcd.open(); lcd.clear()
        print(open("{lcd.sysfs}/console").read(), end="")""") == "0\n"
    assert guest.run(f"cat {lcd.sysfs}/console") == "1\n"

    # A command that ends at once leaves it on, and "console off" refuses.
    typed = "os.setsid(); os.open('/dev/tty1', os.O_RDWR)\n"
    assert python.run(typed + """if True:
        import signal
        from glcd import live, panel
        for lasting in (False, True):
            with live.LiveDisplay(panel.find(None), lasting) as lcd:
                lcd.clear()
                print(lcd.panel.read("console"),
                      signal.getsignal(signal.SIGTSTP) == signal.SIG_IGN)
        print(signal.getsignal(signal.SIGTSTP) == signal.SIG_IGN)"""
                      ) == "1 False\n0 True\nFalse\n"
    status, said = python.attempt(typed + tool("console off"))
    assert status == 1 and "you are typing" in said


def test_a_program_holds_the_panel_only_as_long_as_it_must(guest, lcd, python):
    """It is not root, and lacks the udev rule for the console's setting."""
    guest.run(f"chmod 666 {lcd.fb}")
    said = python.run("""
        os.setuid(1000); before = os.listdir("/proc/self/fd")
        with glcd.open() as lcd:
            lcd.clear(); lcd.clear()
            assert not open("/proc/locks").read()
            lcd.blank(True)
        lcd.close()
        assert os.listdir("/proc/self/fd") == before
        for late in (lcd.wait, lambda: lcd.blank(False)):
            try: late()
            except glcd.Error as error: print(error)""")
    assert "udev rules" in said and said.count("has been closed") == 2
    assert lcd.play(LOOK).sights[0].stats["backlight"] == 0


def test_seconds_keep_the_panel_from_others(guest, lcd, python):
    with python.running(tool("text --seconds 99999 Mine"),
                        f"grep -q 0 {lcd.sysfs}/console"):
        lcd.play(LOOK).assert_shows(lettered(SIZE, "Mine").rotate(180))
        assert "FLOCK" in guest.run("cat /proc/locks")
    shows(lcd, CONSOLE)


def test_the_backlight(guest, lcd, python):
    for level, lit in ((0, 0), (0.01, 1)):
        assert python.run(f"lcd = glcd.open(); lcd.backlight = {level}\n"
                          "print(lcd.backlight)") == f"{lit}.0\n"
        assert lcd.stats()["backlight"] == lit
    for level, lit in (("off", 0), ("1%", 1)):
        python.glcdctl(f"backlight {level}")
        assert lcd.stats()["backlight"] == lit
    status, said = python.attempt(tool("backlight 2"))
    assert status == 1 and "0 to 1" in said
    assert python.run(f"lcd = glcd.open({guest.attach(UPRIGHT).fb!r})\n"
                      "lcd.backlight = 0; lcd.backlight = 0\n"
                      "assert lcd.backlight == 1"
                      ).count("no backlight control") == 1


def test_text_clear_and_console(guest, lcd, python):
    python.glcdctl("text --seconds 1 Soon gone")
    shows(lcd, CONSOLE)
    python.glcdctl("text" + " word" * 5)
    shows(lcd, lettered(SIZE, "word word word word", "word"))
    python.glcdctl("text", "\ufeffone\r\ntwo €\r\n".encode())
    shows(lcd, lettered(SIZE, "one", "two €"))
    python.glcdctl("text --seconds 1 Soon gone")
    shows(lcd, lettered(SIZE, "one", "two €"))
    python.glcdctl("clear")
    shows(lcd, dark(SIZE))
    python.glcdctl("console on")
    shows(lcd, CONSOLE)
    python.glcdctl("console off")
    assert guest.run(f"cat {lcd.sysfs}/console") == "0\n"


def test_show_and_screenshot(guest, lcd, python):
    picture = noise((64, 64), 1)
    picture.convert("RGBA").save(guest.shared / "it's.png")
    expected = dark(SIZE)
    expected.paste(picture, (32, 0))
    python.glcdctl(f"show -d {lcd.fb} \"it's.png\"")
    shows(lcd, expected)

    guest.run(f"echo 1 > {lcd.sysfs}/invert")
    python.glcdctl("screenshot sent.png")
    guest.run("umount /sys/kernel/debug")  # as for a user who is not root
    python.glcdctl("screenshot fb.png")
    guest.run("mount -t debugfs debug /sys/kernel/debug")
    shows(lcd, inverse(expected))
    for name in ("sent.png", "fb.png"):
        pictures.assert_same(Image.open(guest.shared / name).convert("L"),
                             expected)


def test_the_card_is_as_its_legend_says(lcd, python):
    assert "add invert" in python.glcdctl("test")
    seen = lcd.shown().rotate(180)
    assert seen.crop((0, 0, 6, 6)).getextrema() == (255, 255)
    assert not seen.crop((120, 1, 127, 63)).getbbox()
    frame = toggled(dark(SIZE), (0, 0, 128, 64), (1, 1, 127, 63))
    assert Image.composite(seen, frame, frame) == frame
    assert len({seen.crop((x + 28, y + 11, x + 36, y + 21)).tobytes()
                for x in (0, 64) for y in (0, 32)}) == 4


def test_tune(guest, lcd, python):
    """The owner says yes down to 36,900 ns, the last that this chip takes."""
    said = python.glcdctl("tune", b"y\ny\ny\ny\nn\n")
    assert "dtparam=command-time-ns=46100,data-time-ns=46100\n" in said
    assert guest.run(f"cat {lcd.sysfs}/*_time_ns").split() == ["46100"] * 2
    assert lcd.breaches()["busy"]
    shows(lcd, CARD)


def test_status(guest, lcd, python):
    guest.run("hostname pi")
    name = inverse(lettered((12, 10), "pi")).tobytes()
    with python.running(tool("status"), f"grep -q 0 {lcd.sysfs}/console"):
        seen = lcd.play(LOOK).sights[0].shown.rotate(180)
        assert name in [seen.crop((x, y, x + 12, y + 10)).tobytes()
                        for x in range(4) for y in range(2)]
        assert "systemctl stop glcd-status" in python.run(HELLO)
    shows(lcd, dark(SIZE))


def test_serial(guest, lcd, python):
    expected = dark(SIZE)  # 20x4 cells of 6 by 16 dots
    expected.paste(lettered((12, 13), "Hi", font="6x13"), (4 + 12, 16 + 1))
    with python.running(tool("serial /run/port"), "[ -e /run/port ]"):
        lcd.play(r"sh printf '\376G\3\2Hi\376F' > /run/port", LOOK
                 ).assert_shows(expected.rotate(180))
        assert lcd.stats()["backlight"] == 0
        python.glcdctl("backlight on")  # LCDd's repeats must not undo it
        assert lcd.play(r"sh printf '\376F' > /run/port", LOOK
                        ).sights[0].stats["backlight"] == 1
    shows(lcd, dark(SIZE))


def test_setup_and_check(guest, lcd, python):
    guest.run(": > /tmp/config.txt")
    python.glcdctl("setup --model pi4 --config /tmp/config.txt -y "
                   "--module ender3 no-enter")
    assert "=glcd-ender3,no-enter\n" in guest.run("cat /tmp/config.txt")
    guest.attach(UPRIGHT)  # it is in the device tree too
    assert f"glcd drives {lcd.name}" in python.glcdctl("check --model pi4")
    guest.run(f"echo 1 > {lcd.blank}")
    status, said = python.attempt(tool("check --model pi4"))
    assert status == 1 and "the panel is blanked" in said


def exists(name):
    return f"grep -q '{name}' /proc/bus/input/devices"


@pytest.fixture
def turn(guest, python):
    """A knob, and a function that works it."""
    program = (CHECKOUT / "scripts/lab/guest/knob.py").read_text()
    with python.running("import sys; del sys.argv[1:]\n" + program,
                        exists("ender3-button")) as job:
        yield lambda words: guest.run(
            f"for word in {words}; do echo $word > {job}.input; sleep 2; done")


def service(python, options):
    if options is None:
        return contextlib.nullcontext()
    return python.running(tool(f"knob {options}"), exists("glcdctl knob"))


WARNING = "import glcd.knob; print(glcd.knob.console_warning())"


@pytest.mark.each("options", {"alone": None, "keys": "",
                              "quiet": "--no-console"}, quick=2)
def test_the_shell_does_not_hear_a_program_s_knob(guest, python, turn,
                                                  options):
    """With or without "glcdctl knob", and by select() or by iteration."""
    with service(python, options), console.shell_on_tty1(guest) as has_heard:
        job = python.start("""
            import select
            with glcd.Knob(timeout=0.1) as knob:
                print(next(iter(knob)), flush=True)
                event = None
                while event != "long-press":
                    select.select([knob], [], [])
                    if event := knob.read(0):
                        print(event)
                print(knob.read())""")
        guest.run(f"until grep -q None {job}.said; do sleep 1; done")
        assert "other program" in refusal(python, "glcd.Knob()")
        assert "adduser $USER input" in refusal(
            python, "glcd.Knob; os.setuid(1000); glcd.Knob()")
        turn("left press right hold press")
        assert python.result(job) == (
            0, "None\nleft\npress\nright\nlong-press\npress\n")
        assert not has_heard()


def test_a_long_press_comes_while_the_button_is_down(guest, python, turn):
    """The button is held for 1.5 s, and the event is due after 0.6."""
    assert "no-enter" in python.run(WARNING)
    job = python.start("""
        import select, time
        knob = glcd.Knob(); print("ready", flush=True)
        select.select([knob], [], []); start = time.monotonic()
        print(knob.read(), round(time.monotonic() - start, 1))""")
    guest.run(f"until grep -q ready {job}.said; do sleep 1; done")
    turn("hold")
    assert python.result(job) == (0, "ready\nlong-press 0.6\n")


@pytest.mark.parametrize("options, codes, warning", [
    # Up, Enter, Down and Escape; Previous, OK, Next and Context Menu
    ("", [103, 28, 108, 1], "OPTIONS=--no-console"),
    ("--no-console", [0x19c, 0x160, 0x197, 0x1b6], "")], ids=["keys", "quiet"])
def test_the_keys_of_the_knob(guest, python, turn, options, codes, warning):
    with service(python, options), console.shell_on_tty1(guest) as has_heard:
        guest.run("head -c 384 /dev/input/event2 > /tmp/keys & sleep 1")
        turn("left press right hold")
        events = guest.run("od -An -td2 -w24 -v /tmp/keys").splitlines()
        assert [event.split()[8:11] for event in events[::2]] == [
            ["1", str(code), down] for code in codes for down in "10"]
        assert has_heard() == bool(warning)
        said = python.run(WARNING).strip()
        assert warning in said and bool(said) == bool(warning)


@pytest.mark.extra
def test_the_bare_button_is_an_enter_key(guest, python, turn):
    with console.shell_on_tty1(guest) as has_heard:
        turn("press")
        assert has_heard()
