"""The package beside NumPy, pandas, CoLoMoTo, mpbn, AEON, Dask and Jupyter."""

import importlib
import itertools
import random
import re
import subprocess
import sys
import unittest
import warnings

import stablesat
from harness import DATA, LAC, ROOT, Case, free_inputs
from test_package import LONG, endless, lac, levels, phage


def need(name):
    try:
        return importlib.import_module(name)
    except ImportError:
        raise unittest.SkipTest(f"{name} is not installed") from None


def as_set(rows):
    return {frozenset(row.items()) for row in rows}


def formula(generator, atoms, depth=3):
    if not depth or generator.random() < 0.2:
        return generator.choice(["", "!"]) + generator.choice(atoms)
    operands = [formula(generator, atoms, depth - 1) for _ in range(generator.randint(2, 3))]
    return generator.choice(["(", "!("]) + generator.choice([" & ", " | "]).join(operands) + ")"


class Frames(unittest.TestCase):
    def test_frames_hold_the_same_as_the_rows(self):
        pandas = need("pandas")
        wide = stablesat.parse("a in 0..249\nb in 100..127\nb <- 127 if a > 200")
        huge = stablesat.parse(free_inputs(80))
        for table in (
            lac.stable(),
            lac.patterns(),
            lac.screen(show="Operon"),
            phage.traps(),
            wide.stable(),
            wide.patterns(),
            huge.summary(),
            stablesat.parse(LONG).stable(),
        ):
            for frame in (table.to_pandas(), pandas.DataFrame(table)):
                self.assertEqual(frame.to_dict("records"), list(table))
            self.assertEqual(len(need("colomoto_jupyter").tabulate(table)), len(table))
        none = stablesat.parse("a, !a")
        for table in (none.stable(), none.patterns(), lac.explain()):
            self.assertEqual(list(table.to_pandas().columns), table.columns)
            self.assertEqual(table.to_numpy().shape[:2], (0, len(table.columns)))

    def test_arrays(self):
        array = need("numpy").asarray(lac.stable())
        self.assertEqual(array.tolist(), [list(row) for row in levels(lac.stable())])
        self.assertEqual(
            (array.dtype, (array - 1).min(), array.flags.writeable), ("int8", -1, True)
        )
        self.assertEqual(
            phage.traps(oscillating=True).to_numpy().tolist(), [[[0, 0], [2, 3], [0, 0], [0, 0]]]
        )

    def test_rows_of_a_frame_go_back_in(self):
        need("pandas")
        row = lac.stable().to_pandas().iloc[2]
        self.assertEqual(lac.fix(row).stable(), [row.to_dict()])
        self.assertEqual(lac.draw(row).svg, lac.draw(lac.stable()[2]).svg)

    def test_too_many_rows_are_refused(self):
        for collect in (
            stablesat.Listing.to_numpy,
            stablesat.Listing.to_pandas,
            need("numpy").array,
            need("pandas").DataFrame,
            need("colomoto_jupyter").tabulate,
        ):
            with self.assertRaisesRegex(stablesat.TooLargeError, "1,000,000,000,000,000,000 rows"):
                collect(endless.stable())


class Networks(unittest.TestCase):
    def test_none_is_imported(self):
        code = "import stablesat, sys; print(*sys.modules)"
        imported = subprocess.check_output([sys.executable, "-c", code], text=True).split()
        self.assertFalse({"numpy", "pandas", "colomoto", "mpbn", "IPython"} & set(imported))

    def test_boolean_networks_agree_with_mpbn(self):
        minibn, mpbn = need("colomoto.minibn"), need("mpbn")
        names = ["NF-kB", "p53.1", "Cdk4", "if", "in"]
        for seed in range(25):
            generator = random.Random(seed)
            network = minibn.BooleanNetwork({name: formula(generator, names, 2) for name in names})
            if seed % 3 == 0:
                network["in"] = seed % 2
            peer = mpbn.MPBooleanNetwork(network)
            for model in (stablesat.load(network), stablesat.load(peer)):
                self.assertEqual(list(model.variables), names)
                self.assertEqual(as_set(model.stable()), as_set(peer.fixedpoints()))
                self.assertEqual(as_set(model.traps()), as_set(peer.attractors()))

    def test_a_colon_in_a_boolean_name_is_no_level(self):
        network = need("colomoto.minibn").BooleanNetwork({"Rb:2": "!Rb", "Rb": "0"})
        self.assertEqual(stablesat.load(network).stable(), [{"Rb:2": 1, "Rb": 0}])

    def test_multivalued_networks_agree_with_their_own_text(self):
        minibn = need("colomoto.minibn")
        odd = {"a": "IL-2", "b": "x.y", "c": "Rb:E2F"}
        atoms = ["a", "a:2", "b", "b:2", "b:3", "c"]
        for seed in range(25):
            generator = random.Random(seed)
            targets = generator.sample(atoms, len(atoms))
            text = "".join(f"{target} <- {formula(generator, atoms)}\n" for target in targets)
            network = minibn.MultiValuedNetwork(text)
            renamed = minibn.MultiValuedNetwork(re.sub("[abc]", lambda name: odd[name[0]], text))
            expected = stablesat.parse(network.source(), "mnet").stable()
            self.assertEqual(as_set(stablesat.load(network).stable()), as_set(expected))
            self.assertEqual(
                as_set(stablesat.load(renamed).stable()),
                as_set({odd[name]: level for name, level in row.items()} for row in expected),
            )

    def test_rules_that_were_assigned(self):
        network = need("colomoto.minibn").MultiValuedNetwork()
        a, b, free = network.vars("a", "b", "free")
        network["a"] = {2: free & b, 1: free}
        network["b"] = a >= 1
        with self.assertWarnsRegex(stablesat.ModelWarning, "'free' has no rule"):
            model = stablesat.load(network)
        self.assertEqual(levels(model.stable()), [(0, 0, 0), (2, 1, 1)])

    def test_aeon(self):
        aeon = need("biodivine_aeon")
        network = aeon.BooleanNetwork.from_aeon(
            "a -?? b\nb -?? a\nc -?? a\nc -?? b\n$a: b ^ c\n$b: c => a\n"
        ).extend(["alone"])
        expected = [
            {"a": a, "alone": alone, "b": b, "c": c}
            for a, alone, b, c in itertools.product((0, 1), repeat=4)
            if a == b ^ c and b == (a or not c)
        ]
        self.assertEqual(as_set(stablesat.load(network).stable()), as_set(expected))
        self.assertEqual(len(expected), 2)
        unknown = aeon.BooleanNetwork.from_aeon("a -> b\n")
        self.assertRaisesRegex(stablesat.InputError, "unknown", stablesat.load, unknown)


class Documents(Case):
    def test_the_dask_example(self):
        distributed = need("distributed")
        example = (ROOT / "docs/cluster.md").read_text().split("```python\n")[1].split("```")[0]
        example = example.replace('"model.zginml"', repr(str(LAC)))
        local = {"n_workers": 2, "host": "127.0.0.1", "dashboard_address": None}
        with warnings.catch_warnings(), distributed.LocalCluster(**local) as cluster:
            names = {"cluster": cluster, "print": lambda *_: None}
            exec(example, names)
        self.assertEqual(names["screen"], lac.screen(pairs=True))
        self.assertTrue(names["screen"].complete)

    def test_the_cookbook_finds_the_five_published_synergies(self):
        need("pandas")
        model = ROOT.parent / "shared/corpus/ginml/Flobak_FullModel_S2_Dataset.zginml"
        if not model.exists():
            self.skipTest("the published models are not present")
        example = (ROOT / "docs/cookbook.md").read_text().split("```python\n")[1].split("```")[0]
        *steps, last = example.replace('"gastric.zginml"', repr(str(model))).splitlines()
        names = {"stablesat": stablesat}
        exec("\n".join(steps), names)
        self.assertCountEqual(
            eval(last, names)["mutant"],
            ["AKT=0,MEK=0", "AKT=0,TAK1=0", "MEK=0,p38alpha=0", "MEK=0,PI3K=0", "PI3K=0,TAK1=0"],
        )

    def test_the_notebook(self):
        notebook = need("nbformat").read(ROOT / "docs/tour.ipynb", 4)
        place = {"metadata": {"path": DATA.parent / "docs"}}
        need("nbclient").NotebookClient(notebook, timeout=120, resources=place).execute()
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        shown = [output["data"] for output in outputs if "data" in output]
        self.assertFalse([output for output in outputs if output.get("name") == "stderr"])
        self.assertTrue(any("<svg" in data.get("image/svg+xml", "") for data in shown))
        for text in ("8 stable states", "1,000,000,000,000,000,000 stable states"):
            self.assertTrue(any(text in data.get("text/html", "") for data in shown), text)
