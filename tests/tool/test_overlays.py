# SPDX-License-Identifier: GPL-2.0
"""glcdctl's tables of overlays agree with dtc and with the bindings."""

import json
import re

import pytest

from glcdctl.config.devicetree import catalogue, derive, dts, parameters
from glcdctl.config.overlays import merged, table
from lab.host import CHECKOUT, run
from manual import overlay_table
from rig import raspi


def test_the_table_is_current():
    is_current = table.TABLE.read_text() == overlay_table.table()
    assert is_current, "Run: python3 -m manual.overlay_table"


@pytest.mark.parametrize("name", raspi.OVERLAYS)
def test_every_parameter_says_what_it_takes(name):
    kinds = table.known()[name].parameters
    assert set(kinds) == set(
        run("fdtget", "-p", raspi.compiled(name), "/__overrides__").split())
    for kind in kinds.values():
        assert re.fullmatch(r"switch|(pin|line) .+|\d+(\.\.\d+|( \d+)+)", kind)


@pytest.mark.parametrize("name", raspi.OVERLAYS)
def test_the_default_lines_are_those_of_the_compiled_overlay(name, tmp_path):
    display = merged.Merged(table.known()[name])
    assert raspi.default_lines(name, tmp_path) == {
        key.removesuffix("-gpios"): cells[1::3] for node in display.nodes()
        if "display" in node.name for key, cells in node.properties.items()
        if key.endswith("-gpios")}


@pytest.mark.parametrize("name", [
    "command-time-ns", "data-time-ns", "strobe-time-ns", "threshold",
    "width-mm", "height-mm"])
def test_ranges_are_the_bindings(name):
    text = (CHECKOUT / "dt-bindings/glcd-common.yaml").read_text()
    limits = re.search(rf"  {name}:.*?minimum: (\d+)\n +maximum: (\d+)", text,
                       re.S)
    assert {overlay.parameters[name] for overlay in table.known().values()
            if name in overlay.parameters} == {"..".join(limits.groups())}


BASE = """/ { aliases { spi0 = &spi0; lost = "/nowhere"; };
    gpio: gpio { phandle = <1>; reg = <0>; interrupts = <2>;
        group: group { phandle = <2>; brcm,pins = <1 2>; }; };
    spi0: spi { phandle = <3>; status = "disabled"; pinctrl-0 = <&group>;
        cs-gpios = <&gpio 2 1>, <&gpio 3 1>, <0>;
        spidev@0 { compatible = "spidev"; reg = <0>; }; };
    %s: sound { nr-gpios = <2>; }; unused: unused { compatible = "x"; };
    __overrides__ { spi = <&spi0>, "status"; speed = <&spi0>, "hz:0"; }; };"""
HAT = """/plugin/; / {
    fragment@0 { target = <&spi0>; __overlay__ { chip: chip@0 {
        phandle = <1>; reg = <1>; gpios = <&gpio 1 0>; pinctrl-0 = <&own>;
        interrupts = <2>; own: own { phandle = <2>; }; wide { reg = <0 4>; };
        led@1 { reg = <1>; }; port@0 { reg = <0>; };
        port@1 { status = "ok"; }; }; }; };
    fragment@1 { target = <&sound>; __dormant__ { }; };
    __overrides__ { loud = <0>, "=1";
        pin = <&chip>, "label=", "x", <&chip>, "gpios:4";
        bus = <&chip>, "target:0=", <&spi0>, <&chip>, "name=";
        pick = <&chip>, "reg:0{a=", <1>, "b=", <&gpio>; }; };"""
MAP = '/ { old { renamed = "hat"; }; hat { bcm2711; }; };'


def test_the_catalogue_keeps_what_bears_on_pins(tmp_path):
    (tmp_path / "overlays").mkdir()
    for name, source in {
            "bcm2710-rpi-3-b.dtb": BASE % "sound",
            "bcm2711-rpi-4-b.dtb": BASE % "sound",
            "bcm2712-rpi-5-b.dtb": BASE % "mute",
            "overlays/hat.dtbo": HAT, "overlays/glcd-hat.dtbo": HAT,
            "overlays/overlay_map.dtb": MAP}.items():
        run("dtc", "-q", "-@", "-O", "dtb", "-o", tmp_path / name, "-",
            input=f"/dts-v1/; {source}")
    found = derive.derive(tmp_path)
    assert found["map"] == {"old": {"renamed": "hat"}, "hat": {"bcm2711": ""}}
    assert found["bases"]["bcm2711"] == {
        "parameters": {"spi": ["&3", "status"], "speed": []}, "root": {
            "/gpio": {"&": ["&1", "&gpio"],
                      "/group": {"&": ["&2"], "brcm,pins": [1, 2]}},
            "/spi": {"&": ["&3", "&spi0", "spi0"], "status": ["disabled"],
                     "pinctrl-0": ["&2"],
                     "cs-gpios": ["&1", 2, 1, "&1", 3, 1, 0],
                     "/spidev@0": {"reg": [0], "compatible": ["spidev"]}},
            "/sound": {"&": ["&sound"]}}}
    assert found["overlays"] == {"hat": {
        "socs": ["bcm2835", "bcm2711"], "parameters": {
            "loud": [0, "=1"], "pin": ["&1", "gpios:4"],
            "bus": ["&1", "target:0=", "&spi0", "&1", "name=", ""],
            "pick": ["&1", "reg:0{a=", 1, "b=", "&gpio", "}"]}, "root": {
            "/fragment@0": {"target": ["&spi0"], "/__overlay__": {"/chip@0": {
                "&": ["&1"], "reg": [1], "gpios": ["&gpio", 1, 0],
                "pinctrl-0": ["&2"], "interrupts": [2], "/own": {"&": ["&2"]},
                "/led@1": {"reg": [1]}, "/port@1": {"status": ["ok"]}}}},
            "/fragment@1": {"target": ["&sound"], "/__dormant__": {}}}}}
    text = catalogue.PATH.read_text()
    is_unchanged = derive.as_json(json.loads(text)) == text
    assert is_unchanged


@pytest.mark.parametrize("action, given, name, has", [
    (["status"], "off", "a@0", {"status": ["disabled"]}),
    (["label"], "1", "a@0", {"label": ["1"]}), (["name"], "b", "b", {}),
    (["reg:0"], "26", "a@1a", {}), (["pins;0"], "1", "a@0", {}),
    (["flag?"], "off", "a@0", {}), (["flag!"], "off", "a@0", {"flag": []}),
    (["pins:8"], "5", "a@0", {"pins": [0, 0, 5]}),
    (["pins:0=", "&gpio"], "5", "a@0", {"pins": ["&gpio"]}),
    (["pins:0{a=", 1, "b=", 2, "}"], "b", "a@0", {"pins": [2]}),
    (["mode{a=x,b}"], "b", "a@0", {"mode": ["b"]}),
    (["mode{a=x,='y,z'}"], "c", "a@0", {"mode": ["y,z"]}),
    (["mode{a=x,}"], "c", "a@0", {"mode": ["c"]}),
    (["mode{a=x}"], "c", "a@0", {})])
def test_each_kind_of_parameter_of_the_firmware(action, given, name, has):
    node = dts.Node("a@0", {"flag": [1]} if "flag" in action[0] else {})
    parameters.apply(dts.Tree(node, {"&a": node}, {"it": ["&a", *action]}),
                     "it", given)
    assert (node.name, node.properties) == (name, has)
