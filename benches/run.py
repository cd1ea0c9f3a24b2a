#!/usr/bin/env python3
"""Races Escalier against its peers, whole process, and prints the results as Markdown.

A suite is a file of suites/ with a function `tables() -> list[Table]`. Programs are taken from the
environment variables ESCALIER, MSOLVE, SINGULAR and ASIR, or else looked for; one that is absent
leaves its column empty. Nothing is kept from one run to the next, and an escalier that is
older than its sources is refused.
"""

import argparse
import importlib
import math
import pkgutil
import sys
import time
from pathlib import Path

from harness import Table
from harness.chart import svg
from harness.machine import description, staleness
from harness.measure import Limits, Status, race
from harness.report import Result


def load(suite: str) -> list[Table]:
    tables: list[Table] = importlib.import_module(f"suites.{suite}").tables()
    return tables


def read_options() -> argparse.Namespace:
    known = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent / "suites")])]
    parser = argparse.ArgumentParser(description=__doc__)
    suites = f"some of {', '.join(known)}; all by default. SUITE:SECONDS gives one its own cut-off"
    parser.add_argument("suites", nargs="*", default=known, help=suites)
    parser.add_argument("--only", action="append", default=[], help="run the rows whose table or name holds this text")
    parser.add_argument("--skip", action="append", default=[], help="leave out this column, or the rows that hold it")
    parser.add_argument("--cutoff", type=float, help="seconds after which a run is stopped; each table has a default")
    patience = "stop a peer at this multiple of Escalier's time, or when another peer has beaten it"
    parser.add_argument("--patience", type=float, default=math.inf, help=patience)
    parser.add_argument("--budget", type=float, default=math.inf, help="seconds after which no further case starts")
    parser.add_argument("--repeat", type=int, default=1, help="report the fastest of this many runs under a second")
    parser.add_argument("--chart", type=Path, metavar="FILE.svg", help="draw the time ratios")
    parser.add_argument("--list", action="store_true", help="name the rows and run nothing")
    options = parser.parse_args()
    for suite in options.suites:
        name, _, seconds = suite.partition(":")
        if name not in known or (seconds and not seconds.isdecimal()):
            parser.error(f"{suite} is not one of the suites, with or without whole seconds")
    if not options.list and (reason := staleness()):
        parser.error(reason)
    return options


def main() -> int:
    options, results = read_options(), []
    deadline = time.monotonic() + options.budget
    if not options.list:
        print(description())
    for name, _, seconds in (suite.partition(":") for suite in options.suites):
        for table in (whole.select(options.only, options.skip) for whole in load(name)):
            if options.list:
                for case in table.cases:
                    print(f"{name}: {table.title}: {case.name}: {', '.join(case.commands)}")
            elif table.cases:
                limits = Limits(
                    float(seconds or options.cutoff or table.cutoff), options.repeat, options.patience, deadline
                )
                results.append(Result(table, race(table, limits)))
                print(results[-1].markdown(), flush=True)
                if options.chart:
                    options.chart.write_text(svg(results))
    return int(any(m.status is Status.FAILED for result in results for row in result.rows for m in row.values()))


if __name__ == "__main__":
    sys.exit(main())
