"""The forms in which people give arguments, and results that threads share."""

import concurrent.futures
import itertools
import pickle
import unittest

import stablesat
from harness import DATA, LAC, free_inputs

try:
    import numpy
    import pandas
except ImportError:
    numpy = pandas = None

lac = stablesat.load(LAC)
phage = stablesat.load(DATA / "lambda-phage.mvn")


class Forms(unittest.TestCase):
    def test_a_rule_is_never_rounded(self):
        for rule in (0.7, float("nan"), None, range(2), [1]):
            with self.subTest(rule), self.assertRaisesRegex(stablesat.InputError, "no rule for"):
                lac.with_rules(CAP=rule)
        for rule in (1.0, True):
            self.assertEqual(lac.with_rules(CAP=rule).stable(), lac.fix(CAP=1).stable())

    def test_a_row_is_a_guard(self):
        for row in lac.stable():
            self.assertEqual(lac.where(row).stable(), [row])
        self.assertEqual(sum(lac.count(row) for row in lac.patterns()), 8)
        for row in lac.phenotypes(["Operon", "CAP"]):
            self.assertEqual(lac.count(row), row["stable_states"])
        for row in phage.traps():
            self.assertEqual(phage.traps(row), [row])
        self.assertEqual(lac.count({"Operon": range(1, 3), "CAP": "*"}), 3)
        self.assertEqual(lac.count({}), 8)
        self.assertEqual(lac.control({"Operon": 2}), lac.control("Operon = 2"))
        self.assertRaisesRegex(stablesat.InputError, "Opreon", lac.where, {"Opreon": 1})
        self.assertRaisesRegex(stablesat.InputError, "not a level", lac.where, {"CAP": "0 | LacI"})
        self.assertRaises(TypeError, lac.where, 1)

    def test_a_row_is_a_mutant(self):
        screen = lac.screen(knockouts=True)
        for row in screen:
            self.assertEqual(lac.fix(row).count(), row["stable_states"])
        self.assertEqual(lac.screen(mutants=screen[1:]), screen)
        for row in lac.control("Operon = 2", max_size=2):
            self.assertEqual(lac.fix(row).stable(show="Operon"), [{"Operon": 2}])
        model = stablesat.load(DATA / "formats/switch.zginml")
        row = model.mutants[0]
        self.assertEqual(model.mutant(row).rules, model.mutant(row["name"]).rules)
        self.assertRaisesRegex(TypeError, "fix", model.mutant, {"A": 0})

    def test_mutants_with_names(self):
        self.assertEqual(lac.screen(mutants={'no "I", #1': "LacI=0"})[1]["name"], 'no "I", #1')
        named = {"no repressor": {"LacI": 0}, "CAP": "CAP=0,Operon=1..2"}
        cells = [(row["mutant"], row["stable_states"]) for row in lac.screen(mutants=named)]
        listed = lac.screen(mutants=list(named.values()))
        self.assertEqual(cells, [(row["mutant"], row["stable_states"]) for row in listed])
        self.assertRaisesRegex(TypeError, "brackets", lac.screen, mutants={"LacI": 0})

    @unittest.skipUnless(pandas, "needs pandas")
    def test_the_values_of_numpy_and_pandas(self):
        yes, no = numpy.True_, numpy.False_
        self.assertEqual(
            lac.screen(knockouts=yes, pairs=no, progress=no), lac.screen(knockouts=True)
        )
        self.assertEqual(phage.count_traps(oscillating=no), 2)
        self.assertEqual(lac.with_rules(CAP=yes).stable(), lac.fix(CAP=yes).stable())
        self.assertEqual(len(lac.stable(limit=numpy.float64(3))), 3)
        self.assertEqual(lac.stable(lac.stable().to_pandas().iloc[2]), [lac.stable()[2]])
        self.assertEqual(lac.screen(mutants=lac.screen().to_pandas()[1:]), lac.screen())

    def test_the_report_takes_what_the_command_takes(self):
        page = lac.report(mutants=["LacI=0,CAP=0"], traps=True).html
        self.assertIn("LacI=0", page)
        self.assertNotEqual(page, lac.report(mutants=["LacI=0,CAP=0"]).html)
        self.assertIn("LacI=0", lac.report(goal="Operon >= 1").html)
        self.assertNotIn("LacI=0", lac.report(goal="Operon >= 1", spare="LacI").html)
        model = stablesat.load(DATA / "formats/switch.zginml")
        self.assertIn(model.mutants[0]["name"], model.report(stored=True).html)

    def test_pictures_of_attractors_and_fates(self):
        both, second = (phage.draw(kind="transitions", attractors=k).svg for k in (True, 2))
        self.assertEqual((both.count('class="node'), second.count('class="node')), (3, 2))
        self.assertIn("Attractor 1", phage.draw(attractors=1).svg)
        page = phage.report(attractors=True, fates=True, start={"N": 1}).html
        self.assertIn("A1: a cycle of 2 states", page)
        self.assertIn("<h2>Fates</h2>", page)
        with self.assertWarnsRegex(stablesat.ModelWarning, "no effect"):
            lac.where("CAP").draw()

    def test_an_explanation_keeps_its_verdict(self):
        met, absurd = lac.explain("Operon = 2"), lac.explain("CAP & !CAP")
        self.assertEqual((met, met.exists, absurd, absurd.exists), ([], True, [], False))
        self.assertIn("nothing to explain", repr(met))
        self.assertIn("no state at all", pickle.loads(pickle.dumps(absurd))._repr_html_())
        self.assertEqual(
            stablesat.parse("a, !a").explain().verdict,
            "1 rule allows no stable state at all; negative loop: a -| a",
        )


class Threads(unittest.TestCase):
    def test_threads_that_share_an_iterator_get_each_row_once(self):
        rows = iter(stablesat.parse(free_inputs(16)).stable())
        with concurrent.futures.ThreadPoolExecutor(4) as pool:
            parts = pool.map(lambda _: [bytes(row.values()) for row in rows], range(4))
            found = list(itertools.chain.from_iterable(parts))
        self.assertEqual((len(found), len(set(found))), (2**16, 2**16))
