"""Exports: reading them back, and loading them in other tools."""

import functools
import shutil
import subprocess
import unittest

from harness import CODES, DATA, LAC, Case, rounds
from reference import Model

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
                for form in ("bnet", "aeon", "sbml", "mnet", "mvn")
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
        for form in ("bnet", "aeon", "sbml", "mnet", "mvn"):
            self.call(
                "verify",
                path,
                "--boolean",
                self.write("n", self.out("convert", path, "--to", form)),
            )

    def test_a_format_that_cannot_hold_the_model_says_so(self):
        self.refuses("cannot hold 'Lactose'", "convert", LAC, "--multivalued", "--to", "bnet")
        self.refuses("cannot write the format 'ginml'", "convert", LAC, "--to", "ginml")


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
