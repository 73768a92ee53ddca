# SPDX-License-Identifier: GPL-2.0
"""The command line. Only the command that is chosen is imported."""

import argparse
import importlib
import io
import os
import re
import sys
from collections.abc import Collection

from glcd import __version__, messages

from . import Failure, printable

COMMANDS = {
    "setup": "print a module's wiring, and add its line to config.txt",
    "check": "find out why the display is blank",
    "test": "draw a test card, and explain what can look wrong",
    "tune": "find the fastest timings at which the panel works",
    "text": "show words, or the text that comes on standard input",
    "show": "show a picture or an animation, scaled to fit",
    "status": "show the host name, IP addresses, load and time",
    "clear": "clear the display",
    "screenshot": "save what the display shows as a picture file",
    "console": "turn the Linux console on the display on or off",
    "backlight": "set the brightness of the backlight",
    "knob": "make a 3D printer display's knob work as keys",
    "serial": "act as a serial character display, for LCDd and lcd4linux",
}


def parser(loaded: Collection[str] = COMMANDS) -> argparse.ArgumentParser:
    """Return the parser, by default with the options of every command."""
    top = argparse.ArgumentParser(
        prog="glcdctl", description="Set up and use a graphic LCD module with "
        "the glcd driver. Start with 'glcdctl setup'.")
    top.add_argument("--version", action="version",
                     version=f"glcdctl {__version__}")
    commands = top.add_subparsers(dest="command", required=True,
                                  metavar="COMMAND")
    for name in loaded or COMMANDS:
        options = commands.add_parser(name, help=COMMANDS[name],
                                      description=COMMANDS[name])
        # argparse knows that -5.2 is not an option, but not that -5.2C is not.
        options._negative_number_matcher = re.compile(r"-[\d.,]")
        if loaded:
            command = importlib.import_module(f"glcdctl.commands.{name}")
            command.add_options(options)
            options.set_defaults(run=command.run)
    return top


def parse(words: list[str]) -> argparse.Namespace:
    top = parser([name for name in words[:1] if name in COMMANDS])
    options = top.parse_args(words)
    if getattr(options, "geometry", None) and not options.preview:
        top.error("--geometry can be used only with --preview")
    return options


def _explained(error: OSError) -> str:
    message = str(error.strerror or error)
    if error.filename:
        message = f"{error.filename}: {message}"
    if isinstance(error, PermissionError):
        message += ". Try again with sudo."
    return printable(message)


def _run(words: list[str]) -> int:
    try:
        options = parse(words)
        return int(options.run(options))
    finally:
        if sys.stdout:
            sys.stdout.flush()


def _complete() -> None:
    """Answer the shell's request for completions, and exit."""
    try:
        importlib.import_module("argcomplete").autocomplete(parser())
    except ImportError:
        sys.exit(1)


def main() -> int:
    if "_ARGCOMPLETE" in os.environ:
        _complete()
    if sys.stdin is None:  # it is closed, as by <&- in the shell
        sys.stdin = open(os.devnull)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    messages.program = "glcdctl"
    try:
        return _run(sys.argv[1:])
    except BrokenPipeError:
        # The reader has gone, as in "glcdctl setup | head". Python would
        # complain when it flushes the rest of the output at its exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141  # as the shell reports a program that SIGPIPE has ended
    except Failure as failure:
        message = str(failure)
    except ModuleNotFoundError as error:
        if error.name != "PIL":
            raise
        message = ("Pillow is missing. Install it with: sudo apt install "
                   "python3-pil")
    except OSError as error:
        message = _explained(error)
    except KeyboardInterrupt:
        return 130
    print(f"glcdctl: {message}", file=sys.stderr)
    return 1


if __name__ == "__main__":
    sys.exit(main())
