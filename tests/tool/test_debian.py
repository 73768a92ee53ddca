# SPDX-License-Identifier: GPL-2.0
"""setup and check on Debian's own images, which generate config.txt."""

import shutil

import pytest

from lab import kernels
from rig.tool import glcdctl

GENERATED = ("# Do not modify this file!\n"
             "# Use /etc/default/raspi-firmware-custom.\nupstream_kernel=1\n"
             "enable_uart=1\n")
SPI = "dtoverlay=glcd-st7920-spi"


@pytest.fixture
def path(tmp_path):
    for folder in ("boot/firmware", "etc/default"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "etc/default/raspi-firmware").touch()
    (tmp_path / "boot/firmware/config.txt").write_text(GENERATED)
    return tmp_path / "boot/firmware/config.txt"


def setup(path, *words, model="pi3"):
    return glcdctl("setup", "--config", path, "--model", model, "-y",
                   "--module=st7920-spi", *words)


def check(path):
    return glcdctl("check", "--config", path, "--model", "pi3")


@pytest.mark.parametrize("before", [None, "gpu_mem=16\n"])
def test_the_line_outlasts_a_kernel_update(path, tmp_path, before):
    custom = tmp_path / "etc/default/raspi-firmware-custom"
    if before:
        custom.write_text(before)
    for parameter in ("rotate=180", "invert"):
        assert setup(path, parameter)[0] == 0
    assert path.read_text() == f"{GENERATED}{SPI},rotate=180,invert\n"
    assert custom.read_text() == f"{before or ''}{SPI},rotate=180,invert\n"
    assert check(path) == (0, "")


def test_one_of_two_panels_leaves_the_lasting_file(path, tmp_path):
    assert setup(path, "no-reset")[0] == 0
    assert setup(path, "--add", "spi1-0", "panel=2")[0] == 0
    assert setup(path, "--remove", "panel=2")[0] == 0
    assert (tmp_path / "etc/default/raspi-firmware-custom").read_text() == (
        f"{SPI},no-reset\n")


def test_a_tree_without_labels_is_refused(path):
    path.with_name("bcm2837-rpi-3-b.dtb").write_bytes(b"\xd0\x0d\xfe\xed")
    assert "have no labels" in setup(path)[1]


def test_a_line_that_would_be_lost_is_pointed_out(path, tmp_path):
    path.write_text(f"{GENERATED}{SPI}\n")
    status, said = check(path)
    assert status == 0 and "raspi-firmware-custom too" in said
    (tmp_path / "etc/default/raspi-firmware").unlink()
    status, said = setup(path, "invert")
    assert status == 0 and "raspi-firmware-custom too" in said


@pytest.mark.parametrize("linux, model, reason", [
    (kernels.STOCK, "pi3", ""), (kernels.STOCK, "pi5", "Pi 5"),
    pytest.param("6.1-arm64", "pi3", "no labels", marks=pytest.mark.extra)])
def test_trees_that_take_no_overlay_are_refused(path, linux, model, reason):
    trees = list(kernels.get(linux).root.rglob("bcm2*.dtb"))
    assert trees
    for tree in trees:
        shutil.copy(tree, path.parent)
    status, said = setup(path, model=model)
    assert status == bool(reason) and reason in said
    assert (path.read_text() == GENERATED) == bool(reason)


def test_a_parameter_and_the_panel_leave_both_files(path, tmp_path):
    custom = tmp_path / "etc/default/raspi-firmware-custom"
    assert setup(path, "invert", "dither")[0] == 0
    assert setup(path, "--unset=invert")[0] == 0
    assert custom.read_text() == f"{SPI},dither\n"
    assert setup(path, "--remove")[0] == 0
    assert (path.read_text(), custom.read_text()) == (GENERATED, "")


@pytest.mark.parametrize("model, lines, rate", [
    ("pi3", "", 250), ("pi0", "enable_uart=1", 250),
    ("pi3", "enable_uart=1 dtoverlay=disable-bt", 250),
    ("pi4", "", 500), ("pi4", "core_freq=500", 500),
    ("pi3", "core_freq=250", 0), ("pi3", "core_freq_min=400", 0),
    ("pi3", "enable_uart=1", 0), ("pi4", "force_turbo=1", 0),
    ("pi4", "core_freq=500 core_freq_min=500", 0), ("pi2", "", 0),
    ("pi4", "upstream_kernel=0", 0)])
def test_a_mainline_kernel_needs_a_pinned_core_clock(path, model, lines, rate):
    path.write_text("\n".join(["upstream_kernel=1", *lines.split()]))
    advice = f"={rate} and core_freq_min={rate}" if rate else "core clock"
    for status, said in (setup(path, model=model), glcdctl(
            "check", "--config", path, "--model", model)):
        assert status == 0 and (advice in said) == bool(rate)
    assert "core clock" not in setup(path, "spi-gpio", model=model)[1]
