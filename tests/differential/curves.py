"""Plane curves over Q."""

from cases import Answer, Case, Dice, expect, ideal

IS_REDUCIBLE = "!isAbsolutelyIrreducible(I[1])"
REFUSALS = {"reducible": expect(IS_REDUCIBLE, "the curve is irreducible")}
LIBRARIES = ["normal.lib", "absfact.lib"]


def curve(dice: Dice) -> str:
    """Sparse, and so mostly singular at the origin or at infinity; sometimes moved."""
    dice.ring(2, 2, [0])
    f = f"x^{dice.randint(1, 5)}-y^{dice.randint(1, 5)}+({dice.polynomial(5, 3, low=dice.randint(0, 3))})"
    return f.replace("x", f"(x{dice.randint(-2, 2):+}*y{dice.randint(-2, 2):+})") if dice.random() < 0.3 else f


def genus(dice: Dice) -> Case:
    f = curve(dice)

    def judge(answer: Answer) -> str:
        return expect(f"!{IS_REDUCIBLE} && genus(I) == {answer['genus']}", "the genus")

    return Case(dice.command("genus", [f]), dice.setup([f]), judge, LIBRARIES, REFUSALS)


def parametrize(dice: Dice) -> Case:
    f = curve(dice)

    def judge(answer: Answer) -> str:
        return (
            f"ring T = 0, (x,y,z,t,a), dp; ideal Field = std({ideal([answer['extension'] or '0'])});"
            + f"ideal P = {ideal(answer['parametrization'])}; map at = T, P[1], P[2], P[3], t, a;"
            + f"poly F = homog({f}, z); ideal Inverse = {ideal(answer['inverse'])};"
            + "poly Back = homogenized(Inverse[1] - t*Inverse[2]); poly Below = homogenized(Inverse[2]);"
            + expect("reduce(at(F), Field) == 0", "the parametrization")
            + expect("reduce(at(Back), Field) == 0 && reduce(at(Below), Field) != 0", "the inverse")
        )

    refusals = {**REFUSALS, "not_rational": expect("genus(I) > 0", "the genus is 0")}
    return Case(dice.command("parametrize", [f]), dice.setup([f]), judge, LIBRARIES, refusals)


def dual(dice: Dice) -> Case:
    dice.ring(2, 2, [0])
    f = f"y^{dice.randint(2, 3)}-x^4+({dice.polynomial(2, 3)})"

    def judge(answer: Answer) -> str:
        return (
            f"ring T = 0, (x,y,u,v), dp; poly F = {f.replace('x', 'u').replace('y', 'v')};"
            + "ideal Tangents = saturation(ideal(F, u*x + v*y + 1, x*diff(F, v) - y*diff(F, u)), jacob(F));"
            + expect(f"same({ideal(answer['basis'])}, eliminate(Tangents, u*v))", "the dual curve")
        )

    return Case(dice.command("dual", [f]), dice.setup([f]), judge, LIBRARIES, REFUSALS)


KINDS = [genus, parametrize, dual]
