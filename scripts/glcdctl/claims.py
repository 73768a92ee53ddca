# SPDX-License-Identifier: GPL-2.0
"""The pins that the rest of config.txt gives to SPI, I2C, UART or audio."""

import re
from typing import Iterator, NamedTuple

from . import header
from .config import Config, Line, Load
from .overlays import number, truth

PWM = -1  # not a pin, but claimed like one

_BASE = {
    "spi": ("SPI0", (7, 8, 9, 10, 11)),
    "i2c_arm": ("I2C", (2, 3)),
    "i2c_vc": ("I2C0", (0, 1)),
    "i2s": ("I2S audio", (18, 19, 20, 21)),
    "audio": ("analogue audio", (PWM,)),
    "uart0": ("the UART", (14, 15)),
    "enable_uart": ("the UART", (14, 15)),
}
_SYNONYMS = {"i2c": "i2c_arm", "i2c1": "i2c_arm", "i2c0": "i2c_vc"}
# Raspberry Pi's own overlays: each pin, under the parameter that moves it, or
# else under a letter.
_OVERLAYS: dict[str, tuple[str, dict[str, int]]] = {
    "spi0-1cs": ("SPI0", {"a": 9, "b": 10, "c": 11, "cs0_pin": 8}),
    "spi0-2cs": ("SPI0", {"a": 9, "b": 10, "c": 11, "cs0_pin": 8,
                          "cs1_pin": 7}),
    **{f"spi1-{count}cs": ("SPI1", {
        "a": 19, "b": 20, "c": 21,
        **{f"cs{n}_pin": 18 - n for n in range(count)}})
       for count in (1, 2, 3)},
    **{name: ("a UART", {"a": 4 * n, "b": 4 * n + 1}) for n in range(4)
       for name in (f"uart{n + 2}", f"uart{n + 1}-pi5")},
    "i2c-gpio": ("I2C", {"i2c_gpio_sda": 23, "i2c_gpio_scl": 24}),
    "(w1-gpio|w1-gpio-pullup)(-pi5)?": ("1-Wire", {"gpiopin": 4}),
    "pwm": ("the PWM", {"pin": 18}),
    "pwm-2chan": ("the PWM", {"pin": 18, "pin2": 19}),
    "(hifiberry|iqaudio|justboom|allo|i2s)-.*": (
        "I2S audio", {"a": 18, "b": 19, "c": 21}),
}


class Claim(NamedTuple):
    gpio: int
    user: str
    line: Line


def is_base_parameter(name: str) -> bool:
    """One of those that the Raspberry Pi's own trees have."""
    return name in _BASE or bool(re.match(
        r"(i2c|uart|cam)\d?($|_|\d|-)|(i2s|spi|sd|sdio|act_led|pwr_led|eth|"
        r"drm_fb\d|fan|nvmem|rtc|krnbt|pcie|pciex1)($|_)|(ant\d|noant|axiperf|"
        r"bdaddr|button_debounce|cooling_fan|eee|hdmi|nvme|random|suspend|"
        r"strict_gpiod|watchdog|wifiaddr|arm_freq)$", name))


def _of_overlay(load: Load) -> Iterator[Claim]:
    given = {setting.name: number(setting.value) for setting in load.settings}
    for pattern, (user, pins) in _OVERLAYS.items():
        if re.fullmatch(pattern, load.name):
            for parameter, default in pins.items():
                moved = given.get(parameter)
                yield Claim(default if moved is None else moved, user,
                            load.line)


def claims(config: Config) -> list[Claim]:
    last = {_SYNONYMS.get(setting.name, setting.name):
            (setting.value, setting.line)
            for load in config.loads for setting in load.settings}
    last.update({line.key: (line.value, line) for line in config.active
                 if line.key == "enable_uart"})
    # The Pi 5 has no analogue audio. On the others, uart0 serves Bluetooth.
    last.pop("audio" if "pi5" in header.filters(config.model) else "uart0", "")
    return [*(Claim(gpio, user, last[name][1])
              for name, (user, pins) in _BASE.items()
              if name in last and truth(last[name][0]) for gpio in pins),
            *(claim for load in config.loads for claim in _of_overlay(load))]
