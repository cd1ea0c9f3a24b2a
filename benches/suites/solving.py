"""Rational univariate representations with real solutions, and lex bases, over Q."""

from harness import Case, System, Table, asir, escalier, msolve, singular
from harness.systems import cyclic, dense, eco, katsura, noon


def solving(system: System) -> Case:
    return Case(system.name, {"Escalier": escalier(system, "solve"), "msolve": msolve(system, "-P", "1")})


def lex(system: System) -> Case:
    commands = {
        "Escalier": escalier(system, "gb", "--order", "lp"),
        "modStd": singular(system, "print(modStd(I, 0));", "lp", ("modstd.lib",)),
        "stdfglm": singular(system, "print(stdfglm(I));", "lp"),
        "Asir tolex": asir(system, "print(tolex(nd_gr_trace(F, V, 1, 1, 0), V, 0, V))$", ("gr",)),
    }
    return Case(system.name, commands)


def tables() -> list[Table]:
    return [
        Table("Solving over Q", [solving(system) for system in (katsura(9), katsura(10), eco(11))], cutoff=50),
        Table(
            "Solving other systems over Q", [solving(system) for system in (dense(7, 2), noon(5), cyclic(7))], cutoff=20
        ),
        Table("Lex bases over Q", [lex(katsura(7)), lex(cyclic(7))], cutoff=8),
    ]
