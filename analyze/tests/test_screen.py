"""Mutant screens, shards and the cluster scripts."""

import functools
import itertools
import operator
import os
import random
import re
import subprocess

from harness import (
    CODES,
    DATA,
    EXAMPLE,
    LAC,
    ROOT,
    STABLESAT,
    Case,
    cells,
    needs,
    pigeonholes,
    rounds,
)
from reference import Model


def clamps_of(mutant):
    changes = re.findall(r"v(\d+)=(\d+)(?:\.\.(\d+))?", mutant)
    return {int(v): (int(low), int(high or low)) for v, low, high in changes}


class TangledNetwork:
    """A Boolean network that takes some search. Sets of states are the bits of an integer."""

    SIZE, INPUTS, OUTPUTS = 22, 11, 2

    def __init__(self, seed):
        pick, self.everywhere = random.Random(seed), (1 << (1 << self.SIZE)) - 1
        self.is_on = []
        for v in range(self.SIZE):
            self.is_on = [on | on << (1 << v) for on in self.is_on]
            self.is_on.append(((1 << (1 << v)) - 1) << (1 << v))
        self.text, self.rests = "", []
        for v in range(self.SIZE):
            clauses = [
                [(u, pick.random() < 0.5) for u in pick.sample(range(self.SIZE - self.OUTPUTS), 3)]
                for _ in range(pick.choice([2, 4, 5]))
            ]
            if v < self.INPUTS:
                clauses = [[(v, False)]]
            spelled = (" | ".join("!" * no + f"g{u}" for u, no in clause) for clause in clauses)
            self.text += f"g{v}, ({') & ('.join(spelled)})\n"
            target = self.everywhere
            for clause in clauses:
                target &= functools.reduce(operator.or_, (self.at(u, not no) for u, no in clause))
            self.rests.append(target ^ self.at(v, 0))

    def at(self, v, level):
        return self.is_on[v] if level else self.is_on[v] ^ self.everywhere

    def stable(self, mutant):
        changes = [] if mutant == "wild-type" else [c[1:].split("=") for c in mutant.split(",")]
        held = {int(v): self.at(int(v), int(level)) for v, level in changes}
        return functools.reduce(operator.and_, (held.get(*rest) for rest in enumerate(self.rests)))


class Screens(Case):
    def test_models_that_take_some_search(self):
        for seed in rounds(4):
            network = TangledNetwork(seed)
            words = ["screen", self.write("m.bnet", network.text), "--code", CODES[seed % 3]]
            for mutant, count in cells(self.out(*words, "--threads", 1 + seed % 3))[1:]:
                self.assertEqual(int(count), network.stable(mutant).bit_count(), mutant)
            words += ["--pairs", "--genes", "g0,g9,g12,g21", "--show", "g20", "--where", "g1 | g10"]
            for mutant, count, phenotypes, _, _ in cells(self.out(*words))[1:]:
                states = network.stable(mutant) & (network.at(1, 1) | network.at(10, 1))
                levels = [f"g20={level}" for level in (0, 1) if states & network.at(20, level)]
                self.assertEqual((int(count), phenotypes), (states.bit_count(), ";".join(levels)))

    def test_clamped_inputs_by_brute_force(self):
        for seed in rounds(12):
            model = Model(seed, size=6, most_states=400)
            model.text = re.sub(r"(?m)^v[0-3] <- .*\n", "", model.text)
            model.rules[:4] = [None] * len(model.rules[:4])
            ranges = "".join(f"v{v}={r[0]}..{r[len(r) // 2]}\n" for v, r in enumerate(model.ranges))
            words = ["--knockouts", "--overexpressions", "--mutants", self.write("list", ranges)]
            for mutant, count in cells(self.out("screen", "-", *words, input=model.text))[1:]:
                self.assertEqual(int(count), len(model.stable(clamps_of(mutant))), model.text)

    def test_pairs_by_brute_force(self):
        for seed in rounds(25):
            model = Model(seed, most_states=150)
            singles = [
                (v, level)
                for v, levels in enumerate(model.ranges)
                for level in sorted({levels[0], levels[-1]})
            ]
            mutants = [
                (),
                *((s,) for s in singles),
                *(p for p in itertools.combinations(singles, 2) if p[0][0] != p[1][0]),
            ]
            expected, wild = (
                [["mutant", "stable_states", "phenotypes", "gained", "lost"]],
                {(s[1], s[0]) for s in model.stable()},
            )
            for mutant in mutants:
                states = model.stable({v: (level, level) for v, level in mutant})
                own = {(s[1], s[0]) for s in states}
                spelled = [
                    ";".join(f"v1={a},v0={b}" for a, b in sorted(group))
                    for group in (own, own - wild, wild - own)
                ]
                expected.append(
                    [
                        ",".join(f"v{v}={level}" for v, level in mutant) or "wild-type",
                        str(len(states)),
                        *spelled,
                    ]
                )
            self.assertEqual(
                cells(
                    self.out(
                        "screen",
                        "-",
                        "--pairs",
                        "--show",
                        "v1,v0",
                        "--code",
                        CODES[seed % 3],
                        input=model.text,
                    )
                ),
                expected,
            )

    def test_choosing_mutants(self):
        def mutants(*words):
            return [row[0] for row in cells(self.out("screen", LAC, *words))[2:]]

        self.assertEqual(
            mutants("--knockouts", "--genes", "Operon,CAP", "--pairs"),
            ["Operon=0", "CAP=0", "Operon=0,CAP=0"],
        )
        for line in [
            "CAP=0\tLacI=1",
            '"CAP=0","LacI=1"',
            "CAP=0;LacI=1;;",
            "CAP=0, LacI=1,  # both",
        ]:
            self.assertEqual(mutants("--mutants", self.write("list", line)), ["CAP=0,LacI=1"])
        self.refuses("lists no mutant", "screen", LAC, "--mutants", self.write("list", "# none"))
        self.assertEqual(mutants("--overexpressions", "--genes", "Operon"), ["Operon=2"])
        self.refuses(
            "list:2:1: unknown variable 'Lacl'; did you mean 'LacI'?",
            "screen",
            LAC,
            "--mutants",
            self.write("list", "CAP=0\nLacl=0\n"),
        )

    def test_listed_mutants_equal_fix(self):
        listed = [
            "Lactose=1..2,CAP=0",
            "Operon=2,Operon=0..1",
            "Allolactose[Glucose]=0",
            "Lactose=0..1,Lactose=1..2",
        ]
        rows = cells(
            self.out(
                "screen",
                LAC,
                "--where",
                "!LacI",
                "--mutants",
                self.write("list", "# mine\n" + "\n".join(listed)),
            )
        )[2:]
        self.assertEqual(
            rows, [[m, str(self.count(LAC, "--fix", m, "--where", "!LacI"))] for m in listed]
        )

    def test_a_mutant_that_times_out_is_marked(self):
        words = [
            "screen",
            self.write("m", pigeonholes(30)),
            "--fix",
            "go=0",
            "--mutants",
            self.write("list", "go=1\np0_0=1\n"),
            "--timeout",
            2,
            "--threads",
            1,
        ]
        self.call(*words, "-o", self.folder / "out", status=3)
        self.assertEqual(
            cells((self.folder / "out").read_text())[1:],
            [["wild-type", str(2**930)], ["go=1", "timeout"], ["p0_0=1", str(2**929)]],
        )


class Shards(Case):
    WORDS = ("screen", LAC, "--pairs", "--show", "Operon")

    def parts(self, count, *words):
        return [
            self.write(
                f"{len(words)}-{i}-{count}",
                self.out(*self.WORDS, *words, "--shard", f"{i}/{count}"),
            )
            for i in range(1, count + 1)
        ]

    def test_the_merge_equals_one_run(self):
        for count in (1, 7):
            self.assertEqual(self.out("merge", *self.parts(count)[::-1]), self.out(*self.WORDS))

    def test_the_merge_refuses(self):
        a, b, c = self.parts(3)
        self.refuses("missing shard 2 of 3", "merge", a, c)
        self.refuses("is repeated", "merge", a, b, b, c)
        self.refuses("another job", "merge", a, b, self.parts(3, "--fix", "CAP=1")[2])
        self.refuses("another job", "merge", a, b, self.parts(3, "--knockouts")[2])
        self.refuses("another job", "merge", a, b, self.parts(4)[2])
        self.refuses(
            "checksum",
            "merge",
            a,
            b,
            self.write("edited", c.read_text().replace("Operon=0", "Operon=1")),
        )
        for length in (0, 100, -1):
            self.refuses("cut short", "merge", a, b, self.write("cut", c.read_text()[:length]))

    def test_shards_of_format_version_1_still_merge(self):
        self.assertEqual(
            self.out("merge", *(DATA / "stored").glob("version-1.shard*")),
            self.out("screen", EXAMPLE),
        )

    @needs("parallel")
    def test_gnu_parallel(self):
        script, parts = ROOT / "scripts/cluster/parallel.sh", self.folder / "my parts"
        for _ in range(2):
            done = subprocess.run(
                [script, "4", parts, *self.WORDS],
                env=os.environ | {"STABLESAT": STABLESAT},
                capture_output=True,
                text=True,
                check=True,
            )
            self.assertEqual(done.stdout, self.out(*self.WORDS))
            (parts / "part-2.tsv").unlink()
        stale = subprocess.run(
            [script, "4", parts, *self.WORDS, "--fix", "CAP=0"],
            env=os.environ | {"STABLESAT": STABLESAT},
            capture_output=True,
            text=True,
        )
        self.assertEqual((stale.returncode, stale.stdout), (2, ""))

    def test_the_slurm_script_runs_its_task(self):
        for task in "12":
            environment = os.environ | {"STABLESAT": STABLESAT, "SLURM_ARRAY_TASK_ID": task}
            subprocess.run(
                [ROOT / "scripts/cluster/array.sbatch", "2", self.folder, *self.WORDS],
                env=environment,
                check=True,
            )
        self.assertEqual(self.out("merge", *self.folder.glob("part-*.tsv")), self.out(*self.WORDS))
