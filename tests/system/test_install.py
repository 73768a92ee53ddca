# SPDX-License-Identifier: GPL-2.0
"""Installing, upgrading the kernel and removing, in a clean Debian root."""

import shutil
import subprocess

import pytest
from PIL import Image

from glcd.version import __version__
from glcdctl.draw.card import card
from lab import debian, kernels, modules
from lab.host import CHECKOUT, cached, run
from rig import installing, manual, pictures, raspi
from rig.guest import Guest
from rig.lcd import LOOK

pytestmark = [pytest.mark.extra,
              pytest.mark.parametrize("way", ["clone", "package"])]
ARCH = debian.HOST_ARCH


def gather(inputs):
    """The checkout, the previous release, and the manual's commands."""
    installing.copy_checkout(inputs / "glcd")
    installing.copy_release("1.3.0", inputs / "earlier")
    blocks = manual.blocks("install")
    for name, block in zip(
            ("clone-install", "package-install", "clone-remove",
             "package-remove", "go-back"),
            (*blocks["From a clone"], *blocks["As a package"],
             *blocks["Updating and removing"],
             *blocks["Going back to the kernel's own driver"]), strict=True):
        (inputs / name).write_text(block)
    (inputs / "hello.py").write_text(installing.THREE_LINES)
    shutil.copy(modules.in_tree_st7920(kernels.get("7.x-arm64")), inputs)
    shutil.copy(CHECKOUT / "tests/system/clean-root.sh", inputs)


def in_clean_root(folder, suite, packages, *hooks):
    """Run mmdebstrap's hooks in a new root, which has a copy of folder/in.

    Return whether they all succeeded.
    """
    with open(folder / "log", "a") as log:
        return not subprocess.run([
            "mmdebstrap", "--variant=apt", "--dpkgopt=force-unsafe-io",
            f"--include=ca-certificates,make,{packages}",
            *(f"--customize-hook={hook}" for hook in ("copy-in in /", *hooks)),
            suite.removesuffix("-backports"), "/dev/null",
            *debian.sources(suite)], cwd=folder, stdout=log, stderr=log
        ).returncode


@pytest.fixture
def seen(way, testrun_uid):
    """What clean-root.sh saw. It runs once, even if it fails."""
    def make(folder):
        (folder / "in").mkdir()
        gather(folder / "in")
        built = in_clean_root(
            folder, "trixie", "git", 'chroot "$1" make -C /in/glcd deb',
            f"download /in/glcd/build/glcd-dkms_{__version__}_all.deb "
            "in/from-debian-13.deb")
        if built and in_clean_root(
                folder, "bookworm-backports", "git,sudo,initramfs-tools,"
                f"linux-image-{ARCH},linux-headers-{ARCH}",
                'chroot "$1" sh /in/clean-root.sh', "copy-out /out ."):
            (folder / "done").touch()

    folder = cached("clean-root", testrun_uid, make)
    assert (folder / "done").exists(), (folder / "log").read_text()[-4000:]
    return folder / "out" / way


@pytest.mark.parametrize("series", ["6.1", "6.12"], ids=["first", "upgraded"])
def test_the_module_from_dkms_shows_a_picture(seen, series, tmp_path):
    shutil.copy(seen / series, tmp_path / "glcd.ko")
    with Guest(f"{series}-{ARCH}", files=[tmp_path / "glcd.ko"]) as guest:
        lcd = guest.attach_board()
        picture = pictures.noise(lcd.size, 1)
        lcd.play(*lcd.writing(picture), LOOK).assert_shows(picture)


def test_the_installed_tool_draws_its_card(seen, tmp_path):
    shutil.copy(seen / "6.12", tmp_path / "glcd.ko")
    run("tar", "-C", tmp_path, "-xf", seen / "tool.tar")
    python = debian.tree("python", "trixie", ARCH, ["python3"])
    with Guest(f"6.12-{ARCH}", files=[tmp_path / "glcd.ko"],
               virtual_time=False,
               folders={"packages": python, "prefix": tmp_path}) as guest:
        lcd = guest.attach_board()
        guest.run("/prefix/bin/glcdctl test")
        pictures.assert_same(lcd.shown(), Image.frombytes(
            "L", lcd.size, card(*lcd.size).greys()))
    assert "GPIO13   33" in (seen / "setup").read_text()


def test_chinese_needs_nothing_more(seen):
    """Its stroke runs through all 16 rows, unlike a missing glyph's box."""
    picture = Image.open(seen / "chinese.png").convert("L")
    assert picture.crop((7, 0, 8, 16)).getextrema() == (255, 255)


def test_the_systems_python_has_the_library(seen, tmp_path):
    installing.assert_says_hello(seen / "hello.png", tmp_path)


def test_dkms_and_the_module_have_the_version(seen):
    assert (seen / "versions").read_text().split() == [__version__] * 2


def test_the_initramfs_follows_an_upgrade_and_a_removal(seen):
    before, upgraded, removed = (
        (seen / f"initramfs-{step}").read_text().splitlines()
        for step in ("before", "upgraded", "removed"))
    assert "glcd.ko of version unknown" in before
    assert upgraded == [f"glcd.ko of version {__version__}",
                        "blacklist st7920"]
    assert removed == []


def test_a_package_from_debian_13_installs_on_debian_12(seen):
    assert (seen.parent / "from-debian-13").read_text() == f"{__version__}\n"


def test_all_is_installed_and_the_line_is_only_printed(seen):
    installed = (seen / "installed").read_text()
    for overlay in raspi.OVERLAYS:
        assert f"/boot/firmware/overlays/{overlay}.dtbo\n" in installed
        assert f"dtoverlay={overlay}\n" in (seen / "said").read_text()
    assert "/lib/udev/rules.d/60-glcd.rules\n" in installed
    assert "/etc/kernel/postinst.d/zzzz-glcd\n" in installed
    assert "/lib/systemd/system/glcd-status.service\n" in installed
    assert ".wants/glcd" not in installed
    assert "/lib/udev/rules.d/72-glcd.rules\n" in installed
    assert "/share/doc/glcd-dkms/Documentation/index.rst\n" in installed
    assert (seen / "config.txt").read_text() == "untouched\n"


def test_glcd_binds_until_the_user_goes_back(seen):
    assert (seen / "winners").read_text().split() == ["glcd.ko", "st7920.ko"]


def test_an_old_kernel_does_not_stop_the_installation(seen):
    said = (seen.parent / "old-kernel").read_text()
    assert "5.15.84-v8+, because it needs 6.1 or later" in said
    assert "/boot/firmware/overlays/glcd-ks0108.dtbo\n" in said
    assert "/updates/dkms/glcd.ko" in said


def test_removal_leaves_nothing(seen):
    assert (seen / "left").read_text() == ""
