"""-o never replaces a file that the run reads, whatever leads the run to it."""

import os

from harness import LAC, Case


class ProtectedInputs(Case):
    def keeps(self, path, *words, name=None, **options):
        before = path.read_bytes()
        self.refuses("would replace the input", *words, "-o", name or path, **options)
        self.assertEqual(path.read_bytes(), before)

    def test_the_model_under_any_name(self):
        model = self.write("model", LAC.read_text())
        (self.folder / "soft").symlink_to(model)
        os.link(model, self.folder / "hard")
        for name in ("soft", "hard", "./model"):
            self.keeps(model, "stable", model, name=name, cwd=self.folder)
        for command in ("count", "traps", "info", "convert", "cnf"):
            self.keeps(model, command, model)

    def test_the_file_on_standard_input(self):
        model = self.write("model", LAC.read_text())
        with model.open() as file:
            self.keeps(model, "stable", "-", stdin=file)

    def test_the_configuration_beside_a_maboss_model(self):
        configuration = self.write("m.cfg", "$p = 1;\n")
        for logic in ("A", "A & $p"):
            model = self.write("m.bnd", f"node A {{ logic = {logic}; }}\n")
            self.keeps(configuration, "count", model, "--format", "tsv")

    def test_the_files_of_a_cell_collective_folder(self):
        (self.folder / "expr").mkdir()
        rules = self.write("expr/expressions.ALL.txt", "A = B\n")
        inputs = self.write("expr/external_components.ALL.txt", "B\n")
        for path in (rules, inputs):
            self.keeps(path, "count", self.folder)
        self.call("count", self.folder, "-o", self.folder / "expr/count")
        self.assertEqual((self.folder / "expr/count").read_text(), "2\n")

    def test_the_files_that_options_name(self):
        model = self.write("m.mvn", "a in 0..1\n")
        mutants = self.write("mutants", "a=0\n")
        self.keeps(mutants, "screen", model, "--mutants", mutants)
        shard = self.write("shard", self.out("stable", model, "--shard", "1/1"))
        self.keeps(shard, "merge", shard)
        network = self.write("network", self.out("convert", model))
        self.keeps(network, "verify", model, "--boolean", network)
        answer = self.write("answer", "s UNSATISFIABLE\n")
        cnf = self.write("problem", self.out("cnf", model))
        for path in (answer, cnf):
            self.keeps(path, "decode", cnf, answer)
