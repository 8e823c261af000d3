"""Screens in Python: numeric frames, fates, environments and shards."""

import importlib.util
import unittest

import stablesat
from harness import LAC

SETS = "#: inputs Starved: Glucose=0,Lactose=0\n#: inputs Milk: Glucose=0,Lactose=1\n"


class Screens(unittest.TestCase):
    def setUp(self):
        self.lac = stablesat.parse(LAC.read_text() + SETS)

    @unittest.skipUnless(importlib.util.find_spec("pandas"), "pandas is not installed")
    def test_a_tidy_frame_is_numeric(self):
        options = {"pairs": True, "score": "Operon - LacI", "tidy": True, "show": ["Operon"]}
        frame = self.lac.screen(traps=True, **options).to_pandas()
        numeric = list(frame.select_dtypes("number"))
        self.assertEqual(numeric, ["trap_spaces", "Operon", "score", "excess"])
        wild = frame[frame["mutant"] == "wild-type"]
        states = self.lac.stable().to_pandas()
        counts = states["Operon"].value_counts().to_dict()
        self.assertEqual(dict(zip(wild["Operon"], wild["trap_spaces"], strict=True)), counts)
        self.assertAlmostEqual(
            wild["score"].iloc[0], states["Operon"].mean() - states["LacI"].mean()
        )

    def test_fates_in_each_environment(self):
        options = {"start": {"Permease": 1}, "show": ["Operon"]}
        rows = list(self.lac.screen(fates=True, inputs="all", **options))
        for name in ("Starved", "Milk"):
            fates = self.lac.with_inputs(name).fates(**options)
            self.assertEqual(
                {row["phenotype"]: row["probability"] for row in rows if row["inputs"] == name},
                {f"Operon={row['Operon']}": row["probability"] for row in fates},
            )
        with self.assertRaisesRegex(stablesat.InputError, "with_inputs"):
            self.lac.screen(inputs="Milk")

    def test_shards_merge(self):
        options = {"attractors": True, "mode": "sync", "pairs": True, "score": "Operon"}
        options |= {"inputs": "all", "genes": ["CAP", "LacI"], "differs": True}
        parts = [self.lac.screen(shard=(i, 4), **options) for i in (3, 1, 4, 2)]
        self.assertEqual(list(stablesat.merge(parts)), list(self.lac.screen(**options)))
