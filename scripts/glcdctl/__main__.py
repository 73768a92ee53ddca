# SPDX-License-Identifier: GPL-2.0
"""The command line. Only the command that is chosen is imported."""

import argparse
import importlib
import io
import re
import sys

from . import Failure, printable

COMMANDS = {
    "setup": "print a module's wiring, and add its line to config.txt",
    "check": "find the first broken link between config.txt and the glass",
    "test": "draw a test card, and say what each wrong look means",
    "tune": "find the fastest pace that the panel takes",
    "text": "write words on the panel, or follow standard input",
    "show": "fit a picture or an animation onto the panel",
    "status": "show the host's name, addresses, load and time",
    "clear": "empty the glass",
    "screenshot": "save what the panel shows",
    "console": "put the console on the panel, or aside",
    "backlight": "set the backlight",
    "knob": "turn a printer display's knob into keys",
    "serial": "act as a serial character display, for LCDd and lcd4linux",
}
MOST_DOTS = 640


def pair(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{1,3})x(\d{1,3})", text)
    if not match or not all(0 < int(n) <= MOST_DOTS for n in match.groups()):
        raise argparse.ArgumentTypeError(
            f"'{text}' is not two numbers of 1 to {MOST_DOTS}, as in 240x128")
    return int(match[1]), int(match[2])


def seconds(text: str) -> float:
    if not re.fullmatch(r"\d{1,6}(\.\d*)?|\.\d+", text):
        raise argparse.ArgumentTypeError(f"'{text}' is no number of seconds")
    return float(text)


def dots(text: str) -> int:
    if not re.fullmatch(r"\d{1,3}", text) or int(text) < 1:
        raise argparse.ArgumentTypeError(f"'{text}' is not 1 to 999 dots")
    return int(text)


def _add_options(name: str, command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    if name in ("setup", "check"):
        from .config.header import MODELS
        add("--model", choices=MODELS, metavar="MODEL",
            help=f"{', '.join(MODELS)}; by default, this Pi's")
    elif name != "knob":
        add("-d", "--device",
            help="such as spi0.0 or /dev/fb1, if there are several panels")
    if name in ("test", "text", "show", "status"):
        add("--preview", metavar="FILE",
            help="save each screen as this picture, and use no panel")
        add("--geometry", type=pair, metavar="WxH",
            help="the preview's size; 128x64 by default")
    if name in ("text", "show"):
        add("--seconds", type=seconds, metavar="N",
            help="show it for so long, and then what was there before")

    if name == "setup":
        add("--module", help="such as st7920-spi; asked for if left out")
        add("parameters", nargs="*", metavar="PARAMETER",
            help="for the overlay, such as rotate=180")
        add("--add", action="store_true",
            help="keep the lines of other panels, and add this one")
        add("-y", "--yes", action="store_true", help="do not ask")
        add("--config", metavar="FILE",
            help="change this file, and not the running Pi's")
    elif name == "check":
        add("--config", metavar="FILE",
            help="look at this file alone, on any machine")
    elif name == "text":
        add("words", nargs="*", metavar="WORD")
        add("--font", metavar="FILE", help="a TrueType, console or X font, "
            "or the name of an installed one, such as spleen-5x8")
        add("--size", type=dots, help="the height of a line, in dots")
    elif name == "show":
        add("file", metavar="FILE",
            help="in any format that Pillow reads; - for standard input")
        add("--loop", action="store_true", help="repeat an animation")
    elif name == "status":
        add("--once", action="store_true", help="draw it, and leave it there")
    elif name == "screenshot":
        add("file", metavar="FILE", help="such as panel.png")
    elif name == "console":
        add("state", choices=("on", "off"))
    elif name == "backlight":
        add("level", metavar="LEVEL",
            help="on, off, a number, or a share such as 40%%")
    elif name == "knob":
        add("inputs", nargs="*", metavar="DEVICE", help="such as "
            "/dev/input/event0; by default, those of glcd's overlays")
    elif name == "serial":
        add("link", metavar="LINK", help="the path at which the port appears")
        add("--cells", type=pair, default=(20, 4), metavar="CxR",
            help="columns and rows; 20x4 by default")


def parse(words: list[str]) -> argparse.Namespace:
    top = argparse.ArgumentParser(
        prog="glcdctl", description="Set up and use a graphic LCD module that "
        "the glcd driver runs. Begin with setup.")
    commands = top.add_subparsers(dest="command", required=True,
                                  metavar="COMMAND")
    chosen = [name for name in words[:1] if name in COMMANDS]
    for name in chosen or COMMANDS:
        _add_options(name, commands.add_parser(name, help=COMMANDS[name],
                                               description=COMMANDS[name]))
    if chosen == ["text"]:
        # -5.2C is a word. A NUL, which is not drawn, hides its minus.
        words = [re.sub(r"^(?=-[\d.,])", "\0", word) for word in words]
    options = top.parse_args(words)
    if getattr(options, "geometry", None) and not options.preview:
        top.error("--geometry is the size of a --preview")
    return options


def _explained(error: OSError) -> str:
    message = str(error.strerror or error)
    if error.filename:
        message = f"{error.filename}: {message}"
    if isinstance(error, PermissionError):
        message += "; try it with sudo"
    return printable(message)


def main() -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    options = parse(sys.argv[1:])
    try:
        command = importlib.import_module(
            f"glcdctl.commands.{options.command}")
        return int(command.run(options))
    except Failure as failure:
        message = str(failure)
    except ModuleNotFoundError as error:
        if error.name != "PIL":
            raise
        message = "this needs Pillow: sudo apt install python3-pil"
    except OSError as error:
        message = _explained(error)
    except KeyboardInterrupt:
        return 130
    print(f"glcdctl: {message}", file=sys.stderr)
    return 1


if __name__ == "__main__":
    sys.exit(main())
