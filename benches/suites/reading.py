"""Reading and printing one long polynomial. Ten times the terms should take little more than ten times as long."""

import random

from harness import Case, System, Table, escalier


def long_polynomial(terms: int, characteristic: int) -> Case:
    generator = random.Random(terms)
    monomials = (f"x^{n % 100}*y^{n // 100 % 100}*z^{n // 10000}" for n in generator.sample(range(terms), terms))
    text = "+".join(f"{generator.randrange(1, 10**9)}*{monomial}" for monomial in monomials)
    system = System(f"{terms} terms, characteristic {characteristic}", "xyz", [text], characteristic)
    return Case(system.name, {"Escalier": escalier(system, "expand")})


def tables() -> list[Table]:
    return [Table("Reading and printing", [long_polynomial(terms, p) for p in (0, 65521) for terms in (10**5, 10**6)])]
