# SPDX-License-Identifier: GPL-2.0
"""Every part of glcd gives the same version number."""

from glcd.version import __version__
from lab import kernels, modules
from lab.host import CHECKOUT, run


def test_the_driver_has_the_version():
    driver, = modules.build(kernels.get(kernels.STOCK), modules.DRIVER, "W=1")
    assert f"\0version={__version__}\0".encode() in driver.read_bytes()


def test_make_installs_the_version():
    assert f" {__version__}\n" in run("make", "-n", "install", cwd=CHECKOUT)


def test_the_changelog_begins_with_the_version():
    """It is also the package's, so it keeps to Debian's 80 columns."""
    changelog = (CHECKOUT / "CHANGELOG").read_text()
    assert changelog.startswith(f"glcd ({__version__}) ")
    assert not [line for line in changelog.splitlines() if len(line) > 80]
