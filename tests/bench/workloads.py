# SPDX-License-Identifier: GPL-2.0
"""What an application changes, at 128x64."""

from dataclasses import dataclass

from PIL import Image, ImageChops, ImageDraw

from rig.pictures import dark, noise, toggled

SIZE = (128, 64)


@dataclass
class Workload:
    before: Image.Image
    after: Image.Image
    clips: tuple = ()

    def damage(self):
        return self.clips or [
            ImageChops.difference(self.before, self.after).getbbox()
            or (0, 0, *SIZE)]


def console(*lines):
    """Four lines of PIL's 6x11 font."""
    picture = dark(SIZE)
    pen = ImageDraw.Draw(picture)
    pen.fontmode = "1"
    for row, line in enumerate(lines):
        pen.text((0, 2 + 16 * row), line, 255)
    return picture


def clock(time):
    return console(time).crop((0, 0, 64, 32)).resize(SIZE, Image.NEAREST)


def sprite(x, y):
    picture = dark(SIZE)
    picture.paste(noise((16, 16), 1), (x, y))
    return picture


LOG = ("eth0: link is up", "Started ssh.service", "Reached multi-user",
       "raspberrypi login: pi", "Password:")
TEXT = console(*LOG[:4])
CORNERS = ((0, 0, 1, 1), (127, 63, 128, 64))

WORKLOADS = {
    "nothing": Workload(TEXT, TEXT),
    "one dot": Workload(TEXT, toggled(TEXT, (70, 41, 71, 42))),
    "clock": Workload(clock(" 12:34:59"), clock(" 12:35:00")),
    "corners": Workload(TEXT, toggled(TEXT, *CORNERS), CORNERS),
    "character": Workload(console("$ l"), console("$ ls")),
    "scroll": Workload(TEXT, console(*LOG[1:])),
    "sprite": Workload(sprite(40, 20), sprite(43, 22)),
    "noise": Workload(noise(SIZE, 2), noise(SIZE, 3)),
}
