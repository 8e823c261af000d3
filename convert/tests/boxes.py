"""Minimal trap spaces of a reference model, by their definition. None of this uses stablesat."""


def minimal_trap_spaces(model, clamps=None):
    """Sorted boxes, each a tuple of (lowest, highest). `clamps` maps variables to such pairs."""
    states = list(model.all_states())
    # Sets of states are the bits of an integer.
    at = [dict.fromkeys(levels, 0) for levels in model.ranges]
    rising, falling = [0] * len(at), [0] * len(at)
    for number, state in enumerate(states):
        for v, level in enumerate(state):
            low, high = (clamps or {}).get(v, (0, 10**6))
            target = min(max(model.target(v, state), low), high)
            at[v][level] |= 1 << number
            rising[v] |= (target > level) << number
            falling[v] |= (target < level) << number
    closures = {}

    def closure(box):
        """The smallest trap space around a box."""
        if box not in closures:
            inside = -1
            for v, (low, high) in enumerate(box):
                inside &= sum(at[v][level] for level in range(low, high + 1))
            wider = tuple(
                (
                    low - bool(inside & at[v][low] & falling[v]),
                    high + bool(inside & at[v][high] & rising[v]),
                )
                for v, (low, high) in enumerate(box)
            )
            closures[box] = box if wider == box else closure(wider)
        return closures[box]

    minimal = []
    for box in sorted({closure(tuple(zip(s, s, strict=True))) for s in states}, key=breadth):
        if not any(is_within(smaller, box) for smaller in minimal):
            minimal.append(box)
    return sorted(minimal)


def breadth(box):
    return sum(high - low for low, high in box)


def is_within(inner, outer):
    return all(c <= a and b <= d for (a, b), (c, d) in zip(inner, outer, strict=True))


def read_box(cells, ranges):
    """A row of `traps`, whose columns have these ranges."""
    ends = [
        (levels[0], levels[-1]) if cell == "*" else cell.split("..")
        for cell, levels in zip(cells, ranges, strict=True)
    ]
    return tuple((int(pair[0]), int(pair[-1])) for pair in ends)
