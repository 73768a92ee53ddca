# SPDX-License-Identifier: GPL-2.0
"""Finding out which board the owner has, from the options or by asking."""

import re
import string
from typing import Collection, Optional

from .. import Failure, ask, printable
from ..config.overlays.table import known
from . import identify, labels, spelling
from .identify import Choice
from .modules import RELEASED, module_of
from .printout import wrapped

# No board has fewer pins, and no part number has as many words.
FEWEST_PINS = 5
_USUAL_SIZE = {"width": "128", "height": "64"}


def _size(interactive: bool) -> dict[str, str]:
    """Ask for the width and the height. Return {} if there is no answer."""
    explanation = (
        "The labels do not tell the display's size. It is usually in the part "
        "number: 12864 means 128x64 dots, and 240128 means 240x128. A wrong "
        "size does no harm: 'glcdctl test' then shows a broken frame. To "
        "correct that, run setup with width=N and height=N.")
    print(wrapped(explanation), end="\n\n")
    question = "How many dots has the display? [128x64]"
    if not (answer := ask.optional(question) if interactive else ""):
        return {}
    if not (match := re.fullmatch(r"(\d+) *[x×*] *(\d+)", answer.lower())):
        raise Failure(f"'{printable(answer)}' is not a size such as 240x128")
    return dict(zip(_USUAL_SIZE, match.groups()))


def _with_answers(choice: Choice, decided: Collection[str],
                  interactive: bool) -> Choice:
    """Ask what the labels cannot tell, or else say what is assumed."""
    module = module_of(choice.overlay)
    parameters, unset = list(choice.parameters), []
    for question in module.questions:
        if question.parameter in decided or any(
                pin.role == question.about and spelling.has_bar(pin.label)
                for pin in choice.pins):
            continue
        print(wrapped(question.help), end="\n\n")
        answer = ask.confirm_if_known(question.ask) if interactive else None
        if answer is None:
            print(f"For now, setup does not add {question.parameter}.\n")
        elif answer:
            parameters.append(question.parameter)
        else:
            unset.append(question.parameter)
    if (module.asks_size and "width" in known()[choice.overlay].parameters
            and not _USUAL_SIZE.keys() & decided):
        for name, value in _size(interactive).items():
            if value == _USUAL_SIZE[name]:
                unset.append(name)
            else:
                parameters.append(f"{name}={value}")
    return choice._replace(parameters=parameters, unset=unset)


def by_labels(text: str, named: Optional[Choice], present: Collection[str],
              decided: Collection[str], interactive: bool) -> Choice:
    """Choose the overlay for a board's labels.

    That is the named one, or one that is present in config.txt and fits, or
    the one that needs the fewest wires.
    """
    readings = labels.read(text, module_of(named.overlay) if named else None,
                           decided)
    fitting = {f"glcd-{name}": reading for reading in readings
               for name in (reading.module.name, reading.module.backpack)}
    overlay = named.overlay if named else next(
        name for name in (*present, *fitting) if name in fitting)
    module, pins = fitting[overlay]
    others = [each.module.name for each in readings
              if each.module is not module]
    print(f"These {len(pins)} labels are those of a board with the "
          f"{module.controller}.", *(f"To wire it as {name} instead, add "
                                     f"--module {name}." for name in others),
          sep="\n", end="\n\n")
    choice = Choice(overlay, pins,
                    parameters=named.parameters if named else ())
    return _with_answers(choice, [*decided, *choice.parameters], interactive)


def by_name(name: str) -> Choice:
    """Identify a module. Scripts may give its number in an earlier list."""
    files = sorted(f"{each}.dtso" for each in RELEASED)
    numbers = {str(number): file.removesuffix(".dtso")
               for number, file in enumerate(files, 1)}
    return identify.identify(numbers.get(name, name))


def ask_for_the_board() -> tuple[Optional[str], Optional[str]]:
    """Show the list of modules. Return the name or the labels of the board."""
    print(*identify.guide(), "", sep="\n")
    letters = dict(zip(string.ascii_lowercase, identify.choices()))
    for letter, name in letters.items():
        print(f"{letter}  {name:16}{identify.choices()[name]}")
    print("\nFor your board's own pin numbers, type the labels of its pins, "
          "from pin 1 on.")
    answer = ask.ask("Type the labels, the module's letter, or its part "
                     "number:")
    print()
    words = re.findall(r"[^\s,;]+", answer)
    if answer.lower() in letters or not any(map(labels.is_known, words)):
        return letters.get(answer.lower(), answer), None
    if len(words) < FEWEST_PINS:
        while more := ask.optional("The next labels, or Enter to end:"):
            answer += f"\n{more}"
    return None, answer
