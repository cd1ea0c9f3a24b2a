"""Many tiny bases in one process: the C ABI against `std` in a loop of Singular."""

from harness import Case, Command, System, Table, singular
from harness.programs import c_program
from harness.systems import katsura

COUNT = 50_000


def case(system: System) -> Case:
    inputs = [str(COUNT), ",".join(system.variables), str(system.characteristic), ",".join(system.polynomials)]
    loop = f"option(redSB); ideal G; for (int i = 0; i < {COUNT}; i++) {{ G = std(I); }}"
    field = f"mod {system.characteristic}" if system.characteristic else "over Q"
    commands = {"Escalier": Command(c_program("calls"), inputs), "Singular": singular(system, loop)}
    return Case(f"{system.name} {field}", commands)


def tables() -> list[Table]:
    return [Table(f"{COUNT} tiny bases", [case(katsura(3)), case(katsura(3).modulo(32003))])]
