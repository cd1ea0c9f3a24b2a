"""What a run was made on and with."""

import os
import platform
import re
import shlex
import sys
from pathlib import Path

from .programs import ROOT, escalier_program


def staleness() -> str | None:
    """Why the command that would be measured is not the one that the sources describe, if it is not."""
    if (program := escalier_program()) is None:
        return "there is no escalier; run cargo build --release"
    sources = [ROOT / "Cargo.toml", *ROOT.glob("src/**/*.rs")]
    newest = max(sources, key=lambda source: source.stat().st_mtime)
    if "ESCALIER" not in os.environ and newest.stat().st_mtime > Path(program).stat().st_mtime:
        return f"{newest} is newer than {program}; run cargo build --release, or name the program in ESCALIER"
    return None


def description() -> str:
    """The hardware and the command line, as Markdown."""
    facts = Path("/proc/cpuinfo").read_text()
    model = re.search(r"^model name\s*: (.*)", facts, re.MULTILINE)
    vectors = next((name for flag, name in (("avx512f", "AVX-512"), ("avx2", "AVX2")) if flag in facts), "no AVX2")
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    hardware = f"{model[1] if model else platform.machine()}, {os.cpu_count()} processors, {vectors}, {memory:.0f} GiB"
    return f"{hardware}. Command: `{shlex.join(['benches/run.py', *sys.argv[1:]])}`\n"
