"""What pip builds. scripts/make-wheel installs it in a fresh environment, and checks it there."""

import os
import subprocess
import zipfile

from harness import ROOT, Case


class Wheel(Case):
    def test_one_wheel_holds_everything(self):
        environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        done = subprocess.run(
            [ROOT / "scripts/make-wheel", self.folder, "-Doptimization=0"],
            env=environment,
            capture_output=True,
            text=True,
        )
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertRegex(done.stdout, r"stablesat-[\d.]+-cp310-abi3-manylinux.*\.whl\n$")
        with zipfile.ZipFile(done.stdout.strip()) as wheel:
            names = wheel.namelist()
        sources = ROOT.glob("analyze/python/stablesat/*py*")
        for name in (path.name for path in sources if path.is_file()):
            self.assertIn(f"stablesat/{name}", names)
        libraries = [name for name in names if name.startswith("stablesat.libs/lib")]
        self.assertEqual(len(libraries), sum(name.endswith("/copyright") for name in names))
        self.assertTrue(any(name.endswith("libgmp10/LGPL-3") for name in names))

    def test_a_missing_library_is_named(self):
        done = subprocess.run(
            ["meson", "setup", self.folder, ROOT],
            env=os.environ | {"PKG_CONFIG_LIBDIR": str(self.folder), "CMAKE": "false"},
            capture_output=True,
            text=True,
        )
        self.assertRegex(done.stdout, "apt-get install .*libminizip-dev.*libgmp-dev")
