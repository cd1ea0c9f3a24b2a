#!/usr/bin/env python3
"""Runs Escalier on seeded random inputs, and has Singular judge each answer.

A case depends only on its kind and its number, so `--first N --count 1 KIND` repeats one. The field changes with the
number. The programs are taken from the environment variables ESCALIER and SINGULAR, or else looked for.
The exit status is 1 if an answer is wrong, or if Singular has confirmed none of some kind.
"""

import argparse
import json
import os
import shlex
import subprocess
import sys
from collections import Counter
from enum import Enum
from pathlib import Path

import bases
import curves
import dmodules
import factoring
import ideals
import modules
import singularities
from cases import Case, Dice
from singular import Singular

AREAS = [bases, ideals, modules, factoring, singularities, dmodules, curves]
KINDS = {kind.__name__: kind for area in AREAS for kind in area.KINDS}
ESCALIER = os.environ.get("ESCALIER", str(Path(__file__).resolve().parents[2] / "target" / "release" / "escalier"))


class Outcome(Enum):
    AGREED = "agreed"
    WRONG = "wrong"
    UNSUPPORTED = "unsupported"
    OURS_SLOW = "Escalier cut off"
    THEIRS_SLOW = "Singular cut off"


def try_case(case: Case, singular: Singular, cutoff: float) -> tuple[Outcome, str]:
    """What became of the case, and why."""
    line = [ESCALIER, *case.arguments, "--json", "--timeout", str(cutoff)]
    try:
        run = subprocess.run(line, capture_output=True, text=True, timeout=2 * cutoff + 10, check=False)
    except subprocess.TimeoutExpired:
        return Outcome.WRONG, "the time limit was not heeded"
    if run.returncode not in (0, 1):
        return Outcome.WRONG, f"exit status {run.returncode}: {run.stderr}"
    answer = json.loads(run.stdout)
    if "error" not in answer:
        if "--certify" in case.arguments and not answer["certified"]:
            return Outcome.WRONG, "the answer is not certified"
        checks = case.judge(answer)
    elif (kind := answer["error"]["kind"]) in case.refusals:
        checks = case.refusals[kind]
    else:
        excused = {"timeout": Outcome.OURS_SLOW, "unsupported": Outcome.UNSUPPORTED}
        return excused.get(kind, Outcome.WRONG), answer["error"]["message"]
    complaints = singular.run(case.setup + checks, case.libraries, cutoff)
    if complaints is None:
        return Outcome.THEIRS_SLOW, ""
    return Outcome.WRONG if complaints else Outcome.AGREED, "; ".join(complaints)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kinds", nargs="*", help=f"some of {', '.join(KINDS)}; all by default")
    parser.add_argument("--count", type=int, default=10, help="cases of each kind")
    parser.add_argument("--first", type=int, default=0, help="the number of the first case")
    parser.add_argument("--cutoff", type=float, default=10, help="seconds that each program has for a case")
    options = parser.parse_args()
    if unknown := set(options.kinds) - set(KINDS):
        parser.error(f"no kind named {', '.join(sorted(unknown))}")

    total, failed = Counter[Outcome](), False
    with Singular() as singular:
        for kind in options.kinds or KINDS:
            tally = Counter[Outcome]()
            for number in range(options.first, options.first + options.count):
                case = KINDS[kind](Dice(kind, number))
                outcome, reason = try_case(case, singular, options.cutoff)
                tally[outcome] += 1
                if outcome not in (Outcome.AGREED, Outcome.THEIRS_SLOW):
                    print(
                        f"  {kind} {number}, {outcome.value}: {reason[:300]}\n    escalier {shlex.join(case.arguments)}"
                    )
            print(f"{kind}: {summary(tally)}", flush=True)
            failed |= tally[Outcome.WRONG] > 0 or tally[Outcome.AGREED] == 0
            total += tally
    print(f"in all: {summary(total)}")
    return int(failed)


def summary(tally: Counter[Outcome]) -> str:
    return ", ".join(f"{tally[outcome]} {outcome.value}" for outcome in Outcome if tally[outcome])


if __name__ == "__main__":
    sys.exit(main())
