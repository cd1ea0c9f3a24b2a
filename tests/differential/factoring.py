"""Factors of polynomials, and components of ideals."""

from cases import FACTORING_FIELDS, Answer, Case, Dice, basis_of, expect, ideal


def factor(dice: Dice) -> Case:
    dice.ring(1, 4, FACTORING_FIELDS)
    f = dice.product(dice.choice([3, 12 // len(dice.variables)]), 4, 4)

    def judge(answer: Answer) -> str:
        product = "".join(f"*({g})^{multiplicity}" for g, multiplicity in answer["factors"])
        count = f"size(factorize(I[1], 1)) == {len(answer['factors'])}"
        return expect(f"I[1] == {answer['unit']}{product}", "the product") + expect(count, "the number of factors")

    return Case(dice.command("factor", [f]), dice.setup([f]), judge)


def squarefree(dice: Dice) -> Case:
    dice.ring(1, 3, FACTORING_FIELDS)
    f = f"{dice.product(3, 3, 3)}*({dice.polynomial(2, 3)})^{dice.randint(0, 4)}"

    def judge(answer: Answer) -> str:
        product = "".join(f"*({g})^{multiplicity}" for g, multiplicity in answer["factors"])
        simple = "*".join(f"({g})" for g, _ in answer["factors"])
        checks = expect(f"I[1] == {answer['unit']}{product}", "the product")
        return checks + expect(f"proportional({simple}, product(factorize(I[1], 1)))", "the squarefree part")

    return Case(dice.command("squarefree", [f]), dice.setup([f]), judge, ["general.lib"])


def gcd(dice: Dice) -> Case:
    dice.ring(1, 4)
    common = dice.product(3, 3, 2)
    pair = [f"{common}*{dice.product(3, 3, 2)}" for _ in range(2)]
    multiple = "std(intersect(ideal(I[1]), ideal(I[2])))[1]"
    return Case(
        dice.command("gcd", pair),
        dice.setup(pair),
        lambda answer: expect(f"proportional(({answer['gcd']})*{multiple}, I[1]*I[2])", "the divisor"),
    )


def resultant(dice: Dice) -> Case:
    variable = dice.choice(dice.ring(1, 3, FACTORING_FIELDS))
    pair = [f"{variable}^{dice.randint(1, 5)}*({dice.polynomial(2, 2)})+({dice.polynomial(2, 4)})" for _ in range(2)]
    return Case(
        dice.command("resultant", pair, "--drop", variable),
        dice.setup(pair),
        lambda answer: expect(f"sylvester(I[1], I[2], {variable}) == {answer['resultant']}", "the resultant"),
    )


def decomposable(dice: Dice) -> list[str]:
    dice.ring(2, 3, FACTORING_FIELDS)
    return dice.generators(3) if dice.random() < 0.8 else dice.finite_system()


def radical(dice: Dice) -> Case:
    system = decomposable(dice)
    return Case(dice.command("radical", system), dice.setup(system), basis_of("radical(I)"), ["primdec.lib"])


def minimal_primes(dice: Dice) -> Case:
    system = decomposable(dice)

    def judge(answer: Answer) -> str:
        return expect(f"sameMembers(list({','.join(map(ideal, answer['primes']))}), minimalPrimes(I))", "the primes")

    return Case(dice.command("minimal-primes", system), dice.setup(system), judge, ["primdec.lib"])


def primdec(dice: Dice) -> Case:
    system = decomposable(dice)

    def judge(answer: Answer) -> str:
        primaries, primes = (",".join(ideal(c[key]) for c in answer["components"]) for key in ("primary", "prime"))
        return f"expectDecomposition(list({primaries}), list({primes}), I);"

    return Case(dice.command("primdec", system), dice.setup(system), judge, ["primdec.lib"])


KINDS = [factor, squarefree, gcd, resultant, radical, minimal_primes, primdec]
