# SPDX-License-Identifier: GPL-2.0
"""The faults in a config.txt that keep a panel from working."""

import difflib
import itertools
import re
from typing import Iterable, Iterator, NamedTuple

from . import claims, rules
from .config import LONGEST_LINE, Config, Line, Load, Setting
from .overlays import EXPANDER, Merged, Pin, known

MOST_LOADS = 100
MOST_SETTINGS = 300


class Fault(NamedTuple):
    line: Line
    message: str


class Use(NamedTuple):
    """A pin that a panel takes, and the line that says so."""

    pin: Pin
    line: Line
    load: Load

    def __str__(self) -> str:
        default = self.pin.setting is None and self.pin.owner.islower()
        return self.pin.owner + " (by default)" * default


def nearest(word: str, names: Iterable[str], cutoff: float = 0) -> str:
    return "".join(difflib.get_close_matches(word.strip().lower()[:100],
                                             list(names), 1, cutoff))


def _meant_for_us(name: str) -> bool:
    return "glcd" in name.lower() or bool(nearest(name, known(), 0.75))


def _line_faults(config: Config) -> Iterator[Fault]:
    for line in config.active:
        length = len(line.text.encode("utf-8", "surrogateescape"))
        ours = "glcd-" in line.text
        if length > LONGEST_LINE and (ours or "#" not in line.text):
            yield Fault(line, f"the firmware cuts a line at {LONGEST_LINE} "
                        f"characters, and this has {length}; move parameters "
                        "to dtparam= lines below it")
        if line.key != "dtoverlay" and re.match(
                r"(\w+[ =]+)?glcd-[\w-]+(,|$)", line.text) and not re.match(
                "include|os_prefix|overlay_prefix", line.text):
            yield Fault(line, "the line has to begin with dtoverlay=, with no "
                        "spaces")


def _unknown(setting: Setting, load: Load) -> Iterator[Fault]:
    """The base tree gets what the overlay lacks, and may have more by now."""
    names = known()[load.name].parameters
    elsewhere = any(setting.name in overlay.parameters
                    for overlay in known().values())
    if not claims.is_base_parameter(setting.name) and (
            setting.line == load.line or elsewhere
            or nearest(setting.name, names, 0.7)):
        yield Fault(setting.line, f"{load.name} has no parameter "
                    f"'{setting.name}'; the nearest is "
                    f"{nearest(setting.name, names)}")


def _load_faults(load: Load, model: str, uses: list[Use]) -> Iterator[Fault]:
    """Add the pins that it takes to uses."""
    overlay, good = known()[load.name], []
    for setting in load.settings:
        if "#" in setting.text:
            yield Fault(setting.line, "a comment needs a line of its own")
        elif setting.name not in overlay.parameters:
            yield from _unknown(setting, load)
        elif fault := rules.value_fault(overlay.parameters[setting.name],
                                        setting.value, model):
            yield Fault(setting.line, f"{setting.text}: {fault}")
        else:
            good.append(setting)
    refused = any(each.name in overlay.parameters and each not in good
                  for each in load.settings)
    if rivals := list(rules.rivals(good)):
        yield from (Fault(setting.line, fault) for setting, fault in rivals)
        return

    merged = Merged(overlay, [(each.name, each.value) for each in good])
    idle = [index for index, setting in enumerate(good)
            if overlay.parameters[setting.name] != "switch"
            and not merged.has_effect(index)]
    for index in idle:
        yield Fault(good[index].line, f"{good[index].text} has no effect "
                    + _why_not(load, good, index))
    if not refused:  # or else these would only echo that fault
        yield from (Fault(load.line, fault)
                    for fault in rules.joint_faults(merged, model))
    pwm = [Pin(claims.PWM, "the PWM backlight")] * merged.uses("&pwm")
    uses += [Use(pin, load.line if pin.setting is None
                 else good[pin.setting].line, load)
             for pin in merged.pins() + pwm]


def _why_not(load: Load, settings: list[Setting], index: int) -> str:
    """Find the switch to add, or the setting to drop, that would mend it."""
    overlay, ours = known()[load.name], settings[index]
    if any(later.name == ours.name for later in settings[index + 1:]):
        return f"since {ours.name} is given again"
    pairs = [(each.name, each.value) for each in settings]
    for at, other in enumerate(settings):
        if overlay.parameters[other.name] != "switch":
            continue
        if Merged(overlay, pairs[:at] + pairs[at + 1:]).has_effect(
                index - (at < index)):
            return f"with {other.text}"
    for name, kind in overlay.parameters.items():
        if kind == "switch" and Merged(overlay, [*pairs, (name, "on")]
                                       ).has_effect(index):
            return f"without {name}"
    return f"with the parameters beside {ours.name}"


def _together(one: Line, other: Line) -> bool:
    return one.conditions <= other.conditions or (
        other.conditions <= one.conditions)


def _clashes(config: Config, uses: list[Use]) -> Iterator[Fault]:
    for first, second in itertools.combinations(uses, 2):
        if (first.pin.gpio == second.pin.gpio >= 0
                and _together(first.line, second.line)
                and {first.pin.owner, second.pin.owner} != {"I2C"}
                and (first.pin.gpio < EXPANDER or first.load is second.load)):
            later = max(first.line, second.line, key=config.active.index)
            yield Fault(later, f"{first.pin.name} is used twice, by "
                        f"{first}{_place(first.load, second.load)} and by "
                        f"{second}")
    for claim in claims.claims(config):
        for use in uses:
            shared = any(other.load is use.load and other.pin.owner
                         == claim.user for other in uses)
            if (use.pin.gpio == claim.gpio and not shared
                    and _together(use.line, claim.line)):
                what = f"GPIO{claim.gpio}" if claim.gpio >= 0 else "the PWM"
                yield Fault(use.line, f"{use} takes {what}, which "
                            f"{claim.user} has by {claim.line.text} "
                            f"({claim.line.path.name}, line "
                            f"{claim.line.number})")


def _place(load: Load, beside: Load) -> str:
    return f" of line {load.line.number}" * (load is not beside)


def _absence(config: Config) -> Iterator[Fault]:
    barred = [line for line in config.lines if line.barred_by
              and line.key == "dtoverlay" and "glcd" in line.value]
    for line in barred:
        yield Fault(line, f"this line is under {line.barred_by}, which a "
                    f"{config.model} skips; put [all] above it")
    if not barred:
        yield Fault(Line(config.path, 1), "there is no dtoverlay= line for a "
                    "glcd panel; 'glcdctl setup' adds one")


def _strays(config: Config) -> Iterator[Fault]:
    """Our parameters, where no overlay is there to take them."""
    ours = {name for each in known().values() for name in each.parameters}
    for load in config.loads:
        for setting in load.settings * (not load.name):
            if setting.name in ours:
                yield Fault(setting.line, f"{setting.text} has no effect "
                            "here; it belongs right below the glcd line")


def faults(config: Config) -> list[Fault]:
    if len(config.loads) > MOST_LOADS or sum(
            len(load.settings) for load in config.loads) > MOST_SETTINGS:
        return [Fault(Line(config.path, 1), "there are far too many overlays "
                      "and parameters for a config.txt")]
    found = list(_line_faults(config))
    uses: list[Use] = []
    ours = [load for load in config.loads if _meant_for_us(load.name)]
    for load in ours:
        if "#" in load.name:
            found.append(Fault(load.line, "a comment needs a line of its own"))
        elif load.name in known():
            found += _load_faults(load, config.model, uses)
        else:
            found.append(Fault(
                load.line, f"there is no overlay '{load.name}'; the nearest "
                f"is {nearest(load.name, known())}"))
    if not ours and not any("dtoverlay=" in fault.message for fault in found):
        found += _absence(config)
    if ours:
        found += [*_strays(config), *_clashes(config, uses)]
    return sorted(dict.fromkeys(found), key=lambda fault: (
        str(fault.line.path), fault.line.number))
