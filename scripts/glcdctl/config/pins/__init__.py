# SPDX-License-Identifier: GPL-2.0
"""Who uses which of the Pi's pins.

A clash is a GPIO that is twice on the first of these lists, or on both:

uses.py     lists the pins that our panels need.
claims.py   lists the pins that the lines of config.txt take. Most come from
            system.py, which builds the device tree that Linux will get. The
            rest are the firmware's, from firmware.py.
clashes.py  compares the lists. It ignores the claims of our own panels, as
            the first list already has those pins.

buses.py finds the conflicts that are not about a pin: a chip select, an I2C
address or a channel of the PWM.
"""
