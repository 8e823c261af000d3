"""The package alone, against brute force and against the command."""

import collections
import concurrent.futures
import ctypes
import doctest
import gc
import gzip
import io
import itertools
import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
import unittest
import warnings
from collections.abc import Sequence
from xml.etree import ElementTree

import stablesat
from harness import DATA, IS_SANITIZED, LAC, Case, cells, free_inputs, pigeonholes

lac = stablesat.load(LAC)
phage = stablesat.load(DATA / "lambda-phage.mvn")
endless = stablesat.parse("".join(f"i{i} in 0..9\n" for i in range(18)))
hard = stablesat.parse(pigeonholes(30))
# 12,600 states, which are more than a listing holds at first.
LONG = "a in 5..9\nb in 0..199\nc in 1000..1062\nd in 0..1\nd <- 1 if a >= 7\nb <- 39 if b > 39\n"
LONG += "".join(f"b <- {level} if b = {level}\n" for level in range(1, 40))
LONG_STATES = [
    {"a": a, "b": b, "c": c, "d": int(a >= 7)}
    for a, b, c in itertools.product(range(5, 10), range(40), range(1000, 1063))
]


def levels(rows):
    return sorted(tuple(row.values()) for row in rows)


class Questions(Case):
    def assert_like_command(self, table, *words):
        header, *rows = cells(self.out(*words))
        self.assertEqual(table.columns, header)
        self.assertEqual([[str(cell) for cell in row.values()] for row in table], rows)
        self.assertTrue(rows)

    def test_the_docstring(self):
        self.assertEqual(doctest.testmod(stablesat), (0, 4))

    def test_the_examples_in_the_docs(self):
        for page in ("README.md", "docs/python.md"):
            example = (DATA.parent / page).read_text().split("```python\n")[1].split("```")[0]
            names = {}
            exec(example.replace('"testdata/', f'"{DATA}/'), names)
            self.assertEqual([state["Operon"] for state in names["states"]], [2, 2, 1])

    def test_every_question_answers_like_the_command(self):
        mutants = self.write("mutants", "LacI=0,CAP=0\nOperon=1..2\n")
        for table, words in [
            (lac.stable(), ["stable"]),
            (lac.stable("Operon >= 1", code="gray"), ["stable", "--where", "Operon >= 1"]),
            (lac.stable(show=["LacI", "CAP"]), ["stable", "--show", "LacI,CAP"]),
            (lac.stable(engine="picosat", limit=3), ["stable", "--engine=picosat", "--limit=3"]),
            (lac.fix(Operon=range(1, 3)).stable(), ["stable", "--fix", "Operon=1..2"]),
            (lac.patterns(), ["stable", "--patterns"]),
            (lac.sample(20, seed=0), ["stable", "--sample", 20, "--seed", 0]),
            (lac.phenotypes("Operon"), ["count", "--show", "Operon"]),
            (lac.summary(), ["summary"]),
            (lac.traps(), ["traps"]),
            (lac.screen(pairs=True, show="Operon"), ["screen", "--pairs", "--show", "Operon"]),
            (lac.screen(knockouts=True, traps=True), ["screen", "--knockouts", "--traps"]),
            (
                lac.screen(mutants=[{"LacI": 0, "CAP": 0}, "Operon=1..2"]),
                ["screen", "--mutants", mutants],
            ),
            (lac.screen(mutants=mutants), ["screen", "--mutants", mutants]),
            (lac.control("Operon = 2", max_size=2), ["control", "--goal=Operon=2", "--max-size=2"]),
            (lac.explain("Operon = 2 & Glucose"), ["explain", "--where", "Operon = 2 & Glucose"]),
        ]:
            with self.subTest(words):
                self.assert_like_command(table, words[0], LAC, *words[1:])
                self.assertIsInstance(table, Sequence)
                self.assertEqual(pickle.loads(pickle.dumps(table)), list(table))
                self.assertIn(table.columns[0], repr(table))
                ElementTree.fromstring(f"<div>{table._repr_html_()}</div>")

    def test_cells_have_their_types(self):
        self.assertEqual(levels(phage.traps(oscillating=True)), [(0, "2..3", 0, 0)])
        self.assertEqual((phage.count_traps(), phage.count()), (2, 1))
        self.assertEqual(stablesat.parse("a in 3..5").patterns(), [{"a": "*"}])
        self.assertEqual(lac.screen()[0], {"mutant": "wild-type", "stable_states": 8})
        self.assertEqual(stablesat.parse("a, !a").stable(), [])

    def test_a_count_of_any_size(self):
        model = stablesat.parse(free_inputs(15_000))
        self.assertTrue(model.count() == 2**15_000)
        self.assertIn("about 2.818e+4515 stable states", repr(model.stable()))

    def test_interventions_go_back_into_fix(self):
        for row in lac.control("Operon = 2", max_size=2):
            self.assertEqual(lac.fix(row["intervention"]).stable(show="Operon"), [{"Operon": 2}])
        for row in lac.screen():
            self.assertEqual(lac.fix(row["mutant"]).count(), row["stable_states"])

    def test_a_model_never_changes(self):
        self.assertEqual(lac.variables["Operon"], range(3))
        self.assertEqual(lac.inputs, ["Glucose", "Lactose"])
        lac.variables.clear()
        self.assertEqual(lac.with_rules(Permease=0).count(), 6)
        self.assertEqual(lac.with_rules({"Permease": "Glucose"}).count("Permease"), 3)
        self.assertEqual(lac.with_rules(lac.rules).stable(), lac.stable())
        self.assertEqual(lac.fix(LacI=0).where("CAP").count(), 3)
        self.assertEqual((lac.count(), len(lac.variables)), (8, 7))

    def test_a_pickled_model_keeps_everything(self):
        for model in (
            lac.fix(CAP=0).where("Lactose"),
            stablesat.load(DATA / "formats/switch.zginml"),
        ):
            twin = pickle.loads(pickle.dumps(model))
            for part in ("name", "format", "variables", "labels", "rules", "mutants"):
                self.assertEqual(getattr(twin, part), getattr(model, part))
            self.assertEqual(twin.stable(), model.stable())

    def test_stored_mutants(self):
        path = DATA / "formats/switch.zginml"
        model = stablesat.load(path)
        name = model.mutants[0]["name"]
        self.assertEqual(levels(model.mutant(name).stable()), self.states(path, "--mutant", name))

    def test_sources(self):
        packed = io.BytesIO(gzip.compress(LAC.read_bytes()))
        for source in (str(LAC), packed, io.StringIO(LAC.read_text()), lac):
            self.assertEqual(stablesat.load(source).stable(), lac.stable())
        sbml = (
            lac.to_text("sbml")
            .replace('name="CAP"', "")
            .replace('id="CAP"', 'id="CAP" qual:name="κé"')
        )
        declared = sbml.replace("UTF-8", "ISO-8859-1")
        self.assertEqual(stablesat.parse(declared).labels["CAP"], "κé")
        self.assertIn("κé", stablesat.parse(sbml, labels=True).variables)

    def test_awkward_names_stay_text(self):
        names = ["<b>$x$", "a,b", 'q"=1', "NF-κB", "where"]
        quoted = ['"' + name.replace('"', '\\"') + '"' for name in names]
        model = stablesat.parse("".join(f"{name} in 0..1\n" for name in quoted))
        for name in names:
            self.assertEqual(model.fix({name: 1}).stable(show=[name]), [{name: 1}])
        self.assertEqual(model.fix(dict.fromkeys(names, 0)).count(), 1)
        for page in (
            model._repr_html_(),
            model.stable()._repr_html_(),
            model.screen()._repr_html_(),
        ):
            self.assertIn(names[0], "".join(ElementTree.fromstring(f"<p>{page}</p>").itertext()))

    def test_saving(self):
        for name in ("m.mvn", "m.sbml", "m.mnet", "m.sbml.gz"):
            lac.save(self.folder / name)
            self.assertEqual(stablesat.load(self.folder / name).stable(), lac.stable(), name)
        with self.assertRaisesRegex(stablesat.InputError, "writes no .ginml files"):
            lac.save(self.folder / "m.ginml")
        for name in ("m.bnet", "m.aeon", "m.booleannet", "m.bnd"):
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                lac.save(self.folder / name)
            self.assertEqual(self.count(self.folder / name), 8)
        self.assertEqual(len(stablesat.parse(lac.to_text("sbml", boolean=True)).variables), 9)
        for form, words in (("cnf", ["cnf"]), ("lp", ["ilp"]), ("mps", ["ilp", "--to", "mps"])):
            lac.save(self.folder / f"m.{form}", code="gray")
            expected = self.out(*words, LAC, "--code", "gray")
            self.assertEqual((self.folder / f"m.{form}").read_text(), expected)
            self.assertEqual(lac.to_text(form, code="gray"), expected)
        lac.stable().save(self.folder / "states.json")
        self.assertEqual(
            (self.folder / "states.json").read_text(), self.out("stable", LAC, "--format", "json")
        )
        kept = self.write("kept.docx", "old")
        self.assertRaises(stablesat.InputError, lac.save, kept)
        self.assertEqual(kept.read_text(), "old")

    def test_drawings_and_the_report(self):
        plain, first, last = (
            lac.draw(state) for state in (None, lac.stable()[0], lac.stable()[-1])
        )
        self.assertEqual(len({plain.svg, first.svg, last.svg}), 3)
        self.assertIn("Permease", "".join(ElementTree.fromstring(first._repr_svg_()).itertext()))
        first.save(self.folder / "state.svg")
        self.assertEqual((self.folder / "state.svg").read_text(), first.svg)
        self.assertIn("2..3", phage.draw(phage.traps(oscillating=True)[0]).svg.replace("–", ".."))
        report = pickle.loads(pickle.dumps(lac.report(knockouts=True)))
        self.assertIn("LacI=0", report.html)
        self.assertNotIn("<html", report._repr_html_())

    def test_merging_shards(self):
        parts = [lac.screen(pairs=True, shard=(i, 3)) for i in (3, 1, 2)]
        self.assertEqual(stablesat.merge(parts), lac.screen(pairs=True))
        other = lac.fix(CAP=0).screen(pairs=True, shard=(3, 3))
        for message, shards in [
            ("missing shards 3 of 3", parts[1:]),
            ("repeated", parts * 2),
            ("another", [other, *parts[1:]]),
            ("another", [lac.screen(shard=(3, 3)), *parts[1:]]),
            ("takes the results", [lac.screen()]),
        ]:
            self.assertRaisesRegex(stablesat.InputError, message, stablesat.merge, shards)


class LongListings(unittest.TestCase):
    def test_every_way_to_the_rows_agrees(self):
        model = stablesat.parse(LONG)
        rows = list(model.stable())
        self.assertEqual(levels(rows), levels(LONG_STATES))
        for index in (0, 9000, 12_599, -1, slice(5), slice(4000, 9000, 7), slice(None, None, -999)):
            self.assertEqual(model.stable()[index], rows[index])
        self.assertEqual(model.stable()[12_000 : 10**9], rows[12_000:])
        for index in (12_600, -12_601, 10**30):
            self.assertRaises(IndexError, model.stable().__getitem__, index)
        self.assertEqual(pickle.loads(pickle.dumps(model.stable())), rows)
        for limit, size, complete in ((9000, 9000, False), (10**7, 12_600, True)):
            states = model.stable(limit=limit)
            self.assertEqual(
                (states.complete, len(states), len(list(states))), (complete, size, size)
            )

    def test_more_states_than_memory(self):
        states = endless.stable()
        for shown in (repr(states), states._repr_html_()):
            self.assertIn("1,000,000,000,000,000,000 stable states; the first 12", shown)
        self.assertEqual((len(states), states.size, states.complete), (10**18, 10**18, True))
        self.assertEqual(len(set(levels(itertools.islice(states, 50_000)))), 50_000)
        self.assertLess(len(pickle.dumps(states)), 10**6)
        for collect in (lambda s: [*s], lambda s: list(iter(s)), lambda s: s[:], lambda s: s[-1]):
            self.assertRaises(stablesat.TooLargeError, collect, states)
        self.assertRaises(MemoryError, list, states)
        # A list of this many would be granted, and then fill memory.
        fewer = endless.stable(limit=10**9)
        for collect in (list, tuple):
            self.assertRaisesRegex(stablesat.TooLargeError, "1,000,000,000 rows", collect, fewer)
        self.assertRaisesRegex(
            stablesat.TooLargeError, "`size`", len, stablesat.parse(free_inputs(70)).stable()
        )

    def test_an_iterator_outlives_its_model(self):
        rows = iter(stablesat.parse(LONG).stable())
        first = list(itertools.islice(rows, 12_000))
        gc.collect()
        self.assertEqual(levels([*first, *rows]), levels(LONG_STATES))


class Failures(Case):
    def test_an_error_has_its_place(self):
        path = self.write("bad.bnet", "a, b\nb, a & & c\n")
        with self.assertRaises(stablesat.InputError) as caught:
            stablesat.load(path)
        for error in (caught.exception, pickle.loads(pickle.dumps(caught.exception))):
            self.assertEqual((error.file, error.line, error.column), (str(path), 2, 8))
            self.assertTrue(str(error).startswith(f"{path}:2:8: "))

    def test_bad_arguments(self):
        for kind, message, call in [
            (FileNotFoundError, "absent.sbml", lambda: stablesat.load(self.folder / "absent.sbml")),
            (stablesat.FileError, "cannot write", lambda: lac.save(self.folder / "no/m.mvn")),
            (TypeError, "not int", lambda: stablesat.load(3)),
            (ValueError, "parse", lambda: stablesat.load("a, b\nb, a")),
            (stablesat.InputError, "Operon", lambda: lac.fix(Opreon=0)),
            (stablesat.InputError, "no level", lambda: lac.fix(Operon=3)),
            (stablesat.InputError, "not a level", lambda: lac.fix(Operon=0.5)),
            (stablesat.InputError, "not a level", lambda: lac.fix(Operon=None)),
            (stablesat.InputError, "interval", lambda: lac.fix(Operon=range(0, 3, 2))),
            (stablesat.InputError, "expected", lambda: lac.count("Operon >=")),
            (stablesat.InputError, "no variable", lambda: lac.stable(show=[])),
            (stablesat.InputError, "max.size", lambda: lac.control("CAP", max_size=-1)),
            (stablesat.InputError, "Nope", lambda: lac.with_rules(CAP="Nope")),
            (TypeError, "'timeuot'", lambda: lac.count(timeuot=1)),
            (TypeError, "to_pandas", lambda: lac.stable()["CAP"]),
            (ValueError, "null", lambda: lac.count("CAP\0 & LacI")),
        ]:
            with self.subTest(message):
                self.assertRaisesRegex(kind, message, call)

    def test_a_warning_points_at_the_caller(self):
        with self.assertWarnsRegex(stablesat.ModelWarning, "never holds") as caught:
            model = stablesat.parse("a <- b:2\nb <- a\n", "mnet")
        self.assertEqual(caught.filename, __file__)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            self.assertEqual(model.fix(a=1).count(), 1)

    def test_time_limits(self):
        with self.assertRaises(stablesat.TimeLimitError):
            hard.count(timeout=0.05)
        with self.assertWarnsRegex(stablesat.ModelWarning, "ran out of time"):
            screen = hard.screen(mutants=["go=0"], mutant_timeout=0.05, threads=1)
        self.assertEqual((screen[0]["stable_states"], screen.complete), ("timeout", False))

    def test_ctrl_c_stops_any_call(self):
        """The signal comes from another thread, so this also needs the GIL to be free."""
        self.addCleanup(
            signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler)
        )
        fifo, forced = self.folder / "fifo", hard.fix(go=1)
        os.mkfifo(fifo)
        for call in (
            hard.count,
            hard.summary,
            hard.screen,
            hard.report,
            hard.count_traps,
            forced.stable,
            forced.explain,
            lambda: forced.control("z = 0", spare="go"),
            lambda: endless.stable().save("/dev/null"),
            lambda: stablesat.load(fifo),
        ):
            with self.subTest(call), self.assertRaises(KeyboardInterrupt):
                timer = threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT))
                timer.start()
                try:
                    call()
                finally:
                    timer.cancel()
        self.assertEqual(hard.fix(go=0).count(), 2**930)

    def test_a_failed_iteration_does_not_seem_to_end(self):
        rows = iter(endless.stable(timeout=0.3))
        self.assertRaises(stablesat.TimeLimitError, collections.deque, rows, 0)
        self.assertRaisesRegex(stablesat.Error, "start another", next, rows)

    def test_progress(self):
        def enough(unit, done, total):
            if done:
                raise LookupError(unit)

        with self.assertRaisesRegex(LookupError, "states"):
            endless.stable(progress=enough).save("/dev/null")
        self.addCleanup(setattr, sys, "stderr", sys.stderr)
        sys.stderr = shown = io.StringIO()
        self.assertRaises(TimeoutError, hard.count, progress=True, timeout=2)
        self.assertRegex(shown.getvalue(), r"search.*, \d+ s\r +\r$")


class Sharing(unittest.TestCase):
    def test_threads_and_processes(self):
        mutants = [lac.fix({name: 0}) for name in lac.variables]
        expected = [mutant.stable() for mutant in mutants]
        with concurrent.futures.ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(stablesat.Model.stable, mutants * 5)), expected * 5)
        context = multiprocessing.get_context("spawn")
        with concurrent.futures.ProcessPoolExecutor(1, context) as pool:
            self.assertEqual(list(pool.map(stablesat.Model.stable, mutants)), expected)
            self.assertRaises(stablesat.InputError, pool.submit(lac.count, "Nope").result)

    @unittest.skipIf(IS_SANITIZED, "the sanitizer replaces malloc")
    def test_many_calls_leak_nothing(self):
        # glibc counts the freed blocks in a thread's cache as used, so a child runs without one.
        uncached = {"GLIBC_TUNABLES": "glibc.malloc.tcache_count=0"}
        if not uncached.items() <= os.environ.items():
            done = subprocess.run(
                [sys.executable, "-m", "unittest", "discover", "-s", os.path.dirname(__file__)]
                + ["-p", os.path.basename(__file__), "-k", "leak_nothing"],
                env=os.environ | uncached,
                capture_output=True,
                text=True,
            )
            self.assertRegex(done.stderr, r"Ran 1 test .*\s+OK\n")
            return

        class Heap(ctypes.Structure):
            _fields_ = [("figures", ctypes.c_size_t * 10)]

        heap = ctypes.CDLL(None).mallinfo2
        heap.restype = Heap

        def held_after(rounds):
            for _ in range(rounds):
                model = pickle.loads(pickle.dumps(stablesat.load(LAC))).with_rules(CAP="Glucose")
                for table in (
                    model.stable("CAP"),
                    model.patterns(),
                    model.traps(),
                    model.summary(),
                ):
                    table._repr_html_()
                model.screen(genes="CAP"), model.control("CAP", max_size=1), model.explain("false")
                model.count(), model.rules, model.to_text("cnf")
                next(itertools.islice(model.sample(10**6), 6000, None))
                for failing in (model.fix, model.count, model.control, stablesat.parse):
                    self.assertRaises(stablesat.InputError, failing, "?")
                self.assertRaises(stablesat.InputError, model.count, threads="?")
            gc.collect()
            time.sleep(0.05)
            handles = len(os.listdir("/proc/self/fd")) + len(os.listdir("/proc/self/task"))
            *_, mapped, _, _, used, _, _ = heap().figures
            return used + mapped, sys.getallocatedblocks(), handles

        rounds = 300
        before, after = held_after(50), held_after(rounds)
        # One lost block in each round would be at least 32 bytes, or one object.
        self.assertLess(after[0] - before[0], 32 * rounds)
        self.assertLess(after[1] - before[1], rounds)
        self.assertEqual(after[2], before[2])
