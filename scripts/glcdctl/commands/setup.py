# SPDX-License-Identifier: GPL-2.0
"""glcdctl setup: the wiring of a module, and its line in config.txt."""

import argparse
import difflib
import re
from pathlib import Path
from typing import Iterator, Optional, Sequence

from .. import Failure, printable
from ..ask import ask, confirm
from ..config import boot, clashes, edit, lint, wiring
from ..config.offer import Search, Trial
from ..config.overlays import known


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


def _change(path: Path, old: bytes, new: bytes) -> Iterator[str]:
    before, after = (data.decode("utf-8", "replace").splitlines()
                     for data in (old, new))
    return map(printable, difflib.unified_diff(
        before, after, str(path), str(path), n=1, lineterm=""))


def _settings(name: str, parameters: Sequence[str]) -> list[str]:
    given = [word for words in parameters for word in words.split(",") if word]
    for word in given:
        if not re.fullmatch(r"[\w-]+(=\w+)?", word, re.A):
            raise Failure(f"'{printable(word)}' is neither NAME nor "
                          "NAME=VALUE")
        if word.partition("=")[0] not in known()[name].parameters:
            raise Failure(f"{name} has no parameter '{word}'; the nearest is "
                          + lint.nearest(word, known()[name].parameters))
    return given


def _added(trial: Trial, to: Trial) -> str:
    return " ".join(trial.settings[len(to.settings):])


def _without_faults(search: Search, given: list[str]) -> Trial:
    first = search.attempt(given)
    if not first.faults:
        return first
    faults = "\n".join(map(str, first.faults))
    if not (other := search.way_out(first)):
        raise Failure(f"{faults}\nNothing has been changed.")
    print(f"{faults}\n\nThese avoid that: {_added(other, first)}. The wiring "
          "below is for them, and\nnot the one in the manual.\n")
    return other


def _say_what_it_costs(search: Search, trial: Trial) -> None:
    for note in trial.findings:
        print(note)
    if lost := clashes.lost_spidevs(trial.config, trial.load):
        print(f"The panel takes away {' and '.join(lost)}, which programs "
              "such\nas Klipper need for an accelerometer.")
    if not trial.is_alone_on_its_bus and (other := search.own_bus(trial)):
        print("For a bus of its own, run setup again with: "
              + _added(other, trial))
    if trial.findings or lost:
        print()


def run(options: argparse.Namespace) -> int:
    path = Path(options.config) if options.config else None
    if not (config := boot.chosen_config(path, options.model)):
        raise Failure("there is no config.txt in /boot/firmware or /boot; "
                      "name one with --config")
    name = _choose(options.module)
    search = Search(config, name, options.add)
    trial = _without_faults(search, _settings(name, options.parameters))

    print(*wiring.describe(trial.merged), sep="\n")
    _say_what_it_costs(search, trial)
    if trial.data == (old := edit.present(trial.path)):
        print(printable(f"{trial.path} is set up already."))
        if options.add:
            print("For one more such panel, give a parameter that differs.")
        return 0
    print(*_change(trial.path, old, trial.data), "", sep="\n")
    if not options.yes and not confirm("Make this change?"):
        raise Failure("nothing has been changed")
    if backup := edit.save(trial.path, trial.data, config.path):
        print(printable(f"Done; the old file is {backup}."))
    print("Power off and unplug the Pi, as its 5 V pins stay live after "
          "poweroff.\nWire the module, plug in, and run: glcdctl test")
    return 0
