# SPDX-License-Identifier: GPL-2.0
"""A QEMU guest that runs shell commands for the host."""

import shutil
import socket
import subprocess
import tempfile
from pathlib import Path
from typing import Optional, Sequence

from . import initramfs
from .host import LabError, run
from .kernels import Kernel

BOARDS = {
    "arm64": ("qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a53"),
    "armhf": ("qemu-system-arm", "-M", "virt,highmem=off",
              "-cpu", "cortex-a15"),
    "amd64": ("qemu-system-x86_64", "-M", "q35", "-cpu", "max"),
}

# 2 ns an instruction, and sleeps that cost the host nothing.
VIRTUAL_TIME = ("-icount", "shift=1,sleep=off")

# A line from the host means "run /host/command"; we answer with its status.
AGENT = """
until [ -e /dev/vport*p1 ]; do sleep 0.1; done
port=$(echo /dev/vport*p1)
exec 3<> "$port"
echo 0 >&3
while read -r _ <&3; do
    sh -e /host/command > /tmp/output 2>&1 3>&- < /dev/null
    status=$?
    cat /tmp/output > /host/output
    echo $status >&3
done
"""


class Machine:
    """The guest sees self.shared as /host, and packages as /packages."""

    def __init__(self, kernel: Kernel, files: Sequence[Path], dts: str = "",
                 *, virtual_time: bool = True, append: str = "",
                 packages: Optional[Path] = None) -> None:
        self.kernel = kernel
        self.shared = Path(tempfile.mkdtemp(prefix="glcd-"))
        self.qemu: Optional[subprocess.Popen[bytes]] = None
        self.channel = socket.socket(socket.AF_UNIX)
        try:
            self._boot(self._command(files, dts, append, packages)
                       + list(VIRTUAL_TIME if virtual_time else ()))
        except BaseException:
            self.close()
            raise

    def _command(self, files: Sequence[Path], dts: str, append: str,
                 packages: Optional[Path]) -> list[str]:
        pc = self.kernel.arch == "amd64"
        virtio = "pci" if pc else "device"
        command = [*BOARDS[self.kernel.arch], "-m", "1024", "-nodefaults",
                   "-display", "none", "-no-reboot"]
        if not pc:
            command += ["-dtb", str(self._device_tree(command, dts))]
        initramfs.write(self.shared / "initrd", self.kernel, files, AGENT)
        for tag, path in (("host", self.shared), ("packages", packages)):
            if path:
                command += [
                    "-fsdev", f"local,id={tag},path={path},security_model=none"
                    f",readonly={'off' if tag == 'host' else 'on'}",
                    "-device",
                    f"virtio-9p-{virtio},fsdev={tag},mount_tag={tag}"]
        return command + [
            "-kernel", str(self.kernel.image),
            "-initrd", f"{self.shared}/initrd",
            "-append", f"console={'ttyS0' if pc else 'ttyAMA0'} quiet "
            f"panic=-1 nosoftlockup cryptomgr.notests {append}",
            "-serial", f"file:{self.shared}/console",
            "-device", f"virtio-serial-{virtio}",
            "-device", "virtserialport,chardev=agent,nr=1"]

    def _device_tree(self, board: Sequence[str], dts: str) -> Path:
        blob = self.shared / "tree.dtb"
        run(*board, "-M", f"dumpdtb={blob}")
        run("dtc", "-q", "-o", blob, "-O", "dtb", "-",
            input=run("dtc", "-q", "-O", "dts", blob) + dts)
        return blob

    def _boot(self, command: Sequence[str]) -> None:
        self.channel.close()
        self.channel, theirs = socket.socketpair()
        with theirs, open(self.shared / "qemu.log", "w") as log:
            self.qemu = subprocess.Popen(
                [*command, "-chardev",
                 f"socket,id=agent,fd={theirs.fileno()}"],
                pass_fds=[theirs.fileno()], stdin=subprocess.DEVNULL,
                stdout=log, stderr=log)
        self._status("booting", 300)

    def _status(self, doing: str, timeout: float) -> int:
        self.channel.settimeout(timeout)
        line = b""
        try:
            while not line.endswith(b"\n"):
                if not (more := self.channel.recv(16)):
                    raise ConnectionError("QEMU has ended")
                line += more
        except OSError as error:
            self.channel.close()
            logs = "".join(path.read_text(errors="replace")[-6000:]
                           for name in ("qemu.log", "console")
                           for path in self.shared.glob(name))
            raise LabError(f"{doing}: {error}\n{logs}") from None
        return int(line)

    def attempt(self, script: str, timeout: float = 300) -> tuple[int, str]:
        """Run a script under 'sh -e', for its status and its output."""
        (self.shared / "command").write_text(script)
        self.channel.sendall(b"\n")
        status = self._status(script, timeout)
        return status, (self.shared / "output").read_text(errors="replace")

    def run(self, script: str, timeout: float = 300) -> str:
        status, output = self.attempt(script, timeout)
        if status:
            raise LabError(f"in the guest, status {status} from\n{script}\n"
                           f"{output}")
        return output

    def close(self) -> None:
        self.channel.close()
        if self.qemu:
            self.qemu.kill()
            self.qemu.wait()
        shutil.rmtree(self.shared)

    def __enter__(self) -> "Machine":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
