"""Gröbner bases and normal forms under global orders."""

from cases import Answer, Case, Dice, basis_of, expect, ideal


def gb(dice: Dice) -> Case:
    dice.order = dice.global_order(len(dice.ring(1, 4)))
    system = dice.generators(len(dice.variables) + 1)
    algorithm = dice.choice(["auto", "auto", "f4", "f4", "buchberger", "trace", "homogenized-trace"])

    def judge(answer: Answer) -> str:
        leading = expect(f"isReducedBasis({ideal(answer['leading'])}, lead(std(I)))", "the leading monomials")
        return basis_of("I")(answer) + leading

    return Case(dice.command("gb", system, "--algorithm", algorithm), dice.setup(system), judge)


def dense_gb(dice: Dice) -> Case:
    """Large enough for matrices, traces and lifting."""
    count = len(dice.ring(4, 5))
    system = [dice.polynomial(dice.choice([2, 2, 3]), 9) for _ in range(count - dice.randint(0, 1))]
    return Case(dice.command("gb", system), dice.setup(system), basis_of("I"))


def fglm(dice: Dice) -> Case:
    dice.order = dice.choice(["lp", dice.global_order(len(dice.ring(1, 3)))])
    system = dice.finite_system()
    algorithm = dice.choice(["auto", "fglm", "modular-fglm"])
    return Case(dice.command("gb", system, "--algorithm", algorithm), dice.setup(system), basis_of("I"))


def weyl_gb(dice: Dice) -> Case:
    names = [*dice.ring(1, 2), *(f"d{name}" for name in dice.variables)]
    dice.order = dice.global_order(len(names))
    system = [dice.polynomial(3, 2, variables=names) for _ in range(dice.randint(1, 3))]
    algorithm = dice.choice(["auto", "f4", "buchberger"])
    return Case(dice.command("gb", system, "--weyl", "--algorithm", algorithm), dice.weyl_setup(system), basis_of("I"))


def nf(dice: Dice) -> Case:
    dice.order = dice.global_order(len(dice.ring(1, 3)))
    system, f = dice.generators(3), dice.polynomial(6, 6)
    return Case(
        dice.command("nf", system, "--of", f),
        dice.setup(system),
        lambda answer: expect(f"reduce({f}, std(I)) == {answer['normal_form']}", "the normal form"),
    )


KINDS = [gb, dense_gb, fglm, weyl_gb, nf]
