# SPDX-License-Identifier: GPL-2.0
"""The cache, and running programs on the host."""

import contextlib
import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any, Callable, Iterator

CHECKOUT = Path(__file__).resolve().parents[2]
CACHE = Path(os.environ.get("GLCD_CACHE") or Path(
    os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "glcd"
)).resolve()
JOBS = f"-j{len(os.sched_getaffinity(0))}"

# The builds here are not sub-makes of the make that started us.
for _name in ("MAKEFLAGS", "MAKELEVEL", "MFLAGS", "ARCH", "CROSS_COMPILE"):
    os.environ.pop(_name, None)
os.environ["PATH"] += ":/usr/sbin:/sbin"


class LabError(Exception):
    """A failure whose message is meant for the user."""


def progress(text: str) -> None:
    print(f"  {text}", file=sys.stderr, flush=True)


def run(*command: object, **options: Any) -> str:
    """Run a program and return all that it printed."""
    words = [str(word) for word in command]
    done = subprocess.run(words, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True,
                          errors="replace", **options)
    if done.returncode:
        raise LabError(f"{' '.join(words)} failed:\n{done.stdout[-6000:]}")
    return str(done.stdout)


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]


@contextlib.contextmanager
def locked(name: str) -> Iterator[Path]:
    """Give one process at a time the cache's folder of this name."""
    folder = CACHE / name
    folder.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{folder}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        folder.mkdir(exist_ok=True)
        yield folder


def cached(name: str, recipe: object, make: Callable[[Path], None]) -> Path:
    """Return a folder that make() filled, anew if the recipe has changed."""
    with locked(name) as folder:
        stamp = folder / f".made-{digest(recipe)}"
        if not stamp.exists():
            shutil.rmtree(folder)
            folder.mkdir()
            make(folder)
            stamp.touch()
    return folder
