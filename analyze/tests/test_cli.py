"""Options, output formats, the terminal, and the report."""

import contextlib
import html.parser
import json
import os
import pty
import re
import shlex
import subprocess

from harness import EXAMPLE, LAC, STABLESAT, Case, cells, free_inputs, needs

NAMES = ['a,"b"', "=1+1", "<script>x</script>", "NF-\u03baB", "'=x", "#c"]
ODD = "".join('"' + name.replace('"', '\\"') + '" in 0..1\n' for name in NAMES)


class Usage(Case):
    def test_every_command_has_help_with_an_example(self):
        commands = re.findall(r"^  ([a-z]+)  +[a-z]", self.out("--help"), re.MULTILINE)
        self.assertEqual(len(commands), 14)
        for command in commands:
            text = self.out(command, "--help")
            example = shlex.split(text.split("Example:\n")[1])
            self.assertIn(command, example)
            for word in example[example.index(command) :]:
                self.assertTrue(
                    not word.startswith("-")
                    or re.search(f" {word}[ ,]", text.split("Example:")[0]),
                    word,
                )

    def test_options_may_come_first(self):
        self.assertEqual(
            self.out("stable", "--fix=x=1", "--format", "csv", "--", EXAMPLE), "x,y\n1,3\n"
        )

    def test_mistakes_get_a_suggestion(self):
        for message, words in [
            ("did you mean 'stable'", ["stabel", LAC]),
            ("did you mean '--limit'", ["stable", LAC, "--limt", 1]),
            (
                "--fix:1:7: unknown variable 'lactos'; did you mean 'Lactose'?",
                ["stable", LAC, "--fix", "CAP=1,lactos=1"],
            ),
            ("'CAP' has no level '2'; its levels are 0..1", ["count", LAC, "--fix", "CAP=2"]),
            ("--where:1:7: unknown variable 'Oper'", ["count", LAC, "--where", "CAP & Oper"]),
            ("did you mean 'LacI'", ["stable", LAC, "--show", "Lac"]),
            ("does not take --limit", ["count", LAC, "--limit", 1]),
            ("needs a whole number", ["stable", LAC, "--limit", "-1"]),
            ("needs a value", ["stable", LAC, "--code"]),
            ("needs I/N", ["count", LAC, "--shard", "0/2"]),
            ("usage", ["stable"]),
            ("usage", []),
        ]:
            self.refuses(message, *words)


class Formats(Case):
    def test_all_formats_hold_the_same_states(self):
        for model in (LAC, self.write("m", "a in 8..12\n" + free_inputs(9))):
            header, *rows = cells(self.out("stable", model))
            states = [list(map(int, row)) for row in rows]
            self.assertEqual(
                cells(self.out("stable", model, "--format", "csv"), ","), [header, *rows]
            )
            self.assertEqual(
                [
                    line.split()
                    for line in self.out("stable", model, "--format", "table").splitlines()
                ],
                [header, *rows],
            )
            self.assertEqual(
                json.loads(self.out("stable", model, "--format", "json")),
                {"variables": header, "states": states, "complete": True},
            )
            self.assertEqual(
                list(map(json.loads, self.out("stable", model, "--format", "jsonl").splitlines())),
                [dict(zip(header, s, strict=True)) for s in states],
            )

    def test_no_states(self):
        self.assertEqual(
            json.loads(self.out("stable", "-", "--format", "json", input="a, !a"))["states"], []
        )

    def test_names_stay_text(self):
        path = self.write("m.mvn", ODD)
        guarded = [("'" if name.lstrip("'").startswith("=") else "") + name for name in NAMES]
        self.assertEqual(
            json.loads(self.out("stable", path, "--format", "json"))["variables"], NAMES
        )
        for form, delimiter in [("tsv", "\t"), ("csv", ",")]:
            text = self.out("stable", path, "--format", form)
            self.assertEqual(cells(text, delimiter)[0], guarded)
            self.call("compare", path, "--with", self.write("table", text))
            self.assertEqual(
                [
                    row[0]
                    for row in cells(self.out("summary", path, "--format", form), delimiter)[1::2]
                ],
                guarded,
            )
        screen = self.out("screen", path, "--knockouts")
        self.assertEqual(self.out("screen", path, "--mutants", self.write("list", screen)), screen)
        self.assertEqual(
            self.states(path, "--fix", 'a,"b"=1,=1+1=0', "--show", 'a,"b",=1+1'), [(1, 0)]
        )


class Terminal(Case):
    def screen_of(self, *words):
        leader, follower = pty.openpty()
        output = b""
        with subprocess.Popen(
            [STABLESAT, *map(str, words)], stdout=follower, stderr=follower
        ) as process:
            os.close(follower)
            with contextlib.suppress(OSError):
                while chunk := os.read(leader, 65536):
                    output += chunk
        os.close(leader)
        self.assertEqual(process.returncode, 0)
        return output.decode().replace("\r\n", "\n")

    def test_a_table_and_its_total(self):
        self.assertEqual(self.screen_of("stable", EXAMPLE), "x  y\n0  0\n1  3\n2 stable states\n")

    def test_a_wide_screen_stays_readable(self):
        text = self.screen_of("screen", LAC, "--show", "Operon,CAP,LacI", "--format", "table")
        self.assertIn("\n\nmutant         LacI=1\nstable_states  6\n", text)
        self.assertLessEqual(max(map(len, text.splitlines())), 80)

    def test_a_long_wide_listing_stays_readable(self):
        text = self.screen_of("stable", self.write("m", free_inputs(100)))
        self.assertIn(f"there are {2**100} stable states in all", text)
        self.assertLess(len(text.splitlines()), 30)
        self.assertLessEqual(max(map(len, text.split("These are")[0].splitlines())), 80)


class Page(html.parser.HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.links, self.texts = set(), [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.texts.append(data.strip())


class Report(Case):
    def test_names_stay_text_and_nothing_is_loaded(self):
        page = Page(
            self.out("report", self.write("<i>.mvn", ODD), "--knockouts", "--show", NAMES[2])
        )
        self.assertFalse(page.tags & {"script", "i", "link"} or page.links)
        self.assertLessEqual({*NAMES, "<i>.mvn", "64", f"{NAMES[2]}=0"}, set(page.texts))

    def test_states_patterns_or_the_summary(self):
        pairs = "".join(f"a{i}, b{i}\n" for i in range(20))
        for text, sign in [
            (LAC.read_text(), "Each column is a stable state"),
            (free_inputs(20), "is a pattern"),
            (pairs, "50.0%"),
            ("a, !a", "no stable state"),
        ]:
            self.assertIn(sign, self.out("report", "-", input=text))

    def test_without_graphviz(self):
        done = self.call("report", LAC, env={"PATH": "/nowhere"})
        self.assertIn("graphviz", done.stderr)
        self.assertIn("inhibits", done.stdout)

    @needs("chromium")
    @needs("dot")
    def test_in_a_browser(self):
        path = self.write("report.html", self.out("report", LAC, "--knockouts"))
        command = [
            "chromium",
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--disable-background-networking",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            f"--user-data-dir={self.folder / 'profile'}",
            "--dump-dom",
            path.as_uri(),
        ]
        dom = subprocess.run(
            command, capture_output=True, text=True, check=True, timeout=120
        ).stdout
        heat_map = dom.split('<table class="heat">')[1].split("</table>")[0]
        self.assertEqual((heat_map.count("<td "), dom.count('class="node"')), (7 * 8, 7))
