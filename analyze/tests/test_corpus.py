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

    def test_listings(self):
        small = [row["file"] for row in self.models() if int(row["states"]) < 5000]
        done = subprocess.run(
            [sys.executable, CHECKER, "--bin", STABLESAT, *small], capture_output=True, text=True
        )
        self.assertEqual(done.returncode, 0, done.stdout)
