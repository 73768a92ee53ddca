# SPDX-License-Identifier: GPL-2.0
"""The console comes to the panel when the firmware's framebuffer is removed.

That happens on a Raspberry Pi with no monitor, when vc4 loads after glcd.
"""

import pytest

from lab import debian, kernels
from rig import raspi
from rig.applications import TREES, wait_for
from rig.guest import Guest
from rig.pictures import dark, toggled
from rig.wirings import BUSES, SPI

pytestmark = pytest.mark.extra

# The framebuffer lies in the part of the guest's memory that mem= leaves out.
FRAMEBUFFER = """/ { framebuffer@7f000000 {
    compatible = "simple-framebuffer"; reg = <0 0x7f000000 0 0x12c000>;
    width = <640>; height = <480>; stride = <2560>; format = "a8r8g8b8";
}; };"""
# A second panel stands for a monitor that becomes fb0 later.
MONITOR = BUSES["ks0108"]
CONSOLE = toggled(dark(SPI.size), (0, 0, 8, 8))
TOOL = "/host/root/usr/local/bin/glcdctl"


@pytest.fixture
def guest(request):
    """Its parameter is an addition to the kernel's command line."""
    packages = debian.tree("applications", *TREES["applications"])
    with Guest(kernels.STOCK, console=True, panels=[SPI, MONITOR],
               dts=FRAMEBUFFER, append="mem=1000M fbcon=font:VGA8x8 "
               + getattr(request, "param", ""),
               virtual_time=False, folders={"packages": packages}) as guest:
        raspi.stage(guest.shared / "root")
        yield guest
        # Unbinding would hang if the console had been attached wrongly.
        guest.release()
        guest.run("echo still here > /dev/tty1")
        guest.log()


def remove_the_firmwares_framebuffer(guest):
    guest.run("echo 7f000000.framebuffer > "
              "/sys/bus/platform/drivers/simple-framebuffer/unbind")


def attach_beside_the_firmware(guest):
    lcd = guest.attach(SPI)
    guest.run(r"printf '\033c\033[7m \033[m' > /dev/tty1; sleep 1")
    assert lcd.fb == "/dev/fb1" and lcd.shown() == dark(lcd.size)
    return lcd


def start_udev(guest):
    guest.run("""mkdir -p /run/udev/rules.d
        cp $(find /host/root -name 60-glcd.rules) /run/udev/rules.d
        /usr/lib/systemd/systemd-udevd --daemon --resolve-names=never""")


def test_the_udev_rule_brings_the_console(guest):
    start_udev(guest)
    lcd = attach_beside_the_firmware(guest)
    guest.run("udevadm settle")
    remove_the_firmwares_framebuffer(guest)
    wait_for(lcd, CONSOLE)

    monitor = guest.attach(MONITOR)
    assert monitor.fb == "/dev/fb0"
    wait_for(monitor, CONSOLE)
    guest.run("udevadm settle")


def test_without_the_rule_glcdctl_brings_the_console(guest):
    lcd = attach_beside_the_firmware(guest)
    remove_the_firmwares_framebuffer(guest)
    guest.shared.chmod(0o755)
    status, said = guest.attempt(
        f"/usr/bin/setpriv --reuid 1 {TOOL} console on")
    assert status == 1 and "sudo glcdctl console on" in said, said
    guest.run(f"{TOOL} console on")
    wait_for(lcd, CONSOLE)


@pytest.mark.parametrize("guest", ["fbcon=map:1"], indirect=True)
def test_the_command_line_keeps_the_console_from_a_monitor(guest):
    start_udev(guest)
    lcd = guest.attach(SPI)
    guest.run("udevadm settle")
    remove_the_firmwares_framebuffer(guest)
    monitor = guest.attach(MONITOR)
    guest.run(r"udevadm settle; printf '\033c\033[7m \033[m' > /dev/tty1")
    wait_for(lcd, CONSOLE)
    assert (monitor.fb, monitor.shown()) == ("/dev/fb0", dark(monitor.size))
