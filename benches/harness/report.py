"""Measurements as Markdown tables. A ratio above 1 says that the first column is the better."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from statistics import geometric_mean

from .measure import Measurement, Status
from .model import Table

TIMED = (Status.FINISHED, Status.CUT_OFF)


@dataclass(frozen=True)
class Ratio:
    """A quotient; `bound` is ">" or "<" where a cut-off stands in for a time."""

    value: float
    bound: str = ""

    def __str__(self) -> str:
        return f"{self.bound} {self.value:.2f}".strip()


def time_ratio(ours: Measurement, theirs: Measurement) -> Ratio | None:
    if ours.status not in TIMED or theirs.status not in TIMED or ours.status == theirs.status == Status.CUT_OFF:
        return None
    bound = ">" if theirs.status is Status.CUT_OFF else "<" if ours.status is Status.CUT_OFF else ""
    return Ratio(theirs.seconds / ours.seconds, bound)


def memory_ratio(ours: Measurement, theirs: Measurement) -> Ratio | None:
    return Ratio(theirs.kibibytes / ours.kibibytes) if ours.kibibytes and theirs.kibibytes else None


def mean(ratios: Sequence[Ratio | None]) -> Ratio | None:
    """The geometric mean of the known ratios, unless bounds from both sides leave it open."""
    known = [ratio for ratio in ratios if ratio]
    bounds = {ratio.bound for ratio in known} - {""}
    if not known or len(bounds) > 1:
        return None
    return Ratio(geometric_mean(ratio.value for ratio in known), "".join(bounds))


def cell(result: Measurement) -> str:
    if result.status is Status.CUT_OFF:
        return f"> {result.seconds:g} s"
    if result.status is not Status.FINISHED:
        return str(result.status.value)
    memory = f", {result.kibibytes / 1024:.0f} MiB" if result.kibibytes else ""
    length = f", {result.characters} characters" if result.characters else ""
    return f"{result.seconds:.{3 if result.seconds < 1 else 2}f} s{memory}{length}"


def best(results: Iterable[Measurement]) -> Measurement:
    timed = (result for result in results if result.status in TIMED)
    return min(timed, key=lambda result: result.seconds, default=Measurement(Status.NOT_RUN))


@dataclass(frozen=True)
class Result:
    """A table, and the measurement of each column in each row."""

    table: Table
    rows: Sequence[Mapping[str, Measurement]]

    def pairs(self) -> list[tuple[Measurement, Measurement]]:
        """The first column and the fastest other one."""
        first, *others = self.table.columns()
        return [(row[first], best(row[column] for column in others)) for row in self.rows]

    def time_ratios(self) -> list[Ratio | None]:
        return [time_ratio(*pair) for pair in self.pairs()]

    def markdown(self) -> str:
        """The table, with the time and memory of the fastest other column divided by those of the first."""
        header = ["case", *self.table.columns()]
        rows = [[case.name, *map(cell, row.values())] for case, row in zip(self.table.cases, self.rows, strict=True)]
        if len(header) > 2:
            rows.append(["geometric mean", *[""] * (len(header) - 1)])
            header += ["time ratio", "memory ratio"]
            for ratios in (self.time_ratios(), [memory_ratio(*pair) for pair in self.pairs()]):
                for row, ratio in zip(rows, [*ratios, mean(ratios)], strict=True):
                    row.append(str(ratio or ""))
        rule = ["---", *["---:"] * (len(header) - 1)]
        lines = [f"| {' | '.join(row)} |" for row in [header, rule, *rows]]
        return "\n".join([f"### {self.table.title}", "", *lines, ""])
