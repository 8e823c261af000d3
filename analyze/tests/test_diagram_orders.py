"""Rules whose decision diagram is huge in the order in which they name their variables."""

from harness import Case

PAIRS = 26
ANY_A = "(" + " | ".join(f"a{i}" for i in range(PAIRS)) + ")"
ANY_B = ANY_A.replace("a", "b")
DIFFER = "(" + " | ".join(f"(a{i} & !b{i} | !a{i} & b{i})" for i in range(PAIRS)) + ")"
SAME = "(" + " & ".join(f"(a{i} | !b{i}) & (!a{i} | b{i})" for i in range(PAIRS)) + ")"


class Orders(Case):
    def test_trap_spaces_do_not_depend_on_the_order_of_the_operands(self):
        for rule in (
            f"{ANY_A} & {DIFFER}",
            f"{DIFFER} & {ANY_A}",
            f"{ANY_A} & {DIFFER} & {ANY_B}",
            f"!{ANY_B} | {SAME} | !{ANY_A}",
        ):
            with self.subTest(rule=rule[:20]):
                path = self.write("pairs.bnet", f"y, {rule}\n")
                self.assertEqual(int(self.out("traps", path, "--count")), 4**PAIRS)
