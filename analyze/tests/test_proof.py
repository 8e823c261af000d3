"""`stable --proof`, against brute force and a checker that shares no code with it."""

import itertools
import os
import re
import subprocess

from drat import clauses_of, refutes
from harness import CODES, DATA, LAC, Case, cells, free_inputs, needs, pigeonholes, rounds
from reference import Model, decoding

STORED = DATA / "stored"


def expand(row, ranges):
    """The states of a row of levels or patterns."""

    def levels(cell, whole):
        ends = cell.split("..")
        return whole if cell == "*" else range(int(ends[0]), int(ends[-1]) + 1)

    return set(itertools.product(*map(levels, row, ranges)))


def words_of(code, span):
    """The word of each level. Of a Summing level's words, the CNF allows only Van Ham's."""
    return {
        level: word for word, level in decoding(code.replace("summing", "vanham"), span).items()
    }


class Proofs(Case):
    def setUp(self):
        super().setUp()
        self.prefix = self.folder / "p"
        self.cnf, self.drat = self.folder / "p.cnf", self.folder / "p.drat"

    def prove(self, model, *problem, listing=()):
        """Checks both files. Returns the rows, and both kinds of clause."""
        rows = cells(self.out("stable", model, *problem, *listing, "--proof", self.prefix))[1:]
        equations = clauses_of(self.out("cnf", model, *problem))
        clauses, self.lemmas = clauses_of(self.cnf.read_text()), clauses_of(self.drat.read_text())
        self.assertEqual(clauses[: len(equations)], equations)
        self.assertEqual(len(clauses), len(equations) + len(rows))
        self.assertIn(f"\nc rows {len(rows)}\np cnf ", self.cnf.read_text())
        self.assertTrue(refutes(clauses, self.lemmas))
        return rows, equations, clauses[len(equations) :]

    def assert_each_row_is_needed(self, equations, blocking):
        for row in {0, len(blocking) // 2, len(blocking) - 1} if blocking else ():
            self.assertFalse(refutes(equations + blocking[:row] + blocking[row + 1 :], self.lemmas))

    def test_each_clause_blocks_exactly_its_row(self):
        for seed in rounds(36):
            model, code = Model(seed, most_states=150), CODES[seed % 3]
            shown = range(seed % 5 == 0, len(model.names))
            listing = ["--patterns"] * (seed % 2) + ["--show", ",".join(f"v{v}" for v in shown)]
            rows, equations, blocking = self.prove(
                self.write("m.mvn", model.text), "--code", code, listing=listing
            )
            boxes = [expand(row, model.ranges[shown[0] :]) for row in rows]
            self.assertEqual(
                sorted(state for box in boxes for state in box),
                sorted({state[shown[0] :] for state in model.stable()}),
            )
            words = [words_of(code, len(levels) - 1) for levels in model.ranges]
            for state in model.all_states():
                bits = [b for v, k in enumerate(state) for b in words[v][k - model.ranges[v][0]]]
                true = {number if bit else -number for number, bit in enumerate(bits, 1)}
                for box, clause in zip(boxes, blocking, strict=True):
                    self.assertEqual(true.isdisjoint(clause), state[shown[0] :] in box, seed)
            self.assert_each_row_is_needed(equations, blocking)

    def test_the_listing_is_the_usual_one(self):
        many = self.write("many.mvn", free_inputs(10))
        for model, *words in (
            (LAC,),
            (LAC, "--patterns", "--format", "json"),
            (LAC, "--engine", "picosat", "--format", "table"),
            (many, "--format", "csv"),
        ):
            self.assertEqual(
                self.out("stable", model, *words, "--proof", self.prefix),
                self.out("stable", model, *words),
            )

    def test_mutants_guards_and_a_table_as_the_code(self):
        for problem in (
            ["--fix", "LacI=0"],
            ["--where", "Operon >= 1"],
            ["--where", "false"],
            ["--code", DATA / "snake.code"],
        ):
            for listing in ([], ["--patterns"]):
                rows, equations, blocking = self.prove(LAC, *problem, listing=listing)
                self.assertEqual(not rows, "false" in problem)
                self.assert_each_row_is_needed(equations, blocking)

    @needs("cadical")
    def test_the_rows_of_another_solver(self):
        rows, equations, blocking = self.prove(LAC, listing=["--solver", "cadical"])
        self.assertEqual(rows, cells(self.out("stable", LAC))[1:])
        self.assert_each_row_is_needed(equations, blocking)

    def test_no_stable_state(self):
        self.assertEqual(self.prove(self.write("m", "a, !a\n"))[0], [])
        rows, equations, _ = self.prove(self.write("m", pigeonholes(4)), "--where", "go")
        self.assertEqual(rows, [])
        self.assertFalse(refutes(equations, [()]))

    def test_one_clause_blocks_any_number_of_states(self):
        model = self.write("m", free_inputs(70) + "y in 0..29\ny <- 20 if i0\n")
        for code in ("vanham", "gray"):
            rows, _, blocking = self.prove(model, "--code", code, listing=["--patterns"])
            self.assertEqual((len(rows), len(blocking)), (2, 2))

    def test_a_range_that_is_no_cube_is_split(self):
        model, guard = self.write("m", "a in 1..8\nb in 0..3\n"), "a >= 2 & a <= 7 & b <= 2"
        rows = self.prove(model, "--where", guard, listing=["--patterns"])[0]
        self.assertEqual(rows, [["2..7", "0..2"]])
        rows = self.prove(model, "--where", guard, "--code", "gray", listing=["--patterns"])[0]
        self.assertEqual(rows, [[a, b] for a in ("2..3", "4..5", "6..7") for b in ("0..1", "2")])

    def test_no_comment_looks_like_the_header(self):
        self.prove(self.write("m", '"p cnf 1 1" in 0..1\n'))
        self.assertEqual(len(re.findall(r"\scnf", self.cnf.read_text())), 1)
        self.assertIn('c variable "p \\cnf 1 1" 0..1 bits 1\n', self.cnf.read_text())

    def test_format_version_1(self):
        stored = (STORED / "version-1-proof.cnf").read_text()
        lemmas = clauses_of((STORED / "version-1-proof.drat").read_text())
        self.assertTrue(refutes(clauses_of(stored), lemmas))
        self.prove(LAC, "--code", "gray")
        self.assertEqual(self.cnf.read_text().split("p cnf")[0], stored.split("p cnf")[0])

    @needs("drat-trim")
    def test_drat_trim_accepts_it(self):
        for code in CODES:
            self.prove(LAC, "--code", code)
            done = subprocess.run(
                ["drat-trim", self.cnf, self.drat], capture_output=True, text=True
            )
            self.assertIn("s VERIFIED", done.stdout)

    def test_a_terminal_gets_all_rows(self):
        text = self.screen_of("stable", self.write("m", free_inputs(6)), "--proof", self.prefix)
        self.assertIn("64 stable states", text)
        self.assertIn("c rows 64\n", self.cnf.read_text())

    def test_what_cannot_be_proved_is_refused(self):
        words = ("stable", LAC, "--proof", self.prefix)
        for option, value in (("--limit", 100), ("--sample", 1), ("--shard", "1/2")):
            self.refuses(f"cannot go with {option}", *words, option, value)
        self.refuses("cannot go with --limit", *words, "--patterns", "--limit", 1)
        self.call(*words, "-o", self.cnf, status=2)
        self.refuses("the same file", *words, "-o", f"{self.folder}/./p.drat")
        for prefix in ("-", f"{self.folder}/"):
            self.refuses("the start of a file's name", "stable", LAC, "--proof", prefix)
        self.refuses("p.cnf: cannot write", "stable", LAC, "--proof", self.folder / "absent/p")
        self.assertEqual(list(self.folder.iterdir()), [])
        self.refuses("would replace the input", "stable", self.write("p.cnf", "a, a"), *words[2:])

    def test_too_many_rows_are_refused_before_the_first(self):
        model = self.write("m", "".join(f"i{i} in 0..250\n" for i in range(40)))
        self.refuses("limit of 10000 rows", "stable", model, "--proof", self.prefix)

    def test_a_run_that_fails_leaves_the_old_files(self):
        hard = self.write("hard", pigeonholes(20))
        for path in (self.cnf, self.drat):
            path.write_text("old")
        words = ("--proof", self.prefix)
        self.call("stable", hard, "--where", "go", *words, "--timeout", 0.2, status=3)
        with open("/dev/full", "w") as full:
            self.call("stable", LAC, *words, stdout=full, status=2)
        self.call("stable", LAC, *words, env=os.environ | {"TMPDIR": "/nowhere"}, status=2)
        self.assertEqual({p.name for p in self.folder.iterdir()}, {"hard", "p.cnf", "p.drat"})
        self.assertEqual((self.cnf.read_text(), self.drat.read_text()), ("old", "old"))

    def test_both_files_appear_or_neither(self):
        """The solver runs after the files are opened, and puts a folder in the place of one."""
        solver = self.write("solver", f"#!/bin/sh\nmkdir {self.drat}\necho s UNSATISFIABLE\n")
        solver.chmod(0o755)
        words = ("stable", self.write("m", "a, !a"), "--solver", solver, "--proof", self.prefix)
        for old in ([], [self.cnf]):
            for path in old:
                path.write_text("old")
            self.assertIn("p.drat: cannot write", self.call(*words, status=2).stderr)
            self.drat.rmdir()
            self.assertEqual(set(self.folder.iterdir()), {solver, self.folder / "m", *old})
        self.assertEqual(self.cnf.read_text(), "old")

    def test_a_listing_that_lacks_a_state_gets_no_proof(self):
        solver = self.write("solver", "#!/bin/sh\necho s UNSATISFIABLE\n")
        solver.chmod(0o755)
        done = self.call("stable", LAC, "--solver", solver, "--proof", self.prefix, status=2)
        self.assertIn("the solver is wrong", done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [solver])
