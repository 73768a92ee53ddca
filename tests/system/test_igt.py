# SPDX-License-Identifier: GPL-2.0
"""IGT, which Debian has for amd64 alone. The manual says which tests apply."""

import re
from fnmatch import fnmatchcase

import pytest

from lab.host import CHECKOUT
from rig import pictures
from rig.applications import boot_with, wait_for

pytestmark = [pytest.mark.extra, pytest.mark.only("6.12-amd64"),
              boot_with("igt")]

FOLDER = "/usr/libexec/igt-gpu-tools"
NO_SUBTESTS = 79  # the exit status IGT_EXIT_INVALID
GROUPS = {heading: patterns.split() for heading, patterns in re.findall(
    r"^(\w.*):\n((?:  .*\n)+)",
    (CHECKOUT / "Documentation/igt.txt").read_text(), re.M)}


def heading(program, subtest):
    return next((heading for heading, patterns in GROUPS.items()
                 for pattern in patterns
                 if fnmatchcase(f"{program}@{subtest}", pattern)), None)


def subtests(guest, program):
    """A program that has no subtests counts as one, with no name."""
    status, names = guest.attempt(f"{FOLDER}/{program} --list-subtests 2>&-")
    assert status == (0 if names else NO_SUBTESTS), program
    return names.split() or [""]


def test_each_test_passes_or_has_a_reason(guest):
    programs = guest.run(f"cd {FOLDER}; ls kms_* core_* drm_read").split()
    assert len(programs) > 50
    assert not [(program, name) for program in programs
                for name in subtests(guest, program)
                if not heading(program, name)]


@pytest.mark.parametrize("program", [pattern.removesuffix("@*")
                                     for pattern in GROUPS["Passes"]])
def test_passes(guest, program):
    lcd = guest.attach_board("8bit")  # IGT has no name for an SPI connector
    names = [name for name in subtests(guest, program)
             if heading(program, name) == "Passes"]
    assert names
    choice = f"--run-subtest {','.join(names)}" * any(names)
    output = guest.run(f"HOME=/tmp IGT_FORCE_DRIVER=glcd {FOLDER}/{program} "
                       f"{choice}", timeout=900)
    assert dict(re.findall(r"^(?:Subtest (\S+): )?(SUCCESS|SKIP|FAIL)", output,
                           re.M)) == dict.fromkeys(names, "SUCCESS")
    print(len(names), "subtests")

    picture = pictures.noise(lcd.size, 1)
    lcd.play(*lcd.writing(picture))
    wait_for(lcd, picture)
