"""Each check of scripts/lint passes a small clean tree, and fails once it has the fault."""

import json
import subprocess
import sys

from harness import ROOT, Case, needs


class Checks(Case):
    def plant(self, files):
        for name, text in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            self.write(name, text + "\n")

    def build(self):
        entries = []
        (self.folder / "build").mkdir(exist_ok=True)
        for path in self.folder.rglob("*.c"):
            file, output = f"../{path.relative_to(self.folder)}", f"{path.stem}.o"
            command = ["cc", "-I..", "-c", file, "-o", output]
            subprocess.run(command, cwd=self.folder / "build", check=True)
            entries.append({"file": file, "output": output, "command": " ".join(command)})
        self.write("build/compile_commands.json", json.dumps(entries))
        return self.folder / "build"

    def check(self, name, *arguments, says=None):
        command = [sys.executable, ROOT / f"scripts/check_{name}.py", *arguments]
        done = subprocess.run(command, capture_output=True, text=True)
        self.assertEqual(done.returncode, 1 if says else 0, done.stderr)
        self.assertIn(says or "", done.stderr)

    def test_python_modules_that_import_each_other(self):
        package = {"__init__": "from .a import A", "a": "from . import b", "b": "import os"}
        self.plant({f"analyze/pack/{name}.py": text for name, text in package.items()})
        self.check("imports", self.folder)
        for used, text in [
            ("a", "def late():\n    from .a import A"),
            ("a", "if TYPE_CHECKING:\n    import pack.a"),
            ("__init__", "from . import A"),
        ]:
            self.plant({"analyze/pack/b.py": text})
            self.check("imports", self.folder, says=f"b.py uses analyze/pack/{used}.py")

    @needs("nm")
    def test_c_files_that_call_each_other_through_one_header(self):
        start = '#include "both.h"\n'
        self.plant(
            {
                "cnf/both.h": "int a(void), b(void);",
                "cnf/a.c": start + "int a(void) { return b(); }",
                "cnf/b.c": start + "int b(void) { return 0; }",
            }
        )
        self.check("links", self.build())
        self.plant({"cnf/b.c": start + "int b(void) { return a(); }"})
        self.check("includes", self.folder)
        self.check("links", self.build(), says="cnf/b.c uses cnf/a.c (a)")

    @needs("cc")
    def test_headers_that_give_one_name_two_meanings(self):
        self.plant({"cnf/a.h": "typedef int ssat_key;", "convert/b.h": "void ssat_lock(void);"})
        self.check("headers", self.build(), self.folder)
        for text in ("void ssat_key(void);", "enum { ssat_key };"):
            self.plant({"convert/b.h": text})
            self.check("headers", self.build(), self.folder, says="ssat_key")

    def test_includes_against_the_rows(self):
        for user, used, is_allowed in [
            ("convert/formats/a.c", "convert/dd/b.h", True),
            ("convert/base/a.c", "convert/base/os/b.h", True),
            ("convert/dd/a.c", "convert/formats/b.h", False),
            ("convert/base/os/a.c", "convert/dd/b.h", False),
            ("analyze/screen/a.c", "analyze/control/b.h", False),
        ]:
            self.plant({user: f'#include "{used}"', used: ""})
            self.check("includes", self.folder, says=None if is_allowed else "must not include")
            self.plant({user: ""})
        self.plant({"cnf/a.c": '#include "b.h"', "cnf/b.c": '#include "a.h"'})
        self.plant({"cnf/a.h": "", "cnf/b.h": ""})
        self.check("includes", self.folder, says="use each other")
