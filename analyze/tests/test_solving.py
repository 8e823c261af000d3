"""Listing, counting, patterns, summaries and samples, against brute force."""

import collections
import itertools
import json
import random

from harness import CODES, DATA, EXAMPLE, LAC, Case, cells, free_inputs, rounds
from reference import Model


def expand(row, ranges):
    spans = [
        levels if cell == "*" else range(int(cell.split("..")[0]), int(cell.split("..")[-1]) + 1)
        for cell, levels in zip(row, ranges, strict=True)
    ]
    return itertools.product(*spans)


class KnownValues(Case):
    def test_the_running_example(self):
        for code in CODES:
            self.assertEqual(self.out("stable", EXAMPLE, "--code", code), "x\ty\n0\t0\n1\t3\n")

    def test_lambda_phage_has_only_lysogeny(self):
        self.assertEqual(self.states(DATA / "lambda-phage.mvn"), [(2, 0, 0, 0)])

    def test_summing_copies_are_not_states(self):
        text = "".join(f"y{i} in 0..2\ny{i} <- 1\n" for i in range(30))
        self.assertEqual(self.states(self.write("m", text), "--code", "summing"), [(1,) * 30])

    def test_counts_are_exact_at_any_size(self):
        text = "".join(f"y{i} in 0..2\n" for i in range(500)) + free_inputs(300)
        for code in CODES:
            self.assertEqual(self.count(self.write("m", text), "--code", code), 3**500 * 2**300)

    def test_independent_inputs_make_one_pattern(self):
        for code in CODES:
            text = self.out(
                "stable",
                "-",
                "--patterns",
                "--code",
                code,
                "--where",
                "b >= 2",
                input="a in 0..2\nb in 0..4\nc in 0..1\n",
            )
            self.assertEqual(text, "a\tb\tc\n*\t2..4\t*\n")


class BruteForce(Case):
    def cases(self, count):
        """A model under a code, often with --fix and --where, and the states to expect."""
        for seed in rounds(count):
            model = Model(seed, size=3 + seed % 6)
            pick, words, clamps = model.random, [self.write("m.mvn", model.text)], {}
            if seed % 3 == 0:
                v = pick.randrange(len(model.names))
                clamps[v] = sorted(pick.choices(model.ranges[v], k=2))
                words += ["--fix", f"{model.names[v]}={clamps[v][0]}..{clamps[v][1]}"]
            states = model.stable(clamps)
            if seed % 4 == 0:
                text, holds = model.random_guard()
                words += ["--where", text]
                states = list(filter(holds, states))
            shown = pick.sample(range(len(model.names)), pick.randint(1, 3))
            names = ",".join(model.names[v] for v in shown)
            for code in CODES:
                yield model, [*words, "--code", code], states, shown, names

    def test_listing_and_counting(self):
        for _, words, states, shown, names in self.cases(200):
            self.assertEqual(self.states(*words), states)
            self.assertEqual(self.count(*words), len(states))
            self.assertEqual(
                self.states(*words, "--show", names),
                sorted({tuple(s[v] for v in shown) for s in states}),
            )

    def test_patterns_are_disjoint_and_complete(self):
        for model, words, states, shown, names in self.cases(80):
            for columns, extra in [(range(len(model.names)), []), (shown, ["--show", names])]:
                rows = cells(self.out("stable", "--patterns", *words, *extra))[1:]
                found = [s for row in rows for s in expand(row, [model.ranges[v] for v in columns])]
                self.assertEqual(
                    sorted(found), sorted({tuple(s[v] for v in columns) for s in states})
                )

    def test_summary_and_phenotype_counts(self):
        for model, words, states, shown, names in self.cases(80):
            expected = [
                [name, str(level), str(sum(s[v] == level for s in states))]
                for v, name in enumerate(model.names)
                for level in model.ranges[v]
            ]
            self.assertEqual(cells(self.out("summary", *words))[1:], expected)
            tally = collections.Counter(tuple(s[v] for v in shown) for s in states)
            self.assertEqual(
                self.rows("count", *words, "--show", names),
                sorted((*key, n) for key, n in tally.items()),
            )

    def test_samples_are_uniform(self):
        for _, words, states, _, _ in self.cases(25):
            tally = collections.Counter(
                self.states(*words, "--sample", 100 * max(len(states), 1), "--seed", 7)
            )
            self.assertEqual(sorted(tally), states)
            freedom = max(len(states) - 1, 1)
            self.assertLess(
                sum((n - 100) ** 2 / 100 for n in tally.values()),
                freedom + 8 * (2 * freedom) ** 0.5,
            )

    def test_shards_add_up(self):
        for _, words, states, _, _ in self.cases(15):
            for command in ("stable", "count"):
                parts = [
                    self.write(f"part{i}", self.out(command, *words, "--shard", f"{i}/3"))
                    for i in (3, 1, 2)
                ]
                self.assertEqual(
                    self.rows("merge", *parts)
                    if command == "stable"
                    else int(self.out("merge", *parts)),
                    states if command == "stable" else len(states),
                )

    def test_rules_written_as_tables_of_cases(self):
        for seed in rounds(10):
            pick, space = random.Random(seed), list(itertools.product((0, 1), repeat=7))
            tables = [
                {s for s in space if sum(s[:5]) + 2 * s[v] + pick.choice([0, 0, 0, 1]) > 3}
                for v in range(7)
            ]
            text = "".join(
                f"x{v}, "
                + " | ".join(
                    "&".join("!" * (1 - b) + f"x{i}" for i, b in enumerate(s))
                    for s in sorted(table)
                )
                + "\n"
                for v, table in enumerate(tables)
            )
            self.assertEqual(
                self.states(self.write("m", text)),
                [s for s in space if all((s in tables[v]) == s[v] for v in range(7))],
            )


class Samples(Case):
    def test_the_seed_decides(self):
        path = self.write("m", free_inputs(300))
        draws = [self.out("stable", path, "--sample", 5, "--seed", seed) for seed in (1, 1, 2)]
        self.assertEqual(draws[0], draws[1])
        self.assertNotEqual(draws[0], draws[2])

    def test_weights_beyond_64_bits(self):
        path = self.write("m", "s in 0..1\nt in 0..1\n" + free_inputs(100))
        guard = "(s | t) & (" + " | ".join(f"i{i}" for i in range(100)) + " | s)"
        share = sum(s[0] for s in self.states(path, "--where", guard, "--sample", 3000)) / 3000
        self.assertAlmostEqual(share, 2 / 3, delta=0.04)


class Limit(Case):
    def test_a_cut_is_announced_and_only_then(self):
        for limit, is_cut in [(0, True), (7, True), (8, False), (9, False)]:
            done = self.call("stable", LAC, "--limit", limit, "--format", "json")
            result = json.loads(done.stdout)
            self.assertEqual(
                (len(result["states"]), result["complete"], "there are more" in done.stderr),
                (min(limit, 8), not is_cut, is_cut),
            )
