"""Families of polynomial systems, by formula. All are expanded, with no monomial repeated."""

import random
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations, combinations_with_replacement, permutations

from .model import System

Term = tuple[int, Sequence[str]]
"""A coefficient, and the variables that it multiplies, with repetition."""


def polynomial(terms: Iterable[Term]) -> str:
    collected: Counter[tuple[str, ...]] = Counter()
    for coefficient, factors in terms:
        collected[tuple(sorted(factors))] += coefficient
    text = ""
    for factors, coefficient in collected.items():
        powers = [name if power == 1 else f"{name}^{power}" for name, power in Counter(factors).items()]
        if coefficient:
            text += "*".join([f"{coefficient:+}", *powers])
    return text.removeprefix("+") or "0"


def names(count: int, letter: str = "x") -> list[str]:
    return [f"{letter}{i + 1}" for i in range(count)]


def cyclic(n: int) -> System:
    x = names(n)
    sums = [polynomial((1, (x + x)[i : i + k]) for i in range(n)) for k in range(1, n)]
    return System(f"cyclic-{n}", x, [*sums, polynomial([(1, x), (-1, [])])])


def katsura(n: int) -> System:
    """In n + 1 variables, with 2^n solutions."""
    u = [f"u{i}" for i in range(n + 1)]
    quadrics = [
        polynomial([*((1, [u[abs(i)], u[abs(k - i)]]) for i in range(k - n, n + 1)), (-1, [u[k]])]) for k in range(n)
    ]
    linear = polynomial([*((1, [u[abs(i)]]) for i in range(-n, n + 1)), (-1, [])])
    return System(f"katsura-{n}", u, [*quadrics, linear])


def eco(n: int) -> System:
    *x, last = names(n)
    cubics = [
        polynomial([(1, [x[k], last]), *((1, [a, b, last]) for a, b in zip(x, x[k + 1 :])), (-k - 1, [])])
        for k in range(n - 1)
    ]
    return System(f"eco-{n}", [*x, last], [*cubics, polynomial([*((1, [a]) for a in x), (1, [])])])


def noon(n: int) -> System:
    x = names(n)
    cubics = [polynomial([*((10, [a, b, b]) for b in x if b != a), (-11, [a]), (10, [])]) for a in x]
    return System(f"noon-{n}", x, cubics)


def reimer(n: int) -> System:
    x = names(n)
    sums = [polynomial([*((2 * (-1) ** i, [a] * k) for i, a in enumerate(x)), (-1, [])]) for k in range(2, n + 2)]
    return System(f"reimer-{n}", x, sums)


def monomials(variables: Sequence[str], degree: int) -> list[tuple[str, ...]]:
    return [m for d in range(degree + 1) for m in combinations_with_replacement(variables, d)]


def random_terms(generator: random.Random, support: Iterable[Sequence[str]]) -> list[Term]:
    return [(generator.choice((-1, 1)) * generator.randint(1, 99), monomial) for monomial in support]


def dense(n: int, degree: int) -> System:
    """As many random polynomials as variables, each with all terms up to the degree."""
    x, generator = names(n), random.Random(1)
    equations = [polynomial(random_terms(generator, monomials(x, degree))) for _ in x]
    return System(f"dense, {n} of degree {degree}", x, equations)


def sparse(n: int, count: int, terms: int) -> System:
    """Random quadrics with few terms."""
    x, generator = names(n), random.Random(1)
    support = monomials(x, 2)
    equations = [polynomial(random_terms(generator, generator.sample(support, terms))) for _ in range(count)]
    return System(f"sparse, {count} with {terms} terms in {n} variables", x, equations)


def binomial(n: int, count: int, degree: int) -> System:
    """Differences of random monomials of one degree."""
    x, generator = names(n), random.Random(1)
    equations = [polynomial((sign, generator.choices(x, k=degree)) for sign in (1, -1)) for _ in range(count)]
    return System(f"binomial, {count} of degree {degree} in {n} variables", x, equations)


def generic_matrix(rows: int, columns: int, letter: str = "x") -> list[list[str]]:
    entries = names(rows * columns, letter)
    return [entries[i * columns : (i + 1) * columns] for i in range(rows)]


def determinant(matrix: Sequence[Sequence[str]]) -> str:
    return polynomial(
        ((-1) ** sum(a > b for a, b in combinations(order, 2)), [row[j] for row, j in zip(matrix, order)])
        for order in permutations(range(len(matrix)))
    )


def minors(rows: int, columns: int, size: int) -> System:
    """All minors of one size of a generic matrix."""
    equations = [
        determinant([[row[j] for j in chosen] for row in band])
        for band in combinations(generic_matrix(rows, columns), size)
        for chosen in combinations(range(columns), size)
    ]
    return System(f"{size}-minors of {rows} x {columns}", names(rows * columns), equations)


def adjacent_minors(rows: int, columns: int, size: int) -> System:
    """The minors of a generic matrix whose rows and columns are adjacent."""
    matrix = generic_matrix(rows, columns)
    equations = [
        determinant([row[j : j + size] for row in matrix[i : i + size]])
        for i in range(rows - size + 1)
        for j in range(columns - size + 1)
    ]
    return System(f"adjacent {size}-minors of {rows} x {columns}", names(rows * columns), equations)


def commuting(n: int) -> System:
    """The entries of the commutator of two generic matrices."""
    a, b = generic_matrix(n, n), generic_matrix(n, n, "y")
    equations = [
        polynomial(term for k in range(n) for term in ((1, [a[i][k], b[k][j]]), (-1, [b[i][k], a[k][j]])))
        for i in range(n)
        for j in range(n)
    ]
    return System(f"commuting {n} x {n}", names(n * n) + names(n * n, "y"), equations)


def graph(parameters: int, degree: int) -> System:
    """A random polynomial map onto a hypersurface. Its parameters come first, named t1, t2, ..."""
    t, x, generator = names(parameters, "t"), names(parameters + 1), random.Random(1)
    equations = [polynomial([(-1, [a]), *random_terms(generator, monomials(t, degree))]) for a in x]
    return System(f"implicit equation, {parameters} parameters of degree {degree}", t + x, equations)
