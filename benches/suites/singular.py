"""escStd beside std and modStd, all from inside Singular. SINGULARPATH must lead to escalier.lib and its module."""

from harness import Case, Command, System, Table, singular
from harness.systems import cyclic, katsura

from .groebner import PRIME

EXAMPLES = [("reszeta.lib", "spectralNeg"), ("assprimeszerodim.lib", "zeroRadical"), ("resjung.lib", "jungnormal")]


def with_escalier(system: System, script: str) -> Command:
    return singular(system, f'escOption("threads", 1); {script}', libraries=("escalier.lib",))


def bases(system: System) -> Case:
    commands = {
        "escStd": with_escalier(system, "size(escStd(I));"),
        "std": singular(system, "option(redSB); option(redTail); size(std(I));"),
    }
    if system.characteristic == 0:
        commands["modStd"] = singular(system, "size(modStd(I, 0));", libraries=("modstd.lib",))
    return Case(system.name, commands)


def conversions(system: System) -> Case:
    """If a round trip of the basis takes under a tenth of the time, ten of them less than double it."""
    trips = 'for (int i = 0; i < 10; i++) { size(Escalier::escCall("echo", G, ideal(0), "", "auto", 0)); }'
    commands = {
        "escStd": with_escalier(system, "size(escStd(I));"),
        "and ten round trips": with_escalier(system, f"ideal G = escStd(I); {trips}"),
    }
    return Case(system.name, commands)


def library_example(library: str, procedure: str) -> Case:
    """The example in the help of one of Singular's procedures, which has its own rings."""
    unused = System(procedure, ["x"], ["x"])
    script = f'LIB "{library}"; example {procedure};'
    commands = {"rerouted": with_escalier(unused, f"escReroute(); {script}"), "Singular": singular(unused, script)}
    return Case(f"{procedure} of {library}", commands)


def tables() -> list[Table]:
    return [
        Table("Inside Singular, over Q", [bases(system) for system in (katsura(7), katsura(9))]),
        Table(f"Inside Singular, modulo {PRIME}", [bases(system.modulo(PRIME)) for system in (katsura(9), cyclic(7))]),
        Table("The cost of conversion in Singular", [conversions(katsura(9))]),
        Table("Examples of Singular's libraries, unedited", [library_example(*example) for example in EXAMPLES]),
    ]
