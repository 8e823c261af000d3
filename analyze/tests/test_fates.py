"""Probabilities and paths against brute force."""

import json
import math
from collections import Counter

from dynamics import absorption, cells_of, distances, random_model, random_start, state_graph
from harness import LAC, Case, cells, free_inputs, rounds

MODES = ("async", "sync")
RACE = "a in 0..1\nb in 0..1\na <- 1 if !b\nb <- 1 if !a\n"


def latches(count, reads="go"):
    """Variables that turn on in any order, which makes 2^count states."""
    return "".join(f"x{i} in 0..1\nx{i} <- 1 if x{i} | {reads}\n" for i in range(count))


class Fates(Case):
    def fates(self, *words):
        rows = cells(self.out("fates", *words))[1:]
        return [(float(row[0]), float(row[1]), row[2:]) for row in rows]

    def assert_exact(self, rows, known):
        self.assertEqual({error for _, error, _ in rows}, {0})
        found, known = sorted((row, p) for p, _, row in rows), sorted(known)
        self.assertEqual([row for row, _ in found], [row for row, _ in known])
        for (_, probability), (_, wanted) in zip(found, known, strict=True):
            self.assertAlmostEqual(probability, wanted, places=8)

    def test_exact_and_estimated(self):
        within = Counter()
        for seed in rounds(200):
            model, mode = random_model(seed), MODES[seed % 5 == 0]
            text, start = random_start(model)
            words = [self.write("m.mvn", model.text), "--start", text, "--mode", mode]
            known = absorption(state_graph(model, mode), start)
            with self.subTest(seed=seed):
                self.assert_exact(self.fates(*words), [(cells_of(model, s), p) for s, p in known])
                if len(known) == 1:
                    continue
                sums = Counter()
                for states, probability in known:
                    sums[tuple(cells_of(model, states, [1, 0]))] += probability
                words += ["--show", f"{model.names[1]},{model.names[0]}"]
                self.assert_exact(self.fates(*words), [(list(x), p) for x, p in sums.items()])
                rows = self.fates(*words, "--runs", 500, "--seed", seed)
                self.assertCountEqual([tuple(row) for _, _, row in rows], sums)
                if len(rows) > 1:
                    within.update(abs(p - sums[tuple(row)]) <= error for p, error, row in rows)
        if within.total() > 150:
            self.assertTrue(0.9 < within[True] / within.total() < 0.995, within)

    def test_large_transient_cycle(self):
        """Twelve blinkers, until a race decides. It can start only when all of them are on."""
        blinkers = "".join(f"x{i} in 0..1\nx{i} <- 1 if !x{i} & !a & !b\n" for i in range(12))
        every = " & ".join(f"x{i}" for i in range(12))
        text = f"a in 0..1\nb in 0..1\nc in 0..1\nc <- 1 if c | x0\n{blinkers}"
        text += f"a <- 1 if a | !b & {every}\nb <- 1 if b | !a & {every}\n"
        rows = self.fates(self.write("m.mvn", text), "--start", "", "--show", "a,b")
        known = {tuple(row): p for p, _, row in rows}
        self.assertEqual({error for _, error, _ in rows}, {0})
        self.assertAlmostEqual(known["1", "0"], 0.5, places=8)
        self.assertAlmostEqual(known["0", "1"], 0.5, places=8)

    def test_too_many_states_give_an_estimate(self):
        """`a` and `b` race, and one more fate needs all 23 latches to be quicker than both."""
        every = " & ".join(f"x{i}" for i in range(23))
        text = "go in 0..1\na in 0..1\nb in 0..1\n" + latches(23)
        text += f"a <- 1 if a | !b & !({every})\nb <- 1 if b | !a & !({every})\n"
        words = [self.write("m.mvn", text), "--start", "go=1", "--show", "a,b"]
        never = 1 / math.comb(25, 2)
        known = {"10": (1 - never) / 2, "01": (1 - never) / 2, "00": never}
        for probability, error, row in self.fates(*words):
            self.assertLess(abs(probability - known.pop("".join(row))), 2 * error)
        self.assertEqual(known, {})
        probability, error, row = self.fates(*words, "--runs", 20)[-1]
        self.assertEqual((probability, row), (0, ["0", "0"]))
        self.assertGreater(error, never)
        outputs = {self.out("fates", *words, "--runs", 3000, "--threads", n) for n in (1, 2, 5)}
        self.assertEqual(len(outputs), 1)
        self.assertNotIn(self.out("fates", *words, "--runs", 3000, "--seed", 1), outputs)
        self.assertEqual(self.count(words[0], "--start", "go=1"), 3)

    def test_a_long_stay_is_no_attractor(self):
        """The way out needs 26 blinkers to be on at once."""
        text = "".join(f"x{i} in 0..1\nx{i} <- 1 if !x{i} & !out\n" for i in range(26))
        text += f"out in 0..1\nout <- 1 if out | {' & '.join(f'x{i}' for i in range(26))}\n"
        words = [self.write("m.mvn", text), "--start", "", "--show", "out"]
        self.assertEqual(self.fates(*words), [(1, 0, ["1"])])
        done = self.call("fates", *words, "--runs", 4)
        self.assertIn("100% of the runs were stopped", done.stderr)
        probability, error, out = cells(done.stdout)[1]
        self.assertEqual((probability, float(error) > 1, out), ("0", True, "1"))

    def test_rates_and_start_of_maboss(self):
        path = self.write(
            "m.bnd",
            "node a { rate_up = b ? 0 : (c ? 9 : 3); rate_down = 0; }\n"
            "node b { rate_up = a ? 0 : 1; rate_down = 0; }\n"
            "node c { rate_up = 0; rate_down = 0; }\n",
        )
        self.write("m.cfg", "a.istate = 0;\nb.istate = 0;\n[c].istate = 0.2 [1], 0.8 [0];\n")
        first = 0.2 * 0.9 + 0.8 * 0.75
        self.assert_exact(self.fates(path, "--show", "a"), [(["1"], first), (["0"], 1 - first)])
        probability, error, _ = self.fates(path, "--show", "a", "--runs", 20000)[0]
        self.assertLess(abs(probability - first), 2 * error)

    def test_formats_and_limits(self):
        path = self.write("m.mvn", RACE + "error in 0..1\n")
        answer = json.loads(self.out("fates", path, "--start", "", "--format", "json"))
        self.assertEqual(answer["columns"][0], "probability")
        self.assertEqual(len(set(answer["columns"])), 5)
        self.assertEqual(answer["rows"], [[0.5, 0, 0, 1, 0], [0.5, 0, 1, 0, 0]])
        self.assertEqual(self.fates(path, "--start", "", "--where", "a"), [(0.5, 0, list("100"))])
        self.assertIn("2 fates, solved exactly", self.screen_of("fates", path, "--start", ""))
        done = self.call("fates", self.write("m.mvn", free_inputs(60)), "--runs", 100)
        self.assertRegex(done.stderr, "other attractors may be reachable.* up to about 1 together")

    def test_more_outcomes_than_fit_in_memory(self):
        path = self.write("m.mvn", free_inputs(300))
        done = self.call("fates", path, "--memory", "1M", status=3)
        self.assertIn("more attractors than fit in --memory", done.stderr)

    def test_more_oscillations_than_could_be_listed(self):
        total = " + ".join(f"i{i}" for i in range(60))
        path = self.write("m.mvn", free_inputs(60) + f"y in 0..1\ny <- 1 if {total} - 2*y >= 30\n")
        rows = self.fates(path, "--show", "y", "--runs", 1000)
        probability, error, _ = next(row for row in rows if row[2] == ["*"])
        self.assertLess(abs(probability - math.comb(61, 31) / 2**60), 2 * error)


class Paths(Case):
    def steps(self, *words):
        rows = cells(self.out("path", *words))[1:]
        self.assertEqual([row[0] for row in rows], list(map(str, range(len(rows)))))
        return [row[1] for row in rows], [tuple(map(int, row[2:])) for row in rows]

    def test_shortest_or_none(self):
        for seed in rounds(150):
            model, mode = random_model(seed), MODES[seed % 3 == 0]
            (text, start), (goal, holds) = random_start(model), model.random_guard()
            words = [self.write("m.mvn", model.text), "--start", text, "--goal", goal]
            graph = state_graph(model, mode)
            lengths = [far for state, far in distances(graph, start).items() if holds(state)]
            with self.subTest(seed=seed):
                if not lengths:
                    done = self.call("path", *words, "--mode", mode, status=1)
                    self.assertIn("no path", done.stderr)
                    continue
                changes, states = self.steps(*words, "--mode", mode)
                self.assertEqual(len(states), min(lengths) + 1)
                self.assertTrue(states[0] in start and holds(states[-1]))
                for change, before, after in zip(changes[1:], states, states[1:], strict=False):
                    self.assertIn(after, graph[before])
                    moved = zip(model.names, before, after, strict=True)
                    self.assertEqual(change, ",".join(f"{n}={y}" for n, x, y in moved if x != y))

    def test_goal_that_no_walk_meets(self):
        """One pattern of 60 blinkers, among 10^18 reachable states."""
        text = "".join(f"x{i} in 0..1\nx{i} <- 1 if !x{i}\n" for i in range(60))
        goal = " & ".join(f"x{i} = {i % 2}" for i in range(60))
        text += f"y in 0..1\nz in 0..1\ny <- 1 if y | {goal} & !z\nz <- 1 if z | x0 & !y\n"
        path = self.write("m.mvn", text.replace("z | x0 & !y", "z | x0 & !y & 0 = 1"))
        changes, _ = self.steps(path, "--start", "", "--goal", "y")
        self.assertEqual(len(changes), 32)
        self.assertEqual(len(self.steps(path, "--goal", f"!y & {goal}", "--mode", "sync")[0]), 1)
        text += "w in 0..1\nw <- 1 if !w & !v\nv in 0..1\nv <- 1 if w & x0 & !v\n"
        path = self.write("m.mvn", RACE.replace("!b", "!b & x0").replace("!a", "!a & x1") + text)
        self.call("path", path, "--start", "", "--goal", f"a & b & {goal}", status=1)

    def test_synchronous_from_many_states(self):
        chain = "".join(f"c{i} in 0..1\nc{i} <- 1 if c{i - 1}\n" for i in range(1, 12))
        text = (
            free_inputs(40) + f"c0 in 0..1\nc0 <- 1 if {' & '.join(f'i{i}' for i in range(40))}\n"
        )
        start = ",".join(f"i{i}=*" for i in range(40))
        words = [self.write("m.mvn", text + chain), "--start", start, "--mode", "sync", "--goal"]
        self.assertEqual(len(self.steps(*words, "c11")[0]), 13)
        self.call("path", *words, "c11 & !c3", status=1)

    def test_at_a_terminal(self):
        text = self.screen_of("path", self.write("m.mvn", RACE), "--start", "", "--goal", "b", "-q")
        self.assertEqual(text, "From the lowest level of every variable\nstep  change\n1     b=1\n")
        self.refuses("needs --goal", "path", LAC)
