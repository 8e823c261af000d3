"""Guards, changes and lists of names as people type them, and the doubts that `info` raises."""

from harness import Case, cells

ABC = "A, A\nB, B\nC, A & B\n"


class Guards(Case):
    def test_a_name_of_the_model_wins(self):
        path = self.write("m.mvn", 'A in 0..1\nB in 0..1\n"A-B" in 0..1\n"A-B" <- 1 if A & B\n')
        self.assertEqual(self.states(path, "--where", "A-B=1"), [(1, 1, 1)])
        self.assertEqual(self.states(path, "--where", "A - B=1"), [(1, 0, 0)])
        self.assertEqual(self.states(path, "--where", "B-A=1"), [(0, 1, 0)])
        goal = cells(self.out("control", path, "--goal", "A-B=1"))
        self.assertEqual(goal[1][0], "A=1,B=1")

    def test_names_that_are_numbers(self):
        path = self.write("m.mvn", '"7157" in 0..1\n"1" in 0..2\n')
        self.assertEqual(self.count(path, "--where", "7157=0"), 3)
        self.refuses("in quotes", "count", path, "--where", "1=1")
        self.assertEqual(self.count(path, "--where", '"1"=1'), 2)

    def test_words_commas_and_ranges(self):
        path = self.write("m.mvn", "A in 0..3\nB in 0..1\nC in 0..1\n")
        for typed, plain in [
            ("A=1 and not B=1", "A = 1 & !(B = 1)"),
            ("A=1..2, B OR C", "A >= 1 & A <= 2 & (B | C)"),
            ("NOT A=1..2", "A < 1 | A > 2"),
        ]:
            self.assertEqual(
                self.states(path, "--where", typed), self.states(path, "--where", plain)
            )

    def test_quoted_names(self):
        path = self.write("m.mvn", '"a,b" in 0..1\n"c=d" in 0..2\n')
        listing = self.out("stable", path, "--fix", '"c=d"=2,"a,b"=1', "--show", '"c=d","a,b"')
        self.assertEqual(cells(listing), [["c=d", "a,b"], ["2", "1"]])

    def test_what_can_have_no_effect_is_announced(self):
        for words, count, message in [
            (["--fix", "A[C]=1"], "4\n", "'C' does not regulate 'A'"),
            (["--where", "A=5"], "0\n", "'A' has levels 0..1"),
        ]:
            done = self.call("count", "-", *words, input=ABC)
            self.assertEqual(done.stdout, count)
            self.assertIn(message, done.stderr)
        self.assertEqual(
            self.call("count", "-", "--fix", "C[A]=1", "--where", "A=1", input=ABC).stderr, ""
        )


class Doubts(Case):
    def test_a_regulator_that_cancels_out(self):
        self.assertIn(
            "'x' has no effect on 'z'", self.out("info", "-", input="z, z & (x | !x)\nx, x\n")
        )

    def test_a_sign_that_the_rule_contradicts(self):
        aeon = "a -> a\na -| b\n$a: a\n$b: a\n"
        self.assertIn("declared an inhibitor", self.out("info", "-", input=aeon))
        sbml = self.out("convert", "-", "--to", "sbml", input=ABC)
        self.assertIn("found nothing", self.out("info", "-", input=sbml))
        wrong = sbml.replace('"positive"', '"negative"')
        self.assertIn("declared an inhibitor", self.out("info", "-", input=wrong))

    def test_a_fix_raises_no_alarm(self):
        for change in ("C=0", "A=1", "C[A]=0"):
            self.assertIn("found nothing", self.out("info", "-", "--fix", change, input=ABC))
