"""Attractors, absorption and distances by brute force. None of this uses stablesat."""

import itertools
import random

from reference import Model, replaced


class TableModel(Model):
    """Rules are random tables of a few regulators, which makes for tangled state graphs."""

    def __init__(self, seed, prefix="v"):
        self.random = pick = random.Random(seed)
        levels = [2] * pick.randint(2, 7)
        if seed % 3 == 0:
            levels = [pick.choice([2, 3, 4]) for _ in range(pick.randint(2, 4))]
        self.ranges = [range(count) for count in levels]
        self.names = [f"{prefix}{i}" for i in range(len(levels))]
        self.text = "".join(
            f"{n} in 0..{r[-1]}\n" for n, r in zip(self.names, self.ranges, strict=True)
        )
        self.tables = []
        for v, name in enumerate(self.names):
            regulators = pick.sample(
                range(len(levels)), min(pick.choice([1, 2, 2, 3]), len(levels))
            )
            rows = itertools.product(*(self.ranges[r] for r in regulators))
            table = {row: pick.choice(self.ranges[v]) for row in rows}
            self.tables.append((regulators, table))
            for row, level in table.items():
                tests = (f"{self.names[r]} = {x}" for r, x in zip(regulators, row, strict=True))
                self.text += f"{name} <- {level} if {' & '.join(tests)}\n"

    def target(self, v, state):
        regulators, table = self.tables[v]
        return table[tuple(state[r] for r in regulators)]


def random_model(seed):
    return Model(seed, size=5, most_states=400) if seed % 4 == 3 else TableModel(seed)


def state_graph(model, mode):
    """The successors of each state. A stable state has none."""
    graph = {}
    for state in model.all_states():
        after = tuple(model.step(v, state) for v in range(len(state)))
        heads = [after] if mode == "sync" else [replaced(state, *x) for x in enumerate(after)]
        graph[state] = [head for head in heads if head != state]
    return graph


def distances(graph, starts):
    found = dict.fromkeys(starts, 0)
    queue = list(found)
    for state in queue:
        for head in graph[state]:
            if head not in found:
                found[head] = found[state] + 1
                queue.append(head)
    return found


def attractors(graph, starts=None):
    """Each as a sorted list. A state is in one if all that it reaches can reach it."""
    backward = {state: [] for state in graph}
    for state, heads in graph.items():
        for head in heads:
            backward[head].append(state)
    left, found = set(distances(graph, graph if starts is None else starts)), []
    while left:
        state = left.pop()
        ahead, behind = distances(graph, [state]), distances(backward, [state])
        if ahead.keys() <= behind.keys():
            found.append(sorted(ahead))
        left -= behind.keys()
    return sorted(found)


def cells_of(model, states, columns=None):
    """The row of a set of states, as a listing spells it."""
    row = []
    for v in range(len(model.ranges)) if columns is None else columns:
        low, high = min(s[v] for s in states), max(s[v] for s in states)
        is_whole = (low, high) == (model.ranges[v][0], model.ranges[v][-1])
        row.append(str(low) if low == high else "*" if is_whole else f"{low}..{high}")
    return row


def absorption(graph, start, rate=lambda state, head: 1):
    """Pairs of an attractor and its probability, by removing one state after another."""
    ends = attractors(graph, start)
    inside = {state: i for i, states in enumerate(ends) for state in states}
    rows = {"start": {}}
    for state, probability in start.items():
        key = inside.get(state, state)
        rows["start"][key] = rows["start"].get(key, 0) + probability
    passing = [state for state in distances(graph, start) if state not in inside]
    for state in passing:
        rows[state] = {}
        for head in graph[state]:
            key = inside.get(head, head)
            rows[state][key] = rows[state].get(key, 0) + rate(state, head)
    for state in reversed(passing):
        row = rows.pop(state)
        row.pop(state, None)
        total = sum(row.values())
        for other in rows.values():
            if weight := other.pop(state, 0):
                for key, onward in row.items():
                    other[key] = other.get(key, 0) + weight * onward / total
    return [(states, rows["start"][i]) for i, states in enumerate(ends)]


def random_start(model):
    """The text of a start, and the probability of each of its states."""
    pick, items, ranges = model.random, [], []
    for name, levels in zip(model.names, model.ranges, strict=True):
        kind = pick.choice(["unnamed", "level", "level", "range", "any"])
        low, high = sorted([pick.choice(levels), pick.choice(levels)])
        text, chosen = {
            "unnamed": (None, levels[:1]),
            "level": (low, [low]),
            "range": (f"{low}..{high}", range(low, high + 1)),
            "any": ("*", levels),
        }[kind]
        items += [] if text is None else [f"{name}={text}"]
        ranges.append(chosen)
    states = list(itertools.product(*ranges))
    return ",".join(items), dict.fromkeys(states, 1 / len(states))
