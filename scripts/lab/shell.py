# SPDX-License-Identifier: GPL-2.0
"""make shell: a guest's shell, below a live view of its panel."""

import argparse
import contextlib
import os
import select
import shutil
import socket
import sys
import termios
import time
import tty
from pathlib import Path

from . import debian, render, stage
from .host import CHECKOUT, LabError, digest
from .machine import Machine

LOOK_EVERY_S = 0.15
SHELL_ROWS = 12
GREETING = ("The panel is /dev/fb0 and /dev/dri/card0, and /share is on the "
            "host. Try:\n  head -c 8192 /dev/urandom > /dev/fb0\n"
            "Leave with exit.")


def write(text: str) -> None:
    print(text, end="", flush=True)


def relay(guest: Machine, terminal: socket.socket, look: render.Look) -> None:
    """Pass keys and output on; draw the glass while the guest is quiet."""
    columns, rows = shutil.get_terminal_size()
    glass = stage.glass(guest)
    room = columns if rows >= glass.height // 2 + SHELL_ROWS else 0
    top = len(render.text(glass, look, room, True)) + 2
    write(f"\033[2J\033[{top};{rows}r\033[{top}H")
    guest.run(f"""echo 0 > /sys/class/vtconsole/vtcon1/bind; cd /share
        stty -F /dev/ttyAMA0 cols {columns} rows {max(rows - top + 1, 2)}
        echo '{GREETING}' > /dev/ttyAMA0
        setsid sh -c 'sh -i <> /dev/ttyAMA0 >&0 2>&0; poweroff -f' &""")

    drawn = 0.0
    while True:
        ready, _, _ = select.select([sys.stdin, terminal], [], [], 0.02)
        if sys.stdin in ready:
            if not (keys := os.read(sys.stdin.fileno(), 4096)):
                return
            terminal.sendall(keys)
        if terminal in ready:
            if not (output := terminal.recv(4096)):
                return
            os.write(sys.stdout.fileno(), output)
        elif time.monotonic() - drawn > LOOK_EVERY_S:
            try:
                lines = render.text(stage.glass(guest), look, room, True)
            except LabError:  # the shell has ended, and so has the guest
                return
            write("\0337\033[H" + "\r\n".join(lines) + "\0338")
            drawn = time.monotonic()


def shell() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for option in ("--panel", "--packages", "--share"):
        parser.add_argument(option, default="")
    options = parser.parse_args()
    name = stage.choose(options.panel)
    if not sys.stdin.isatty():
        raise LabError("make shell needs a terminal")

    (CHECKOUT / "build").mkdir(exist_ok=True)
    folders = {"share": Path(options.share or CHECKOUT / "build").resolve()}
    if not folders["share"].is_dir():
        raise LabError(f"SHARE={options.share} is not a folder")
    if packages := sorted(options.packages.split()):
        folders["packages"] = debian.tree(f"packages-{digest(packages)}",
                                          "trixie", "arm64", packages)

    ours, theirs = socket.socketpair()
    with stage.boot(name, virtual_time=False, folders=folders,
                    terminal=theirs) as guest:
        theirs.close()
        stage.load(guest)
        settings = termios.tcgetattr(sys.stdin)
        try:
            tty.setraw(sys.stdin)
            with contextlib.suppress(ConnectionError):  # the guest has ended
                relay(guest, ours, render.LOOKS[name])
        finally:
            termios.tcsetattr(sys.stdin, termios.TCSADRAIN, settings)
            write("\033[r\033[999H\n")


if __name__ == "__main__":
    stage.main(shell)
