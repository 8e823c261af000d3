"""Options, output formats, the terminal, and the report."""

import json
import re
import shlex
import unicodedata

from harness import EXAMPLE, LAC, Case, cells, free_inputs, needs

NAMES = ['a,"b"', "=1+1", "<script>x</script>", "NF-\u03baB", "'=x", "#c"]
ODD = "".join('"' + name.replace('"', '\\"') + '" in 0..1\n' for name in NAMES)


class Usage(Case):
    def test_every_command_has_help_with_an_example(self):
        commands = re.findall(r"^  ([a-z]+)  +[a-z]", self.out("--help"), re.MULTILINE)
        self.assertEqual(len(commands), 20)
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
    def assert_fits(self, text):
        self.assertLessEqual(len(text.splitlines()), 24, text)
        self.assertLessEqual(max(map(len, text.splitlines())), 80, text)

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

    def test_a_thousand_variables_fit_the_screen(self):
        chains = "".join(f"copy{i}, i{i % 3}\non{i}, 1\noff{i}, 0\n" for i in range(333))
        path = self.write("m.bnet", chains + "i0, i0\ni1, i1\ni2, i2\n")
        for command in ("stable", "summary", "screen", "traps"):
            self.assert_fits(self.screen_of(command, path))
        for command in ("stable", "summary"):
            self.assertRegex(self.screen_of(command, path), r"and \d+ more that vary")
            whole = self.screen_of(command, path, "--format", "table")
            self.assertLessEqual({"copy332", "on332", "off332"}, set(whole.split()))

    def test_only_a_whole_listing_speaks_of_every_state(self):
        path = self.write("m.bnet", "".join(f"on{i}, 1\n" for i in range(30)) + "a, a\nb, b\n")
        self.assertIn("At 1 in every state: on0 ", self.screen_of("stable", path))
        cut = self.screen_of("stable", path, "--limit", 2)
        self.assertIn("At 1 in the states shown: on0 ", cut)
        self.assertNotIn("every", cut)

    def test_a_screen_shows_the_mutants_that_differ(self):
        words = ("screen", LAC, "--fix", "Glucose=0")
        wild, *mutants = cells(self.out(*words))[1:]
        states = self.states(*words[1:])
        differing = [row for row in mutants if self.states(*words[1:], "--fix", row[0]) != states]
        self.assertLess(len(differing), len(mutants))
        table, rest = self.screen_of(*words).split("Mutants that differ")
        self.assertEqual([line.split()[:2] for line in table.splitlines()[1:]], [wild, *differing])
        self.assertIn(f"{len(differing)} of {len(mutants)}.", rest)
        self.assert_fits(self.screen_of("screen", LAC, "--pairs", "--show", "Operon,CAP"))
        shown = self.screen_of("screen", LAC, "--show", "Operon,CAP", "--genes", "Lactose")
        self.assertIn("The wild type has 0,0 0,1 1,0 2,1\n", shown)
        self.assertRegex(shown, r"\nLactose=0 +2 +1,0 2,1\n")

    def test_combinations_without_a_state_are_counted(self):
        path = self.write("m.bnet", "a, a\nb, b\nz, a & !z\n")
        self.assertIn(
            "2 combinations with no stable state", self.screen_of("count", path, "--show", "a,b")
        )
        self.assertNotIn("no stable", self.screen_of("count", path, "--show", "b"))

    def test_no_stable_state_points_to_trap_spaces(self):
        path = self.write("m.bnet", "a, !a\n")
        self.assertRegex(self.screen_of("stable", path), r"keeps oscillating.\n'stablesat traps'")
        guarded = self.screen_of("stable", LAC, "--where", "Operon & LacI")
        self.assertIn("stablesat explain", guarded)
        self.assertNotIn("oscillat", guarded)

    def test_columns_hold_with_wide_characters(self):
        path = self.write("m.mvn", '"\u9057\u4f20\u5b50" in 0..1\n"e\u0301" in 0..1\nz in 0..1\n')

        def width(text):
            return sum(
                0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) == "W")
                for c in text
            )

        lines = self.screen_of("stable", path).splitlines()[:-1]
        self.assertEqual(set(map(width, lines)), {12})


class Remarks(Case):
    def test_verify_ends_on_its_verdict(self):
        self.assertRegex(self.out("verify", LAC, "--code", "summing"), r"\nVerified: [^\n]*\n$")
        wrong = self.write("wrong.bnet", "a, a\n")
        done = self.call("verify", self.write("m.bnet", "a, !a\n"), "--boolean", wrong, status=1)
        self.assertRegex(done.stdout, r"\nRefuted: [^\n]*\n$")

    def test_memory_without_a_unit(self):
        self.assertIn("no unit, so it is 8M", self.call("count", LAC, "--memory", 8).stderr)
        self.assertEqual(self.call("count", LAC, "--memory", "8G").stderr, "")


class OutputNames(Case):
    def test_a_name_that_promises_another_format_is_refused(self):
        for command, name in [
            ("convert", "x.cnet"),
            ("convert", "x.GINML"),
            ("graph", "x.jpg"),
            ("graph", "x.csv"),
            ("stable", "x.html"),
            ("stable", "x.xlsx"),
            ("stable", "x.sbml.gz"),
            ("count", "x.svg"),
            ("cnf", "x.lp"),
            ("ilp", "x.cnf"),
            ("report", "x.pdf"),
            ("info", "x.json"),
            ("screen", "x.png"),
        ]:
            path = self.write(name, "old")
            self.refuses("writes no .", command, LAC, "-o", path)
            self.assertEqual(path.read_text(), "old")

    def test_neutral_names_get_the_usual_format(self):
        for command in ("stable", "convert", "graph", "cnf", "ilp", "count"):
            for name in ("x.txt", "x.out", "x", "v1.csv.old", "model.sbml.txt"):
                self.call(command, LAC, "-o", self.folder / name)
                self.assertEqual((self.folder / name).read_text(), self.out(command, LAC))

    def test_a_named_format_wins_with_a_warning(self):
        done = self.call("stable", LAC, "--format", "csv", "-o", self.folder / "x.tsv")
        self.assertIn("gets the format csv", done.stderr)
        self.assertEqual(
            (self.folder / "x.tsv").read_text(), self.out("stable", LAC, "--format", "csv")
        )

    def test_a_merge_keeps_the_format_of_its_shards(self):
        parts = [self.folder / f"{i}.csv" for i in (1, 2)]
        for i, part in enumerate(parts, 1):
            self.call("screen", LAC, "--shard", f"{i}/2", "-o", part)
        self.refuses("only csv", "merge", *parts, "-o", self.folder / "all.tsv")
        self.call("merge", *parts, "-o", self.folder / "all.csv")
        # The format that was chosen counts, not how it was asked for.
        second = self.write("second", self.out("screen", LAC, "--shard", "2/2", "--format", "csv"))
        self.assertEqual(self.out("merge", parts[0], second), (self.folder / "all.csv").read_text())
        second = self.write("second", self.out("screen", LAC, "--shard", "2/2"))
        self.refuses("another job", "merge", parts[0], second)

    @needs("glpsol")
    def test_an_undecided_comparison_leaves_the_file(self):
        path = self.write("old.tsv", "old")
        done = self.call("compare", LAC, "--limit", 2, "-o", path, status=3)
        self.assertIn("stopped at --limit 2", done.stderr)
        self.assertEqual((path.read_text(), list(self.folder.iterdir())), ("old", [path]))
