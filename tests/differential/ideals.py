"""Operations on ideals, solving and parameters."""

from fractions import Fraction

from cases import Answer, Case, Dice, basis_of, expect, ideal, listed


def eliminate(dice: Dice) -> Case:
    names = dice.ring(2, 4)
    system, dropped = dice.generators(len(names)), dice.sample(names, dice.randint(1, len(names) - 1))
    judge = basis_of(f"eliminate(I, {'*'.join(dropped)})")
    return Case(dice.command("eliminate", system, "--drop", listed(dropped)), dice.setup(system), judge)


def with_second_ideal(dice: Dice, name: str, operation: str) -> Case:
    dice.order = dice.choice(["dp", dice.global_order(len(dice.ring(2, 3)))])
    common = dice.polynomial(1, 2)
    system = [f"({f})*({common})^{dice.randint(0, 2)}" for f in dice.generators(3, 2, 3)]
    other = [f"({f})*({common})^{dice.randint(0, 1)}" for f in dice.generators(2, 2, 2)]
    judge = basis_of(operation.format(ideal(other)))
    return Case(dice.command(name, system, f"--with={listed(other)}"), dice.setup(system), judge)


def add(dice: Dice) -> Case:
    return with_second_ideal(dice, "sum", "I + {}")


def product(dice: Dice) -> Case:
    return with_second_ideal(dice, "product", "I * {}")


def intersect(dice: Dice) -> Case:
    return with_second_ideal(dice, "intersect", "intersect(I, {})")


def quotient(dice: Dice) -> Case:
    return with_second_ideal(dice, "quotient", "quotient(I, {})")


def saturate(dice: Dice) -> Case:
    return with_second_ideal(dice, "saturate", "saturation(I, {})")


def hilbert(dice: Dice) -> Case:
    system = dice.generators(len(dice.ring(1, 5)))

    def judge(answer: Answer) -> str:
        numerator = "+".join(f"({c})*t^{power}" for power, c in enumerate(answer["numerator"])) or "0"
        return (
            "ideal S = std(I); intvec Series = hilb(S, 1);"
            + expect(f"dim(S) == {answer['dimension']}", "the dimension")
            + expect(f"dim(S) < 0 || mult(S) == {answer['degree']}", "the degree")
            + "ring T = 0, t, dp; poly N; for (int i = 1; i < size(Series); i++) { N = N + Series[i]*t^(i-1); }"
            + expect(f"N == {numerator}", "the numerator")
        )

    return Case(dice.command("hilbert", system), dice.setup(system), judge)


def dimension(dice: Dice) -> Case:
    system = dice.generators(len(dice.ring(1, 5)))

    def judge(answer: Answer) -> str:
        count = f"independentSetCount(lead(S)) == {len(answer['independent_sets'])}"
        checks = expect(f"dim(S) == {answer['dimension']}", "the dimension") + expect(count, "the independent sets")
        return "ideal S = std(I);" + checks

    return Case(dice.command("dimension", system, "--all"), dice.setup(system), judge)


def monomials(dice: Dice) -> Case:
    dice.order = dice.global_order(len(dice.ring(1, 3)))
    system = dice.finite_system()

    def judge(answer: Answer) -> str:
        return expect(f"{'+'.join(answer['monomials'])} == sum(kbase(std(I)))", "the monomials")

    return Case(dice.command("monomials", system), dice.setup(system), judge, ["general.lib"])


def member(dice: Dice) -> Case:
    dice.ring(1, 3)
    f, in_radical = dice.polynomial(2, 2), dice.random() < 0.5
    system = [*dice.generators(2, 2, 2), f"({f})^{dice.randint(1, 3)}*({dice.polynomial(1, 2)})"]
    theirs = f"within(ideal(1), saturation(I, ideal({f})))" if in_radical else f"within(ideal({f}), I)"
    return Case(
        dice.command("member", system, "--of", f, *(["--radical"] if in_radical else [])),
        dice.setup(system),
        lambda answer: expect(f"{theirs} == {int(answer['member'])}", "the verdict"),
    )


def solve(dice: Dice) -> Case:
    names = dice.ring(1, 3)
    system = dice.finite_system() if dice.random() < 0.6 else [dice.polynomial(3, 4) for _ in names]

    def judge(answer: Answer) -> str:
        checks = "ideal J = std(finiteRadical(I));" + expect(f"colength(I) == {answer['degree']}", "the degree")
        checks += expect(f"vdim(J) == {answer['distinct']}", "the number of solutions")
        if dice.characteristic:
            checks += expect(f"fieldPointCount(J) == {len(answer['solutions'])}", "the solutions in the field")
            for point, multiplicity in zip(answer["solutions"], answer["multiplicities"], strict=True):
                maximal = ideal(f"{name}-{value}" for name, value in zip(names, point, strict=True))
                checks += expect(f"multiplicityAt(I, {maximal}) == {multiplicity}", "a multiplicity")
        elif answer["degree"]:
            checks += expect(f"nrRootsDeterm(J) == {len(answer['real_solutions'])}", "the real solutions")
            for box in answer["real_solutions"]:
                middle = ideal(str((Fraction(low) + Fraction(high)) / 2) for low, high in box)
                checks += expect(f"nearlyVanishes(I, {middle})", "a box")
        if rur := answer["rur"]:
            checks += f"ring T = {dice.characteristic}, ({listed(names)},t), dp; ideal J = imap(R, J);"
            checks += f"poly M = {rur['polynomial']}; ideal G = {listed(rur['numerators'])};"
            checks += f"expectRepresentation(J, {rur['separating_element']}, M, G);"
        return checks

    refusals = {"not_zero_dimensional": expect("dim(std(I)) > 0", "there are finitely many solutions")}
    arguments = dice.command("solve", system, "--precision", "1200")
    return Case(arguments, dice.setup(system), judge, ["rootsmr.lib"], refusals)


def cgs(dice: Dice) -> Case:
    """Judged at sample points: each lies in one stratum, whose basis specializes to the reduced one."""
    names, parameters = dice.ring(1, 2), ["a", "b"][: dice.randint(1, 2)]
    dice.order = dice.choice(["dp", "lp"])
    system = [dice.polynomial(3, 3, variables=[*names, *parameters]) for _ in range(dice.randint(1, 3))]
    points = [[0] * len(parameters), *([dice.randint(-2, 2) for _ in parameters] for _ in range(6))]

    def judge(answer: Answer) -> str:
        zero, nonzero, basis = (
            ",".join(ideal(s[key]) for s in answer["strata"]) for key in ("zero", "nonzero", "basis")
        )
        checks = f"list Zero = {zero}; list Nonzero = {nonzero}; list Bases = {basis};"
        for point in points:
            checks += f"expectSpecialization(Zero, Nonzero, Bases, I, {ideal([*names, *map(str, point)])});"
        return checks

    setup = dice.setup(system, parameters, f"{dice.order}({len(names)}),dp({len(parameters)})")
    return Case(dice.command("cgs", system, "--params", listed(parameters)), setup, judge)


KINDS = [eliminate, add, product, intersect, quotient, saturate, hilbert, dimension, monomials, member, solve, cgs]
