"""What `meson install` gives, and the C example of the docs against it."""

import os
import re
import subprocess
import unittest

from harness import BUILD, IS_SANITIZED, LAC, ROOT, Case


def output(*command, **options):
    return subprocess.run(
        list(map(str, command)), check=True, capture_output=True, text=True, **options
    ).stdout


@unittest.skipIf(IS_SANITIZED, "only the optimised build is installed")
class Install(Case):
    def setUp(self):
        super().setUp()
        output("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", self.folder)
        self.library = self.installed("libstablesat.so")

    def installed(self, pattern):
        return next(self.folder.rglob(pattern))

    def test_the_library_exports_exactly_its_headers(self):
        exported = {
            line.split()[-1]
            for line in output("nm", "-D", "--defined-only", self.library).splitlines()
        }
        headers = "".join(path.read_text() for path in self.folder.rglob("include/stablesat/*.h"))
        self.assertEqual(
            exported, set(re.findall(r"^SSAT_PUBLIC [^(]*?(ssat_\w+)\(", headers, re.MULTILINE))
        )

    def test_the_example_in_the_docs(self):
        source = self.write(
            "example.c", (ROOT / "docs/library.md").read_text().split("```c\n")[1].split("```")[0]
        )
        environment = os.environ | {
            "PKG_CONFIG_PATH": str(self.installed("stablesat.pc").parent),
            "PKG_CONFIG_SYSROOT_DIR": str(self.folder),
            "LD_LIBRARY_PATH": str(self.library.parent),
        }
        flags = output("pkg-config", "--cflags", "--libs", "stablesat", env=environment).split()
        output(
            "cc",
            "-std=c11",
            "-Wall",
            "-Wextra",
            "-Werror",
            source,
            *flags,
            "-o",
            self.folder / "example",
        )
        *rows, total = output(
            self.folder / "example", LAC, "Glucose=0", env=environment
        ).splitlines()
        self.assertEqual(
            sorted(tuple(map(int, re.findall(r"=(\d)", row))) for row in rows),
            self.states(LAC, "--fix", "Glucose=0"),
        )
        self.assertEqual(total, "4 stable states")

    def test_the_manual_page_and_completion(self):
        self.assertIn(r"\-\-overexpressions", self.installed("man1/stablesat.1").read_text())
        environment = os.environ | {
            "PATH": f"{self.installed('bin/stablesat').parent}:{os.environ['PATH']}"
        }
        for line, expected in [
            ("stablesat scr", "screen"),
            ("stablesat stable --pat", "--patterns"),
            ("stablesat count --code g", "gray"),
        ]:
            script = (
                f'source "$0"; COMP_WORDS=({line}); COMP_CWORD={line.count(" ")}; _stablesat; '
                f'echo "${{COMPREPLY[@]}}"'
            )
            self.assertEqual(
                output(
                    "bash",
                    "-c",
                    script,
                    self.installed("completions/stablesat"),
                    env=environment,
                    cwd=self.folder,
                ).strip(),
                expected,
            )
