"""How far each program gets in a family. Give it a long cut-off."""

from harness import Table
from harness.systems import cyclic, katsura

from .groebner import PRIME, against_msolve


def tables() -> list[Table]:
    return [
        Table(
            f"Growth of {family.__name__}-n modulo {PRIME}",
            [against_msolve(family(n).modulo(PRIME)) for n in sizes],
            growing=True,
        )
        for family, sizes in ((katsura, range(9, 16)), (cyclic, range(7, 11)))
    ]
