"""The header of a list of mutants decides what its columns hold."""

from harness import LAC, Case, cells


class Headers(Case):
    def screen(self, text):
        done = self.call("screen", LAC, "--mutants", self.write("list", text))
        return cells(done.stdout), done.stderr

    def mutants(self, text):
        rows, warnings = self.screen(text)
        return [row[0] for row in rows[2:]], warnings

    def test_an_outcome_is_no_change(self):
        for header in ["expected phenotype", "Mutant phenotype", "observed_in_vivo", "Result 2"]:
            self.assertEqual(self.mutants(f"mutant,{header}\nCAP=0,Operon=2\n"), (["CAP=0"], ""))

    def test_a_change_in_another_column_is_left_out_and_said(self):
        for header in ["note", "read-out", "Erwartung", "effect of the mutation"]:
            mutants, warnings = self.mutants(f"mutant;{header}\nCAP=0;Operon=2\nCAP=1;Operon=0\n")
            self.assertEqual(mutants, ["CAP=0", "CAP=1"])
            self.assertEqual(warnings.count(f"stands in the column '{header}'"), 1)

    def test_several_columns_of_changes(self):
        for header in ["Mutation 1,Mutation 2", "mutant_a,mutant_b", "mutant,second gene"]:
            self.assertEqual(self.mutants(f"{header}\nCAP=0,LacI=0\n"), (["CAP=0,LacI=0"], ""))

    def test_a_row_that_is_longer_than_the_header(self):
        mutants, warnings = self.mutants("mutant,note\nCAP=0,LacI=0,\nCAP=0,LacI=1,double\n")
        self.assertEqual(mutants, ["CAP=0,LacI=0", "CAP=0,LacI=1"])
        self.assertIn("list:2: this row is longer than the header", warnings)
        for text in ["mutant,expected,,\nCAP=0,LacI=0,,\n", 'mutant,expected\n"CAP=0",LacI=0,\n']:
            self.assertEqual(self.mutants(text), (["CAP=0"], ""))

    def test_names_are_kept(self):
        expected = [["wild-type", ""], ["LacI=0", "no repressor"], ["CAP=0", ""]]
        for header in ["name", "Mutant name", "Label"]:
            rows, _ = self.screen(f"{header}\tmutant\nno repressor\tLacI=0\n\tCAP=0\n")
            self.assertEqual(rows[0], ["mutant", "stable_states", "name"])
            self.assertEqual([row[::2] for row in rows[1:]], expected)
        self.assertEqual(self.screen("\n".join(map("\t".join, rows)))[0], rows)
