"""What we write, as AEON, mpbn and MaBoSS read it. scripts/check-peers takes the whole corpus."""

import csv
import multiprocessing
import os
import signal
import unittest
import warnings

import stablesat
from harness import LAC, ROOT, Case, cells
from test_neighbours import need

CORPUS = ROOT.parent / "shared/corpus"
TAKES_ALL = "STABLESAT_ALL_MODELS" in os.environ
MOST_SECONDS = 3  # Of processor time, for one peer on one model.
MOST_COMPARED_BITS = 40  # A larger network is only loaded.


def read_with_aeon(model):
    aeon = need("biodivine_aeon")
    for network in (
        aeon.BooleanNetwork.from_sbml(model.to_text("sbml", boolean=True)),
        aeon.BooleanNetwork.from_aeon(model.to_text("aeon")),
        aeon.BooleanNetwork.from_bnet(model.to_text("bnet")).infer_valid_graph(),
    ):
        graph = aeon.AsynchronousGraph(network)  # This checks each sign, and each effect.
        if network.variable_count() <= MOST_COMPARED_BITS:
            assert aeon.FixedPoints.symbolic(graph).cardinality() == model.count()


def read_with_mpbn(model):
    mpbn, text = need("mpbn"), model.to_text("bnet")
    network = mpbn.MPBooleanNetwork(text, auto_dnf=False)
    assert len(network) == len(stablesat.parse(text).variables)
    if len(network) <= MOST_COMPARED_BITS // 2 and model.count() < 1000:
        assert len(list(mpbn.MPBooleanNetwork(text).fixedpoints())) == model.count()


def within_time(read, path):
    signal.setitimer(signal.ITIMER_PROF, MOST_SECONDS)
    warnings.simplefilter("ignore")
    read(stablesat.load(path))


class Readers(Case):
    def test_awkward_models(self):
        for text in (
            "a, a\nb, b\nc, a | (a & b)\n",
            "a, a | !a | b\nb, b & !b\n",
            "k in 0..0\na in 0..1\nb in 0..2\na <- 1 if b | k\n",
            '"AND" in 0..1\nNone in 0..1\n"True" in 0..1\nOr in 0..1\nOr <- 1 if "AND" & None',
        ):
            read_with_aeon(stablesat.parse(text))
            read_with_mpbn(stablesat.parse(text))

    def test_published_models(self):
        if not CORPUS.exists():
            raise unittest.SkipTest("there is no corpus")
        need("biodivine_aeon"), need("mpbn")
        with (CORPUS / "answers.tsv").open() as table:
            paths = [CORPUS / row[0] for row in csv.reader(table, delimiter="\t")][1:]
        paths.sort(key=lambda path: path.stat().st_size)
        paths = paths if TAKES_ALL else paths[: len(paths) // 2 : 60]
        faults, slow = [], []
        for path in paths:
            for read in (read_with_aeon, read_with_mpbn):
                # A peer cannot be interrupted, so each gets a process of its own.
                child = multiprocessing.get_context("fork").Process(
                    target=within_time, args=(read, path)
                )
                child.start()
                child.join()
                if child.exitcode:
                    is_slow = child.exitcode == -signal.SIGPROF
                    (slow if is_slow else faults).append(f"{read.__name__}: {path.name}")
        if TAKES_ALL:
            print(f"{len(paths)} models; {len(slow)} checks ran out of time:", *slow, sep="\n  ")
        self.assertEqual(faults, [])
        self.assertLess(len(slow), len(paths) / 2)


class MaBoSS(Case):
    def simulate(self, *words):
        """The probability of each last state, by MaBoSS."""
        bnd = self.folder / "m.bnd"
        self.call("convert", *words, "-o", bnd)
        cfg = bnd.with_suffix(".cfg")
        cfg.write_text(cfg.read_text() + "sample_count = 20000;\nseed_pseudorandom = 1;\n")
        result = need("cmaboss").MaBoSSSim(str(bnd), str(cfg)).run(only_last_state=True)
        values, _, states = result.get_last_probtraj()[:3]
        cfg.unlink()
        return {
            frozenset(state.split(" -- ")) - {"<nil>"}: value
            for state, value in zip(states, values[0], strict=True)
        }

    def test_the_start_and_the_shown_variables(self):
        words = (LAC, "--start", "Lactose=1..2,Permease=*,Glucose=*", "--show", "Operon")
        rows = cells(self.out("fates", *words))[1:]
        expected = {
            frozenset(f"Operon_b{k + 1}" for k in range(int(level))): float(probability)
            for probability, _, level in rows
        }
        found = self.simulate(*words)
        self.assertEqual(found.keys(), expected.keys())
        for state, probability in expected.items():
            self.assertAlmostEqual(found[state], probability, delta=0.015)

    def test_the_own_start_of_a_file_keeps_its_odds(self):
        self.write("own.cfg", "[A, B].istate = 1 [0, 1], 3 [1, 0];")
        found = self.simulate(self.write("own.bnd", "Node A {} Node B {}"))
        self.assertEqual(found.keys(), {frozenset("A"), frozenset("B")})
        self.assertAlmostEqual(found[frozenset("A")], 0.75, delta=0.015)
