"""Minimal trap spaces, against their definition and against attractors."""

import itertools
import json
import math
import random
import re
from collections import defaultdict

from boxes import breadth, minimal_trap_spaces, read_box
from harness import CODES, DATA, LAC, Case, cells, free_inputs, rounds
from reference import Model
from test_interventions import Network

PHAGE = DATA / "lambda-phage.mvn"


def random_model(seed):
    return Network(seed) if seed % 2 else Model(seed, size=5, most_states=400)


def tangle(size, inputs):
    pick = random.Random(0)

    def literal():
        sign = pick.choice(["", "", "!"])
        is_input = pick.random() < 0.35
        return sign + (f"i{pick.randrange(inputs)}" if is_input else f"g{pick.randrange(size)}")

    rules = [f"g{v}, {literal()} & {literal()} | {literal()} & {literal()}\n" for v in range(size)]
    return "".join([f"i{k}, i{k}\n" for k in range(inputs)] + rules)


def states_of(box):
    return itertools.product(*(range(low, high + 1) for low, high in box))


class Traps(Case):
    def boxes(self, ranges, *words):
        return [read_box(row, ranges) for row in cells(self.out("traps", *words))[1:]]

    def trap_count(self, *words):
        return int(self.out("traps", "--count", *words))


class Definition(Traps):
    def test_random_models(self):
        oscillating = 0
        for seed in rounds(120):
            model = random_model(seed)
            path, expected = self.write("m.mvn", model.text), minimal_trap_spaces(model)
            ranged = [box for box in expected if breadth(box)]
            oscillating += bool(ranged)
            listed = self.boxes(model.ranges, path, "--code", CODES[seed % 3])
            self.assertEqual(listed if len(listed) < 512 else sorted(listed), expected, model.text)
            self.assertEqual(self.trap_count(path), len(expected))
            self.assertEqual(sorted(self.boxes(model.ranges, path, "--oscillating")), ranged)
            self.assertEqual(self.trap_count(path, "--oscillating"), len(ranged))
        self.assertGreater(oscillating, len(rounds(120)) // 4)

    def test_guards_projections_and_mutants(self):
        for seed in rounds(80):
            model = random_model(seed)
            pick, size = model.random, len(model.names)
            text, holds = model.random_guard(1)
            v = pick.randrange(size)
            low, high = sorted(pick.choices(model.ranges[v], k=2))
            shown, only_ranged = pick.sample(range(size), 2), seed % 4 < 2
            expected = {
                tuple(box[s] for s in shown)
                for box in minimal_trap_spaces(model, {v: (low, high)})
                if all(map(holds, states_of(box))) and (breadth(box) or not only_ranged)
            }
            words = [self.write("m.mvn", model.text), "--where", text]
            words += ["--fix", f"v{v}={low}..{high}", *["--oscillating"] * only_ranged]
            words += ["--show", ",".join(f"v{s}" for s in shown)]
            listed = self.boxes([model.ranges[s] for s in shown], *words)
            self.assertEqual(listed, sorted(expected), f"{words}\n{model.text}")
            self.assertEqual(self.trap_count(*words), len(expected))

    def test_a_new_solver_between_components(self):
        """The solver for motifs is replaced after 32 components, here within the model."""
        for seed in rounds(60):
            model, fillers = random_model(seed + 1000), 31 - seed % 3
            text = "".join(f"f{i} in 0..1\nf{i} <- 1 if !f{i}\n" for i in range(fillers))
            guard, holds = model.random_guard(1) if seed % 4 == 0 else ("f0 >= 0", lambda _: True)
            rows = cells(self.out("traps", "-", "--where", guard, input=text + model.text))[1:]
            self.assertEqual(
                [read_box(row[fillers:], model.ranges) for row in rows],
                [box for box in minimal_trap_spaces(model) if all(map(holds, states_of(box)))],
                f"{guard}\n{model.text}",
            )

    def test_a_constant_that_only_a_hidden_rule_explains(self):
        """Once k is percolated, y reads neither k nor the oscillator u, but its rule still does."""
        text = "j, 1\nk, j\nu, !u\ny, y & (k | u)\n"
        self.assertEqual(self.out("traps", "-", "--show", "y", input=text), "y\n0\n1\n")

    def test_operands_that_pull_one_variable_both_ways(self):
        """Read off its structure, y's rule could hold while a oscillates. It cannot."""
        text = "a, !a\nb, 0\nc, 0\nd, 1\ny, (a | b) & (!a | c) & d\n"
        self.assertEqual(self.out("traps", "-", input=text), "a\tb\tc\td\ty\n*\t0\t0\t1\t0\n")

    def test_each_holds_an_attractor_that_graph_finds(self):
        for seed in rounds(30):
            model = random_model(seed)
            path = self.write("m.mvn", model.text)
            arcs = cells(self.out("graph", path, "--kind", "transitions", "--format", "tsv"))[1:]
            successors, recurrent = defaultdict(set), set(model.stable())
            for source, target, kind in arcs:
                source, target = (tuple(map(int, s.split(","))) for s in (source, target))
                successors[source].add(target)
                recurrent |= {target} if kind != "transient" else set()
            for box in self.boxes(model.ranges, path):
                inside = set(states_of(box))
                self.assertTrue(inside & recurrent, model.text)
                self.assertTrue(all(successors[state] <= inside for state in inside))

    def test_lambda_phage_has_its_lytic_cycle(self):
        self.assertEqual(
            cells(self.out("traps", PHAGE))[1:], [["0", "2..3", "0", "0"], ["2", "0", "0", "0"]]
        )


class Large(Traps):
    def test_independent_parts_multiply(self):
        """Each part rests without its input, and oscillates with it."""
        text = "".join(f"a{i}, c{i} & !b{i}\nb{i}, a{i}\nc{i}, c{i}\n" for i in range(70))
        path = self.write("m.bnet", text)
        self.assertEqual(self.trap_count(path), 2**70)
        self.assertEqual(self.trap_count(path, "--oscillating"), 2**70 - 1)
        done = self.call("traps", path, "--limit", 3000)
        self.assertEqual(len({tuple(row) for row in cells(done.stdout)[1:]}), 3000)
        self.assertIn("there are more", done.stderr)

    def test_a_wide_sum_that_drives_an_oscillator(self):
        total = " + ".join(f"i{i}" for i in range(30))
        path = self.write("m.mvn", f"{free_inputs(30)}y in 0..1\ny <- 1 if !y & {total} >= 12\n")
        expected = sum(math.comb(30, k) for k in range(12, 31))
        self.assertEqual(self.trap_count(path, "--oscillating"), expected)

    def test_a_wide_sum_that_drives_a_latch(self):
        total = " + ".join(f"i{i}" for i in range(40))
        path = self.write("m.mvn", f"{free_inputs(40)}y in 0..1\ny <- 1 if {total} + 2*y >= 20\n")
        self.assertEqual(self.trap_count(path), 2**40 + math.comb(40, 18) + math.comb(40, 19))

    def test_many_levels(self):
        text = "x in 0..249\nx <- 200 if x < 100\nx <- 30 if x >= 100\n"
        self.assertEqual(self.out("traps", "-", input=text), "x\n99..100\n")

    def test_a_long_chain_of_latches(self):
        text = "x0, x0\n" + "".join(f"x{i + 1}, x{i + 1} & x{i}\n" for i in range(400))
        path = self.write("m.bnet", text)
        self.assertEqual(self.rows("traps", path), self.states(path))

    def test_a_cascade_takes_few_calls_for_each_latch(self):
        text = "x0, x0\n" + "".join(f"x{i + 1}, x{i + 1} & x{i}\n" for i in range(2000))
        done = self.call("traps", "-", "--count", "--stats", input=text)
        self.assertEqual(int(done.stdout), 2002)
        calls = int(re.findall(r"PicoSAT calls: (\d+)", done.stderr)[0])
        self.assertTrue(2000 <= calls <= 2 * 2000, calls)

    def test_stable_states_lead_where_the_closure_is_huge(self):
        """y has a large diagram, but only copies of one input feed it, so it is a copy too."""
        pick, copies = random.Random(0), [f"x{k}" for k in range(28)]
        mixed = (
            f"{a} & !{b} & " + " & ".join(pick.choice(["", "!"]) + name for name in rest)
            for a, b, *rest in (pick.sample(copies, 5) for _ in range(40))
        )
        text = tangle(40, 13) + "".join(f"{name}, j\n" for name in copies) + "y, j & x0"
        done = self.call("traps", "-", "--stats", input=f"{text} | {' | '.join(mixed)}\n")
        self.assertIn("stable states listed first", done.stderr)
        self.assertEqual(
            sorted(done.stdout.splitlines()),
            sorted(self.out("traps", "-", input=text).splitlines()),
        )

    def test_many_inputs_before_one_large_component(self):
        """Holding inputs gives other components and other motifs, and must give the same rows."""
        path = self.write("m.bnet", tangle(40, 13))
        rows = cells(self.out("traps", path))[1:]
        self.assertEqual(len(set(map(tuple, rows))), len(rows))
        self.assertEqual(self.trap_count(path), len(rows))
        ranged = sum("*" in row for row in rows)
        self.assertEqual(self.trap_count(path, "--oscillating"), ranged)
        self.assertEqual(self.count(path), len(rows) - ranged)
        for levels in ("00000", "10110", "01101", "11111"):
            held = ",".join(f"i{k}={level}" for k, level in enumerate(levels))
            self.assertEqual(
                sorted(cells(self.out("traps", path, "--fix", held))[1:]),
                sorted(row for row in rows if row[:5] == list(levels)),
            )

    def test_a_tiny_memory_changes_no_row(self):
        text = "".join(
            f"a{i}, c{i} & !a{i} | c{(i + 1) % 11} & a{(i + 3) % 11}\n" for i in range(11)
        )
        path = self.write("m.bnet", text)
        usual, tight = (
            sorted(self.out("traps", path, *more).splitlines()) for more in ([], ["--memory", "1K"])
        )
        self.assertEqual(tight, usual)
        self.assertEqual(len(set(usual)) - 1, self.trap_count(path))

    def test_json(self):
        rows = json.loads(self.out("traps", PHAGE, "--format", "json"))
        self.assertEqual(rows["states"][0], [0, "2..3", 0, 0])


class Screens(Traps):
    def test_mutants_by_brute_force(self):
        for seed in rounds(30):
            model = random_model(seed)
            words = ("screen", self.write("m.mvn", model.text), "--traps", "--show", "v0,v1")
            header, *rows = cells(self.out(*words))
            self.assertEqual(header[:3], ["mutant", "trap_spaces", "phenotypes"])
            for mutant, count, phenotypes, *_ in rows:
                changes = re.findall(r"v(\d+)=(\d+)", mutant)
                boxes = minimal_trap_spaces(model, {int(v): (int(k),) * 2 for v, k in changes})
                self.assertEqual(int(count), len(boxes), f"{mutant}\n{model.text}")
                listed = [
                    read_box([cell.split("=")[1] for cell in each.split(",")], model.ranges[:2])
                    for each in phenotypes.split(";")
                ]
                self.assertEqual(listed, sorted({box[:2] for box in boxes}))

    def test_shards_merge_and_do_not_mix_with_stable_states(self):
        words = ("screen", PHAGE, "--traps", "--pairs")
        shards = [self.write(f"{i}.tsv", self.out(*words, "--shard", f"{i}/2")) for i in (1, 2)]
        self.assertEqual(self.out("merge", *shards), self.out(*words))
        other = self.write("o.tsv", self.out("screen", PHAGE, "--pairs", "--shard", "2/2"))
        self.call("merge", shards[0], other, status=2)

    def test_a_model_without_oscillation_screens_alike(self):
        words = ("screen", LAC, "--genes", "Glucose", "--show", "Operon")
        self.assertEqual(cells(self.out(*words, "--traps"))[1:], cells(self.out(*words))[1:])


class Report(Traps):
    def test_oscillating_phenotypes_are_counted_once(self):
        """Two parts that can both oscillate: the trap spaces in which both do are one fate each."""
        text = "a, c & !a\nb, d & !b\nc, c\nd, d\ne, e\n"
        page = self.out("report", self.write("m.bnet", text), "--show", "e")
        self.assertEqual(re.findall(r">(\d+)<td class=left>oscillating", page), ["3", "3"])
