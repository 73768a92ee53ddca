# SPDX-License-Identifier: GPL-2.0
"""make install DESTDIR=, and the choice of boot folders and kernels."""

import subprocess

import pytest

from lab.host import CHECKOUT, run
from rig import raspi


def make(target, root):
    """As nobody in particular, with all but the root folder read-only."""
    raspi.compiled(raspi.OVERLAYS[0])
    return run("bwrap", "--ro-bind", "/", "/", "--dev", "/dev", "--bind", root,
               root, "--unshare-user", "--uid", "1000", "make", "-s", target,
               f"DESTDIR={root}", cwd=CHECKOUT)


def files(root):
    return {str(path.relative_to(root)) for path in root.rglob("*")
            if path.is_file()}


def test_every_file_is_staged_and_removed(tmp_path):
    root = tmp_path / "it's a root"
    root.mkdir()
    make("install", root)
    assert files(root) >= {f"usr/local/{name}" for name in (
        "bin/glcdctl", "lib/udev/rules.d/60-glcd.rules",
        "lib/udev/rules.d/72-glcd.rules", "lib/modprobe.d/glcd.conf",
        "share/glcd/overlays/glcd-ks0108.dtbo",
        "share/doc/glcd-dkms/Documentation/glcdctl.rst")}
    assert list(root.glob("usr/src/glcd-*/drivers/glcd/fbdev/fbdev.c"))

    (tmp_path / "config.txt").write_text("dtoverlay=glcd-ks0108,rotat=90\n")
    done = subprocess.run(
        [root / "usr/local/bin/glcdctl", "check", "--config", "config.txt",
         "--model", "pi4"], cwd=tmp_path, text=True, capture_output=True)
    assert done.stdout.endswith("the nearest is rotate\n")
    make("uninstall", root)
    assert not files(root)


@pytest.mark.parametrize("config, present, expected", [
    ("", "", "overlays/"),
    ("os_prefix=current/", "current/overlays/README", "current/overlays/"),
    ("\ufeffos_prefix=current/\r\n[tryboot]\r\nos_prefix=new/",
     "current/overlays/README new/overlays/README", "current/overlays/"),
    ("os_prefix=current/", "current/vmlinuz", "overlays/"),
    ("overlay_prefix=my $dts/x-", "", "my $dts/x-"),
    ("[pi5]\nos_prefix=five/\noverlay_prefix=o/", "five/o/README",
     "five/o/,overlays/"),
], ids="plain ubuntu tryboot no-readme overlay-prefix one-model".split())
def test_overlays_go_where_the_firmware_looks(tmp_path, config, present,
                                              expected):
    boot = tmp_path / "boot/firmware"
    for name in ("config.txt", *present.split()):
        (boot / name).parent.mkdir(parents=True, exist_ok=True)
        (boot / name).write_text(config)
    before = files(boot)
    make("install", tmp_path)
    assert files(boot) - before == {
        f"{prefix}{name}.dtbo" for prefix in expected.split(",")
        for name in raspi.OVERLAYS}
    (boot / "config.txt").write_text("")
    make("uninstall", tmp_path)
    assert files(boot) == before


def test_every_flavour_is_built_for(tmp_path):
    wanted = ["6.12.9+rpt-rpi-2712", "6.12.9+rpt-rpi-v8", "6.12.25+rpt-rpi-v8"]
    for release in (*wanted, "6.6.51+rpt-rpi-v8"):
        (tmp_path / "lib/modules" / release / "build").mkdir(parents=True)
        (tmp_path / "lib/modules" / release / "build/Makefile").touch()
    (tmp_path / "lib/modules/6.12.9+rpt-rpi-v7/kernel").mkdir(parents=True)
    said = run("sh", CHECKOUT / "scripts/packaging/flavours.sh", wanted[1],
               tmp_path).splitlines()
    assert sorted(said) == sorted([*wanted, "glcd: not built for Linux "
                                   "6.12.9+rpt-rpi-v7, whose headers are "
                                   "missing"])
