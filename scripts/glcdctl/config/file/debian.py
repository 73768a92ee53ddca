# SPDX-License-Identifier: GPL-2.0
"""Debian's own Pi images, which write config.txt anew at each kernel update.

They append /etc/default/raspi-firmware-custom to it, so a line has to be in
both files: in config.txt for the next boot, and in the other to last.
"""

from pathlib import Path
from typing import Iterator, Optional

from .. import header
from ..findings import Finding
from . import edit
from .read import Config, Load

CUSTOM = "/etc/default/raspi-firmware-custom"


def _is_generated(config: Config) -> bool:
    return CUSTOM.encode() in edit.present(config.path)


def custom_config(config: Config) -> Optional[Config]:
    """Read CUSTOM, if config.txt lies in the system that writes it."""
    path = Path(f"{config.path.resolve().parent}/../..{CUSTOM}").resolve()
    if _is_generated(config) and path.with_name("raspi-firmware").exists():
        return Config(path, config.model, {path: edit.present(path)})
    return None


def _lacks_labels(config: Config) -> bool:
    trees = [path.read_bytes() for path in config.path.parent.glob("bcm*.dtb")]
    return bool(trees) and not any(b"__symbols__" in tree for tree in trees)


def findings(config: Config, load: Load) -> Iterator[Finding]:
    if config.is_upstream and header.soc(config.model) == "bcm2712":
        yield Finding(load.line, "the overlays do not apply to the upstream "
                      "kernel's device tree for the Pi 5. Use Raspberry Pi's "
                      "kernel, without upstream_kernel=1.")
    elif config.is_upstream and _lacks_labels(config):
        yield Finding(load.line, "no overlay can be applied, because this "
                      "kernel's device trees have no labels. Install Linux "
                      "6.12 or later, from Debian 13 or bookworm-backports.")


def notes(config: Config) -> Iterator[Finding]:
    """Name the panels' lines that the next kernel update would remove."""
    if not _is_generated(config):
        return
    custom = custom_config(config)
    lasting = [line.text for line in custom.lines] if custom else []
    for load in config.loads:
        if load.line.is_glcd and load.line.text not in lasting:
            yield Finding(load.line, "Debian writes this file anew at each "
                          f"kernel update. Put this line in {CUSTOM} too.",
                          is_fault=False)
