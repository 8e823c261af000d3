"""Checks that only convert/base/os knows the operating system. Usage: check_system.py [ROOT]."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = (Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent.parent).resolve()

# ISO C without signals, threads, time and locales; then the libraries, and our public headers.
HEADERS = re.compile(
    r"(assert|errno|float|inttypes|limits|math|setjmp|stdalign|stdarg|stdatomic|stdbool|stddef"
    r"|stdint|stdio|stdlib|string"
    r"|Python|expat|gmp|jansson|minizip/unzip|(picosat/)?picosat|utf8proc|zlib|stablesat/\w+)\.h"
)
SYSTEM_MACROS = re.compile(r"_WIN|__MINGW|__CYGWIN|__APPLE|__MACH|__linux|__unix|__GLIBC|BSD")
# Calls that those headers offer, but that some system lacks or does differently.
CALLS = {
    "fopen|gzopen": "ssat_source_open, ssat_sink_open or ssat_stream_open",
    "remove|rename|tmpfile|mkstemp|mkdtemp|realpath|getenv": "convert/base/os/file.h",
    "system|popen": "ssat_run_program",
    "qsort|qsort_r": "ssat_sort",
    "strn?casecmp|stpcpy|memmem|memrchr": "convert/base/portable.h",
    "strn?dup|strchrnul|strsep|strtok_r|strcasestr|v?asprintf|getline": "convert/base/text.h",
    "s?rand|s?random|[del]rand48": "a seeded generator of our own",
}
COMMENTS_AND_STRINGS = re.compile(
    r"/\*.*?\*/|//[^\n]*|'(\\.|[^'\\])*'|\"(\\.|[^\"\\])*\"", re.DOTALL
)


def faults_of(text: str) -> Iterator[tuple[int, str]]:
    code = COMMENTS_AND_STRINGS.sub(lambda found: "\n" * found[0].count("\n"), text)
    for number, line in enumerate(code.split("\n"), 1):
        header = re.match(r"\s*#\s*include <(.+)>", line)
        if header and not HEADERS.fullmatch(header[1]):
            yield number, f"<{header[1]}> belongs in convert/base/os"
        if re.match(r"\s*#\s*(el)?if", line) and SYSTEM_MACROS.search(line):
            yield number, "a test for the system belongs in convert/base/os"
        for names, replacement in CALLS.items():
            if call := re.search(rf"(?<![\w.>])({names})\(", line):
                yield number, f"{call[1]} is not the same on every system; see {replacement}"


def faults() -> Iterator[str]:
    for stage in ("convert", "cnf", "analyze"):
        for path in sorted((ROOT / stage).rglob("*.[ch]")):
            name = path.relative_to(ROOT)
            if "tests" not in name.parts and not name.is_relative_to("convert/base/os"):
                yield from (f"{name}:{line}: {text}" for line, text in faults_of(path.read_text()))


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
