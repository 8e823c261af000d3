"""The stated limits: what lies below them works, and what lies past them is refused."""

import gzip
import resource

from harness import CODES, IS_SANITIZED, Case
from test_readers import zipped

SIZE = 100_000


def small_machine():
    resource.setrlimit(resource.RLIMIT_STACK, (1 << 20, 1 << 20))
    if not IS_SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))


class Limits(Case):
    def call(self, *words, **options):
        return super().call(*words, preexec_fn=small_machine, **options)

    def test_a_chain_of_100000_variables(self):
        path = self.write("m.bnet", "".join(f"x{i}, !x{i + 1} & s\n" for i in range(SIZE - 2)))
        self.assertEqual(self.count(path), 4)
        self.assertEqual(len(self.states(path)), 4)
        self.assertEqual(self.count(self.write("n", self.out("convert", path, "--to", "aeon"))), 4)

    def test_a_ring_of_100000_variables(self):
        path = self.write(
            "m.bnet", "".join(f"x{i}, x{(i + 1) % SIZE} | x{(i + 2) % SIZE}\n" for i in range(SIZE))
        )
        self.assertEqual(self.states(path), [(0,) * SIZE, (1,) * SIZE])

    def test_a_long_chain_of_choices(self):
        counts = [1, 2]
        for _ in range(10_000):
            counts = [counts[1], sum(counts)]
        self.assertEqual(
            self.count(
                self.write("m.bnet", "".join(f"x{i}, x{i} & !x{i + 1}\n" for i in range(10_000)))
            ),
            counts[1],
        )

    def test_deep_nesting(self):
        text = (
            "y, "
            + "".join(f"!(a{i % 7} {'&|'[i % 2]} " for i in range(20_000))
            + "b"
            + ")" * 20_000
        )
        path = self.write("m.bnet", text)
        expected = self.states(path)
        self.assertEqual(len(expected), 256)
        for form in ("bnet", "sbml", "mvn"):
            self.assertEqual(
                self.states(self.write("n", self.out("convert", path, "--to", form))), expected
            )
        self.refuses(
            "deeper than the limit", "count", self.write("m.bnet", "y, " + "(" * 1_000_001)
        )

    def test_256_levels(self):
        path = self.write(
            "m.mvn", "a in 0..255\nb in 0..255\nb <- 255 if a >= 200\nb <- 17 if a + b >= 100\n"
        )
        expected = [
            (a, b)
            for a in range(256)
            for b in (0, 17, 255)
            if b == (255 if a >= 200 else 17 if a + b >= 100 else 0)
        ]
        for code in CODES:
            self.assertEqual(self.states(path, "--code", code), expected)

    def test_bombs_are_refused(self):
        member = gzip.compress(b" " * (16 << 20))
        self.refuses("limit of 256 MiB", "count", self.write("m.gz", member * 200))
        archive = bytearray(zipped({"ginml": "x"}))
        size_field = archive.index(b"PK\x01\x02") + 24
        archive[size_field : size_field + 4] = (3 << 30).to_bytes(4, "little")
        self.refuses("limit of 256 MiB", "count", self.write("m.zginml", bytes(archive)))

    def test_an_export_that_would_explode_is_refused(self):
        text = "$y: " + " ^ ".join(f"a{i}" for i in range(60))
        self.refuses("past the limit", "convert", self.write("m.aeon", text))
        self.assertEqual(self.count(self.folder / "m.aeon"), 2**60)
