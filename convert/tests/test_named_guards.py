"""Stored states, input sets and read-outs."""

import itertools
import random
import unittest

from harness import CODES, DATA, ROOT, Case, cells, rounds
from test_readers import zipped

RANGES = {"I": 3, "J": 1, "A": 2, "B": 1}
GINML = """<gxl><graph class="regulatory" nodeorder="I J A B"><node id="B" maxvalue="1">
<value val="1"><exp str="B | J"/></value></node><node id="A" maxvalue="2">
<value val="1"><exp str="A:1"/></value><value val="2"><exp str="A:2"/></value></node>
<node id="J" input="true"/><node id="I" maxvalue="3" input="true"/>
<edge id="a" from="B" to="B"/><edge id="b" from="J" to="B"/>
<edge id="c" from="A" to="A" effects="1:positive 2:positive"/></graph></gxl>"""
STABLE = [
    dict(zip(RANGES, state, strict=True))
    for state in itertools.product(*(range(top + 1) for top in RANGES.values()))
    if state[3] >= state[1]
]


def inside(box, state):
    return all(state[name] in levels for name, levels in box.items())


class Stored(Case):
    def archive(self, states, inputs=()):
        def element(tag, name, box):
            value = " ".join(";".join(map(str, [v, *levels])) for v, levels in box.items())
            return f'<{tag} name="{name}" value="{value}"/>'

        text = "".join(element("initialState", *each) for each in dict(states).items())
        text += "".join(element("input", *each) for each in dict(inputs).items())
        entries = {"GINsim-data/initialState": f"<initialStates>{text}</initialStates>"}
        return self.write(
            "m.zginml", zipped({"GINsim-data/regulatoryGraph.ginml": GINML, **entries})
        )

    def expect(self, holds, *words):
        wanted = [tuple(state.values()) for state in STABLE if holds(state)]
        self.assertEqual(self.states(*words), wanted, words)

    def test_random_boxes_in_guards_columns_inputs_and_exports(self):
        for seed in rounds(8):
            pick = random.Random(seed)

            def box(names, pick=pick):
                chosen = pick.sample(names, pick.randint(1, len(names)))
                return {v: pick.choices(range(RANGES[v] + 1), k=2) for v in chosen}

            p, q, env = box(list(RANGES)), box(list(RANGES)), box(["I", "J"])
            path = self.archive({"P": p, "Q 2": q}, {"env": env})
            define = ("--define", "D: P = 0 | Q 2")
            copy = self.write("m.mvn", self.out("convert", path, "--multivalued", *define))
            shown = sorted(
                {(s["A"], int(inside(q, s)), int(not inside(p, s) or inside(q, s))) for s in STABLE}
            )
            for words in ((path, *define), (copy,)):
                self.expect(
                    lambda s, p=p, q=q: inside(p, s) and not inside(q, s), *words, "--where", "!D"
                )
                self.expect(lambda s, env=env: inside(env, s), *words, "--inputs", "env")
                self.assertEqual(self.states(*words, "--show", "A,Q 2,D"), shown)
            code = ("--code", CODES[1 + seed % 2])
            bits = self.write("b.mvn", self.out("convert", path, "--to", "mvn", *define, *code))
            self.assertEqual(
                self.out("count", bits, "--show", "P,Q 2,D,env"),
                self.out("count", copy, "--show", "P,Q 2,D,env"),
            )

    def test_which_name_wins(self):
        one = {"A": [1]}
        path = self.archive({"B": one, "A+B": one, "X": one}, {"X": {"I": [2]}, "J": {"J": [0]}})
        for guard, holds in (
            ("B", lambda s: s["B"]),
            ("A+B", lambda s: s["A"] == 1),
            ("A+B >= 3", lambda s: s["A"] + s["B"] >= 3),
            ('J & "A+B"', lambda s: s["J"] and s["A"] == 1),
            ("X >= 1", lambda s: s["A"] == 1),
            ("X < 1, X != 1, X = 0..1", lambda s: s["A"] != 1),
        ):
            self.expect(holds, path, "--where", guard)
        self.expect(lambda s: s["B"], path, "--define", "X: B", "--where", "X")
        self.expect(lambda s: s["I"] == 2, path, "--inputs", "X")
        self.expect(lambda s: not s["J"], path, "--inputs", "J")

    def test_typed_inputs(self):
        path = self.archive({}, {"env": {"I": [1], "J": [1]}})
        for words, box in (
            (["--inputs", "J=1"], {"I": [0], "J": [1], "A": [0]}),
            (["--inputs", "I=1..2,A=*"], {"I": [1, 2], "J": [0]}),
            (["--inputs", "I=3", "--inputs", "A=2"], {"I": [3], "J": [0], "A": [2]}),
            (["--inputs", "env", "--inputs", "I=*"], {"J": [1]}),
            (["--fix", "I=2", "--inputs", "env"], {"I": [2], "J": [1]}),
        ):
            self.expect(lambda s, box=box: inside(box, s), path, *words)

    def test_a_read_out_in_other_jobs(self):
        path = self.write("m.bnet", "a, !a\nb, b\n")
        define = ("--define", "Any: a | b")
        rows = cells(self.out("traps", path, *define, "--show", "b,Any"))
        self.assertEqual(sorted(rows), [["0", "*"], ["1", "1"], ["b", "Any"]])
        rows = cells(self.out("screen", path, *define, "--show", "Any", "--knockouts"))
        self.assertEqual([row[0] for row in rows[1:]], ["wild-type", "a=0", "b=0"])
        self.assertEqual(
            self.out("control", path, *define, "--goal", "Any"),
            self.out("control", path, "--goal", "a | b"),
        )

    def test_mistakes_are_named(self):
        path = self.archive({"Th1": {"A": [1]}, "Bad": {"A": [7]}}, {"env": {"I": [1]}})
        self.assertEqual(self.count(path), len(STABLE))
        self.assertIn("  Bad: unusable, since 'A' has no level '7'", self.out("info", path))
        for message, *words in (
            ("did you mean 'Th1'", "--where", "Th"),
            ("did you mean 'Th1'", "--show", "A,TH1"),
            ("'Bad' cannot be used", "--where", "Bad"),
            ("only 0 or 1", "--where", "Th1 = 2"),
            ("is a stored state, and a variable is needed", "--fix", "Th1=1"),
            ("did you mean 'env'", "--inputs", "enw"),
            ("not a set of inputs", "--inputs", "Th1"),
            ("'B' has a rule", "--inputs", "B=1"),
            ("needs a level", "--inputs", "I"),
            ("expected 'NAME: GUARD'", "--define", "A | B"),
            ("'A' is a variable", "--define", "A: B"),
            ("--define:1:4: unknown variable or state 'X'", "--define", "X: X"),
        ):
            self.refuses(message, "count", path, *words)

    def test_a_fault_in_a_comment_of_mvn_is_a_warning(self):
        done = self.call("count", "-", input="a in 0..1\n#: state S: b=1\n#: any words\n")
        self.assertEqual((done.stdout, done.stderr.count("warning")), ("2\n", 1))
        self.assertIn(":2: this line is ignored", done.stderr)

    def test_the_stored_sample(self):
        path = DATA / "stored/names-1.mvn"
        rows = self.states(path, "--inputs", "Lactose only", "--show", "Induced,Odd,Silent")
        self.assertEqual(rows, [(1, 0, 0)])
        self.assertEqual(self.out("convert", path, "--multivalued"), path.read_text())

    def test_the_published_t_helper_model(self):
        path = ROOT.parent / "shared/corpus/ginml/Frontiers-Th-Full-model-annotated.zginml"
        if not path.exists():
            raise unittest.SkipTest("there is no corpus")
        said = self.out("info", path)
        self.assertIn("Stored states: 38\n", said)
        self.assertIn("Stored input sets: 12\n", said)
        th2 = "!IFNG,IL5,!IL17,!RORGT,!FOXP3,IL13,!BCL6,GATA3,!TBET,IL4"
        self.assertEqual(self.count(path, "--where", "Th2"), self.count(path, "--where", th2))
