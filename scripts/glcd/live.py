# SPDX-License-Identifier: GPL-2.0
"""Drawing on a panel, which the console and other programs also use.

Programs take turns through a lock on the fbdev. One that keeps redrawing the
display says so through a record lock on one byte of the fbdev.
"""

from __future__ import annotations

import atexit
import contextlib
import errno
import fcntl
import signal
from collections.abc import Iterator

from . import console, light
from .display import Display
from .messages import Error, warn
from .panel import Panel

# The commands that keep redrawing, and how soon they do. Each one locks the
# byte whose offset is its place here.
REDRAWING = {"status": " within 5 seconds", "serial": ""}


class LiveDisplay(Display):
    """A panel. The console is turned off, unless somebody is typing on it."""

    def __init__(self, panel: Panel, lasting: bool = True,
                 borrowed: bool = False) -> None:
        """Check that the panel can be used, and change nothing yet.

        A lasting program keeps the shell waiting while its picture is on show,
        so it may hide even the console that it was started from. A borrowed
        display is kept from other programs, and is restored when it is closed.
        """
        self.panel = panel
        self._lasting, self._borrowed = lasting or borrowed, borrowed
        self._has_begun = self._is_announced = False
        self._undo = contextlib.ExitStack()
        with self._explaining():
            panel.refuse_a_master()
            shape = panel.shape()
        super().__init__((shape.width, shape.height))

    @contextlib.contextmanager
    def _explaining(self) -> Iterator[None]:
        """Turn the system's errors into ours."""
        try:
            yield
        except OSError as error:
            path = error.filename or self.panel.fb
            if error.errno == errno.EACCES:
                raise Error(f"no permission to use {path}. Run 'sudo adduser "
                            "$USER video' and log in again, or use sudo."
                            ) from error
            raise Error(f"cannot use {path}: {error.strerror}. Run 'glcdctl "
                        "check' to find out why.") from error

    def _turn_the_console_off(self) -> None:
        on_it = console.typed_on(self.panel)
        if not (self.panel.can_hide_console() and self.panel.read("console")):
            return
        if on_it and not (self._lasting and console.in_the_foreground()):
            return
        try:
            self.panel.write("console", 0)
        except PermissionError:
            warn("cannot turn the console off, so it may draw over this. "
                 "Install glcd's udev rules and join the group video, or use "
                 "sudo.")
            return
        if on_it or self._borrowed:
            self._undo.callback(self.panel.write, "console", 1)
        if on_it:
            self._leave_nobody_typing_blind()

    def _leave_nobody_typing_blind(self) -> None:
        """Ignore Ctrl-Z, and close the display even if the program forgets."""
        atexit.register(self.close)
        with contextlib.suppress(ValueError):  # only the main thread may
            before = signal.signal(signal.SIGTSTP, signal.SIG_IGN)
            self._undo.callback(signal.signal, signal.SIGTSTP, before)

    def _warn_of_redrawing(self) -> None:
        for byte, (command, soon) in enumerate(REDRAWING.items()):
            try:
                fcntl.lockf(self.panel.file, fcntl.LOCK_EX | fcntl.LOCK_NB, 1,
                            byte)
                fcntl.lockf(self.panel.file, fcntl.LOCK_UN, 1, byte)
            except (BlockingIOError, PermissionError):
                warn(f"'glcdctl {command}' is running, and will overwrite "
                     f"this{soon}. To keep it for longer, use --seconds with "
                     "'glcdctl text' or 'glcdctl show', or run: sudo "
                     f"systemctl stop glcd-{command}")

    def announce(self, command: str) -> None:
        """Let other programs know that this command keeps redrawing."""
        self._is_announced = True
        fcntl.lockf(self.panel.file, fcntl.LOCK_SH, 1,
                    list(REDRAWING).index(command))

    def _begin(self) -> None:
        """Take the display over. Until then, an error changes nothing."""
        self._has_begun = True
        self._turn_the_console_off()
        self.panel.blank(False)
        if self._borrowed:
            self._undo.callback(self.panel.put, self.panel.contents())
        elif not self._is_announced:
            self._warn_of_redrawing()

    def _write(self, greys: bytes) -> None:
        with self._explaining():
            fcntl.flock(self.panel.file, fcntl.LOCK_EX)
            try:
                if not self._has_begun:
                    self._begin()
                self.panel.draw(greys)
            finally:
                if not self._borrowed:
                    fcntl.flock(self.panel.file, fcntl.LOCK_UN)

    def _get_backlight(self) -> float:
        with self._explaining():
            backlight = light.of(self.panel)
            return backlight.get() / backlight.most if backlight else 1.0

    def _set_backlight(self, brightness: float) -> None:
        with self._explaining():
            if backlight := light.of(self.panel):
                backlight.set(backlight.level(brightness, 1))
            else:
                warn(light.MISSING.format(self.panel.name))

    def blank(self, blanked: bool) -> None:
        self._check_open()
        with self._explaining():
            self.panel.blank(blanked)

    def wait(self) -> None:
        self._check_open()
        with self._explaining():
            self.panel.wait()

    def close(self) -> None:
        if self._is_closed:
            return
        super().close()
        atexit.unregister(self.close)
        with self._explaining(), contextlib.closing(self.panel):
            self._undo.close()
            if self._has_begun:
                self.panel.wait()
