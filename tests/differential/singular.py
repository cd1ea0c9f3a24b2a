"""One Singular process that judges many cases, and is started afresh only when a case takes too long."""

import os
import select
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Self

END = b"end of the case\n"
PRELUDE = Path(__file__).with_name("prelude.sing")


class Singular:
    def __init__(self) -> None:
        self.process: subprocess.Popen[bytes] | None = None
        self.loaded: set[str] = set()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def stop(self) -> None:
        if self.process:
            self.process.kill()
            self.process.communicate()
        self.process, self.loaded = None, set()

    def exchange(self, text: str, seconds: float) -> str | None:
        """What Singular prints for `text`, unless it takes too long or dies."""
        if self.process is None:
            line = [
                os.environ.get("SINGULAR", "Singular"),
                "-q",
                "-t",
                "--no-rc",
                "--no-warn",
                "--cpus=1",
                "--random=1",
            ]
            self.process = subprocess.Popen(
                line, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
            )
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(f'{text}\nprint("{END.decode().strip()}");\n'.encode())
        self.process.stdin.flush()
        said, deadline = b"", time.monotonic() + seconds
        while not said.endswith(END):
            ready = select.select([self.process.stdout], [], [], max(0, deadline - time.monotonic()))[0]
            if not (more := ready and os.read(self.process.stdout.fileno(), 1 << 16)):
                self.stop()
                return None
            said += more
        return said.decode(errors="replace")

    def run(self, script: str, libraries: Sequence[str], cutoff: float) -> list[str] | None:
        """The failed expectations and the errors of a script, or None if it was cut off."""
        setup = [] if self.process else [PRELUDE.read_text()]
        setup += [f'LIB "{library}";' for library in libraries if library not in self.loaded]
        self.loaded.update(libraries)
        before = self.exchange("\n".join(setup), 120)
        body = f"proc judge {{\noption(none); option(redSB); option(redTail);\n{script}\n}}\njudge();\nkill judge;"
        if before is None or (said := self.exchange(body, cutoff)) is None:
            return None
        return [line.strip() for line in (before + said).splitlines() if line.strip().startswith(("?", "wrong:"))]
