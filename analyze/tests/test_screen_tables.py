"""Screens by brute force: differences, scores, tidy tables, attractors, fates and environments."""

import collections
import copy
import csv
import io
import itertools
import random
import unittest

from boxes import minimal_trap_spaces
from dynamics import TableModel, absorption, attractors, random_model, state_graph
from harness import LAC, ROOT, Case, cells, free_inputs, rounds

GINML = ROOT.parent / "shared/corpus/ginml"
KINDS = {"stable_states": [], "trap_spaces": ["--traps"], "attractors": ["--attractors"]}


def changes_of(mutant):
    changes = [] if mutant == "wild-type" else [c[1:].split("=") for c in mutant.split(",")]
    return {int(v): int(level) for v, level in changes}


def mutated(model, mutant):
    held, changed = changes_of(mutant), copy.copy(model)
    changed.target = lambda v, state: held[v] if v in held else model.target(v, state)
    return changed


def hull(states):
    return tuple((min(levels), max(levels)) for levels in zip(*states, strict=True))


def boxes(model, kind, mode="async", starts=None):
    if kind == "trap_spaces":
        return minimal_trap_spaces(model)
    if kind == "attractors":
        return sorted(map(hull, attractors(state_graph(model, mode), starts)))
    return [hull([state]) for state in model.stable()]


def middle(box, v):
    return sum(box[v]) / 2


def start_of(model, mutant):
    """The start "v0=*": the others are at their lowest level, or where the mutant holds them."""
    held = changes_of(mutant)
    rest = [held.get(v, levels[0]) for v, levels in enumerate(model.ranges)][1:]
    return [(level, *rest) for level in model.ranges[0]]


class Screen(Case):
    def table(self, *words, **options):
        text = self.out("screen", *words, **options)
        return list(csv.DictReader(io.StringIO(text), delimiter="\t"))

    def groups(self, *words, **options):
        rows = self.table(*words, **options)
        return {m: list(own) for m, own in itertools.groupby(rows, lambda row: row["mutant"])}

    def assert_cell(self, cell, expected, note=None):
        if expected is None:
            self.assertEqual(cell, "", note)
        else:
            self.assertAlmostEqual(float(cell), expected, 7, note)

    def assert_shards_merge(self, count, *words):
        parts = [
            self.write(f"part-{i}", self.out("screen", *words, "--shard", f"{i}/{count}"))
            for i in range(1, count + 1)
        ]
        self.assertEqual(self.out("merge", *parts), self.out("screen", *words, "--threads", 3))
        return parts


class ManyMutantsAtOnce(Screen):
    def test_enumeration_and_the_counter_agree(self):
        """Too little memory leaves all to the counter. A gate hides states that are too many."""
        for seed in rounds(4):
            pick, size = random.Random(seed), 24
            text = "gate, 0\n" + "".join(f"s{i}, s{i} & gate\n" for i in range(16))
            for v in range(size):
                a, b, c = (f"{pick.choice(['', '', '!'])}g{u}" for u in pick.sample(range(size), 3))
                text += f"g{v}, {a} & {b} | {c}\n" if v % 2 else f"g{v}, ({a} | {b}) & {c}\n"
            words = ["screen", self.write("m.bnet", text), "--pairs", "--show", "g3,g1"]
            words += ["--traps"] * (seed % 2)
            done = self.call(*words, "--stats", "--threads", 1 + seed % 3)
            self.assertIn("bit-parallel DPLL", done.stderr)
            self.assertGreater(max(int(row[1]) for row in cells(done.stdout)[1:]), 2**15)
            self.assertEqual(done.stdout, self.out(*words, "--memory", "256K", "--threads", 1))

    def test_trap_spaces_where_the_search_for_motifs_is_cut_short(self):
        ways = set()
        for seed in rounds(20):
            model = TableModel(seed + 300)
            words = ["screen", "-", "--traps", "--stats", "--where", "v0 >= 1 | v1 = 0"]
            done = self.call(*words, "--pairs", "--genes", "v0,v1", input=model.text)
            ways.add("maximal solutions" in done.stderr)
            for mutant, count in cells(done.stdout)[1:]:
                found = minimal_trap_spaces(mutated(model, mutant))
                kept = [box for box in found if box[0][0] >= 1 or box[1][1] == 0]
                self.assertEqual(int(count), len(kept), (seed, mutant))
        self.assertIn(True, ways)

    def test_listed_mutants_with_conditions_and_many_changes(self):
        listed = ["v0=1 if v1", "v1=0,v0=0 if !v1,v0=1 if v0", "v0[v1]=0,v1=1", "v0=0,v1=1,v0=1"]
        for seed in rounds(6):
            path = self.write("m.mvn", TableModel(seed).text)
            for more, job in (([], ["count"]), (["--traps"], ["traps", "--count"])):
                mutants = self.write("list", "".join(f"{line}\n" for line in listed))
                rows = cells(self.out("screen", path, "--mutants", mutants, *more))[2:]
                counts = [self.out(*job, path, "--fix", line).strip() for line in listed]
                self.assertEqual([row[1] for row in rows], counts, seed)

    def test_odd_names_read_back(self):
        path = self.write("m.mvn", '"a " in 0..1\n" b" in 0..1\n"c[1] #2" in 0..2\n')
        for form in ("tsv", "csv"):
            result = self.out("screen", path, "--pairs", "--format", form)
            listed = ["--mutants", self.write("list", result), "--format", form]
            self.assertEqual(self.out("screen", path, *listed), result)

    def test_too_many_phenotypes_are_refused(self):
        words = ["screen", self.write("m", free_inputs(30)), "--show"]
        for more in ([], ["--traps"]):
            shown = ",".join(f"i{i}" for i in range(30))
            self.refuses("more than 10000 phenotypes", *words, shown, *more)


class Differences(Screen):
    def test_by_brute_force(self):
        """Without an output every variable is compared, and with one, its level for each input."""
        seen = set()
        for seed in rounds(18):
            model, kind = TableModel(seed + 100), list(KINDS)[seed // 2 % 3]
            text = model.text + "v99 in 0..1\nv99 <- 1 if v0 >= 1\n" * (seed % 2)
            words = ["-", "--differs", "--genes", ",".join(model.names), *KINDS[kind]]
            wild = boxes(model, kind)
            for row in self.table(*words, "--show", "v0", input=text)[1:]:
                own = boxes(mutated(model, row["mutant"]), kind)
                views = [
                    sorted((box[0], all(a == b for a, b in box)) for box in found)
                    for found in (own, wild)
                ]
                self.assertEqual(bool(row["differs"]), views[0] != views[1], (seed, row))
                seen.add(row["differs"])
            for row in self.table(*words, input=text)[1:]:
                own = boxes(mutated(model, row["mutant"]), kind)
                if own == wild:
                    self.assertEqual(row["differs"], "", (seed, row))
                seen.add(row["differs"])
        self.assertLessEqual({"", "count", "phenotypes", "outputs"}, seen)

    def test_rest_that_turns_into_oscillation(self):
        path = self.write("m.bnet", "A, A\nB, !B & A\nOut, 0\n")
        for kind in ("--traps", "--attractors"):
            words = [path, kind, "--fix", "A=0", "--overexpressions", "--genes", "A"]
            self.assertEqual(self.table(*words, "--differs")[1]["differs"], "oscillation")
            for shown in ([], ["--show", "Out"]):
                self.assertRegex(
                    self.screen_of("screen", *words, *shown),
                    r"A=1 +1 +oscillation\nMutants that differ: 1 of 1",
                )

    def test_other_outputs_for_the_same_inputs(self):
        text = "I, I\nK, 0\nIdle, 0\nM, I & !K | !I & K | Idle & K & I\nOut, M\n"
        words = [self.write("m.bnet", text), "--differs", "--genes", "K,Idle,M"]
        found = {row["mutant"]: row["differs"] for row in self.table(*words)}
        expected = {"K=1": "outputs", "M=0": "outputs", "M=1": "outputs"}
        self.assertEqual({mutant: how for mutant, how in found.items() if how}, expected)

    def test_outputs_that_are_too_many_are_not_called_equal(self):
        path = self.write("m.bnet", "".join(f"i{k}, i{k}\no{k}, i{k}\n" for k in range(30)))
        words = [path, "--genes", "o1"]
        self.assertEqual(self.table(*words, "--differs")[1]["differs"], "unknown")
        self.assertIn("The outputs are too many to compare", self.screen_of("screen", *words))


class Scores(Screen):
    def test_tidy_rows_scores_and_excess_by_brute_force(self):
        for seed in rounds(12):
            model, kind = random_model(seed + 40), list(KINDS)[seed // 4 % 3]
            last = len(model.names) - 1
            words = ["-", "--pairs", "--genes", "v0,v1", "--tidy", "--show", "v1", *KINDS[kind]]
            words += ["--score", f"-v0 + 2*(v{last} - 0.25) * v1/4"]
            scores = {}
            for mutant, rows in self.groups(*words, input=model.text).items():
                found = boxes(mutated(model, mutant), kind)
                counts = sorted(collections.Counter(box[1] for box in found).items())
                expected = [(str(count), f"{sum(ends) / 2:g}") for ends, count in counts]
                self.assertEqual([(row[kind], row["v1"]) for row in rows], expected or [("0", "")])
                for row, ((low, high), _) in zip(rows, counts, strict=False):
                    self.assertEqual(bool(row.get("ranges")), low != high)
                values = [
                    -middle(b, 0) + (middle(b, last) - 0.25) * middle(b, 1) / 2 for b in found
                ]
                score = scores[mutant] = sum(values) / len(values) if values else None
                singles = [scores[single] for single in mutant.split(",")]
                has_excess = len(singles) == 2 and None not in (score, *singles)
                for row in rows:
                    self.assert_cell(row["score"], score, (seed, mutant))
                    self.assert_cell(row["excess"], score - min(singles) if has_excess else None)

    def test_each_shard_has_the_excess(self):
        words = [LAC, "--pairs", "--tidy", "--show", "CAP", "--score"]
        parts = self.assert_shards_merge(9, *words, "Operon - LacI")
        other = self.write("other", self.out("screen", *words, "Operon", "--shard", "1/9"))
        self.refuses("another job", "merge", other, *parts[1:])

    def test_names_in_a_score(self):
        path = self.write("m.mvn", '"NF-kB" in 3..3\nNF in 1..1\n"a b" in 2..2\nscore in 5..5\n')
        words = [path, "--genes", "NF", "--define", "On: NF = 1", "--score"]
        for text, value in [('NF-kB-NF*"a b"', "1"), ("On + 1e1", "11"), ("NF/(NF-1)", "")]:
            self.assertEqual(self.table(*words, text)[0]["score"], value, text)
        row = self.table(*words, "NF", "--tidy", "--show", "score")[0]
        self.assertEqual((row["score"], row["score_2"]), ("1", "5"))

    def test_mistakes(self):
        for words, message in [
            (["--score", "Operon - Lacl"], "--score:1:10: unknown variable 'Lacl'; did you mean"),
            (["--score", "Operon -"], "--score:1:9: expected a variable"),
            (["--score", "(Operon"], "or ')'"),
            (["--score", "Operon CAP"], "found 'CAP'"),
            (["--score", "2"], "names no variable"),
            (["--score", "(" * 500], "brackets or signs are open"),
            (["--tidy"], "--tidy needs --show"),
            (["--start", "CAP=1"], "needs --attractors or --fates"),
            (["--attractors", "--runs", "9"], "needs --fates"),
            (["--fates", "--traps"], "--traps"),
            (["--fates", "--start", "CAB=1"], "'CAB'"),
            (["--inputs", "all"], "stores no input sets"),
        ]:
            self.refuses(message, "screen", LAC, *words)

    def test_a_terminal_ranks(self):
        words = ["--pairs", "--score", "Operon"]
        lowest = min(float(row["excess"] or 0) for row in self.table(LAC, *words))
        lines = self.screen_of("screen", LAC, *words).splitlines()
        self.assertEqual(float(lines[2].split()[3]), lowest)
        self.assertIn("with the lowest excess are shown", lines[-2])


class Steps(Screen):
    def test_attractors_by_brute_force(self):
        for seed in rounds(16):
            model, mode, has_start = random_model(seed), ("async", "sync")[seed % 2], seed % 3 == 1
            words = ["-", "--attractors", "--mode", mode, *["--start", "v0=*"] * has_start]
            for row in self.table(*words, input=model.text):
                starts = start_of(model, row["mutant"]) if has_start else None
                found = boxes(mutated(model, row["mutant"]), "attractors", mode, starts)
                self.assertEqual(int(row["attractors"]), len(found), (seed, row))

    def test_fates_by_brute_force(self):
        for seed in rounds(10):
            model, mode = TableModel(seed + 20), ("async", "async", "sync")[seed % 3]
            words = ["-", "--fates", "--start", "v0=*", "--mode", mode, "--show", "v1", "--tidy"]
            wild = None
            for mutant, rows in self.groups(*words, "--score", "v0", input=model.text).items():
                starts = start_of(model, mutant)
                graph = state_graph(mutated(model, mutant), mode)
                ends = absorption(graph, dict.fromkeys(starts, 1 / len(starts)))
                own = collections.defaultdict(float)
                for states, probability in ends:
                    own[hull(states)[1]] += probability
                wild = wild or dict(own)
                for row, fate in zip(rows, sorted({*own, *wild}), strict=True):
                    self.assert_cell(row["v1"], sum(fate) / 2)
                    self.assert_cell(row["probability"], own[fate], (seed, mutant))
                    self.assert_cell(row["change"], own[fate] - wild.get(fate, 0))
                    self.assert_cell(row["error"], 0)
                    self.assert_cell(row["score"], sum(p * middle(hull(s), 0) for s, p in ends))

    def test_estimates_are_the_same_in_shards(self):
        path = self.write("m.bnet", "a, !b\nb, !a\nOut, a\n")
        words = [path, "--fates", "--start", "a=0", "--runs", 2000, "--seed"]
        parts = self.assert_shards_merge(3, *words, 5)
        other = self.write("other", self.out("screen", *words, 6, "--shard", "1/3"))
        self.refuses("another job", "merge", other, *parts[1:])
        rows = self.groups(*words, 5)
        for row in rows["wild-type"]:
            self.assertLess(abs(float(row["probability"]) - 0.5), 2 * float(row["error"]))
        lost = rows["b=1"][1]
        self.assertEqual((lost["phenotype"], lost["probability"]), ("Out=1", "0"))
        self.assertGreater(float(lost["error"]), 0)
        shown = self.screen_of("screen", *words, 5)
        self.assertIn("Mutants that differ in these fates: 6 of 6", shown)

    def test_rates_decide(self):
        """The rate of `a` reads `boost`, which no rule does."""
        text = "node a { rate_up = b ? 0 : (boost ? 3 : 1); rate_down = 0; }\n"
        text += "node b { rate_up = a ? 0 : 1; rate_down = 0; }\nnode boost { logic = 0; }\n"
        words = [self.write("m.bnd", text), "--fates", "--start", "a=0", "--show", "a"]
        rows = self.groups(*words, "--genes", "boost")
        self.assertEqual([row["change"] for row in rows["boost=1"]], ["-0.25", "0.25"])


class Environments(Screen):
    def test_each_equals_a_screen_with_those_inputs(self):
        text = "#: inputs Starved: Glucose=0,Lactose=0\n#: inputs Milk: Lactose=1..2\n"
        path = self.write("m.mvn", LAC.read_text() + text + "#: state On: Operon=1..2\n")
        words = [path, "--show", "On", "--tidy", "--score", "Operon"]
        mutants = ["--pairs", "--genes", "CAP,LacI,Lactose"]
        for kind in (*KINDS.values(), ["--fates", "--start", "LacI=1"]):
            expected = [
                {"inputs": name, **row}
                for name in ("Starved", "Milk")
                for row in self.table(*words, *kind, *mutants, "--inputs", name)
            ]
            self.assertEqual(self.table(*words, *kind, *mutants, "--inputs", "all"), expected)
            wild_types = [row for row in expected if row["mutant"] == "wild-type"]
            for row in wild_types:
                del row["excess"]
            self.assertEqual(self.table(*words, *kind, "--inputs", "all"), wild_types)
        self.assert_shards_merge(5, *words, *mutants, "--inputs", "all")
        self.assert_shards_merge(3, *words, "--inputs", "all")


@unittest.skipUnless(GINML.exists(), "the corpus is absent")
class Published(Screen):
    def test_flobak(self):
        words = ["--traps", "--knockouts", "--pairs", "--genes", "MEK,PI3K"]
        path = GINML / "Flobak_FullModel_S2_Dataset.zginml"
        rows = self.table(path, *words, "--score", "Prosurvival - Antisurvival")
        self.assertEqual([row["score"] for row in rows], ["3", "1.5", "1", "0"])
        self.assertEqual(rows[-1]["excess"], "-1")

    def test_calzone(self):
        words = ["--fates", "--start", "TNF=1,ATP=1,cIAP=1", "--fix", "FADD=1", "--runs", 20000]
        words += ["--knockouts", "--genes", "FADD", "--show", "Apoptosis", "--tidy", "--differs"]
        rows = self.table(GINML / "CellFate_multiscale.zginml", *words)
        wild, mutant = (row for row in rows if row["Apoptosis"] == "1")
        self.assertAlmostEqual(float(wild["probability"]), 0.52, delta=0.03)
        self.assertAlmostEqual(float(mutant["probability"]), 0.01, delta=0.01)
        self.assertEqual(mutant["differs"], "shares")

    def test_faure(self):
        words = ["--traps", "--knockouts", "--genes", "Rb", "--differs"]
        rows = self.table(GINML / "boolean_cell_cycle.zginml", *words)
        self.assertEqual(rows[1]["differs"], "oscillation")
