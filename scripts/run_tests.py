"""Runs the C and Python tests against the named builds, and prints one total. See scripts/test."""

import os
import re
import shutil
import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PACKAGE_TESTS = ROOT / "analyze/python/tests"
SANITIZERS = {
    "ASAN_OPTIONS": "exitcode=99",
    "UBSAN_OPTIONS": "halt_on_error=1:print_stacktrace=1:exitcode=99",
    "TSAN_OPTIONS": "halt_on_error=1:exitcode=99",
}


def number(pattern: str, text: str) -> int:
    return sum(int(found) for found in re.findall(pattern, text, re.MULTILINE))


def run(build: str, test: Path) -> Counter[str]:
    if test.suffix == ".c":
        command = [str(ROOT / build / test.relative_to(ROOT).with_suffix(""))]
    else:
        command = [
            str(ROOT / ".venv-test/bin/python") if test.parent == PACKAGE_TESTS else sys.executable,
            "-m",
            "unittest",
            "discover",
            "-s",
            str(test.parent),
            "-p",
            test.name,
        ]
    environment = os.environ | SANITIZERS
    environment |= {"STABLESAT_BUILD": str(ROOT / build), "PYTHONPATH": str(ROOT / "convert/tests")}
    if test.parent == PACKAGE_TESTS:
        environment |= package_environment(build)
    if build == "build-tsan" and can_fix_addresses():
        command = ["setarch", "-R", *command]
    start = time.monotonic()
    done = subprocess.run(
        command,
        env=environment,
        cwd=ROOT,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    )
    ran = number(r"^Ran (\d+) test", done.stdout) + number(
        r"\] (?:\w+: )?(\d+) test\(s\) run", done.stdout
    )
    skipped = number(r"skipped=(\d+)", done.stdout)
    failed = len(re.findall(r"^(?:FAIL|ERROR): ", done.stdout, re.MULTILINE))
    if done.returncode or not ran:
        failed = max(failed, 1)
        print(done.stdout)
    note = f" ({skipped} skipped)" if skipped else ""
    verdict, seconds = "FAILED" if failed else "ok", time.monotonic() - start
    print(f"{verdict:6} {build:10} {seconds:3.0f} s  {test.relative_to(ROOT)}{note}", flush=True)
    return Counter(passed=max(ran - skipped - failed, 0), failed=failed, skipped=skipped)


def package_environment(build: str) -> dict[str, str]:
    environment = {"PYTHONPATH": f"{ROOT / 'convert/tests'}:{ROOT / build / 'analyze/python'}"}
    if build == "build-asan":
        # Python is not sanitized itself, and frees little at exit. A test counts leaks instead.
        runtime = subprocess.check_output(["cc", "-print-file-name=libasan.so"], text=True)
        environment |= {
            "LD_PRELOAD": runtime.strip(),
            "ASAN_OPTIONS": SANITIZERS["ASAN_OPTIONS"] + ":detect_leaks=0",
            "PYTHONMALLOC": "malloc",
        }
    return environment


def can_fix_addresses() -> bool:
    """Older ThreadSanitizers cannot start under the address randomisation of newer kernels."""
    if not shutil.which("setarch"):
        return False
    return subprocess.run(["setarch", "-R", "true"], capture_output=True).returncode == 0


def tests_for(build: str) -> list[Path]:
    if build == "build-tsan":
        return [ROOT / "analyze/tests/test_threads.py"]
    # The package's other tests are about its neighbours, which are not sanitized.
    pattern = "test_*.py" if build == "build" else "test_package.py"
    stages = (ROOT / stage / "tests" for stage in ("convert", "cnf", "analyze"))
    return [
        *sorted(PACKAGE_TESTS.glob(pattern)),
        *(path for folder in stages for path in sorted(folder.glob("test_*"))),
    ]


def main(builds: list[str]) -> int:
    jobs = [(build, test) for build in reversed(builds) for test in tests_for(build)]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        total = sum(pool.map(lambda job: run(*job), jobs), Counter[str]())
    print(f"{total['passed']} passed, {total['failed']} failed, {total['skipped']} skipped")
    return 1 if total["failed"] else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
