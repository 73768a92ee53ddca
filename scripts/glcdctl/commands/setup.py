# SPDX-License-Identifier: GPL-2.0
"""glcdctl setup: the wiring of a board, and its line in config.txt."""

import argparse
import difflib
import re
from pathlib import Path
from typing import Iterator, Optional, Sequence

from .. import Failure, arguments, ask, printable
from ..config import advice, boot, change
from ..config.change import Change
from ..config.file import edit
from ..config.file.read import Config, Load
from ..config.offer import Search
from ..config.overlays.merged import merged
from ..config.overlays.table import known, nearest
from ..wiring import interview, printout, settings
from ..wiring.circuit import Circuit
from ..wiring.identify import Choice


def add_options(parser: argparse.ArgumentParser) -> None:
    arguments.add_model(parser)
    add = parser.add_argument
    add("--pins", metavar="LABELS", help="the labels of the board's pins, "
        'from pin 1 on, such as "VSS VDD VO RS R/W E DB0-DB7 ..."')
    add("--module", help="the module, controller or part number, such as "
        "st7920-spi; by default, the panel that is set up already")
    add("parameters", nargs="*", metavar="PARAMETER",
        help="an overlay parameter, such as rotate=180 or invert=off")
    add("--unset", action="append", default=[], metavar="PARAMETER",
        help="take this parameter off the panel's line; can be repeated")
    either = parser.add_mutually_exclusive_group().add_argument
    either("--add", action="store_true",
           help="keep the lines of other panels, and add this one")
    either("--remove", action="store_true", help="take the panel's line out; "
           "--module and parameters choose among several")
    add("-y", "--yes", action="store_true",
        help="make the change without asking any question")
    add("--config", metavar="FILE",
        help="change this file instead of this Pi's config.txt")


def _words(parameters: Sequence[str]) -> list[str]:
    given = [word for words in parameters for word in words.split(",") if word]
    for word in given:
        if not re.fullmatch(r"[\w-]+(=\w+)?", word, re.A):
            raise Failure(f"'{printable(word)}' is neither NAME nor "
                          "NAME=VALUE")
    return given


def _refuse_unknown(overlay: str, names: Sequence[str]) -> None:
    for name in names:
        if name not in known()[overlay].parameters:
            raise Failure(f"{overlay} has no parameter '{name}'; the nearest "
                          f"is {nearest(name, known()[overlay].parameters)}")


def _module_is_piped_in(options: argparse.Namespace) -> bool:
    """Return whether a script answers the question for the module.

    Earlier releases always asked it. The letter n is in the list of modules,
    so it means "no" only if it is the one answer, and one is needed.
    """
    answers = ask.piped(1)
    if answers == ["n"] and not options.yes:
        return len(ask.piped(2)) == 2
    return bool(answers) and answers[0] not in ("", "y", "yes", "no")


def _choose(options: argparse.Namespace, config: Config,
            given: list[str]) -> Choice:
    name, labels = options.module, options.pins
    present = [] if options.add else [
        load.name for load in config.panels if load.name in known()]
    if name is None and labels is None:
        if len(present) == 1 and not _module_is_piped_in(options):
            return Choice(present[0])
        if options.unset and not present:
            raise Failure(f"{printable(config.path)} has no line for a panel")
        name, labels = interview.ask_for_the_board()
    if labels is None:
        return interview.by_name(name)
    named = None if name is None else interview.by_name(name)
    return interview.by_labels(labels, named, present, settings.names(given),
                               interactive=not options.yes)


def _difference(path: Path, new: bytes) -> Iterator[str]:
    before, after = (data.decode("utf-8", "replace").splitlines()
                     for data in (edit.present(path), new))
    return map(printable, difflib.unified_diff(
        before, after, str(path), str(path), n=1, lineterm=""))


def _save(files: dict[Path, bytes], config: Config, asks: bool) -> None:
    for path, data in files.items():
        print(*_difference(path, data), "", sep="\n")
    if asks and not ask.confirm("Make this change?"):
        raise Failure("nothing has been changed")
    for path, data in files.items():
        if backup := edit.save(path, data, config.path):
            print(printable(f"Done. The old file is saved as {backup}."))


def _remove(options: argparse.Namespace, config: Config) -> None:
    if options.pins is not None or options.unset:
        raise Failure("--remove cannot be used with --pins or --unset")
    name = options.module and interview.by_name(options.module).overlay
    panels = [load for load in config.panels if name in (None, load.name)
              and {each.text for each in load.settings}.issuperset(
                  _words(options.parameters))]
    if not panels:
        print(printable(f"{config.path} has no line for such a panel on a "
                        f"{config.model}, so there is nothing to remove."))
        return
    if len(panels) > 1:
        raise Failure("\n".join([
            "choose one of these panels, with --module or with a parameter "
            "of its line:", *(load.line.says(load.line.text)
                              for load in panels)]))
    _save(change.contents(change.removal(config, panels[0])), config,
          not options.yes)
    print("The panel is gone after the next reboot. Unplug the Pi before you "
          "remove its wires.")


def _has_other_wiring(old: Optional[Load], circuit: Circuit) -> bool:
    if not old:
        return True
    before = Circuit(merged(old))
    # The old line may name a pin that does not exist and cannot be described.
    return before.gpios != circuit.gpios or (
        list(printout.describe(before)) != list(printout.describe(circuit)))


def _set_up(options: argparse.Namespace, config: Config) -> None:
    given = _words(options.parameters)
    unset = settings.names(_words(options.unset))
    if both := set(unset) & set(settings.names(given)):
        raise Failure(f"{both.pop()} is both given and unset")
    choice = _choose(options, config, given)
    wish = Change(choice.overlay, options.add, [*unset, *choice.unset])
    old = wish.replaces(config, given)
    old = old if old and old.name == choice.overlay else None
    on_its_line = [each.name for each in old.settings] if old else []
    _refuse_unknown(choice.overlay, [
        *settings.names(given),
        *(name for name in unset if name not in on_its_line)])

    search = Search(config, wish)
    first = search.attempt(settings.defaults(search, choice, old, given, unset)
                           + given)
    trial = advice.without_faults(search, first)
    circuit = settings.circuit(choice, trial.merged)
    rewires = _has_other_wiring(old, circuit)
    notes = advice.on_the_line(trial, is_this_pis=not options.config)
    if rewires or not (given or unset):
        for text in advice.before_wiring(first, trial):
            print(text, end="\n\n")
        print(*printout.describe(circuit), sep="\n")
        notes += advice.after_wiring(search, trial)
    for text in notes:
        print(text, end="\n\n")

    files = change.contents([*wish.lasting(config, trial.load), trial.draft])
    if not files:
        print(printable(f"{trial.draft.path} is set up already."))
        print("To add one more such panel, give a parameter that differs."
              if options.add else "For another board, give --pins or "
              "--module. To take the panel out, give --remove.")
        return
    _save(files, config, not options.yes)
    print("Power off and unplug the Pi, because its 5 V pins stay live after "
          "poweroff.\nThen wire the module. Test the circuit as the manual's "
          "first-panel.rst says,\nplug the Pi in, and run: glcdctl test"
          if rewires else "The wiring stays as it is. Reboot to apply this.")


def run(options: argparse.Namespace) -> int:
    path = Path(options.config) if options.config else None
    if not (config := boot.chosen_config(path, options.model)):
        raise Failure("there is no config.txt in /boot/firmware or /boot; "
                      "name one with --config")
    if options.remove:
        _remove(options, config)
    else:
        _set_up(options, config)
    return 0
