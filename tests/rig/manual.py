# SPDX-License-Identifier: GPL-2.0
"""The manual's commands, for tests that run them as they are written."""

import re
import textwrap

from lab.host import CHECKOUT


def blocks(page):
    """The code blocks under each heading of a page."""
    text = (CHECKOUT / f"Documentation/{page}.rst").read_text()
    _, *parts = re.split(r"^(.+)\n=+\n", text, flags=re.M)
    return {heading: [textwrap.dedent(block) for block in found]
            for heading, body in zip(parts[::2], parts[1::2])
            if (found := re.findall(r"code-block:: \w+\n\n((?:   .*\n|\n)+)",
                                    body))}
