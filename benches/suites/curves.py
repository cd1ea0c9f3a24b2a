"""Parametrizing plane curves, against Singular's paraPlaneCurve. The lengths are those of X, Y and Z in print."""

from dataclasses import replace
from pathlib import Path

from harness import Case, System, Table, escalier, singular

SCRIPT = "def S = paraPlaneCurve(I[1]); setring S; short = 0; ideal P = subst(PARA, var(2), 1);"
"""Singular's answer is homogeneous. Its second variable is set to 1, so that the lengths compare."""


def parametrization(line: str) -> Case:
    name, equation = line.split(": ")
    system = System(name, ["x", "y", "z"], [equation])
    ours = escalier(system, "parametrize")
    theirs = singular(system, SCRIPT + 'print("answer: " + string(P));', libraries=("paraplanecurves.lib",))
    commands = {
        "Escalier": replace(ours, answer=r"parametrization:(.*)inverse:"),
        "paraPlaneCurve": replace(theirs, answer=r"answer:([^\n]*)"),
    }
    return Case(name, commands)


def tables() -> list[Table]:
    cases = [parametrization(line) for line in Path(__file__).with_suffix(".txt").read_text().splitlines()]
    todo, nodal = ([case for case in cases if case.name.startswith(start)] for start in ("F", "nodal"))
    return [
        Table("Parametrizing Todo's curves", todo, cutoff=60),
        Table("Parametrizing curves with only nodes", nodal, growing=True, cutoff=60),
    ]
