# SPDX-License-Identifier: GPL-2.0
"""make demo and make shell, as a user runs them."""

import os
import pty
import select
import subprocess

import pytest
from PIL import Image

from lab import render
from lab.host import CHECKOUT, locked
from lab.panels import MODULES
from rig import pictures


def demo(*variables):
    return subprocess.run(["make", "-s", "demo", *variables], cwd=CHECKOUT,
                          text=True, capture_output=True)


@pytest.mark.each("name", {name: name for name in MODULES}, quick=1)
@pytest.mark.extra
def test_the_users_picture_appears_in_the_panels_colours(name, tmp_path):
    look, picture = render.LOOKS[name], pictures.noise(MODULES[name].size, 1)
    picture.save(tmp_path / "my photo.png")
    with locked("demo"):
        done = demo(f"PANEL={name}", f"IMAGE={tmp_path}/my photo.png")
        assert done.returncode == 0, done.stderr
        saved = Image.open(CHECKOUT / "build/demo.png").convert("RGB")

    edge = render.MARGIN + render.BEZEL
    dots = saved.crop((edge, edge, saved.width - edge, saved.height - edge)
                      ).resize(picture.size, Image.NEAREST)
    assert [dot == look.driven for dot in dots.getdata()] == [
        bool(pixel) != look.positive for pixel in picture.getdata()]


@pytest.mark.parametrize("variable, message", [
    ("PANEL=lcd", "PANEL=lcd is none of st7920-spi, bg12864a"),
    ("IMAGE=absent.png", "cannot read absent.png: [Errno 2]"),
    ("IMAGE=Makefile", "cannot read Makefile: cannot identify")])
def test_bad_input_is_named(variable, message):
    done = demo(variable)
    assert done.returncode and message in done.stderr


def test_the_shell_shows_the_panel_as_it_changes():
    ours, theirs = pty.openpty()

    def expect(text):
        seen = b""
        while text.encode() not in seen:
            assert select.select([ours], [], [], 240)[0], seen[-2000:]
            seen += os.read(ours, 65536)
            assert len(seen) < 1e7, seen[-2000:]

    with subprocess.Popen(
            ["make", "-s", "shell"], cwd=CHECKOUT, stdin=theirs, stdout=theirs,
            stderr=theirs, env={**os.environ, "COLUMNS": "130", "LINES": "50"}
    ) as make, open(ours, "wb", buffering=0) as keys:
        os.close(theirs)
        expect("/share # ")
        keys.write(b"yes | tr 'y\\n' '\\377' | head -c 1024 > /dev/fb0\n")
        expect("█" * 128)
        keys.write(b"exit\n")
        expect("\033[r")
        assert make.wait(60) == 0, os.read(ours, 65536)
