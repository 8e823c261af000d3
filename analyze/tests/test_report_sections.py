"""The report's sections on mutants, pairs, interventions and the model's own text."""

import html
import re

from harness import LAC, cells
from test_report import ReportCase

NOTED = """<gxl><graph class="regulatory" nodeorder="A B">
<node id="A" maxvalue="1"><value val="1"><exp str="!B"/></value>
<annotation><comment>About &lt;b&gt;A&lt;/b&gt;</comment></annotation></node>
<node id="B" maxvalue="1"><value val="1"><exp str="!A"/></value></node>
<edge id="A:B" from="A" to="B" minvalue="1" sign="negative"/>
<edge id="B:A" from="B" to="A" minvalue="1" sign="negative"/>
<annotation><linklist>{}</linklist><comment>A switch.</comment></annotation></graph></gxl>"""


class Sections(ReportCase):
    def unchanged(self, page):
        found = re.search(r"not differ</summary>.*?<ul class=names>(.*?)</ul>", page.source, re.S)
        return found[1].strip().split("<li>")[1:] if found else []

    def test_a_mutant_that_starts_to_oscillate_differs(self):
        path = self.write("m.bnet", "A, A\nB, !B & A\n")
        page = self.page(path, "--traps", "--fix", "A=0", "--overexpressions", "--genes", "A")
        self.assertIn("1 of 1 mutants differ", page.text)
        self.assertEqual(self.unchanged(page), [])

    def test_no_mutant_passes_that_the_screen_does_not(self):
        """Without m, the output follows the other input, in as many states."""
        path = self.write("m.bnet", "a, a\nb, b\nm, 1\nidle, 0\nout, m & a | !m & b | idle\n")
        verdicts = cells(self.out("screen", path, "--knockouts", "--differs"))[2:]
        self.assertIn(["m=0", "4", "outputs"], verdicts)
        page = self.page(path, "--knockouts")
        self.assertEqual(self.unchanged(page), [row[0] for row in verdicts if not row[-1]])
        self.assertIn("differs in the model's outputs", page.text)

    def test_a_name_with_a_hash_sign_keeps_its_mutant(self):
        path = self.write("list.tsv", "name\tmutant\nclone #1\tLacI=0\n# gone\tCAP=1\n")
        rows = self.page(LAC, "--mutants", path).tables["screen"][2:]
        self.assertEqual([row[0] for row in rows], ["LacI=0clone #1"])

    def test_the_matrix_has_the_excess_of_each_pair(self):
        words = [LAC, "--pairs", "--score", "Operon - LacI"]
        header, *rows = cells(self.out("screen", *words))
        names, *matrix = self.page(*words).tables["pairs"]
        shown = {
            f"{row[0]},{name}": cell.replace("\u2212", "-") or "0"
            for row in matrix
            for name, cell in zip(names[1:], row[1:], strict=True)
        }
        pairs = {row[0]: row[header.index("excess")] for row in rows if "," in row[0]}
        self.assertTrue(any(excess and float(excess) < 0 for excess in pairs.values()))
        for pair, excess in pairs.items():
            self.assertEqual(shown[pair], shown[",".join(reversed(pair.split(",")))])
            if excess:
                self.assertAlmostEqual(float(shown[pair]), float(excess), delta=0.0051)
            else:
                self.assertEqual(shown[pair], "\u2013")

    def test_without_a_score_the_matrix_marks_synthetic_pairs(self):
        text = "a, 1\nb, 1\nalive, a | b\n" + "".join(f"x{i}, 1\n" for i in range(60))
        page = self.page(self.write("m.bnet", text), "--knockouts", "--pairs", "--show", "alive")
        self.assertEqual(
            page.tables["pairs"], [["", "a=0", "b=0"], ["a=0", "", "+"], ["b=0", "+", ""]]
        )
        self.assertIn("leaves out 61 singles, with no marked pair", page.text)

    def test_interventions_are_grouped_by_a_shared_change(self):
        text = "".join(f"{name}, 0\n" for name in "abcdpq") + "g, (a | b | c) & d | p & q\n"
        page = self.page(self.write("m.bnet", text), "--goal", "g")
        self.assertEqual(page.lists["names sets"], ["a=1", "b=1", "c=1", "p=1,q=1"])
        self.assertIn("<b>d=1</b> with one of", page.source)

    def test_notes_are_text_and_only_web_addresses_are_links(self):
        live = ["https://example.org/?a=1&b='2'\"", "HTTP://example.org/"]
        links = [*live, "javascript:alert(1)//http://", "hugo:5992", "//example.org", "data:,x"]
        listed = "".join(f'<link xlink:href="{html.escape(link)}"/>' for link in links)
        page = self.page(self.write("m.ginml", NOTED.format(listed)))
        self.assertEqual(page.lists["names links"], links)
        self.assertEqual(list(map(html.unescape, re.findall('href="(.*?)"', page.source))), live)
        self.assertIn("A switch.", page.text)
        self.assertEqual(
            page.tables["rules"][1:],
            [["A", "0..1", "!B", "About <b>A</b>"], ["B", "0..1", "!A", ""]],
        )
