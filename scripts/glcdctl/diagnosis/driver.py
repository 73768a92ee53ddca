# SPDX-License-Identifier: GPL-2.0
"""Whether the right module is loaded, and has taken each panel."""

import os
import re
import subprocess
from pathlib import Path
from typing import Iterator

from glcd.panel import text_of

from .. import Failure
from ..config.overlays.table import known
from . import Caution

LOADED = Path("/sys/module/glcd")


def _output(*command: str) -> str:
    try:
        return subprocess.run(
            command, capture_output=True, text=True, errors="replace",
            env={"PATH": "/usr/sbin:/usr/bin:/sbin:/bin"}).stdout
    except OSError:
        return ""


def devices() -> list[Path]:
    """Return the panels in the running device tree, bound or not."""
    names = {overlay.compatible[-1] for overlay in known().values()}
    return [device for bus in ("spi", "platform")
            for device in sorted(Path("/sys/bus", bus).glob("devices/*"))
            if names.intersection(
                text_of(f"{device}/of_node/compatible").split("\0"))]


def _why_it_is_not_loaded() -> str:
    if not _output("modinfo", "-n", "glcd"):
        return (f"glcd is not built for Linux {os.uname().release}. Install "
                "glcd again; that names any missing headers.")
    if re.search("^blacklist glcd$", _output("modprobe", "-c"), re.M):
        return ("glcd is blacklisted. Remove that line from /etc/modprobe.d, "
                "and reboot.")
    return "glcd is not loaded. Run 'sudo modprobe glcd' to see why."


def _build(version: str, checksum: str) -> str:
    """Name a build of the module. Releases up to 1.3.0 have no version."""
    version = version or "1.3.0 or earlier"
    return f"{version} (build {checksum})" if checksum else version


def module() -> Iterator[str]:
    if not LOADED.exists():
        raise Failure(f"module: {_why_it_is_not_loaded()}")
    fields = ("version", "srcversion")
    loaded = [text_of(f"{LOADED}/{field}") for field in fields]
    about = dict(re.findall(r"(?m)^(\w+): *(.*)", _output("modinfo", "glcd")))
    installed = [about.get(field, "") for field in fields]
    if not about:
        yield Caution(
            f"module: glcd {_build(*loaded)} is loaded, but modinfo finds "
            f"none installed for Linux {os.uname().release}. If you have "
            "removed glcd, run 'sudo update-initramfs -u' to drop its copy.")
    elif loaded != installed and about.get("filename") != "(builtin)":
        raise Failure(
            f"module: glcd {_build(*loaded)} is loaded, but "
            f"{_build(*installed)} is installed. The initramfs may hold the "
            "old one, so run 'sudo update-initramfs -u', and reboot.")
    else:
        yield f"module: glcd {_build(*loaded)} is loaded"


def probe(device: Path) -> str:
    driver = (device / "driver").resolve().name
    if driver == "glcd":
        return f"probe: glcd drives {device.name}"
    if (device / "driver").exists():
        raise Failure(f"probe: the driver {driver} has taken {device.name}. "
                      "Blacklist its module in /etc/modprobe.d, and reboot.")
    said = re.findall(rf"{re.escape(device.name)}: ((?:error -|deferred).*)",
                      _output("dmesg"))
    raise Failure(f"probe: glcd has not taken {device.name}" + (
        f": {said[-1]}. Correct config.txt, and reboot." if said
        else ". Run 'sudo dmesg | grep glcd' to see why."))
