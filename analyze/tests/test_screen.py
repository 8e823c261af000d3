"""Mutant screens, shards and the cluster scripts."""

import itertools
import os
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


class Screens(Case):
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
