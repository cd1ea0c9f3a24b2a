"""Submodules of free modules."""

from collections.abc import Sequence

from cases import Answer, Case, Dice, expect, ideal, listed


def module(vectors: Sequence[Sequence[str]]) -> str:
    return "module([" + "],[".join(map(listed, vectors or [["0"]])) + "])"


def random_vectors(dice: Dice) -> list[list[str]]:
    dice.order = dice.choice(["dp", dice.global_order(len(dice.ring(1, 3)))])
    rank, count = dice.randint(1, 3), dice.randint(1, 4)
    return [[dice.polynomial(2, 2) if dice.random() < 0.7 else "0" for _ in range(rank)] for _ in range(count)]


def on_vectors(dice: Dice, name: str, vectors: list[list[str]], *options: str) -> list[str]:
    return dice.command(name, [f for vector in vectors for f in vector], "--rank", str(len(vectors[0])), *options)


def module_basis(dice: Dice) -> Case:
    vectors, position = random_vectors(dice), dice.choice(["top", "pot"])

    def judge(answer: Answer) -> str:
        ours = f"module G = {module(answer['basis'])}; module S = std({module(vectors)});"
        return ours + expect("size(G) == size(S) && same(lead(G), lead(S)) && within(G, S)", "the basis")

    order = f"{dice.order},c" if position == "top" else f"c,{dice.order}"
    return Case(on_vectors(dice, "module", vectors, "--module-order", position), dice.setup([], order=order), judge)


def syzygies(dice: Dice) -> Case:
    vectors = random_vectors(dice)
    return Case(
        on_vectors(dice, "syzygies", vectors),
        dice.setup([]),
        lambda answer: expect(f"same({module(answer['syzygies'])}, syz({module(vectors)}))", "the syzygies"),
    )


def cofactors(dice: Dice) -> Case:
    dice.ring(1, 3)
    system = dice.generators(3)
    f = "+".join(f"({dice.polynomial(2, 2)})*({g})" for g in system) if dice.random() < 0.7 else dice.polynomial(3, 2)

    def judge(answer: Answer) -> str:
        if not answer["member"]:
            return expect(f"!within({ideal([f])}, I)", "it is a member")
        total = "+".join(f"({q})*({g})" for q, g in zip(answer["cofactors"], system, strict=True))
        return expect(f"{total} == {f}", "the cofactors")

    return Case(dice.command("cofactors", system, "--of", f), dice.setup(system), judge)


def forms(dice: Dice) -> list[str]:
    dice.ring(2, 5)
    return [dice.polynomial(d, 3, low=d) for d in dice.choices([1, 2, 2, 2, 3, 3], k=dice.randint(1, 6))]


def minimize(dice: Dice) -> Case:
    system = forms(dice)

    def judge(answer: Answer) -> str:
        ours = ideal(answer["generators"])
        return expect(f"same({ours}, I) && size({ours}) == size(minbase(I))", "the generators")

    return Case(dice.command("minimize", system), dice.setup(system), judge)


def resolution(dice: Dice) -> Case:
    system = forms(dice)

    def judge(answer: Answer) -> str:
        ranks = "intmat B = betti(mres(I, 0)); intvec Ones = 1:nrows(B); intvec Ranks = transpose(B)*Ones;"
        return ranks + expect(f"Ranks == intvec({listed(map(str, answer['betti']))})", "the Betti numbers")

    return Case(dice.command("resolution", system, *dice.choice([[], ["--maps"]])), dice.setup(system), judge)


KINDS = [module_basis, syzygies, cofactors, minimize, resolution]
