"""Standard bases, division and singularities."""

from cases import Answer, Case, Dice, expect, ideal


def local_order(dice: Dice, mixed: bool = True) -> str:
    count = len(dice.variables)
    blocks = [f"dp(1),ds({count - 1})", f"ds({count - 1}),lp(1)"] if mixed and count > 1 else []
    return dice.choice(["ds", "ds", "Ds", "ls", f"ws({dice.weights(count)})", *blocks])


def singularity(dice: Dice) -> str:
    """A polynomial that is singular at the origin, and mostly has an isolated singularity there."""
    powers = [f"{name}^{dice.randint(2, 7 - len(dice.variables))}" for name in dice.variables if dice.random() < 0.9]
    return "+".join([*powers, f"({dice.polynomial(5, 3, low=dice.randint(2, 3))})"])


def moved(f: str, dice: Dice, point: list[int]) -> str:
    """The polynomial that is at the point what f is at the origin."""
    return f.translate({ord(name): f"({name}{-value:+})" for name, value in zip(dice.variables, point, strict=True)})


def at_random_point(dice: Dice, name: str, f: str, *options: str) -> list[str]:
    """A command that gets f at the origin, or the same singularity elsewhere."""
    point = dice.point() if dice.random() < 0.4 else [0] * len(dice.variables)
    return dice.command(name, [moved(f, dice, point)], "--at", ",".join(map(str, point)), *options)


def standard_basis(dice: Dice) -> Case:
    dice.ring(1, 3)
    dice.order = local_order(dice)
    system = [dice.polynomial(4, 3, low=dice.choice([0, 1, 1, 1, 2, 2])) for _ in range(dice.randint(1, 3))]
    return Case(
        dice.command("gb", system, "--algorithm", dice.choice(["auto", "auto", "mora", "lazard"])),
        dice.setup(system),
        lambda answer: expect(f"isStandardBasis({ideal(answer['basis'])}, I)", "the basis"),
    )


def divide(dice: Dice) -> Case:
    dice.ring(1, 3)
    dice.order = local_order(dice)
    divisors, f = [dice.polynomial(3, 3, low=1) for _ in range(dice.randint(1, 2))], dice.polynomial(4, 4, low=1)

    def judge(answer: Answer) -> str:
        total = "+".join(f"({q})*({g})" for q, g in zip(answer["quotients"], divisors, strict=True))
        return (
            f"poly U, Rest = {answer['unit']}, {answer['remainder']};"
            + expect(f"U*({f}) == {total} + Rest", "the identity")
            + expect("leadmonom(U) == 1", "the unit")
            + expect("Rest == 0 || !within(ideal(lead(Rest)), lead(I))", "the remainder")
        )

    return Case(dice.command("divide", divisors, "--of", f), dice.setup(divisors), judge)


def milnor(dice: Dice) -> Case:
    dice.ring(1, 3)
    f = singularity(dice)

    def judge(answer: Answer) -> str:
        ideals = {"milnor": "jacob(I[1])", "tjurina": "jacob(I[1]) + I"}
        return "".join(
            expect(f"colength({J}) == {-1 if answer[k] is None else answer[k]}", k) for k, J in ideals.items()
        )

    return Case(at_random_point(dice, "milnor", f), dice.setup([f], order="ds"), judge)


def tangent_cone(dice: Dice) -> Case:
    system = [dice.polynomial(4, 3, low=1) for _ in range(dice.randint(1, len(dice.ring(2, 3))))]

    def judge(answer: Answer) -> str:
        return (
            expect(f"dim(std(I)) == {answer['dimension']}", "the dimension")
            + expect(f"mult(std(I)) == {answer['multiplicity']}", "the multiplicity")
            + expect(f"same({ideal(answer['basis'])}, tangentcone(I))", "the cone")
        )

    return Case(dice.command("tangent-cone", system), dice.setup(system, order="ds"), judge, ["sing.lib"])


def cohomology(dice: Dice) -> Case:
    count = len(dice.ring(2, 3))
    f = singularity(dice)
    reverse_of_deglex = [[-1] * count, *([-int(i == j) for j in range(count)] for i in range(count - 1))]
    order = f"M({','.join(str(entry) for row in reverse_of_deglex for entry in row)})"

    def judge(answer: Answer) -> str:
        return (
            expect(f"colength(J) == {answer['milnor']} && colength(J) == {len(answer['basis'])}", "the dimension")
            + expect(f"isStandardBasis({ideal(answer['standard_basis'])}, J)", "the standard basis")
            + expect(f"areDualClasses({ideal(answer['basis'])}, J)", "the classes")
        )

    setup = dice.setup([f], order=order) + "ideal J = jacob(I[1]);"
    refusals = {"not_zero_dimensional": expect("colength(J) == -1", "the singularity is isolated")}
    return Case(dice.command("cohomology", [f]), setup, judge, refusals=refusals)


KINDS = [standard_basis, divide, milnor, tangent_cone, cohomology]
