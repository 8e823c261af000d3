"""Stored states, input sets, read-outs and short rules."""

import pickle
import tempfile
import unittest
import warnings
from pathlib import Path

import stablesat
from harness import DATA, ROOT


class Names(unittest.TestCase):
    model = stablesat.load(DATA / "stored/names-1.mvn")

    def test_they_are_listed_and_survive_a_pickle(self):
        for model in (self.model, pickle.loads(pickle.dumps(self.model))):
            self.assertEqual(model.states["Induced"], {"Operon": range(1, 3)})
            self.assertEqual(model.states["Odd"], {"Lactose": 0, "Operon": "0 or 2"})
            self.assertEqual(model.input_sets, {"Lactose only": {"Glucose": 0, "Lactose": 2}})
            self.assertEqual(list(model.readouts), ["Silent"])
            self.assertEqual(model.count("Induced"), model.count(model.states["Induced"]))

    def test_a_later_environment_replaces_an_earlier_one(self):
        fed = self.model.with_inputs("Lactose only")
        for model, inputs in (
            (fed, {(0, 2)}),
            (fed.with_inputs(Glucose=1), {(1, 0)}),
            (fed.with_inputs({"Glucose": "*"}), {(0, 0), (1, 0)}),
            (fed.with_inputs("Lactose only", Glucose=1), {(1, 2)}),
            (fed.with_inputs(), {(0, 0)}),
        ):
            self.assertEqual({(row["Glucose"], row["Lactose"]) for row in model.stable()}, inputs)

    def test_read_outs_are_columns_but_no_variables(self):
        model = self.model.define({"a: b": "Induced & !Glucose"}, Top={"Operon": 2})
        self.assertEqual(model.variables, self.model.variables)
        for row in model.stable(show=["Glucose", "Operon", "a: b", "Top"]):
            self.assertEqual(row["a: b"], row["Operon"] > 0 and not row["Glucose"])
            self.assertEqual(row["Top"], row["Operon"] == 2)
        with self.assertRaisesRegex(stablesat.InputError, "is a variable"):
            model.define(Operon="Lactose")

    def test_a_stored_state_as_the_start_of_a_maboss_model(self):
        with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            self.model.save(Path(folder, "m.bnd"), start=["Induced", {"CAP": 1}], show=["Silent"])
            text = Path(folder, "m.cfg").read_text()
        self.assertIn("[Operon_b1, Operon_b2].istate = 0.5 [1, 0], 0.5 [1, 1];", text)
        self.assertIn("CAP.istate = 1;", text)
        self.assertEqual(text.count("is_internal = 0"), text.count("Silent.is_internal = 0"))


class Rules(unittest.TestCase):
    def test_short_rules_of_published_models_keep_every_target(self):
        corpus = ROOT.parent / "shared/corpus"
        if not corpus.exists():
            raise unittest.SkipTest("there is no corpus")
        paths = sorted(corpus.glob("*/*"), key=lambda path: path.stat().st_size)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            cycle = stablesat.load(corpus / "ginml/boolean_cell_cycle.zginml")
            self.assertEqual(sum(map(cycle.rules["UbcH10"].count, "&|")), 4)
            for folder in ("ginml", "bma", "sbml"):
                for path in [path for path in paths if path.parent.name == folder][:6]:
                    self.check(stablesat.load(path))

    def check(self, model):
        """With all other variables free, the stable states tell the targets of a rule."""
        free = {
            name: "; ".join(f'{k} if "{name}" = {k}' for k in levels)
            for name, levels in model.variables.items()
        }
        for name, rule in model.rules.items():
            alone = model.with_rules({v: text for v, text in free.items() if v != name})
            cases = rule if " if " in rule or rule.isdigit() else f"1 if {rule}; 0"
            earlier, stays = "true", []
            for case in cases.split("; "):
                level, _, guard = case.removesuffix(" otherwise").partition(" if ")
                stays.append(f'({earlier} & ({guard or "true"}) & "{name}" = {level})')
                earlier += f" & !({guard or 'true'})"
            self.assertEqual(alone.count(f"!({' | '.join(stays)})"), 0, (model.name, name))
            self.assertEqual(alone.with_rules({name: rule}).count(), alone.count())
