"""verify, graph and info, against the paper's figures and brute force."""

import itertools
import xml.etree.ElementTree as ElementTree

from harness import CODES, DATA, EXAMPLE, LAC, Case, cells, free_inputs, needs, rounds
from reference import Model, decoding, read_bnet, replaced, split_words


def judge(model, code, text, whole_supports):
    """Bisimilarity, fixed points inside the region, and its reachability, from the definitions."""
    psis = [decoding(code, len(levels) - 1) for levels in model.ranges]
    names, update = read_bnet(text)
    supports = split_words(range(len(names)), psis)
    blocks = supports if whole_supports else [(bit,) for bit in range(len(names))]

    def decode(bits):
        return tuple(psi.get(word) for psi, word in zip(psis, split_words(bits, psis), strict=True))

    def successors(bits):
        updates = update(bits)
        return {
            tuple(updates[i] if i in block else b for i, b in enumerate(bits)) for block in blocks
        } - {bits}

    graph = {bits: successors(bits) for bits in itertools.product((0, 1), repeat=len(names))}
    region = {bits for bits in graph if None not in decode(bits)}
    bisimilar = all(
        set(map(decode, graph[w]))
        == {replaced(s, v, model.step(v, s)) for v in range(len(s))} - {s}
        for w in region
        for s in [decode(w)]
    )
    inside = all(graph[w] for w in graph.keys() - region)
    while more := {w for w in graph.keys() - region if graph[w] & region}:
        region |= more
    return bisimilar, inside, len(region) == len(graph)


class Verify(Case):
    def verdicts(self, *words, status=None):
        done = self.call("verify", *words, status=status)
        lines = [
            line.split(": ") for line in done.stdout.splitlines() if ": " in line and line[0] != " "
        ]
        return done.returncode, {claim: answer.split()[0] for claim, answer in lines}

    def test_agrees_with_brute_force(self):
        seen = set()
        for seed, code in itertools.product(rounds(45), CODES):
            model, mode = (
                Model(seed, size=3, most_levels=5, most_states=30, from_zero=True),
                ("async", "async", "support")[seed % 3],
            )
            path, pick = self.write("m.mvn", model.text), model.random
            self.call("verify", path, "--code", code, "--mode", mode)
            lines = self.out("convert", path, "--code", code).splitlines()
            names = [line.split(",")[0] for line in lines[1:]]
            for damage in range(3):
                if damage:
                    index = pick.randrange(len(names))
                    cube = " & ".join(
                        pick.choice(["", "!"]) + name
                        for name in pick.sample(names, min(3, len(names)))
                    )
                    lines[index + 1] = (
                        f"{names[index]}, ({lines[index + 1].split(', ')[1]}) "
                        f"{pick.choice(['| ', '& !'])}({cube})"
                    )
                text = "\n".join(lines)
                expected = judge(model, code, text, mode == "support")
                status, found = self.verdicts(
                    path, "--code", code, "--mode", mode, "--boolean", self.write("n.bnet", text)
                )
                claims = [
                    "Bisimilar",
                    "All fixed points are in the admissible region",
                    "Every inadmissible state can reach the region",
                ]
                self.assertEqual(
                    [found[claim] == "yes" for claim in claims],
                    list(expected),
                    f"{code} {mode}\n{model.text}\n{text}",
                )
                self.assertEqual(status, 0 if all(expected[:2]) else 1)
                seen.add(expected[0])
        self.assertEqual(seen, {True, False})

    def test_wide_summing_words(self):
        text = "a in 0..40\nb in 0..1\na <- 30 if b\na <- 7 otherwise\nb <- 1 if a < 20\n"
        self.call("verify", "-", "--code", "summing", input=text)
        small = [
            self.write(f"s{k}", f"a in 0..6\nb in 0..1\na <- 5\nb <- 1 if a < {k}\n")
            for k in (3, 4)
        ]
        network = self.write("n", self.out("convert", small[1], "--code", "summing"))
        self.assertIn(
            "a=3(",
            self.out("verify", small[0], "--code", "summing", "--boolean", network, status=1),
        )

    def test_a_counterexample(self):
        text = self.out(
            "verify",
            "-",
            "--boolean",
            self.write("n.bnet", "y_b1, 1\ny_b2, 1\n"),
            input="y in 0..2\ny <- 2\n",
            status=1,
        )
        self.assertIn(
            (
                "  state:    y=0(00)\n  variable: y\n  expected: moves to level 1\n  actual:   "
                "moves to 10 (level 1), or to 01 (no level)\n"
            ),
            text,
        )

    def test_a_fixed_point_outside_the_region(self):
        _, found = self.verdicts(
            self.write("m.mvn", "y in 0..2\n"),
            "--boolean",
            self.write("n.bnet", "y_b1, y_b1\ny_b2, y_b2\n"),
            status=1,
        )
        self.assertEqual(
            (found["Bisimilar"], found["All fixed points are in the admissible region"]),
            ("yes", "no"),
        )

    def test_the_figure_on_stability_loss(self):
        for name, keeps in [("stability-kept.bnet", "yes"), ("stability-lost.bnet", "no")]:
            _, found = self.verdicts(
                DATA / "stability-loss.mvn",
                "--boolean",
                DATA / name,
                "--code",
                "summing",
                "--mode",
                "support",
                status=1,
            )
            self.assertEqual(found["Bisimilar if self-loops are kept"], "yes")
            self.assertEqual(found["Stability is preserved (every move changes a level)"], "no")
            self.assertEqual(found["The distance condition for stability holds"], "no")
            self.assertEqual(found["Every stable state keeps a fixed point"], keeps)
        rows = cells(
            self.out(
                "graph",
                DATA / "stability-lost.bnet",
                "--kind",
                "transitions",
                "--mode",
                "sync",
                "--format",
                "tsv",
            )
        )
        self.assertLessEqual(
            {
                ("0,1,1", "1,0,1", "cyclic"),
                ("1,0,1", "1,1,0", "cyclic"),
                ("1,1,0", "0,1,1", "cyclic"),
            },
            set(map(tuple, rows)),
        )

    def test_modes_from_a_file(self):
        overlapping = self.write("mode", "y_b1 y_b2\n{y_b2, y_b3}\n")
        _, found = self.verdicts(EXAMPLE, "--mode", overlapping, status=0)
        self.assertEqual(found[f"Mode {overlapping} is admissible with respect to support"], "no")
        _, found = self.verdicts(
            EXAMPLE, "--mode", self.write("whole", "y_b3 y_b2 y_b1\n"), status=0
        )
        self.assertEqual(
            found[f"Mode {self.folder / 'whole'} is admissible with respect to support"], "yes"
        )
        self.verdicts(EXAMPLE, "--mode", self.write("partial", "y_b1\n"), status=1)
        self.refuses(
            "must belong to one variable",
            "verify",
            EXAMPLE,
            "--mode",
            self.write("mixed", "x y_b1\n"),
        )

    def test_a_network_with_other_bits_is_refused(self):
        self.refuses(
            "lacks 'y_b3'",
            "verify",
            EXAMPLE,
            "--boolean",
            self.write("n", self.out("convert", EXAMPLE, "--code", "gray")),
        )


class Graphs(Case):
    def arcs(self, *words):
        return {
            (row[0], row[1]): " ".join(row[2:4])
            for row in cells(self.out("graph", "--format", "tsv", *words))[1:]
        }

    def test_the_papers_interaction_graphs(self):
        self.assertEqual(self.arcs(EXAMPLE), {("x", "y"): "+", ("y", "x"): "+", ("y", "y"): "+"})
        bits = ["y_b1", "y_b2", "y_b3"]
        self.assertEqual(
            self.arcs(EXAMPLE, "--kind", "boolean", "--code", "summing"),
            {arc: "+" for b in bits for arc in [("x", b), (b, "x")]},
        )
        self.assertEqual(
            self.arcs(EXAMPLE, "--kind", "boolean", "--code", "gray"),
            {
                ("x", "y_b1"): "+",
                ("x", "y_b2"): "+-",
                ("y_b1", "x"): "+",
                ("y_b2", "x"): "+",
                ("y_b1", "y_b2"): "+-",
                ("y_b2", "y_b1"): "+-",
                ("y_b1", "y_b1"): "+",
            },
        )

    def test_the_papers_transition_counts(self):
        self.assertEqual(len(self.transitions(EXAMPLE)), 10)
        for code, count in zip(CODES, [32, 10, 10], strict=True):
            self.assertEqual(
                len(
                    self.arcs(
                        EXAMPLE, "--kind", "boolean-transitions", "--admissible", "--code", code
                    )
                ),
                count,
            )

    def test_where_markers_mislead(self):
        self.assertEqual(
            self.arcs(EXAMPLE, "--kind", "support", "--code", "summing")["y", "y"], "none +"
        )
        for levels, guard, gray, others in [
            (3, "a = 2", "+ +-", "+- +-"),
            (2, "a >= 1", "none +", "+ +"),
        ]:
            path = self.write("m", f"a in 0..{levels}\nb in 0..1\nb <- 1 if {guard}\n")
            self.assertEqual(
                [self.arcs(path, "--kind", "support", "--code", code)["a", "b"] for code in CODES],
                [others, others, gray],
            )

    def test_signs_transitions_and_attractors_by_brute_force(self):
        for seed in rounds(60):
            model = Model(seed, most_states=100, most_levels=2 if seed % 3 == 0 else 7)
            path, expected = self.write("m.mvn", model.text), {}
            for source, target in itertools.product(range(len(model.names)), repeat=2):
                effects = {
                    model.target(target, replaced(s, source, s[source] + 1))
                    - model.target(target, s)
                    for s in model.all_states()
                    if s[source] + 1 in model.ranges[source]
                }
                if sign := "+" * any(e > 0 for e in effects) + "-" * any(e < 0 for e in effects):
                    expected[model.names[source], model.names[target]] = sign
            self.assertEqual(self.arcs(path), expected, model.text)
            moves = model.transitions()
            self.assertEqual(self.transitions(path), moves)
            jumps = {
                (s, tuple(model.step(v, s) for v in range(len(s)))) for s in model.all_states()
            }
            self.assertEqual(
                self.transitions(path, "--mode", "sync"), {(s, t) for s, t in jumps if s != t}
            )
            reach = {s: {s} for s in model.all_states()}
            while grown := [(s, t) for s, t in moves if not reach[t] <= reach[s]]:
                for s, t in grown:
                    reach[s] |= reach[t]
            for (_, end), fate in self.arcs(path, "--kind", "transitions").items():
                s = tuple(map(int, end.split(",")))
                self.assertEqual(
                    fate,
                    "transient"
                    if any(s not in reach[t] for t in reach[s])
                    else "cyclic"
                    if reach[s] - {s}
                    else "stable",
                )

    def test_a_large_transition_graph_is_refused_with_its_size(self):
        self.refuses(
            "has 1073741824 states",
            "graph",
            self.write("m", free_inputs(30)),
            "--kind",
            "transitions",
        )

    @needs("dot")
    def test_names_stay_text_in_svg(self):
        path = self.write(
            "m.mvn",
            (
                '"<b>&amp;\\"\\\\N" in 0..2\n"\u03b2" in 0..1\n"\u03b2" <- 1 if "<b>'
                '&amp;\\"\\\\N" = 0\n'
            ),
        )
        for kind in ("interactions", "boolean", "support"):
            texts = {
                e.text
                for e in ElementTree.fromstring(
                    self.out("graph", path, "--kind", kind, "--format", "svg").encode()
                ).findall(".//{*}text")
            }
            self.assertLessEqual({'<b>&amp;"\\N', "\u03b2"}, texts)

    def test_missing_graphviz_is_named(self):
        self.refuses(
            "(Debian package graphviz)", "graph", LAC, "--format", "svg", env={"PATH": "/nowhere"}
        )


class Info(Case):
    def test_findings(self):
        text = self.out(
            "info",
            "-",
            input="a in 0..1\nb in 0..1\ny in 0..3\ny <- 2 if a\ny <- 1 if a & (b | !b)\n",
        )
        self.assertIn(
            "The guards of 'y' overlap: at a=1, level 2 (line 4) wins over level 1 (line 5).", text
        )
        self.assertIn("No rule ever gives 'y' levels 1, 3.", text)
        self.assertIn("The regulator 'b' has no effect on 'y'.", text)

    def test_undefined_names(self):
        text = self.out("info", "-", input="Notch, Delta & !notch\n")
        self.assertIn(
            "'notch' (line 1) is never defined, so it is a free input; did you mean 'Notch'?", text
        )
        self.assertIn("'Delta' (line 1) is never defined, so it is a free input.", text)

    def test_a_rule_that_only_keeps_its_level_is_an_input(self):
        self.assertIn(
            "3 variables, 1 multi-valued, 1 input\n",
            self.out(
                "info",
                "-",
                input=(
                    "a in 0..2\nb in 0..1\nc in 0..1\na <- 1 if a = 1\na <- 2 if a = 2\nb <- "
                    "1 if !b\nc <- 1 if c & b"
                ),
            ),
        )

    def test_a_clean_model(self):
        self.assertIn("The checks found nothing", self.out("info", EXAMPLE))
