"""PicoSAT's part: it enumerates short listings, and all of them with --engine picosat."""

import os
import random
import subprocess
import unittest
from collections import Counter

from harness import BUILD, CODES, IS_SANITIZED, LAC, Case, cells, free_inputs, rounds
from reference import Model

TIRED = BUILD / "analyze/tests/tired_picosat.so"
PLAIN = ("--engine", "picosat")


def slow_network():
    """One stable state is found at once, and the proof that there is no other takes very long."""
    x, lines = 1, []
    for i in range(1000):
        a, b, c = (f"g{(x := x * 48271 % 2147483647) % 1000}" for _ in range(3))
        lines.append(f"g{i}, ({a} | {b}) & !{c}\n")
    return "".join(lines)


def statistics(done):
    return dict(line.split(": ", 1) for line in done.stderr.splitlines())


class WhoEnumerates(Case):
    def tired_after(self, solutions, *words):
        environment = os.environ | {"LD_PRELOAD": str(TIRED), "SOLUTIONS_LEFT": str(solutions)}
        return self.rows("stable", *words, env=environment)

    @unittest.skipIf(IS_SANITIZED, "a sanitizer must be loaded first")
    def test_a_short_listing_has_only_what_picosat_found(self):
        largest = self.write("m.mvn", "a in 0..72\nb in 0..6\n")
        for path, size in ((LAC, 8), (largest, 511)):
            for engine in ((), PLAIN):
                self.assertEqual(len(self.tired_after(10**6, path, *engine)), size)
                for solutions in (0, 1, 5, size - 1):
                    self.assertEqual(len(self.tired_after(solutions, path, *engine)), solutions)

    def test_the_search_takes_over_at_512(self):
        for text, by_picosat in (("a in 0..72\nb in 0..6\n", 511), (free_inputs(9), 0)):
            done = self.call("stable", self.write("m.mvn", text), "--stats")
            figures = statistics(done)
            self.assertEqual(int(figures["states from PicoSAT"]), by_picosat)
            self.assertEqual(
                by_picosat + int(figures["states from the component search"]),
                len(done.stdout.splitlines()) - 1,
            )
            self.assertGreaterEqual(int(figures["PicoSAT calls"]), by_picosat + bool(by_picosat))

    def test_the_statistics_give_the_size_of_the_exported_cnf(self):
        for code in CODES:
            header = next(
                line for line in self.out("cnf", LAC, "--code", code).splitlines() if line[0] == "p"
            )
            for words in (["stable"], ["count"], ["stable", *PLAIN], ["count", *PLAIN]):
                self.assertEqual(
                    statistics(self.call(*words, LAC, "--code", code, "--stats"))["exported CNF"],
                    "{2} variables, {3} clauses".format(*header.split()),
                )


class PlainEngine(Case):
    def test_it_agrees_with_brute_force(self):
        for seed in rounds(40):
            model = Model(seed, size=5)
            words = (self.write("m.mvn", model.text), "--code", CODES[seed % 3], *PLAIN)
            states = model.stable()
            self.assertEqual(self.states(*words), states, model.text)
            self.assertEqual(self.count(*words), len(states))
            self.assertEqual(self.states(*words, "--show", "v1"), sorted({s[1:2] for s in states}))
            self.assertEqual(
                self.rows("count", *words, "--show", "v1"),
                sorted(Counter(s[1] for s in states).items()),
            )

    def test_a_walk_through_many_halves_misses_nothing(self):
        path = self.write(
            "m.mvn", "a in 0..6\nb in 0..4\nb <- 3 if a > i0 + i1\n" + free_inputs(10)
        )
        self.assertEqual(self.states(path, *PLAIN), self.states(path))
        self.assertEqual(self.count(path, *PLAIN), 7 * 1024)

    def test_its_shards_add_up_and_do_not_mix_with_others(self):
        shards = [
            self.write(f"{i}.tsv", self.out("stable", LAC, *PLAIN, "--shard", f"{i}/3"))
            for i in (1, 2, 3)
        ]
        self.assertEqual(self.rows("merge", *shards), self.states(LAC))
        other = self.write("other.tsv", self.out("stable", LAC, "--shard", "3/3"))
        self.call("merge", *shards[:2], other, status=2)

    def test_what_it_cannot_do_is_refused(self):
        self.refuses("cannot be used together", "stable", LAC, *PLAIN, "--patterns")
        self.refuses("one of auto, picosat", "count", LAC, "--engine", "minisat")


class FewStates(Case):
    def test_counts_and_listings_of_random_networks_agree_with_clasp(self):
        for seed in rounds(6):
            pick = random.Random(seed)
            rules = [
                "g{}, g{} & !g{} | !g{} & g{}\n".format(v, *pick.sample(range(130), 4))
                for v in range(130)
            ]
            path = self.write("m.bnet", "".join(rules))
            cnf = self.write("m.cnf", self.out("cnf", path))
            answer = subprocess.run(["clasp", "-n0", cnf], capture_output=True, text=True).stdout
            expected = self.rows("decode", cnf, input=answer)
            self.assertEqual(self.states(path), expected)
            for threads in (1, 2):
                self.assertEqual(self.count(path, "--threads", threads), len(expected))


@unittest.skipIf(IS_SANITIZED, "the budgets take long under a sanitizer")
class NoWaitingForTheProof(Case):
    def setUp(self):
        super().setUp()
        self.slow = self.write("slow.bnet", slow_network())

    def test_a_limit(self):
        for words in (["stable"], ["stable", *PLAIN], ["stable", "--solver", "picosat"], ["traps"]):
            done = self.call(*words, self.slow, "--limit", 1)
            self.assertEqual(len(cells(done.stdout)), 2)
            self.assertRegex(done.stderr, "there (may be|are) more")

    def test_decoding(self):
        cnf = self.write("m.cnf", self.out("cnf", self.slow))
        answer = subprocess.run(["picosat", cnf], capture_output=True, text=True).stdout
        done = self.call("decode", cnf, input=answer)
        self.assertEqual(len(cells(done.stdout)), 2)
        self.assertIn("may", done.stderr)

    def test_a_time_out_prints_what_was_found(self):
        done = self.call("stable", self.slow, "--timeout", 2, status=3)
        self.assertGreaterEqual(len([row for row in cells(done.stdout) if len(row) == 1000]), 2)
        self.assertIn("incomplete", done.stderr)
