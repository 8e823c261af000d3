"""Random models, and the paper's definitions by brute force. None of this uses stablesat."""

import itertools
import operator
import random

RELATIONS = {
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


class Model:
    """Overlapping guards, jumping targets, multi-valued inputs, sums, and ranges above 0."""

    def __init__(self, seed, size=4, most_levels=7, most_states=1500, from_zero=False):
        self.random = pick = random.Random(seed)
        self.ranges, states = [], 1
        for _ in range(size):
            lowest = 0 if from_zero else pick.choice([0, 0, 0, 0, 1, 8])
            levels = pick.choice([2, 2, 3, pick.randint(2 if from_zero else 1, most_levels)])
            if states * levels <= most_states:
                self.ranges.append(range(lowest, lowest + levels))
                states *= levels
        self.names = [f"v{i}" for i in range(len(self.ranges))]
        self.rules = [self.random_rule(v) for v in range(len(self.names))]
        self.text = "".join(
            f"{n} in {r[0]}..{r[-1]}\n" for n, r in zip(self.names, self.ranges, strict=True)
        )
        for name, rule in zip(self.names, self.rules, strict=True):
            for level, (text, _) in rule or []:
                self.text += f"{name} <- {level} {text}\n"

    def random_guard(self, depth=2):
        """A guard's text, and the same guard as a function of the state."""
        pick = self.random
        kind = pick.choice("&&||!tts" if depth else "ttts")
        if kind in "ts":
            weights = [
                (pick.randrange(len(self.names)), 1 if kind == "t" else pick.choice([-2, -1, 1, 3]))
                for _ in range(1 if kind == "t" else 3)
            ]
            bound = sum(w * pick.choice(self.ranges[v]) for v, w in weights)
            relation = pick.choice(sorted(RELATIONS))
            terms = " + ".join(
                self.names[v] if w == 1 else f"{w}*{self.names[v]}" for v, w in weights
            )
            return f"{terms} {relation} {bound}", lambda s: RELATIONS[relation](
                sum(w * s[v] for v, w in weights), bound
            )
        text, holds = self.random_guard(depth - 1)
        if kind == "!":
            return f"!({text})", lambda s: not holds(s)
        other_text, other = self.random_guard(depth - 1)
        join = all if kind == "&" else any
        return f"({text} {kind} {other_text})", lambda s: join((holds(s), other(s)))

    def random_rule(self, v):
        pick = self.random
        if pick.random() < 0.25:
            return None
        rule = []
        for _ in range(pick.randint(0, 4)):
            text, holds = self.random_guard()
            rule.append((pick.choice(self.ranges[v]), (f"if {text}", holds)))
        if not rule or pick.random() < 0.4:
            rule.append((pick.choice(self.ranges[v]), ("otherwise", lambda s: True)))
        return rule

    def all_states(self):
        return itertools.product(*self.ranges)

    def target(self, v, state):
        if self.rules[v] is None:
            return state[v]
        return next(
            (level for level, (_, holds) in self.rules[v] if holds(state)), self.ranges[v][0]
        )

    def step(self, v, state):
        target = self.target(v, state)
        return state[v] + (target > state[v]) - (target < state[v])

    def stable(self, clamps=None):
        def clamped(v, state):
            low, high = (clamps or {}).get(v, (0, 10**6))
            return min(max(self.target(v, state), low), high)

        return [s for s in self.all_states() if all(clamped(v, s) == s[v] for v in range(len(s)))]

    def transitions(self):
        moves = (
            (s, replaced(s, v, self.step(v, s))) for s in self.all_states() for v in range(len(s))
        )
        return {(s, t) for s, t in moves if s != t}


def replaced(state, index, value):
    return (*state[:index], value, *state[index + 1 :])


def decoding(code, span):
    """psi, as a dictionary from each admissible word to its level."""
    if code == "summing":
        return {word: sum(word) for word in itertools.product((0, 1), repeat=span)}
    if code == "vanham":
        return {(1,) * k + (0,) * (span - k): k for k in range(span + 1)}
    width = span.bit_length()
    return {
        tuple((k ^ k >> 1) >> (width - 1 - i) & 1 for i in range(width)): k for k in range(span + 1)
    }


def words_that_set(psi, level, bit):
    """The paper's set of words from which the bit goes to 1 when the next level is `level`."""
    near = [word for word in psi if abs(psi[word] - level) <= 1]
    rises = {w for w in near if not w[bit] and psi.get(replaced(w, bit, 1)) == level}
    falls = {w for w in near if w[bit] and psi.get(replaced(w, bit, 0)) == level}
    stays = {w for w in near if w[bit] and any(x[bit] for x in psi if psi[x] == level)}
    return rises | (stays - falls)


def read_bnet(text):
    """The names, and a function from a flat tuple of bits to the tuple of their updates.

    Variables with a single level are no bits, and are left out.
    """
    rules = [line.split(", ") for line in text.splitlines()[1:] if not line.startswith("#")]
    rules = [(name, rule) for name, rule in rules if f"# {name} has a single level\n" not in text]
    names = [name for name, _ in rules]
    body = ", ".join(f"int({rule})" for _, rule in rules)
    body = body.replace("!", " not ").replace("&", " and ").replace("|", " or ")
    function = eval(f"lambda {', '.join(names)}: ({body},)")
    return names, lambda bits: function(*bits)


def split_words(bits, psis):
    ends = list(itertools.accumulate(len(next(iter(psi))) for psi in psis))
    return [tuple(bits[start:end]) for start, end in zip([0, *ends], ends, strict=False)]
