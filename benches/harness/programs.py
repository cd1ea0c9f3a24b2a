"""Where each program is, and how it is handed a system. Each runs on one thread."""

import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

from .model import INPUT, Command, System

ROOT = Path(__file__).resolve().parents[2]


def locate(name: str, *folders: Path) -> str | None:
    """The program named by the environment variable NAME, else found in `folders` or on PATH."""
    path = os.pathsep.join([*map(str, folders), os.environ.get("PATH", "")])
    return shutil.which(os.environ.get(name.upper(), name), path=path)


def escalier_program() -> str | None:
    return locate("escalier", ROOT / "target" / "release")


def escalier(system: System, command: str, *options: str, threads: int = 1) -> Command:
    arguments = [command, "--vars", ",".join(system.variables), "--threads", str(threads), *options]
    if system.characteristic:
        arguments += ["--char", str(system.characteristic)]
    return Command(escalier_program(), [*arguments, "--file", INPUT], ",\n".join(system.polynomials) + "\n")


def msolve(system: System, *options: str) -> Command:
    """The polynomials must be expanded, with no monomial repeated."""
    wheel = Path(sysconfig.get_path("platlib")) / "sage_wheels" / "bin"
    lines = [",".join(system.variables), str(system.characteristic), ",\n".join(system.polynomials)]
    return Command(locate("msolve", wheel), ["-t", "1", *options, "-f", INPUT], "\n".join(lines) + "\n")


def singular(system: System, script: str, order: str = "dp", libraries: tuple[str, ...] = ()) -> Command:
    """Runs `script` with the system as the ideal `I` of the ring `R`."""
    lines = [
        *(f'LIB "{library}";' for library in libraries),
        f"ring R = {system.characteristic}, ({','.join(system.variables)}), ({order});",
        f"ideal I = {','.join(system.polynomials)};",
        script,
        "quit;\n",
    ]
    arguments = ["-q", "--no-rc", "--cpus=1", "--threads=1", "--flint-threads=1", INPUT]
    return Command(locate("Singular"), arguments, "\n".join(lines), complaint=r"^ +\? ")


def asir(system: System, script: str, libraries: tuple[str, ...] = ()) -> Command:
    """Runs `script` with the polynomials in the list `F` and the variables in the list `V`."""
    lines = [
        *(f'load("{library}")$' for library in libraries),
        f"V = [{','.join(system.variables)}]$",
        f"F = [{','.join(system.polynomials)}]$",
        script,
        "quit$\n",
    ]
    complaint = r"return to toplevel|syntax error|not found|undefined"
    return Command(locate("asir"), ["-quiet", "-norc", "-f", INPUT], "\n".join(lines), complaint)


def c_program(name: str) -> str | None:
    """Builds benches/NAME.c against the shared library that lies beside the command, if there is one."""
    folder = Path(locate("escalier", ROOT / "target" / "release") or ".").resolve().parent
    if not (folder / "libescalier.so").exists():
        return None
    program = str(folder / f"bench-{name}")
    source = [str(ROOT / "benches" / f"{name}.c"), f"-I{ROOT / 'include'}", f"-I{ROOT / 'c-tests'}"]
    library = [f"-L{folder}", f"-Wl,-rpath,{folder}", "-lescalier"]
    subprocess.run(["cc", "-O2", "-pthread", *source, *library, "-o", program], check=True)
    return program
