# SPDX-License-Identifier: GPL-2.0
"""glcdctl setup: the wiring of a module, and its line in config.txt."""

import difflib
import re
from pathlib import Path
from typing import Iterator, Optional, Sequence

from . import Failure, edit, header, lint
from .ask import ask, confirm
from .config import Config, printable, read_bytes
from .overlays import Merged, known


def _choose(module: Optional[str]) -> str:
    names = list(known())
    if module is None:
        for number, name in enumerate(names, 1):
            print(f"{number:2}  {name[5:]:20} {known()[name].title}")
        module = ask("Which module is it?")
    module = dict(zip(map(str, range(1, 99)), names)).get(module, module)
    name = f"glcd-{module.lower().removeprefix('glcd-')}"
    if name not in names:
        raise Failure(f"there is no module '{printable(module)}'; the nearest "
                      f"is {lint.nearest(name, names)[5:]}")
    return name


def wiring(merged: Merged) -> Iterator[str]:
    rows = [("VSS, GND", "GND", 6), ("VDD, 5V", "5 V", 2)]
    has = merged.display.properties
    if "enable-gpios" in has and "rw-gpios" not in has:
        rows.append(("R/W", "GND", 9))
    if "wr-gpios" in has and "rd-gpios" not in has:
        rows.append(("/RD", "5 V", 4))
    if "reg" in has:
        rows.append(("PSB, if it has one", "GND", 9))
    rows = rows[:2] if merged.uses("&i2c1") else rows
    rows += [(pin.signal, pin.name, header.pin_of(pin.gpio) or 0)
             for pin in merged.pins() if pin.signal]
    yield f"{merged.overlay.title}\n"
    for signal, target, pin in [("Module", "Pi", "Header pin"), *rows]:
        yield f"  {signal:20} {target:8} {pin or '-'}"
    yield ("\nThe module runs on 5 V and the Pi on 3.3 V. See its page in the "
           "manual for the\nbuffers, the contrast and the backlight.\n")


def _change(path: Path, old: bytes, new: bytes) -> Iterator[str]:
    before, after = (data.decode("utf-8", "replace").splitlines()
                     for data in (old, new))
    return map(printable, difflib.unified_diff(
        before, after, str(path), str(path), n=1, lineterm=""))


def setup(config: Config, module: Optional[str], parameters: Sequence[str],
          beside: bool, agreed: bool) -> None:
    name = _choose(module)
    given = [word for words in parameters for word in words.split(",") if word]
    for word in given:
        if not re.fullmatch(r"[\w-]+(=\w+)?", word, re.A):
            raise Failure(f"'{printable(word)}' is neither NAME nor "
                          "NAME=VALUE")
        if word.partition("=")[0] not in known()[name].parameters:
            raise Failure(f"{name} has no parameter '{word}'; the nearest is "
                          + lint.nearest(word, known()[name].parameters))

    path, new = edit.draft(config, name, given, beside)
    after = Config(config.path, config.model, {path: new})
    load = next(load for load in after.loads if load.name == name)
    ours = {load.line, *(setting.line for setting in load.settings)}
    if faults := [fault.line.says(fault.message)
                  for fault in lint.faults(after) if fault.line in ours]:
        raise Failure("\n".join([*faults, "Nothing has been changed."]))

    print(*wiring(Merged(known()[name], [
        (each.name, each.value) for each in load.settings
        if each.name in known()[name].parameters])), sep="\n")
    if new == (old := read_bytes(path)):
        print(printable(f"{path} is set up already."))
        return
    print(*_change(path, old, new), "", sep="\n")
    if not agreed and not confirm("Make this change?"):
        raise Failure("nothing has been changed")
    print(printable(f"Done; the old file is {edit.save(path, new)}."))
    print("Power off, wire the module, power on, and run: glcdctl test")
