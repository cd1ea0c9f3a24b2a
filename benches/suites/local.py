"""Milnor and Tjurina numbers, against Singular's `vdim(std(...))`."""

from harness import Case, System, Table, escalier, singular

SURFACES = {
    "milnor 314": "x*y*z*(x+y+z)^2+(x+y+z)^3+x^15+y^15+z^15",
    "milnor 430": "x^3*y^3+x^5*y^2+2*x^2*y^5+x^2*y^2*z^3+x*y^7+z^9+y^13+x^25",
    "milnor 3933": "x^8*y^6+x^10*y^5+x^8*y^7+2*x^7*y^8+x^7*y^6*z^2+x^16+x^6*y^10+y^18+z^20",
}
PRIME = 32003
SCRIPT = "ideal J = jacob(I[1]); print(vdim(std(J))); print(vdim(std(J + I)));"


def numbers(system: System, *options: str) -> Case:
    commands = {"Escalier": escalier(system, "milnor", *options), "Singular": singular(system, SCRIPT, "ds")}
    return Case(system.name, commands)


def tables() -> list[Table]:
    systems = [System(name, ["x", "y", "z"], [f]) for name, f in SURFACES.items()]
    return [
        Table("Milnor and Tjurina numbers over Q", [numbers(system) for system in systems]),
        Table("Milnor and Tjurina numbers over Q, with proof", [numbers(system, "--certify") for system in systems]),
        Table(f"Milnor and Tjurina numbers modulo {PRIME}", [numbers(system.modulo(PRIME)) for system in systems]),
    ]
