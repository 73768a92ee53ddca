# SPDX-License-Identifier: GPL-2.0
"""Run every measurement in one guest, and write build/bench/."""

import shutil

from lab import host, kernels, modules, stage
from rig.guest import Guest
from rig.wirings import BUSES, ODD, READING, SPI, declared

from . import boards, load, report
from .updates import FIGURES, METHODS, figures, measure, verdict
from .workloads import WORKLOADS

KERNEL = "7.x-arm64"
# The simulated chip has to be as fast as the in-tree driver assumes.
QUICK = SPI.but(simulator={"data-ns": 26600, "command-ns": 26600})
WIRINGS = declared({
    **BUSES, **READING,
    "st7920-spi-26667": QUICK.but({"data-time-ns": 26667}),
    "st7920-spi-fast": ODD["spi-klipper-pace"],
    **{f"st7920-8bit-reads-{us}us": READING["st7920-8bit-reads"].but(
        simulator={"data-ns": us * 1000, "command-ns": us * 1000})
       for us in (36, 144)},
    # Last: once it has been unbound, the next unbind of any DRM device hangs.
    "in-tree": QUICK,
})


def sweep(guest, name):
    """Every workload by every method, on one wiring."""
    host.progress(name)
    lcd = guest.wire(WIRINGS[name])
    first = []
    if name == "in-tree":
        # It stays dark until a DRM client has come and gone. And it sets RE
        # and G at once, which the simulator refuses, so we set the modes.
        lcd.bind("sitronix_st7920")
        lcd.play(f"card {lcd.card}")
        first = [lcd.telling(f"inject 0 {byte}")
                 for byte in "30 01 0c 34 36".split()]
    else:
        lcd.bind()
    results = {(work, method): measure(lcd, workload, method, first)
               for work, workload in WORKLOADS.items() for method in METHODS}
    guest.release()
    return results


def update_tables(results):
    theirs = results["in-tree"]
    yield report.table(
        "Serial, against the in-tree driver",
        ("Change", "By", *FIGURES, "In-tree ms", "CPU ms", "Picture"),
        [(*key, *figures(ours), theirs[key].ms, theirs[key].cpu_ms,
          verdict(theirs[key]))
         for key, ours in results["st7920-spi"].items()])
    yield report.table(
        "A full frame by write(), on each wiring", ("Wiring", *FIGURES),
        [(name, *figures(found["noise", "write"]))
         for name, found in results.items()])


def load_tables(guest):
    host.progress("floods, the refresh and memory")
    rows = []
    for name, panel in BUSES.items():
        held, allocations = load.memory(guest, panel)
        lcd = guest.attached[-1]
        rows.append((name, *load.flood(lcd), *load.refresh(lcd), held,
                     allocations))
        guest.release()
    yield report.table(
        "Floods, the refresh and memory",
        ("Wiring", "write() ms", "Lag ms", "Pass ms", "Delay ms", "Bytes held",
         "Allocations"), rows)
    rows = []
    for count in (1, 10):
        rows.append((count, *load.together(guest, count)))
        guest.release()
    yield report.table("Many serial panels at once",
                       ("Panels", "Bytes held", "ms", "CPU ms"), rows)


def bench():
    kernel = kernels.get(KERNEL)
    with Guest(KERNEL, files=[modules.in_tree_st7920(kernel)]) as guest:
        guest.run("insmod /modules/st7920.ko")
        loads = [*boards.tables(guest), *load_tables(guest)]
        results = {name: sweep(guest, name) for name in WIRINGS}
    text = f"Linux {kernel.release}\n\n" + "".join(
        [*update_tables(results), *loads])

    folder = host.CHECKOUT / "build/bench"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    (folder / "tables.rst").write_text(text)
    (folder / "all.rst").write_text(report.table(
        "Every measurement", ("Wiring", "Change", "By", *FIGURES),
        [(name, *key, *figures(result)) for name, found in results.items()
         for key, result in found.items()]))
    (folder / "chart.svg").write_text(report.chart(
        ("in-tree (26.7 µs a byte)", "glcd (72 µs a byte)",
         "glcd, fast (20 µs a byte)"),
        {work: [results[name][work, "write"].ms for name in
                ("in-tree", "st7920-spi", "st7920-spi-fast")]
         for work in WORKLOADS}))
    print(text + "These tables, all figures and a chart are in build/bench/.")
    if any(verdict(result) != "right" for name, found in results.items()
           for result in found.values() if name != "in-tree"):
        raise host.LabError("glcd showed a wrong picture, or broke a rule")


if __name__ == "__main__":
    stage.main(bench)
