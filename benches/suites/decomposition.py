"""Primary decompositions against each of Singular's commands, and factoring."""

from harness import Case, System, Table, escalier, singular
from harness.systems import adjacent_minors, binomial, cyclic, generic_matrix, katsura, names, polynomial


def permanents(rows: int, columns: int) -> System:
    """The 2 x 2 permanents of a generic matrix."""
    m = generic_matrix(rows, columns)
    pairs = [(i, k, j, n) for k in range(rows) for i in range(k) for n in range(columns) for j in range(n)]
    equations = [f"{m[i][j]}*{m[k][n]}+{m[i][n]}*{m[k][j]}" for i, k, j, n in pairs]
    return System(f"2-permanents of {rows} x {columns}", names(rows * columns), equations)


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


def primdec(system: System, *methods: str) -> Case:
    """Singular's commands run in the order given, so the one that suits the system goes first."""
    commands = {"Escalier": escalier(system, "primdec")}
    for method in methods:
        commands[f"primdec{method}"] = singular(system, f"print(primdec{method}(I));", libraries=("primdec.lib",))
    modulus = f" modulo {system.characteristic}" if system.characteristic else ""
    return Case(system.name + modulus, commands)


def factor(system: System) -> Case:
    commands = {"Escalier": escalier(system, "factor"), "Singular": singular(system, "print(factorize(I[1]));")}
    return Case(system.name, commands)


def tables() -> list[Table]:
    sparse = [adjacent_minors(2, 9, 2), adjacent_minors(3, 4, 2), permanents(3, 4), binomial(8, 5, 3)]
    finite = [cyclic(6), katsura(6), katsura(8).modulo(32003)]
    products = [swinnerton_dyer(6), swinnerton_dyer(8), product(2, 40), product(4, 12), product(8, 4)]
    return [
        Table("Primary decomposition in positive dimension", [primdec(system, "SY", "GTZ") for system in sparse]),
        Table("Primary decomposition in dimension 0", [primdec(system, "GTZ", "SY") for system in finite]),
        Table("Factoring over Q", [factor(system) for system in products]),
    ]
