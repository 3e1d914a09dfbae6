"""Timing a whole command, and the memory of all its processes together."""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

UNILOD = (sys.executable, "-m", "unilod")


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:,.1f} s, {self.megabytes:,.0f} MB"


def cost_of(*command: str | Path, stdin: Path | None = None, stdout: Path | None = None) -> Cost:
    with (
        open(stdin or "/dev/null", "rb") as source,
        open(stdout or "/dev/null", "wb") as out,
        tempfile.TemporaryFile() as log,
    ):
        began, peak = time.perf_counter(), 0
        process = psutil.Popen(list(map(str, command)), stdin=source, stdout=out, stderr=log)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
            with suppress(psutil.TimeoutExpired, subprocess.TimeoutExpired):
                process.wait(0.25)
        seconds = time.perf_counter() - began
        if process.wait():
            log.seek(0)
            sys.exit(f"{command} failed:\n{log.read().decode()[-2000:]}")
    return Cost(seconds, peak / 1e6)


def megabytes_in(folder: Path) -> float:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 1e6
