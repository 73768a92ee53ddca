# SPDX-License-Identifier: GPL-2.0
"""Kernel modules, built in a copy so that the checkout stays clean."""

import re
import shutil
from pathlib import Path

from .host import CHECKOUT, LabError, cached, digest, locked, run
from .kernels import Kernel, source

DRIVER = "drivers/glcd"
SIMULATOR = "tests/sim"
IN_TREE = "drivers/gpu/drm/sitronix/st7920.c"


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
        run("rsync", "--recursive", "--relative", "--checksum", "--delete",
            "--exclude=*.mod.c", "--include=*/", "--include=*.[ch]",
            "--include=Kbuild", "--exclude=*", DRIVER, folder, copy,
            cwd=CHECKOUT)
        return compile_in(kernel, copy / folder, *arguments)


def in_tree_st7920(kernel: Kernel) -> Path:
    """Linux 7.x's own driver, built from Debian's source package."""
    def make(folder: Path) -> None:
        shutil.copy(source("7.x", IN_TREE) / IN_TREE, folder)
        (folder / "Kbuild").write_text("obj-m := st7920.o\n")
        compile_in(kernel, folder)

    return cached(f"in-tree-{kernel.name}", kernel.release, make) / "st7920.ko"
