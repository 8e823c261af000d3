"""`verify`, `compare`, `decode` and proofs."""

import os
import pickle
import unittest
import warnings
from unittest import mock

import stablesat
from harness import DATA, EXAMPLE, Case, free_inputs, needs
from test_neighbours import need

STORED = DATA / "stored"
STATES = [{"a": a, "b": b} for a, b in ((0, 1), (0, 3), (1, 2), (1, 3))]


def some():
    return stablesat.load(STORED / "ilp-1/some.mvn")


def solutions():
    """The values of all columns, for each solution."""
    header, *rows = (STORED / "ilp-1/some.scip-all.csv").read_text().splitlines()
    names = header.split(", ")[1:-1]
    return [dict(zip(names, map(float, row.split(", ")[1:-1]), strict=True)) for row in rows]


class Verify(unittest.TestCase):
    def test_our_conversion_is_verified(self):
        for code in ("vanham", "gray"):
            result = stablesat.load(EXAMPLE).verify(code=code)
            self.assertTrue(result and result.verified)
            self.assertEqual((result[0]["claim"], result[0]["verdict"]), ("Bisimilar", "yes"))
            self.assertIn("verified: our conversion", repr(result))

    def test_a_network_as_a_model(self):
        model = stablesat.load(EXAMPLE)
        network = stablesat.parse(model.to_text("bnet"))
        self.assertTrue(model.verify(network))
        result = model.verify(network.with_rules(x="!x"))
        self.assertFalse(result)
        self.assertEqual((result[0]["verdict"], result[0]["variable"]), ("no", "x"))

    def test_a_network_as_a_file(self):
        with self.assertRaises(stablesat.MissingFileError):
            stablesat.load(EXAMPLE).verify(DATA / "absent.bnet")


class Compare(unittest.TestCase):
    def test_files(self):
        for name, verdict in (
            ("cplex-all.sol", "equal"),
            ("highs-4.sol", "member"),
            ("gurobi-limit.json", "undecided"),
        ):
            result = some().compare(STORED / f"ilp-1/some.{name}")
            self.assertEqual((result.verdict, bool(result)), (verdict, verdict != "undecided"))
            self.assertEqual(result.cause is None, bool(result))

    def test_rows(self):
        model = some()
        by_column = {name: [state[name] for state in STATES] for name in "ba"}
        for results in (STATES, iter(STATES), by_column, model.stable(), model.patterns()):
            self.assertEqual(model.compare(results).verdict, "equal")
        result = pickle.loads(pickle.dumps(model.compare([*STATES[1:], {"a": 0, "b": 2}])))
        self.assertFalse(result)
        self.assertEqual(
            result, [{"a": 0, "b": 1, "found_by": "sat"}, {"a": 0, "b": 2, "found_by": "other"}]
        )
        self.assertEqual(result.states, {"sat": 4, "other": 4})
        self.assertEqual(result.only, {"sat": 1, "other": 1})
        self.assertIn("different: 4 stable states", repr(result))
        self.assertEqual(model.compare(STATES[:2], partial=True).verdict, "member")
        self.assertEqual(model.compare(STATES[:2], where="a = 0").verdict, "equal")
        self.assertEqual(model.compare([]).verdict, "different")
        self.assertEqual(model.compare([], where="false").verdict, "equal")

    def test_frames(self):
        pandas, model = need("pandas"), some()
        frame = pandas.DataFrame(STATES)
        for results in (
            frame,
            frame.astype({"a": bool, "b": float}),
            pandas.DataFrame(solutions()),
        ):
            self.assertEqual(model.compare(results).verdict, "equal")
        self.assertEqual(model.compare(frame.iloc[1]).verdict, "member")
        self.assertEqual(model.compare(frame[1:]).only, {"sat": 1, "other": 0})

    def test_the_values_of_a_solver(self):
        model = some()
        self.assertEqual(model.compare(solutions()).verdict, "equal")
        for values in solutions():
            rough = {name: value - 1e-7 for name, value in values.items()}
            without_zeros = {name: value for name, value in values.items() if value}
            for results in (rough, without_zeros, {"x2": rough["x2"], "x1": rough["x1"]}):
                self.assertEqual(model.compare(results).verdict, "member")
        self.assertEqual(model.compare({"x1": 0, "x2": 2}).verdict, "different")

    def test_variables_that_are_called_like_columns(self):
        model = stablesat.parse("x2, 1\nx1, 0")
        self.assertTrue(model.compare({"x1": 0, "x2": 1}))
        self.assertTrue(model.compare({"x1": 1, "x2": 0, "b1": 1, "b2": 0}))
        self.assertFalse(model.compare({"x1": 1, "x2": 0}))

    def test_refusals(self):
        for results, message in (
            ([{"a": 0}], "lacks the variable 'b'"),
            ([STATES[0], {"a": 0}], "^results:3:1: expected a level of 'b', found 'nothing'"),
            ([{"a": 0, "b": float("nan")}], "found 'nan'"),
            ({"a": 0.5, "b": 1}, "found '0.5'"),
            ({"a": [0, 1], "b": [1]}, "differ in length"),
            (solutions()[0] | {"x3": 1}, "another model"),
            ({"x1": 1, "x2": 2, "x3": 0}, "another model"),
        ):
            with self.assertRaisesRegex(stablesat.InputError, message):
                some().compare(results)
        with self.assertRaisesRegex(TypeError, "needs names"):
            some().compare([[0, 1]])

    @needs("glpsol")
    def test_a_solver(self):
        self.assertEqual(some().compare().verdict, "equal")
        self.assertIn("`limit` 2", some().compare(solver="glpsol", limit=2).cause)


class Proofs(Case):
    def test_the_files_are_those_of_the_command(self):
        path = self.write("m.mvn", free_inputs(13))
        model = stablesat.load(path)
        for method, words, size in ((model.stable, [], 2**13), (model.patterns, ["--patterns"], 1)):
            self.call("stable", path, *words, "--proof", self.folder / "command")
            rows = method(proof=self.folder / "p")
            for suffix in (".cnf", ".drat"):
                written = self.folder / f"p{suffix}"
                self.assertEqual(written.read_text(), written.with_stem("command").read_text())
                written.unlink()
            rows.save(self.folder / "rows.tsv")
            self.assertEqual((len(list(rows)), rows.complete), (size, True))
            self.assertEqual(list(self.folder.glob("p.*")), [])

    def test_the_home_folder(self):
        with mock.patch.dict(os.environ, HOME=str(self.folder)):
            some().stable(proof="~/p")
        self.assertTrue((self.folder / "p.drat").exists())

    def test_a_limit_is_refused(self):
        with self.assertRaisesRegex(stablesat.InputError, "cannot go with `limit`"):
            some().stable(limit=2, proof=self.folder / "p")


class Decode(Case):
    CNF, OUTPUT = STORED / "version-1-pmc.cnf", STORED / "version-1-pmc.solutions"

    def test_files_texts_and_literals(self):
        literals = [[-1, -2, -3, -4], [1, 2, 3, 4, 0]]
        for cnf in (self.CNF, str(self.CNF), stablesat.load(EXAMPLE).to_text("cnf")):
            for output in (
                self.OUTPUT,
                self.OUTPUT.read_text(),
                self.OUTPUT.read_bytes(),
                literals,
            ):
                states = stablesat.decode(cnf, output)
                self.assertEqual(states, [{"x": 0, "y": 0}, {"x": 1, "y": 3}])
                self.assertTrue(states.complete)

    def test_one_solution_is_announced_as_such(self):
        with self.assertWarnsRegex(stablesat.ModelWarning, "the CNF has more"):
            self.assertFalse(stablesat.decode(self.CNF, [1, 2, 3, 4]).complete)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            stablesat.decode(self.CNF, [1, 2, 3, 4], partial=True)

    def test_refusals(self):
        with self.assertRaisesRegex(stablesat.InputError, "^solutions:1:1: no solution has"):
            stablesat.decode(self.CNF, [1, -2, -3, -4])
        with self.assertRaisesRegex(stablesat.InputError, "there is no solution, but"):
            stablesat.decode(self.CNF, [])
        with self.assertRaisesRegex(stablesat.TimeLimitError, "gave up"):
            stablesat.decode(self.CNF, "s UNKNOWN\n")
