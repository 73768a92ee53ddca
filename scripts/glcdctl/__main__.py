# SPDX-License-Identifier: GPL-2.0
"""The command line."""

import argparse
import codecs
import importlib.util
import io
import sys
from pathlib import Path
from typing import Optional

from . import Failure, boot, card, chain, header, lint, panel, setup, tune
from .config import Config, printable

COMMANDS = {
    "setup": "print a module's wiring, and add its line to config.txt",
    "check": "find the first broken link between config.txt and the glass",
    "test": "draw a test card, and say what each wrong look means",
    "tune": "find the fastest pace that the panel takes",
    "show": "fit and dither a picture onto the panel",
    "text": "write words, or standard input, on the panel",
    "screenshot": "save what the panel shows",
}


def parser() -> argparse.ArgumentParser:
    top = argparse.ArgumentParser(
        prog="glcdctl", description="Set up and use a graphic LCD module that "
        "the glcd driver runs. Begin with setup.")
    commands = top.add_subparsers(dest="command", required=True,
                                  metavar="COMMAND")
    add = {name: commands.add_parser(name, help=text, description=text
                                     ).add_argument
           for name, text in COMMANDS.items()}
    add["setup"]("--module", help="such as st7920-spi; asked for if left out")
    add["setup"]("parameters", nargs="*", metavar="PARAMETER",
                 help="for the overlay, such as rotate=180")
    add["setup"]("--add", action="store_true",
                 help="keep the line of another module, for a second panel")
    add["setup"]("-y", "--yes", action="store_true", help="do not ask")
    add["setup"]("--config", type=Path, metavar="FILE",
                 help="change this file, and not the running Pi's")
    add["check"]("--config", type=Path, metavar="FILE",
                 help="look at this file alone, on any machine")
    for name in ("setup", "check"):
        add[name]("--model", choices=header.MODELS, metavar="MODEL",
                  help=f"{', '.join(header.MODELS)}; by default, this Pi's")
    for name in list(COMMANDS)[2:]:
        add[name]("-d", "--device", help="such as spi0.0 or /dev/fb1, if "
                  "there are several panels")
    add["show"]("file", metavar="FILE", help="in any format that Pillow reads")
    add["screenshot"]("file", metavar="FILE", help="such as panel.png")
    add["text"]("words", nargs="*", metavar="WORD")
    add["text"]("--font", metavar="FILE", help="a TrueType font")
    add["text"]("--size", type=int, default=12, help="its size in dots")
    return top


def _config(options: argparse.Namespace) -> Optional[Config]:
    if not (path := options.config or boot.find_config()):
        return None
    if not (model := options.model or header.this_model()):
        raise Failure("this is no Raspberry Pi that I know, so name the one "
                      f"that {printable(path)} is for: --model pi4")
    return Config(path, model)


def _check(options: argparse.Namespace) -> int:
    """What it finds is its result, and so goes to standard output."""
    try:
        config = _config(options)
        if config and options.config:
            faults = [line.says(text) for line, text in lint.faults(config)]
            print("".join(f"{fault}\n" for fault in faults), end="")
            return int(bool(faults))
        for link in chain.links(config):
            print(f"ok   {printable(link)}")
    except Failure as failure:
        print("BROKEN\n" * (not options.config) + str(failure))
        return 1
    print(f"\n{chain.EYES}")
    return 0


def _input() -> str:
    data = sys.stdin.buffer.read()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeError:
        raise Failure("standard input is not UTF-8; iconv can convert it"
                      ) from None


def _use(options: argparse.Namespace, lcd: panel.Panel) -> None:
    if options.command == "test":
        lcd.draw(card.card(*lcd.shape()[:2]))
        print(card.LEGEND)
        return
    if options.command == "tune":
        tune.tune(lcd)
        return
    if not importlib.util.find_spec("PIL"):
        raise Failure("this needs Pillow: sudo apt install python3-pil")
    from . import pictures
    if options.command == "show":
        pictures.show(lcd, options.file)
    elif options.command == "screenshot":
        pictures.screenshot(lcd, options.file)
    else:
        pictures.text(lcd, " ".join(options.words) or _input(), options.font,
                      options.size)


def _run(options: argparse.Namespace) -> int:
    if options.command == "check":
        return _check(options)
    if options.command != "setup":
        _use(options, panel.find(options.device))
    elif config := _config(options):
        setup.setup(config, options.module, options.parameters, options.add,
                    options.yes)
    else:
        raise Failure("there is no config.txt in /boot/firmware or /boot; "
                      "name one with --config")
    return 0


def main() -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        return _run(parser().parse_args())
    except Failure as failure:
        message = str(failure)
    except OSError as error:
        message = printable(f"{error.filename}: " * bool(error.filename) + (
            f"{error.strerror or error}"
            + "; try it with sudo" * isinstance(error, PermissionError)))
    except KeyboardInterrupt:
        return 130
    print(f"glcdctl: {message}", file=sys.stderr)
    return 1


if __name__ == "__main__":
    sys.exit(main())
