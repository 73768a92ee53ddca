# SPDX-License-Identifier: GPL-2.0
"""What a display can show when something is wrong, and what to do about it.

"glcdctl test" prints this table, and troubleshooting.rst is written from it.
"""

import itertools
import textwrap
from typing import Iterator, NamedTuple


class Symptom(NamedTuple):
    sight: str
    cause: str
    fix: str


SYMPTOMS = {
    "contrast": Symptom(
        "Nothing, or all dots are on", "The contrast voltage is wrong.",
        "Turn the potentiometer through its whole range."),
    "deaf": Symptom(
        "No picture at any contrast",
        "The controller hears nothing.",
        "Run ``glcdctl check``. Check PSB, R/W, reset and the buffers. If "
        "you wrote the device tree yourself, SPI needs ``spi-cs-high``."),
    "slow": Symptom(
        "Rubbish all over the display, which stays",
        "The controller is slower than the driver's timing.",
        "Run ``sudo glcdctl tune``."),
    "noise": Symptom(
        "Garbage or Chinese characters, which go again",
        "The cable picks up noise, and the refresh repairs the picture.",
        "Shorten the cable, or lower ``refresh_interval_ms``."),
    "shared": Symptom(
        "Garbage when another SPI device is used",
        "An ST7920 listens even when it is not selected.",
        "Give the panel a bus of its own."),
    "bands": Symptom(
        "Inverted bands of 16 rows, which stay",
        "Noise has toggled an ST7920's reverse mode, which cannot be read.",
        "Write 1 to ``refresh``. If they stay, blank and unblank the panel to "
        "reset it, or cut its power."),
    "scroll": Symptom(
        "The wrong rows after text has scrolled",
        "The display only emulates an ST7920.", "Set ``scroll`` to 0."),
    "turned": Symptom(
        "The triangle in another corner", "The display is turned.",
        "Add ``rotate=90``, 180 or 270."),
    "exchanged": Symptom(
        "The left and right halves exchanged",
        "A KS0108's selects are active high, or in the other order.",
        "Add ``cs-high``, or exchange ``pin_cs1`` and ``pin_cs2``."),
    "half": Symptom(
        "One half stays blank", "A select or E does not reach that half.",
        "Check the wires of the selects and E."),
    "squeezed": Symptom(
        "The picture squeezed to the left", "A T6963C's FS pin is high.",
        "Add ``font-6x8``."),
    "size": Symptom(
        "A broken frame, or the mark A beside 1", "The size is wrong.",
        "Set ``width`` and ``height``."),
    "negative": Symptom(
        "A negative picture", "A bright pixel drives its dot, often to dark.",
        "To reverse that, add ``invert``."),
    "dim": Symptom(
        "Parts of your own picture missing",
        "They are darker than the threshold.",
        "Lower ``threshold``, or add ``dither``."),
    "cursor": Symptom(
        "A cursor or text on the picture", "The console is on the panel.",
        "Run ``glcdctl console off``."),
}


def table() -> Iterator[str]:
    """Yield the lines of the table for a terminal, without the causes."""
    for sight, fix in [("If you see", "What to do"), *(
            (each.sight, each.fix.replace("``", ""))
            for each in SYMPTOMS.values())]:
        for left, right in itertools.zip_longest(
                textwrap.wrap(sight, 38, subsequent_indent="  "),
                textwrap.wrap(fix, 39, subsequent_indent="  ",
                              break_on_hyphens=False), fillvalue=""):
            yield f"{left:40}{right}".rstrip()
