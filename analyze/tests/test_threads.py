"""The same bytes whatever the number of threads. These also run under ThreadSanitizer."""

import hashlib
import subprocess

from harness import LAC, STABLESAT, Case, free_inputs, pigeonholes

SIDE = 13


def grid(side):
    """Its stable states are the independent sets of a square grid."""
    return "".join(
        f"g{r}_{c}, g{r}_{c}" + f" & !g{r - 1}_{c}" * (r > 0) + f" & !g{r}_{c - 1}" * (c > 0) + "\n"
        for r in range(side)
        for c in range(side)
    )


def independent_sets(side):
    rows = [row for row in range(1 << side) if not row & row << 1]
    ways = dict.fromkeys(rows, 1)
    for _ in range(side - 1):
        ways = {row: sum(n for above, n in ways.items() if not row & above) for row in rows}
    return sum(ways.values())


class Threads(Case):
    def same_bytes(self, *words):
        outputs = [self.out(*words, "--threads", threads) for threads in (1, 2, 5)]
        self.assertEqual(len({hashlib.sha256(text.encode()).digest() for text in outputs}), 1)
        return outputs[0]

    def test_a_long_listing(self):
        rows = self.same_bytes("stable", self.write("m", grid(5))).splitlines()[1:]
        self.assertEqual((len(rows), len(set(rows))), (independent_sets(5),) * 2)

    def test_a_limited_listing_in_pieces(self):
        rows = self.same_bytes(
            "stable", self.write("m", grid(SIDE)), "--limit", 20000, "--format", "json"
        ).splitlines()[1:-1]
        self.assertEqual(len(set(rows)), 20000)

    def test_a_tiny_memory_budget_changes_no_state(self):
        path = self.write("m", grid(5))
        for words in ([], ["--show", ",".join(f"g{i // 5}_{i % 5}" for i in range(0, 25, 2))]):
            self.assertEqual(self.states(path, *words, "--memory", "1K"), self.states(path, *words))
        self.call(
            "compare",
            path,
            "--with",
            self.write("p", self.out("stable", path, "--patterns", "--memory", "1K")),
        )

    def test_a_hard_count(self):
        path, expected = self.write("m", grid(SIDE)), independent_sets(SIDE)
        self.assertEqual(int(self.same_bytes("count", path)), expected)
        self.assertEqual(
            self.count(self.write("m", grid(11)), "--memory", "2M", "--threads", 2),
            independent_sets(11),
        )

    def test_a_screen(self):
        self.assertEqual(
            len(self.same_bytes("screen", LAC, "--pairs", "--show", "Operon").splitlines()), 100
        )

    def test_failures_end_all_threads(self):
        self.call(
            "count", self.write("m", pigeonholes(30)), "--threads", 3, "--timeout", 1, status=3
        )
        with subprocess.Popen(
            [STABLESAT, "stable", self.write("m", free_inputs(60)), "--threads", "3"],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        ) as process:
            process.stdout.read(5_000_000)
            process.stdout.close()
            self.assertEqual(process.wait(60), 2)
