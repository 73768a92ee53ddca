# SPDX-License-Identifier: GPL-2.0
"""In a guest: a knob and its button, worked by words on standard input."""

import fcntl
import os
import struct
import sys
import time

EV_KEY, EV_REL, KEY_ENTER, REL_DIAL = 1, 2, 28, 7


def device(name, kind, code):
    file = os.open("/dev/uinput", os.O_WRONLY)
    fcntl.ioctl(file, 0x40045564, kind)
    fcntl.ioctl(file, 0x40045564 + kind, code)
    fcntl.ioctl(file, 0x405c5503, struct.pack("8x80s4x", name))
    fcntl.ioctl(file, 0x5501)
    return lambda *values: os.write(file, b"".join(
        struct.pack("llHHi", 0, 0, kind, code, value) + bytes(24)
        for value in values))


turn = device(b"glcd-ender3-knob", EV_REL, REL_DIAL)
press = device(b"glcd-ender3-button", EV_KEY, KEY_ENTER)
for word in map(str.strip, sys.stdin):
    if word in ("left", "right"):
        turn(1 if word == "right" else -1)
    elif word == "press":
        press(1, 0)
    else:
        press(1)
        time.sleep(3)
        press(0)
