"""The integer program and `compare`, with the real solvers."""

import itertools
import subprocess

from harness import CODES, EXAMPLE, LAC, Case, cells, free_inputs, needs, rounds
from reference import Model


@needs("glpsol")
@needs("cbc")
class Solvers(Case):
    def test_sat_and_ilp_agree(self):
        for seed in rounds(30):
            model = Model(seed, most_states=80)
            text = self.out(
                "compare",
                "-",
                "--solver",
                ["glpsol", "cbc"][seed % 2],
                "--code",
                CODES[seed % 3],
                input=model.text,
            )
            self.assertRegex(text, rf"ILP \(\w+\) +{len(model.stable())} ")

    def test_both_solvers_under_all_codes(self):
        for solver, code in itertools.product(["glpsol", "cbc"], CODES):
            self.assertIn(
                "Equal",
                self.out(
                    "compare",
                    LAC,
                    "--solver",
                    solver,
                    "--code",
                    code,
                    "--where",
                    "Lactose + Operon != 3",
                ),
            )

    def solution_files(self, model, *words):
        lp, mps = (
            self.write(f"m.{form}", self.out("ilp", model, "--to", form, *words))
            for form in ("lp", "mps")
        )
        out = self.folder / "solution"
        for command in (
            ["glpsol", "--lp", lp, "-o", out],
            ["glpsol", "--lp", lp, "-w", out],
            ["glpsol", "--mps", mps, "-o", out],
            ["glpsol", "--freemps", mps, "-w", out],
            ["cbc", lp, "solve", "solu", out],
            ["cbc", mps, "solve", "solu", out],
        ):
            out.unlink(missing_ok=True)
            subprocess.run(command, check=True, capture_output=True)
            yield out

    def test_a_single_solution_is_checked_for_membership(self):
        for path in self.solution_files(LAC, "--where", "Operon = 2"):
            self.assertIn("Member", self.out("compare", LAC, "--with", path))
            self.call("compare", LAC, "--with", path, "--fix", "Operon=0", status=1)

    def test_infeasible_means_no_state(self):
        for path in self.solution_files(LAC, "--where", "false"):
            self.call("compare", LAC, "--with", path, "--where", "false")
            self.call("compare", LAC, "--with", path, status=1)

    def test_any_name_is_safe(self):
        model = self.write(
            "m.mvn", '"End" in 1..2\n"e1 + \\\\ \u03b2: <=" in 0..1\n"' + "x" * 400 + '" in 3..3\n'
        )
        for path in self.solution_files(model):
            self.call("compare", model, "--with", path)

    def test_a_limit_is_never_agreement(self):
        text = self.out("compare", LAC, "--limit", 3, status=3)
        self.assertIn("Undecided", text)
        self.assertNotIn("Equal", text)
        self.call("compare", LAC, "--limit", 8)


class WithFiles(Case):
    def compare(self, text, model=LAC, status=0):
        return self.out("compare", model, "--with", self.write("results", text), status=status)

    def test_tables_after_a_spreadsheet(self):
        rows = [row[::-1] for row in cells(self.out("stable", LAC))]
        self.compare("".join(",".join(row) + "\n" for row in rows))
        self.compare(
            (
                "Stable states;;\r\n\r\n"
                + "".join(";".join(f'"{c}"' for c in row) + ";\r\n" for row in rows)
                + ";;;\r\n"
            ).encode("utf-16")
        )
        self.compare(
            "".join(
                f"{i - 1 if i else ''}," + ",".join(c + ".0" * bool(i) for c in row) + "\n"
                for i, row in enumerate(rows)
            )
        )
        self.compare(self.out("stable", LAC, "--patterns"))

    def test_biolqm_listing(self):
        self.compare("y x\n00\n31\n", EXAMPLE)
        self.compare("NO RESULTS\n", EXAMPLE, status=1)

    def test_damage_is_caught(self):
        text = self.compare("x\ty\n0\t0\n1\t2\n", EXAMPLE, status=1)
        self.assertIn("Only SAT found: 1\nx  y\n1  3\n", text)
        self.assertIn("results found: 1\nx  y\n1  2\n", text)
        self.compare("x\ty\n0\t0\n1\t3\n1\t9\n", EXAMPLE, status=1)
        self.compare("x\ty\n0\t0\n# INCOMPLETE: out of time\n", EXAMPLE, status=3)

    def test_against_a_huge_count(self):
        text = self.compare(
            " ".join(f"i{i}" for i in range(80)) + "\n" + "10" * 40 + "\n",
            self.write("m", free_inputs(80)),
            status=1,
        )
        self.assertIn(f"Only SAT found: {2**80 - 1} ", text)
        self.assertNotIn("results found", text)

    def test_refusals(self):
        self.refuses(
            "found '#N/A'", "compare", EXAMPLE, "--with", self.write("r", "x,y\n0,0\n#N/A,1\n")
        )
        self.refuses(
            "has 3 cells", "compare", EXAMPLE, "--with", self.write("r", "x,y\n0,0\n1,1,3\n")
        )
        self.refuses(
            "lacks the variable 'y'", "compare", EXAMPLE, "--with", self.write("r", "x\n0\n")
        )
        self.refuses(
            "r:2:1: expected a level of 'y'",
            "compare",
            EXAMPLE,
            "--with",
            self.write("r", "x,y\n0,low\n"),
        )
        self.refuses(
            "'glpsol' (Debian package glpk-utils) is not installed",
            "compare",
            EXAMPLE,
            env={"PATH": "/nowhere"},
        )
        broken = self.write("cbc", "#!/bin/sh\necho no licence >&2\nexit 4\n")
        broken.chmod(0o755)
        self.refuses(
            "(Debian package coinor-cbc) failed with status 4: no licence",
            "compare",
            EXAMPLE,
            "--solver",
            broken,
        )
