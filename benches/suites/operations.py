"""Operations on ideals and free resolutions, against Singular's commands for them."""

import random
from collections.abc import Sequence
from itertools import combinations_with_replacement

from harness import Case, System, Table, escalier, singular
from harness.systems import dense, minors, names, polynomial, random_terms

from .groebner import PRIME

SINGULAR_OPERATIONS = {
    "intersect": "intersect(I, J)",
    "quotient": "quotient(I, J)",
    "saturate": "sat(I, J)[1]",
}


def quadrics(n: int, count: int) -> System:
    x, generator = names(n), random.Random(1)
    forms = [polynomial(random_terms(generator, combinations_with_replacement(x, 2))) for _ in range(count)]
    return System(f"{count} quadrics in {n} variables", x, forms)


def operation(command: str, system: System, second: Sequence[str]) -> Case:
    other = ",".join(second)
    script = f"option(redSB); option(redTail); ideal J = {other}; print(std({SINGULAR_OPERATIONS[command]}));"
    commands = {
        "Escalier": escalier(system, command, "--with", other),
        "Singular": singular(system, script, libraries=("elim.lib",)),
    }
    return Case(f"{command}: {system.name}", commands)


def betti_numbers(system: System) -> Case:
    script = 'print(betti(fres(std(I), 0)), "betti");'
    return Case(system.name, {"Escalier": escalier(system, "resolution"), "Singular": singular(system, script)})


def tables() -> list[Table]:
    pool, forms = dense(6, 2), quadrics(6, 24).polynomials
    x, first, second = pool.variables, pool.polynomials[:3], pool.polynomials[3:]
    pairs = [f"({f})*({g})" for f, g in zip(first, second)]
    multiples = [f"({forms[i % 3]})*({g})" for i, g in enumerate(forms[3:])]
    operations = [
        operation("intersect", System("two triples of quadrics", x, first).modulo(PRIME), second),
        operation("quotient", System("three products of quadrics", x, pairs).modulo(PRIME), second),
        operation("saturate", System("21 products of quadrics, by the origin", x, multiples).modulo(PRIME), x),
    ]
    resolved = [quadrics(7, 9), minors(3, 6, 2), minors(4, 4, 2)]
    return [
        Table(f"Operations on ideals modulo {PRIME}", operations),
        Table(f"Betti numbers modulo {PRIME}", [betti_numbers(system.modulo(PRIME)) for system in resolved]),
    ]
