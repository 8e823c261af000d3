"""A Boolean network as a ground program for clingo and clasp."""

import re

Rule = tuple[int, tuple[int, ...]]  # A head (0 for a constraint) and the literals of a body.


class Program:
    """A ground logic program whose answer sets are the fixed points. Atoms 1..n are the bits."""

    def __init__(self, bnet: str) -> None:
        lines = [line.split(", ") for line in bnet.splitlines()[1:] if not line.startswith("#")]
        self.atom_of = {name: i for i, (name, _) in enumerate(lines, 1)}
        self.known: dict[tuple[tuple[int, ...], ...], int] = {}
        self.rules: list[Rule] = []
        self.updates = [self.parse(formula) for _, formula in lines]

    def define(self, bodies: list[list[int]]) -> int:
        if len(bodies) == 1 and len(bodies[0]) == 1:
            return bodies[0][0]
        key = tuple(map(tuple, bodies))
        if key not in self.known:
            self.known[key] = len(self.atom_of) + len(self.known) + 1
            self.rules += [(self.known[key], body) for body in key]
        return self.known[key]

    def parse(self, formula: str) -> int:
        stack: list[tuple[int, list[list[int]]]] = [(1, [[]])]
        for negation, token in re.findall(r"(!?)(\w+|[()|])", formula):
            sign = -1 if negation else 1
            if token == "(":
                stack.append((sign, [[]]))
            elif token == "|":
                stack[-1][1].append([])
            elif token == ")":
                sign, bodies = stack.pop()
                if sign > 0 and len(bodies) == 1:
                    stack[-1][1][-1] += bodies[0]
                else:
                    stack[-1][1][-1].append(sign * self.define(bodies))
            else:
                stack[-1][1][-1].append(
                    sign * (self.atom_of.get(token) or self.define([[]] * int(token)))
                )
        return self.define(stack[0][1])

    def constraints(self, held: dict[int, bool]) -> list[Rule]:
        free = [
            (0, (s * bit, -s * update))
            for bit, update in enumerate(self.updates, 1)
            if bit not in held and bit != update
            for s in (1, -1)
        ]
        return [*free, *((0, (-bit if value else bit,)) for bit, value in held.items())]

    def text(self, held: dict[int, bool]) -> str:
        bits = range(1, len(self.atom_of) + 1)
        lines = [
            "{" + ";".join(f"a{bit}" for bit in bits) + "}.",
            *(f"#show a{bit}/0." for bit in bits),
        ]
        for head, body in self.rules + self.constraints(held):
            lines.append(
                (f"a{head}" if head else "")
                + ":-"
                + ",".join(f"{'not ' * (b < 0)}a{abs(b)}" for b in body)
                + "."
            )
        return "\n".join(lines)

    def aspif(self) -> str:
        bits = range(1, len(self.atom_of) + 1)
        lines = ["asp 1 0 0", f"1 1 {len(bits)} {' '.join(map(str, bits))} 0 0"]
        for head, body in self.rules + self.constraints({}):
            lines.append(
                " ".join(map(str, [1, 0, *([1, head] if head else [0]), 0, len(body), *body]))
            )
        return "\n".join(
            [*lines, *(f"4 {len(str(bit)) + 1} a{bit} 1 {bit}" for bit in bits), "0\n"]
        )
