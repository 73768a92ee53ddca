# SPDX-License-Identifier: GPL-2.0
"""The input devices of a knob and its button, read as turns and presses."""

from __future__ import annotations

import collections
import ctypes
import errno
import fcntl
import io
import os
import re
import select
import struct
import time
from collections.abc import Iterable

from .messages import Error
from .panel import entries, text_of

EV_SYN, EV_KEY, EV_REL = 0, 1, 2
EVIOCGRAB, EVIOCSCLOCKID = 0x40044590, 0x400445a0
TFD_TIMER_ABSTIME = 1
EVENT = struct.Struct("llHHi")
LONG_PRESS_S = 0.6
SEARCH_PERIOD_S = 1

# The kernel names the devices of our overlays after their nodes.
OVERLAYS = r"glcd[\w-]*-(knob|button)"
# The keyboard that "glcdctl knob" makes, and its two sets of keys
KEYBOARD = "glcdctl knob"
# Up, Down, Enter and Escape
CONSOLE_KEYS = {"left": 103, "right": 108, "press": 28, "long-press": 1}
# Previous, Next, OK and Context Menu. The console ignores codes above 255.
OTHER_KEYS = {"left": 412, "right": 407, "press": 352, "long-press": 438}
_EVENT_OF = {code: event for keys in (CONSOLE_KEYS, OTHER_KEYS)
             for event, code in keys.items()}


def named(pattern: str) -> dict[str, str]:
    """Map the path of each input device whose name matches to that name."""
    return {f"/dev/input/{os.path.basename(folder)}": name
            for folder in entries("/sys/class/input", "event")
            if re.fullmatch(pattern, name := text_of(f"{folder}/device/name"))}


def _grabbed(path: str) -> io.FileIO:
    """Open an input device exclusively, so that the console gets no keys."""
    file = None
    try:
        file = io.FileIO(os.open(path, os.O_RDONLY | os.O_NONBLOCK))
        fcntl.ioctl(file, EVIOCGRAB, 1)
        fcntl.ioctl(file, EVIOCSCLOCKID,
                    struct.pack("i", time.CLOCK_MONOTONIC))
        return file
    except OSError as error:
        if file:
            file.close()
        remedy = "Give an input device, such as /dev/input/event0."
        if error.errno == errno.EACCES:
            remedy = ("Run 'sudo adduser $USER input' and log in again, or "
                      "use sudo.")
        elif error.errno == errno.EBUSY:
            remedy = "Stop the other program that reads the knob."
        raise Error(f"cannot get exclusive use of {path}: {error.strerror}. "
                    + remedy) from None


class Decoder:
    """Turns input events into ours. A press counts only once it has ended."""

    def __init__(self) -> None:
        self.long_at: float | None = None

    def events(self, kind: int, value: int, now: float) -> list[str]:
        events = self.held(now)
        if kind == EV_REL:
            events += ["right" if value > 0 else "left"] * abs(value)
        elif kind == EV_KEY and value == 1:
            self.long_at = now + LONG_PRESS_S
        elif kind == EV_KEY and value == 0 and self.long_at is not None:
            self.long_at = None
            events.append("press")
        return events

    def held(self, now: float) -> list[str]:
        if self.long_at is None or now < self.long_at:
            return []
        self.long_at = None
        return ["long-press"]


class Timer(io.FileIO):
    """A file that becomes readable at a given time. It is a timerfd."""

    def __init__(self) -> None:
        self._libc = ctypes.CDLL(None)
        super().__init__(self._libc.timerfd_create(time.CLOCK_MONOTONIC,
                                                   os.O_CLOEXEC))

    def set(self, moment: float) -> None:
        """Set it by time.monotonic(), or stop it with 0."""
        setting = struct.pack("4l", 0, 0, int(moment), int(moment % 1 * 1e9))
        self._libc.timerfd_settime(self.fileno(), TFD_TIMER_ABSTIME, setting,
                                   None)


class Devices:
    """The given input devices, or else those of our overlays."""

    def __init__(self, paths: Iterable[str], is_keyboard: bool = False
                 ) -> None:
        self._is_keyboard = is_keyboard
        self._files: dict[str, io.FileIO] = {}
        self._waiting: collections.deque[str] = collections.deque()
        self._decoder, self._timer = Decoder(), Timer()
        self._poll = select.epoll()
        self._poll.register(self._timer, select.EPOLLIN)
        self._is_incomplete = False
        try:
            self._add(paths)
            if not self._files:
                self._search()
            self._set_timer()
        except Error:
            self.close()
            raise

    def _add(self, paths: Iterable[str]) -> None:
        for path in paths:
            if path not in self._files:
                self._files[path] = _grabbed(path)
                self._poll.register(self._files[path], select.EPOLLIN)

    def _search(self) -> None:
        """Find a knob and its button, whose drivers load in any order."""
        if not (found := named(OVERLAYS)):
            raise Error("no knob was found. Use the overlay glcd-ender3 or "
                        "glcd-reprapdiscount, or give the knob's input "
                        "devices.")
        self._add(found)
        self._is_incomplete = any(
            f"{name.rpartition('-')[0]}-{part}" not in found.values()
            for name in found.values() for part in ("knob", "button"))

    def _input(self) -> list[tuple[float, int, int, int]]:
        """Read the time, kind, code and value of all that has happened.

        The times are the kernel's, or a busy machine would make presses long.
        """
        data = b""
        for path, file in self._files.items():
            try:
                while more := file.read(64 * EVENT.size):
                    data += more
            except OSError as error:
                raise Error(f"cannot read the knob at {path}: "
                            f"{error.strerror}") from None
        return sorted(((seconds + micros / 1e6, kind, code, value)
                       for seconds, micros, kind, code, value
                       in EVENT.iter_unpack(data)), key=lambda each: each[0])

    def _set_timer(self) -> None:
        """Make fileno() readable when take() has work, even with no input."""
        now = time.monotonic()
        moments = [now] if self._waiting else []
        if self._decoder.long_at is not None:
            moments.append(self._decoder.long_at)
        if self._is_incomplete:
            moments.append(now + SEARCH_PERIOD_S)
        self._timer.set(min(moments, default=0))

    def take(self) -> str | None:
        """Return the next event, if there is one. This does not wait."""
        if self._is_incomplete:
            self._search()
        # Taken first, so that a release from before it is sure to be read.
        now = time.monotonic()
        for moment, kind, code, value in self._input():
            if not self._is_keyboard:
                self._waiting += self._decoder.events(kind, value, moment)
            elif (kind, value) == (EV_KEY, 1):
                self._waiting.append(_EVENT_OF[code])
        self._waiting += self._decoder.held(now)
        event = self._waiting.popleft() if self._waiting else None
        self._set_timer()
        return event

    def fileno(self) -> int:
        return self._poll.fileno()

    def close(self) -> None:
        for file in (*self._files.values(), self._timer):
            file.close()
        self._poll.close()
