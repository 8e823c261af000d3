"""MaBoSS, CNET and the other Boolean text formats, and the dialects that people type."""

import itertools
import json
import random
import unittest.mock

from harness import Case, cells, rounds
from test_readers import FORMATS, bma, zipped


class Reading(Case):
    def read(self, text, *words, name="model.txt"):
        """The stable states as sorted strings of digits, the names, and the warnings."""
        done = self.call("stable", self.write(name, text), *words)
        header, *rows = cells(done.stdout)
        return sorted("".join(row) for row in rows), header, done.stderr

    def digits(self, text, *words, **options):
        return self.read(text, *words, **options)[0]


class MaBoSS(Reading):
    def test_rates_decide_and_not_only_logic(self):
        self.write(
            "m.cfg", "$up = 1/24;\n$down = 3; // then none\n$down = $up - $up;\nmax_time = 5;\n"
        )
        text = (
            "Node A { logic = A; }\nnode B\n{ logic = A; rate_up = @logic ? $up : 0;\n"
            " rate_down = @logic ? 0 : $down; }\n"
        )
        self.assertEqual(self.digits(text, name="m.bnd"), ["00", "01", "11"])

    def test_later_configurations_win(self):
        files = [self.write(f"{k}.cfg", f"$k = {k};") for k in (0, 1)]
        text = "Node A { rate_up = $k; rate_down = 0; }"
        self.assertEqual(self.digits(text, "--cfg", files[0], "--cfg", files[1]), ["1"])
        self.assertEqual(self.digits(text, "--cfg", files[1], "--cfg", files[0]), ["0", "1"])

    def test_a_parameter_is_never_assumed(self):
        path = self.write("m.bnd", "Node A { rate_up = $k; }")
        for part in ("$k", "m.cfg", "--cfg"):
            self.refuses(part, "count", path)

    def test_precedence(self):
        for logic, holds in [
            ("a OR b XOR c", lambda a, b, c: (a | b) ^ c),
            ("a ^ b && c", lambda a, b, c: a ^ (b & c)),
            ("NOT a * 2 > b + c", lambda a, b, c: (1 - a) * 2 > b + c),
            ("a ? b : c ? 0 : 1", lambda a, b, c: b if a else 1 - c),
            ("a == b | log(1.0, 2) | c - .5 > 0", lambda a, b, c: a == b or c),
        ]:
            text = f"Node a {{}} Node b {{}} Node c {{}}\n/* y */ Node y {{ logic = {logic}; }}"
            expected = [
                "".join(map(str, (*s, int(holds(*s))))) for s in itertools.product((0, 1), repeat=3)
            ]
            self.assertEqual(self.digits(text), expected, logic)

    def test_attributes_that_maboss_ignores_are_announced(self):
        states, _, said = self.read("Node A { rate_up = 0; rate_up = 1; RATE_DOWN = 1; }")
        self.assertEqual(states, ["1"])
        self.assertIn("RATE_DOWN", said)
        self.assertIn("rate_up", said)


class Cnet(Reading):
    def test_random_tables(self):
        for seed in rounds(15):
            pick, text, tables = random.Random(seed), ".v 4\n", []
            for node in range(4):
                regulators = pick.sample(range(4), pick.randint(1, 3))
                rows = ["".join(pick.choices("01-", k=len(regulators))) for _ in range(2)]
                text += (
                    f".n {node + 1} {len(regulators)} {' '.join(str(r + 1) for r in regulators)}\n"
                )
                text += "".join(f"{row} 1\n" for row in rows)
                tables.append((regulators, rows))

            def target(state, regulators, rows):
                return any(
                    all(c in ("-", state[r]) for c, r in zip(row, regulators, strict=True))
                    for row in rows
                )

            expected = [
                "".join(s)
                for s in itertools.product("01", repeat=4)
                if all(int(s[v]) == target(s, *tables[v]) for v in range(4))
            ]
            self.assertEqual(self.digits(text), expected, text)

    def test_names_and_nodes_without_a_table(self):
        states, names, said = self.read(
            ".v 2\n# 1 = Cell size\n.n 1 0\n\n# 2 = Cln1,2\n.n 2 1 1\n0 1\n"
        )
        self.assertEqual((states, names), (["01"], ["Cell size", "Cln1,2"]))
        self.assertIn("Cell size", said)
        states, names, said = self.read(
            ".v 2\n.l 1 a\n.l 2 b\n.n 1 0\n.n 2 1 1\n0 1\n.e end\nnotes"
        )
        self.assertEqual((states, names), (["01", "10"], ["a", "b"]))
        self.assertIn("warning", said)


class OtherFormats(Reading):
    def test_gitsbe(self):
        text = "modelname: m\nstablestate: 11\n"
        text += "equation:  A *=  (  PtsIns(3,4,5)P3 ) and not  ( B/C )\n"
        states, names, _ = self.read(text)
        self.assertEqual(names, ["A", "PtsIns(3,4,5)P3", "B/C"])
        self.assertEqual(states, ["000", "001", "011", "110"])

    def test_boolfunctions_join_the_lines_of_a_target(self):
        self.assertEqual(self.digits("a: a\nb: b\ny: a & 2\ny: b\n"), ["000", "011", "101", "111"])

    def test_boolode(self):
        self.assertEqual(self.digits("Gene\tRule\t\ny\tnot(a) or y and a\n"), ["01", "10", "11"])

    def test_from_is_suggested_only_where_it_could_help(self):
        for text in ("a\tactivates\tb\nb\tinhibits\tc\n", "!a -> b\nb -> a\n"):
            self.assertNotIn("--from", self.call("count", "-", input=text, status=2).stderr)


class Bnet(Reading):
    def test_names_and_operators_as_people_type_them(self):
        plain = "a, b & !c\nb, !d | a\nc, c & d\nd, d | a\n"
        typed = (
            "NF-kB, Cyclin D1 AND not Smad2/3\nCyclin D1, ~Cdk4:CycD + NF-kB\n"
            "Smad2/3, Smad2/3 * Cdk4:CycD\nCdk4:CycD, Cdk4:CycD Or NF-kB\n"
        )
        states, names, _ = self.read(typed)
        self.assertEqual(states, self.digits(plain))
        self.assertEqual(names, ["NF-kB", "Cyclin D1", "Smad2/3", "Cdk4:CycD"])

    def test_a_line_with_two_readings_is_announced(self):
        self.assertIn("two readings", self.read("a, a\nb, b\na+b, 0\ny, a+b\n")[2])

    def test_a_table_of_data(self):
        self.assertIn("table of data", self.read("gene,value\ng1,1\ng2,0\n")[2])

    def test_near_misses_are_announced_by_every_command(self):
        for text, meant in (("A = NOT B\nB = NOTA\n", "NOT A"), ("IL_9, IL9\n", "IL_9")):
            for command in ("stable", "count", "traps", "cnf", "convert", "screen", "graph"):
                self.assertIn(f"did you mean '{meant}'", self.call(command, "-", input=text).stderr)


class BooleanNet(Reading):
    def test_a_start_value_is_never_a_rule(self):
        text = "lig = True\ncof = lig\nlig* = not rec\nrec* = rec or cof\n"
        self.assertEqual(self.digits(text), ["010", "011", "100"])

    def test_start_values_of_any_form(self):
        text = "A = B = Random\nA = B or True\nB = (1, 2, 0.5)\nA* = B\nB* = A\n"
        self.assertEqual(self.digits(text), ["00", "11"])


class CellCollective(Reading):
    RULES = "Ca2+ = ( CYCD3;1 ) AND NOT ( TGF\u2212b )\nCYCD3;1 = ( Ca2+ )\n"

    def test_names(self):
        states, names, _ = self.read(self.RULES)
        self.assertEqual(
            (states, names), (["000", "001", "110"], ["Ca2+", "CYCD3;1", "TGF\u2212b"])
        )

    def test_the_export_as_a_zip_or_a_folder(self):
        files = {
            "expr/expressions.ALL.txt": self.RULES,
            "expr/external_components.ALL.txt": "TGF\u2212b\nunused\n",
        }
        (self.folder / "expr").mkdir()
        for name, text in files.items():
            self.write(name, text)
        for path in (self.write("m.zip", zipped(files)), self.folder, self.folder / "expr"):
            self.assertEqual(self.count(path), 6)


class Containers(Reading):
    def test_bma_relationships_may_be_numbers(self):
        variables = [(1, "a", 0, 1, "1"), (2, "b", 0, 1, "")]
        for number, word in ((0, "Activator"), (1, "Inhibitor")):
            self.assertEqual(
                self.digits(bma(*variables, relationships=[(1, 2, number)])),
                self.digits(bma(*variables, relationships=[(1, 2, word)])),
            )

    def test_an_error_in_bma_json_gives_its_line(self):
        text = json.dumps(json.loads(bma((1, "a", 0, 1, "1"), (2, "b", 0, 1, "var(9)"))), indent=1)
        line = next(n for n, each in enumerate(text.splitlines(), 1) if "var(9)" in each)
        self.refuses(f"m.json:{line}:", "count", self.write("m.json", text))
        self.refuses("limit of", "count", "-", input='{"Model":' + "[" * 5000)

    def test_zip64(self):
        ginml = (FORMATS / "switch.ginml").read_bytes()
        with (
            unittest.mock.patch("zipfile.ZIP64_LIMIT", 0),
            unittest.mock.patch("zipfile.ZIP_FILECOUNT_LIMIT", 0),
        ):
            archive = zipped({"GINsim-data/regulatoryGraph.ginml": ginml})
        self.assertIn(b"PK\x06\x06", archive)
        self.assertEqual(self.digits(archive), self.digits(ginml))


def sbml(species, transitions=""):
    return (
        '<sbml xmlns:qual="http://www.sbml.org/sbml/level3/version1/qual/version1"><model>'
        f"<qual:listOfQualitativeSpecies>{species}</qual:listOfQualitativeSpecies>"
        f"<qual:listOfTransitions>{transitions}</qual:listOfTransitions></model></sbml>"
    )


class Sbml(Reading):
    def test_a_fixed_gene_of_boolnet_is_announced(self):
        text = sbml(
            '<qual:qualitativeSpecies qual:id="a" qual:constant="true" qual:initialLevel="1"/>'
        )
        states, _, said = self.read(text)
        self.assertEqual(states, ["0", "1"])
        self.assertIn("--pin-inputs", said)
        self.assertEqual(self.read(text, "--pin-inputs")[::2], (["1"], ""))

    def test_an_empty_math_element(self):
        terms = (
            '<qual:transition><qual:listOfOutputs><qual:output qual:qualitativeSpecies="a"/>'
            "</qual:listOfOutputs><qual:listOfFunctionTerms>"
            '<qual:defaultTerm qual:resultLevel="0"/><qual:functionTerm qual:resultLevel="1">'
            '<math xmlns="http://www.w3.org/1998/Math/MathML"/>'
            "</qual:functionTerm></qual:listOfFunctionTerms></qual:transition>"
        )
        states, _, said = self.read(sbml('<qual:qualitativeSpecies qual:id="a"/>', terms))
        self.assertEqual(states, ["0"])
        self.assertIn("warning", said)

    def test_labels_are_made_unique_and_serve_every_output(self):
        species = "".join(
            f'<qual:qualitativeSpecies qual:id="csa{i}" qual:name="{name}" qual:constant="true"/>'
            for i, name in enumerate(["p53", "Mdm2 (nuclear)", "p53"])
        )
        path = self.write("m.sbml", sbml(species))
        self.assertEqual(cells(self.out("stable", path))[0], ["csa0", "csa1", "csa2"])
        names = cells(self.out("stable", path, "--labels"))[0]
        self.assertEqual((len(set(names)), names[1]), (3, "Mdm2 (nuclear)"))
        self.assertTrue(names[0].startswith("p53") and names[2].startswith("p53"))
        for words in (
            ["traps"],
            ["summary"],
            ["screen"],
            ["graph"],
            ["cnf"],
            ["convert", "--multivalued"],
        ):
            self.assertIn("Mdm2 (nuclear)", self.out(*words, path, "--labels"))
        self.assertEqual(
            self.count(path, "--labels", "--fix", "csa0=1", "--where", f'"{names[2]}"'), 2
        )
