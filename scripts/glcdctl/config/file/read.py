# SPDX-License-Identifier: GPL-2.0
"""config.txt, as the Raspberry Pi's firmware reads it."""

import codecs
import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator, Mapping, Optional

from ... import Failure, printable
from .. import header

LONGEST_LINE = 98
MOST_BYTES = 256 * 1024
MOST_FILES = 32
_KEYS = {"dtoverlay": "dtoverlay", "device_tree_overlay": "dtoverlay",
         "dtparam": "dtparam", "dtparams": "dtparam",
         "device_tree_param": "dtparam", "device_tree_params": "dtparam"}


@dataclass(frozen=True)
class Line:
    path: Path
    number: int
    text: str = ""
    barred_by: str = ""  # the filter that keeps it from this model
    conditions: frozenset[str] = frozenset()  # filters that only a boot knows

    def says(self, message: str) -> str:
        return printable(f"{self.path}:{self.number}: {message}")

    @property
    def cited(self) -> str:
        return f"{self.text} ({self.path.name}, line {self.number})"

    def applies_with(self, other: "Line") -> bool:
        """Return whether one line's conditions include all of the other's."""
        return (self.conditions <= other.conditions
                or other.conditions <= self.conditions)

    @property
    def is_glcd(self) -> bool:
        return self.value.startswith("glcd-")

    @property
    def statement(self) -> str:
        """Return what the owner means: the line without a comment at its end.

        The firmware has no such comments, and syntax.py says so.
        """
        return self.text.partition("#")[0].rstrip()

    @property
    def comment(self) -> str:
        return self.text[len(self.statement):].lstrip()

    @property
    def length(self) -> int:
        return len(self.statement.encode("utf-8", "surrogateescape"))

    @property
    def key(self) -> str:
        key = self.statement.partition("=")[0]
        return _KEYS.get(key, key)

    @property
    def value(self) -> str:
        return self.statement.partition("=")[2]


@dataclass(frozen=True)
class Setting:
    line: Line
    text: str

    @property
    def name(self) -> str:
        return self.text.partition("=")[0]

    @property
    def value(self) -> str:
        return self.text.partition("=")[2] if "=" in self.text else "on"


@dataclass
class Load:
    """A dtoverlay line and the dtparam lines below; the base has no name."""

    line: Line
    name: str
    settings: list[Setting] = field(default_factory=list)


def read_bytes(path: Path) -> bytes:
    whole = Line(path, 1)
    try:
        if path.exists() and not path.is_file():
            raise Failure(whole.says("this is not a regular file"))
        with open(path, "rb") as file:
            data = file.read(MOST_BYTES + 1)
    except (OSError, ValueError) as error:
        raise Failure(whole.says(
            f"cannot read it: {getattr(error, 'strerror', error)}")) from None
    if len(data) > MOST_BYTES:
        raise Failure(whole.says(f"over {MOST_BYTES // 1024} KiB is far too "
                                 "large for a config.txt"))
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or re.match(
            rb"(\0[^\0]){2}|([^\0]\0){2}", data):
        raise Failure(whole.says("the file is saved as UTF-16, which the "
                                 "firmware cannot read; save it as UTF-8"))
    if b"\0" in data:
        raise Failure(whole.says("the file holds NUL bytes, so it is not "
                                 "text; save it as UTF-8"))
    return data


class Config:
    """A file and those that it includes; drafts stand in for some of them."""

    def __init__(self, path: Path, model: str,
                 drafts: Mapping[Path, bytes] = {}) -> None:
        self.path, self.model, self._drafts = path, model, drafts
        self._files = 0
        self._filters: dict[str, str] = {}
        # The files whose last lines are under a filter of their own.
        self.ending_filtered: set[Path] = set()
        self.lines = list(self._read(path, ()))
        self.active = [line for line in self.lines if not line.barred_by]
        self._positions = {line: n for n, line in enumerate(self.active)}
        self.loads = self._loads(cut=False)

    def _loads(self, cut: bool) -> list[Load]:
        loads = [Load(Line(self.path, 1), "")]
        for line in self.active:
            words = line.value
            if cut:
                words = line.statement[:LONGEST_LINE].partition("=")[2]
            if line.key == "dtoverlay":
                name, words = re.findall("([^,:]*).?(.*)", words, re.S)[0]
                loads.append(Load(line, name))
            if line.key in ("dtoverlay", "dtparam"):
                loads[-1].settings += [
                    Setting(line, word) for word in words.split(",") if word]
        return loads

    def readings(self) -> list[list[Load]]:
        """Return the loads as written, and as cut short if a line is too long.

        A parameter that the firmware cuts off goes back to its default, which
        may be another pin.
        """
        cut = [written if written.line.is_glcd else short for written, short
               in zip(self.loads, self._loads(cut=True))]
        return [self.loads] if cut == self.loads else [self.loads, cut]

    @property
    def panels(self) -> list[Load]:
        return [load for load in self.loads if load.name.startswith("glcd-")]

    def _filter(self, text: str) -> None:
        """Filters of one kind replace each other, and the kinds combine."""
        name = text[1:].partition("]")[0]
        if name.lower() == "all":
            self._filters.clear()
        elif re.fullmatch(r"(pi|cm)\d\S*", name, re.I):
            self._filters["model"] = name
        else:
            self._filters[re.sub("[=<>&:].*|(?<=0x).*", "", name)] = name

    def _line(self, path: Path, number: int, text: str) -> Line:
        seen = header.filters(self.model)
        barred = [f"[{name}]" for kind, name in self._filters.items()
                  if kind in ("none", "tryboot")
                  or kind == "model" and name.lower() not in seen]
        return Line(path, number, text, "".join(barred), frozenset(
            name for kind, name in self._filters.items() if kind != "model"))

    def _read(self, path: Path, within: tuple[Path, ...]) -> Iterator[Line]:
        data = self._drafts[path] if path in self._drafts else read_bytes(path)
        within += (path.resolve(),)
        filters = dict(self._filters)
        for number, raw in enumerate(
                data.removeprefix(codecs.BOM_UTF8).splitlines(), 1):
            text = raw.strip().decode("utf-8", "surrogateescape")
            if text.startswith("["):
                self._filter(text)
            elif text and not text.startswith("#"):
                line = self._line(path, number, text)
                yield line
                if other := self._included(line, within):
                    yield from self._read(other, within)
        if self._filters != filters:
            self.ending_filtered.add(path)

    def file_named_by(self, line: Line) -> Optional[Path]:
        """Return the file of an include line, if this model reads the line."""
        match = re.fullmatch(r"include\s+(.{1,200})", line.statement)
        if not match or line.barred_by:
            return None
        return self.path.parent / match[1].lstrip("/")

    def _included(self, line: Line,
                  within: tuple[Path, ...]) -> Optional[Path]:
        """Return the file to include. The firmware skips a missing one."""
        path = self.file_named_by(line)
        if not path or not (path in self._drafts or os.path.exists(path)):
            return None
        self._files += 1
        if path.resolve() in within:
            raise Failure(line.says(f"this include of {path.name} is a loop"))
        if self._files > MOST_FILES:
            raise Failure(line.says(f"over {MOST_FILES} includes are too "
                                    "many"))
        return path

    def is_before(self, line: Line, other: Line) -> bool:
        return self._positions[line] < self._positions[other]

    @property
    def is_upstream(self) -> bool:
        """Whether it boots the upstream kernel's trees, as Debian does."""
        return self.value("upstream_kernel") == "1"

    def value(self, key: str, default: str = "") -> str:
        """Return the value of the last line that has this key."""
        return {line.key: line.value for line in self.active}.get(key, default)
