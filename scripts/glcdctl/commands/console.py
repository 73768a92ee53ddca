# SPDX-License-Identifier: GPL-2.0
"""glcdctl console: turn the console on the panel on or off."""

import argparse
import os

from glcd import console, panel

from .. import Failure, arguments


def add_options(parser: argparse.ArgumentParser) -> None:
    arguments.add_device(parser)
    parser.add_argument("state", choices=("on", "off"))


def _console_is_lost() -> bool:
    """Whether the console fell to the dummy driver when fb0 was removed."""
    return not os.path.exists("/sys/class/graphics/fb0") and any(
        "frame buffer" in panel.text_of(f"{folder}/name")
        and panel.text_of(f"{folder}/bind") == "0"
        for folder in panel.entries("/sys/class/vtconsole"))


def _restarted(lcd: panel.Panel) -> panel.Panel:
    """Bind the panel again, so that it becomes fb0 and gets the console.

    Writing 1 to the console's own bind file would also show it. But the kernel
    then does not detach the console when the panel is unbound, and hangs.
    """
    try:
        for action in ("unbind", "bind"):
            with open(f"{os.path.dirname(lcd.folder)}/{action}", "w") as file:
                file.write(lcd.name)
    except PermissionError:
        raise Failure("the console is not attached to any display, and only "
                      "root can attach it. Run: sudo glcdctl console on"
                      ) from None
    return panel.Panel(lcd.folder)


def run(options: argparse.Namespace) -> int:
    lcd = panel.find(options.device)
    if not lcd.can_hide_console():
        raise Failure("this driver cannot turn the console on or off, because "
                      "it was built with CONFIG_DRM_GLCD_FBDEV=n")
    if options.state == "off" and console.typed_on(lcd):
        raise Failure("you are typing on this console, and could no longer "
                      "see it. Run the command from another terminal.")
    if options.state == "on" and _console_is_lost():
        lcd = _restarted(lcd)
    lcd.write("console", int(options.state == "on"))
    lcd.wait()
    return 0
