"""The tables of attractors. Their questions are the rows of attractors.tsv."""

import functools
import re
from pathlib import Path

from measure import Outcome, Rows, Run, forked, ours, process, table
from peers import MODULES, Inputs, present
from race import HEADER, Peer, Race
from suite import Suite, count_rows, name_of, options_of

Question = tuple[Path, dict[str, str]]

# Seconds of the faster peer, above which an asynchronous question counts as hard.
HARD = 0.5
# CPU seconds in which R must start and BoolNet must read a model. They are not timed.
LOADING_CAP = 3

BOOLNET = """
words <- commandArgs(TRUE)
used <- function() cat(sum(proc.time()[1:2]), "\\n", file = words[2], append = TRUE)
network <- BoolNet::loadNetwork(words[1], symbolic = words[3] == "formulas")
used()
found <- BoolNet::getAttractors(network, method = "sat.exhaustive", returnTable = FALSE)
used()
cat(length(found$attractors))
"""


def aeon_count(path: Path, is_reduced: bool) -> int:
    """A reduced network has no constants, and its inputs are parameters."""
    aeon = MODULES["AEON"]
    network = aeon.BooleanNetwork.from_file(str(path))
    if is_reduced:
        network = network.inline_constants(infer_constants=True, repair_graph=True)
        if not network.variable_count():
            return 1
        network = network.inline_inputs(infer_inputs=True, repair_graph=True)
    found = aeon.Attractors.attractors(aeon.AsynchronousGraph(network))
    return sum(int(attractor.colors().cardinality()) for attractor in found)


def biobalm_count(path: Path) -> int:
    diagram = MODULES["biobalm"].SuccessionDiagram.from_file(str(path))
    diagram.expand_block()
    return sum(len(seeds) for seeds in diagram.expanded_attractor_seeds().values())


def asynchronous_peers(inputs: Inputs) -> dict[str, Peer]:
    return present(
        {
            "AEON on the reduced network": lambda cap: forked(
                functools.partial(aeon_count, inputs.aeon, True), cap
            ),
            "biobalm": lambda cap: forked(functools.partial(biobalm_count, inputs.aeon), cap),
            "AEON": lambda cap: forked(functools.partial(aeon_count, inputs.aeon, False), cap),
        }
    )


def boolnet(inputs: Inputs, form: str, cap: float) -> Run:
    """Times only the search. R notes its CPU time in a file, before the search and after it."""
    # BoolNet reserves some names, and ignores case in others.
    numbers = inputs.program.atom_of
    rules = "\n".join(
        re.sub(r"\w+", lambda word: f"g{numbers[word[0]]}" if word[0] in numbers else word[0], line)
        for line in inputs.bnet.read_text().splitlines()[1:]
        if not line.startswith("#")
    )
    model, times = inputs.save("boolnet.txt", f"targets, factors\n{rules}\n"), inputs.folder / "R"
    times.write_text("")
    command = ["Rscript", inputs.save("boolnet.R", BOOLNET), model, times, form]
    run = process(command, cap + LOADING_CAP, int)
    stamps = [float(stamp) for stamp in times.read_text().split()]
    if run.finished:
        return Run(max(stamps[-1] - stamps[-2], 0.001), run.answer)  # R counts milliseconds.
    if run.outcome == Outcome.STOPPED and (not stamps or stamps[0] > LOADING_CAP):
        return Run(run.seconds, None, Outcome.CRASHED, f"not loaded in {LOADING_CAP} s")
    return Run(cap, None, run.outcome, run.error)


def our_listing(suite: Suite, question: Question) -> Run:
    path, row = question
    return ours("attractors", path, *options_of(row, "mode", "fix"), cap=suite.cap, read=count_rows)


def questions_of(suite: Suite, mode: str) -> list[Question]:
    """Those with a known answer."""
    return [
        (path, row)
        for path, row in suite.questions("attractors.tsv")
        if row["mode"] == mode and row["attractors"] != "?"
    ]


def asynchronous(suite: Suite) -> None:
    race = Race(suite, "async")

    def row(question: Question) -> list[object]:
        inputs = Inputs(question[0], suite.scratch, *options_of(question[1], "fix"))
        own = our_listing(suite, question)
        return race.row(name_of(question[0]), own, asynchronous_peers(inputs))

    # The column `seconds` has the time of one peer, so the fastest needs no more.
    slow = [each for each in questions_of(suite, "async") if float(each[1]["seconds"]) > HARD]
    questions = suite.sample(suite.once(slow, lambda q: q[0]), 20, lambda q: name_of(q[0]))
    table("Asynchronous attractors", HEADER, map(row, questions))
    race.sum_up(hard=HARD)


def synchronous(suite: Suite) -> None:
    """Only Boolean models, as BoolNet takes no others."""
    race = Race(suite, "sync")

    def row(question: Question) -> list[object]:
        inputs = Inputs(question[0], suite.scratch, *options_of(question[1], "fix"))
        peers: dict[str, Peer] = {
            f"BoolNet on {form}": functools.partial(boolnet, inputs, form)
            for form in ("tables", "formulas")
        }
        return race.row(name_of(question[0]), our_listing(suite, question), present(peers))

    boolean = {model.path for model in suite.every_file if not model.multivalued}
    fitting = [each for each in questions_of(suite, "sync") if each[0] in boolean]
    questions = suite.sample(suite.once(fitting, lambda q: q[0]), 20, lambda q: name_of(q[0]))
    table("Synchronous attractors", HEADER, map(row, questions))
    race.sum_up(hard=0.05)


def unanswered(suite: Suite) -> None:
    questions = [each for each in suite.questions("attractors.tsv") if each[1]["attractors"] == "?"]
    counted = []

    def rows() -> Rows:
        for path, row in questions:
            options = options_of(row, "mode", "fix")
            run = ours("attractors", path, *options, "--count", cap=suite.cap, read=int)
            counted.append(run.finished)
            answer = run.answer if run.finished else f"{run.outcome} {run.error}"
            yield [name_of(path), row["mode"], answer, run.seconds]

    table("Attractors that no peer found in a few seconds", "model, mode, count, our s", rows())
    print(f"\nCounted: {sum(counted)} of {len(counted)}.")


TABLES = {"async": asynchronous, "sync": synchronous, "unanswered": unanswered}
CAPS = {"async": 10, "sync": 3, "unanswered": 15}
