"""Kinds of input that the classical families hide, against msolve and Singular's std and slimgb."""

from harness import Case, Command, System, Table, escalier, msolve, singular
from harness.systems import adjacent_minors, binomial, commuting, cyclic, dense, graph, katsura, minors, sparse

from .groebner import PRIME, against_msolve, msolve_basis


def singular_bases(system: System, order: str) -> dict[str, Command]:
    return {
        engine: singular(system, f"option(redSB); option(redTail); print({engine}(I));", order)
        for engine in ("std", "slimgb")
    }


def against_all(system: System) -> Case:
    commands = {"Escalier": escalier(system, "gb"), "msolve": msolve_basis(system)}
    return Case(system.name, commands | singular_bases(system, "dp"))


def elimination(system: System, dropped: int) -> Case:
    """Modulo a prime msolve prints the whole basis, and over Q only the eliminated ideal."""
    order = f"dp({dropped}),dp({len(system.variables) - dropped})"
    options = ["gb", "--order", order]
    if not system.characteristic:
        options = ["eliminate", "--drop", ",".join(system.variables[:dropped])]
    commands = {"Escalier": escalier(system, *options), "msolve": msolve(system, "-g", "2", "-e", str(dropped))}
    field = "mod p" if system.characteristic else "over Q"
    return Case(f"{system.name}, {field}", commands | singular_bases(system, order))


def lexicographic(system: System) -> Case:
    """The curve that all equations but the last define."""
    curve = System(f"{system.name} without its last equation", system.variables, system.polynomials[:-1]).modulo(PRIME)
    return Case(curve.name, {"Escalier": escalier(curve, "gb", "--order", "lp")} | singular_bases(curve, "lp"))


def tables() -> list[Table]:
    structured = [
        sparse(30, 12, 3),
        binomial(14, 10, 4),
        minors(6, 7, 3),
        adjacent_minors(4, 6, 2),
        adjacent_minors(4, 6, 3),
        commuting(3),
    ]
    maps = [(graph(1, 24).modulo(PRIME), 1), (graph(2, 4).modulo(PRIME), 2), (graph(3, 2).modulo(PRIME), 3)]
    maps += [(graph(1, 14), 1), (graph(2, 3), 2)]
    return [
        Table(
            f"Dense random systems modulo {PRIME}",
            [against_msolve(system.modulo(PRIME)) for system in (dense(11, 2), dense(7, 3), dense(4, 7))],
        ),
        Table("Dense random systems over Q", [against_msolve(system) for system in (dense(8, 2), dense(5, 3))]),
        Table(
            f"Sparse, binomial and determinantal ideals modulo {PRIME}",
            [against_all(system.modulo(PRIME)) for system in structured],
        ),
        Table("Elimination in positive dimension", [elimination(*pair) for pair in maps]),
        Table(f"Lex bases of curves modulo {PRIME}", [lexicographic(system) for system in (cyclic(6), katsura(4))]),
    ]
