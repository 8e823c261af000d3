"""What each format means, files as people save them, and the wording of refusals."""

import gzip
import io
import itertools
import json
import math
import random
import zipfile
from fractions import Fraction

from harness import DATA, Case, cells, rounds

FORMATS = DATA / "formats"


def zipped(entries):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def ginml(body):
    return f'<gxl><graph class="regulatory">{body}</graph></gxl>'


def bma(*variables, relationships=()):
    keys = ("Id", "Name", "RangeFrom", "RangeTo", "Formula")
    links = [
        dict(zip(("FromVariable", "ToVariable", "Type"), r, strict=True)) for r in relationships
    ]
    return json.dumps(
        {
            "Model": {
                "Variables": [dict(zip(keys, v, strict=True)) for v in variables],
                "Relationships": links,
            }
        }
    )


class Meaning(Case):
    def of(self, text, *words):
        return self.states(self.write("model", text), *words)

    def test_one_model_in_every_format(self):
        for stem, reference in [("switch", "switch.mvn"), ("toggle", "toggle.bnet")]:
            expected = self.transitions(FORMATS / reference)
            self.assertGreater(len(expected), 10)
            for path in FORMATS.glob(f"{stem}.*"):
                self.assertEqual(self.transitions(path), expected, path.name)

    def test_boolnet_counting_operators(self):
        for rule, holds in [
            ("maj(a, b, c, d)", lambda n: n > 2),
            ("sumgt(a, b, c, d, 1)", lambda n: n > 1),
            ("sumlt(a, b, c, d, 2)", lambda n: n < 2),
            ("sumis(a, b, c, d, 3)", lambda n: n == 3),
            ("sumis(a, b, c, d, 9)", lambda n: False),
            ("any(a, b, c, d)", lambda n: n > 0),
        ]:
            expected = sorted((int(holds(sum(s))), *s) for s in itertools.product((0, 1), repeat=4))
            self.assertEqual(self.of(f"y, {rule}"), expected, rule)

    def test_aeon_precedence_and_grouping(self):
        found = self.of("$y: a => b => c <=> a ^ b & !c | b")
        for a, b, c, y in found:
            self.assertEqual(y, (not a or not b or c) == bool(((a ^ b) and not c) or b))
        self.assertEqual(len(found), 8)

    def test_the_last_mnet_line_wins(self):
        self.assertEqual(self.of("X:3 <- 0\nX:2 <- 1\nX <- A\nA <- A\n"), [(1, 1), (2, 0)])

    def test_ginml_thresholds_are_intervals(self):
        body = (
            '<node id="A" maxvalue="3" input="TRUE"/><node id="B"><value val="1"><exp '
            'str="{}"/></value></node><edge id="e" from="A" to="B" effects="1:positive '
            '3:negative"/>'
        )
        for atom, levels in [("A", [1, 2, 3]), ("A:1", [1, 2]), ("A#2", [3])]:
            self.assertEqual([a for a, b in self.of(ginml(body.format(atom))) if b], levels)

    def test_ginml_conflicts_give_zero_and_parameters_win(self):
        body = (
            '<node id="a-1" input="1"/><node id="B" maxvalue="2"><value val="1"><exp '
            'str="a-1"/></value>'
            '<value val="2"><exp str="a_1"/></value>{}</node><edge id="e" from="a-1" to="B"/>'
        )
        self.assertEqual(self.of(ginml(body.format(""))), [(0, 0), (1, 0)])
        self.assertEqual(
            self.of(ginml(body.format('<parameter val="2" idActiveInteractions="e:1"/>'))),
            [(0, 0), (1, 2)],
        )

    def test_stored_mutants(self):
        mutants = (
            '<mutantList><mutant name="no B"><change target="B" min="0" max="0"/><link '
            'xlink:href="x"/></mutant>'
            '<mutant name="deaf"><regulatorChange regulator="S" target="A" value="1"/></mutant>'
            '<mutant name="bad"><change target="B" min="7" max="7"/></mutant></mutantList>'
        )
        entries = {"GINsim-data/regulatoryGraph.ginml": (FORMATS / "switch.ginml").read_text()}
        path = self.write("m.zginml", zipped(entries | {"GINsim-data/mutant": mutants}))
        self.assertEqual(self.states(path, "--mutant", "no B"), [(0, 1, 0), (1, 2, 0)])
        self.assertEqual(
            self.states(path, "--mutant", "deaf"), [(0, 0, 1), (0, 2, 0), (1, 0, 1), (1, 2, 0)]
        )
        self.refuses("cannot be used", "stable", path, "--mutant", "bad")
        self.refuses("did you mean 'deaf'", "stable", path, "--mutant", "dear")
        self.assertEqual(
            cells(self.out("screen", path, "--stored"))[1:],
            [["wild-type", "3", ""], ["B=0", "2", "no B"], ["A[S]=1", "4", "deaf"]],
        )
        broken = self.call(
            "count", self.write("b", zipped(entries | {"GINsim-data/mutant": "<mutantList>"}))
        )
        self.assertEqual(broken.stdout, "3\n")
        self.assertIn("stored mutants cannot be read", broken.stderr)

    def test_sbml_labels_start_levels_and_missing_transitions(self):
        self.assertEqual(self.states(FORMATS / "switch.sbml", "--fix", "Signal=0"), [(0, 0, 1)])
        self.assertEqual(
            self.states(FORMATS / "switch.sbml", "--pin-inputs"), [(1, 0, 1), (1, 2, 0)]
        )
        done = self.call(
            "count",
            "-",
            input=(FORMATS / "switch.sbml")
            .read_text()
            .replace('constant="true"', 'constant="false"'),
        )
        self.assertEqual(done.stdout, "3\n")
        self.assertIn("holds them at 0: S", done.stderr)

    def test_bma_names_and_defaults(self):
        text = bma(
            (1, "a", 1, 2, None),
            (2, "a", 0, 2, "var(2)"),
            (3, "", 0, 2, "var(a) - var(a)"),
            relationships=[(2, 3, "Activator"), (1, 3, "Inhibitor")],
        )
        self.assertEqual(
            self.out("stable", "-", input=text), "a_1\ta_2\tvar_3\n1\t0\t0\n1\t1\t1\n1\t2\t2\n"
        )

    def test_bma_arithmetic_against_fractions(self):
        functions = {
            "min": min,
            "max": max,
            "abs": abs,
            "ceil": math.ceil,
            "floor": math.floor,
            "const": Fraction,
            "avg": lambda *x: Fraction(sum(x), len(x)),
        }
        shapes = [
            "({} + {})",
            "({} - {})",
            "{} * {}",
            "min({}, {})",
            "max({}, {})",
            "avg({}, {})",
            "abs({})",
            "ceil({})",
            "floor({} / const(3))",
        ]

        def formula(pick, depth):
            if not depth:
                return pick.choice(["var(0)", "var(1)", "var(2)", "const(2)", "const(-1)"])
            return pick.choice(shapes).format(formula(pick, depth - 1), formula(pick, depth - 1))

        for seed in rounds(60):
            pick = random.Random(seed)
            ranges = [(low, low + pick.randint(1, 4)) for low in pick.choices([0, 0, 1], k=4)]
            rule, (low, high) = formula(pick, 3), ranges[3]
            expected = []
            for state in itertools.product(*(range(a, b + 1) for a, b in ranges[:3])):
                scaled = [
                    Fraction((x - a) * (high - low), b - a) + low
                    for x, (a, b) in zip(state, ranges, strict=False)
                ]
                value = math.floor(
                    eval(rule, functions | {"var": scaled.__getitem__}) + Fraction(1, 2)
                )
                expected.append((*state, min(max(value, low), high)))
            inputs = [(i, f"r{i}", *ranges[i], f"var({i})") for i in range(3)]
            self.assertEqual(self.of(bma(*inputs, (3, "y", low, high, rule))), expected, rule)

    def test_a_wide_bma_average_stays_small(self):
        inputs = [(i, f"r{i}", 0, 2, f"var({i})") for i in range(40)]
        path = self.write(
            "m",
            bma(
                *inputs,
                (40, "y", 0, 2, ""),
                relationships=[(i, 40, "Activator") for i in range(40)],
            ),
        )
        low_sums = sum(
            math.comb(40, twos) * math.comb(40 - twos, ones)
            for twos in range(10)
            for ones in range(20 - 2 * twos)
        )
        self.assertEqual(self.count(path, "--where", "y = 0"), low_sums)


class AsPeopleSave(Case):
    def test_encodings_line_ends_and_extensions(self):
        changes = [
            lambda t: t.encode("utf-8-sig"),
            lambda t: t.encode("utf-16"),
            lambda t: t.encode("utf-16-be"),
            lambda t: t.encode("utf-32"),
            lambda t: t.replace("\n", "\r\n").encode(),
            lambda t: t.replace("\n", "\r").encode(),
            lambda t: ("\n\n" + t.replace("\n", " \n\n").rstrip()).encode(),
            lambda t: gzip.compress(t.encode()),
        ]
        for path in set(FORMATS.iterdir()) - {FORMATS / "switch.zginml"}:
            expected = self.out("stable", path)
            for number, change in enumerate(changes):
                self.assertEqual(
                    self.out("stable", self.write("MODEL.SBML", change(path.read_text()))),
                    expected,
                    f"{path.name} {number}",
                )

    def test_windows_1252_names(self):
        self.assertEqual(
            self.out("stable", self.write("m", "# \u201cx\u201d\nNF\u00b5,\t1\n".encode("cp1252"))),
            "NF\u00b5\n1\n",
        )

    def test_bnet_headers(self):
        for header in [
            "",
            "TARGETS,FACTORS\n",
            "Targets, functions,\n",
            "# note\n\ntargets,\tfactors\n",
        ]:
            self.assertEqual(self.out("stable", "-", input=header + "1a, TRUE\n"), "1a\n1\n")

    def test_other_xml_prefixes(self):
        text = (
            (FORMATS / "switch.sbml")
            .read_text()
            .replace("qual:", "q:")
            .replace("xmlns:qual", "xmlns:q")
        )
        self.assertEqual(
            self.states(self.write("m.xml", text)), self.states(FORMATS / "switch.sbml")
        )


class Doubts(Case):
    def test_inputs_that_are_probably_slips_are_announced(self):
        for text, warning in [
            ("A, B\nB, 0\nC, b", "only in case are free inputs: b"),
            ("A, 0.5", "do not look like names: 0.5"),
            ("A, A\nGene, Rule", "do not look like names: Rule"),
            ("A = True\nB* = A", "--pin-inputs holds them"),
            (
                ginml('<node id="A"><value val="1"><exp str="!A"/></value></node>'),
                "its expressions are ignored",
            ),
        ]:
            self.assertIn(warning, self.call("count", "-", input=text).stderr)
        self.assertEqual(self.call("count", "-", input="A, B & C").stderr, "")

    def test_symbols_never_join_a_name(self):
        self.refuses(
            "1:4: expected a name, '!' or '(', found '\u2310'", "count", "-", input="A, \u2310A"
        )
        self.refuses("found '\u2295'", "count", "-", input="A, B\u2295C")
        self.assertEqual(self.count(self.write("m", "A, \u00acA\u2227B")), 1)
        self.assertEqual(self.count(self.write("m", "A, !B\u200b\nB,\u2009A")), 0)

    def test_quoted_and_joined_bnet_files(self):
        self.assertEqual(
            self.out(
                "stable", "-", input='"targets","factors"\n"A","all(B, 1)"\ntargets, factors\nB, 1'
            ),
            "A\tB\n1\t1\n",
        )

    def test_entities_and_defaults_in_attributes(self):
        self.refuses(
            "entity 'not' is refused",
            "count",
            "-",
            input='<!DOCTYPE gxl SYSTEM "x">' + ginml('<node id="&not;A"/>'),
        )
        self.refuses(
            "default attributes",
            "count",
            "-",
            input='<!DOCTYPE gxl [<!ATTLIST node maxvalue CDATA "2">]>' + ginml('<node id="A"/>'),
        )


class Refusals(Case):
    def test_each_bad_file_has_its_message(self):
        expected = {
            line.split(":")[0]: line
            for line in (DATA / "bad-messages.txt").read_text().splitlines(keepends=True)
        }
        self.assertEqual(sorted(expected), sorted(path.name for path in (DATA / "bad").iterdir()))
        for name, message in expected.items():
            done = self.call("stable", name, status=2, cwd=DATA / "bad")
            self.assertEqual((done.stdout, done.stderr), ("", message))

    def test_damaged_containers(self):
        text = (FORMATS / "switch.ginml").read_bytes()
        self.refuses("gzip data is cut short", "count", self.write("m", gzip.compress(text)[:-12]))
        self.refuses(
            "damaged or cut short", "count", self.write("m", zipped({"ginml": text})[:-30])
        )
        self.refuses(
            "without a GINsim model", "count", self.write("m", zipped({"word/document.xml": "x"}))
        )
        self.refuses("binary data", "count", self.write("m", b"a, b\n\0\1\2"))
        self.refuses("cannot open", "count", self.folder / "missing")

    def test_an_external_entity_is_never_read(self):
        secret = self.write("secret", '<node id="leaked"/>')
        self.refuses(
            "entity 'x' is refused",
            "stable",
            self.write("m", f'<!DOCTYPE gxl [<!ENTITY x SYSTEM "{secret}">]>' + ginml("&x;")),
        )
