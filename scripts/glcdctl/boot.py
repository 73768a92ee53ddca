# SPDX-License-Identifier: GPL-2.0
"""The boot partition, and where on it the firmware looks for overlays.

Run as a program, it prints each place that the overlays have to be copied to.
"""

import os
import sys
from pathlib import Path
from typing import Optional

from . import Failure, header
from .config import Config


def find_config(root: str = "") -> Optional[Path]:
    """Newer systems leave a note in the older place."""
    for folder in ("boot/firmware", "boot"):
        if (path := Path(f"{root}/{folder}/config.txt")).is_file():
            return path
    return None


def prefixes(config: Config) -> list[str]:
    """What goes before an overlay's name; the firmware uses the last.

    It heeds os_prefix only if there is a README among those overlays.
    """
    overlays = config.value("overlay_prefix", "overlays/")
    own = f"{config.path.parent}/{config.value('os_prefix')}{overlays}"
    shared = f"{config.path.parent}/{overlays.lstrip('/')}"
    if overlays.startswith("/"):
        return [shared]
    if os.path.exists(f"{own}README"):
        return [own]
    return [own] * os.path.isdir(os.path.dirname(own)) + [shared]


if __name__ == "__main__":
    if found := find_config(*sys.argv[1:]):
        try:
            places = {prefix for model in header.MODELS
                      for prefix in prefixes(Config(found, model))}
        except Failure as failure:
            print(f"glcd: {failure}", file=sys.stderr)
            places = {f"{found.parent}/overlays/"}
        print("\n".join(sorted(places)))
