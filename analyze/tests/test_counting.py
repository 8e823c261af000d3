"""Counts and summaries, against brute force and against closed forms."""

import itertools
import random

from harness import CODES, Case, rounds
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
        """Each level is the least or greatest of three earlier ones, so only the 40 inputs are free."""
        pick, lines = random.Random(1), []
        for v in range(400):
            sources = pick.sample(range(v), 3) if v >= 40 else [v]
            for k in (1, 2, 3):
                below, above = ["1", *(f"x{v}_{j}" for j in (1, 2, 3)), "0"][k - 1 : k + 2 : 2]
                reached = (" & " if v % 2 else " | ").join(f"x{s}_{k}" for s in sources)
                lines.append(f"x{v}_{k}, ({reached}) & {below} | {above}\n")
        self.assertEqual(self.count(self.write("m.bnet", "".join(lines))), 4**40)
