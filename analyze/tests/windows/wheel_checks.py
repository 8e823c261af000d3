"""The installed wheel, in Python for Windows. scripts/cross runs this under Wine."""

import pickle
import subprocess
import sys
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import stablesat

MODEL = "κ in 0..2\nb in 0..1\nb <- 1 if κ >= 1\n"
STATES = [{"κ": 0, "b": 0}, {"κ": 1, "b": 1}, {"κ": 2, "b": 1}]


def inputs(count):
    return stablesat.parse("".join(f"i{i} in 0..1\n" for i in range(count)))


class Wheel(unittest.TestCase):
    def test_this_is_windows(self):
        self.assertEqual(sys.platform, "win32")
        self.assertIn("site-packages", stablesat.__file__)

    def test_files_with_greek_names(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "το μοντέλο.mvn")
            stablesat.parse(MODEL).save(path)
            self.assertCountEqual(stablesat.load(path).stable(), STATES)
            with self.assertRaises(FileNotFoundError):
                stablesat.load(Path(folder, "κανένα"))

    def test_memory_from_the_library(self):
        model = pickle.loads(pickle.dumps(stablesat.parse(MODEL)))
        self.assertIn("κ", model.rules["b"])
        self.assertCountEqual(model.stable(), STATES)

    def test_large_results(self):
        self.assertEqual(inputs(200).count(), 2**200)
        self.assertEqual(sum(1 for _ in inputs(15).stable()), 2**15)
        with self.assertRaises(stablesat.TooLargeError):
            list(inputs(50).stable())

    def test_other_questions_on_threads(self):
        model = stablesat.parse(MODEL)
        with ThreadPoolExecutor(3) as pool:
            self.assertEqual(list(pool.map(lambda _: model.count_traps(), range(6))), [3] * 6)
        self.assertTrue(model.screen())

    def test_errors(self):
        with self.assertRaises(stablesat.InputError) as caught:
            stablesat.parse("a in 0..1\na <- 1 if (\n")
        self.assertEqual(caught.exception.line, 2)

    def test_the_command(self):
        command = [Path(sys.prefix, "Scripts/stablesat.exe"), "count", "-"]
        self.assertEqual(subprocess.check_output(command, input=MODEL.encode()), b"3\n")


if __name__ == "__main__":
    unittest.main()
