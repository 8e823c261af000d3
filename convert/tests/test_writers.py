"""Exports: reading them back, and loading them in other tools."""

import functools
import operator
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from harness import CODES, DATA, LAC, ROOT, Case, cells, rounds
from reference import Model

BOOLEAN_FORMATS = ("bnet", "aeon", "sbml", "mnet", "mvn", "booleannet", "maboss")
ODD_NAMES = (
    '"a b" in 0..2\n"1<\\"x\\"" in 0..1\n"all" in 0..1\n"a_b_b1" in 0..1\n"all" <- 1 if "a b" = 1\n'
)


@functools.cache
def works(*command):
    return (
        bool(shutil.which(command[0]))
        and subprocess.run(command, capture_output=True).returncode == 0
    )


class RoundTrips(Case):
    def test_multivalued_exports_keep_the_dynamics(self):
        for seed in rounds(30):
            model = Model(seed, size=3, from_zero=seed % 2 == 0)
            for form in ("mvn", "mnet", "sbml") if seed % 2 == 0 else ("mvn",):
                text = self.out("convert", "-", "--multivalued", "--to", form, input=model.text)
                self.assertEqual(
                    self.transitions(self.write("m", text)),
                    model.transitions(),
                    f"{form}\n{model.text}",
                )

    def test_boolean_exports_agree(self):
        for seed in rounds(15):
            path, code = (
                self.write("m.mvn", Model(seed, size=3, most_levels=4, from_zero=True).text),
                CODES[seed % 3],
            )
            exports = [
                self.write(form, self.out("convert", path, "--to", form, "--code", code))
                for form in BOOLEAN_FORMATS
            ]
            for export in exports:
                self.assertEqual(
                    self.transitions(export), self.transitions(exports[0]), export.name
                )

    def test_odd_names_survive(self):
        path = self.write("m.mvn", ODD_NAMES)
        self.assertEqual(
            self.out("stable", "-", input=self.out("convert", path, "--multivalued")),
            self.out("stable", path),
        )
        for form in BOOLEAN_FORMATS:
            self.call(
                "verify",
                path,
                "--boolean",
                self.write("n", self.out("convert", path, "--to", form)),
            )

    def test_a_format_that_cannot_hold_the_model_says_so(self):
        self.refuses("cannot hold 'Lactose'", "convert", LAC, "--multivalued", "--to", "bnet")
        self.refuses("cannot write the format 'ginml'", "convert", LAC, "--to", "ginml")


class Names(Case):
    def test_greek_letters_are_spelled_and_accents_dropped(self):
        text = self.out("convert", "-", input="TGF\u03b2, TGF\u03b1 & R\u00e9c\n")
        self.assertIn("TGFbeta, TGFalpha & Rec\n", text)

    def test_all_xml_is_well_formed(self):
        path = self.write(
            "m.mvn", '"R&D;" in 0..2\n"a\uffff]]>--" in 0..1\n"R&D;" <- 2 if "a\uffff]]>--"\n'
        )
        for words in (["convert", "--to", "sbml"], ["convert", "--to", "sbml", "--multivalued"]):
            ElementTree.fromstring(self.out(*words, path))
        for kind in ("interactions", "boolean", "support", "transitions", "boolean-transitions"):
            ElementTree.fromstring(self.out("graph", path, "--kind", kind, "--format", "svg"))


class Losses(Case):
    def test_a_variable_with_one_level_is_kept(self):
        path = self.write("m.mvn", "a in 0..0\nb in 0..1\nc in 1..1\n")
        for form in BOOLEAN_FORMATS:
            export = self.write("export", self.out("convert", path, "--to", form))
            self.assertEqual(self.out("stable", export), self.out("stable", path), form)
        export = self.write("export", self.out("convert", path, "--to", "sbml", "--multivalued"))
        self.assertEqual(self.states(export), self.states(path))

    def test_what_is_left_out_is_said(self):
        sbml = self.out("convert", LAC, "--to", "sbml")
        self.assertEqual(self.call("convert", "-", input=sbml).stderr, "")
        noted = sbml.replace("<listOfCompartments>", "<notes>Why.</notes><listOfCompartments>")
        self.assertIn("notes and annotations", self.call("convert", "-", input=noted).stderr)

    def test_levels_that_biolqm_cannot_read(self):
        for highest, is_said in ((9, False), (10, True)):
            done = self.call(
                "convert", "-", "--multivalued", "--to", "mnet", input=f"a in 0..{highest}"
            )
            self.assertEqual("above 9" in done.stderr, is_said)

    def test_a_configuration_that_someone_wrote_stays(self):
        self.call("convert", LAC, "-o", self.folder / "m.bnd")
        self.assertIn("max_time", (self.folder / "m.cfg").read_text())
        own = self.write("m.cfg", "max_time = 7;\n")
        self.call("convert", LAC, "-o", self.folder / "m.bnd")
        self.assertEqual(own.read_text(), "max_time = 7;\n")


QUAL = "{http://www.sbml.org/sbml/level3/version1/qual/version1}"
MATH = "{http://www.w3.org/1998/Math/MathML}"
COMPARISONS = {"eq": operator.eq, "neq": operator.ne, "lt": operator.lt, "leq": operator.le}
COMPARISONS |= {"gt": operator.gt, "geq": operator.ge}


def holds_in_biolqm(element, levels):
    """Takes only what bioLQM reads right: two operands, no `not`, a species against a number."""
    if element.tag in (f"{MATH}true", f"{MATH}false"):
        return element.tag == f"{MATH}true"
    head, left, right = element
    name = head.tag.removeprefix(MATH)
    if name in ("and", "or"):
        join = all if name == "and" else any
        return join([holds_in_biolqm(left, levels), holds_in_biolqm(right, levels)])
    return COMPARISONS[name](levels[left.text], int(right.text))


class Sbml(Case):
    def test_terms_suit_biolqm(self):
        for seed in rounds(40):
            model = Model(seed, size=3, from_zero=True, most_states=100)
            text = self.out("convert", "-", "--multivalued", "--to", "sbml", input=model.text)
            for transition in ElementTree.fromstring(text).iter(f"{QUAL}transition"):
                v = int(transition.find(f".//{QUAL}output").get(f"{QUAL}qualitativeSpecies")[1:])
                default = transition.find(f".//{QUAL}defaultTerm").get(f"{QUAL}resultLevel")
                self.assertEqual(default, "0")
                for state in model.all_states():
                    given = {
                        int(term.get(f"{QUAL}resultLevel"))
                        for term in transition.iter(f"{QUAL}functionTerm")
                        if holds_in_biolqm(term[0][0], dict(zip(model.names, state, strict=True)))
                    }
                    self.assertEqual(given or {0}, {model.target(v, state)}, model.text)

    def test_signs_are_the_true_ones(self):
        text = "a, a\nb, b\nc, c\ny, !(!a | b) & (c & a | !c & !b) | a & b & !c\n"
        text += "z, a & !c | !a & c & !b\n"
        arcs = {
            tuple(row[:3])
            for row in cells(self.out("graph", "-", "--format", "tsv", input=text))[1:]
        }
        self.assertLessEqual({("a", "y", "+"), ("b", "y", "-"), ("b", "z", "-")}, arcs)
        aeon = self.out("convert", "-", "--to", "aeon", input=text)
        for line in ("a -> y", "b -| y", "c -| y", "a -? z", "b -| z"):
            self.assertIn(f"{line}\n", aeon)
        last = [
            *ElementTree.fromstring(self.out("convert", "-", "--to", "sbml", input=text)).iter(
                f"{QUAL}transition"
            )
        ][-1]
        self.assertEqual(
            [each.get(f"{QUAL}sign") for each in last.iter(f"{QUAL}input")],
            ["dual", "negative", "dual"],
        )


class OtherTools(Case):
    def samples(self):
        return [
            LAC,
            DATA / "lambda-phage.mvn",
            self.write("odd.mvn", ODD_NAMES),
            self.write("r.mvn", Model(3, from_zero=True).text),
        ]

    def test_libsbml_finds_no_error(self):
        if not works("/usr/bin/python3", "-c", "import libsbml"):
            raise unittest.SkipTest("libSBML is not installed")
        script = (
            "import libsbml, sys\nfor path in sys.argv[1:]:\n d = libsbml.readSBML(path)\n "
            "d.checkConsistency()\n"
            " print([e.getMessage() for e in map(d.getError, range(d.getNumErrors())) if "
            "e.isError() or e.isFatal()])"
        )
        paths = [
            self.write(f"{i}{len(extra)}.sbml", self.out("convert", model, "--to", "sbml", *extra))
            for i, model in enumerate(self.samples())
            for extra in ([], ["--multivalued"])
        ]
        self.assertEqual(
            subprocess.check_output(["/usr/bin/python3", "-c", script, *paths], text=True),
            "[]\n" * len(paths),
        )

    def test_boolnet_finds_the_same_fixed_points(self):
        if not works("Rscript", "-e", "library(BoolNet)"):
            raise unittest.SkipTest("BoolNet is not installed")
        script = (
            "library(BoolNet); for (path in commandArgs(TRUE)) { all <- "
            "getAttractors(loadNetwork(path)); "
            "for (i in seq_along(all$attractors)) { s <- getAttractorSequence(all, i); if "
            "(nrow(s) == 1) cat(path, unlist(s), '\\n') } }"
        )
        paths = [
            self.write(f"{i}{code}.bnet", self.out("convert", model, "--code", code))
            for i, model in enumerate(self.samples())
            for code in CODES
        ]
        lines = [
            line.split()
            for line in subprocess.check_output(
                ["Rscript", "-e", script, *paths], text=True
            ).splitlines()
        ]
        for path in paths:
            self.assertEqual(
                sorted(tuple(map(int, line[1:])) for line in lines if line[0] == str(path)),
                self.states(path),
            )

    def test_maboss_settles_in_the_same_states(self):
        python = str(ROOT / ".venv-test/bin/python")
        if not works(python, "-c", "import cmaboss"):
            raise unittest.SkipTest("cmaboss is not installed")
        script = (
            "import cmaboss, sys\n"
            "for path in sys.argv[1:]:\n"
            " run = cmaboss.MaBoSSSim(network=path, config=path[:-3] + 'cfg').run()\n"
            " for _, state in run.get_fp_table().values(): print(path, *state.split(' -- '))"
        )
        paths = [self.folder / f"{i}.bnd" for i in range(3)]
        for model, path in zip(self.samples(), paths, strict=False):
            self.call("convert", model, "-o", path)
        found = subprocess.check_output([python, "-c", script, *paths], text=True).splitlines()
        for path in paths:
            names, *rows = cells(self.out("stable", path))
            self.assertEqual(
                {frozenset(w[1:]) - {"<nil>"} for w in map(str.split, found) if w[0] == str(path)},
                {frozenset(n for n, k in zip(names, row, strict=True) if k == "1") for row in rows},
            )
