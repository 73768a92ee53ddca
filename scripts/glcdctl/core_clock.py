# SPDX-License-Identifier: GPL-2.0
"""Holding a Raspberry Pi's core clock at its full speed.

Up to the Pi 4, the SPI clock is divided from the core clock, which falls
together with the CPU's when the Pi is idle. SPI is then up to 2.5 times slower
than it is asked to be, so timings that work at that moment fail under load.
"""

import contextlib
import re
import shutil
import subprocess
from pathlib import Path
from typing import Iterator

from glcd.panel import Panel

from . import Failure

CPUFREQ = Path("/sys/devices/system/cpu/cpufreq")
SPI_CONTROLLERS = {"brcm,bcm2835-spi", "brcm,bcm2835-aux-spi"}
# In get_throttled: under-voltage, a capped clock, throttling and heat, now.
SLOWED_NOW = 0xf


def drives(panel: Panel) -> bool:
    """Return whether the core clock drives the panel's bus."""
    compatible = Path(panel.folder, "of_node").resolve().parent / "compatible"
    return compatible.exists() and not SPI_CONTROLLERS.isdisjoint(
        compatible.read_text().split("\0"))


@contextlib.contextmanager
def at_full_speed(panel: Panel) -> Iterator[None]:
    """Use the CPU governor "performance", and then restore the old one."""
    governors = sorted(CPUFREQ.glob("policy*/scaling_governor"))
    with contextlib.ExitStack() as restore:
        for governor in governors if drives(panel) else []:
            before = governor.read_text()
            try:
                governor.write_text("performance")
            except OSError as error:
                raise Failure(
                    "the SPI clock is too slow to tune while the Pi is idle, "
                    f"and {governor} cannot be set to 'performance': "
                    f"{error.strerror}") from None
            restore.callback(governor.write_text, before)
        yield


def refuse_if_slowed(panel: Panel) -> None:
    """Fail if the firmware overrules the governor, as far as it will say."""
    if not (drives(panel) and shutil.which("vcgencmd")):
        return
    said = subprocess.run(["vcgencmd", "get_throttled"], capture_output=True,
                          text=True).stdout
    flags = re.search(r"throttled=(0x[0-9a-f]+)", said)
    if flags and int(flags[1], 16) & SLOWED_NOW:
        raise Failure(
            "the Pi has slowed its clocks down, because it is too hot or its "
            "supply is too weak. Timings found now would be too short at full "
            "speed. Let it cool, or use a better supply, and tune again.")
