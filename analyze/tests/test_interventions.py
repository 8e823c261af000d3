"""`control` and `explain`, against their definitions by brute force."""

import functools
import itertools
import operator

from harness import LAC, Case, cells, pigeonholes, rounds
from reference import Model


class Network(Model):
    """More variables with shorter rules, so that there are loops to break."""

    def __init__(self, seed):
        super().__init__(seed, size=6, most_levels=3, most_states=150)

    def random_rule(self, v):
        pick = self.random
        if pick.random() < 0.15:
            return None
        tests = []
        for level in self.ranges[v][:0:-1]:
            text, holds = self.random_guard(pick.choice([0, 1, 1]))
            tests.append((level, (f"if {text}", holds)))
        return tests or None

    def random_guard(self, depth=2):
        if depth:
            return super().random_guard(depth)
        v = self.random.randrange(len(self.names))
        level = self.random.choice(self.ranges[v][1:] or self.ranges[v])
        if self.random.random() < 0.5:
            return f"v{v} >= {level}", lambda s: s[v] >= level
        return f"v{v} < {level}", lambda s: s[v] < level


def random_model(seed):
    return Network(seed) if seed % 3 else Model(seed, most_levels=5, most_states=100)


def union(sets):
    return functools.reduce(operator.or_, sets, 0)


class BruteForce:
    """A set of states is an integer with a bit for each."""

    def __init__(self, model, goal):
        self.model, self.states = model, list(model.all_states())
        self.missing = self.where(lambda s: not goal(s))
        self.moving, self.at, choices = [], [], []
        for v, levels in enumerate(model.ranges):
            rising = self.where(lambda s, v=v: model.target(v, s) > s[v])
            falling = self.where(lambda s, v=v: model.target(v, s) < s[v])
            at = {level: self.where(lambda s, v=v, k=level: s[v] == k) for level in levels}
            self.moving.append(rising | falling)
            self.at.append(at)
            choices.append(
                [
                    (
                        union(at[k] for k in range(low, high + 1)),
                        at[low] & falling | at[high] & rising,
                    )
                    for low, high in itertools.combinations_with_replacement(levels, 2)
                ]
            )
        self.boxes = []  # Smallest first, each with the variables that can step out of it.
        for sides in itertools.product(*choices):
            box = functools.reduce(operator.and_, (inside for inside, _ in sides))
            self.boxes.append((box, union(1 << v for v, (_, out) in enumerate(sides) if box & out)))
        self.boxes.sort(key=lambda entry: entry[0].bit_count())

    def where(self, holds):
        return union(1 << i for i, state in enumerate(self.states) if holds(state))

    def works_on_states(self, held):
        stable = (1 << len(self.states)) - 1
        for v, moving in enumerate(self.moving):
            stable &= self.at[v][held[v]] if v in held else ~moving
        return bool(stable) and not stable & self.missing

    def works_on_traps(self, held):
        """A held variable steps towards its level, so it stays in a box that has this level."""
        free, minimal = ~union(1 << v for v in held), []
        for box, leaving in self.boxes:
            if leaving & free or not all(box & self.at[v][k] for v, k in held.items()):
                continue
            if all(smaller & ~box for smaller in minimal):
                if box & self.missing:
                    return False
                minimal.append(box)
        return True

    def rows(self, changes, most, by_traps):
        found, rows = [], []
        for size in range(most + 1):
            for chosen in itertools.combinations(changes, size):
                held = dict(chosen)
                if len(held) < size or any(smaller <= held.items() for smaller in found):
                    continue
                if self.works_on_traps(held) if by_traps else self.works_on_states(held):
                    found.append(held.items())
                    escapes = [] if by_traps else ["no" if self.works_on_traps(held) else "yes"]
                    name = ",".join(f"v{v}={k}" for v, k in chosen) or "wild-type"
                    rows.append([name, str(size), *escapes])
        return rows


def random_question(model):
    """Options, the goal as a function, and the changes that the options allow."""
    pick, everyone = model.random, range(len(model.names))
    text, goal = model.random_guard(pick.choice([0, 1, 1, 2]))
    options, touchable = ["--goal", text], set(everyone)
    chosen = pick.choice([[], [], ["--genes"], ["--spare"], ["--spare"], ["--genes", "--spare"]])
    for option in chosen:
        listed = pick.sample(everyone, len(everyone) - 1 if option == "--genes" else 1)
        options += [option, ",".join(f"v{v}" for v in listed)]
        touchable = touchable & set(listed) if option == "--genes" else touchable - set(listed)
    if not chosen:
        touchable -= {v for v in everyone if f"v{v}" in text}
    ends = pick.choice(
        [{}] * 3
        + [
            {"--knockouts": 0},
            {"--overexpressions": -1},
            {"--knockouts": 0, "--overexpressions": -1},
        ]
    )
    changes = [
        (v, level)
        for v in sorted(touchable)
        for level in sorted({model.ranges[v][end] for end in ends.values()} or model.ranges[v])
    ]
    return [*options, *ends], goal, changes


def switches(count):
    """Independent switches that all feed the goal `out`, which holds however each one falls."""
    rules = [f"a{i}, !b{i}\nb{i}, !a{i}\nc{i}, a{i} | b{i}\n" for i in range(count)]
    return "".join(rules) + "out, " + " & ".join(f"c{i}" for i in range(count)) + "\n"


class Control(Case):
    def control(self, *words):
        return cells(self.out("control", *words))[1:]

    def test_both_modes_agree_with_brute_force(self):
        seen = set()
        for seed in rounds(150):
            model = random_model(seed)
            path = self.write("model.mvn", model.text)
            options, goal, changes = random_question(model)
            brute_force, most = BruteForce(model, goal), model.random.choice([1, 3, 6, 6])
            for mode in ([], ["--traps"]):
                with self.subTest(seed=seed, options=options + mode):
                    expected = brute_force.rows(changes, most, bool(mode))
                    self.assertEqual(
                        self.control(path, *options, *mode, "--max-size", most), expected
                    )
                    seen.update(cell for row in expected for cell in row[1:])
        self.assertLessEqual({"0", "1", "2", "yes", "no"}, seen)

    def test_the_result_is_a_list_of_mutants_that_meet_the_goal(self):
        result = self.out("control", LAC, "--goal", "Operon = 2")
        screened = self.out(
            "screen", LAC, "--mutants", self.write("r.tsv", result), "--show", "Operon"
        )
        names = [row[0] for row in cells(result)[1:]]
        self.assertGreater(len(names), 2)
        self.assertEqual(
            [(row[0], row[2]) for row in cells(screened)[2:]], [(n, "Operon=2") for n in names]
        )
        for name in names:
            self.assertEqual(self.states(LAC, "--fix", name, "--show", "Operon"), [(2,)])

    def test_nothing_works(self):
        done = self.call("control", LAC, "--goal", "Operon = 2", "--max-size", 1)
        self.assertEqual(len(cells(done.stdout)), 1)
        self.assertRegex(done.stderr, "(?i)no intervention")

    def test_it_does_not_try_every_set(self):
        path = self.write("m.bnet", switches(60))
        self.assertEqual(self.control(path, "--goal", "out"), [["wild-type", "0", "no"]])
        chains = [f"{c}{i + 1}, {c}{i}\n" for c in "xyz" for i in range(9)]
        noise = [f"n{i}, n{i} & x{i % 9}\n" for i in range(300)]
        path = self.write("m.bnet", "".join(chains + noise) + "out, x9 & y9 & z9\n")
        rows = self.control(path, "--goal", "out", "--max-size", 9, "--overexpressions")
        self.assertEqual([row[1] for row in rows], ["3"] * 1000)

    def test_a_time_out_says_which_sizes_are_complete(self):
        path = self.write("m.mvn", pigeonholes(20))
        done = self.call("control", path, "--goal", "go", "--timeout", 0.3, status=3)
        self.assertRegex(done.stderr, "size.* complete")

    def test_mistakes(self):
        self.refuses("did you mean 'Operon'", "control", LAC, "--goal", "Operom = 2")
        self.refuses("--goal", "control", LAC)
        self.refuses("--spare:1:", "control", LAC, "--goal", "Operon", "--spare", "nobody")


class Explain(Case):
    def test_the_rules_forbid_the_guard_and_none_is_spare(self):
        sizes = set()
        for seed in rounds(200):
            model = random_model(seed)
            text, holds = model.random_guard(1) if seed % 4 else ("true", lambda s: True)
            wanted = [state for state in model.all_states() if holds(state)]

            def allows(ruled, model=model, wanted=wanted):
                return any(all(model.target(v, s) == s[v] for v in ruled) for s in wanted)

            guard = ["--where", text] if seed % 4 else []
            header, *rows = cells(self.out("explain", self.write("m.mvn", model.text), *guard))
            named = {int(row[0][1:]) for row in rows}
            sizes.add(len(named))
            with self.subTest(seed=seed):
                self.assertEqual(header[0], "variable")
                if allows(range(len(model.names))):
                    self.assertEqual(named, set())
                    continue
                self.assertFalse(allows(named))
                self.assertTrue(all(allows(named - {v}) for v in named))
        self.assertLessEqual({0, 1, 2}, sizes)

    def test_a_negative_loop_is_shown(self):
        done = self.call("explain", "-", input="a, !c\nb, a\nc, b\nd, a & e\n")
        self.assertEqual([row[0] for row in cells(done.stdout)[1:]], ["a", "b", "c"])
        self.assertIn("negative loop", done.stderr)
        self.assertIn("a -> b -> c -| a", done.stderr)

    def test_only_the_parts_of_the_guard_that_matter_are_named(self):
        done = self.call("explain", LAC, "--where", "Glucose = 1 & Permease = 1 & Operon = 2")
        self.assertIn("Glucose", done.stderr)
        self.assertNotIn("Permease", done.stderr)

    def test_a_state_that_exists_is_pointed_to(self):
        self.assertIn("stablesat stable", self.call("explain", LAC, "--where", "Operon = 2").stderr)
