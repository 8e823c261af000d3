"""Work and memory stay in line with large models of a simple shape."""

import re

from harness import Case, cells


class Growth(Case):
    def statistic(self, done, name):
        return int(re.search(rf"{name}: (\d+)", done.stderr)[1])

    def interventions(self, rules, *words):
        rows = cells(self.out("control", self.write("m.bnet", rules), "--max-size", 1, *words))
        return [row[0] for row in rows[1:]]

    def test_a_chain_needs_no_check_for_each_link(self):
        links = ["!x{}", "x{} & on", "!x{}", "x{} | off"]
        text = "on, 1\noff, 0\nx0, x0\n"
        text += "".join(f"x{i + 1}, {links[i % 4].format(i)}\n" for i in range(2000))
        words = ["control", self.write("m.bnet", text), "--goal", "x2000", "--max-size", 1]
        for more in ([], ["--traps"]):
            done = self.call(*words, "--spare", "on,off,x2000", "--stats", *more)
            self.assertEqual(
                [row[0] for row in cells(done.stdout)[1:]],
                [f"x{i}={int(i % 4 in (0, 3))}" for i in range(2000)],
            )
            self.assertLess(self.statistic(done, "PicoSAT calls"), 20)

    def test_a_chain_may_not_rely_on_the_clamped_rule(self):
        ring = "x, !y\ny, x\ng, !x\n"
        self.assertEqual(self.interventions(ring, "--goal", "g", "--traps"), ["x=0", "y=1"])
        for more in ([], ["--traps"]):
            side = "u, 1\na, !u\ng, a & u\n"
            self.assertEqual(self.interventions(side, "--goal", "g", *more), ["a=1"])

    def test_a_chain_must_leave_a_stable_state(self):
        text = "a, a\nb, a\ng, b\nz, !z & a\n"
        self.assertEqual(self.interventions(text, "--goal", "g"), ["b=1"])

    def test_one_state_shows_that_each_operand_of_a_wide_rule_is_needed(self):
        names = [f"x{i}" for i in range(3000)]
        text = f"y, {' | '.join(names)}\n" + "".join(f"{name}, u\n" for name in names)
        done = self.call("explain", self.write("m.bnet", text), "--where", "y & !u", "--stats")
        self.assertEqual([row[0] for row in cells(done.stdout)[1:]], ["y", *names])
        self.assertLess(self.statistic(done, "PicoSAT calls"), 10)

    def test_shares_that_would_outgrow_memory_give_way_to_examples(self):
        path = self.write("m", "".join(f"a{i}, !b{i}\nb{i}, !a{i}\n" for i in range(700)))
        self.assertIn("class='shares'", self.out("report", path))
        page = self.out("report", path, "--memory", "1M")
        self.assertNotIn("class='shares'", page)
        self.assertIn("Each column is one example", page)
