"""The networks of other packages, as text that the library reads. It imports none of them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

from ._arguments import quoted
from ._errors import InputError, warn

Case = tuple[int, Any]  # A level, and the expression under which it is the target.


def is_a(value: object, package: str, name: str) -> bool:
    return any(
        kind.__name__ == name and kind.__module__.partition(".")[0] == package
        for kind in type(value).__mro__
    )


def guard(network: Any, expression: Any, test: Callable[[Any], str]) -> str:
    """A boolean.py expression in .mvn syntax. `test` spells a symbol. Nesting may be deep."""
    if isinstance(expression, str):
        expression = network.ba.parse(expression)
    if isinstance(expression, int):
        return "true" if expression > 0 else "false"
    algebra, words, pending = network.ba, [], [expression]
    while pending:
        part = pending.pop()
        operator = getattr(part, "operator", None)
        if isinstance(part, str):
            words.append(part)
        elif operator in ("!", "~"):
            pending += [")", part.args[0], "!("]
        elif isinstance(part, algebra.AND | algebra.OR):
            pending.append(")")
            for operand in reversed(part.args):
                pending += [operand, " & " if isinstance(part, algebra.AND) else " | "]
            pending[-1] = "("
        elif getattr(part, "obj", None) is not None:
            words.append(test(part.obj))
        elif is_a(part, "boolean", "BaseElement"):
            words.append("true" if part else "false")
        else:
            raise InputError(f"{part!r} is not a Boolean expression")
    return "".join(words)


def name_and_level(key: Any) -> tuple[str, int]:
    """Of a symbol in a multi-valued network: ("A", 2) or "A:2", and "A" for level 1."""
    if isinstance(key, tuple):
        return str(key[0]), int(key[1])
    name, _, level = str(key).rpartition(":")
    return (name, int(level)) if name and level.isdigit() else (str(key), 1)


def multivalued_cases(network: Any) -> Iterator[tuple[str, Case]]:
    """In the order of the network's own .mnet text, as far as that matters."""
    for key, rule in sorted(network.items(), key=lambda item: name_and_level(item[0])):
        name, level = name_and_level(key)
        if isinstance(rule, dict):
            yield from ((name, case) for case in sorted(rule.items()))
        elif isinstance(rule, list):
            yield from ((name, (name_and_level(left.obj)[1], right)) for left, right in rule)
        else:
            yield name, (level, rule)


def from_minibn(network: Any) -> str:
    """As in .mnet, "A:2" is A >= 2, the last case that holds wins, and cases set the range."""
    is_multivalued = is_a(network, "colomoto", "MultiValuedNetwork")
    split = name_and_level if is_multivalued else lambda key: (str(key), 1)
    cases: dict[str, list[Case]] = {split(key)[0]: [] for key in network}
    boolean_cases = ((str(name), (1, rule)) for name, rule in network.items())
    for name, case in multivalued_cases(network) if is_multivalued else boolean_cases:
        cases[name].append(case)
    highest = {name: max([1, *(level for level, _ in rule)]) for name, rule in cases.items()}
    doubts = {}

    def test(symbol: Any) -> str:
        name, level = split(symbol)
        if name not in highest:
            doubts[name] = f"'{name}' has no rule, so it is a free input"
        if level > highest.setdefault(name, 1):
            doubts[f"{name}:{level}"] = (
                f"'{name}:{level}' is tested, but no rule gives '{name}' that level, "
                "so the test never holds"
            )
            return "false"
        return f"({quoted(name)} >= {level})"

    rules = [
        f"{quoted(name)} <- {level} if {guard(network, expression, test)}\n"
        for name, rule in cases.items()
        for level, expression in reversed(rule)
    ]
    for doubt in list(doubts.values())[:5]:
        warn(doubt)
    if len(doubts) > 5:
        warn(f"{len(doubts) - 5} more names or levels are tested but never defined")
    return "".join([*(f"{quoted(name)} in 0..{top}\n" for name, top in highest.items()), *rules])


def from_aeon(network: Any) -> str:
    """AEON's own text leaves out the variables that have no rule and no regulation."""
    isolated = [
        name
        for name in network.variable_names()
        if network.get_update_function(name) is None
        and not (network.predecessors(name) or network.successors(name))
    ]
    return "".join([network.to_aeon(), *(f"\n${name}: {name}" for name in isolated)])


def translate(network: object) -> tuple[str, str]:
    """The text, and the name of its format."""
    if is_a(network, "colomoto", "BaseNetwork"):
        return from_minibn(network), "mvn"
    if is_a(network, "biodivine_aeon", "BooleanNetwork"):
        return from_aeon(network), "aeon"
    raise TypeError(
        f"load() takes a path, an open file, or a minibn, mpbn or AEON network, "
        f"not {type(network).__name__}"
    )
