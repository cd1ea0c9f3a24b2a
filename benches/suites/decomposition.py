"""Primary decompositions against each of Singular's commands, and factoring."""

from harness import Case, System, Table, escalier, singular
from harness.systems import adjacent_minors, binomial, cyclic, eco, generic_matrix, katsura, names, noon, polynomial


def permanents(rows: int, columns: int) -> System:
    """The 2 x 2 permanents of a generic matrix."""
    m = generic_matrix(rows, columns)
    pairs = [(i, k, j, n) for k in range(rows) for i in range(k) for n in range(columns) for j in range(n)]
    equations = [f"{m[i][j]}*{m[k][n]}+{m[i][n]}*{m[k][j]}" for i, k, j, n in pairs]
    return System(f"2-permanents of {rows} x {columns}", names(rows * columns), equations)


def nilpotent(n: int) -> System:
    """The entries of the square of a generic matrix."""
    m = generic_matrix(n, n)
    entries = [polynomial((1, [m[i][k], m[k][j]]) for k in range(n)) for i in range(n) for j in range(n)]
    return System(f"square of a {n} x {n} matrix", names(n * n), entries)


def homogeneous_cyclic(n: int) -> System:
    """The cyclic system without its last equation."""
    system = cyclic(n)
    return System(f"cyclic-{n} without the product", system.variables, system.polynomials[:-1])


def swinnerton_dyer(count: int) -> System:
    """The minimal polynomial of the sum of the square roots of the first primes."""
    f = [0, 1]
    for prime in (2, 3, 5, 7, 11, 13, 17, 19, 23)[:count]:
        # Horner's rule for f(x + sqrt(prime)) = a + b sqrt(prime), whose norm is the next f.
        a: list[int] = []
        b: list[int] = []
        for c in reversed(f):
            a, b = [u + prime * v for u, v in zip([c, *a], [*b, 0])], [u + v for u, v in zip([0, *b], [*a, 0])]
        f = [0] * (2 * len(a) - 1)
        for i in range(len(a)):
            for j in range(len(a)):
                f[i + j] += a[i] * a[j] - prime * b[i] * b[j]
    text = polynomial((c, ["x"] * power) for power, c in enumerate(f))
    return System(f"Swinnerton-Dyer, degree {2**count}", ["x"], [text])


def product(count: int, power: int) -> System:
    x = names(count)
    base = f"(1+{'+'.join(x)})^{power}"
    return System(f"two dense factors of degree {power} in {count} variables", x, [f"({base}+1)*({base}+x1+2)"])


def primdec(system: System) -> Case:
    commands = {"Escalier": escalier(system, "primdec")}
    for command in ("primdecGTZ", "primdecSY"):
        commands[command] = singular(system, f"print({command}(I));", libraries=("primdec.lib",))
    return Case(system.name, commands)


def factor(system: System) -> Case:
    commands = {"Escalier": escalier(system, "factor"), "Singular": singular(system, "print(factorize(I[1]));")}
    return Case(system.name, commands)


def tables() -> list[Table]:
    finite = [cyclic(6), katsura(6), katsura(7), eco(8), noon(4)]
    positive = [
        adjacent_minors(2, 9, 2),
        adjacent_minors(3, 4, 2),
        adjacent_minors(3, 5, 2),
        adjacent_minors(4, 4, 2),
        adjacent_minors(3, 6, 3),
        permanents(3, 4),
        permanents(4, 4),
        nilpotent(3),
        homogeneous_cyclic(5),
        homogeneous_cyclic(6),
        binomial(7, 4, 3),
        binomial(8, 5, 3),
    ]
    modular = [system.modulo(32003) for system in (cyclic(6), cyclic(7), katsura(8), adjacent_minors(3, 5, 2))]
    products = [swinnerton_dyer(6), swinnerton_dyer(8), product(2, 40), product(4, 12), product(8, 4)]
    return [
        Table("Primary decomposition over Q, dimension 0", [primdec(system) for system in finite]),
        Table("Primary decomposition over Q, positive dimension", [primdec(system) for system in positive]),
        Table("Primary decomposition over GF(32003)", [primdec(system) for system in modular]),
        Table("Factoring over Q", [factor(system) for system in products]),
    ]
