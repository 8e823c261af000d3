"""What scripts/run says on macOS, with stand-ins for uname, brew and the build tools."""

import os
import subprocess

from harness import ROOT, Case


class Homebrew(Case):
    def program(self, name, line):
        self.write(name, f"#!/bin/sh\n{line}\n").chmod(0o755)

    def complaint(self):
        self.program("uname", "echo Darwin")
        for tool in ("meson", "ninja"):
            self.program(tool, 'echo "building with $LDFLAGS"; exit 1')
        done = subprocess.run(
            [ROOT / "scripts/run", "--version"],
            env=os.environ | {"PATH": f"{self.folder}:{os.environ['PATH']}"},
            capture_output=True,
            text=True,
        )
        self.assertEqual(done.returncode, 2)
        return done.stderr

    def test_it_names_only_what_is_missing(self):
        self.program("brew", "exit 127")
        self.assertIn("install Homebrew", self.complaint())
        self.program("brew", f"echo '{self.folder}'")
        for name in (
            "opt/meson",
            "opt/ninja",
            "opt/pkgconf",
            "opt/jansson",
            "opt/minizip",
            "include",
        ):
            (self.folder / name).mkdir(parents=True)
        self.assertRegex(self.complaint(), "brew install gmp utf8proc\n.*PicoSAT 965 is missing")
        for name in ("opt/gmp", "opt/utf8proc", "include/picosat.h"):
            (self.folder / name).touch()
        self.assertRegex(self.complaint(), f"building with .*-L{self.folder}/lib")
