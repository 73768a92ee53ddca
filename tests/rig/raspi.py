# SPDX-License-Identifier: GPL-2.0
"""The shipped overlays, on Debian's device tree for the Raspberry Pi 3."""

import re

from lab import kernels
from lab.host import CHECKOUT, locked, run

FOLDER = CHECKOUT / "dt-bindings/overlays"
OVERLAYS = sorted(path.stem for path in FOLDER.glob("*.dtso"))

# As Raspberry Pi OS has it: these labels, and selects that are active low.
LIKE_RASPBERRY_PI_OS = """
spi0: &{/soc/spi@7e204000} {
    /delete-property/ dmas;
    /delete-property/ dma-names;
    cs-gpios = <&pins 8 1>, <&pins 7 1>;
    spidev@0 { compatible = "spidev"; reg = <0>; };
    spidev@1 { compatible = "spidev"; reg = <1>; };
};
i2c1: &{/soc/i2c@7e804000} {};
pins: &{/soc/gpio@7e200000} {};
"""


def compiled(overlay):
    with locked("dtbs"):
        run("make", "-s", "dtbs", cwd=CHECKOUT)
    return FOLDER / f"{overlay}.dtbo"


def merged(overlay, folder):
    """The path of a tree with the overlay applied."""
    debian = next(kernels.get(kernels.STOCK).root.rglob("bcm2837-rpi-3-b.dtb"))
    base, tree = folder / "base.dtb", folder / "merged.dtb"
    run("dtc", "-q", "-@", "-o", base, "-O", "dtb", "-",
        input=run("dtc", "-q", "-O", "dts", debian) + LIKE_RASPBERRY_PI_OS)
    run("fdtoverlay", "-i", base, "-o", tree, compiled(overlay))
    return tree


def default_lines(overlay, folder):
    """The GPIO numbers in each <name>-gpios property of the panel's node."""
    tree = merged(overlay, folder)
    node = run("fdtget", tree, "/__symbols__", "display").strip()
    return {name: [int(cell) for cell in
                   run("fdtget", tree, node, f"{name}-gpios").split()[1::3]]
            for name in re.findall(r"(\w+)-gpios", run("fdtget", "-p", tree,
                                                       node))}


def stage(root):
    """Lay glcd out under a folder, as its installation would."""
    compiled(OVERLAYS[0])
    run("make", "-s", "install", f"DESTDIR={root}", cwd=CHECKOUT)
