"""`compare` with the files of ILP solvers, and with HiGHS and SCIP themselves."""

import hashlib
import json
import os
import re
import unittest

from harness import DATA, LAC, ROOT, Case, free_inputs, needs, rounds
from reference import Model

STORED = DATA / "stored/ilp-1"
SOME, NONE = STORED / "some.mvn", STORED / "none.mvn"
FILES = sorted(STORED.glob("*.*.*"))
PUBLISHED = ROOT.parent / "shared/solvers"
VERDICT = r"Equal|Member|Different"


def model_of(path):
    stem = path.name.split(".")[0]
    return next(p for p in path.parent.glob(f"{stem}.*") if p.suffix in (".mvn", ".bnet"))


class Files(Case):
    def compare(self, text, *words, model=SOME, status=0):
        return self.out("compare", model, "--with", self.write("r", text), *words, status=status)

    def refused(self, message, text, *words, model=SOME):
        self.refuses(message, "compare", model, "--with", self.write("r", text), *words)

    def sample(self, name):
        return (STORED / f"some.{name}").read_text()

    def test_each_stored_file_gets_its_verdict(self):
        self.assertEqual(len(FILES), 27)
        for path in FILES:
            is_limited = "-limit" in path.name
            done = self.call("compare", model_of(path), "--with", path, status=3 * is_limited)
            if is_limited:
                self.assertRegex(done.stdout, r"(?s) 2 or more.*only checked for membership")
            elif "-all" in path.name:
                self.assertRegex(done.stdout, r"(?s)compared whole.*Equal")
            else:
                self.assertIn("Member" if model_of(path) == SOME else "Equal", done.stdout)
            self.assertNotIn("warning", done.stderr)

    @unittest.skipUnless(PUBLISHED.exists(), "there is no corpus")
    def test_the_reference_files(self):
        for path in [*PUBLISHED.glob("*.sol"), *PUBLISHED.glob("*.json"), *PUBLISHED.glob("*.csv")]:
            is_single = re.fullmatch(r"m\..*\d\.sol", path.name)
            text = self.out("compare", model_of(path), "--with", path)
            self.assertIn("Member" if is_single else "Equal", text, path)

    def test_the_program_keeps_its_numbering(self):
        """Stored solutions are checked against the program, whichever reader built the model."""
        for model in (SOME, NONE):
            self.assertEqual(self.out("ilp", model), model.with_suffix(".lp").read_text())
        for line in (STORED / "programs").read_text().splitlines():
            digest, name = line.split()
            program = self.out("ilp", DATA / name, "--quiet").encode()
            self.assertEqual(hashlib.sha256(program).hexdigest(), digest, name)

    def test_a_file_that_is_cut_short_gets_no_verdict(self):
        # CBC has no last line, so the loss of zeros, or of what follows "infeasible", cannot show.
        # Without a solution, a start of these files is the whole of what HiGHS writes.
        whole = {"some.cbc.sol": 7, "none.cbc.sol": 1, "none.highs-0.sol": 8}
        whole |= {"none.glpk-raw.sol": 8, "none.glpk-report.sol": 6}
        for path in FILES:
            lines = re.findall(r"[^\n}]*[\n}]", path.read_text().rstrip() + "\n")
            count = min(whole.get(path.name, len(lines)), len("".join(lines).rstrip().split("\n")))
            count = len(lines) - 1 if path.suffix == ".json" else count
            for end in range(count - 1, -1, -max(count // len(rounds(12)), 1)):
                cut = self.write("cut", "".join(lines[:end]))
                done = self.call("compare", model_of(path), "--with", cut, status=None)
                self.assertIn(done.returncode, (2, 3), (path.name, end))
                self.assertIn("cut short", done.stderr, (path.name, end))
                self.assertNotRegex(done.stdout, VERDICT)

    def test_a_file_of_another_model_gets_no_verdict(self):
        # These say nothing but "infeasible".
        bare = ("none.gurobi.json", "none.highs-0.sol", "none.highs-4.sol", "none.scip.sol")
        # The last has a program of the same size, and most of the same stable states.
        others = ["a in 0..1\n", "a in 0..1\nb in 1..2\n", SOME.read_text().replace("a &", "!a &")]
        for path in FILES:
            for other in others[: 3 if model_of(path) == SOME else 2]:
                is_alike = other == others[2] and not re.search(r"-all|\.scip\.", path.name)
                if path.name not in bare and not is_alike:
                    self.refuses("another model", "compare", "-", "--with", path, input=other)
        foreign = "solution status: optimal solution found\nobjective value: 3\nflow 3 (obj:1)\n"
        self.refused("'flow' is no column", foreign, model=self.write("m", "a, a\n"))

    def test_a_list_that_is_cut_within_its_first_lines(self):
        text = self.sample("scip-all.csv")
        for end in range(text.index("x1"), text.index("2(2)") - 3, 3):
            self.refused("cut short", text[:end])

    def test_a_bare_claim_of_no_solution_may_be_foreign(self):
        text = self.compare((STORED / "none.scip.sol").read_text(), status=1)
        self.assertIn("not that of another model", text)

    def test_values_within_a_tolerance(self):
        text = self.sample("gurobi.sol")
        rough = text.replace(" 1\n", " 0.9999999\n").replace(" 0\nb", " -0\nb")
        self.assertIn("Member", self.compare(rough.replace("x1 0", "x1 -1.2e-09")))
        self.refused("r:4:1: the value of x2 is not a level", text.replace("x2 1", "x2 1.5"))
        self.refused("b4 is not 0 or 1", text.replace("b4 1", "b4 2"))
        self.refused("x1 has two values", text + text)

    def test_a_wrong_level_is_a_difference(self):
        text = self.compare(self.sample("gurobi.sol").replace("x2 1", "x2 2"), status=1)
        self.assertIn("r found: 1\na  b\n0  2\n", text)

    def test_a_list_that_claims_all_is_compared_whole(self):
        pool = json.loads(self.sample("gurobi-limit.json"))
        pool["SolutionInfo"]["PoolObjBound"] = 1e100
        cplex = self.sample("cplex-limit.sol").replace('"128"', '"129"')
        scip = re.sub(r"2\(2\).*\n3\(3\).*\n", "", self.sample("scip-all.csv"))
        for text in (json.dumps(pool, indent=1), cplex, scip):
            self.assertRegex(
                self.compare(text, status=1), r"(?s)Only SAT found: 2\n.*lists every solution"
            )
            self.assertIn("Member: these 2 ", self.compare(text, "--partial"))

    def test_an_incomplete_list_can_still_differ(self):
        self.compare(self.sample("gurobi-limit.json"), "--where", "false", status=1)

    def test_other_spellings(self):
        pool = self.sample("gurobi-all.json").replace("PoolNX", "Xn")
        self.assertIn("Equal", self.compare(re.sub(r"(?<= )\d[\d.e+-]*", r'"\g<0>"', pool)))
        self.assertIn("Member", self.compare(self.sample("scip.sol").split("\n", 1)[1]))
        self.assertIn("Member", self.compare(self.sample("gurobi.sol").split("\n", 2)[2]))
        table = re.sub(r"(?m)^[^,]*, |, \w+$", "", self.sample("scip-all.csv"))
        self.assertIn("Equal", self.compare(table.replace(", ", ";").replace(";1", ";1,00")))

    def test_a_solver_that_stopped_without_a_solution(self):
        for text in (
            "solution status: time limit reached\nno solution available\n",
            '{"SolutionInfo": {"Status": 9, "SolCount": 0}}',
            (STORED / "none.highs-0.sol").read_text().replace("Infeasible", "Time limit reached"),
        ):
            self.assertIn("Undecided: the solver stopped early", self.compare(text, status=3))

    def test_variables_that_are_called_like_columns(self):
        model = self.write("m.bnet", "x2, 1\nx1, 0\n")
        for text in (
            "#, b1, b2, x1, x2, objval\n1(1), 1, 0, 1, 0, 0\n",
            "x1,x2,b1,b2\n1,0,1,0\n",
            "x1,x2\n0,1\n",
            "x1 x2\n0 1\n",
        ):
            self.assertIn("Equal", self.compare(text, model=model))


class Driven:
    """What holds for each of the two solvers."""

    def test_it_agrees_with_brute_force(self):
        for seed in rounds(6):
            model = Model(seed, most_states=40)
            text = self.out("compare", "-", "--solver", self.solver, input=model.text)
            self.assertRegex(text, rf"ILP \(\w+\) +{len(model.stable())} ")

    def test_limits(self):
        words = ("--solver", self.solver, "--limit")
        self.assertIn("Equal", self.out("compare", SOME, *words, 4))
        self.assertIn("3 or more", self.out("compare", SOME, *words, 3, status=3))
        self.assertIn("Equal", self.out("compare", NONE, *words, 0))
        self.call("compare", "-", *words, 2, input=free_inputs(80), status=3)

    def test_no_file_is_left_and_any_folder_will_do(self):
        folder = self.folder / "a b"
        folder.mkdir()
        words = ("compare", LAC, "--where", "Operon = 2", "--solver", self.solver)
        self.call(*words, cwd=folder, env=os.environ | {"TMPDIR": str(folder)})
        self.assertEqual(list(folder.iterdir()), [])


@needs("highs")
class Highs(Driven, Case):
    solver = "highs"


@needs("scip")
class Scip(Driven, Case):
    solver = "scip"


class Broken(Case):
    def test_a_solver_that_writes_nothing_is_not_believed(self):
        for name in ("highs", "scip"):
            solver = self.write(name, "#!/bin/sh\necho out of memory\n")
            solver.chmod(0o755)
            self.refuses("gave no answer: out of memory", "compare", NONE, "--solver", solver)
