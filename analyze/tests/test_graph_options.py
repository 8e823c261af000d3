"""Which states a transition graph has, and that no arrow seems to touch a node that it passes."""

import itertools
import random
import re
import unittest

from harness import LAC, ROOT, rounds
from reference import Model
from test_pictures import NO_PROGRAMS, PictureCase, ginml, points

CALZONE = ROOT.parent / "shared/corpus/ginml/CellFate_multiscale.zginml"


def trace(path):
    """Points along an SVG path of lines and cubic curves, about a pixel apart."""
    here = None
    for command, numbers in re.findall(r"([MLC])([^MLC]+)", path.get("d")):
        given = [complex(*map(float, pair.split(","))) for pair in numbers.split()]
        if command != "M":
            steps = int(sum(abs(a - b) for a, b in itertools.pairwise([here, *given]))) + 1
            for step in range(steps + 1):
                row = [here, *given]
                while len(row) > 1:
                    row = [a + (b - a) * step / steps for a, b in itertools.pairwise(row)]
                yield row[0].real, row[0].imag
        here = given[-1]


class Crossings(PictureCase):
    def crossings(self, picture, margin=1.5):
        """The arrows that come so near to a third node, each with whether it is painted over it."""
        found, is_over = {}, False
        for group in picture.root.findall("{*}g"):
            kind = group.get("class", "").split()[:1]
            is_over |= kind == ["node"]
            if kind == ["edge"]:
                ends, line = tuple(group.findtext("{*}title").split(" to ")), group.find("{*}path")
                xs, ys = zip(*points(line), strict=True)
                along = list(trace(line))
                for node in picture.nodes.values():
                    if (
                        node.name not in ends
                        and min(xs) - node.width - margin < node.left < max(xs) + margin
                        and min(ys) - node.height - margin < node.top < max(ys) + margin
                        and min(map(node.distance, along)) < margin
                    ):
                        found[ends] = is_over
        return found

    def test_an_arrow_goes_around_a_node_on_its_way(self):
        places = {"A": (100, 100), "B": (500, 100), "C": (300, 100)}
        for bends in ("", "300,100", "200,100 400,100", "100,105 290,110"):
            edges = [("C", "A", ""), ("A", "B", bends), ("B", "C", "")]
            picture = self.picture(self.write("m.ginml", ginml(places, edges)), **NO_PROGRAMS)
            self.assert_readable(picture)
            self.assertEqual(self.crossings(picture, margin=6), {}, bends)

    def test_in_a_crowd_an_arrow_is_never_under_a_node(self):
        arrows = crossing = 0
        for seed in rounds(3):
            rng, names = random.Random(seed), [f"gene{i}" for i in range(30)]
            text = "".join(f"{name} in 0..1\n" for name in names)
            for name in names:
                text += f"{name} <- 1 if {rng.choice(names)} | !{rng.choice(names)}\n"
                text += f"#@ {name} {rng.randrange(40)} {rng.randrange(40)}\n"
            picture = self.picture(self.write("m.mvn", text), **NO_PROGRAMS)
            found = self.crossings(picture)
            self.assertTrue(all(found.values()), found)
            arrows, crossing = arrows + len(picture.edges), crossing + len(found)
        self.assertLess(crossing, arrows / 10)

    def test_an_arrow_with_no_way_round_is_painted_over(self):
        """A wall of nodes stands between the two ends."""
        text = "A in 0..1\nB in 0..1\nB <- 1 if A\n#@ A 0 0\n#@ B 300 0\n"
        text += "".join(f"w{i} in 0..1\n#@ w{i} 150 {i - 20}\n" for i in range(41))
        picture = self.picture(self.write("m.mvn", text), **NO_PROGRAMS)
        self.assertEqual(self.crossings(picture), {("A", "B"): True})

    @unittest.skipUnless(CALZONE.exists(), "the corpus is absent")
    def test_calzones_model(self):
        self.assertEqual(self.crossings(self.picture(CALZONE, **NO_PROGRAMS), margin=3), {})


class States(PictureCase):
    def test_held_levels_and_guards_keep_a_part_of_the_whole_graph(self):
        for seed in rounds(15):
            model, rng = Model(seed, most_states=200), random.Random(seed)
            v = rng.randrange(len(model.names))
            name, (low, high) = model.names[v], sorted(rng.choices(model.ranges[v], k=2))
            words = [self.write("m.mvn", model.text), "--mode", rng.choice(["async", "sync"])]
            for whole, part in [
                (["--fix", f"{name}={low}..{high}"], ["--held-only"]),
                ([], ["--where", f"{name} >= {low} & {name} <= {high}"]),
            ]:
                steps = self.transitions(*words, *whole)
                self.assertEqual(
                    self.transitions(*words, *whole, *part),
                    {step for step in steps if all(low <= state[v] <= high for state in step)},
                    model.text,
                )

    def test_the_limit_counts_held_levels_alone(self):
        words = [LAC, "--kind", "transitions", "--fix", "Glucose=0,Lactose=2", "--max-states", 48]
        self.refuses("--held-only", "graph", *words)
        self.assertEqual(len(self.plain(*words, "--held-only").nodes), 48)

    def test_states_of_the_boolean_network(self):
        path = self.write("m.mvn", "A in 0..1\nB in 0..2\nB <- 2 if A\n")
        words = [path, "--kind", "boolean-transitions"]
        held = self.plain(*words, "--fix", "A=1,B=1..2", "--held-only", "--max-states", 4)
        self.assertEqual(set(held.nodes), {"1,10", "1,11"})
        self.assertEqual(set(self.plain(*words, "--where", "B = 0").nodes), {"0,00", "1,00"})

    def test_a_guard_without_effect_is_refused(self):
        for more in ([], ["--kind", "boolean"], ["--levels", "CAP=1"]):
            self.refuses("needs --state", "graph", LAC, "--where", "CAP", *more)
        self.assertIn("--mode", self.call("graph", LAC, "--mode", "sync").stderr)
