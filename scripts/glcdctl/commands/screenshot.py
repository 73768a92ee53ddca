# SPDX-License-Identifier: GPL-2.0
"""glcdctl screenshot: what the panel shows, upright, as a picture file."""

import argparse

from glcd import panel

from .. import arguments


def add_options(parser: argparse.ArgumentParser) -> None:
    arguments.add_device(parser)
    parser.add_argument("file", metavar="FILE",
                        help="the file to write, such as lcd.png")


def run(options: argparse.Namespace) -> int:
    from glcd import capture, images  # --help works without Pillow
    images.save(capture.screenshot(panel.find(options.device)), options.file)
    return 0
