"""What only Windows has. scripts/cross runs these under Wine, where / is the drive Z:."""

import os
import pty
import re
import shlex
import shutil
import subprocess
import time

from harness import BUILD, LAC, STABLESAT, Case, pigeonholes

WINE, PROGRAM = shlex.split((BUILD / "stablesat").read_text().splitlines()[-1])[1:3]


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


class Windows(Case):
    def setUp(self):
        super().setUp()
        (self.folder / "my tools").mkdir()
        self.helper = shutil.copy(BUILD / "helper.exe", self.folder / "my tools/λύτης.exe")
        self.log = self.folder / "log"

    def solver(self, role, *words):
        quoted = [f"'{word}'" for word in (windows_path(self.helper), role, self.log, *words)]
        return "stable", LAC, "--solver", " ".join(quoted)

    def test_it_needs_only_the_system(self):
        headers = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", PROGRAM], text=True)
        needed = set(re.findall(r"DLL Name: (\S+)", headers.replace("KERNEL", "kernel")))
        self.assertEqual(needed, {"kernel32.dll", "msvcrt.dll"})

    def test_drives_and_backslashes(self):
        (self.folder / "α β.x").mkdir()
        model = self.write("α β.x/μοντέλο 1.mvn", LAC.read_text())
        self.call("count", windows_path(model), "-o", "α β.x\\πλήθος", cwd=self.folder)
        self.assertEqual((model.parent / "πλήθος").read_text(), self.out("count", LAC))
        self.refuses("would replace", "count", model, "-o", windows_path(model)[:-3] + "MVN")
        self.assertEqual(self.out("count", LAC, "-o", "NUL"), "")

    def test_the_file_on_standard_input_is_kept(self):
        model = self.write("model", LAC.read_text())
        line = [WINE, "cmd", "/c", windows_path(PROGRAM), "count", "-", "-o", "model", "<", "model"]
        done = subprocess.run(line, cwd=self.folder, stdin=subprocess.DEVNULL, capture_output=True)
        self.assertIn(b"would replace the input", done.stderr)
        self.assertEqual(model.read_text(), LAC.read_text())

    def test_wildcards_are_expanded(self):
        for part in (1, 2):
            self.call("stable", LAC, "--shard", f"{part}/2", "-o", self.folder / f"shard{part}")
        self.assertEqual(self.rows("merge", "shard*", cwd=self.folder), self.states(LAC))
        pattern = windows_path(self.folder) + "\\shard?"
        self.assertEqual(self.rows("merge", pattern), self.states(LAC))
        self.refuses("other*", "merge", "other*", cwd=self.folder)

    def test_a_star_in_an_option_is_no_wildcard(self):
        self.write("Lactose=2", "")
        words = ["count", LAC, "--start", "Lactose=*"]
        self.assertEqual(self.out(*words, cwd=self.folder), self.out(*words))

    def test_arguments_reach_a_solver_as_they_are(self):
        words = ["", "a b", 'say "x"', "end\\", "two \\\\", '\\"', "a\\b", "%PATH%", "a&b|c^>", "κ"]
        self.assertEqual(self.rows(*self.solver("record", *words)), [])
        *received, problem, _ = self.log.read_text("utf-16-le").split("\n")
        self.assertEqual(received, words)
        self.assertTrue(problem.endswith("problem.cnf"))

    def test_a_solver_comes_from_the_path_and_never_from_the_current_folder(self):
        words = "stable", LAC, "--solver", f"λύτης record '{self.log}'"
        tools = self.folder / "my tools"
        self.refuses("not on the PATH", *words, cwd=tools)
        self.call(*words, env=os.environ | {"WINEPATH": windows_path(tools)})
        batch = self.write("solver.bat", "@echo s UNSATISFIABLE\r\n")
        self.refuses("not on the PATH", "stable", LAC, "--solver", batch)

    def has_stopped_ticking(self):
        time.sleep(1)
        size = self.log.stat().st_size
        time.sleep(0.5)
        return self.log.stat().st_size == size

    def test_a_solver_and_its_children_die_with_us(self):
        with subprocess.Popen([STABLESAT, *self.solver("linger")]) as process:
            while not self.log.exists() and process.poll() is None:
                time.sleep(0.05)
            process.kill()
        self.assertTrue(self.has_stopped_ticking())

    def test_a_time_limit_ends_a_solver_and_its_children(self):
        self.call(*self.solver("linger"), "--timeout", "5", status=3)
        self.assertTrue(self.has_stopped_ticking())

    def test_a_time_limit_ends_the_wait_for_input(self):
        line = subprocess.list2cmdline([PROGRAM, "count", "-", "--timeout", "0.2"])
        done = subprocess.run([WINE, self.helper, "starve", line], capture_output=True, timeout=50)
        self.assertEqual((done.returncode, b"out of time" in done.stderr), (3, True))

    def test_ctrl_c_keeps_the_old_file(self):
        old = self.write("old.tsv", "old")
        line = subprocess.list2cmdline([PROGRAM, *map(str, self.solver("tick")), "-o", str(old)])
        leader, follower = pty.openpty()
        self.addCleanup(os.close, leader)
        self.addCleanup(os.close, follower)
        done = subprocess.run(
            [WINE, self.helper, "interrupt", self.log, line],
            stdin=follower,
            stdout=follower,
            stderr=subprocess.PIPE,
            timeout=50,
        )
        self.assertEqual(done.returncode, 3)
        self.assertIn(b"interrupted", done.stderr)
        self.assertEqual(old.read_text(), "old")
        self.assertEqual(list(self.folder.glob(".stablesat*")), [])

    def test_the_console_shows_greek(self):
        model = self.write("m.mvn", '"NFκB" in 0..1\n')
        self.assertIn("NFκB", self.screen_of("stable", model))
        self.assertIn("'ΝΦ'", self.screen_of("stable", model, "--show", "ΝΦ", status=2))

    def test_a_long_search_with_threads_stops_at_its_limit(self):
        model = self.write("hard.mvn", pigeonholes(20))
        self.call("count", model, "--threads", "4", "--timeout", "0.5", status=3)
