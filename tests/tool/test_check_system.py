# SPDX-License-Identifier: GPL-2.0
"""glcdctl check's steps, on files that stand in for a running system's.

tests/system/test_glcdctl.py walks the same steps on a real kernel.
"""

import os
import subprocess
import sys
from unittest import mock

import pytest

from glcd.version import __version__
from glcdctl import host, symptoms
from glcdctl.commands import check
from glcdctl.config import boot
from glcdctl.config.overlays import drivers
from glcdctl.diagnosis import device, driver
from lab.host import CHECKOUT
from rig.tool import glcdctl

NEW = {"version": "1.4.0", "srcversion": "0A1B"}
# Where the kernel's Makefiles put each driver
MODULES = {"pinctrl-mcp23s08_i2c": "pinctrl", "rotary_encoder": "input/misc",
           "pwm-beeper": "input/misc", "pwm-gpio": "pwm",
           "gpio_keys": "input/keyboard"}


@pytest.fixture
def system(tmp_path, monkeypatch):
    """A Pi with a panel in its tree. Return a function that runs a command."""
    config, kernel = tmp_path / "config.txt", tmp_path / os.uname().release
    for folder in (kernel, tmp_path / "glcd", tmp_path / "overlays"):
        folder.mkdir()
    (tmp_path / "driver").symlink_to("glcd")
    monkeypatch.setattr(boot, "find_config", lambda: config)
    monkeypatch.setattr(drivers, "MODULES", tmp_path)
    monkeypatch.setattr(device, "DEV", tmp_path)
    monkeypatch.setattr(driver, "LOADED", tmp_path / "glcd")
    monkeypatch.setattr(driver, "devices", lambda: [tmp_path])

    def run(command="check", overlay="ks0108", loaded=NEW, installed=NEW,
            lacking="", log=""):
        config.write_text(f"dtoverlay=glcd-{overlay}\n")
        (tmp_path / f"overlays/glcd-{overlay.split(',')[0]}.dtbo").touch()
        (kernel / "modules.builtin").write_text("kernel/drivers/input/keyboard"
                                                "/gpio_keys.ko\n")
        (kernel / "modules.dep").write_text("".join(
            f"kernel/drivers/{folder}/{name}.ko.xz:\n"
            for name, folder in MODULES.items()
            if name not in (lacking, "gpio_keys")))
        for name, value in loaded.items():
            (tmp_path / "glcd" / name).write_text(f"{value}\n")
        monkeypatch.setattr(driver, "_output", lambda *_: log + "".join(
            f"{name + ':':16}{value}\n" for name, value in installed.items()))
        return glcdctl(command, "--model=pi4")

    return run


def test_a_sound_system_shows_its_version(system):
    status, said = system(overlay="ender3")
    assert status == 0 and said.startswith(f"glcd {__version__} on Linux")
    assert "glcd 1.4.0 (build 0A1B) is loaded" in said
    assert "All is well" in said and "ok   overlay: /" in said
    assert "ok   module" in system(installed={"filename": "(builtin)"})[1]


@pytest.mark.parametrize("gone, state, words", [
    ("glcd", {"installed": {}}, "not built for"),
    ("glcd", {"log": "blacklist glcd\n"}, "is blacklisted"),
    ("glcd", {}, "sudo modprobe glcd"), ("driver", {}, "dmesg | grep"),
    ("driver", {"log": "NAME: deferred\nNAME: error -16: no pin\n"},
     ": error -16: no pin. Correct")])
def test_why_the_driver_has_no_panel(system, tmp_path, gone, state, words):
    (tmp_path / gone).rename(tmp_path / "gone")
    log = state.get("log", "").replace("NAME", tmp_path.name)
    status, said = system(**{**state, "log": log}, loaded={} if gone == "glcd"
                          else NEW)
    assert status == 1 and words in said.partition("BROKEN")[2]


def test_earlier_steps_that_are_broken(system, tmp_path, monkeypatch):
    (tmp_path / "driver").unlink()
    (tmp_path / "driver").symlink_to("overlays")
    assert "the driver overlays has taken" in system()[1]
    monkeypatch.setattr(driver, "devices", list)
    assert "has no panel. Reboot" in system()[1]
    monkeypatch.setattr(boot, "find_config", lambda: None)
    assert "add a node" in system()[1]


def test_a_tool_may_be_missing():
    assert driver._output("echo", "a") == "a\n"
    assert driver._output("no-such-tool") == ""


@pytest.mark.parametrize("state, status, words", [
    ({}, 0, "holder: nobody"), ({"card": "/no/card0"}, 1, "has no /no/card0"),
    ({"stats": "state no-answer"}, 1, "does not answer"),
    ({"allowed": os.R_OK}, 1, "adduser"), ({"dpms": "Off"}, 1, "is blanked"),
    ({"dpms": "Off", "holders": lambda: ["X"], "master": lambda: "X"}, 1,
     "X holds the panel"), ({"programs": ["clock"]}, 0, "clock, which may"),
    ({"has_terminal": bool}, 0, "holder: the console"),
    ({"has_terminal": bool, "read": lambda _: 0}, 0, "holder: nobody"),
    ({"has_terminal": bool, "read": None, "can_hide_console": bool}, 0,
     "holder: the console")])
def test_the_steps_of_a_bound_panel(system, tmp_path, monkeypatch, state,
                                    status, words):
    panel = mock.Mock(
        folder=tmp_path, fb=os.devnull, card=os.devnull, holders=list,
        master=str, has_terminal=lambda _: False, read=lambda _: 1,
        stats="state ok", dpms="On", allowed=os.R_OK | os.W_OK, programs=[])
    panel.configure_mock(**state)
    (tmp_path / "drm/card0/card0-SPI-1/dpms").mkdir(parents=True)
    monkeypatch.setattr(check, "bound", lambda: [panel])
    monkeypatch.setattr(device, "programs_on", lambda _: panel.programs)
    monkeypatch.setattr(device, "text_of",
                        lambda path: getattr(panel, os.path.basename(path)))
    monkeypatch.setattr(os, "access", lambda _, how: not how & ~panel.allowed)
    found, said = system()
    assert found == status and words in said


@pytest.mark.parametrize("loaded, words", [
    ({}, "1.3.0 or earlier is loaded, but 1.4.0"),
    ({"srcversion": "FF"}, "1.3.0 or earlier (build FF) is loaded"),
    ({**NEW, "srcversion": "FF"}, "(build FF) is loaded, but 1.4.0 (build 0")])
def test_an_old_module_is_still_loaded(system, loaded, words):
    status, said = system(loaded=loaded)
    assert status == 1 and words in said
    assert "update-initramfs -u', and reboot" in said


def test_a_removed_module_is_still_loaded(system):
    status, said = system(installed={})
    assert status == 0 and "warn module:" in said and "All is well" not in said


@pytest.mark.parametrize("overlay, lacking, expected", [
    ("ks0108-i2c", "pinctrl-mcp23s08_i2c", 1), ("ender3", "rotary_encoder", 0),
    ("ender3", "pwm-gpio", 0), ("reprapdiscount", "pwm-beeper", 0)])
def test_a_missing_driver_is_named(system, overlay, lacking, expected):
    status, said = system(overlay=overlay, lacking=lacking)
    assert status == expected and f"needs the driver {lacking} " in said
    assert said.count("needs the driver") == 1 and "All is well" not in said
    assert (", or add no-" in said) != expected
    said = system("setup", overlay, lacking=lacking)[1]
    assert f"the driver {lacking} " in said and ":1: note: the" in said
    assert "needs the driver" not in system(overlay=overlay)[1]


def test_a_driver_that_is_not_used_may_be_missing(system):
    assert "All is well" in system(overlay="ender3,no-beeper",
                                   lacking="pwm-beeper")[1]


def test_a_file_for_debian_names_what_its_kernels_lack(tmp_path):
    path = tmp_path / "config.txt"
    path.write_text("upstream_kernel=1\ndtoverlay=glcd-ks0108-i2c\n"
                    "dtoverlay=glcd-ender3\n")
    status, said = glcdctl("check", "--config", path, "--model=pi3")
    assert status == 0 and "CONFIG_PINCTRL_MCP23S08" in said
    assert said.count("own kernels do not have") == 4 and "KEYB" not in said


def test_a_plain_file_in_the_place_of_the_device(system, tmp_path):
    (tmp_path / "fb-glcd").symlink_to("/dev/null")
    (tmp_path / "fb1").symlink_to("/dev/null")
    assert "fb-glcd leads to /dev/null" in (said := system()[1])
    assert "All is well" in said and "fb1" not in said
    (tmp_path / "fb-glcd").unlink()
    (tmp_path / "fb-glcd").touch()
    status, said = system()
    assert status == 1 and "fb-glcd is a plain file" in said


def test_a_knob_that_types_is_a_warning(system, monkeypatch):
    monkeypatch.setattr(check, "console_warning", lambda: "it types")
    status, said = system()
    assert status == 0 and "warn knob: it types" in said


@pytest.mark.parametrize("lock, is_hidden", [
    ("", False), ("fcntl.lockf(file, fcntl.LOCK_SH, 1)", True)])
def test_a_program_on_the_device_is_found(tmp_path, monkeypatch, lock,
                                          is_hidden):
    """A service is another user's, so only its lock can be seen."""
    (tmp_path / "fb0").touch()
    (tmp_path / "clock.py").write_text(
        f"import fcntl\nfile = open('fb0')\n{lock}\nprint()\ninput()")
    if is_hidden:
        monkeypatch.setattr(device, "entries", lambda _: [])
    with subprocess.Popen([sys.executable, "-u", "clock.py"], cwd=tmp_path,
                          stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as program:
        program.stdout.readline()
        found = device.programs_on(str(tmp_path / "fb0"))
        program.communicate(b"\n")
    assert found == [f"clock.py (process {program.pid})"]
    assert not device.programs_on(str(tmp_path / "fb0"))
    with open(tmp_path / "fb0") as file, subprocess.Popen(
            ["sh", "-c", "echo; read line", "name"], stdin=subprocess.PIPE,
            stdout=subprocess.PIPE, stderr=file) as program:
        program.stdout.readline()
        assert device.programs_on(file.name) == (
            [] if is_hidden else [f"sh (process {program.pid})"])


def test_the_table_of_symptoms_fits_a_terminal():
    lines = list(symptoms.table())
    assert max(map(len, lines)) < 80
    assert " ".join(line[40:] for line in lines[1:]).split() == " ".join(
        each.fix for each in symptoms.SYMPTOMS.values()).replace(
        "``", "").split()


def test_the_hosts_facts(monkeypatch):
    files = {"temp": "48300", "meminfo": "MemTotal: 800 kB\nMemFree: 1 kB\n"
                                         "MemAvailable: 600 kB"}
    monkeypatch.setattr(host, "text_of",
                        lambda path: files.get(os.path.basename(path), ""))
    monkeypatch.setattr(os, "cpu_count", lambda: 4)
    facts = host.facts("/no/disk", host.Voltage())
    assert (facts.celsius, facts.memory, facts.cpus, facts.disk) == (
        48.3, 0.25, 4, None)


def test_only_lasting_addresses_that_others_can_reach_are_listed():
    script = """for name in w0 w1; do ip link add $name type bridge; done
        echo 2 > /proc/sys/net/ipv6/conf/w0/use_tempaddr
        for name in lo w0 w1; do ip link set $name up; done
        ip address add fd00::1/64 dev w0 nodad mngtmpaddr
        ip address add fd01::1/64 dev w1 nodad; ip -6 route add default dev w1
        ip -6 route add default dev w0 metric 2000
        ip -6 route add default dev w1 metric 3000
        ip address add fe80::1/64 dev w0 nodad
        ip address add 10.0.0.1 peer 10.0.0.9 dev w0
        "$0" -c 'from glcdctl import host; print(*host.addresses())'"""
    assert subprocess.check_output(
        ["unshare", "--map-root-user", "--net", "sh", "-ec", script,
         sys.executable], cwd=CHECKOUT / "scripts", text=True
    ).split() == ["10.0.0.1", "fd01::1", "fd00::1"]
