# SPDX-License-Identifier: GPL-2.0
"""Adding, changing and removing a panel's line in config.txt."""

import codecs
import contextlib
import itertools
import os
import re
from pathlib import Path
from typing import Collection, NamedTuple, Optional, Sequence

from ... import Failure
from .read import LONGEST_LINE, Config, Load, Setting, read_bytes


def _lines(name: str, settings: Sequence[str]) -> list[str]:
    lines = [f"dtoverlay={name}"]
    for setting in settings:
        if len(lines[-1]) + 1 + len(setting) > LONGEST_LINE:
            lines.append(f"dtparam={setting}")
        else:
            lines[-1] += f",{setting}"
    return lines


class Draft(NamedTuple):
    path: Path
    data: bytes
    number: int  # of the panel's line


def replaced(config: Config, name: str, given: Sequence[str],
             beside: bool) -> Optional[Load]:
    """Return the panel's present line, which the new one is to replace.

    If the panel is to be added beside others, only a line that has all the
    given parameters counts as this panel's.
    """
    ours = config.panels
    same = [load for load in ours if load.name == name]
    if beside:
        return next((load for load in same if set(given) <= {
            setting.text for setting in load.settings}), None)
    if len(same or ours) > 1:
        raise Failure(ours[0].line.says(
            "there are several glcd lines, so change the right one by hand"))
    return next(iter(same or ours), None)


def _owners_file(config: Config) -> Path:
    """Return the file that a new line belongs in.

    Volumio and Ubuntu replace config.txt, and include a file for the owner.
    """
    if re.search(rb"^\W*#.*\b(do not|don't) (edit|modify|change)",
                 present(config.path), re.I | re.M):
        for line in config.active:
            path = config.file_named_by(line)
            if path and "user" in path.name.lower():
                return path
    return config.path


def present(path: Path) -> bytes:
    """Return a file's contents, or nothing if it is not there yet."""
    return read_bytes(path) if os.path.exists(path) else b""


def _encoded(texts: Sequence[str], like: bytes) -> bytes:
    """Encode lines, with the line endings that the bytes in "like" have."""
    ending = re.search(rb"\r\n?|\n", like)
    return b"".join(text.encode("utf-8", "surrogateescape")
                    + (ending[0] if ending else b"\n") for text in texts)


def appended(config: Config, name: str, given: Sequence[str]) -> Draft:
    """Return the owner's file with a new line for a panel at its end."""
    path = _owners_file(config)
    data = present(path)
    if data.removeprefix(codecs.BOM_UTF8) and data[-1:] not in b"\r\n":
        data += _encoded([""], data)
    if path in config.ending_filtered:
        data += _encoded(["[all]"], data)
    number = len(data.removeprefix(codecs.BOM_UTF8).splitlines()) + 1
    return Draft(path, data + _encoded(_lines(name, given), data), number)


def own_settings(load: Load, our_names: Collection[str]) -> list[Setting]:
    """Return a panel's parameters. Others below its line are the Pi's own."""
    return [each for each in load.settings
            if each.line == load.line or each.name in our_names]


def _with_lines(old: Load, ours: Sequence[Setting], new: list[str]) -> Draft:
    """Put new lines in the place of a panel's line and of its parameters.

    A comment at the end of one of those lines gets a line of its own.
    """
    path, data = old.line.path, read_bytes(old.line.path)
    lines = data.splitlines(keepends=True)
    for line in {old.line, *(each.line for each in ours)}:
        if line.path != path:
            raise Failure(line.says("the panel's parameters are in two files, "
                                    "so change them by hand"))
        rest = ",".join(each.text for each in old.settings
                        if each.line == line and each not in ours)
        texts = [line.comment] if line.comment else []
        texts += new if line == old.line else []
        texts += [f"dtparam={rest}"] if rest else []
        is_marked = lines[line.number - 1].startswith(codecs.BOM_UTF8)
        lines[line.number - 1] = (codecs.BOM_UTF8 * is_marked
                                  + _encoded(texts, data))
    return Draft(path, b"".join(lines),
                 old.line.number + bool(old.line.comment))


def rewritten(old: Load, ours: Sequence[Setting], name: str,
              wanted: Sequence[str]) -> Draft:
    """Return the file with this overlay and parameters in place of the old."""
    has_comment = any(line.comment for line in
                      (old.line, *(each.line for each in ours)))
    if (old.name == name and not has_comment
            and list(wanted) == [each.text for each in ours]):
        return Draft(old.line.path, read_bytes(old.line.path), old.line.number)
    return _with_lines(old, ours, _lines(name, wanted))


def removed(config: Config, old: Load, our_names: Collection[str]) -> Draft:
    """Return the file without a panel's line and its parameters."""
    ours = [each for each in old.settings if each.name in our_names]
    above = config.loads[config.loads.index(old) - 1]
    # The Pi's own parameters stay. An empty dtoverlay= line keeps them from
    # going to the overlay above, which may have some of the same name.
    needs_end = above.name and len(ours) < len(old.settings)
    return _with_lines(old, ours, ["dtoverlay="] if needs_end else [])


def _replace(path: Path, data: bytes, like: os.stat_result) -> None:
    """Write a file so that a kill leaves either the old one or the new one."""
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


def save(path: Path, data: bytes, main: Path) -> Optional[Path]:
    """Write a file, and return its backup, which overwrites no earlier one.

    A file that is new has none, and gets the mode of the main file.
    """
    path = path.resolve()
    if not path.exists():
        _replace(path, data, main.stat())
        return None
    backup = next(name for n in itertools.count(1) if not (
        name := path.with_name(f"{path.name}.glcd-{n}")).exists())
    _replace(backup, path.read_bytes(), path.stat())
    _replace(path, data, path.stat())
    return backup
