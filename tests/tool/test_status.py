# SPDX-License-Identifier: GPL-2.0
"""glcdctl status."""

import random
import subprocess
import sys
import time
from unittest import mock

import pytest
from PIL import Image, ImageDraw, ImageFont

from glcd import images, typeface
from glcdctl import host, outputs
from glcdctl.draw import status
from lab.host import CHECKOUT
from rig.pictures import assert_same, dark, inverse, lettered, toggled
from rig.tool import glcdctl, previewed

SIZES = [(144, 32), (128, 64), (160, 80), (192, 32), (192, 64), (240, 64),
         (256, 64), (160, 128), (240, 128)]
FACTS = status.Facts("raspberrypi", "12:34", ["192.168.100.200", "fd00::1"],
                     48.3, 0.42, 4, 0.31, 0.67, False)


def screen(size, **change):
    return images.as_image(status.screen(FACTS._replace(**change), *size))


def written(size, *texts):
    """Each text is words, a font and a place. Pillow draws them."""
    picture = dark(size)
    for words, font, *place in texts:
        ImageDraw.Draw(picture).text(place, words, 255, ImageFont.truetype(
            f"/usr/share/fonts/X11/misc/{font}.pcf.gz",
            int(font.rstrip("B").partition("x")[2])))
    return picture


def test_the_screen_is_the_manual_s():
    """There, each dot has 6 by 6 pixels, and the frame is 32 wide."""
    dots = Image.open(CHECKOUT / "Documentation/status.png").convert(
        "L").resize((128, 64), Image.NEAREST, (31, 31, 799, 415))
    assert_same(screen((128, 64), time="14:32", addresses=["192.168.178.42"],
                       memory=0.37, disk=0.61),
                dots.point(lambda grey: 255 * (grey > 160)))


def test_a_low_display_has_its_gauges_in_a_line():
    """Each has 36 columns, and a dotted scale of 32 under its bar."""
    expected = toggled(written(
        (144, 32), ("raspberrypi", "5x8", 2, 1), ("12:34", "5x8", 118, 1),
        ("192.168.100.200", "6x10", 27, 11)), (0, 0, 144, 9))
    for x, name, value, bar in ((2, "T", "48°C", 18), (38, "L", "0.42", 3),
                                (74, "M", "31%", 10), (110, "D", "67%", 21)):
        expected.paste(written((32, 7), (name, "5x7", 0, 0),
                               (value, "5x7", 7, 0)), (x, 22))
        expected.paste(Image.frombytes("L", (32, 1), b"\xff\0" * 16), (x, 31))
        expected.paste(255, (x, 30, x + bar, 32))
    assert_same(screen((144, 32)), expected)
    assert screen((64, 32)).crop((34, 23, 48, 29)) == lettered(
        (14, 6), "31%", font="4x6")  # with no room for its name


def test_a_long_display_has_two_columns_of_gauges():
    seen = screen((240, 64))
    seen.paste(0, (24, 46, 96, 64))  # the bars
    seen.paste(0, (144, 46, 216, 64))
    assert_same(seen, toggled(written(
        (240, 64), ("raspberrypi", "6x10", 2, 1), ("12:34", "6x10", 209, 1),
        ("192.168.100.200", "9x15B", 53, 14), ("fd00::1", "9x15B", 89, 29),
        ("Temp", "5x8", 4, 47), ("48°C", "5x8", 97, 47),
        ("Load", "5x8", 4, 56), ("0.42", "5x8", 97, 56),
        ("Mem", "5x8", 124, 47), ("31%", "5x8", 222, 47),
        ("Disk", "5x8", 124, 56), ("67%", "5x8", 222, 56)), (0, 0, 240, 11)))


@pytest.mark.parametrize("width, change, title", [
    (126, {"host": "x" * 15}, "x" * 15),
    (125, {"host": "x" * 15}, "x" * 13 + "…"),
    (108, {"under_voltage": True}, "LOW VOLTAGE!"),
    (107, {"under_voltage": True}, "LOW V!")])
def test_the_title_leaves_room_for_the_clock(width, change, title):
    assert inverse(screen((width, 64), **change).crop(
        (2, 1, width - 31, 11))) == lettered((width - 33, 10), title)


@pytest.mark.parametrize("size", SIZES, ids=str)
def test_every_fact_is_on_the_screen(size):
    usual = status.screen(FACTS, *size).rows
    for change in ({"host": "other"}, {"time": "12:35"}, {"celsius": 49},
                   {"addresses": ["192.168.100.201", "fd00::1"]},
                   {"addresses": []}, {"celsius": None}, {"load": 0.43},
                   {"memory": 0.32}, {"disk": 0.68}, {"disk": None},
                   {"under_voltage": True}):
        assert status.screen(FACTS._replace(**change), *size).rows != usual


def test_an_address_is_never_cut():
    chance = random.Random(1)
    for _ in range(300):
        width, height = chance.choice(SIZES)
        addresses = ["255.255.255.255", *("f" * chance.randrange(3, 40)
                                          for _ in range(3))]
        lines = status.address_lines(addresses, width, height // 3)
        assert lines[0][0] == addresses[0]
        assert all(line in addresses and images.as_image(
            face.line(line)).getbbox()[2] <= width for line, face in lines)
    # 32 letters of 4 columns, of which the last is empty
    assert [status.address_lines(addresses, width, 8)[0][0]
            for addresses, width in ((["f" * 32], 127), (["f" * 32], 126),
                                     ([], 128))
            ] == ["f" * 32, "online", "no network"]


@pytest.mark.parametrize("size", SIZES, ids=str)
def test_built_in_rows_give_way_to_lines(size):
    """Each line is a solid block, and nothing else is drawn beside it."""
    most = status.most_lines(*size)
    for count in range(1, most + 1):
        rows = status.screen(FACTS, *size, ["█"] * count).rows
        assert rows[-1] and rows.count(rows[-1]) >= count * 7
        assert len(set(rows[-count * 7:])) == 1
    later = FACTS._replace(time="12:35")
    assert status.screen(FACTS, *size, ["a"]).rows != status.screen(
        later, *size, ["a"]).rows


@pytest.mark.parametrize("count, kept", [(4, 3), (5, 2), (6, 1), (7, 0)])
def test_the_gauges_go_first_and_the_title_last(count, kept):
    usual, *changed = (
        status.screen(FACTS._replace(**change), 128, 64, ["a"] * count).rows
        for change in ({}, {"host": "pi"}, {"addresses": []}, {"load": 3}))
    assert [rows != usual for rows in changed] == [n < kept for n in range(3)]


def test_updates_follow_the_clock_and_do_not_wait_for_commands(tmp_path):
    with mock.patch("glcdctl.commands.status.time") as clock, \
            mock.patch.object(host.Voltage, "watch") as watch, \
            mock.patch.object(outputs, "first_lines", side_effect="abb"), \
            mock.patch.object(status, "screen", wraps=status.screen) as draw:
        clock.time.return_value = 58
        clock.sleep.side_effect = None, None, KeyboardInterrupt
        assert glcdctl("status", "--preview", tmp_path / "p.png", "--line",
                       "date") == (130, "")
    assert [call.args[3] for call in draw.call_args_list] == list("aabb")
    assert watch.called and clock.sleep.call_args.args == (2,)


def test_lines_on_the_command_line(tmp_path):
    picture = previewed(tmp_path, "status", "--once", "--line", "seq 7 9",
                        "--line", "echo " + "x" * 40)
    for top, words in ((48, "7"), (56, "x" * 24 + "…")):
        line = images.as_image(typeface.fixed("5x8").line(words))
        assert picture.crop((2, top, 2 + line.width, top + 8)) == line


def test_what_a_command_prints_is_only_text(tmp_path, capfd):
    marker = tmp_path / "ran"
    assert outputs.first_lines([
        f"echo '$(touch {marker})'", r"printf '\033[31mred\033[m\r\nmore'",
        r"printf '10%%\r99%%'; echo noise >&2", r"printf 'caf\351'", "true",
        "cat", "yes"]) == [
        f"$(touch {marker})", "red", "99%", "caf\ufffd", "", "", "y"]
    assert not marker.exists() and capfd.readouterr() == ("", "")


def test_a_command_that_fails_or_hangs(tmp_path, monkeypatch):
    monkeypatch.setattr(outputs, "TIMEOUT_S", 1)
    hangs = f"sleep 99 & echo $! > {tmp_path}/pid; wait"
    assert outputs.first_lines([hangs, "echo a; exit 3", "no-such", "echo b"]
                               ) == [f"timeout: {hangs}",
                                     "error 3: echo a; exit 3",
                                     "error 127: no-such", "b"]
    state = subprocess.getoutput(
        f"sleep 0.2; cut -d' ' -f3 /proc/$(cat {tmp_path}/pid)/stat "
        "2> /dev/null")
    assert state in ("", "Z")


def test_wrong_options_are_named(tmp_path):
    words = "status", "--once", "--preview", tmp_path / "p.png"
    assert glcdctl(*words, "--disk", "/no/such") == (
        1, "glcdctl: /no/such: No such file or directory\n")
    assert "room for 8 lines" in glcdctl(*words, *["--line", "true"] * 9)[1]
    assert glcdctl(*words, *["--line", "true"] * 8) == (0, "")


def test_the_disk_is_the_one_that_is_asked_for():
    voltage = host.Voltage()
    percent = subprocess.getoutput("df --output=pcent /usr").split()[1]
    assert 100 * host.facts("/usr", voltage).disk == pytest.approx(
        int(percent[:-1]), abs=1.5)
    assert host.facts("/proc", voltage).disk == 0


@pytest.mark.parametrize("routes, first", [
    ("ip route add default dev br-lan", ["10.0.0.3", "10.0.0.2"]),
    ("ip route add default dev eth0 metric 1\n"
     "ip route add default dev wlan0 metric 600\n"
     "ip route add default dev br-lan metric 100\n"
     "ip route add 0.0.0.0/1 dev wlan0", ["10.0.0.3", "10.0.0.2"]),
    ("ip route add default dev lxcbr0", ["10.0.0.5", "10.0.0.2", "10.0.0.3"]),
    ("", ["10.0.0.2", "10.0.0.3"])], ids=["bridge", "metrics", "lxc", "none"])
def test_the_order_of_the_addresses(routes, first):
    """In a network namespace of its own, where eth0 has no cable."""
    script = f"""ip link add eth0 type veth peer name unplugged
        n=0
        for name in eth0 wlan0 br-lan br-0123456789ab lxcbr0; do
            [ $name = eth0 ] || ip link add $name type bridge
            ip address add 10.0.0.$((n += 1))/32 dev $name
            ip link set $name up
        done
        {routes}
        until ip link show eth0 | grep -q NO-CARRIER; do sleep 0.1; done
        PYTHONPATH="$2" "$1" -c 'from glcdctl import host
print(*host.addresses())'"""
    assert subprocess.check_output(
        ["unshare", "--map-root-user", "--net", "sh", "-ec", script, "sh",
         sys.executable, CHECKOUT / "scripts"], text=True, timeout=60
    ).split() == [*first, "10.0.0.1"]


def test_a_line_in_vietnamese_has_one_size():
    line = typeface.fixed("6x13").line("Thời tiết")
    assert status.screen(FACTS, 128, 64, ["Thời tiết"]).rows[-13:] == [
        row << 126 - line.width for row in line.rows]


def test_a_short_drop_in_voltage_is_shown_for_a_while(tmp_path, monkeypatch):
    (sensor := tmp_path / "hwmon1").mkdir()
    (sensor / "name").write_text("rpi_volt\n")
    (alarm := sensor / "in0_lcrit_alarm").write_text("0\n")
    monkeypatch.setattr(host, "HWMON", tmp_path)
    voltage = host.Voltage()
    assert not voltage.was_low()
    voltage.watch()
    alarm.write_text("1\n")
    time.sleep(2)  # as long as the kernel keeps the flag
    alarm.write_text("0\n")
    assert voltage.was_low()
    later = time.monotonic() + 31
    monkeypatch.setattr(time, "monotonic", lambda: later)
    assert not voltage.was_low()
