"""Annihilators, b-functions and the invariants of D-modules, over Q."""

from cases import Answer, Case, Dice, expect, ideal, listed
from singularities import at_random_point


def hypersurface(dice: Dice) -> str:
    count = len(dice.ring(1, 3, [0]))
    if dice.random() < 0.3:
        return dice.product(2 if count < 3 else 1, 2, 2)
    return dice.polynomial(4 if count < 3 else 3, 3, low=dice.randint(1, 2))


def has_roots(answer: Answer, polynomial: str) -> str:
    """Compares the roots with a polynomial in s."""
    product = "*".join(f"(s-({root}))^{multiplicity}" for root, multiplicity in answer["roots"]) or "1"
    return expect(f"proportional({product}, {polynomial})", "the roots")


def ann(dice: Dice) -> Case:
    f = hypersurface(dice)
    algorithm = dice.choice(["auto", "oaku-takayama", "briancon-maisonobe"])

    def judge(answer: Answer) -> str:
        ours = ideal(generator.replace("d", "D") for generator in answer["generators"])
        return "def A = Sannfs(I[1]); setring A;" + expect(f"same({ours}, LD)", "the annihilator")

    return Case(dice.command("ann", [f], "--algorithm", algorithm), dice.setup([f]), judge, ["dmod.lib"])


def bfunction(dice: Dice) -> Case:
    f = hypersurface(dice)
    algorithm = dice.choice(["auto", "auto", "annihilator", "initial-ideal"])
    theirs = "list B = bfct(I[1]); ring T = 0, s, dp; list B = imap(R, B);"
    return Case(
        dice.command("bfunction", [f], "--algorithm", algorithm),
        dice.setup([f]),
        lambda answer: theirs + has_roots(answer, 'fl2poly(B, "s")'),
        ["bfun.lib"],
    )


def operator(dice: Dice) -> Case:
    f = hypersurface(dice)

    def judge(answer: Answer) -> str:
        equation = f"({answer['operator'].replace('d', 'D')})*({f})"
        monic = "*".join(f"(s-({root}))^{multiplicity}" for root, multiplicity in answer["roots"]) or "1"
        return "def A = Sannfs(I[1]); setring A;" + expect(f"within(ideal({equation}-{monic}), LD)", "the equation")

    return Case(dice.command("bfunction", [f], "--operator"), dice.setup([f]), judge, ["dmod.lib"])


def local_bfunction(dice: Dice) -> Case:
    """At an isolated singularity, against the Gauss-Manin connection."""
    dice.ring(2, 2, [0])
    p, q = dice.randint(2, 3), dice.randint(2, 5)
    f = f"x^{p}+y^{q}+({dice.polynomial(q + 1, 2, low=max(p, q))})*{dice.choice('xy')}"
    algorithm = dice.choice(["auto", "quotient", "annihilator-quotient", "divisors", "normal-form", "brieskorn"])
    theirs = "list B = bernstein(I[1]); ring T = 0, s, dp; list B = imap(R, B);"
    return Case(
        at_random_point(dice, "bfunction", f, "--algorithm", algorithm),
        dice.setup([f], order="ds"),
        lambda answer: theirs + has_roots(answer, 'fl2poly(B, "s")'),
        ["bfun.lib", "gmssing.lib"],
    )


def bsideal(dice: Dice) -> Case:
    dice.ring(2, 2, [0])
    functions = [dice.polynomial(2, 2), dice.polynomial(dice.randint(1, 3), 2)]

    def judge(answer: Answer) -> str:
        ours = listed(answer["basis"]).replace("s1", "s(1)").replace("s2", "s(2)")
        return "def A = annfsBMI(I); setring A;" + expect(f"same(ideal({ours}), unfactored(BS))", "the ideal")

    return Case(dice.command("bsideal", functions), dice.setup(functions), judge, ["dmod.lib"])


def operators(dice: Dice) -> list[str]:
    names = [*dice.ring(1, 2, [0]), *(f"d{name}" for name in dice.variables)]
    return [dice.polynomial(3, 3 if len(names) == 2 else 2, variables=names) for _ in dice.variables]


def holonomic(dice: Dice) -> Case:
    system = operators(dice)

    def judge(answer: Answer) -> str:
        verdict = expect(f"(dim(std(I)) <= {len(dice.variables)}) == {int(answer['holonomic'])}", "the verdict")
        rank = -1 if answer["rank"] is None else answer["rank"]
        return verdict + expect(f"holonomicRank(I) == {rank}", "the rank")

    return Case(dice.command("holonomic", system), dice.weyl_setup(system), judge, ["dmodloc.lib"])


def characteristic(dice: Dice) -> Case:
    system = operators(dice)
    theirs = "def C = charVariety(I); setring C;"
    return Case(
        dice.command("characteristic", system),
        dice.weyl_setup(system),
        lambda answer: theirs + expect(f"same({ideal(answer['basis'])}, charVar)", "the ideal"),
        ["dmodapp.lib"],
    )


def initial(dice: Dice) -> Case:
    system, weights = operators(dice), [dice.randint(1, 3) for _ in dice.variables]
    lower, upper = listed(str(-weight) for weight in weights), listed(map(str, weights))
    theirs = f"initialIdealW(I, intvec({lower}), intvec({upper}))"
    return Case(
        dice.command("initial", system, "--weyl", f"--weights={lower},{upper}"),
        dice.weyl_setup(system),
        lambda answer: expect(f"same({ideal(answer['basis'])}, {theirs})", "the ideal"),
        ["dmodapp.lib"],
    )


KINDS = [ann, bfunction, operator, local_bfunction, bsideal, holonomic, characteristic, initial]
