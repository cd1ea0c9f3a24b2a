"""Reduced degrevlex bases of the classical families, printed in full, against msolve."""

from harness import Case, Command, System, Table, escalier, msolve
from harness.systems import cyclic, eco, katsura, noon, reimer

PRIME = 1073741827
SMALL_PRIME = 32003
MODULAR = [cyclic(8), katsura(11), eco(13), noon(9), reimer(7)]
RATIONAL = [cyclic(7), cyclic(8), katsura(10), eco(11), noon(8), reimer(7)]


def msolve_basis(system: System) -> Command:
    return msolve(system, "-g", "2", "-l", "44" if system.characteristic else "2")


def against_msolve(system: System) -> Case:
    return Case(system.name, {"Escalier": escalier(system, "gb"), "msolve": msolve_basis(system)})


def tables() -> list[Table]:
    primes = [Case(s.name, {f"mod {p}": escalier(s.modulo(p), "gb") for p in (SMALL_PRIME, PRIME)}) for s in MODULAR]
    return [
        Table(f"Bases modulo {PRIME}", [against_msolve(system.modulo(PRIME)) for system in MODULAR]),
        Table(f"Bases modulo {SMALL_PRIME}", [against_msolve(katsura(11).modulo(SMALL_PRIME))]),
        Table("Bases over Q", [against_msolve(system) for system in RATIONAL]),
        Table("A small prime against a large one", primes),
    ]
