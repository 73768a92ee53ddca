# SPDX-License-Identifier: GPL-2.0
"""The library and its examples, as a preview shows them."""

import os
import random
import runpy
import select
import struct
import subprocess
import sys
import time
from unittest import mock

import pytest
from luma.core.device import dummy
from luma.core.render import canvas
from PIL import Image, ImageDraw, ImageFont

import glcd
from glcd import evdev, light, panel
from glcdctl.__main__ import COMMANDS, parse, parser
from lab.host import CHECKOUT
from rig import manual
from rig.pictures import at_depth, dark, lettered, noise, toggled
from rig.tool import glcdctl, previewed

SIZE = (128, 64)
EXAMPLES = CHECKOUT / "Documentation/examples"
X_FONT = "/usr/share/fonts/X11/misc/6x10.pcf.gz"


@pytest.fixture
def seen(tmp_path, monkeypatch):
    """Sets GLCD_PREVIEW, and returns a function that reads that file."""
    monkeypatch.setenv("GLCD_PREVIEW", str(tmp_path / "screen.png"))
    return lambda: Image.open(tmp_path / "screen.png").convert("L")


def python(*words, typed=b""):
    done = subprocess.run(
        [sys.executable, *words], input=typed, capture_output=True,
        env={**os.environ, "PYTHONPATH": CHECKOUT / "scripts"})
    return done.returncode, (done.stdout + done.stderr).decode()


def written(text, xy=(0, 0), **options):
    image = dark(SIZE)
    ImageDraw.Draw(image).text(xy, text, 255, **options)
    return image


@pytest.mark.parametrize("pen", [{}, {"fill": 1}, {"fill": 255},
                                 {"fill": "white"}], ids=str)
def test_the_canvas_has_a_lit_pen_and_a_bitmap_font(seen, pen):
    with glcd.open() as lcd, lcd.canvas() as draw:
        draw.text((0, 0), "Hello\n25 °C, Привет", spacing=0, **pen)
    assert seen() == lettered(SIZE, "Hello", "25 °C, Привет")


def test_a_block_that_raises_shows_nothing(seen):
    with glcd.open() as lcd:
        lcd.show(noise(SIZE, 1))
        with pytest.raises(KeyError), lcd.canvas():
            raise KeyError
        assert seen() == noise(SIZE, 1)
        lcd.clear()
    assert seen() == dark(SIZE)


def test_a_failure_to_close_does_not_hide_the_first_error(seen):
    (lcd := glcd.open()).close = mock.Mock(side_effect=glcd.Error)
    for program, error in (("pass", glcd.Error), ("{}[0]", KeyError)):
        with pytest.raises(error), lcd:
            exec(program)


def test_a_picture_of_the_display_s_size_is_shown_dot_for_dot(tmp_path, seen):
    """The argument wins over GLCD_PREVIEW."""
    rng = random.Random(1)
    for seed in range(20):
        size = rng.randint(1, 256), rng.randint(1, 128)
        with glcd.open(preview=tmp_path / "a.png", size=size) as lcd:
            assert lcd.size == size
            lcd.show(noise(size, seed).convert("1"))
        assert Image.open(tmp_path / "a.png").convert("L") == noise(size, seed)


@pytest.mark.parametrize("mode", ["1", "L", "LA", "P", "RGB", "RGBA", "F"])
def test_another_is_shown_as_glcdctl_shows_it(tmp_path, seen, mode):
    image = Image.radial_gradient("L").crop((0, 0, 200, 150))
    image = image.convert(mode)
    image.save(tmp_path / "in.tif")
    before = image.copy()
    glcd.open().show(image)
    assert seen() == previewed(tmp_path, "show", tmp_path / "in.tif")
    assert image == before


@pytest.mark.parametrize("mode", Image.MODES)
def test_every_mode_of_pillow_is_taken(seen, mode):
    """The left half is white. Each band of these modes has its own white."""
    white = {"CMYK": (0, 0, 0, 0), "HSV": (0, 0, 255), "LAB": (255, 0, 0),
             "YCbCr": (255, 128, 128)}.get(
        mode, (255,) * Image.getmodebands(mode))
    black = {"CMYK": (0, 0, 0, 255), "YCbCr": (0, 128, 128)}.get(
        mode, (0,) * (len(white) - 1) + (255 * (mode[-1] in "Aa"),))
    image = Image.new(mode, SIZE, black[0] if len(black) == 1 else black)
    image.paste(white[0] if len(white) == 1 else white, (0, 0, 64, 64))
    if mode in ("P", "PA"):
        image.putpalette([level for level in range(256) for _ in "RGB"])
    glcd.open().show(image)
    assert seen() == toggled(dark(SIZE), (0, 0, 64, 64))


@pytest.mark.parametrize("call, reason", [
    ("glcd.open(size=(0, 64))", "from 1 to 999"),
    ("glcd.open(size='128x64')", "such as .128, 64."),
    ("glcd.open(preview='/none/a.png').clear()", "No such file"),
    ("glcd.open(preview='a.txt').clear()", "such as .png"),
    ("glcd.open(preview='a.sgi').clear()", "cannot write .*a.sgi: .*mode"),
    ("lcd.show('logo.png')", "PIL.Image.open"),
    ("lcd.show(Image.new('L', (0, 0)))", "no pixels"),
    ("lcd.backlight = 50", "0 to 1"),
    ("lcd.close(); lcd.clear()", "closed"),
    ("lcd.close(); lcd.show(Image.new('1', SIZE))", "closed"),
    ("lcd.close(); lcd.backlight", "closed"),
    ("with lcd: pass\nlcd.backlight = 1", "closed"),
    ("glcd.fonts.library('libnone.so', 'none')", "apt install none"),
    ("glcd.font('none')", "cannot find the font"),
    ("glcd.font('/etc/passwd')", "not a font"),
    ("glcd.font('/etc')", "directory"),
    ("glcd.font(size=0)", "from 1 to 999"),
    ("glcd.font().getbbox('a', anchor='lx')", "not an anchor"),
    ("glcd.luma.device(rotate=90)", "quarter turns"),
    ("evdev.Devices(['/dev/null'])", "Give an input device")])
def test_a_mistake_is_named(seen, tmp_path, monkeypatch, call, reason):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(glcd.Error, match=reason):
        exec(call, globals(), {"lcd": glcd.open()})
    assert not os.listdir()


@pytest.mark.parametrize("anchor", ["la", "ls", "ld", "ma", "ms", "ra", "rd"])
def test_anchors_are_pillow_s(anchor):
    ours, theirs = (written("Hgjy", (64, 32), font=font, anchor=anchor)
                    for font in (glcd.font(), ImageFont.truetype(X_FONT, 10)))
    assert ours == theirs and ours.getbbox()


def test_text_is_measured_centred_and_outlined():
    draw, font = ImageDraw.Draw(dark(SIZE)), glcd.font(size=20)
    assert draw.textlength("12:34", font) == 50
    assert draw.textbbox((3, 4), "12:34", font) == (3, 4, 53, 24)
    assert font.getmetrics() == (16, 4)
    assert written("█", (64, 32), font=font, anchor="mm", stroke_width=1
                   ) == toggled(dark(SIZE), (58, 21, 70, 43))
    assert written("", font=font) == dark(SIZE)
    assert font.getbbox("ab", stroke_width=2, anchor="rb") == (-22, -22, 2, 2)
    assert written("a!", font=font, direction="rtl") == written(
        "!a", font=font, direction="ltr")


@pytest.mark.parametrize("name, size, text", [
    (None, 13, "你好 שלום"), ("spleen-5x8", 16, "Hi"), (None, 10, "Việt Nam"),
    ("DejaVuSans", 20, "Wave")])
def test_a_font_draws_as_glcdctl_text_does(tmp_path, name, size, text):
    assert written(text, font=glcd.font(name, size)) == previewed(
        tmp_path, "text", "--size", size, *["--font", name] * bool(name), text)


def test_a_preview_needs_neither_linux_nor_our_fonts(seen):
    status, said = python("-c", """if True:
        import sys; sys.modules["fcntl"] = None
        import glcd.fonts.files; glcd.fonts.files.X_FONT = "/none/{}"
        with glcd.open() as lcd, lcd.canvas() as draw:
            draw.text((0, 0), "Hello")""")
    assert status == 0 and "apt install xfonts-base" in said
    assert seen().getbbox()


def test_glcdctl_loads_without_pillow_and_luma():
    assert python("-c", """if True:
        import sys; sys.modules["PIL"] = sys.modules["luma"] = None
        import glcd, glcdctl.__main__
        glcdctl.__main__.parser(), glcd.Knob""") == (0, "")
    status, said = python(
        "-c", "import sys, glcd; sys.modules['luma'] = None; glcd.luma")
    assert status == 1 and "apt install python3-luma.core" in said


def test_the_whole_parser_and_the_version(tmp_path):
    (tmp_path / "glcd-knob").write_text("export OPTIONS=--no-console # safe")
    assert parser().parse_args(
        ["knob", "--read-options", f"{tmp_path}/glcd-knob"]).no_console
    assert all(name in parser().format_help() for name in COMMANDS)
    assert python("-m", "glcdctl", "--version") == (
        0, f"glcdctl {glcd.__version__}\n")


@pytest.mark.parametrize("words, reason", [
    ("--geometry 8x8", "only with --preview"), ("--geometry 0x8", "1 to 640"),
    ("--geometry 641x8", "1 to 640"), ("--size 0", "1 to 999"),
    ("--size big", "1 to 999"), ("--seconds soon", "not a number of seconds")])
def test_a_wrong_option_is_named(capsys, words, reason):
    with pytest.raises(SystemExit):
        parse(["text", *words.split()])
    assert reason in capsys.readouterr().err


@pytest.mark.parametrize("error, remedy", [
    (ModuleNotFoundError(name="PIL"), "apt install python3-pil"),
    (PermissionError(13, "Denied", "a"), "a: Denied. Try again with sudo.")])
def test_a_command_s_failure_has_a_remedy(error, remedy):
    with mock.patch("glcdctl.commands.clear.run", side_effect=error):
        status, said = glcdctl("clear")
    assert status == 1 and remedy in said


def test_an_option_s_value_may_begin_with_a_minus(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert glcdctl("text", "--preview", "-1.png", "-5.2C") == (0, "")
    assert glcdctl("show", "--preview", "-2.png", "-1.png") == (0, "")
    assert Image.open("-2.png").convert("L") == lettered(SIZE, "-5.2C")
    assert "the font -1.bdf." in glcdctl("text", "--preview", "-1.png",
                                         "--font", "-1.bdf", "a")[1]


@pytest.mark.parametrize("rotate", range(4))
def test_luma_draws_as_on_its_own_dummy(seen, rotate):
    shape = {"width": 128, "height": 32, "rotate": rotate}
    ours, theirs = glcd.luma.device(**shape), dummy(mode="1", **shape)
    for device in (ours, theirs):
        device.contrast(0)
        with canvas(device) as draw:
            draw.rectangle(device.bounding_box, outline=1)
            draw.text((2, 2), "luma", fill=255)
    ours.cleanup()  # a preview keeps its picture
    assert seen() == theirs.image.convert("L")


def test_the_manual_s_programs(seen):
    blocks = manual.blocks("python")
    exec(blocks["The Python library"][0])
    assert seen() == lettered(SIZE, "Hello")
    with mock.patch("signal.pause"):
        exec(blocks["Programs for luma"][0])
    assert seen() == toggled(dark(SIZE), (0, 0, 128, 64), (1, 1, 127, 63))


def test_luma_centres_a_smaller_picture_and_clears_at_the_end(seen):
    from glcd.luma import Device
    device = Device(glcd.open(), (128, 32), 0)
    device.display(Image.new("1", (128, 32), 1))
    assert seen() == toggled(dark(SIZE), (0, 16, 128, 48))
    device.persist = False
    device.cleanup()
    assert seen() == dark(SIZE)


def test_luma_works_the_panel(monkeypatch):
    lcd = mock.MagicMock(size=SIZE)
    monkeypatch.setattr("glcd.display.open", lambda *_, **__: lcd)
    for size in ({"width": 129}, {"height": 65}):
        with pytest.raises(glcd.Error, match="does not fit"):
            glcd.luma.device(**size)
    device = glcd.luma.device(width=100)
    device.hide(), device.show(), device.contrast(0)
    assert lcd.method_calls == [
        *[mock.call.close()] * 2, mock.call.show(Image.new("1", SIZE)),
        mock.call.wait(), mock.call.blank(True), mock.call.blank(False)]
    assert lcd.backlight == 1 / 255
    for mistake in (lambda: device.contrast(256),
                    lambda: device.display(dark(SIZE))):
        pytest.raises(glcd.Error, mistake)
    device.display(Image.new("1", (100, 64), 1))
    assert lcd.show.call_args.args[0].getbbox() == (14, 0, 114, 64)
    device.cleanup(), device.cleanup()
    assert lcd.show.call_count == 3 and lcd.__exit__.called


def test_a_picture_is_encoded_at_each_depth():
    rng = random.Random(2)
    for seed, bpp in enumerate((1, 8, 16, 24, 32) * 4):
        size = rng.randint(1, 70), rng.randint(1, 20)
        with mock.patch("fcntl.ioctl", return_value=struct.pack(
                "7I", *size, *size, 0, 0, bpp)):
            shape = panel.Shape(0)
        picture = noise(size, seed)
        assert shape.encoded(picture.tobytes()) == at_depth(picture, bpp)


def test_a_brightness_that_was_read_sets_the_same_level(tmp_path):
    for most in (1, 15, 100, 255):
        (tmp_path / "max_brightness").write_text(f"{most}\n")
        backlight = light.Light(tmp_path)
        assert all(backlight.level(level / most, 1) == level
                   for level in range(most + 1))
        assert backlight.level(0.0001, 1) == 1


def test_input_events_become_turns_and_presses():
    decoder = evdev.Decoder()
    events = [(2, 2, 0), (2, -1, 0), (1, 1, 1), (1, 0, 1.5), (1, 1, 2),
              (1, 0, 2.7), (1, 0, 3)]
    assert [decoder.events(*event) for event in events] == [
        ["right", "right"], ["left"], [], ["press"], [], ["long-press"], []]


def test_a_button_that_comes_after_its_knob(tmp_path, monkeypatch):
    """Named pipes stand in for the input devices."""
    def plug(part, *events):
        os.mkfifo(path := str(tmp_path / part))
        found[path] = f"glcd-ender3-{part}"
        ends.append(os.open(path, os.O_RDWR))
        os.write(ends[-1], b"".join(evdev.EVENT.pack(*e) for e in events))

    def is_ready(seconds):
        return bool(select.select([knob], [], [], seconds)[0])

    found, ends, before = {}, [], os.listdir("/proc/self/fd")
    monkeypatch.setattr("fcntl.ioctl", mock.Mock())
    monkeypatch.setattr(evdev, "SEARCH_PERIOD_S", 0.01)
    monkeypatch.setattr(evdev, "named",
                        lambda name: found if name == evdev.OVERLAYS else {})
    plug("knob")
    with glcd.Knob() as knob:
        assert is_ready(30)  # to look for the button
        start = time.monotonic()
        assert knob.read(0.05) is None and time.monotonic() - start >= 0.05
        os.write(ends[0], evdev.EVENT.pack(5, 0, 2, 7, 2))
        # Down for 0.2 s, before the turn
        plug("button", (1, 900000, 1, 28, 1), (2, 100000, 1, 28, 0))
        assert knob.read(0) == "press" and is_ready(30)
        assert [knob.read(0) for _ in range(3)] == ["right", "right", None]
        assert not is_ready(0.05)
    for end in ends:
        os.close(end)
    with pytest.raises(glcd.Error) as kept:  # it keeps the files from the GC
        glcd.Knob(tmp_path / "knob", tmp_path / "none")
    assert "none" in str(kept.value)
    assert set(os.listdir("/proc/self/fd")) <= set(before)


def test_a_preview_s_knob_is_typed(seen):
    program = "import glcd; print(*glcd.Knob())"
    assert python("-c", program, typed="\ufeffleft\r\n\r\n press".encode()
                  ) == (0, "left press\n")
    status, said = python("-c", program, typed=b"up\n")
    assert status == 1 and "'up' is not an event" in said


def test_the_progress_example(seen):
    with mock.patch("time.sleep", side_effect=[None] * 5 + [EOFError]), \
            pytest.raises(EOFError):
        runpy.run_path(str(EXAMPLES / "progress.py"))
    assert seen().crop((0, 0, 16, 12)).getbbox() == (0, 4, 11, 10)
    assert seen().crop((16, 2, 128, 12)) == lettered((112, 10), "Loading 50%")
    assert seen().crop((0, 19, 127, 29)).getbbox() == (0, 0, 64, 10)


def test_the_pages_example(seen):
    for typed, title in ((b"right\n", "Load"), (b"left\nleft\n", "Time"),
                         (b"long-press\nright\n", "Time")):
        assert python(EXAMPLES / "pages.py", typed=typed) == (0, "")
        assert seen().crop((0, 0, 128, 10)) == lettered((128, 10), title)


def test_the_pages_example_turns_the_backlight_off_when_idle(seen):
    with mock.patch("glcd.knob.Knob.read",
                    side_effect=[None, None, "press", "long-press"]), \
            mock.patch("time.monotonic", side_effect=[0, 29, 31] + [40] * 3), \
            mock.patch("glcd.display.Preview._set_backlight") as backlight:
        runpy.run_path(str(EXAMPLES / "pages.py"))
    assert [call.args[0] for call in backlight.call_args_list] == [1, 0, 1]


def test_the_graph_example(seen):
    with mock.patch("pathlib.Path.read_text",
                    side_effect=["30000\n", "55000\n", "90500\n", EOFError]), \
            mock.patch("time.sleep"), pytest.raises(EOFError):
        runpy.run_path(str(EXAMPLES / "graph.py"))
    assert seen() == toggled(lettered(SIZE, "CPU 90.5 °C"), (1, 38, 2, 64),
                             (2, 12, 3, 64))
