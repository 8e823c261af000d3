"""The Boolean network, against the paper's values and its literal construction."""

import functools
import itertools

from harness import CODES, DATA, EXAMPLE, Case, rounds
from reference import Model, decoding, read_bnet, split_words, words_that_set


class PaperValues(Case):
    def test_summing_formulas(self):
        self.assertEqual(
            self.out("convert", EXAMPLE, "--to", "bnet", "--code", "summing"),
            "targets, factors\nx, y_b1 | y_b2 | y_b3\ny_b1, x\ny_b2, x\ny_b3, x\n",
        )

    def test_gray_formulas(self):
        self.assertEqual(
            self.out("convert", EXAMPLE, "--code", "gray").splitlines()[1:],
            [
                "x, y_b1 | y_b2",
                "y_b1, (x & y_b2) | (y_b1 & !y_b2)",
                "y_b2, (x & !y_b1) | (!x & y_b1)",
            ],
        )

    def test_the_reference_gives_the_papers_table(self):
        expected = ["001 010 100 101 110", "001 010 011 100 110", "001 010 011 100 101"]
        for bit, words in enumerate(expected):
            found = words_that_set(decoding("summing", 3), 2, bit)
            self.assertEqual(sorted("".join(map(str, word)) for word in found), words.split())

    def test_a_jumping_target_adds_no_fixed_point(self):
        model = self.write("m.mvn", "y in 0..2\ny <- 2\n")
        for code, word in zip(CODES, [(1, 1)] * 3, strict=True):
            self.assertEqual(
                self.states(self.write("n", self.out("convert", model, "--code", code))), [word]
            )

    def test_support_mode_narrows_summing_to_van_ham(self):
        self.assertEqual(
            self.out("convert", EXAMPLE, "--code", "summing", "--mode", "support"),
            self.out("convert", EXAMPLE, "--code", "vanham"),
        )


class Formulas(Case):
    def test_equal_to_the_literal_construction(self):
        for seed, code in itertools.product(rounds(50), CODES):
            model = Model(seed, size=3, most_states=45, from_zero=True)
            psis = [decoding(code, len(levels) - 1) for levels in model.ranges]
            setters = functools.cache(
                lambda v, level, bit, psis=psis: words_that_set(psis[v], level, bit)
            )
            names, update = read_bnet(self.out("convert", "-", "--code", code, input=model.text))
            for bits in itertools.product((0, 1), repeat=len(names)):
                words, updates = split_words(bits, psis), split_words(update(bits), psis)
                state = tuple(psi.get(word) for psi, word in zip(psis, words, strict=True))
                for v, word in enumerate(words):
                    if state[v] is None:
                        self.assertFalse(any(updates[v]), model.text)
                    elif None not in state:
                        level = model.step(v, state)
                        literal = tuple(
                            level > 0 and word in setters(v, level, k) for k in range(len(word))
                        )
                        self.assertEqual(updates[v], literal, f"{code} {state}\n{model.text}")

    def test_a_boolean_rule_keeps_its_written_form(self):
        text = (
            "targets, factors\na, !(b | c) | (b & a & !c) | (b & c)\nb, (a | b) & (a | !b)\nc, c\n"
        )
        self.assertEqual(self.out("convert", "-", input=text), text)

    def test_size_follows_the_text_not_the_regulator_states(self):
        names = [f"r{i}" for i in range(100)]
        text = (
            "".join(f"{n} in 0..3\n" for n in [*names, "y"])
            + "y <- 3 if "
            + " & ".join(f"{n} >= 2" for n in names)
        )
        for code in CODES:
            self.assertLess(len(self.out("cnf", "-", "--code", code, input=text)), 400_000)
            self.assertEqual(
                self.count(self.write("m", text), "--code", code, "--where", "y = 3"), 2**100
            )

    def test_bit_names_stay_unique(self):
        names, _ = read_bnet(self.out("convert", "-", input="y in 0..2\ny_b1 in 0..1\n"))
        self.assertEqual(names, ["y_b1_2", "y_b2", "y_b1"])


class CodeTables(Case):
    def test_a_table_gives_the_same_states(self):
        summing = self.write(
            "summing.code",
            "".join(f"{''.join(map(str, w))} {k}\n" for w, k in decoding("summing", 4).items()),
        )
        for seed, table in itertools.product(rounds(20), [DATA / "snake.code", summing]):
            model = Model(seed, most_levels=5)
            path = self.write("m.mvn", model.text)
            self.assertEqual(self.states(path, "--code", table), model.stable())
            self.call("verify", path, "--code", table)

    def test_refusals_are_explained(self):
        self.refuses(
            "plain-binary.code:3:1: the word 01 of level 1 has no neighbour at level 2",
            "stable",
            EXAMPLE,
            "--code",
            DATA / "plain-binary.code",
        )
        for table, cause in [
            ("00 0\n11 2\n", "level 1 has no word"),
            ("1 0\n0 1\n", "level 0 must be the word of all zeros"),
            ("0 0\n0 1\n", "listed twice"),
            ("0 0\n10 1\n", "has 2 bits"),
            ("00 0\n01 1\n11 2\n", "has words for only 3"),
        ]:
            self.refuses(cause, "stable", EXAMPLE, "--code", self.write("t", table))
