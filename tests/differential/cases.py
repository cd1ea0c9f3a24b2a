"""What a case is, and the random choices from which cases are made."""

import random
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Self

Answer = Mapping[str, Any]
"""The JSON object that the command prints."""

FIELDS = [0, 2, 3, 32003, 2147483647]
FACTORING_FIELDS = [0, 2, 3, 32003, 536870909]
"""Singular factors only modulo primes below 2^29."""


@dataclass(frozen=True)
class Case:
    """A command line, and Singular's code that calls `expect` on its answer."""

    arguments: Sequence[str]
    setup: str
    judge: Callable[[Answer], str]
    libraries: Sequence[str] = ()
    refusals: Mapping[str, str] = field(default_factory=dict)
    """For each kind of error that may be right, the code that checks it."""


def listed(polynomials: Iterable[str]) -> str:
    return ",".join(polynomials) or "0"


def ideal(polynomials: Iterable[str]) -> str:
    return f"ideal({listed(polynomials)})"


def expect(condition: str, what: str) -> str:
    return f'expect({condition}, "{what}");\n'


def basis_of(expression: str) -> Callable[[Answer], str]:
    """Judges the key `basis` against one of Singular's ideals."""
    return lambda answer: expect(f"isReducedBasis({ideal(answer['basis'])}, {expression})", "the basis")


class Dice(random.Random):
    """The random choices of one case, among them its ring."""

    def __init__(self, kind: str, number: int) -> None:
        super().__init__(f"{kind} {number}")
        self.number = number
        self.characteristic = 0
        self.variables: list[str] = []
        self.order = "dp"
        # Long coefficients send even a small input over Q down the modular way.
        self.largest = self.choice([9, 10**5, 10**5, 10**30])

    def __new__(cls, *_: object) -> Self:
        return super().__new__(cls)

    def ring(self, fewest: int, most: int, fields: Sequence[int] = FIELDS) -> list[str]:
        """Chooses the field and the variables."""
        self.characteristic = fields[self.number % len(fields)]
        self.variables = list("xyzwv"[: self.randint(fewest, most)])
        return self.variables

    def weights(self, count: int) -> str:
        return ",".join(str(self.randint(1, 4)) for _ in range(count))

    def global_order(self, count: int) -> str:
        cut = self.randint(1, max(1, count - 1))
        rows = [self.weights(count), *(",".join(str(-int(i == j)) for j in range(count)) for i in range(count - 1))]
        blocks = [f"{self.choice(['dp', 'lp'])}({cut}),dp({count - cut})"] if count > 1 else []
        return self.choice(["dp", "dp", "lp", "Dp", f"wp({self.weights(count)})", f"M({','.join(rows)})", *blocks])

    def coefficient(self) -> int:
        size = self.choice([1, 1, 3, 9, 9, self.largest])
        value = self.choice([-1, 1]) * self.randint(1, size)
        return 1 if self.characteristic and value % self.characteristic == 0 else value

    def monomial(self, degree: int, variables: Sequence[str] = ()) -> str:
        return "*".join(self.choices(variables or self.variables, k=degree)) or "1"

    def polynomial(self, high: int, terms: int, low: int = 0, variables: Sequence[str] = ()) -> str:
        """Up to so many terms, with degrees from `low` to `high`. It is not constant."""
        count = max(self.randint(1, terms), self.randint(1, terms))
        degrees = [self.randint(max(low, 1), high), *(self.randint(low, high) for _ in range(count - 1))]
        distinct = {"".join(sorted(m.split("*"))): m for m in (self.monomial(d, variables) for d in degrees)}
        return "".join(f"{self.coefficient():+}*{m}" for m in distinct.values()).removeprefix("+")

    def product(self, high: int, terms: int, factors: int) -> str:
        """A product of polynomials, some of them squared."""
        count = self.randint(1, factors)
        return "*".join(f"({self.polynomial(high, terms)})^{self.choice([1, 1, 2])}" for _ in range(count))

    def generators(self, most: int, high: int = 3, terms: int = 4) -> list[str]:
        """Sparse polynomials or products, so that the ideal is often neither prime nor radical."""
        products = self.random() < 0.3
        count = max(self.randint(1, most), self.randint(1, most))
        return [self.product(high - 1, 2, 2) if products else self.polynomial(high, terms) for _ in range(count)]

    def finite_system(self) -> list[str]:
        """A power of each variable with lower terms, or a product of such."""

        def factor(variable: str) -> str:
            degree = self.randint(1, 2)
            tail = self.polynomial(1, 3) if degree == 2 else str(self.randint(0, 2))
            return f"({variable}^{degree}+({tail}))"

        most = 2 if len(self.variables) < 3 else self.randint(1, 2)
        powers = [1, 1, 1, 2] if len(self.variables) < 3 else [1]
        return [
            "*".join(f"{factor(variable)}^{self.choice(powers)}" for _ in range(self.randint(1, most)))
            for variable in self.variables
        ]

    def point(self) -> list[int]:
        return [self.randint(-2, 2) for _ in self.variables]

    def command(self, name: str, polynomials: Sequence[str], *options: str) -> list[str]:
        """The command line in this ring, with a random seed and number of threads, and sometimes with proof."""
        ring = ["--vars", ",".join(self.variables), "--char", str(self.characteristic)]
        ring += ["--order", self.order] if self.order != "dp" else []
        settings = ["--seed", str(self.randrange(100)), "--threads", str(self.randint(1, 2))]
        return [name, *ring, *settings, *(["--certify"] if self.random() < 0.25 else []), *options, *polynomials]

    def setup(self, polynomials: Sequence[str], more: Sequence[str] = (), order: str = "") -> str:
        """This ring, with `more` variables, as Singular's R, and the polynomials as its ideal I."""
        names = ",".join([*self.variables, *more])
        return f"ring R = {self.characteristic}, ({names}), ({order or self.order}); ideal I = {listed(polynomials)};\n"

    def weyl_setup(self, operators: Sequence[str], more: Sequence[str] = ()) -> str:
        """As `setup`, in the Weyl algebra W, whose `more` variables are central."""
        count = len(self.variables)
        rules = "".join(f"D[{i + 1},{count + i + 1}] = 1;" for i in range(count))
        ring = self.setup([], [*(f"d{name}" for name in self.variables), *more])
        algebra = f"matrix D[nvars(R)][nvars(R)]; {rules} def W = nc_algebra(1, D); setring W;"
        return f"{ring}{algebra} ideal I = {listed(operators)};\n"
