"""Counts and summaries, against brute force and against closed forms."""

import collections
import itertools
import operator
import random

from harness import CODES, Case, cells, rounds
from reference import Model, read_bnet


def ladder_network(seed):
    """Boolean variables in ladders, as several programs write multi-valued ones, some flawed."""
    pick = random.Random(seed)
    ladders = [[f"x{v}_{k}" for k in range(pick.choice([1, 2, 2, 3]))] for v in range(4)]
    names = list(itertools.chain(*ladders))

    def table(sources):
        terms = (
            " & ".join(pick.choice(["", "", "!"]) + pick.choice(sources) for _ in range(2))
            for _ in range(pick.randint(1, 4))
        )
        return "(" + " | ".join(terms) + ")"

    lines = []
    for own in ladders:
        others = names if pick.random() < 0.3 else [name for name in names if name not in own]
        copied = pick.choice(ladders)
        targets = pick.choice(
            [
                list(itertools.accumulate((table(others) for _ in own), "{} & {}".format)),
                [table(others) for _ in own],
                ["(" + " | ".join(copied[k:] or "0") + ")" for k in range(len(own))],
                [(*copied, "0", "0")[k] for k in range(len(own))],
            ]
        )
        form = pick.choice(
            [
                "{target} & {below} | {above}",
                "({target} | {above}) & {below}",
                "({target} & !{above} | {own} & {above}) & {below}",
                "{target} | {above}",
            ]
        )
        for k, target in enumerate(targets):
            below, name, above = ["1", *own, "0"][k : k + 3]
            lines.append(
                f"{name}, " + form.format(target=target, below=below, own=name, above=above)
            )
    pick.shuffle(lines)
    return "targets, factors\n" + "\n".join(lines) + "\n"


class Ladders(Case):
    def assert_fixed_points(self, text, *words):
        names, update = read_bnet(text)
        expected = [s for s in itertools.product((0, 1), repeat=len(names)) if update(s) == s]
        self.assertEqual(self.states(self.write("m.bnet", text), *words), expected, text)
        self.assertEqual(self.count(self.folder / "m.bnet", *words), len(expected), text)

    def test_ladders_of_boolean_variables_keep_their_states(self):
        for seed in rounds(250):
            self.assert_fixed_points(ladder_network(seed), "--code", CODES[seed % 3])

    def test_so_do_our_own_boolean_networks(self):
        for seed in rounds(60):
            model = Model(seed, most_levels=4, most_states=100, from_zero=True)
            path = self.write("m.mvn", model.text)
            self.assert_fixed_points(self.out("convert", path, "--code", CODES[seed % 3]))

    def test_a_ring_of_copies_has_only_admissible_states(self):
        text = "".join(
            f"{x} in 0..3\n" + "".join(f"{x} <- {k} if {y} = {k}\n" for k in (1, 2, 3))
            for x, y in ("ab", "bc", "ca")
        )
        for code in CODES:
            self.assertEqual(self.count(self.write("m.mvn", text), "--code", code), 4)

    def test_a_cascade_of_ladders_is_counted_without_search(self):
        """Each level is the least or greatest of three earlier ones, so only inputs are free."""
        pick, lines = random.Random(1), []
        for v in range(400):
            sources = pick.sample(range(v), 3) if v >= 40 else [v]
            for k in (1, 2, 3):
                below, above = ["1", *(f"x{v}_{j}" for j in (1, 2, 3)), "0"][k - 1 : k + 2 : 2]
                reached = (" & " if v % 2 else " | ").join(f"x{s}_{k}" for s in sources)
                lines.append(f"x{v}_{k}, ({reached}) & {below} | {above}\n")
        self.assertEqual(self.count(self.write("m.bnet", "".join(lines))), 4**40)


def layered_network(seed, size, inputs):
    """Little feedback, and many gates that only a summary needs."""
    pick, lines = random.Random(seed), []
    for v in range(inputs, size):
        reach = size if pick.random() < 0.15 else v
        a, b, c = (f"{pick.choice(['', '', '!'])}v{pick.randrange(reach)}" for _ in range(3))
        lines.append(
            f"v{v}, {pick.choice([f'{a} & {b}', f'{a} | {b} & {c}', f'v{v} & {a} | {b}'])}\n"
        )
    return "".join(f"v{v}, v{v}\n" for v in range(inputs)) + "".join(lines)


def totals(names, states):
    return {
        (name, int(level)): count
        for v, name in enumerate(names)
        for level, count in collections.Counter(map(operator.itemgetter(v), states)).items()
    }


class Summaries(Case):
    def summary(self, *words):
        rows = cells(self.out("summary", *words, "--format", "tsv"))[1:]
        return {(name, int(level)): int(count) for name, level, count in rows if int(count)}

    def test_random_models(self):
        for seed in rounds(90):
            model = Model(seed, size=6)
            path = self.write("m.mvn", model.text)
            self.assertEqual(
                self.summary(path, "--code", CODES[seed % 3]),
                totals(model.names, model.stable()),
                seed,
            )

    def test_any_memory_gives_the_totals_of_the_listing(self):
        for seed in rounds(15):
            path = self.write("m.bnet", layered_network(seed, 70, 9))
            names, *rows = self.out("stable", path).splitlines()
            # Every level is one digit, so a row without its tabs is a state.
            expected = totals(names.split("\t"), [row[::2] for row in rows])
            for memory in ("1G", "16K", "1K"):
                self.assertEqual(self.summary(path, "--memory", memory), expected, (seed, memory))

    def test_gates_that_cannot_be_kept_together(self):
        """Each output is the AND or OR of a few of 80 inputs, and together they tie up all."""
        pick = random.Random(1)
        sources = [pick.sample(range(80), pick.randint(2, 5)) for _ in range(300)]
        text = "".join(
            f"y{v}, " + "&|"[v % 2].join(f"x{s}" for s in own) + "\n"
            for v, own in enumerate(sources)
        )
        summary = self.summary(self.write("m.bnet", text))
        for v, own in enumerate(sources):
            self.assertEqual(summary[f"y{v}", 1 - v % 2], 2 ** (80 - len(own)))

    def test_a_long_chain(self):
        size = 3000
        text = "x1, x1\n" + "".join(f"x{v}, x{v} & x{v - 1}\n" for v in range(2, size + 1))
        summary = self.summary(self.write("m.bnet", text))
        self.assertEqual([summary[f"x{v}", 0] for v in range(1, size + 1)], [*range(1, size + 1)])

    def test_a_tree_of_ors(self):
        depth = 10
        text = "".join(f"x{v}, x{2 * v} | x{2 * v + 1}\n" for v in range(1, 2**depth))
        summary = self.summary(self.write("m.bnet", text))
        for v in range(1, 2 ** (depth + 1)):
            leaves = 2 ** (depth + 1 - v.bit_length())
            self.assertEqual(summary[f"x{v}", 0], 2 ** (2**depth - leaves))
