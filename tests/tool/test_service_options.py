# SPDX-License-Identifier: GPL-2.0
"""OPTIONS in /etc/default, given the command line that the services use."""

import random
import shlex

import pytest

from glcdctl.__main__ import parse
from lab.host import CHECKOUT

COMMAND = r"uptime | sed s/.*up\ //"


@pytest.fixture
def options(tmp_path, monkeypatch):
    """from_systemd is what systemd makes of $OPTIONS."""
    def read(contents, from_systemd=(), command="status"):
        path = tmp_path / "defaults"
        if contents is not None:
            path.write_bytes(contents if isinstance(contents, bytes)
                             else contents.encode())
        unit = CHECKOUT / f"scripts/packaging/glcd-{command}.service"
        line = unit.read_text().split("\nExecStart=glcdctl")[1].split("\n")[0]
        *words, last = line.replace(f"/etc/default/glcd-{command}",
                                    str(path)).split()
        assert last == "$OPTIONS"
        return parse([*words, *from_systemd])

    monkeypatch.setattr("glcd.messages._warned", set())
    return read


@pytest.mark.parametrize("encoding, newline", [
    ("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")])
@pytest.mark.parametrize("text", [
    f"OPTIONS=--line '{COMMAND}'",
    f"export OPTIONS=--line '{COMMAND}'  # shorter\n",
    f"OPTIONS=\"--line '{COMMAND}'\" # it's shorter\n",
    f"OPTIONS='--line \"{COMMAND}\"'\nexport OPTIONS\n",
    f"OPTIONS=\"--line \\\"{COMMAND}\\\"\"\n",
    f"OPTIONS=\"\n  --line\n  '{COMMAND}'\n\"\n",
    f"OPTIONS='--disk / ' \\\n\"--line '{COMMAND}'\"\n",
    f"# Don't\n#OPTIONS=--once\nTZ=UTC\n OPTIONS = --line \\\n'{COMMAND}'\n"])
def test_the_usual_ways_to_write_it(options, capsys, text, encoding, newline):
    found = options(text.replace("\n", newline).encode(encoding), ["garbled"])
    assert found.line == [COMMAND] and found.device == "/dev/fb-glcd"
    assert capsys.readouterr().err == ""


def test_any_quoted_command_arrives_as_it_is(options):
    rng = random.Random(1)
    for _ in range(80):
        command = "x" + "".join(rng.choices("a é'\"\\#$`;=", k=8))
        words = f"--line {shlex.quote(command)}"
        for value in (words, shlex.quote(words)):
            assert options(f"OPTIONS={value} # a").line == [command]


def test_the_file_overrides_the_service(options):
    found = options("OPTIONS=--charset utf-8", command="serial")
    assert (found.link, found.charset) == ("/run/glcd/serial", "utf-8")
    assert options("OPTIONS=", command="serial").charset == "latin1"


@pytest.mark.parametrize("text, message", [
    (None, ""), ("TZ=UTC", ""),
    (r"OPTIONS=--line 'printf a\\\\n'", "has a doubled backslash"),
    ("OPTIONS=--line 'uname -r", "a quote in OPTIONS is not closed"),
    ("OPTION=--once", "this line is ignored"),
    ("--line date", "this line is ignored")])
def test_what_worked_under_systemds_rules_still_does(options, capsys, text,
                                                     message):
    assert options(text, ["--line", "theirs"]).line == ["theirs"]
    said = capsys.readouterr().err
    assert message in said and bool(said) == bool(message)


def test_the_option_needs_a_path(capsys):
    with pytest.raises(SystemExit):
        parse(["status", "--read-options"])
    assert "needs the path" in capsys.readouterr().err


def test_a_second_line_replaces_the_first(options, capsys):
    assert options("OPTIONS=--line a\nOPTIONS=--line b").line == ["b"]
    assert "only the last one counts" in capsys.readouterr().err


@pytest.mark.parametrize("text, message", [
    ("export OPTIONS=--line 'a", "a quote in OPTIONS is not closed"),
    ("OPTIONS=--line uname -r", "unrecognized arguments: -r")])
def test_an_error_names_the_file(options, capsys, tmp_path, text, message):
    with pytest.raises(SystemExit):
        options(text)
    assert capsys.readouterr().err == (
        f"{tmp_path}/defaults: error: {message}\n")
