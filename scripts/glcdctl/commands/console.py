# SPDX-License-Identifier: GPL-2.0
"""glcdctl console: on the panel, or aside."""

import argparse

from .. import Failure, panel, screens


def run(options: argparse.Namespace) -> int:
    lcd = panel.find(options.device)
    if options.state == "off" and screens.typed_on(lcd):
        raise Failure("you are typing on that console, and would go on "
                      "blind; do this from another terminal")
    lcd.write("console", int(options.state == "on"))
    lcd.wait()
    return 0
