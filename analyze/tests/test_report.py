"""The page of `report`: its tables against brute force and the other commands, and in a browser."""

import html
import json
import os
import random
import re
import subprocess
from collections import Counter
from html.parser import HTMLParser

from boxes import minimal_trap_spaces, read_box
from harness import DATA, LAC, Case, cells, free_inputs, needs, rounds
from reference import Model

PHAGE = DATA / "lambda-phage.mvn"


class Page(HTMLParser):
    """`tables` has the rows of each by its first class, and `lists` the items of each."""

    def __init__(self, source):
        super().__init__()
        self.source, self.tables, self.lists, self.tags = source, {}, {}, Counter()
        self.rows = self.items = self.open = None
        self.text = ""
        self.feed(source)

    def handle_starttag(self, tag, attributes):
        self.tags.update([tag, *(name for name, _ in attributes)])
        name = dict(attributes).get("class") or ""
        if tag == "table":
            self.rows = self.tables.setdefault(name.split()[0], [])
        elif tag == "ul":
            self.items = self.lists.setdefault(name, [])
        elif tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th", "li"):
            self.open = self.items if tag == "li" else self.rows[-1]
            self.open.append("")

    def handle_endtag(self, tag):
        if tag in ("table", "ul"):
            self.open = None

    def handle_data(self, data):
        self.text += data
        if self.open is not None:
            self.open[-1] += data.strip("\n")

    def columns(self, names):
        """The heat map by column, with the variables that it folds away."""
        rows = {row[0]: row[1:] for row in self.tables.get("heat", [])}
        heads = rows.pop("", [])
        for level, folded in re.findall(r"<b>At (\d+):</b> (.*?)</p>", self.source):
            rows |= dict.fromkeys(folded.split(", "), [level] * len(heads))
        return {head: [rows[name][k] for name in names] for k, head in enumerate(heads)}


def random_network(size, seed=1):
    """Each variable reads earlier ones, and the first five are free, so there are 32 states."""
    rng = random.Random(seed)
    return "".join(
        f"gene{i}, gene{rng.randrange(i)} {rng.choice('&|')} !gene{rng.randrange(i)}\n"
        if i >= 5
        else f"gene{i}, gene{i}\n"
        for i in range(size)
    )


class ReportCase(Case):
    def page(self, *words, **options):
        return Page(self.out("report", *words, "--layout", "plain", **options))


class Contents(ReportCase):
    def test_fates_and_phenotypes_by_brute_force(self):
        checked = 0
        for seed in rounds(40):
            model = Model(seed, most_states=200)
            boxes = minimal_trap_spaces(model)
            if len(boxes) > 16:
                continue
            checked += 1
            page = self.page(self.write("m.mvn", model.text), "--show", model.names[0])
            found = {k: read_box(c, model.ranges) for k, c in page.columns(model.names).items()}
            stable = [box for box in boxes if all(low == high for low, high in box)]
            moving = [box for box in boxes if box not in stable]
            expected = {str(k): box for k, box in enumerate(stable, 1)}
            expected |= {f"T{k}": box for k, box in enumerate(moving, 1)}
            self.assertEqual(found, expected, model.text)
            tiles = [int(tile.split()[0]) for tile in page.lists["tiles"]]
            self.assertEqual(tiles[:2], [len(stable), len(moving)])
            self.assertEqual(
                {
                    (read_box(row[:1], model.ranges[:1])[0], row[2]): int(row[1])
                    for row in page.tables["phenotypes"][1:]
                },
                Counter((box[0], "stable" if box in stable else "oscillating") for box in boxes),
            )
        self.assertTrue(checked)

    def test_results_come_first_and_constants_are_folded(self):
        page = self.page(LAC, "--fix", "Glucose=0", "--show", "Operon", "--knockouts")
        marks = ["class=tiles", "Phenotypes</h2>", "<table class='heat", "<svg", "The model</h2>"]
        places = [page.source.index(mark) for mark in marks]
        self.assertEqual(places, sorted(places))
        self.assertEqual(
            [row[0] for row in page.tables["heat"][1:]],
            ["Lactose", "Allolactose", "LacI", "Operon", "Permease"],
        )
        self.assertIn("<details class=constants><summary>2 variables", page.source)

    def test_outputs_are_the_phenotype_unless_one_is_chosen(self):
        page = self.page(self.write("m", "a, a\nb, b\nboth, a & b\n"))
        self.assertEqual(
            [row[:2] for row in page.tables["phenotypes"][1:]], [["0", "3"], ["1", "1"]]
        )

    def test_many_states_become_patterns_or_shares(self):
        page = self.page(self.write("m", free_inputs(20)))
        self.assertEqual(page.columns(["i0", "i19"]), {"1": ["*", "*"]})
        text = "".join(f"c{i}, a{i} & b{i}\n" for i in range(20))
        page = self.page(self.write("m", text))
        self.assertEqual(dict(page.tables["shares"])["c7"], "0: 75.0%1")
        self.assertIn(f"level 1: 25.0% ({4**19})", page.source)

    def test_the_map_of_mutants_is_the_screen(self):
        shown = ["CYCD3;1", "Operon"]
        path = self.write("m.mvn", LAC.read_text().replace("LacI", '"CYCD3;1"') + "idle in 1..1\n")
        for model, names, more in [(path, shown, []), (PHAGE, ["CI", "Cro"], ["--traps"])]:
            words = [model, "--knockouts", "--overexpressions", "--show", ",".join(names), *more]
            page, screen = self.page(*words), cells(self.out("screen", *words, "--differs"))[1:]
            page = Page(re.sub("<div class='note remark'>.*?</div>", "", page.source))
            first, second, *rows = page.tables["screen"]
            heads = [
                f"{names[0]}={a},{names[1]}={b}"
                for a, b in zip(first[1:], second[1:-1], strict=True)
            ]

            def having(row, marks, heads=heads):
                return sorted(h for h, m in zip(heads, row[1:-1], strict=True) if m and m in marks)

            def listed(cell, names=names):
                return sorted(
                    re.findall(rf"{names[0]}=[^,]+,{names[1]}=[^;]+", cell.replace('"', ""))
                )

            same = [r[0] for r in screen[1:] if not r[-1]]
            self.assertEqual(
                {
                    r[0]: [r[-1], having(r, "\u25cf+"), having(r, "+"), having(r, "\u2212")]
                    for r in rows
                },
                {r[0]: [r[1], *map(listed, r[2:5])] for r in screen if r[0] not in same},
            )
            self.assertEqual(page.lists.get("names", []), same)

    def test_interventions_are_those_of_control(self):
        words = [LAC, "--goal", "Operon = 2", "--max-size", 2]
        expected = [row[0] for row in cells(self.out("control", *words))[1:]]
        self.assertTrue(expected)
        self.assertEqual(
            sorted(re.findall('<li title="(.*?)"', self.page(*words).source)), sorted(expected)
        )
        self.assertIn("without any change", self.page(LAC, "--goal", "Operon >= 0").text)
        self.refuses("need --goal", "report", LAC, "--max-size", 2)

    def test_a_models_text_stays_text(self):
        names = ["<script>x</script>", "a' onclick='x", "R&D;", "`</style>`", "<img src=x>"]
        quoted = [json.dumps(name) for name in names]
        text = "".join(f"{name} in 0..1\n" for name in quoted)
        text += f"{quoted[0]} <- 1 if {quoted[1]} & {quoted[4]}\n{quoted[3]} <- 1 if !{quoted[2]}\n"
        page = self.page(self.write("<i>.mvn", text), "--knockouts", "--goal", quoted[0])
        self.assertFalse({"script", "img", "i", "onclick", "src", "href", "link"} & set(page.tags))
        self.assertLessEqual(set(names), {row[0] for row in page.tables["heat"]})
        self.assertNotRegex(page.source, r"url\(|@import")

    def test_large_models_give_small_pages(self):
        for text in [
            free_inputs(10000),
            "".join(f"x{i}, u{i}\n" for i in range(3000)),
            random_network(3000),
        ]:
            self.assertLess(len(self.out("report", self.write("m", text)).encode()), 1_000_000)

    def test_the_page_outlives_a_drawing_that_runs_out_of_time(self):
        self.write("dot", "#!/bin/sh\nexec sleep 60\n").chmod(0o755)
        slow = os.environ | {"PATH": f"{self.folder}:{os.environ['PATH']}"}
        done = self.call("report", LAC, "--timeout", 2, env=slow)
        self.assertIn("not drawn: it ran out of time", done.stderr)
        page = Page(done.stdout)
        self.assertEqual((page.tags["svg"], len(page.columns(["CAP"]))), (0, 8))

    def test_without_graphviz_the_layout_is_plain(self):
        done = self.call("report", LAC, env=os.environ | {"PATH": "/nowhere"})
        self.assertIn("graphviz", done.stderr)
        self.assertEqual(done.stdout.count('class="node"'), 7)


# Runs in a page that holds each report in a frame of the width to try.
PROBE = """
const found = {};
for (const frame of document.querySelectorAll("iframe")) {
  const page = frame.contentDocument, all = query => [...page.querySelectorAll(query)];
  const seen = element => element.getClientRects().length > 0;
  const dark = () => all(".node").flatMap(node => {
    const names = [...node.querySelectorAll("rect + text")].filter(seen);
    return getComputedStyle(names[0]).fill == "rgb(255, 255, 255)" ? [names[0].textContent] : [];
  });
  const boxes = all(".scroll, .picture");
  found[frame.name] = {
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    hidden: Math.max(...boxes.map(box => box.scrollWidth - box.clientWidth)),
    height: page.documentElement.scrollHeight,
    spilt: all(".node > rect + text, .look > rect + text").filter(seen).filter(
      text => text.getBBox().width > text.previousElementSibling.getBBox().width).length,
    choices: all(".heat label").slice(0, 8).map(label => (label.click(), dark())),
  };
}
document.body.textContent = JSON.stringify(found);
"""


@needs("chromium")
class Browser(ReportCase):
    def chromium(self, path, *words):
        command = [
            "chromium",
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--disable-background-networking",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            f"--user-data-dir={self.folder / 'profile'}",
            *words,
            path.as_uri(),
        ]
        return subprocess.run(
            command, capture_output=True, text=True, check=True, timeout=240
        ).stdout

    def test_wide_narrow_and_as_printed(self):
        large = self.write("large.bnet", random_network(1000))
        pages = {
            "small": self.page(
                LAC, "--knockouts", "--show", "Operon", "--goal", "Operon = 2"
            ).source,
            "large": self.page(large, "--show", "gene998,gene999").source,
        }
        widths = {"wide": 1300, "narrow": 360, "printed": 700}
        frames = "".join(
            f"<iframe name='{name} {medium}' width={width} height=800 srcdoc='"
            + html.escape(
                page.replace("@media print", "@media all") if medium == "printed" else page
            )
            + "'></iframe>"
            for name, page in pages.items()
            for medium, width in widths.items()
        )
        probe = (
            f"<!DOCTYPE html><meta charset=utf-8>{frames}<script>onload=()=>{{{PROBE}}}</script>"
        )
        dom = self.chromium(self.write("probe.html", probe), "--dump-dom")
        found = json.loads(re.search(r"<body>(.*)</body>", dom, re.DOTALL)[1])
        self.assertEqual(len(found), 6)
        header, *states = cells(self.out("stable", LAC))
        highest = ["2" if name in ("Lactose", "Operon") else "1" for name in header]
        dark = [
            [name for name, level, top in zip(header, state, highest, strict=True) if level == top]
            for state in states
        ]
        for name, facts in found.items():
            with self.subTest(name):
                self.assertEqual((facts["overflow"], facts["spilt"]), (0, 0))
                if "printed" in name:
                    self.assertEqual(facts["hidden"], 0)
                else:
                    self.assertLess(facts["height"], 5 * 800)
                if "small" in name:
                    self.assertEqual(facts["choices"], dark)

    def test_a_small_report_prints_on_two_sheets(self):
        path, pdf = (
            self.write("r.html", self.page(LAC, "--knockouts").source),
            self.folder / "r.pdf",
        )
        self.chromium(path, f"--print-to-pdf={pdf}")
        self.assertIn(len(re.findall(rb"/Type /Page\b", pdf.read_bytes())), (1, 2))
