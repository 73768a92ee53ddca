# SPDX-License-Identifier: GPL-2.0
"""The mistakes in a panel's own line, whatever the other lines say."""

from typing import Iterator

from ..devicetree import catalogue
from ..file.read import Config, Line, Load, Setting
from ..findings import Finding
from . import rules
from .merged import Merged
from .table import Overlay, all_parameters, known, nearest


def is_meant_for_us(name: str) -> bool:
    """Return whether this is the name of one of our overlays, or nearly."""
    if catalogue.knows(name):
        return False
    return "glcd" in name.lower() or bool(nearest(name, known(), 0.75))


def _unknown(setting: Setting, load: Load) -> Iterator[Finding]:
    """Report a parameter that the overlay lacks, unless it may be the Pi's.

    The base tree gets such parameters, and may have more than we know of.
    """
    names = known()[load.name].parameters
    elsewhere = setting.name in all_parameters()
    if not catalogue.is_base_parameter(setting.name) and (
            setting.line == load.line or elsewhere
            or nearest(setting.name, names, 0.7)):
        yield Finding(setting.line, f"{load.name} has no parameter "
                      f"'{setting.name}'; the nearest is "
                      f"{nearest(setting.name, names)}")


def _value_fault(setting: Setting, overlay: Overlay, model: str) -> str:
    return (rules.model_fault(setting.name, model) or rules.value_fault(
        overlay.parameters[setting.name], setting.value, model))


def valid_settings(load: Load, model: str) -> list[Setting]:
    """Return the parameters that the overlay has, with a value it takes."""
    overlay = known()[load.name]
    return [each for each in load.settings if each.name in overlay.parameters
            and not _value_fault(each, overlay, model)]


def of_line(load: Load, model: str) -> Iterator[Finding]:
    """Yield the faults of a panel's line and of the parameters below it."""
    if load.name not in known():
        yield Finding(load.line, f"there is no overlay '{load.name}'. Run "
                      "'glcdctl setup' to find the one for your board.")
        return
    overlay, good = known()[load.name], valid_settings(load, model)
    refused = False
    for setting in load.settings:
        if setting.name not in overlay.parameters:
            yield from _unknown(setting, load)
        elif fault := _value_fault(setting, overlay, model):
            yield Finding(setting.line, f"{setting.text}: {fault}")
            refused = True
    if rivals := list(rules.rivals(good)):
        yield from (Finding(setting.line, fault) for setting, fault in rivals)
        return

    merged = Merged(overlay, [(each.name, each.value) for each in good])
    idle = [index for index, setting in enumerate(good)
            if overlay.parameters[setting.name] != "switch"
            and setting.name != "panel" and not merged.has_effect(index)]
    for index in idle:
        yield Finding(good[index].line, f"{good[index].text} has no effect "
                      + _why_not(load, good, index))
    if not refused:  # or else these would only echo that fault
        yield from (Finding(load.line, fault)
                    for fault in rules.joint_faults(merged, model))


def _would_work(overlay: Overlay, settings: list[Setting],
                wanted: Setting) -> bool:
    merged = Merged(overlay, [(each.name, each.value) for each in settings])
    return merged.has_effect(settings.index(wanted))


def _why_not(load: Load, settings: list[Setting], index: int) -> str:
    """Find the switch to add, or the setting to drop, that would mend it."""
    overlay, ours = known()[load.name], settings[index]
    if any(later.name == ours.name for later in settings[index + 1:]):
        return f"since {ours.name} is given again"
    switches = [name for name, kind in overlay.parameters.items()
                if kind == "switch"]
    for other in settings:
        without = [each for each in settings if each is not other]
        if other.name in switches and _would_work(overlay, without, ours):
            return f"with {other.text}"
    for name in switches:
        if _would_work(overlay, [*settings, Setting(ours.line, name)], ours):
            return f"without {name}"
    return f"with the parameters beside {ours.name}"


def absence(config: Config) -> Iterator[Finding]:
    """Say why the file has no line for a panel."""
    barred = [line for line in config.lines if line.barred_by
              and line.key == "dtoverlay" and "glcd" in line.value]
    for line in barred:
        yield Finding(line, f"this line is under {line.barred_by}, which a "
                      f"{config.model} skips; put [all] above it")
    if not barred:
        yield Finding(Line(config.path, 1), "there is no dtoverlay= line for "
                      "a glcd panel; 'glcdctl setup' adds one")


def strays(config: Config) -> Iterator[Finding]:
    """Find our parameters in places where no overlay takes them."""
    ours = all_parameters()
    for load in config.loads:
        if load.name:
            continue
        for setting in load.settings:
            if setting.name in ours:
                yield Finding(setting.line, f"{setting.text} has no effect "
                              "here; it belongs right below the glcd line")
