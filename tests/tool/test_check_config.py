# SPDX-License-Identifier: GPL-2.0
"""glcdctl check --config: each mistake is named, and no good file is."""

import os
import random

import pytest

from glcdctl.config import header
from rig import raspi
from rig.tool import STOCK, glcdctl

SPI, ST = "dtoverlay=glcd-st7920-spi", "dtoverlay=glcd-bg12864b"
KS, T6 = "dtoverlay=glcd-ks0108", "dtoverlay=glcd-t6963c"


@pytest.fixture
def check(tmp_path):
    def run(data, model="pi4"):
        path = tmp_path / "config.txt"
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
        status, said = glcdctl("check", "--config", path, "--model", model)
        return status, said.replace(f"{tmp_path}/", "")

    return run


@pytest.mark.parametrize("text, line, words", [
    (f"[cm4]\notg_mode=1\n{SPI}", 3, "[cm4]"),
    (f"[none]\n[pi4]\n{SPI}", 3, "[none]"),
    ("dtoverlay=glcd-st7290-spi", 1, "no overlay 'glcd-st7290-spi'"),
    ("dtoverlay=gcld-ks0108", 1, "Run 'glcdctl setup'"),
    ("dtoverlay = glcd-ks0108", 1, "begin with dtoverlay="),
    ("dtoverly=glcd-ks0108", 1, "begin with dtoverlay="),
    (f"{SPI},rotation=180", 1, "nearest is rotate"),
    (f"{SPI}\n\ndtparam=rotation=180", 3, "nearest is rotate"),
    (f"{SPI}, invert", 1, "' invert'; the nearest is invert"),
    (f"{SPI}\ndtparam=pin_en=6", 2, "no parameter 'pin_en'"),
    (f"{SPI},rotate=1", 1, "0, 90, 180 or 270"),
    (f"{SPI},rotate", 1, "0, 90, 180 or 270"),
    (f"{SPI},rotate=180 # upside down", 1, "a line of its own"),
    (f"{SPI},threshold=0", 1, "1 to 255"),
    (f"{SPI},data-time-ns=72", 1, "1000 to 500000"),
    (f"{SPI},fast=maybe", 1, "on or off"),
    (f"{SPI},width=144", 1, "144x64"),
    (f"{KS},width=192", 1, "pin_cs3, or decoded"),
    (f"{KS},width=256,pin_cs4=4", 1, "pin_cs3 and pin_cs4"),
    (f"{KS},width=100", 1, "64, 128, 192 or 256"),
    (f"{KS},width=192,decoded,code1=2", 1, "3 different codes"),
    (f"{KS},code1=1", 1, "no effect without decoded"),
    (f"{KS}-i2c,pin_en=16", 1, "8 to 15 for port B"),
    (f"{KS}-i2c,pin_en=6", 1, "GPA6 is used twice, by pin_en and by pin_rw"),
    ("dtoverlay=glcd-t6963c,width=160,height=160", 1, "dual-scan"),
    ("dtoverlay=glcd-st7920-parallel,width=192", 1, "pin_en2"),
    (f"{SPI},width=136,height=32", 1, "136x32"),
    (f"{T6},width=513,height=128", 1, "513x128"),
    (f"{T6},width=481,font-6x8", 1, "481x64"),
    (f"{T6},height=65,dual-scan", 1, "128x65"),
    (f"{T6},height=14,dual-scan", 1, "128x14"),
    (f"{SPI},spi5-0-pi5", 1, "takes spi3-0, spi4-0"),
    (f"{SPI},spi4-0=off,spi1-0", 1, "exclude each other"),
    (f"{ST},pin_en=40", 1, "pin 40 is GPIO21"),
    (f"[gpio4=1]\ndtoverlay=w1-gpio\n[all]\n{ST},pin_en=4", 4, "1-Wire"),
    (f"dtoverlay=w1-gpio\n[gpio4=1]\n{ST},pin_en=4", 3, "1-Wire"),
    (f"dtparam=i2c_vc=on\n{ST},pin_en=1", 2, "gives to I2C0"),
    (f"{SPI},cpol", 1, "both cpol and cpha"),
    (f"{SPI},spi1-0,cpol,cpha", 1, "SPI1 lacks"),
    (f"{SPI},spi1-0,spi-gpio=off", 1, "exclude each other"),
    (f"{SPI},backlight-gpio=5,backlight-pwm", 1, "exclude each other"),
    (f"{SPI},backlight-pwm,backlight-pwm-gpio=5", 1, "12, 13, 18 or 19"),
    (f"{SPI},backlight-gpio=off", 1, "a GPIO number"),
    (f"{ST},pin_en=32", 1, "pin 32 is GPIO12"),
    (f"{ST},pin_en=39", 1, "pin 39 is GND"),
    (f"{ST},pin_en=012", 1, "octal"),
    (f"{ST},pin_en=4,pin_rs=4", 1, "by pin_rs and by pin_en"),
    (f"{ST}\ndtparam=pin_en=17", 2, "by pin_en and by reset-gpio (by def"),
    (f"{SPI},reset-gpio=10", 1, "by reset-gpio and by SPI0"),
    (f"{SPI},no-reset\n{ST},pin_rs=8", 2, "pin_cs (by default) of line 1"),
    (f"dtparam=spi=on\n{ST},pin_en=8", 2, "line 1) gives to SPI0"),
    (f"dtparam=i2c_arm=on\n{ST},pin_en=2", 2, "gives to I2C. Set pin_en"),
    (f"{ST},pin_en=14\nenable_uart=1", 1, "line 2) gives to the UART"),
    (f"dtparam=audio=on\n{SPI},backlight-pwm", 2, "analogue audio"),
    (f"dtoverlay=w1-gpio,gpiopin=6\n{ST}", 2, "gives to 1-Wire"),
    (f"{ST},4bit,pin_d0=4", 1, "pin_d0=4 has no effect with 4bit"),
    (f"{SPI},pin_sck=5", 1, "no effect without spi-gpio"),
    (f"{SPI},backlight-pwm-gpio=18", 1, "no effect without backlight-pwm"),
    (f"{SPI},reset-gpio=5,no-reset", 1, "no effect with no-reset"),
    (f"{SPI},rotate=90,rotate=180", 1, "rotate is given again"),
    (f"dtparam=rotate=180\n{SPI}", 1, "right below the glcd line"),
    (f"{SPI},rotate=180,threshold=100,width-mm=66,height-mm=33,"
     "invert,dither,speed=100000", 1, "98"),
    (f"{STOCK}#{SPI}\n", 1, "no dtoverlay= line"),
    ("", 1, "no dtoverlay= line"),
    *((f"{SPI}\r\n".encode(codec), 1, "UTF-16")
      for codec in ("utf-16", "utf-16-le", "utf-16-be")),
    (b"# \x00\x01", 1, "NUL"),
    (b"#\n" * 500000, 1, "too large"),
    (f"{SPI}\n" * 5000, 1, "too many"),
    (f"{SPI}\ninclude config.txt", 2, "loop"),
], ids=lambda value: ascii(value)[1:50])
def test_a_mistake(check, text, line, words):
    status, said = check(text)
    message, = said.splitlines()
    assert status == 1
    assert message.startswith(f"config.txt:{line}: ") and words in message


@pytest.mark.each("data", {
    "stock": f"{STOCK}{SPI}\n",
    "CRLF": f"{STOCK}{SPI},rotate=180\n".replace("\n", "\r\n"),
    "CR": f"{STOCK}{SPI},rotate=180\n".replace("\n", "\r"),
    "byte order mark": f"\ufeff{SPI}\n",
    "Latin-1": f"# écran {'°' * 99}\x85\n{SPI}\n".encode("latin-1"),
    "no last newline": SPI,
    "blanks": f"  {SPI},rotate=180 \t\n",
    "commented out": f"#{ST},nonsense\n{SPI}\n# dtparam=rotate=1\n",
    "continued": f"{ST},4bit\ndtparam=pin_d4=20,pin_rs=24\n",
    "base tree": f"{SPI},spi=on\ndtparam=i2c_arm=on,audio=on,new_thing=1\n",
    "other overlays": f"{SPI}\ndtoverlay=w1-gpio\ndtoverlay=ssd1306\n"
                      "dtparam=height=32,inverted\n",
    "our model": f"[pi5]\n{ST}\n[pi4]\n{SPI}\n",
    "either": f"[gpio4=1]\n{ST}\n[gpio4=0]\ndtoverlay=glcd-ks0108\n",
    "clash undone": f"dtparam=audio=on\n{SPI},backlight-pwm\n"
                    "dtparam=audio=off\n",
    "clash elsewhere": f"[pi3]\ndtparam=spi=on\n[all]\n{SPI},spi-gpio\n",
    "switches off": f"{SPI},fast=off,no-reset=off,spi-gpio=0,reset-gpio=5\n",
    "any select": f"{SPI},pin_cs=5,backlight-pwm,backlight-pwm-gpio=18\n",
    "three chips": f"{KS},width=192,pin_cs3=18,cs-high\n",
    "one chip": f"{KS},width=64,no-cs2\n",
    "decoded": f"{KS},width=256,decoded,code4=3\n",
    "two chips": "dtoverlay=glcd-st7920-parallel,width=192,pin_en2=18\n",
    "dual scan": "dtoverlay=glcd-t6963c,width=160,height=128,dual-scan\n",
    "least": f"{T6},height=8,threshold=1,pin_d7=27\n",
    "most": f"{T6},width=640,threshold=255\n",
    "8 KiB": f"{T6},width=512,height=128\n",
    "last line": f"{KS}-i2c,pin_d7=15\n",
    "one light": f"{SPI},backlight-gpio=5,backlight-pwm=off\n",
    "other boot": f"[gpio4=1]\ngpio=12=a2\ndtparam=audio=on\n[gpio4=0]\n"
                  f"{SPI},backlight-pwm\n",
    "backpacks": f"dtparam=i2c_arm=on,spi=on\n{KS}-i2c\n"
                 "dtoverlay=glcd-t6963c-i2c,addr=0x21\n",
    "colon": f"{SPI}:rotate=0xb4\n",
    "absent include": f"include usercfg.txt\n{SPI}\n",
    "98": f"{SPI},rotate=180,threshold=100,width-mm=66,height-mm=33,"
          "invert=on,speed=100000",
    **{name: f"{STOCK}dtoverlay={name}\n" for name in raspi.OVERLAYS},
})
def test_a_good_file(check, data):
    assert check(data) == (0, "")


def test_an_include_is_followed(check, tmp_path):
    (tmp_path / "panel.txt").write_text(f"{SPI}\n")
    assert check("include panel.txt\ndtparam=rotate=90\n") == (0, "")
    assert check("[pi3]\ninclude panel.txt\n")[0] == 1
    (tmp_path / "panel.txt").write_text(f"\n{SPI},rotate=1\n")
    assert check("include panel.txt\n")[1].startswith("panel.txt:2: ")


def test_includes_that_multiply_are_refused(check, tmp_path):
    for n in range(30):
        (tmp_path / f"{n}.txt").write_text(f"include {n + 1}.txt\n" * 2)
    assert "includes are too many" in check("include 0.txt")[1]


def test_the_model_matters(check):
    light = f"dtparam=audio=on\n{SPI},backlight-pwm,backlight-pwm-gpio=18"
    assert "backlight-pwm-chan=2" in check(light, "pi5")[1]
    assert check(f"{light},backlight-pwm-chan=2", "pi5") == (0, "")
    assert "takes spi2-0-pi5" in check(f"{SPI},spi4-0", "pi5")[1]
    assert check(f"{SPI},backlight-pwm,backlight-pwm-gpio=40", "cm3")[0] == 0
    assert check(f"[pi4]\n{SPI}", "cm4") == (0, "")
    assert check(f"[pi0]\n{SPI}", "pi02") == (0, "")


@pytest.mark.parametrize("name", ["absent", ".", "pipe", "/dev/zero"])
def test_what_is_no_file(tmp_path, name):
    os.mkfifo(tmp_path / "pipe")
    status, said = glcdctl("check", "--config", tmp_path / name, "--model",
                           "pi4")
    assert status == 1 and said.startswith(f"{tmp_path / name}:1: ")


def test_any_input_gives_lines_of_one_form(check):
    chance = random.Random(1)
    words = [SPI, ST, *"\n\n\n,,,,=[]#\x1b\xff :-", "\ndtparam=", "include ",
             "dtoverlay=", "pi4", "9" * 5000, *(f",{word}=" for word in (
                 "rotate pin_cs spi1-1 spi-gpio width 4bit backlight-pwm "
                 "backlight-pwm-gpio pin_d4").split()), "0", "1", "18", "on"]
    for _ in range(300):
        status, said = check("".join([SPI, *chance.choices(words, k=12)]
                                     ).encode("latin-1"))
        assert status == any(": note: " not in line
                             for line in said.splitlines())
        assert all(line.startswith("config.txt:") and line.isprintable()
                   for line in said.split("\n")[:-1])


@pytest.mark.parametrize("name, model", [
    ("3 Model B Rev 1.2", "pi3"), ("3 Model B Plus Rev 1.3", "pi3+"),
    ("400 Rev 1.0", "pi400"), ("5 Model B Rev 1.0", "pi5"),
    ("Zero 2 W Rev 1.0", "pi02"), ("Compute Module 4 Rev 1.1", "cm4"),
    ("Model B Plus Rev 1.2", "pi1"), ("9 Model B", None)])
def test_models_by_name(name, model):
    assert header.model_of(f"Raspberry Pi {name}\0") == model
    assert not header.model_of(f"Banana Pi {name}\0")
