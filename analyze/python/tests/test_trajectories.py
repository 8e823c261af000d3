"""Attractors, fates and paths."""

import random
import unittest

import stablesat
from harness import DATA, rounds
from test_neighbours import need

RACE = "a in 0..1\nb in 0..1\nc in 0..1\na <- 1 if !b & c\nb <- 1 if !a\n"


class Trajectories(unittest.TestCase):
    def test_attractors(self):
        model = stablesat.load(DATA / "lambda-phage.mvn")
        rows = model.attractors(sizes=True)
        self.assertEqual([(row["states"], row["Cro"]) for row in rows], [(1, 0), (2, "2..3")])
        self.assertEqual([row["Cro"] for row in model.attractors(states=2)], [2, 3])
        self.assertEqual(model.count_attractors(oscillating=True), 1)
        self.assertEqual(list(model.attractors(start=rows[1], sizes=True)), [rows[1]])
        self.assertEqual(len(model.stable(start=rows[1])), 0)
        self.assertEqual(model.count(start={}), 1)

    def test_against_aeon(self):
        """Networks too large for brute force, driven by a cycle in no minimal trap space."""
        aeon = need("biodivine_aeon")
        for seed in rounds(12):
            pick, names = random.Random(seed), ["p", "q", *(f"x{i}" for i in range(22))]
            text = "targets, factors\np, (p & q) | (!p & !q)\nq, (p & q) | (!p & !q)\n"
            for name in names[2:]:
                first, second = (pick.choice(["", "!"]) + x for x in pick.sample(names, 2))
                text += f"{name}, {first} {pick.choice('&|')} {second}\n"
            graph = aeon.AsynchronousGraph(aeon.BooleanNetwork.from_bnet(text).infer_valid_graph())
            known = [found.vertices().cardinality() for found in aeon.Attractors.attractors(graph)]
            rows = stablesat.parse(text).attractors(sizes=True)
            self.assertCountEqual([row["states"] for row in rows], known, seed)
            self.assertIn("*", [row["p"] for row in rows])

    def test_fates(self):
        model = stablesat.parse(RACE)
        fates = model.fates({"c": "*"}, show=["a"])
        self.assertEqual([(x["probability"], x["a"]) for x in fates], [(0.75, 0), (0.25, 1)])
        self.assertEqual((fates.runs, fates[0]["error"]), (0, 0))
        self.assertEqual(model.fates([{"c": 1}, "c=0"], show="a")[0]["probability"], 1)
        estimate = model.fates({"c": 1}, runs=400, seed=3)
        self.assertEqual((estimate.runs, estimate.unfinished), (400, 0))
        self.assertAlmostEqual(estimate[0]["error"], 0.049, places=2)
        with self.assertRaisesRegex(stablesat.InputError, "'d'"):
            model.fates({"d": 1})

    def test_path(self):
        model = stablesat.parse(RACE)
        path = model.path("a = 1", start={"c": 1})
        self.assertEqual([(row["step"], row["change"]) for row in path], [(0, ""), (1, "a=1")])
        self.assertTrue(path.exists and path.is_shortest)
        none = model.path({"a": 1}, start={})
        self.assertFalse(none or none.exists)
        self.assertIn("no path", repr(none))
