# SPDX-License-Identifier: GPL-2.0
"""glcdctl status: the status screen, until it is stopped."""

import argparse
import contextlib
import time

from .. import host, screens
from ..draw import status
from ..draw.bitmap import Bitmap

PERIOD_S = 5


def run(options: argparse.Namespace) -> int:
    with screens.chosen(options, lasting=not options.once) as screen:
        def draw() -> None:
            screen.draw(status.screen(host.facts(), screen.width,
                                      screen.height))

        draw()
        if options.once:
            return 0
        try:
            while True:
                # In step with the clock, so that a new minute shows at once.
                time.sleep(PERIOD_S - time.time() % PERIOD_S)
                draw()
        finally:
            # A clock that stands still would pass for a machine that runs.
            if not options.preview:
                with contextlib.suppress(OSError):  # the panel may be gone
                    screen.draw(Bitmap(screen.width, screen.height))
