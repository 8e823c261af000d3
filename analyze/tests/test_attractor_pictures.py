"""Graphs and reports of attractors and fates."""

import itertools
import math
import re
import unittest

from harness import DATA, LAC, ROOT, cells, rounds
from reference import Model
from test_pictures import NO_PROGRAMS, Node, PictureCase, luminance
from test_report import ReportCase

PHAGE = DATA / "lambda-phage.mvn"
FAURE = ROOT.parent / "shared/corpus/ginml/boolean_cell_cycle.zginml"
# A stable state, and a cycle of three that lies in no minimal trap space.
HIDDEN = "p, (p & q) | (!p & !q)\nq, (p & q) | (!p & !q)\n"
ONLY = ("--kind", "transitions", "--attractors")


def state(text):
    return tuple(map(int, text.split(",")))


def steps_in_attractors(model, mode):
    """By brute force. A stable state has a step to itself."""

    def successors(s):
        targets = [model.target(v, s) for v in range(len(s))]
        moved = tuple(a + (t > a) - (t < a) for a, t in zip(s, targets, strict=True))
        singly = {(*s[:v], moved[v], *s[v + 1 :]) for v in range(len(s))} - {s}
        return singly if singly and mode == "async" else {moved}

    after = {tuple(s): successors(tuple(s)) for s in model.all_states()}
    reach = {}
    for start in after:
        found = reach[start] = {start}
        pending = [start]
        while pending:
            new = after[pending.pop()] - found
            found |= new
            pending += new
    return {(s, t) for s in after if all(s in reach[r] for r in reach[s]) for t in after[s]}


class Graphs(PictureCase):
    def drawn(self, *words):
        """The nodes by their states, and the steps."""
        picture = self.picture(*words, *ONLY, **NO_PROGRAMS)
        nodes = {
            state(group.findtext("{*}title")): Node(group)
            for group in picture.root.findall("{*}g")
            if group.get("class", "").startswith("node")
        }
        for a, b in itertools.combinations(nodes.values(), 2):
            self.assertFalse(a.overlaps(b))
        steps = {tuple(map(state, ends)): edge for ends, edge in picture.edges.items()}
        for (source, target), edge in steps.items():
            self.assertLess(nodes[source].distance(edge.line[0]), 1)
            self.assertLess(min(map(nodes[target].distance, edge.head)), 7)
        return nodes, set(steps)

    def test_the_steps_are_those_of_brute_force(self):
        for seed, mode in itertools.product(rounds(20), ("async", "sync")):
            model = Model(seed, most_states=150)
            words = [self.write("m.mvn", model.text), "--mode", mode]
            expected = steps_in_attractors(model, mode)
            self.assertEqual(self.transitions(*words, "--attractors"), expected, model.text)
            nodes, steps = self.drawn(*words)
            stable = {(s, s) for s, node in nodes.items() if "stable" in node.classes}
            self.assertEqual(steps | stable, expected, model.text)

    def test_a_synchronous_cycle_in_a_large_model_is_a_ring_in_order(self):
        text = "x0, !x4\n" + "".join(f"x{i}, x{i - 1}\n" for i in range(1, 5))
        path = self.write("m", text + "".join(f"k{i}, 1\n" for i in range(300)))
        rows = cells(self.out("attractors", path, "--mode", "sync", "--sizes"))[1:]
        k = 1 + [row[0] for row in rows].index("10")
        order = cells(self.out("attractors", path, "--mode", "sync", "--states", k))[1:]
        nodes, _ = self.drawn(path, "--mode", "sync", "--state", k)
        ring = [nodes.pop(tuple(map(int, row))) for row in order]
        self.assertEqual(([node.name for node in ring], nodes), (list(map(str, range(1, 11))), {}))
        centre = sum(complex(node.x, node.y) for node in ring) / 10
        turn = complex(math.cos(math.tau / 10), math.sin(math.tau / 10))
        for a, b in itertools.pairwise(complex(node.x, node.y) - centre for node in ring):
            self.assertLess(abs(a * turn - b), 0.5)

    def test_the_headers_of_a_grid_give_the_levels(self):
        path = self.write("m.mvn", "a in 0..1\nb in 0..2\na <- 1 if !a\nb <- 2 if a\n")
        nodes, _ = self.drawn(path)
        self.assertEqual(len(nodes), 6)
        texts = self.picture(path, *ONLY).root.findall("{*}text")
        for levels, node in nodes.items():
            above = [int(t.text) for t in texts if abs(float(t.get("x")) - node.x) < 1]
            beside = [int(t.text) for t in texts if abs(float(t.get("y")) - node.y) < 1]
            self.assertEqual((*beside, *above), levels)

    @unittest.skipUnless(FAURE.exists(), "the corpus is absent")
    def test_faures_cell_cycle(self):
        for mode, size in (("async", 112), ("sync", 7)):
            nodes, _ = self.drawn(FAURE, "--mode", mode)
            kinds = sorted(node.classes[1] for node in nodes.values())
            self.assertEqual(kinds, ["cyclic"] * size + ["stable"])

    def test_choosing_attractors(self):
        path = self.write("m", HIDDEN)
        cycle = {(0, 0), (0, 1), (1, 0)}
        for words, expected in [
            (["--oscillating"], cycle),
            (["--state", 2], cycle),
            (["--start", "p=1,q=0"], cycle),
            (["--where", "p & q"], {(1, 1)}),
        ]:
            self.assertEqual(set(self.drawn(path, *words)[0]), expected)
        for message, *words in [
            ("only 2 attractors", *ONLY, "--state", 3),
            ("attractor 2 takes the graph past", *ONLY, "--max-states", 3),
            ("needs --kind transitions", "--attractors", "--kind", "boolean-transitions"),
            ("--traps", "--attractors", "--traps"),
        ]:
            self.refuses(message, "graph", path, *words)

    def test_an_attractor_on_the_network(self):
        path = self.write("m", HIDDEN)
        stable, moving = (self.plain(path, "--attractors", "--state", k) for k in (1, 2))
        self.assertTrue(all(luminance(node.fill) < 0.2 for node in stable.nodes.values()))
        self.assertTrue(all(node.is_dashed for node in moving.nodes.values()))
        self.assertIn("Attractor 2", moving.legend)

    def test_a_read_out_takes_no_step(self):
        path, both = self.write("m", HIDDEN), ("--define", "either: p | q")
        for more in ([], ["--attractors"], ["--kind", "boolean-transitions"]):
            self.assertEqual(self.transitions(path, *more, *both), self.transitions(path, *more))
        self.assertEqual(
            self.transitions(path, *both, "--where", "!either | p"),
            self.transitions(path, "--where", "!q | p"),
        )


class Reports(ReportCase):
    def test_attractors_take_the_place_of_trap_spaces(self):
        path = self.write("m", HIDDEN)
        self.assertIn("0 oscillating trap spaces", self.page(path).lists["tiles"])
        page = self.page(path, "--attractors", "--show", "p")
        self.assertIn("1 oscillating attractor", page.lists["tiles"])
        self.assertEqual(page.columns(["p", "q"]), {"1": ["1", "1"], "A1": ["*", "*"]})
        self.assertEqual(page.tables["phenotypes"][2][:3], ["*", "1", "oscillating"])
        self.assertEqual(page.source.count('class="node cyclic"'), 3)
        synchronous = self.page(path, "--attractors", "--mode", "sync")
        self.assertIn("0 oscillating attractors", synchronous.lists["tiles"])

    def test_an_attractor_that_is_too_large_to_draw(self):
        path = self.write("m", "".join(f"x{i}, !x{i}\n" for i in range(40)))
        self.assertIn("too large to draw", self.page(path, "--attractors").text)

    def bars(self, page):
        """For each mutant, the percentage of each fate, by the levels in the key."""
        key = {row[0]: tuple(row[1:-1]) for row in page.tables["fates"][1:]}
        return {
            mutant: {key[k]: float(p) for k, p in re.findall(r"title='(\w): ([\d.]+)", bar)}
            for mutant, bar in re.findall(
                r"<th><div>(.*?)</div><td><div class=bar>(.*)", page.source
            )
        }

    def test_the_bars_are_the_probabilities_of_fates(self):
        words = [PHAGE, "--start", "N=1", "--show", "CI,Cro"]
        rows = cells(self.out("fates", *words))[1:]
        found = self.bars(self.page(*words, "--fates"))["wild-type"]
        self.assertEqual(len(found), 2)
        for probability, _, *levels in rows:
            self.assertAlmostEqual(found[tuple(levels)], 100 * float(probability), delta=0.0051)
        self.assertIn("estimates from 500 runs", self.page(*words, "--fates", "--runs", 500).text)
        self.refuses("--start needs --fates", "report", LAC, "--start", "CAP=1")

    def test_each_mutant_that_differs_has_a_bar(self):
        """The first of a and b to rise wins, but a must wait for c. So it wins one time in four."""
        path = self.write("m", "a, !b & c\nb, !a\nc, 1\nidle, 0\n")
        words = ["--fates", "--start", "a=0", "--show", "a"]
        page = self.page(path, *words, "--knockouts", "--genes", "b,idle", "--score", "4 * a")
        self.assertEqual(
            self.bars(page), {"wild-type": {("0",): 75, ("1",): 25}, "b=0": {("1",): 100}}
        )
        self.assertEqual([row[-1] for row in page.tables["bars"]], ["score 1", "score 4"])
        self.assertEqual(page.lists["names"], ["idle=0"])
        # Started early, c leaves the same two stable states, in other proportions.
        early = self.page(path, *words, "--overexpressions", "--genes", "c")
        self.assertEqual(self.bars(early)["c=1"], {("0",): 50, ("1",): 50})
