# SPDX-License-Identifier: GPL-2.0
"""Putting a panel's line into config.txt."""

import contextlib
import itertools
import os
from pathlib import Path
from typing import Optional, Sequence

from . import Failure
from .config import LONGEST_LINE, Config, Load, read_bytes
from .overlays import known


def _lines(name: str, settings: Sequence[str]) -> list[str]:
    lines = [f"dtoverlay={name}"]
    for setting in settings:
        if len(lines[-1]) + 1 + len(setting) > LONGEST_LINE:
            lines.append(f"dtparam={setting}")
        else:
            lines[-1] += f",{setting}"
    return lines


def _replaced(config: Config, name: str, beside: bool) -> Optional[Load]:
    ours = [load for load in config.loads if load.name.startswith("glcd-")]
    same = [load for load in ours if load.name == name]
    if len(same or ours) > 1 and (same or not beside):
        raise Failure(ours[0].line.says(
            "there are several glcd lines, so change the right one by hand"))
    return next(iter(same or ours * (not beside)), None)


def draft(config: Config, name: str, given: Sequence[str],
          beside: bool) -> tuple[Path, bytes]:
    """The file to change, and what it is to hold.

    A line for the same overlay keeps the parameters that are not given anew.
    """
    old = _replaced(config, name, beside)
    path = old.line.path if old else config.path
    lines = read_bytes(path).splitlines(keepends=True)
    first = next(iter(lines), b"")
    ending = first[len(first.rstrip(b"\r\n")):] or b"\n"

    def encoded(texts: Sequence[str]) -> bytes:
        return b"".join(text.encode("utf-8", "surrogateescape") + ending
                        for text in texts)

    if not old:
        unended = lines and not lines[-1].endswith((b"\r", b"\n"))
        return path, b"".join(lines) + encoded(
            [""] * bool(unended) + ["[all]"] * config.ends_filtered
            + _lines(name, given))

    every = {key for each in known().values() for key in each.parameters}
    ours = [each for each in old.settings
            if each.line == old.line or each.name in every]
    kept = {each.name: each.text for each in ours
            if old.name == name or each.name not in every}
    wanted = {**kept, **{text.partition("=")[0]: text for text in given}}
    if old.name == name and wanted == kept:
        return path, b"".join(lines)

    for line in {each.line for each in ours} - {old.line}:
        if line.path != path:
            raise Failure(line.says("the panel's parameters are in two files, "
                                    "so change them by hand"))
        rest = ",".join(each.text for each in old.settings
                        if each.line == line and each not in ours)
        lines[line.number - 1] = encoded([f"dtparam={rest}"] * bool(rest))
    before = lines[old.line.number - 1]
    lines[old.line.number - 1] = before[:before.index(b"d")] + encoded(
        _lines(name, list(wanted.values())))
    return path, b"".join(lines)


def _replace(path: Path, data: bytes, like: os.stat_result) -> None:
    """Whenever this is killed, the file is the old one or the new one."""
    partial = path.with_name("glcdctl.tmp")
    try:
        with open(partial, "wb") as file:
            file.write(data)
            file.flush()
            with contextlib.suppress(OSError):  # FAT has neither
                os.fchmod(file.fileno(), like.st_mode)
                os.fchown(file.fileno(), like.st_uid, like.st_gid)
            os.fsync(file.fileno())
        os.replace(partial, path)
    finally:
        partial.unlink(missing_ok=True)
    folder = os.open(path.parent, os.O_RDONLY)
    os.fsync(folder)
    os.close(folder)


def save(path: Path, data: bytes) -> Path:
    """Return the backup, which overwrites no earlier one."""
    path = path.resolve()
    backup = next(name for n in itertools.count(1) if not (
        name := path.with_name(f"{path.name}.glcd-{n}")).exists())
    _replace(backup, path.read_bytes(), path.stat())
    _replace(path, data, path.stat())
    return backup
