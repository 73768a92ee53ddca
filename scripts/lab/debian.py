# SPDX-License-Identifier: GPL-2.0
"""Debian packages, unpacked into the cache and never installed."""

import re
import tempfile
import time
from pathlib import Path
from typing import Sequence

from .host import (CACHE, CHECKOUT, LabError, cached, locked, progress, run)

KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
HOST_ARCH = run("dpkg", "--print-architecture").strip()
INDEX_LIFE_S = 3600
ALTERNATIVES = {"awk": "mawk", "libblas.so.3": "blas/libblas.so.3",
                "liblapack.so.3": "lapack/liblapack.so.3"}


def mirror() -> str:
    """The Debian mirror that the host itself uses."""
    found = run("apt-get", "indextargets", "--format", "$(REPO_URI)",
                "Label: Debian").split()
    if not found:
        raise LabError("apt knows no Debian mirror: run 'apt-get update'")
    return found[0]


def sources(suite: str) -> list[str]:
    """Lines for sources.list; backports come with their release."""
    return [f"deb [signed-by={KEYRING}] {mirror()} {name} main"
            for name in sorted({suite, suite.removesuffix("-backports")})]


class Archive:
    """One suite and architecture, seen through a private apt state."""

    def __init__(self, suite: str, arch: str = HOST_ARCH) -> None:
        self.suite = suite
        with locked(f"apt/{suite}-{arch}") as state:
            self.options = [f"-o{option}" for option in (
                f"Dir::Etc::SourceList={state}/sources.list",
                "Dir::Etc::SourceParts=-", "Dir::Etc::PreferencesParts=-",
                f"Dir::State={state}", "Dir::State::status=/dev/null",
                f"Dir::Cache={state}", "Dir::Cache::pkgcache=index.bin",
                f"APT::Architecture={arch}", f"APT::Architectures={arch}",
                "Acquire::Languages=none", "Acquire::Retries=3",
                "Debug::NoLocking=1")]
            stamp = state / "updated"
            if (not stamp.exists()
                    or time.time() - stamp.stat().st_mtime > INDEX_LIFE_S):
                (state / "lists/partial").mkdir(parents=True, exist_ok=True)
                (state / "sources.list").write_text("\n".join(sources(suite)))
                run("apt-get", *self.options, "--error-on=any", "update")
                stamp.touch()

    def depends(self, package: str, pattern: str) -> list[str]:
        """The direct dependencies of a package that match a pattern."""
        record = run("apt-cache", *self.options, "show",
                     f"{package}/{self.suite}")
        lines = re.findall(r"^Depends: (.*)", record, re.M)
        return re.findall(rf"(?:^|, )({pattern}[^ ,]*)", "".join(lines[:1]))

    def unpack(self, packages: Sequence[str], root: Path,
               depends: bool = False) -> None:
        with tempfile.TemporaryDirectory(dir=CACHE) as debs:
            if depends:
                run("apt-get", *self.options, f"-oDir::Cache::Archives={debs}",
                    "install", "--yes", "--download-only",
                    "--no-install-recommends", *packages)
            else:
                run("apt-get", *self.options, "-t", self.suite, "download",
                    *packages, cwd=debs)
            for deb in sorted(Path(debs).glob("*.deb")):
                run("dpkg-deb", "--extract", deb, root)


def tree(name: str, suite: str, arch: str, packages: Sequence[str]) -> Path:
    """A folder that holds these packages and all that they depend on."""
    def make(root: Path) -> None:
        progress(f"fetching {name} from Debian {suite} ({arch})")
        Archive(suite, arch).unpack(packages, root, depends=True)
        # The links that maintainer scripts would have made.
        for link, target in ALTERNATIVES.items():
            for folder in (root / "usr/bin", *root.glob("usr/lib/*-linux-*")):
                if (folder / target).exists():
                    (folder / link).symlink_to(target)

    return cached(f"{name}-{arch}", (suite, packages), make)


def enter(root: Path) -> list[str]:
    """The words that run a command in a tree, with our folders in place."""
    return ["bwrap", "--bind", str(root), "/", "--dev", "/dev",
            "--proc", "/proc", "--unshare-pid", "--die-with-parent",
            "--setenv", "PATH", "/usr/bin:/usr/sbin",
            *(word for folder in (tempfile.gettempdir(), CHECKOUT, CACHE)
              for word in ("--bind", str(folder), str(folder)))]


def trixie(name: str, *packages: str) -> list[str]:
    """Like enter(), for tools that Debian 12 lacks or has too old."""
    return enter(tree(name, "trixie-backports", HOST_ARCH,
                      ["base-files", "dash", "coreutils", *packages]))
