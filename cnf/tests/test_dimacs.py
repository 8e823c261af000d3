"""The exported CNF, and round trips through other SAT solvers."""

import gzip
import itertools
import math
import subprocess

from harness import CODES, DATA, EXAMPLE, LAC, Case, free_inputs, needs, rounds
from reference import Model

ENUMERATORS = [["picosat", "--all"], ["clasp", "-n0"], ["cryptominisat5", "--maxsol", "1000"]]


def solve(*command):
    return subprocess.run(list(map(str, command)), capture_output=True, text=True).stdout


class Export(Case):
    def export(self, *words):
        return self.write("problem.cnf", self.out("cnf", *words))

    def test_strict_dimacs(self):
        for seed in rounds(30):
            lines = self.out(
                "cnf", "-", "--code", CODES[seed % 3], input=Model(seed).text
            ).splitlines()
            header, shown, *clauses = [
                line.split()
                for line in itertools.dropwhile(lambda line: line.startswith("c "), lines)
            ]
            self.assertEqual((header[:2], int(header[3])), (["p", "cnf"], len(clauses)))
            bits = [
                w for line in lines if " bits " in line for w in line.split(" bits ")[1].split()
            ]
            self.assertEqual(shown, ["c", "p", "show", *bits, "0"])
            for *literals, end in clauses:
                variables = {abs(int(literal)) for literal in literals}
                self.assertEqual((end, len(variables)), ("0", len(literals)))
                self.assertTrue(all(1 <= v <= int(header[2]) for v in variables))

    def test_comments(self):
        lines = self.out("cnf", EXAMPLE, "--code", "gray").splitlines()
        self.assertEqual(
            [line for line in lines if line.startswith("c")],
            [
                "c stablesat cnf 1",
                "c code gray",
                "c copies excluded",
                "c variables 2",
                'c variable "x" 0..1 bits 1',
                'c variable "y" 0..3 bits 2 3',
                "c t pmc",
                "c p show 1 2 3 0",
            ],
        )

    def test_many_bits_are_shown_on_one_line(self):
        lines = self.out("cnf", "-", input=free_inputs(70)).splitlines()
        self.assertEqual(
            lines[-3:], ["c t pmc", "p cnf 70 0", f"c p show {' '.join(map(str, range(1, 71)))} 0"]
        )

    def test_gzip(self):
        self.call("cnf", LAC, "-o", self.folder / "m.cnf.gz")
        self.assertEqual(
            gzip.decompress((self.folder / "m.cnf.gz").read_bytes()).decode(), self.out("cnf", LAC)
        )

    @needs("picosat")
    def test_one_solution_for_each_stable_state(self):
        for seed, code in itertools.product(rounds(40), CODES):
            model = Model(seed)
            cnf = self.export(self.write("m.mvn", model.text), "--code", code)
            output = solve("picosat", "--all", cnf)
            self.assertIn(f"s SOLUTIONS {len(model.stable())}\n", output, model.text)
            self.assertEqual(self.rows("decode", cnf, input=output), model.stable())

    @needs("picosat")
    def test_summing_copies_can_be_kept(self):
        cnf = self.export(
            self.write("m.mvn", "y in 0..4\ny <- 2\n"), "--code", "summing", "--keep-copies"
        )
        output = solve("picosat", "--all", cnf)
        self.assertIn(f"s SOLUTIONS {math.comb(4, 2)}\n", output)
        self.assertEqual(self.rows("decode", cnf, input=output), [(2,)])

    @needs("picosat")
    def test_a_table_travels_in_the_comments(self):
        cnf = self.export(LAC, "--code", DATA / "snake.code")
        self.assertEqual(
            self.rows("decode", cnf, input=solve("picosat", "--all", cnf)), self.states(LAC)
        )

    def test_files_of_format_version_1_still_open(self):
        stored = DATA / "stored"
        for name in ("version-1", "version-1-pmc"):
            self.assertEqual(
                self.rows("decode", stored / f"{name}.cnf", stored / f"{name}.solutions"),
                [(0, 0), (1, 3)],
            )
        self.refuses(
            "needs a newer stablesat",
            "decode",
            self.write("n", "c stablesat cnf 2\n"),
            stored / "version-1.solutions",
        )


@needs("picosat")
@needs("cadical")
@needs("minisat")
@needs("cryptominisat5")
@needs("clasp")
class Solvers(Case):
    def setUp(self):
        super().setUp()
        self.cnf = self.write("lac.cnf", self.out("cnf", LAC))

    def test_all_solutions_decode_to_the_same_table(self):
        for command, code in itertools.product(ENUMERATORS, CODES):
            cnf = self.write("m.cnf", self.out("cnf", LAC, "--code", code))
            done = self.call("decode", cnf, self.write("out", solve(*command, cnf)))
            self.assertEqual((done.stdout, done.stderr), (self.out("stable", LAC), ""))

    def test_one_solution_is_announced_as_such(self):
        solve("minisat", self.cnf, self.folder / "result")
        for output in [
            solve("cadical", self.cnf),
            solve("clasp", self.cnf),
            (self.folder / "result").read_text(),
        ]:
            self.assertIn(self.rows("decode", self.cnf, input=output)[0], self.states(LAC))
            self.assertIn("the CNF has more", self.call("decode", self.cnf, input=output).stderr)

    def test_solutions_that_hold_only_the_bits(self):
        for code in CODES:
            text = self.out("cnf", LAC, "--code", code)
            cnf = self.write("m.cnf", text)
            # CryptoMiniSat before 5.12 knows the shown variables only under their older name.
            older = self.write("older.cnf", text.replace("c p show", "c ind"))
            output = solve("cryptominisat5", "--onlysampling", "--maxsol", 100, older)
            self.assertEqual(self.out("decode", cnf, input=output), self.out("stable", LAC))
            output = solve("cryptominisat5", "--onlysampling", "--maxsol", 3, older)
            done = self.call("decode", cnf, input=output)
            self.assertEqual(len(done.stdout.splitlines()), 1 + 3)
            self.assertIn("the CNF has more", done.stderr)

    def test_bits_alone_are_checked_too(self):
        cnf = DATA / "stored/version-1-pmc.cnf"
        for bits, message in [("1 2 3 -4", "no solution has these bits"), ("1 2 3", "cut short")]:
            self.refuses(message, "decode", cnf, input=f"s SATISFIABLE\nv {bits} 0\n")

    def test_driving_each_solver(self):
        for solver, code in itertools.product(
            ["picosat", "cadical -q", "minisat", "cryptominisat5", "clasp -n0"], CODES
        ):
            self.assertEqual(
                self.out("stable", LAC, "--solver", solver, "--code", code), self.out("stable", LAC)
            )
        self.assertEqual(
            self.states(LAC, "--solver", "cadical", "--show", "Operon"), [(0,), (1,), (2,)]
        )
        self.assertEqual(len(self.states(LAC, "--solver", "picosat --all", "--limit", 3)), 3)

    def test_unsatisfiable(self):
        cnf = self.write("none.cnf", self.out("cnf", "-", input="a, !a"))
        solve("minisat", cnf, self.folder / "result")
        for output in [
            (self.folder / "result").read_text(),
            *(solve(*c, cnf) for c in [*ENUMERATORS, ["cadical"]]),
        ]:
            self.assertEqual(self.out("decode", cnf, input=output), "a\n")
            self.refuses("belongs to another CNF", "decode", self.cnf, input=output)

    def test_output_that_is_cut_or_foreign(self):
        output = solve("picosat", "--all", self.cnf)
        third = output.index("s SAT", output.index("s SAT", 5) + 5)
        for cut in [0, 14, 30, third, third + 20]:
            self.refuses("cut short", "decode", self.cnf, input=output[:cut])
        self.assertEqual(len(self.rows("decode", self.cnf, "--partial", input=output[:third])), 2)
        self.refuses("breaks clause", "decode", self.cnf, input=output.replace("v -1 ", "v 1 "))
        self.refuses(
            "another CNF",
            "decode",
            self.write("other", self.out("cnf", DATA / "formats/switch.mvn")),
            input=output,
        )
        self.refuses(
            "cut short or edited",
            "decode",
            self.write("cut", self.cnf.read_text()[:-40].rpartition("\n")[0]),
            input=output,
        )

    def test_a_missing_or_failing_solver_is_named(self):
        self.refuses(
            "(Debian package cadical) is not installed",
            "stable",
            LAC,
            "--solver",
            "/nowhere/cadical",
        )
        self.refuses("'false' ended with status 1", "stable", LAC, "--solver", "false")
