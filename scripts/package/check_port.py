"""Tests a build for another system, and compares its bytes with the native build's.

Usage: check_port.py TARGET PROGRAM FOLDER [--quick | PATTERN...]. FOLDER holds a `stablesat` that
runs PROGRAM here. Patterns such as 'test_cli.*' run only those tests. See scripts/cross.
"""

import csv
import fnmatch
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CORPUS = ROOT.parent / "shared/corpus"
QUICK_TESTS = ("test_system.*", "test_windows.*", "test_protected_inputs.*", "test_threads.*")
# A quick run compares one corpus model in so many.
QUICK_STRIDE = 20

# The tests that a target cannot run, by reason.
EVERYWHERE = {
    "they need the shared library, which is not built": ["test_install.*"],
    "they test scripts, not the command": ["test_lint.*", "test_homebrew.*"],
    "the comparison of bytes covers the corpus": ["test_corpus.*"],
    "a static program preloads no library": [
        "*.test_every_allocation_may_fail",
        "*.test_a_short_listing_has_only_what_picosat_found",
        "*.test_the_search_takes_over_at_512",
    ],
}
EMULATED = EVERYWHERE | {"their limits on memory would bind the emulator": ["test_limits.*"]}
WINDOWS = {
    "they need Unix's signals, pipes, links, permissions, limits or TMPDIR": [
        "*.test_a_full_disk",
        "*.test_a_solver_and_its_children_die_with_us",
        "*.test_an_interrupt",
        "*.test_a_time_out_while_waiting_for_input",
        "test_proof.*.test_a_run_that_fails_leaves_the_old_files",
        "*.test_a_partial_stream_does_not_look_whole",
        "*.test_output_keeps_links_and_permissions",
        "*.ProtectedInputs.test_the_file_on_standard_input",
    ],
    "on Windows, the wait for a full pipe has no time limit": ["*_while_nobody_reads"],
    "their stand-ins for other programs are shell scripts": [
        "test_ilp.WithFiles.test_refusals",
        "*.test_a_solver_that_writes_nothing_is_not_believed",
        "*.test_the_engine_follows_the_size",
        "*.test_both_files_appear_or_neither",
        "*.test_a_listing_that_lacks_a_state_gets_no_proof",
        "*.test_the_page_outlives_a_drawing_that_runs_out_of_time",
    ],
    "Wine's console redraws the screen in its own way": [
        "test_cli.Terminal.*",
        "*.test_every_transcript",
        "*.test_a_terminal_gets_all_rows",
        "*.test_a_terminal_ranks",
        "*.test_at_a_terminal",
        "*.test_cookbook",
        "*.test_rest_that_turns_into_oscillation",
    ],
    "they start this system's sh, picosat or dot": [
        "*.Faults.test_a_time_out",
        "*.NoWaitingForTheProof.test_a_limit",
        "*.test_all_xml_is_well_formed",
    ],
    "Windows forbids < in a file's name": ["test_report.*.test_a_models_text_stays_text"],
}
LEFT_OUT = {"linux-static": EVERYWHERE, "linux-arm64": EMULATED, "windows": EMULATED | WINDOWS}


def matches(test: unittest.TestCase, patterns: tuple[str, ...]) -> bool:
    return any(fnmatch.fnmatch(test.id(), pattern) for pattern in patterns)


def tests_in(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for each in suite:
        yield from tests_in(each) if isinstance(each, unittest.TestSuite) else [each]


def passes_tests(target: str, folder: Path, chosen: tuple[str, ...]) -> bool:
    os.environ |= {"STABLESAT_BUILD": str(folder), "STABLESAT_TARGET": target}
    sys.path.insert(0, str(ROOT / "convert/tests"))
    places = ["convert/tests", "cnf/tests", "analyze/tests"]
    places += ["analyze/tests/windows"] * (target == "windows")
    tests = [
        test
        for place in places
        for test in tests_in(unittest.TestLoader().discover(str(ROOT / place)))
        if matches(test, chosen)
    ]
    for reason, patterns in LEFT_OUT[target].items():
        kept = [test for test in tests if not matches(test, tuple(patterns))]
        if len(kept) < len(tests):
            print(f"{len(tests) - len(kept)} tests are left out: {reason}")
        tests = kept
    return unittest.TextTestRunner().run(unittest.TestSuite(tests)).wasSuccessful()


def table(name: str) -> list[dict[str, str]]:
    path = CORPUS / name
    return (
        list(csv.DictReader(path.read_text().splitlines(), delimiter="\t")) if path.exists() else []
    )


def jobs(is_quick: bool) -> Iterator[list[str]]:
    """Each runs in the project's folder, so that every system sees the same paths."""

    def path(row: dict[str, str]) -> str:
        return os.path.relpath(CORPUS / row["file"], ROOT)

    stride = QUICK_STRIDE if is_quick else 1
    seeded = ["--seed", "7"]
    for file in sorted((ROOT / "testdata").glob("*.mvn")):
        model = str(file.relative_to(ROOT))
        for command in ("stable", "traps", "attractors", "info", "cnf", "verify"):
            yield [command, model]
        yield ["screen", model, "--knockouts"]
        yield ["fates", model, "--runs", "1000", *seeded]
    for row in table("answers.tsv")[::stride]:
        yield ["cnf", path(row)]
        if row["states"] != "?":
            yield ["count", path(row)]
            yield ["stable", path(row), "--limit", "1000"]
            yield ["stable", path(row), "--sample", "5", *seeded]
    for row in table("traps.tsv")[::stride]:
        if row["digest"] != "-":
            yield ["traps", path(row)]
    for row in table("fates.tsv")[::stride]:
        options = [f"--{name}={row[name]}" for name in ("start", "fix") if row[name] != "-"]
        yield ["fates", path(row), *options, "--runs", "1000", *seeded]


def gives_the_same_bytes(folder: Path, is_quick: bool) -> bool:
    def run(build: Path, words: list[str]) -> tuple[int, bytes, bytes]:
        command = [str(build / "stablesat"), *words]
        done = subprocess.run(command, cwd=ROOT, stdin=subprocess.DEVNULL, capture_output=True)
        return done.returncode, done.stdout, done.stderr

    def compare(words: list[str]) -> tuple[bool, bool]:
        native, ported = run(ROOT / "build", words), run(folder, words)
        if ported != native:
            print("differs: stablesat", *words)
            print(
                f"  status {ported[0]}, {len(ported[1])} bytes, messages {ported[2]!r}", flush=True
            )
        return ported == native, native[0] == 0

    if not CORPUS.exists():
        print("there is no corpus, so only the models in testdata are compared")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        same, answered = zip(*pool.map(compare, jobs(is_quick)), strict=True)
    print(f"{sum(same)} of {len(same)} runs give the same bytes as the native build", end="")
    print(f" ({len(same) - sum(answered)} of them are refusals)")
    return all(same)


def runs_in_an_empty_root(program: Path) -> bool:
    as_root = ["unshare", "--map-root-user"] if os.geteuid() else []
    with tempfile.TemporaryDirectory() as root:
        shutil.copy(program, root)
        Path(root, "model").write_text("κ in 0..2\n", "utf-16")
        chroot = shutil.which("chroot", path="/usr/sbin:/usr/bin") or "chroot"
        done = subprocess.run(
            [*as_root, chroot, root, "/stablesat", "stable", "model"], stdout=subprocess.PIPE
        )
    has_worked = done.stdout.decode() == "κ\n0\n1\n2\n"
    print("it runs" if has_worked else "it does not run", "in an empty root")
    return has_worked


def main() -> int:
    target, program, folder = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
    is_quick = "--quick" in sys.argv[4:]
    if sys.argv[4:] and not is_quick:
        return 0 if passes_tests(target, folder, tuple(sys.argv[4:])) else 1
    chosen = QUICK_TESTS if is_quick else ("*",)
    results = [passes_tests(target, folder, chosen), gives_the_same_bytes(folder, is_quick)]
    if target == "linux-static":
        results.append(runs_in_an_empty_root(program))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
