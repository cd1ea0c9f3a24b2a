#!/usr/bin/env python3
"""Writes the first inputs of each target to corpus/, and a dictionary beside it."""

import random
import re
import sys
from collections.abc import Iterable, Iterator
from fractions import Fraction
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "bindings/asir/test"))
from protocol import COMMAND, DATA, EXECUTE, POP_CMO, Terms, encode, words

COMMANDS = [262, 263, 264, 265, 269, 273, 275, 276, 277, 300]
TAGS = [1, 2, 3, 4, 5, 17, 19, 20, 21, 22, 24, 27, 31, 33, 34, 35, 51, 52, 60, 61, 0x7F000002]
ORDERS = ["dp", "lp", "ds", "(lp(1),ds(1),C)", "a(1,-2),Ws(2,3)", "M(1,1,0,-1)", "wp(3,2)"]


def literals(*patterns: str) -> list[bytes]:
    """The one-line string literals in some Rust or C files."""
    files = sorted(file for pattern in patterns for file in ROOT.glob(pattern))
    found = (text for file in files for text in re.findall(r'"((?:[^"\\\n]|\\.)+)"', file.read_text()))
    return sorted({text.replace("\\n", "\n").replace("\\\\", "\\").encode() for text in found})


def texts() -> Iterator[bytes]:
    for text in literals("tests/input.rs", "tests/fuzz/main.rs", "src/text/*.rs"):
        yield from (bytes([0, ring]) + text for ring in (0, 7, 8, 12))
    yield from (b"\1\2" + order.encode() for order in ORDERS)


def arrays() -> Iterator[bytes]:
    """Arrays whose lengths agree, which chance seldom gives."""
    draw = random.Random(1)
    entries = [0, 1, 2, 3, 0x73, 0x75]
    for ring in range(48):
        counts = draw.choices(range(5), k=3)
        exponents = draw.choices(entries, k=sum(counts) * [2, 1, 3, 0][ring // 4 % 4])
        sizes = draw.choices(range(-2, 3), k=2 * sum(counts))
        limbs = draw.choices([1, 3, 0x71, 0x75, 0xFF], k=sum(map(abs, sizes)))
        parts = (bytes(entry % 256 for entry in part) for part in (counts, exponents, sizes, limbs))
        yield bytes([ring]) + b"\x7f".join(parts)


def call(name: str, *arguments: object) -> bytes:
    pushes = (words(DATA, 0) + encode(item) for item in [*reversed(arguments), len(arguments), name])
    return b"".join(pushes) + words(COMMAND, 0, EXECUTE, COMMAND, 0, POP_CMO)


def conversations() -> Iterator[bytes]:
    cusp: Terms = {"xxx": 1, "yy": Fraction(-1, 3)}
    line: Terms = {"xy": 2**70, "": -1}
    source = (ROOT / "bindings/common/operations.c").read_text()
    for name in re.findall(r'^    \{"(\w+)", ', source, re.MULTILINE):
        yield call(name, ["x", "y"], 0, 0, "dp", [cusp], [line], "", "auto", 0)
        yield call(name, ["x", "y"], 0, 7, "ds", [cusp, line], [line], "0,0", "auto", -1)
        yield call(name, ["x", "y"], 0, 0, "lp", [cusp, line], [cusp], "", "auto", 9)
        yield call(name, ["x", "y"], 1, 0, "dp", [line], [cusp], "", "auto", 0)
    for setting in ("threads", "timeout", "memory", "seed", "certify"):
        yield call("option", setting, 1)
    for tag in TAGS:
        yield from (words(DATA, 0, tag, 1, 1, 1, 1, 1, 1)[:size] + words(COMMAND, 0, POP_CMO) for size in range(12, 37, 4))
    yield from (words(DATA, 0, 2, 1, COMMAND, 0, command) for command in COMMANDS)


def write(target: str, inputs: Iterable[bytes], tokens: Iterable[bytes]) -> None:
    folder = ROOT / "fuzz/corpus" / target
    folder.mkdir(parents=True, exist_ok=True)
    for number, data in enumerate(inputs):
        (folder / f"seed-{number}").write_bytes(data)
    escaped = ("".join(f"\\x{byte:02x}" for byte in token) for token in tokens)
    folder.with_suffix(".dict").write_text("".join(f'"{token}"\n' for token in escaped))


if __name__ == "__main__":
    extremes = [b"2147483647", b"2147483648", b"4294967296", b"9223372036854775807", b"18446744073709551616"]
    write("text", texts(), [token for token in literals("src/text/*.rs") if len(token) < 16] + extremes)
    write("arrays", arrays(), [b"\x7f", b"\1\0", b"\xff\1"])
    numbers = map(words, [COMMAND, DATA, *COMMANDS, *TAGS, -1, 2**31 - 1, 2**31])
    names = [token for token in literals("bindings/common/*.c") if token.isalpha()]
    write("openxm", conversations(), [*numbers, *map(encode, ORDERS), *(encode(name.decode()) for name in names)])
