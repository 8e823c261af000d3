"""What `meson install` gives, and the C example of the docs against it."""

import os
import re
import subprocess
import unittest

from harness import BUILD, DATA, IS_SANITIZED, LAC, ROOT, Case, free_inputs, pigeonholes


def output(*command, **options):
    done = subprocess.run(
        list(map(str, command)), capture_output=True, text=True, timeout=300, **options
    )
    if done.returncode:
        raise AssertionError(f"{command} gave status {done.returncode}\n{done.stderr}")
    return done.stdout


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

    def client(self, source, *arguments, flags=None):
        """Builds a program against what is installed, runs it, and gives its output."""
        environment = os.environ | {
            "PKG_CONFIG_PATH": str(self.installed("stablesat.pc").parent),
            "PKG_CONFIG_SYSROOT_DIR": str(self.folder),
            "LD_LIBRARY_PATH": str(self.library.parent),
        }
        found = output("pkg-config", "--cflags", "--libs", "stablesat", env=environment).split()
        program = self.folder / "client"
        strict = ["-std=c11", "-Wall", "-Wextra", "-Werror", "-pthread"]
        output("cc", *strict, source, *(flags or found), "-o", program)
        return output(program, *arguments, env=environment, cwd=self.folder)

    def test_the_library_is_a_good_guest(self):
        hard = self.write("hard.mvn", pigeonholes(30))
        endless = self.write("endless.mvn", free_inputs(60))
        self.assertEqual(self.client(ROOT / "analyze/tests/guest.c", hard, endless), "all held\n")

    def test_a_program_built_for_the_first_release(self):
        stored = DATA / "stored/library-1.0"
        flags = [f"-I{stored}", f"-L{self.library.parent}", "-l:libstablesat.so.1"]
        self.assertEqual(
            self.client(stored / "client.c", LAC, flags=flags),
            "7 variables, Lactose in 0..2\n3 listed, sum of levels 16, 3 counted\n"
            "status 1 at 1:7\n",
        )
        self.assertIn("p cnf ", (self.folder / "client.cnf").read_text())

    def test_the_example_in_the_docs(self):
        example = (ROOT / "docs/library.md").read_text().split("```c\n")[1].split("```")[0]
        *rows, total = self.client(self.write("example.c", example), LAC, "Glucose=0").splitlines()
        self.assertEqual(
            sorted(tuple(map(int, re.findall(r"=(\d)", row))) for row in rows),
            self.states(LAC, "--fix", "Glucose=0"),
        )
        self.assertEqual(total, "4 minimal trap spaces")

    def test_the_manual_page_and_completion(self):
        manual = self.installed("man1/stablesat.1").read_text()
        self.assertIn(r"\-\-overexpressions", manual)
        commands = re.findall(r"^  ([a-z]+)  ", self.out("--help"), re.MULTILINE)
        self.assertEqual(re.findall(r"^\.SS \\&(\w+)", manual, re.MULTILINE), commands)
        environment = os.environ | {
            "PATH": f"{self.installed('bin/stablesat').parent}:{os.environ['PATH']}"
        }
        for line, expected in [
            ("stablesat ", " ".join(commands)),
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
