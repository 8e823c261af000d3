"""The commands that the docs show, against what they show them printing."""

import re
import shlex
import unittest

from harness import DATA, ROOT, Case

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

COOKBOOK, MODELS = ROOT / "docs/cookbook.md", ROOT.parent / "shared/corpus/ginml"


def transcripts(page):
    return re.findall(
        r"^    \$ stablesat (.*)\n((?:\n*    [^$].*\n)*)", page.read_text(), re.MULTILINE
    )


class Docs(Case):
    def check_transcripts(self, page):
        for command, shown in transcripts(page):
            printed = self.screen_of(*shlex.split(command), cwd=self.folder)
            self.assertEqual(printed.split(), shown.split(), f"{page.name}: {command}")

    @unittest.skipUnless(MODELS.exists(), "the published models are not present")
    def test_cookbook(self):
        for name, published in re.findall(r"\| `(\S+)` \| `\S+/(\S+)` \|", COOKBOOK.read_text()):
            (self.folder / name).symlink_to(MODELS / published)
        self.check_transcripts(COOKBOOK)
        self.assertIn("<svg", (self.folder / "cycle.svg").read_text())

    def test_every_transcript(self):
        (self.folder / "testdata").symlink_to(DATA)
        for page in PAGES:
            if page != COOKBOOK:
                self.check_transcripts(page)
        self.assertIn("<svg", (self.folder / "lysis.svg").read_text())
        self.assertIn("Cro=0", (self.folder / "lambda.html").read_text())

    def test_the_tutorial_visits_each_question(self):
        commands = {command.split()[0] for command, _ in transcripts(ROOT / "docs/tutorial.md")}
        self.assertLessEqual(
            {"stable", "attractors", "fates", "screen", "control", "report"}, commands
        )

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
                target = page.parent / path if path else page
                self.assertTrue(target.exists(), f"{page.name}: {path}")
                if anchor:
                    titles = re.findall(r"^#+ (.*)", target.read_text().lower(), re.MULTILINE)
                    anchors = [re.sub(r"[^\w -]", "", title).replace(" ", "-") for title in titles]
                    self.assertIn(anchor, anchors, page.name)
