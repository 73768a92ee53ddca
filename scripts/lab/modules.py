# SPDX-License-Identifier: GPL-2.0
"""Kernel modules, built in a copy so that the checkout stays clean."""

import re
from pathlib import Path

from .host import CHECKOUT, LabError, digest, locked, run
from .kernels import Kernel

DRIVER = "drivers/glcd"
SIMULATOR = "tests/sim"


def compile_in(kernel: Kernel, folder: Path, *arguments: str) -> list[Path]:
    """Build the modules in a folder. A warning about them is an error."""
    output = kernel.make(f"M={folder}", "CONFIG_DEBUG_INFO_BTF_MODULES=",
                         *arguments, "modules")
    if re.search(r"\.[ch]:\d+.*(warning|error):|WARNING: modpost", output):
        raise LabError(f"building for {kernel.name}:\n{output}")
    return sorted(folder.glob("*.ko"))


def build(kernel: Kernel, folder: str, *arguments: str) -> list[Path]:
    """Build a folder of the checkout, and return its modules."""
    name = digest(CHECKOUT, kernel.release, folder, arguments)
    with locked(f"modules/{kernel.name}-{name}") as copy:
        run("rsync", "--recursive", "--relative", "--checksum",
            "--exclude=*.mod.c", "--include=*/", "--include=*.[ch]",
            "--include=Kbuild", "--exclude=*", DRIVER, folder, copy,
            cwd=CHECKOUT)
        return compile_in(kernel, copy / folder, *arguments)
