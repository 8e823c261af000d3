"""A checker of DRAT proofs whose lemmas all follow by unit propagation. It uses no stablesat."""

from collections import defaultdict


def clauses_of(text):
    """Those of a DIMACS file, whose header must count them, or of a proof, which has none."""
    lines = [line.split() for line in text.splitlines() if not line.startswith("c")]
    header = lines.pop(0) if lines and lines[0][0] == "p" else None
    clauses = [tuple(map(int, line)) for line in lines]
    assert all(clause.index(0) == len(clause) - 1 for clause in clauses)
    if header:
        assert header[:2] == ["p", "cnf"] and int(header[3]) == len(clauses)
        assert all(abs(literal) <= int(header[2]) for clause in clauses for literal in clause)
    return [clause[:-1] for clause in clauses]


def refutes(formula, lemmas):
    """Whether each lemma follows from what is before it, and the last is the empty clause."""
    containing, short = defaultdict(list), []

    def add(clause):
        if len(set(clause)) < 2:
            short.append(clause)
        for literal in clause:
            containing[literal].append(clause)

    def follows(lemma):
        true = {-literal for literal in lemma}
        waiting = short + [clause for literal in lemma for clause in containing[literal]]
        while waiting:
            clause = waiting.pop()
            if true.isdisjoint(clause):
                unset = {literal for literal in clause if -literal not in true}
                if not unset:
                    return True
                if len(unset) == 1:
                    true |= unset
                    waiting += containing[-unset.pop()]
        return False

    for clause in formula:
        add(clause)
    for lemma in lemmas:
        if not follows(lemma):
            return False
        add(lemma)
    return lemmas[-1:] == [()]
