"""Drives the server that OX_ESCALIER names through pipes, as a launcher and a client of OX-RFC-100 would."""

import os
import signal
import struct
import subprocess
import unittest
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

COMMAND, DATA, SYNC_BALL = 513, 514, 515
POP_CMO, POP_STRING, MATHCAP, POPS, EXECUTE, SHUTDOWN, SET_MATHCAP, GETSP = 262, 263, 264, 265, 269, 272, 273, 275

# A polynomial: the coefficient of each monomial, which is written as its variables with repeats.
Terms = dict[str, Fraction | int]


@dataclass
class Failure:
    serial: int
    code: int
    cause: str


def words(*values: int) -> bytes:
    return struct.pack(f">{len(values)}I", *(value % 2**32 for value in values))


def limbs(number: int) -> bytes:
    digits = [abs(number) >> shift for shift in range(0, number.bit_length(), 32)]
    return words(len(digits) if number > 0 else -len(digits), *digits)


def recursive(terms: Terms, names: list[str], index: int) -> bytes:
    if index == len(names):
        return encode(sum(terms.values()))
    powers = sorted({monomial.count(names[index]) for monomial in terms}, reverse=True)
    parts = ({m: c for m, c in terms.items() if m.count(names[index]) == power} for power in powers)
    body = (words(power) + recursive(part, names, index + 1) for power, part in zip(powers, parts, strict=True))
    return words(33, len(powers), index) + b"".join(body)


def encode(item: object) -> bytes:
    if isinstance(item, int):
        return words(20) + limbs(item)
    if isinstance(item, Fraction):
        return words(21) + limbs(item.numerator) + limbs(item.denominator)
    if isinstance(item, str):
        return words(4, len(item)) + item.encode()
    if isinstance(item, list):
        return words(17, len(item)) + b"".join(map(encode, item))
    if isinstance(item, dict):
        names = sorted(set("".join(item)))
        return words(27, 17, len(names)) + b"".join(words(60) + encode(n) for n in names) + recursive(item, names, 0)
    assert isinstance(item, bytes)
    return item


class Protocol(unittest.TestCase):
    def setUp(self) -> None:
        launch = ["sh", "-c", 'exec "$OX_ESCALIER" 3<&0 4>&1 </dev/null >/dev/null']
        self.server = subprocess.Popen(launch, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self.server.stdin and self.server.stdout
        self.requests, self.replies = self.server.stdin, self.server.stdout
        self.assertEqual(self.replies.read(1), b"\0")
        self.write(b"\1")

    def tearDown(self) -> None:
        self.requests.close()
        self.assertGreaterEqual(self.server.wait(), 0)
        self.replies.close()

    def write(self, data: bytes) -> None:
        self.requests.write(data)
        self.requests.flush()

    def word(self) -> int:
        return int.from_bytes(self.replies.read(4), "big", signed=True)

    def integer(self) -> int:
        size = self.word()
        return sum(self.word() % 2**32 << 32 * place for place in range(abs(size))) * (1 if size > 0 else -1)

    def decode(self, names: list[str]) -> Any:
        match self.word():
            case 1 | 22:
                return 0
            case 2:
                return self.word()
            case 4:
                return self.replies.read(self.word()).decode()
            case 5 | 60:
                return self.decode(names)
            case 17:
                return [self.decode(names) for _ in range(self.word())]
            case 20:
                return self.integer()
            case 21:
                return Fraction(self.integer(), self.integer())
            case 27:
                return self.decode(self.decode(names))
            case 33:
                count, name = self.word(), names[self.word()]
                parts = [(name * self.word(), self.decode(names)) for _ in range(count)]
                return {p + m: c for p, part in parts for m, c in (part if type(part) is dict else {"": part}).items()}
            case tag:
                self.assertEqual(tag, 0x7F000002)
                return Failure(*self.decode(names))

    def push(self, *items: object) -> None:
        self.write(b"".join(words(DATA, 0) + encode(item) for item in items))

    def command(self, *commands: int) -> None:
        self.write(b"".join(words(COMMAND, 7, command) for command in commands))

    def reply(self) -> Any:
        self.assertEqual(self.word(), DATA)
        self.word()
        return self.decode([])

    def start(self, name: str, variables: str, first: list[object], p: int = 0, second: object = None) -> None:
        arguments = [list(variables), 0, p, "dp", first, [] if second is None else [second], "", "auto", 0]
        self.push(*reversed(arguments), len(arguments), name)
        self.command(EXECUTE, POP_CMO)

    def call(self, name: str, variables: str, first: list[object], *rest: object) -> Any:
        """The answer to twelve arguments, of which the rest are the integers, the rank and the position."""
        arguments = [list(variables), 0, 0, "dp", first, [], "", "auto", 0, *rest]
        self.push(*reversed(arguments), len(arguments), name)
        self.command(EXECUTE, POP_CMO)
        return self.reply()

    def start_endless(self) -> None:
        names = "abcdefghijk"
        cyclic: list[object] = [{(2 * names)[i : i + length]: 1 for i in range(11)} for length in range(1, 11)]
        self.start("groebner", names, [*cyclic, {names: 1, "": -1}])

    def assert_serves(self) -> None:
        self.start("groebner", "xy", [{"xx": 1, "y": Fraction(-1, 3)}, {"x": 2, "": -(2**70)}, 0])
        self.assertEqual(self.reply(), [1, [{"y": 1, "": -3 * 2**138}, {"x": 1, "": -(2**69)}]])
        self.command(GETSP, POP_CMO)
        self.assertEqual(self.reply(), 0)

    def test_mathcap(self) -> None:
        self.command(MATHCAP, POP_CMO)
        _, commands, [[kind, tags]] = self.reply()
        self.assertLessEqual({POP_CMO, POPS, EXECUTE, MATHCAP, SET_MATHCAP}, set(commands))
        self.assertTrue(kind == DATA and 27 in tags)
        self.command(MATHCAP, SET_MATHCAP)
        self.assert_serves()

    def test_stack(self) -> None:
        self.push("kept", 1, 2, words(2, 2))
        self.command(POPS, POP_STRING, POP_CMO, SHUTDOWN)
        self.assertEqual((self.reply(), self.reply(), self.server.wait()), ("kept", 0, 0))

    def test_results(self) -> None:
        self.start("reduce", "x", [{"xx": 3, "": -1}], second={"xxx": 1})
        self.assertEqual(self.reply(), [1, [{"x": Fraction(1, 3)}]])
        self.start("groebner", "x", [{"x": 2, "": 1}], p=7)
        self.assertEqual(self.reply(), [1, [{"x": 1, "": 4}]])
        self.start("bfunction", "st", [{"ss": 1, "ttt": 1}])
        self.assertCountEqual(self.reply()[1], [[Fraction(-5, 6), 1], [-1, 1], [Fraction(-7, 6), 1]])

    def test_modules(self) -> None:
        x, y, xx = {"x": 1}, {"y": 1}, {"xx": 1}
        vectors: list[object] = [[y, xx], [0, y]]
        self.assertEqual(self.call("module_groebner", "xy", vectors, [], 2, 0)[1], [[0, y], [y, xx]])
        self.assertEqual(self.call("module_groebner", "xy", vectors, [], 2, -1)[1], [[0, y], [{"yy": 1}, 0], [y, xx]])
        self.assertIn(self.call("syzygies", "xy", [x, y], [], 0, -1)[1], ([[y, {"x": -1}]], [[{"y": -1}, x]]))
        self.assertIn("2 entries", self.call("syzygies", "xy", [[x]], [], 2, -1).cause)
        self.assertIn("above 1 GiB", self.call("syzygies", "xy", [], [], -1, -1).cause)
        self.assertIsInstance(self.call("groebner", "xy", vectors, [], 2, -1), Failure)
        self.assertIn("takes 9 arguments, or 12", self.call("groebner", "xy", [], []).cause)

    def test_integers_counts_and_strings(self) -> None:
        self.assertEqual(self.call("eliminate", "xy", [{"x": 1, "y": -1}, {"xx": 1}], [0], 0, -1)[1], [{"yy": 1}])
        self.assertEqual(self.call("milnor", "xy", [{"xxx": 1, "yyyy": 1}], [], 0, -1)[1], 6)
        self.assertIn("<svg", self.call("staircase_plot", "xy", [{"xy": 1}], [], 0, -1)[1])

    def test_new_names_are_free(self) -> None:
        """Here x^2 + y^3 is written in x and dx, whose derivations must be neither dx nor alike."""
        names = words(27, 17, 2, 60) + encode("x") + words(60) + encode("dx")
        f = names + words(33, 2, 0, 2) + encode(1) + words(0, 33, 1, 1, 3) + encode(1)
        self.push(0, "auto", "", [], [f], "dp", 0, 0, ["x", "dx"], 9, "annihilator")
        self.command(EXECUTE, POP_CMO)
        self.assertEqual([self.word() for _ in range(4)][2:], [17, 2])
        self.decode([])
        self.assertEqual([self.word() for _ in range(3)][::2], [17, 27])
        self.assertEqual(self.decode([]), ["x", "dx", "dddx", "ddx", "s"])

    def test_death_of_the_worker(self) -> None:
        self.push(0, "processes")
        self.command(EXECUTE, POP_CMO)
        self.assertEqual(self.reply(), [self.server.pid, os.getpid()])
        children = Path(f"/proc/{self.server.pid}/task/{self.server.pid}/children")
        if not children.exists():
            self.skipTest("the worker cannot be found")
        self.start_endless()
        os.kill(int(children.read_text()), signal.SIGKILL)
        failure = self.reply()
        self.assertTrue(failure.code == 1 and "died of signal 9" in failure.cause, failure)
        self.push(words(4, 1 << 20) + bytes(1 << 20))

    def test_failures_are_error_objects(self) -> None:
        cases: list[tuple[str, list[object], int, str]] = [
            ("factorial", [], 0, "no function factorial"),
            ("groebner", [{"z": 1}], 0, "z is not among the variables"),
            ("groebner", [words(51, 0, 0)], 0, "unsupported: expected a polynomial with rational coefficients"),
            ("groebner", [], 32004, "invalid_argument"),
            ("solve", [{"x": 1}], 0, "not_zero_dimensional"),
            ("solve", [{"x": 1}], 0, "no power of y is"),
        ]
        for name, first, p, cause in cases:
            self.start(name, "xy", first, p)
            failure = self.reply()
            self.assertTrue(failure.serial == 7 and cause in failure.cause, failure)
        for command in (EXECUTE, 999):
            self.command(command, POP_CMO)
            self.assertIsInstance(self.reply(), Failure)
        self.assert_serves()

    def test_reset(self) -> None:
        for is_busy in (False, True, True):
            self.push("left over")
            if is_busy:
                self.start_endless()
                with self.assertRaises(subprocess.TimeoutExpired):
                    self.server.wait(0.2)
            os.kill(self.server.pid, signal.SIGUSR1)
            self.assertEqual(self.word(), SYNC_BALL)
            self.word()
            self.write(words(SYNC_BALL, 0))
            self.assert_serves()

    def test_end_with_the_client(self) -> None:
        self.start_endless()
        self.replies.close()
        self.assertEqual(self.server.wait(60), 0)

    def test_time_limit(self) -> None:
        self.push(1, "timeout", 2, "option")
        self.command(EXECUTE, POP_CMO)
        self.assertEqual(self.reply(), 0)
        self.start_endless()
        self.assertIn("timeout", self.reply().cause)

    def test_damaged_messages(self) -> None:
        for message, cause in (
            (words(DATA, 0, 4, 100) + b"short", "truncated"),
            (words(DATA, 0, 17, 1 << 27), "truncated"),
            (words(DATA)[:3], "truncated"),
            (words(DATA, 0, 4, 2**31 - 1), "above 1 GiB"),
            (words(DATA, 0, 20, -(2**31)), "above 1 GiB"),
            (words(DATA, 0, 17, -1), "negative length"),
            (words(DATA, 0) + words(17, 1) * 5000, "nested"),
            (words(DATA, 0, 12345), "unknown tag"),
            (words(600, 0), "unknown kind"),
        ):
            self.write(message)
            self.requests.close()
            self.assertIn(cause, self.reply().cause)
            self.assertEqual(self.server.wait(), 1)
            self.tearDown()
            self.setUp()


if __name__ == "__main__":
    unittest.main()
