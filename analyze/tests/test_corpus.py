"""Published models, if a copy of the reference corpus stands beside the project."""

import subprocess
import sys
import unittest

from harness import CODES, IS_SANITIZED, ROOT, STABLESAT, Case, cells

CHECKER = ROOT.parent / "shared/check-corpus"
CORPUS = ROOT.parent / "shared/corpus"


@unittest.skipUnless(CHECKER.exists(), "there is no corpus")
class Corpus(Case):
    def models(self):
        header, *rows = cells((CORPUS / "answers.tsv").read_text())
        known = [dict(zip(header, row, strict=True)) for row in rows if row[3] != "?"]
        return known[::8] if IS_SANITIZED else known

    def test_counts_under_every_code(self):
        for row in self.models():
            for code in CODES if row["multivalued"] != "0" else CODES[:1]:
                self.assertEqual(
                    self.count(CORPUS / row["file"], "--code", code),
                    int(row["states"]),
                    row["file"],
                )

    def check(self, *words):
        done = subprocess.run(
            [sys.executable, CHECKER, "--bin", STABLESAT, *words], capture_output=True, text=True
        )
        self.assertEqual(done.returncode, 0, done.stdout)

    def small(self):
        return [row["file"] for row in self.models() if int(row["states"]) < 5000]

    def test_listings(self):
        self.check(*self.small())

    def test_picosat_alone(self):
        self.check("--engine", "picosat", *self.small()[::4])

    def test_trap_spaces(self):
        self.check("--job", "traps", "--most", "5000", "bma/", *["sbml/"] * (not IS_SANITIZED))

    def test_more_formats(self):
        self.check("--corpus", CORPUS.parent / "more", "--most", "5000")

    def test_interventions(self):
        self.check("--job", "control", "--corpus", CORPUS.parent / "control")
