"""The description of a race."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

INPUT = "{input}"
"""Stands, among the arguments of a command, for the file that holds its text."""


@dataclass(frozen=True)
class System:
    """Polynomials in named variables, largest first, over Q or a prime field."""

    name: str
    variables: Sequence[str]
    polynomials: Sequence[str]
    characteristic: int = 0

    def modulo(self, prime: int) -> "System":
        return replace(self, characteristic=prime)


@dataclass(frozen=True)
class Command:
    """One process. `program` is None when it is not installed.

    Interpreters exit with status 0 after an error, so output that matches `complaint` is a failure too.
    If `answer` is given, the length of what its group matches in the output is reported, without white space.
    """

    program: str | None
    arguments: Sequence[str]
    text: str = ""
    complaint: str | None = None
    environment: Mapping[str, str] = field(default_factory=dict)
    answer: str | None = None


@dataclass(frozen=True)
class Case:
    """A row: one problem, and the command of each column."""

    name: str
    commands: Mapping[str, Command]


@dataclass(frozen=True)
class Table:
    """Rows with common columns, each compared with the first.

    In a `growing` table each row is harder than the last, so a column ends at its first cut-off.
    """

    title: str
    cases: Sequence[Case]
    growing: bool = False
    cutoff: float = 120
    """The seconds after which a run is stopped, unless the command line says otherwise."""

    def columns(self) -> list[str]:
        return list(dict.fromkeys(column for case in self.cases for column in case.commands))

    def select(self, wanted: Sequence[str], skipped: Sequence[str]) -> "Table":
        """The rows whose title and name hold one of the `wanted` texts, if any are given.

        A `skipped` text that names a column removes it. Any other removes the rows that hold it.
        """

        def is_kept(label: str) -> bool:
            unwanted = any(text in label for text in skipped if text not in self.columns())
            return not unwanted and any(text in label for text in wanted or [""])

        cases = [
            Case(case.name, {name: run for name, run in case.commands.items() if name not in skipped})
            for case in self.cases
            if is_kept(f"{self.title}: {case.name}")
        ]
        return replace(self, cases=[case for case in cases if case.commands])
