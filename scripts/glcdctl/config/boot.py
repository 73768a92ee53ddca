# SPDX-License-Identifier: GPL-2.0
"""The boot partition, and where on it the firmware looks for overlays.

Run as a program, it prints the folder of the overlays that suit the system,
and then each place that they have to be copied to.
"""

import os
import sys
from pathlib import Path
from typing import Optional

from .. import Failure, printable
from . import header
from .file.read import Config


def chosen_config(path: Optional[Path],
                  model: Optional[str]) -> Optional[Config]:
    """Read the config.txt at this path, or else this Pi's if it has one."""
    if not (path := path or find_config()):
        return None
    if not (model := model or header.this_model()):
        raise Failure("this computer is not a known Raspberry Pi. Name the "
                      f"model that {printable(path)} is for, as in "
                      "--model pi4.")
    return Config(path, model)


def find_config(root: str = "") -> Optional[Path]:
    """Find config.txt. On newer systems, the one in /boot is only a note."""
    for folder in ("boot/firmware", "boot"):
        if (path := Path(f"{root}/{folder}/config.txt")).is_file():
            return path
    return None


def prefixes(config: Config, tryboot: bool = False) -> list[str]:
    """Return the paths that may go before an overlay's name.

    The firmware uses the last of them. It follows os_prefix only if there is
    a README among those overlays.
    """
    overlays = config.value("overlay_prefix", "overlays/")
    system = config.value("os_prefix")
    for line in config.lines if tryboot else ():
        if line.key == "os_prefix" and line.barred_by == "[tryboot]":
            system = line.value
    own = f"{config.path.parent}/{system}{overlays}"
    shared = f"{config.path.parent}/{overlays.lstrip('/')}"
    if overlays.startswith("/"):
        return [shared]
    if os.path.exists(f"{own}README"):
        return [own]
    if os.path.isdir(os.path.dirname(own)):
        return [own, shared]
    return [shared]


def places(path: Path) -> set[str]:
    """Return the prefixes for every model, and for a waiting trial boot."""
    found = set()
    for model in header.MODELS:
        config = Config(path, model)
        found.update(prefixes(config))
        found.update(prefix for prefix in prefixes(config, tryboot=True)
                     if os.path.isdir(os.path.dirname(prefix)))
    return found


def build_for(path: Path) -> str:
    upstream = all(Config(path, model).is_upstream for model in header.MODELS)
    return "overlays/upstream" if upstream else "overlays"


if __name__ == "__main__":
    if found := find_config(*sys.argv[1:]):
        try:
            print(build_for(found), *sorted(places(found)), sep="\n")
        except Failure as failure:
            print(f"glcd: {failure}", file=sys.stderr)
            print(f"overlays\n{found.parent}/overlays/")
