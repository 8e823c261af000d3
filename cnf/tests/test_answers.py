"""What `decode` and `--solver` make of solvers that give up, and of bare lines of literals."""

import unittest

from harness import DATA, EXAMPLE, ROOT, Case, needs

CNF = DATA / "stored/version-1.cnf"
PUBLISHED = ROOT.parent / "shared/solvers"


def stored_assignments():
    lines = (DATA / "stored/version-1.solutions").read_text().splitlines()
    literals = " ".join(line[2:] for line in lines if line.startswith("v "))
    return [[int(word) for word in part.split()] for part in literals.split(" 0")[:-1]]


def bare(assignment, end=""):
    return " ".join(map(str, assignment)) + end + "\n"


class Answers(Case):
    def test_bare_lines(self):
        first, second = stored_assignments()
        for text in (
            bare(first, " 0") + bare(second, " 0"),
            bare(first) + bare(second),
            "c 0 restarts\n" + bare(first) + "\n" + bare(second).strip(),
            f"{first}\n{second}\n",
            bare(first[:5]) + bare(first[5:], " 0") + bare(second, " 0"),
        ):
            done = self.call("decode", CNF, input=text)
            self.assertEqual((done.stdout, done.stderr), ("x\ty\n0\t0\n1\t3\n", ""), text)
        self.assertIn("the CNF has more", self.call("decode", CNF, input=bare(first)).stderr)

    def test_bare_lines_that_are_cut_or_foreign(self):
        first, second = stored_assignments()
        for text in (
            bare(first, " 0") + bare(second),
            bare(first) + bare(second[:-1]),
            f"{first}\n{second}"[:-1],
            "c started\n",
        ):
            self.refuses("cut short", "decode", CNF, input=text)
        self.refuses("another CNF", "decode", CNF, input=bare([*first, 999]))
        self.refuses("breaks clause", "decode", CNF, input=bare([-first[0], *first[1:]]))

    def test_a_solver_that_gave_up(self):
        for text in ("c solving\nc UNKNOWN\nc exit 0\n", "s UNKNOWN\n", "INDET\n"):
            done = self.call("decode", CNF, input=text, status=3)
            self.assertEqual(done.stdout, "")
            self.assertIn("the solver gave up", done.stderr)

    def test_what_it_found_before_is_kept_and_marked(self):
        text = f"s SATISFIABLE\nv {bare(min(stored_assignments()), ' 0')}s UNKNOWN\n"
        self.assertRegex(
            self.out("decode", CNF, input=text, status=3), r"^x\ty\n0\t0\n# INCOMPLETE"
        )

    @needs("cadical")
    @needs("picosat")
    def test_a_driven_solver_that_gives_up(self):
        for solver in ("cadical -d 0 --lucky=0", "cadical -q -d 0 --lucky=0", "picosat -l 0"):
            done = self.call("stable", EXAMPLE, "--solver", solver, status=3)
            self.assertIn("the solver gave up", done.stderr)

    @unittest.skipUnless(PUBLISHED.exists(), "there is no corpus")
    def test_the_reference_files(self):
        cnf = PUBLISHED / "m.cnf"
        self.assertEqual(
            self.rows("decode", cnf, PUBLISHED / "m.pysat-bare.out"),
            self.states(PUBLISHED / "m.mvn"),
        )
        for name in ("m.cadical301-limit.out", "m.kissat404-limit.out"):
            self.call("decode", cnf, PUBLISHED / name, status=3)
