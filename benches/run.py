#!/usr/bin/env python3
"""Races Escalier against its peers, whole process, and prints the results as Markdown.

A suite is a file of suites/ with a function `tables() -> list[Table]`. Programs are taken from the
environment variables ESCALIER, MSOLVE, SINGULAR and ASIR, or else looked for; one that is absent
leaves its column empty.
"""

import argparse
import importlib
import pkgutil
import sys
from pathlib import Path

from harness import Table
from harness.measure import Status, race
from harness.report import markdown


def load(suite: str) -> list[Table]:
    tables: list[Table] = importlib.import_module(f"suites.{suite}").tables()
    return tables


def main() -> int:
    known = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent / "suites")])]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"some of {', '.join(known)}; all by default")
    parser.add_argument("--only", default="", help="run the rows whose table or name holds this text")
    parser.add_argument("--skip", action="append", default=[], help="leave out this column")
    parser.add_argument("--cutoff", type=float, default=120, help="seconds after which a run is stopped")
    parser.add_argument("--repeat", type=int, default=1, help="report the fastest of this many runs")
    parser.add_argument("--list", action="store_true", help="name the rows and run nothing")
    options = parser.parse_args()
    if unknown := set(options.suites) - set(known):
        parser.error(f"no suite named {', '.join(sorted(unknown))}")

    failed = False
    for suite in options.suites or known:
        for whole in load(suite):
            table = whole.select(options.only, options.skip)
            if options.list:
                for case in table.cases:
                    print(f"{suite}: {table.title}: {case.name}")
            elif table.cases:
                results = race(table, options.cutoff, options.repeat)
                print(markdown(table, results), flush=True)
                failed |= any(m.status is Status.FAILED for row in results for m in row.values())
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
