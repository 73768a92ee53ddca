# SPDX-License-Identifier: GPL-2.0
"""The KUnit suites of the driver and of the simulator, as modules."""

import re

import pytest

from lab import host, kernels, machine, modules
from rig.guest import SPLATS, build

pytestmark = pytest.mark.extra

SUITES = sorted(
    name for folder in ("drivers/glcd/tests", "tests/sim/kunit")
    for path in (host.CHECKOUT / folder).glob("*.c")
    for name in re.findall(r'\.name = "(glcd[\w-]+)"', path.read_text()))


@pytest.fixture(scope="module")
def log():
    kernel = kernels.get(kernels.SANITIZER)
    driver, = modules.build(kernel, modules.DRIVER, "W=1",
                            "CONFIG_DRM_GLCD_KUNIT_TEST=m")
    files = [*build(kernel, modules.SIMULATOR), driver,
             driver.parent / "tests/glcd-kunit.ko"]
    with machine.Machine(kernel, files,
                         append="kunit.enable=1 log_buf_len=1M") as guest:
        # The driver comes last, or it would take the simulator's own panels.
        return guest.run("""cd /modules
            insmod glcd-sim.ko; insmod glcd-sim-kunit.ko
            insmod glcd.ko; insmod glcd-kunit.ko; dmesg""")


@pytest.mark.parametrize("suite", SUITES)
def test_suite(log, suite):
    report = re.search(rf"# Subtest: {suite}\n.*?ok \d+ {suite}\n", log, re.S)
    assert report, log
    assert not re.search("not ok|# SKIP", report[0]), report[0]


def test_every_suite_is_checked_and_none_draws_a_report(log):
    assert sorted(re.findall(r"\] (?:not )?ok \d+ (\S+)", log)) == SUITES
    assert not SPLATS.search(log), log
