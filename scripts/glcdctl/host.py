# SPDX-License-Identifier: GPL-2.0
"""What the status screen says about this machine."""

import contextlib
import fcntl
import math
import os
import re
import socket
import struct
import threading
import time
from pathlib import Path
from typing import Iterator, Optional

from glcd.panel import text_of

from .draw.status import Facts

RTM_NEWADDR, RTM_GETADDR, NLM_F_DUMP_REQUEST = 20, 22, 0x301
IFA_ADDRESS, IFA_LOCAL = 1, 2
RT_SCOPE_HOST, IFA_F_TEMPORARY = 254, 1
SIOCGIFFLAGS, IFF_RUNNING = 0x8913, 0x40
# Interfaces for containers and virtual machines, which cannot be reached from
# outside. Docker names its bridges br- and 12 hexadecimal digits.
INTERNAL = r"docker|veth|br-[0-9a-f]{12}|virbr|lxc|lxd|cni|podman"
# The kernel shows each drop in the voltage for only 2 s.
VOLTAGE_PERIOD_S, VOLTAGE_WARNING_S = 1, 30
HWMON = Path("/sys/class/hwmon")


def _records(data: bytes, length: str, header: int
             ) -> Iterator[tuple[int, bytes]]:
    """Yield the type and the body of each netlink message or attribute."""
    while len(data) >= header:
        size, kind = struct.unpack_from(f"={length}H", data)
        yield kind, data[header:size]
        data = data[max((size + 3) & ~3, header):]


def _all_addresses() -> Iterator[bytes]:
    with socket.socket(socket.AF_NETLINK, socket.SOCK_RAW) as kernel:
        kernel.send(struct.pack("=IHHII8x", 24, RTM_GETADDR,
                                NLM_F_DUMP_REQUEST, 1, 0))
        while True:
            for kind, body in _records(kernel.recv(65536), "I", 16):
                if kind != RTM_NEWADDR:
                    return
                yield body


def _default_routes() -> dict[tuple[int, str], int]:
    """Map the family and interface of each default route to its metric."""
    ipv4, ipv6 = (map(str.split, text_of(f"/proc/net/{name}").splitlines())
                  for name in ("route", "ipv6_route"))
    routes: list[tuple[int, int, str]] = [
        (int(words[6]), socket.AF_INET, words[0])
        for words in ipv4 if words[7] == "00000000"]  # the mask
    routes += [(int(words[5], 16), socket.AF_INET6, words[9])
               for words in ipv6 if words[1] == "00"]  # the prefix's length
    return {(family, name): metric
            for metric, family, name in sorted(routes, reverse=True)}


def _is_running(interface: str) -> bool:
    """Tell whether an interface is up, and has a cable or a network."""
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as kernel:
        answer = fcntl.ioctl(kernel, SIOCGIFFLAGS,
                             struct.pack("40s", os.fsencode(interface)))
    return bool(struct.unpack_from("16xH", answer)[0] & IFF_RUNNING)


def addresses() -> list[str]:
    """Return the machine's addresses, the most useful one first.

    Links that work come before those that are down, then IPv4 before IPv6, and
    then the interface of the preferred default route before the others.
    """
    routes, found = _default_routes(), []
    routed = {name for _, name in routes}
    with contextlib.suppress(OSError):  # an interface may go meanwhile
        for body in _all_addresses():
            family, _, flags, scope, index = struct.unpack_from("=4BI", body)
            attributes = dict(_records(body[8:], "H", 4))
            name = socket.if_indextoname(index)
            is_v6 = family != socket.AF_INET
            if scope == RT_SCOPE_HOST or (re.match(INTERNAL, name)
                                          and name not in routed):
                continue
            if is_v6 and (family != socket.AF_INET6 or scope
                          or flags & IFA_F_TEMPORARY):
                continue
            address = attributes.get(IFA_LOCAL) or attributes[IFA_ADDRESS]
            found.append((not _is_running(name), is_v6,
                          routes.get((family, name), math.inf),
                          socket.inet_ntop(family, address)))
    return list(dict.fromkeys(address for *_, address in sorted(found)))


def _celsius() -> Optional[float]:
    text = text_of("/sys/class/thermal/thermal_zone0/temp")
    return int(text) / 1000 if text else None


def _memory() -> float:
    kib = dict(line.split()[:2]
               for line in text_of("/proc/meminfo").splitlines()[:3])
    return 1 - int(kib["MemAvailable:"]) / int(kib["MemTotal:"])


def _disk(path: str) -> Optional[float]:
    """Return the share in use. Like df, leave out what is kept for root."""
    try:
        disk = os.statvfs(path)
    except OSError:  # it may have been unplugged
        return None
    used = disk.f_blocks - disk.f_bfree
    return used / max(used + disk.f_bavail, 1)


class Voltage:
    """A Raspberry Pi's under-voltage alarm, held long enough to be read."""

    def __init__(self) -> None:
        self._alarms: list[str] = []
        self._low_until = 0.0

    def _sample(self) -> None:
        if any(text_of(alarm) == "1" for alarm in self._alarms):
            self._low_until = time.monotonic() + VOLTAGE_WARNING_S

    def _keep_sampling(self) -> None:
        while True:
            time.sleep(VOLTAGE_PERIOD_S)
            self._sample()

    def watch(self) -> None:
        """Also notice the drops that come between two calls of was_low()."""
        threading.Thread(target=self._keep_sampling, daemon=True).start()

    def was_low(self) -> bool:
        # At boot, the sensor's driver may be loaded after we have started.
        self._alarms = self._alarms or [
            f"{folder}/in0_lcrit_alarm" for folder in HWMON.glob("*")
            if text_of(f"{folder}/name") == "rpi_volt"]
        self._sample()
        return time.monotonic() < self._low_until


def facts(disk: str, voltage: Voltage) -> Facts:
    return Facts(host=os.uname().nodename.partition(".")[0],
                 time=time.strftime("%H:%M"), addresses=addresses(),
                 celsius=_celsius(), load=os.getloadavg()[0],
                 cpus=os.cpu_count() or 1, memory=_memory(), disk=_disk(disk),
                 under_voltage=voltage.was_low())
