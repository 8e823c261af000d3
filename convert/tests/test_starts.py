"""The start and the rates that a file gives, and the .cfg that we write."""

from harness import LAC, Case, cells


class Starts(Case):
    def fates(self, path, *words):
        rows = cells(self.out("fates", path, *words))[1:]
        return {"".join(row[2:]): round(float(row[0]), 4) for row in rows}

    def test_booleannet_values_that_share_a_draw(self):
        rules = "A* = A\nB* = B\nC* = C\n"
        for start, expected in (
            ("A = B = Random\nC = not A\n", {"001": 0.5, "110": 0.5}),
            ("A = Random\nB = A and Random\nC = True\n", {"001": 0.5, "101": 0.25, "111": 0.25}),
            ("A = B = Random\nB = C = False\n", {"000": 0.5, "100": 0.5}),
        ):
            self.assertEqual(self.fates(self.write("m.txt", start + rules)), expected, start)

    def test_a_later_istate_takes_its_node_out_of_a_joint_one(self):
        path = self.write("m.bnd", "Node A {} Node B {} Node C {}")
        self.write(
            "m.cfg",
            "$p = 3; [A, B].istate = 1 [0, 1], $p [1, 0]; [C].istate = 1 [0], 1 [1];\n"
            "[C, B].istate = 1 [0, 0], 0 [1, 0], 1 [1, 1];",
        )
        expected = {"000": 0.125, "011": 0.125, "100": 0.375, "111": 0.375}
        self.assertEqual(self.fates(path), expected)
        self.call("convert", path, "-o", self.folder / "copy.bnd")
        self.assertEqual(self.fates(self.folder / "copy.bnd"), expected)

    def test_rates_depend_on_the_state_and_on_a_held_regulator(self):
        path = self.write(
            "m.bnd",
            "Node S {} Node A { logic = !B; rate_up = @logic ? (S ? 3 : 0.25) : 0; }\n"
            "Node B { logic = !A; }",
        )
        for words, share in ((["S=1"], 0.75), (["S=0"], 0.2), (["S=0", "--fix", "A[S]=1"], 0.75)):
            self.assertEqual(self.fates(path, "--show", "A", "--start", *words)["1"], share)

    def test_the_cfg_is_refused_where_it_cannot_be_written(self):
        self.refuses("such as model.bnd", "convert", LAC, "--to", "maboss", "--start", "Lactose=1")
        self.refuses("such as model.bnd", "convert", LAC, "--show", "Operon")
        own = self.write("m.cfg", "max_time = 1;")
        self.refuses(
            "did not write it", "convert", LAC, "--show", "CAP", "-o", self.folder / "m.bnd"
        )
        self.refuses("'Lactos'", "convert", LAC, "--start", "Lactos=1", "-o", self.folder / "n.bnd")
        self.assertEqual(list(self.folder.iterdir()), [own])

    def test_each_level_of_a_start_gets_its_word(self):
        path = self.write("m.mvn", "k in 2..2\nx in 1..4\ny in 0..1\n")
        bnd = self.folder / "m.bnd"
        self.call(
            "convert", path, "--code", "gray", "--start", "x=3..4,y=1", "--show", "x", "-o", bnd
        )
        self.assertEqual(self.fates(bnd), {"1111": 0.5, "1101": 0.5})
        hidden = [
            line for line in bnd.with_suffix(".cfg").read_text().split(";\n") if "l = 1" in line
        ]
        self.assertEqual(hidden, ["k.is_internal = 1", "y.is_internal = 1"])
