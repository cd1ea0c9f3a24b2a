"""b-functions against Risa/Asir's ndbf and Singular's bfct; annihilators and Bernstein-Sato ideals against dmod.lib."""

from harness import Case, System, Table, asir, escalier, singular


def system(*polynomials: str) -> System:
    variables = [name for name in "xyzw" if any(name in f for f in polynomials)]
    return System(", ".join(polynomials), variables, polynomials)


def reiffen(p: int) -> str:
    return f"x^{p}+y^{p + 1}+x*y^{p}"


def b_function(f: str) -> Case:
    problem = system(f)
    commands = {
        "Escalier": escalier(problem, "bfunction"),
        "ndbf": asir(problem, "print(fctr(ndbf.bfunction(F[0])))$", ("nn_ndbf.rr",)),
        "bfct": singular(problem, "print(bfct(I[1]));", libraries=("bfun.lib",)),
    }
    return Case(f, commands)


def against_dmod(command: str, call: str, result: str, problem: System) -> Case:
    script = f"def A = {call}; setring A; print({result});"
    peer = singular(problem, script, libraries=("dmod.lib",))
    return Case(problem.name, {"Escalier": escalier(problem, command), "dmod.lib": peer})


def tables() -> list[Table]:
    isolated = [*map(reiffen, (5, 6, 7)), "x^4+y^4+z^4-x^3*y^3*z^3", "x^5+y^5+z^5+x^2*y^2*z"]
    others = [
        "(x*z+y)*(x^4+y^5)",
        "x*y*z*(x-z)*(-x+y+z)*(x+y)*(y+z)",
        "(x*z+y)*(x^6-y^6)",
        "(z^2+w^3)*(2*z*x+3*w^2*y)",
        "(x^2+y^2+z^2-1)*(x^3-y*z+y^2)",
        "x*y*z*w*(x+y+z+w)*(x+y)",
    ]
    annihilators = [
        reiffen(9),
        "(x*z+y)*(x^4+y^5)",
        "x*y*z*(x-z)*(-x+y+z)*(x+y)*(y+z)",
        "x^7+y^7+z^7+x^2*y^2*z^2",
    ]
    products = [
        ("x^3+y^2", "x^2+y^3"),
        ("z", "x^4+y^4+2*z*x^2*y^2"),
        ("z", "x^5+y^5+z*x^2*y^3"),
        ("x", "y", "z", "x+y+z"),
    ]
    return [
        Table("b-functions of isolated singularities", [b_function(f) for f in isolated]),
        Table("b-functions of other singularities", [b_function(f) for f in others]),
        Table("Annihilators", [against_dmod("ann", "Sannfs(I[1])", "LD", system(f)) for f in annihilators]),
        Table("Bernstein-Sato ideals", [against_dmod("bsideal", "annfsBMI(I)", "BS", system(*f)) for f in products]),
        Table(
            "Growth of the b-function of x^p+y^(p+1)+x*y^p",
            [b_function(reiffen(p)) for p in (5, 6, 7, 8, 10, 15, 20, 30, 40, 60, 80)],
            growing=True,
        ),
    ]
