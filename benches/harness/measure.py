"""Wall time and peak memory of whole processes."""

import math
import os
import re
import select
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from .model import INPUT, Command, Table

COMPLAINT_BYTES = 4096
"""How much of each end of the output is searched for an error message."""


class Status(Enum):
    FINISHED = "finished"
    CUT_OFF = "cut off"
    FAILED = "failed"
    NOT_RUN = "not run"


@dataclass(frozen=True)
class Measurement:
    status: Status
    seconds: float = 0
    kibibytes: int | None = None
    characters: int | None = None


def wait(process: subprocess.Popen[bytes], cutoff: float) -> bool:
    """Whether the process ended in time. If not, it is ended with all its children."""
    handle = os.pidfd_open(process.pid)
    ended = False
    try:
        ended = bool(select.select([handle], [], [], cutoff)[0])
    finally:
        os.close(handle)
        if not ended:
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
    return ended


def ends_of(path: Path) -> str:
    with path.open("rb") as file:
        head = file.read(COMPLAINT_BYTES)
        file.seek(max(len(head), path.stat().st_size - COMPLAINT_BYTES))
        return (head + file.read()).decode(errors="replace")


def measure(command: Command, cutoff: float) -> Measurement:
    """Runs the command once, with its output going to a file."""
    if command.program is None:
        return Measurement(Status.NOT_RUN)
    with tempfile.TemporaryDirectory() as folder:
        source, output, memory = (Path(folder, name) for name in ("input", "output", "memory"))
        source.write_text(command.text)
        line = [command.program, *(str(source) if a == INPUT else a for a in command.arguments)]
        # A direct child would inherit the interpreter's own peak, so GNU time stands between.
        if timer := shutil.which("time"):
            line = [timer, "-f", "%M", "-o", str(memory), *line]
        environment = {**os.environ, "OMP_NUM_THREADS": "1", **command.environment}
        with output.open("wb") as sink:
            start = time.perf_counter()
            process = subprocess.Popen(
                line, stdin=subprocess.DEVNULL, stdout=sink, stderr=sink, env=environment, start_new_session=True
            )
            if not wait(process, cutoff):
                return Measurement(Status.CUT_OFF, cutoff)
            seconds = time.perf_counter() - start
        said = ends_of(output)
        if process.returncode or (command.complaint and re.search(command.complaint, said, re.MULTILINE)):
            print(said[-400:], file=sys.stderr)
            return Measurement(Status.FAILED)
        answer = re.search(command.answer, output.read_text(), re.DOTALL) if command.answer else None
        characters = len("".join(answer[1].split())) if answer else None
        return Measurement(Status.FINISHED, seconds, int(memory.read_text()) if timer else None, characters)


@dataclass(frozen=True)
class Limits:
    """How much time the runs of a table get."""

    cutoff: float
    repeat: int
    patience: float
    """If finite, a peer is stopped at this multiple of the first column's time, or once an earlier peer has beaten it,
    though never within a second."""
    deadline: float
    """The reading of `time.monotonic` after which no case starts."""


def fastest(command: Command, cutoff: float, repeat: int) -> Measurement:
    """Only short runs are repeated, since noise matters little to the others."""
    runs = [measure(command, cutoff)]
    while len(runs) < repeat and runs[-1].status is Status.FINISHED and runs[-1].seconds < 1:
        runs.append(measure(command, cutoff))
    return min(runs, key=lambda run: run.seconds)


def race(table: Table, limits: Limits) -> list[dict[str, Measurement]]:
    """Measures every cell of the table, one process at a time."""
    results = []
    ended: set[str] = set()
    for case in table.cases:
        row, cutoff = dict.fromkeys(table.columns(), Measurement(Status.NOT_RUN)), limits.cutoff
        results.append(row)
        if time.monotonic() > limits.deadline:
            continue
        for column, command in case.commands.items():
            if column not in ended:
                result = row[column] = fastest(command, cutoff, limits.repeat)
                print(f"{case.name}, {column}: {result.status.value}, {result.seconds:.3f} s", file=sys.stderr)
                if result.status is Status.CUT_OFF and table.growing:
                    ended.add(column)
                elif result.status is Status.FINISHED and not table.growing:
                    cutoff = min(cutoff, max(1, round(limits.patience * result.seconds, 1)))
                    # Only the fastest peer enters the ratio.
                    if column != table.columns()[0] and limits.patience < math.inf:
                        cutoff = min(cutoff, math.ceil(result.seconds))
    return results
