"""Wide sums and majorities, which every command must take without trying each combination."""

import json
import math
from collections import Counter

from harness import Case, cells, pigeonholes


def totals(operands, levels):
    """How many states of the operands have each sum."""
    ways = Counter({0: 1})
    for _ in range(operands):
        ways = sum((Counter({s + k: n for s, n in ways.items()}) for k in range(levels)), Counter())
    return ways


def bma_average(operands):
    variables = [
        {"Id": i, "Name": f"x{i}", "RangeFrom": 0, "RangeTo": 4, "Formula": f"var({i})"}
        for i in range(operands)
    ]
    variables.append({"Id": operands, "Name": "y", "RangeFrom": 0, "RangeTo": 4, "Formula": ""})
    links = [
        {"FromVariable": i, "ToVariable": target, "Type": "Activator"}
        for i in range(operands)
        for target in (i, operands)
    ]
    return json.dumps({"Model": {"Variables": variables, "Relationships": links}})


class Thresholds(Case):
    def models(self):
        """Each with its number of operands, and its stable states by the level of y."""
        names = [f"x{i}" for i in range(41)]
        text = "".join(f"{name} in 0..2\n" for name in names[:30])
        text += f"y in 0..1\ny <- 1 if {' + '.join(names[:30])} >= 27\n"
        reached = sum(n for s, n in totals(30, 3).items() if s >= 27)
        yield self.write("sum.mvn", text), 30, [3**30 - reached, reached]
        most = sum(math.comb(41, k) for k in range(21, 42))
        yield self.write("maj.bnet", f"y, maj({', '.join(names)})\n"), 41, [2**41 - most, most]
        rounded = [
            sum(n for s, n in totals(16, 5).items() if (s + 8) // 16 == level) for level in range(5)
        ]
        yield self.write("average.json", bma_average(16)), 16, rounded

    def test_counts_by_level(self):
        for path, _, expected in self.models():
            summary = cells(self.out("summary", path))
            self.assertEqual([int(row[2]) for row in summary if row[0] == "y"], expected)
            self.assertEqual(self.rows("count", path, "--show", "y"), list(enumerate(expected)))
            self.assertEqual(self.count(path, "--where", "y = 1"), expected[1])

    def test_every_operand_activates(self):
        for path, operands, _ in self.models():
            header, *arcs = cells(self.out("graph", path, "--format", "tsv"))
            arcs = [dict(zip(header, arc, strict=True)) for arc in arcs]
            signs = [arc["sign"] for arc in arcs if arc["target"] == "y"]
            self.assertEqual(signs, ["+"] * operands)
            self.assertNotIn("no effect", self.out("info", path))

    def test_the_conversion_is_verified_and_the_report_written(self):
        for path, _, expected in self.models():
            self.call("verify", path)
            page = self.out("report", path, "--layout", "plain")
            self.assertIn(str(expected[1]), page.replace(",", ""))


class TimeLimits(Case):
    def test_many_levels(self):
        text = "x in 0..249\ny in 0..249\nx <- 249 if y >= 1\ny <- 249 if x >= 1\n"
        for words in (["verify"], ["graph", "--kind", "boolean"]):
            self.call(*words, "-", "--timeout", 0.05, input=text, status=3)

    def test_info_prints_what_it_has(self):
        done = self.call("info", "-", "--timeout", 0.5, input=pigeonholes(20), status=3)
        self.assertIn("p20_19", done.stdout)
