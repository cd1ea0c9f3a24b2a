"""Two threads against one, on long runs."""

from harness import Case, Table, escalier
from harness.systems import cyclic, eco, katsura

from .groebner import PRIME


def tables() -> list[Table]:
    runs = [
        ("gb", "mod p", katsura(13).modulo(PRIME)),
        ("gb", "mod p", eco(14).modulo(PRIME)),
        ("gb", "over Q", cyclic(8)),
        ("gb", "over Q", katsura(11)),
        ("solve", "over Q", katsura(10)),
    ]
    cases = [
        Case(
            f"{command} {system.name} {field}",
            {"two threads": escalier(system, command, threads=2), "one thread": escalier(system, command)},
        )
        for command, field, system in runs
    ]
    return [Table("Two threads against one", cases)]
