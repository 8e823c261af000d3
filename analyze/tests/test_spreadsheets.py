"""Lists of mutants and tables for compare, as people type them and spreadsheets save them."""

import csv
import io
import itertools

from harness import EXAMPLE, LAC, Case, cells, free_inputs

ABC = "A, A\nB, B\nC, A & B\n"


def saved_forms(rows):
    """The rows under each separator, with what spreadsheets put around and between them."""
    encodings = itertools.cycle(["utf-8", "utf-8-sig", "utf-16", "cp1252", "utf-16-be"])
    line_ends = itertools.cycle(["\r\n", "\n", "\r"])
    for separator, quoting, is_declared in itertools.product(
        ",;\t|", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL], [False, True]
    ):
        empty = [""] * (len(rows[0]) + 1)
        title = [["Résultats; run 2, n=3\nsecond line", *empty[1:]], empty]
        text = io.StringIO()
        line_end = next(line_ends)
        text.write(f"sep={separator}{line_end}" * is_declared)
        quoted = csv.writer(text, delimiter=separator, lineterminator=line_end, quoting=1)
        quoted.writerow(title[0])
        csv.writer(text, delimiter=separator, lineterminator=line_end, quoting=quoting).writerows(
            [title[1], rows[0], empty, *([*row, ""] for row in rows[1:]), empty]
        )
        encoding = next(encodings)
        yield ("\ufeff" * (encoding == "utf-16-be") + text.getvalue()).encode(encoding)


class MutantLists(Case):
    def screen(self, content, model=ABC):
        done = self.call("screen", "-", "--mutants", self.write("list", content), input=model)
        return [row[0] for row in cells(done.stdout)[2:]], done.stderr

    def test_no_change_is_dropped(self):
        for text in [
            "Mutant,Also\nA=0,B=1\n",
            "mutant\nA=0,B=1\n",
            "mutant,stable_states\nA=0,B=1,1\n",
            "mutant,stable_states\nA=0,B=1\n",
            "Mutant,Note,Also\nA=0,run #1,B=1\n",
            'Mutant,Note,Also\nA=0,"see\nC=1",B=1\n',
            "Mutant,Expected\nA=0,B=1,C=0\n",
            "No.;Name;First;Mutation\n1;C=1;A=0;B=1\n",
            "Gene,Mutant,Also\nA,A=0,B=1 # not C=1,C=0\n",
            '"mutant"\t"n"\n"1"\t"A=0,B=1"\t4\n',
            ",,A=0,,B=1,\n",
            "sep=;\nA=0;B=1\n",
            '# the "best\nA=0,B=1\n# ones"\n',
        ]:
            self.assertEqual(self.screen(text), (["A=0,B=1"], ""), text)

    def test_after_a_spreadsheet(self):
        rows = [["Mutant", "Also", "Note"], ["A=0", "B=1", "é, 5; a|b"], ["A=1,C=0", "", ""]]
        for content in saved_forms(rows):
            self.assertEqual(self.screen(content), (["A=0,B=1", "A=1,C=0"], ""), content)

    def test_results_are_lists(self):
        for form in ("tsv", "csv"):
            words = ["screen", LAC, "--show", "Operon,CAP", "--format", form]
            result = self.out(*words, "--pairs", "--genes", "LacI,CAP")
            self.assertEqual(self.out(*words, "--mutants", self.write("list", result)), result)
        found = "intervention\tsize\tescapes\nA=1,B=1\t2\tno\nC=1\t1\tno\n"
        self.assertEqual(self.screen(found), (["A=1,B=1", "C=1"], ""))
        self.assertEqual(self.screen('intervention,size\n"wild-type",0\n'), ([], ""))

    def test_names_that_look_like_syntax(self):
        model = 'sep in 0..1\n"a, b" in 0..1\n'
        self.assertEqual(len(self.screen("sep=1\na, b=0,sep=0\n", model)[0]), 2)

    def test_what_is_left_out_is_said(self):
        self.assertIn(
            "list:1: 'First,Second' is taken as a title", self.screen("First,Second\nA=0")[1]
        )
        self.assertIn("list:2: 'B' has no level", self.screen("Mutant,Also\nA=0,B\n")[1])
        for text, message in [
            ("Mutant,Also\nA=0,D=1\n", "list:2:5: unknown variable 'D'"),
            ("Mutant,Also\nA=0,B=on\n", "list:2:7: 'B' has no level 'on'"),
            ('"two\nlines"\nMutant,Also\nA,B=1\n', "list:4:1: expected NAME=LEVEL"),
            ("A\nB=1\n", "list:1:1: expected NAME=LEVEL"),
            ("A=0\n#REF!\n", "list:2:1: expected NAME=LEVEL"),
            ("A=0\nthe end\n", "list:2:1: expected NAME=LEVEL"),
            ("Mutant,Also\n", "lists no mutant"),
        ]:
            self.refuses(message, "screen", "-", "--mutants", self.write("list", text), input=ABC)


class ComparedTables(Case):
    def compare(self, content, model=EXAMPLE, status=0):
        return self.call("compare", model, "--with", self.write("r", content), status=status)

    def test_after_a_spreadsheet(self):
        rows = cells(self.out("stable", LAC))
        for number, content in enumerate(saved_forms(rows)):
            self.assertEqual(self.compare(content, LAC).stderr, "")
            if number % 5 == 0:
                self.compare(list(saved_forms(rows[:-1]))[number], LAC, status=1)
        self.compare('x,y\n0,0\n"# INCOMPLETE: cut, at 1",\n', status=3)
        self.compare("x,y\n0.000e+00,0.000e+00\n1.000e+00,3.000e+00\n")
        self.compare("x against x\nx y\n0 0\n1 3\n")

    def test_a_row_of_dashes(self):
        for text in ["x\ty\n-\t-\n", "x,y\n0,0\n-,-\n1,3\n", "x y\n--\n00\n"]:
            self.assertIn("this row has only '-'", self.compare(text, status=2).stderr)
        inputs = self.write("m", free_inputs(2))
        self.compare("i0,i1\n-,-\n", inputs, status=2)
        self.assertEqual(self.compare("i0 i1\n--\n", inputs).stderr, "")
        self.assertEqual(self.compare("i0 i1\n0-\n1-\n", inputs).stderr, "")
        self.assertIn(
            "r:2: '-' is taken as any level", self.compare("i0,i1\n0,-\n1,-\n", inputs).stderr
        )
