"""Attractors against brute force, on random networks and on cycles planted in large ones."""

import itertools
import math
import unittest
from collections import Counter

from dynamics import TableModel, attractors, cells_of, random_model, random_start, state_graph
from harness import LAC, ROOT, Case, cells, free_inputs, pigeonholes, rounds

MODES = ("async", "sync")
CORPUS = ROOT.parent / "shared/corpus"
# A stable state, and a cycle of three states that lies in no minimal trap space.
AVOIDANT = "p in 0..1\nq in 0..1\np <- 1 if (p & q) | (!p & !q)\nq <- 1 if (p & q) | (!p & !q)\n"


def ring(name, length, is_negative=True):
    text = "".join(f"{name}{i} in 0..1\n" for i in range(length))
    text += f"{name}0 <- 1 if {'!' * is_negative}{name}{length - 1}\n"
    return text + "".join(f"{name}{i} <- 1 if {name}{i - 1}\n" for i in range(1, length))


class Attractors(Case):
    def listing(self, *words):
        return cells(self.out("attractors", *words))[1:]

    def number(self, *words):
        return int(self.out("attractors", "--count", *words))

    def test_rows_and_sizes(self):
        differences = Counter()
        for seed, model in enumerate([TwoCycles(), *map(random_model, rounds(300))]):
            path = self.write("m.mvn", model.text)
            for mode in MODES:
                with self.subTest(seed=seed, mode=mode):
                    known = attractors(state_graph(model, mode))
                    rows = [[str(len(states)), *cells_of(model, states)] for states in known]
                    self.assertCountEqual(self.listing(path, "--mode", mode, "--sizes"), rows)
                    if mode == "async" and any(len(states) > 1 for states in known):
                        self.assertCountEqual(self.listing(path), [row[1:] for row in rows])
                        differences += self.differences_from_traps(model, path, known)
        if len(rounds(300)) >= 300:
            self.assertCountEqual(differences, ["outside all", "two in one", "smaller"])

    def differences_from_traps(self, model, path, known):
        def has(row, state):
            ends = (("0..99" if cell == "*" else cell).split("..") for cell in row)
            return all(int(e[0]) <= x <= int(e[-1]) for e, x in zip(ends, state, strict=True))

        found, inside = Counter(), 0
        for row in cells(self.out("traps", path))[1:]:
            own = [states for states in known if has(row, states[0])]
            inside += len(own)
            found["two in one"] += len(own) > 1
            found["smaller"] += any(cells_of(model, states) != row for states in own)
        found["outside all"] += inside < len(known)
        return found

    def test_options_on_products(self):
        """Two or three networks side by side, so that the parts multiply."""
        for seed in rounds(120):
            model = Joined(seed)
            path, pick = self.write("m.mvn", model.text), model.random
            mode, words = MODES[seed % 2], []
            graph, start = state_graph(model, mode), None
            if pick.random() < 0.4:
                text, start = random_start(model)
                words += ["--start", text]
            known = attractors(graph, start)
            if pick.random() < 0.4:
                guard, holds = model.random_guard(1)
                words += ["--where", guard]
                known = [states for states in known if all(map(holds, states))]
            columns = None
            if pick.random() < 0.5:
                columns = pick.sample(range(len(model.names)), 2)
                words += ["--show", ",".join(model.names[v] for v in columns)]

            def rows_of(chosen, model=model, columns=columns):
                rows = [tuple(cells_of(model, states, columns)) for states in chosen]
                return list(map(list, set(rows) if columns else rows))

            with self.subTest(seed=seed, words=words):
                if start and mode == "async":
                    stable = rows_of(states for states in known if len(states) == 1)
                    self.assertCountEqual(cells(self.out("stable", path, *words))[1:], stable)
                if pick.random() < 0.4:
                    words.append("--oscillating")
                    known = [states for states in known if len(states) > 1]
                rows = self.listing(path, "--mode", mode, *words)
                self.assertCountEqual(rows, rows_of(known))
                self.assertEqual(self.number(path, "--mode", mode, *words), len(rows))
                self.assertEqual(self.listing(path, "--mode", mode, *words, "--limit", 2), rows[:2])

    def test_states_of_a_row(self):
        for seed in rounds(30):
            model, mode = random_model(seed), MODES[seed % 2]
            words, graph = (
                [self.write("m.mvn", model.text), "--mode", mode],
                state_graph(model, mode),
            )
            rows = self.listing(*words)
            states = [tuple(map(int, x)) for x in self.listing(*words, "--states", len(rows))]
            self.assertIn(sorted(states), attractors(graph))
            self.assertEqual(cells_of(model, states), rows[-1])
            if mode == "sync" and len(states) > 1:
                self.assertEqual([graph[s][0] for s in states], [*states[1:], min(states)])
            else:
                self.assertEqual(states, sorted(states))
        self.refuses(f"only {len(rows)} attractor", "attractors", *words, "--states", len(rows) + 1)

    def test_more_candidates_than_one_case_may_have(self):
        """An OR of 14 inputs stands in for one, so the search must split."""
        for seed in rounds(12):
            model = TableModel(seed)
            counts = []
            for level in (0, 1):
                forced = model.text.replace("v0 <- ", f"v0 <- 0 if {level} = 0\nv0 <- ", 1)
                counts.append(self.number(self.write("small.mvn", forced), "--quiet"))
            self.assertEqual(counts[1], len(attractors(state_graph(model, "async"))))
            none = " & ".join(f"!i{i}" for i in range(14))
            text = free_inputs(14) + model.text.replace("v0 <- ", f"v0 <- 0 if {none}\nv0 <- ", 1)
            self.assertEqual(
                self.number(self.write("m.mvn", text)), counts[0] + (2**14 - 1) * counts[1], seed
            )

    def test_cycle_planted_in_a_large_model(self):
        """The cycle of p and q keeps a ring of 60 turning, which stops once both are on."""
        text = AVOIDANT + ring("r", 60).replace("!r59", "!r59 & !(p & q)")
        path = self.write("m.mvn", text)
        rows = self.listing(path, "--sizes")
        self.assertEqual(rows[0], ["1", "1", "1", *"0" * 60])
        self.assertEqual(rows[1:], [[str(3 * 120), *"*" * 62]])
        self.assertEqual(len(cells(self.out("traps", path))[1:]), 1)

    def test_huge_cycle_outside_all_minimal_trap_spaces(self):
        followers = "".join(f"f{i} in 0..1\nf{i} <- 1 if p & !f{i}\n" for i in range(50))
        path = self.write("m.mvn", AVOIDANT + followers.replace("p &", "p & !q &"))
        self.assertEqual([row[0] for row in self.listing(path, "--sizes")], ["1", str(3 * 2**50)])
        self.assertEqual(self.number(path, "--start", "p=1"), 1)

    def test_many_cycles_outside_all_minimal_trap_spaces(self):
        """Each of 2,048 input combinations has one, which only reachability can prove."""
        some = " | ".join(f"i{i}" for i in range(11))
        text = free_inputs(11) + AVOIDANT.replace("(p & q)", f"(p & q & ({some} | q))", 1)
        self.assertEqual(self.number(self.write("m.mvn", text), "--oscillating"), 2**11)

    def test_two_attractors_in_one_large_trap_space(self):
        model = TwoCycles()
        blinkers = "".join(f"f{i} in 0..1\nf{i} <- 1 if v0 >= 1 & !f{i}\n" for i in range(40))
        rows = self.listing(self.write("m.mvn", model.text + blinkers), "--sizes")
        self.assertCountEqual([int(row[0]) for row in rows], [8 * 2**40] * 2)

    def test_independent_parts_multiply(self):
        path = self.write("m.mvn", free_inputs(60) + AVOIDANT + ring("a", 3) + ring("b", 2, False))
        self.assertEqual(self.number(path), 2**60 * 2 * 2)
        self.assertEqual(self.number(path, "--where", "i0 & p"), 2**59 * 2)
        self.assertEqual(len(self.listing(path, "--limit", 5)), 5)
        self.assertEqual(self.listing(path, "--where", "a0"), [])
        lengths = (2, 4, 8)
        path = self.write("m.mvn", "".join(ring(f"r{n}_", n) for n in lengths))
        # A negative ring of 2^k variables has only cycles of twice that length.
        self.assertEqual(self.number(path, "--mode", "sync"), 2 ** sum(lengths) // 16)
        self.assertEqual(math.prod(map(int, self.listing(path, "--sizes")[0][:1])), 4 * 8 * 16)

    def test_awkward_models(self):
        path = self.write("m.mvn", "x in 0..250\ny in 0..1\nx <- 250 if !y\ny <- 1 if x >= 200\n")
        self.assertEqual(self.listing(path, "--sizes"), [["502", "*", "*"]])
        self.assertEqual(self.listing(path, "--sizes", "--mode", "sync")[0][1:], ["198..201", "*"])
        path = self.write("m.mvn", ring("r", 10000))
        self.assertEqual(self.listing(path), [["*"] * 10000])
        total = " + ".join(f"s{i}" for i in range(12))
        text = "".join(f"s{i} in 0..1\ns{i} <- 1 if {total} < 6\n" for i in range(12))
        size = math.comb(12, 5) + math.comb(12, 6)
        self.assertEqual(self.listing(self.write("m.mvn", text), "--sizes")[0][0], str(size))

    def test_says_what_is_undecided(self):
        some = " | ".join(f"i{i}" for i in range(18))
        path = self.write(
            "m.mvn", AVOIDANT + free_inputs(18) + f"z in 0..1\nz <- 1 if !z & ({some})\n"
        )
        done = self.call("attractors", path, "--memory", "1M", "--show", "p,z", status=3)
        self.assertCountEqual(cells(done.stdout)[1:3], [["1", "0"], ["*", "0"]])
        self.assertRegex(done.stderr, "every stable state is listed, but it is undecided .* i0 ")
        path = self.write("m.mvn", pigeonholes(30).replace("go & !(", "go & ("))
        for mode in MODES:
            words = ["--mode", mode, "--oscillating", "--timeout", 0.3]
            self.assertIn("time", self.call("attractors", path, *words, status=3).stderr)

    def test_bad_starts(self):
        for start, message in [
            ("Lacl=1", "'Lacl'"),
            ("LacI=7", "'LacI' has no level '7'"),
            ("LacI=0,LacI=1", "'LacI' is given two different levels"),
            ("LacI", "needs a level"),
            ("resting", "'resting' is neither"),
        ]:
            self.refuses(message, "attractors", LAC, "--start", start)

    def test_what_a_start_assumes(self):
        path = self.write("m.mvn", free_inputs(3))
        done = self.call("attractors", path, "--start", "i0=*", "--fix", "i1=1")
        self.assertEqual(cells(done.stdout)[1:], [list("010"), list("110")])
        self.assertIn("1 other variable starts at the lowest level; 1 held", done.stderr)
        rows = self.listing(path, "--start", "i0=*,i2=1", "--start", "i0=1")
        self.assertEqual(rows, [list("101")])
        self.assertEqual(self.count(path, "--start", "*"), 8)
        self.assertEqual(self.count(path, "--start", "*", "--start", "i0=1"), 4)
        self.assertEqual(self.count(path, "--start", "i0=1", "--start", "*"), 8)

    @unittest.skipUnless(CORPUS.exists(), "the corpus is not present")
    def test_cell_cycle(self):
        path = CORPUS / "ginml/boolean_cell_cycle.zginml"
        for mode, sizes in [("async", ["1", "112"]), ("sync", ["1", "7"])]:
            self.assertEqual([x[0] for x in self.listing(path, "--mode", mode, "--sizes")], sizes)


class TwoCycles(TableModel):
    """Two cycles of eight states that share out the cube of four variables, and each span it."""

    def __init__(self):
        first = [tuple(int(i < step <= i + 4) for i in range(4)) for step in range(8)]
        second = [(a, 1 - b, c, 1 - d) for a, b, c, d in first]
        after = {x[i - 1]: x[i] for x in (first, second) for i in range(8)}
        self.names, self.ranges = [f"v{i}" for i in range(4)], [range(2)] * 4
        self.tables = [(range(4), {s: t[v] for s, t in after.items()}) for v in range(4)]
        self.text = "".join(f"v{v} in 0..1\n" for v in range(4))
        for state, head in after.items():
            guard = " & ".join(f"v{v} = {level}" for v, level in enumerate(state))
            self.text += "".join(f"v{v} <- 1 if {guard}\n" for v in range(4) if head[v])


class Joined(TableModel):
    """Small networks that do not read each other, and an output that reads two of them."""

    def __init__(self, seed):
        parts, size = [], 1
        for i in itertools.count(seed * 50):
            part = TableModel(i, prefix="abc"[len(parts)])
            if size * math.prod(map(len, part.ranges)) <= 16 * 4 ** len(parts):
                parts.append(part)
                size *= math.prod(map(len, part.ranges))
            if len(parts) == 2 + seed % 2:
                break
        self.random, self.names, self.ranges, self.tables = part.random, [], [], []
        for part in parts:
            self.tables += [([r + len(self.names) for r in rs], t) for rs, t in part.tables]
            self.names += part.names
            self.ranges += part.ranges
        top, ends = 1 + seed % 3 // 2 * 2, [0, len(self.names) - 1]
        rows = itertools.product(*(self.ranges[v] for v in ends))
        self.tables.append((ends, {row: top * (row[0] != row[1]) for row in rows}))
        self.text = "".join(part.text for part in parts)
        self.text += f"out in 0..{top}\nout <- {top} if a0 != {self.names[-1]}\n"
        self.names.append("out")
        self.ranges.append(range(top + 1))
