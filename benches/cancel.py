#!/usr/bin/env python3
"""Builds cancel.c against the release library, and runs it with the given arguments."""

import subprocess
import sys

from harness.programs import c_program

if __name__ == "__main__":
    sys.exit(subprocess.call([c_program("cancel") or sys.exit("run `cargo build --release` first"), *sys.argv[1:]]))
