"""What ends a script in the Asir that ASIR names: refusals, a server that dies, and programs that are missing."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

# Ends the processes of the server that this Asir has started: "$P" is its launcher, "$G" its guard, "$W" its worker.
KILL = (
    'shell("children() { cat /proc/$1/task/$1/children; }; for C in $(children $PPID); do [ $C = $$ ] || P=$C; done;'
    ' G=$(children $P); W=$(children $G); (sleep %s; kill -s KILL %s) &")$'
)
ENDLESS = 'load("cyclic")$ F = cyclic(11)$ escalier.nd_gr(F, vars(F), 32003, 0)$'


def run(statements: str, **environment: str) -> str:
    """The errors that Asir prints, and then its output. Read from a pipe, it goes on after an error."""
    script = f'load("escalier.rr")$\n{statements}\nquit$\n'.replace(")$ ", ")$\n")
    command = [os.environ["ASIR"], "-quiet", "-norc"]
    merged = os.environ | environment
    done = subprocess.run(command, input=script, capture_output=True, env=merged, text=True, timeout=60, check=False)
    return done.stderr + done.stdout


class Failures(unittest.TestCase):
    def test_refusals_name_their_cause(self) -> None:
        for call, cause in (
            ("nd_gr([x],[x],0,0|colour=1)", "has no option colour"),
            ("nd_gr([x],[x],0,0|at=[1])", "has no option at"),
            ("milnor(x^2,[x]|order=2)", "has no option order"),
            ("genus(x-y,[x,y]|mod=7)", "has no option mod"),
            ("tolex([x],[x],0,[x]|homo=1)", "has no option homo"),
            ('set("seed",1|fast=1)', "has no option fast"),
            ("radical([x],[x]|mod=2,mod=3)", "mod is given twice"),
            ("dimension([x],[x]|params=[a])", "params belongs to operators"),
            ('nd_gr([[x]],[x],0,[0,0]|algorithm="f4")', "algorithm is neither for modules"),
            ('nd_gr([a*x],[x],0,"ds")', "a is not among the variables; Asir's own nd_gr takes no string"),
            ('nd_gr([a*x],[x],0,0|algorithm="f4")', "Asir's own nd_gr has no option algorithm"),
            ("dimension([a*x],[x])", "a is not among the variables"),
            ("dimension([x/2.0],[x])", "rational coefficients"),
            ("lex_tl([a*x],[x],0,[x],0)", "needs Asir's own lex_tl"),
            ("nd_gr([x],[x+y],0,0)", "x+y is no variable"),
            ("nd_gr([x],[x],4,0)", "prime"),
            ("nd_gr([x],[x],0,[[0,2]])", "hold more than the 1 variables"),
            ("nd_gr([x],[x],0,[0,0])", "needs vectors"),
            ("nd_gr([x,[x]],[x],0,[0,0])", "polynomials and vectors are mixed"),
            ("nd_gr([<<1,2>>],[x],0,0)", "one exponent for each variable"),
            ("radical([[x]],[x])", "no vectors"),
            ("tolex([x,y],[x,y],0,[x,z])", "y is not among the variables"),
            ("minipoly([x],[x,y],0,y,z)", "not_zero_dimensional"),
            ("slopes([dx],[x,dx],y)", "y is not among the variables"),
            ("holonomic_rank([dx],[x,dx,h])", "needs its derivation"),
            ("nd_gr([x^(2^33)-y],[x,y],0,0)", "an exponent is not below 2^31"),
            ("nf([x*y^(2^32+1)],[[y^2]],[x,y],0,[0,0])", "an exponent is not below 2^31"),
            ("groebner([x]|trace=yes)", "the prime of a trace is an integer"),
            ('nd_gr_postproc([x],[x],0,"dp",1)', "nd_gr_postproc needs one of Asir's own orders"),
            ('set("speed",1)', "the settings are"),
        ):
            printed = run(f"escalier.{call}$ escalier.degree(x^42,[x]);")
            self.assertIn(cause, printed, call)
            self.assertIn("42", printed, call)

    def test_without_the_fallback(self) -> None:
        call = "escalier.nd_gr([a*x^2],[x],0,0); escalier.served_by();"
        self.assertEqual(run(call).split(), ["[x^2]", "asir"])
        self.assertIn("unsupported: a is not among the variables", run(f'escalier.set("fallback",0)$ {call}'))

    @unittest.skipUnless(Path(f"/proc/self/task/{os.getpid()}/children").exists(), "the processes cannot be found")
    def test_death(self) -> None:
        start = "escalier.degree(x,[x])$ "
        for victims in ("$W", "$G", "$G $W", "$P", "$P $G $W"):
            printed = run(f"{start}{KILL % (1, victims)} {ENDLESS} escalier.degree(x^42,[x]);")
            self.assertRegex(printed, r"the server died(.|\n)*42", victims)
            timed = 'escalier.set("timeout",1)$ '
            printed = run(f"{timed}{KILL % (0, victims)} sleep(500)$ escalier.degree(x,[x])$ {ENDLESS}")
            self.assertIn("timeout", printed, victims)

    def test_missing_programs(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            server = shutil.which("ox_escalier")
            assert server
            path = f"{Path(server).parent}:/usr/bin:/bin"
            self.assertIn("ox_launch is neither in", run("escalier.degree(x,[x]);", ASIR_LIBDIR=folder, PATH=path))
            broken = Path(folder, "ox_escalier")
            broken.write_text("#!/bin/sh\nexit 127\n")
            broken.chmod(0o755)
            self.assertIn("does not run", run("escalier.degree(x,[x]);", PATH=f"{folder}:{path}"))


if __name__ == "__main__":
    unittest.main()
