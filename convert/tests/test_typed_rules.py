"""Rules as spreadsheets save them and papers print them: headers, time marks and brackets."""

import itertools
import random

from harness import Case, cells, rounds
from test_dialects import Reading, sbml
from test_readers import bma, zipped

TOGGLE = (["01", "10"], ["Gata1", "Spi1"])


class Headers(Reading):
    def test_familiar_words_in_any_table(self):
        for text in (
            "Target,Regulators\nGata1,!Spi1\nSpi1,!Gata1\n",
            "Gene,Rule\nGata1,not Spi1\nSpi1,not Gata1\n",
            "# a comment\n\nNode name;Boolean function (update)\nGata1;!Spi1\nSpi1;!Gata1\n",
            "TARGET_NODE\tLogical rule (AND/OR/NOT)\nGata1\tNOT Spi1\nSpi1\tNOT Gata1\n",
            '"","targets","factors"\n"1","Gata1","!Spi1"\n"2","Spi1","!Gata1"\n',
            '"targets","factors"\n"Gata1","!Spi1"\n"Spi1","!Gata1"\n',
            '"gene","rule"\n"1","Gata1","!Spi1"\n"2","Spi1","!Gata1"\n',
            '"targets","factors"\n"1","Gata1","!Spi1"\n"2","Spi1","!Gata1"\n',
            ",targets,factors\n0,Gata1,!Spi1\n1,Spi1,!Gata1\n",
            "Node(t+1),Rule(t)\nGata1(t+1),!Spi1(t)\nSpi1(t+1),!Gata1(t)\n",
            "Rule,Target\n!Spi1,Gata1\n!Gata1,Spi1\n",
            'Gene,Function,Rule,PMID\nGata1,"a factor,\nand (more",!Spi1,12\n,,,\nSpi1,,!Gata1,\n',
            "Table S1,,\nGene,Rule,\nGata1,!Spi1,\nSpi1,!Gata1,\n",
            "Table S1. The rules\n\nGene\tRule\nGata1\t!Spi1\nSpi1\t!Gata1\n",
            "sep=;\nGene;Rule\nGata1;!Spi1\nSpi1;!Gata1\n",
            "targets, factors, probabilities\nGata1, !Spi1, 1\nSpi1, !Gata1, 1.0\n",
            "Node = Rule\nGata1 = NOT Spi1\nSpi1 = NOT Gata1\n",
            "Gata1\t!Spi1\nSpi1\t!Gata1\n",
        ):
            self.assertEqual(self.read(text), (*TOGGLE, ""), text)

    def test_any_other_header_is_known_by_its_shape_and_announced(self):
        for header in ("Zielgen,Regel", "V1,V2", "0,1", "Left side,Right side", "Target,Inputs"):
            for words in ((), ("--from", "bnet")):
                states, names, said = self.read(header + "\nGata1,!Spi1\nSpi1,!Gata1\n", *words)
                self.assertEqual((states, names), TOGGLE, header)
                self.assertIn("line 1 is taken as a header", said)

    def test_a_header_above_marked_rules_without_operators(self):
        self.assertEqual(self.digits("Gen,Regel\nab(t+1),cd(t)\ncd(t+1),ab(t)\n"), ["00", "11"])

    def test_a_first_rule_is_no_header(self):
        for text, count in (
            ("Gene, Rule\nRule, Gene\n", 2),
            ("Target, Signal\nOut, !Target\n", 2),
            ("targets, factors\nOut, Signal\na, b\nb, a\n", 4),
            ("Signal, Signal\na, b\nb, a\n", 4),
            ("Basal, true\na, b\nb, a\n", 2),
        ):
            states, _, said = self.read(text)
            self.assertEqual((len(states), said), (count, ""), text)

    def test_the_last_line_of_defence(self):
        for first in ("y, x", "p53, ATM", "Out, Left & Right"):
            _, names, said = self.read(first + "\na, b\nb, a\n")
            self.assertEqual(names[0], first.split(",")[0])
            self.assertIn("shares no name with the others", said)
        self.assertIn("shares no name", self.read("Knoten = Regel\na = b\nb = a\n")[2])
        for text in ("a_after, !b\nb_after, !a\n", "x1 <- !y\ny1 <- !x\n"):
            self.assertIn("no rule reads any target", self.read(text)[2])

    def test_tables_that_hold_no_rules(self):
        for text, message in (
            ("Target,Regulator,Sign\nb,a,1\na,b,1\n", "list of interactions"),
            ("Gene,Rule\n", "no variables"),
            ("Regulators,Gene\na,b\nb,a\n", "list of interactions"),
            ("Gene,Rule,Probability\na,b,0.5\nb,a,1\n", "probabilistic"),
            ("Gene,Rule\na,b,0.5\nb,a\n", "probabilistic"),
            ("Transitions_ID,Name,Target,Level,Rule\nt1,,P,1,!Q\n", "to-sbml"),
            ("Target\tLevel\tRule\nP\t2\t!Q\n", "to-sbml"),
        ):
            self.refuses(message, "count", "-", input=text)

    def test_the_rule_may_come_first_without_any_operator(self):
        self.assertEqual(self.digits('"factors","","targets"\nq,1,p\np,2,q\n'), ["00", "11"])

    def test_an_error_keeps_its_place(self):
        self.refuses(":4:9:", "count", "-", input='Id,Gene,Rule\n"x\ny",a,b\n2,b,a & & b\n')


class TimeMarks(Reading):
    def test_each_notation(self):
        for target, name in (
            ("{}'", "{}"),
            ("{}\u2032", "{}"),
            ("{}\u2019", "{}"),
            ("{}(t+1)", "{}"),
            ("{}(t+1)", "{}(t)"),
            ("{} (t + 1)", "{} (t)"),
            ("{}[t+1]", "{}[t]"),
            ("{}(t)", "{}(t-1)"),
            ("{}(n+1)", "{}(n)"),
            ("{}_{{t+1}}", "{}_{{t}}"),
            ("{}^(k+1)", "{}^(k)"),
            ("{}_t+1", "{}_t"),
            ("{}(T+1)", "{}(T)"),
            ("{}(t+dt)", "{}(t)"),
            ("next({})", "{}"),
        ):
            for line in ("{} = NOT {}\n", "{}, !{}\n", "{} := \u00ac{};\n"):
                text = "".join(
                    line.format(target.format(a), name.format(b))
                    for a, b in itertools.permutations(TOGGLE[1])
                )
                self.assertEqual(self.read(text), (*TOGGLE, ""), text)
                self.assertEqual(self.out("traps", "-", "--count", input=text), "2\n")

    def test_two_readings_are_announced(self):
        for text in (
            "Gata1_next = !Spi1\nSpi1_next = !Gata1\n",
            "f_Gata1, !Spi1\nf_Spi1, !Gata1\n",
            "Gata1' = !Spi1\nSpi1 = !Gata1\n",
        ):
            states, names, said = self.read(text)
            self.assertEqual((states, names), TOGGLE)
            self.assertIn("two readings", said)
        self.assertIn("two variables", self.read("a' = !b\nb' = a' & a\n")[2])

    def test_a_marked_constant_is_a_rule_and_time_zero_a_start(self):
        for text in ("a' = True\nb' = a\n", "a(t+1) = True\nb(t+1) = a(t)\nb(0) = False\n"):
            self.assertEqual(self.read(text), (["11"], ["a", "b"], ""))

    def test_names_that_only_look_marked(self):
        for names in (["A'", "A"], ["NFkB(n)", "NFkB(c)"], ["Ca_t", "PUFA(n-3)"], ["x[-1]", "x"]):
            text = "{0}, !{1}\n{1}, !{0}\n".format(*names)
            self.assertEqual(self.read(text), (["01", "10"], names, ""))

    def test_delays_leave_stable_states_alone_and_steps_unknown(self):
        for rule in ("a[-2]", "all[t=-3..-1](a[t])", "any[i=-2..-1](a[i-1] & a)", "a(t-2)"):
            path = self.write("m.bnet", f"targets, factors\na, a\nb, {rule}\n")
            self.assertEqual(self.states(path), [(0, 0), (1, 1)])
            for words in (["traps"], ["graph", "--kind", "transitions"], ["verify"]):
                self.refuses("has delays", *words, path)
            self.assertIn("delays", self.call("convert", path).stderr)
        self.assertEqual(self.out("traps", "-", "--count", input="a, a[-1]\n"), "2\n")


class Operands(Reading):
    # The rule's value at a, b = 00, 01, 10, 11, as BoolNet 2.1 gives it.
    COUNTED = (
        ("sumgt(a,a,b,1)", "0001", True),
        ("maj(a,(a),b)", "0001", True),
        ("sumlt(!a,!a,b,2)", "1011", True),
        ("sumgt(a&b,a&b,b,1)", "0001", True),
        ("sumgt(a&b,b&a,1)", "0001", False),
        ("sumgt(a,a[-1],b,1)", "0001", True),
        ("sumgt(a,!a,b,1)", "0101", False),
        ("sumgt(a,a[-2],b,1)", "0011", False),
        ("sumgt[t=-3..-1](a[t],b[t],2)", "0111", False),
        ("sumgt[t=-3..-1](a[t],b,2)", "0011", False),
        ("maj[t=-2..-1](a[t],b)", "0011", False),
        ("sumgt[t=-3..-1](a,2)", "0000", False),
    )

    def test_counting_as_boolnet_does(self):
        for rule, values, is_repeated in self.COUNTED:
            states, _, said = self.read(f"targets, factors\na, a\nb, b\nr, {rule}\n")
            self.assertEqual("".join(state[2] for state in states), values, rule)
            self.assertEqual("only once" in said, is_repeated, rule)

    def test_brackets_and_signs_of_any_kind(self):
        plain = self.digits("p, (q & r) | !r\nq, p\nr, r\n")
        for rule in (
            "{q and r} or {not r}",
            "[q and r] or not[r]",
            "[{q}and(r)]or[not r]",
            "(q \u2227 r) \u2228 \u00acr",
        ):
            self.assertEqual(self.digits(f"p *= {rule}\nq *= p\nr *= r\n"), plain, rule)
        self.refuses("expected an operator or '}'", "count", "-", input="p *= {q or p)\n")
        self.assertEqual(self.read("x[1]* = [Ca]\n[Ca]* = x[1]\n")[1], ["x[1]", "[Ca]"])


class OtherFaults(Reading):
    def test_cnet_rows_that_clash(self):
        for rows in ("11 1\n00 1\n11 0", "1- 0\n00 1\n11 1", "11 0\n00 0\n-1 1"):
            done = self.call("count", "-", input=f".v 1\n.n 1 2 1 1\n{rows}\n", status=2)
            self.assertRegex(done.stderr, "line 3 .* line 5|line 5 .* line 3")

    def test_bma_may_divide_by_zero_outside_its_stable_states(self):
        path = self.write(
            "m.json",
            bma(
                (1, "p", 0, 2, "2 - var(2)"),
                (2, "q", 0, 2, "var(2)"),
                (3, "r", 0, 2, "2 / (var(1) + var(2))"),
            ),
        )
        self.assertEqual(self.states(path), [(0, 2, 1), (1, 1, 1), (2, 0, 1)])
        self.assertEqual(self.count(path, "--fix", "p=0,r=2"), 3)
        for words in (["count", "--fix", "p=0"], ["traps"], ["screen"], ["control", "--goal", "r"]):
            self.refuses("'r' can divide by zero", *words, path)

    def test_the_type_of_a_bma_relationship_counts_only_without_a_formula(self):
        edge = [(1, 2, "None")]
        text = bma((1, "a", 0, 1, "1"), (2, "b", 0, 1, "var(1)"), relationships=edge)
        self.assertEqual(self.digits(text), ["11"])
        text = bma((1, "a", 0, 1, "1"), (2, "b", 0, 1, ""), relationships=edge)
        self.refuses("not Activator or Inhibitor", "count", "-", input=text)

    def test_other_formats_are_named_with_a_way_to_convert_them(self):
        for content, *parts in (
            ("A\t1\tand1\nB\t-1\tand1\nand1\t1\tC\n", "CellNOpt", "toSBML"),
            ('"p" [0, 1]\n"p" 0 -> 1 when q=0\n', "Pint", ".bnet"),
            (zipped({"xl/workbook.xml": "<x/>"}), ".xlsx", "CSV"),
            (zipped({"content.xml": "<x/>"}), ".ods", "CSV"),
        ):
            for part in parts:
                self.refuses(part, "count", self.write("m", content))

    def test_misplaced_sbml_elements(self):
        species = '<qual:qualitativeSpecies qual:id="a"/>'
        for text, message in (
            (sbml("", species), "<qualitativeSpecies> stands in <listOfTransitions>"),
            (sbml(species + "<qual:transition/>"), "belongs in <listOfTransitions>"),
            (sbml(species, "<qual:transition><qual:defaultTerm/></qual:transition>"), "<defaultT"),
        ):
            self.refuses(message, "count", "-", input=text)

    def test_the_only_cfg_in_the_folder_is_named(self):
        model = self.write("nodes.bnd", "Node P { rate_up = $k; }")
        self.write("conf.CFG", "$k = 1;")
        self.refuses("conf.CFG", "count", model)

    def test_a_node_with_a_start_value_is_no_typo(self):
        for value in ("False", "Random"):
            done = self.call("info", "-", input=f"Rafi = {value}\nRaf* = not Rafi | Raf\n")
            self.assertNotIn("did you mean", done.stdout + done.stderr)

    def test_maboss_start_statements(self):
        model = self.write("m.bnd", "Node I {}\nNode J {}\n")
        for text, states, warning in (
            ("I.ISTATE = 1; J . istate = FALSE;", ["10"], ""),
            ("I.istate = 1\nJ.istate = 1;", ["11"], "its ';'"),
            ("max_time = 5\n[I, J].istate = 1 [0, 1], 0 [1, 0]", ["01"], "its ';'"),
            ("[I, J].istate = 1 [0, 1], 3 [1, 1];", ["01", "11"], ""),
            ("[I, J].istate = 1 [0, 0], 1 [1, 1]; I.istate = 1;", ["10", "11"], ""),
            ("I.istate = 1; J.istate = 1; I.istate = -1;", ["01", "11"], ""),
            ("I.istate = 0; J.istate = 0; J.schedule = {1: 0};", ["00"], "schedule"),
            ("I.istate = 0; [J].istate = 0 [1];", ["00", "01"], "m.cfg:1: this statement"),
            ("I.istate = 0; [J, K].istate = 1 [1, 0];", ["01"], "lacks: K"),
        ):
            self.write("m.cfg", text)
            done = self.call("stable", model, "--pin-inputs")
            self.assertEqual(sorted(map("".join, cells(done.stdout)[1:])), states, text)
            self.assertIn(warning, done.stderr)
            self.assertEqual(bool(warning), bool(done.stderr), text)


def ginml(nodes, edges):
    return f'<gxl><graph class="regulatory">{nodes}{edges}</graph></gxl>'


class ConditionalMutants(Case):
    def archive(self, *changes):
        text = ginml(
            '<node id="A" maxvalue="3" input="true"/><node id="C-1" input="true"/>'
            '<node id="B" maxvalue="2" basevalue="1"/>',
            '<edge id="e" from="A" to="B" effects="2:positive 3:positive"/>',
        )
        body = "".join(
            f'<change target="B" min="{low}" max="{high}" condition="{condition}"/>'
            for low, high, condition in changes
        )
        mutants = f'<mutantList><mutant name="m">{body}</mutant></mutantList>'
        return self.write(
            "m.zginml",
            zipped({"GINsim-data/regulatoryGraph.ginml": text, "GINsim-data/mutant": mutants}),
        )

    def test_random_changes_against_their_definition(self):
        conditions = {
            "": lambda a, c: True,
            "A": lambda a, c: a >= 2,
            "A:2": lambda a, c: a == 2,
            "!A:2 &amp; C-1": lambda a, c: a != 2 and c,
            "A:3 | !(C-1)": lambda a, c: a == 3 or not c,
        }
        for seed in rounds(12):
            pick = random.Random(seed)
            changes = [
                (*sorted(pick.choices(range(3), k=2)), pick.choice(list(conditions)))
                for _ in range(3)
            ]
            expected = []
            for a, c in itertools.product(range(4), range(2)):
                level = int(a < 2)
                for low, high, condition in changes:
                    level = min(max(level, low), high) if conditions[condition](a, c) else level
                expected.append((a, c, level))
            path = self.archive(*changes)
            self.assertEqual(self.states(path, "--mutant", "m"), expected, changes)
            spelled = self.out("info", path).split("  m: ")[1].splitlines()[0]
            self.assertEqual(self.states(path, "--fix", spelled), expected, spelled)

    def test_they_are_announced_or_refused(self):
        done = self.call("count", self.archive((0, 0, "A")), "--mutant", "m")
        self.assertIn("GINsim ignores conditions", done.stderr)
        for condition in ("D", "A:4", "A &amp;"):
            self.refuses(
                "cannot be used", "count", self.archive((0, 0, condition)), "--mutant", "m"
            )


class Exports(Case):
    def test_sbml_has_no_idle_regulator_and_no_single_level(self):
        text = "k in 0..0\na in 0..1\nb in 0..2\nc in 0..1\nc <- 1 if a | (a & b = 2)\n"
        path = self.write("m.mvn", text)
        written = self.out("convert", path, "--to", "sbml", "--multivalued")
        self.assertNotIn("<ci>b</ci>", written)
        self.assertNotIn('maxLevel="0"', written)
        self.assertEqual(self.states(self.write("m.sbml", written)), self.states(path))

    def test_only_the_keywords_of_the_format_are_renamed(self):
        names = ["AND", "Targets", "None", "Node", "Random", "True"]
        path = self.write("m.mvn", "".join(f'"{name}" in 0..1\n' for name in names))
        for to, renamed in (
            ("bnet", {"AND", "Targets", "None", "True"}),
            ("booleannet", {"AND", "Random", "True"}),
            ("maboss", {"AND", "Node", "True"}),
            ("aeon", {"True"}),
            ("mnet", {"True"}),
            ("sbml", set()),
        ):
            written = self.write("w", self.out("convert", path, "--to", to))
            header, *rows = cells(self.out("stable", written))
            self.assertEqual(set(header), {"v_" * (n in renamed) + n for n in names}, to)
            self.assertEqual(len(rows), 64)


class Spelling(Case):
    def rule(self, text):
        """The rule of z, as the reason why z needs a."""
        rows = cells(self.out("explain", "-", "--where", "z & !a", input=text, status=None))
        return next(row[-1] for row in rows if row[0] == "z")

    def test_a_table_becomes_a_cover_and_an_expression_stays(self):
        table = ".v 4\n.l 1 a\n.l 2 b\n.l 3 c\n.l 4 z\n.n 1 0\n.n 2 0\n.n 3 0\n.n 4 3 1 2 3\n"
        self.assertEqual(self.rule(table + "101 1\n110 1\n111 1\n"), "a & (b | c)")
        self.assertEqual(self.rule("z, a | (a & b)\n"), "a | (a & b)")
        text = bma((1, "a", 0, 1, "var(1)"), (2, "z", 0, 1, "min(var(1), 1)"))
        self.assertEqual(self.rule(text), "min(var(a), 1)")

    def test_no_case_that_can_never_hold(self):
        values = '<value val="1"><exp str="a &amp; !b"/></value>'
        values += '<value val="2"><exp str="a &amp; b"/></value>'
        text = ginml(
            f'<node id="a" input="1"/><node id="b" input="1"/><node id="z" maxvalue="2">{values}'
            "</node>",
            '<edge id="1" from="a" to="z"/><edge id="2" from="b" to="z"/>',
        )
        self.assertEqual(self.rule(text), "2 if a & b; 1 if a & !b; 0 otherwise")
