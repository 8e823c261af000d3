"""A full disk, a closed pipe, an interrupt, a time-out and failed allocations."""

import os
import resource
import select
import signal
import socket
import subprocess
import time
import unittest

from harness import (
    BUILD,
    DATA,
    IS_SANITIZED,
    LAC,
    STABLESAT,
    Case,
    free_inputs,
    pigeonholes,
)
from test_threads import grid


class Faults(Case):
    def setUp(self):
        super().setUp()
        self.endless = self.write("endless.mvn", free_inputs(60))
        (self.folder / "out").mkdir()
        self.target = self.write("out/result", "old")

    def assert_nothing_lost(self):
        self.assertEqual(list(self.target.parent.iterdir()), [self.target])
        self.assertEqual(self.target.read_text(), "old")

    def test_bad_input(self):
        self.call("stable", DATA / "bad/open-bracket.bnet", "-o", self.target, status=2)
        self.assert_nothing_lost()

    def test_an_input_is_never_replaced(self):
        self.refuses("would replace the input", "stable", self.target, "-o", self.target)
        self.refuses(
            "would replace the input", "compare", LAC, "--with", self.target, "-o", self.target
        )
        self.assert_nothing_lost()

    def test_a_full_disk(self):
        with open("/dev/full", "w") as full:
            for command in ("stable", "count", "cnf", "info", "screen"):
                self.assertIn(
                    "No space left", self.call(command, LAC, stdout=full, status=2).stderr
                )
        done = self.call(
            "stable",
            self.endless,
            "-o",
            self.target,
            status=2,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000)),
        )
        self.assertIn("cannot write", done.stderr)
        self.assert_nothing_lost()

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.assertIn(
            "Broken pipe", self.call("stable", self.endless, stdout=writer, status=2).stderr
        )
        os.close(writer)

    def test_a_time_out(self):
        hard = self.write("hard.mvn", pigeonholes(30))
        for words in (
            ["count"],
            ["summary"],
            ["stable", "--fix", "go=1"],
            ["stable", "--solver", "sh -c 'sleep 60'"],
        ):
            done = self.call(*words, hard, "--timeout", 0.3, "-o", self.target, status=3)
            self.assertIn("out of time; the result is incomplete", done.stderr)
            self.assert_nothing_lost()

    def test_a_time_out_while_waiting_for_input(self):
        reader, writer = os.pipe()
        self.call("count", "-", "--timeout", 0.1, stdin=reader, status=3)
        os.close(reader)
        os.close(writer)

    def test_a_time_out_while_nobody_reads(self):
        fifo = self.folder / "fifo"
        os.mkfifo(fifo)
        self.call("count", fifo, "--timeout", 0.1, status=3)
        self.call("count", LAC, "-o", fifo, "--timeout", 0.1, status=3)
        sockets = [end.detach() for end in socket.socketpair()]
        for reader, writer in (os.pipe(), sockets, os.openpty()):
            words = ["stable", self.endless, "--format", "tsv", "--limit", 10**15, "--timeout", 0.2]
            self.call(*words, stdout=writer, status=3)
            self.assertTrue(os.get_blocking(writer))
            os.close(reader)
            os.close(writer)

    def test_a_solver_and_its_children_die_with_us(self):
        alive = self.folder / "alive"
        os.mkfifo(alive)
        # The pipe ends only when the script and its child are both gone.
        script = f"#!/bin/sh\nexec 3>'{alive}'\ntrap '' IO TERM HUP\nsleep 100 &\necho >&3\nwait\n"
        solver = self.write("solver", script)
        solver.chmod(0o755)
        for number in (signal.SIGKILL, signal.SIGTERM):
            with (
                subprocess.Popen(
                    [STABLESAT, "stable", LAC, "--solver", solver],
                    stderr=subprocess.DEVNULL,
                    env=os.environ | {"TMPDIR": str(self.folder)},
                ) as process,
                open(alive, "rb", buffering=0) as pipe,
            ):
                self.assertEqual(pipe.read(1), b"\n")
                time.sleep(0.3)
                process.send_signal(number)
                self.assertTrue(select.select([pipe], [], [], 30)[0], "the solver lives on")
                self.assertEqual(pipe.read(1), b"")

    def test_an_interrupt(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            with subprocess.Popen(
                [STABLESAT, "count", self.write("hard", pigeonholes(30)), "-o", self.target],
                stderr=subprocess.PIPE,
                text=True,
            ) as process:
                while len(list(self.target.parent.iterdir())) < 2:
                    time.sleep(0.01)
                process.send_signal(number)
                self.assertIn(
                    "interrupted; the result is incomplete", process.communicate(timeout=60)[1]
                )
            self.assertEqual(process.returncode, 3)
            self.assert_nothing_lost()

    def test_a_partial_stream_does_not_look_whole(self):
        for form in ("tsv", "json", "jsonl", "table"):
            with subprocess.Popen(
                [STABLESAT, "stable", self.endless, "--format", form],
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
            ) as process:
                process.stdout.read(100_000)
                process.send_signal(signal.SIGINT)
                self.assertTrue(process.stdout.read().endswith(b"\n# INCOMPLETE: interrupted\n"))
            self.assertEqual(process.returncode, 3)

    def test_output_keeps_links_and_permissions(self):
        self.target.chmod(0o640)
        link = self.folder / "link"
        link.symlink_to("out/result")
        self.call("count", LAC, "-o", link)
        self.assertEqual(
            (link.is_symlink(), self.target.read_text(), self.target.stat().st_mode & 0o777),
            (True, "8\n", 0o640),
        )

    @unittest.skipIf(IS_SANITIZED, "the sanitizers replace malloc themselves")
    def test_every_allocation_may_fail(self):
        """Each run gives the whole result or status 3, also when PicoSAT or a count allocates."""
        formats = DATA / "formats"
        for words, stride in [
            (["stable", LAC, "--format", "json"], 1),
            (["count", self.write("big", free_inputs(200)), "--where", "i0 | i1"], 1),
            (["count", self.write("grid", grid(10)), "--threads", 2], 211),
            (["count", formats / "switch.json"], 1),
            (["cnf", formats / "switch.sbml"], 1),
            (["count", DATA / "formats/switch.zginml"], 1),
            (["verify", LAC], 41),
            (["screen", LAC, "--show", "Operon", "--threads", 2], 3),
        ]:
            expected = self.out(*words)
            for index in range(1, 10**6, stride):
                self.target.write_text("old")
                environment = {
                    "LD_PRELOAD": str(BUILD / "analyze/tests/failing_malloc.so"),
                    "FAILING_ALLOCATION": str(index),
                }
                done = self.call(*words, "-o", self.target, env=environment, status=None)
                if done.returncode:
                    self.assertEqual(
                        (done.returncode, "out of memory" in done.stderr),
                        (3, True),
                        f"{words} {index} {done.stderr}",
                    )
                    self.assert_nothing_lost()
                else:
                    self.assertEqual(self.target.read_text(), expected, f"{words} {index}")
                if "allocation failed" not in done.stderr:
                    break
            self.assertGreater(index, 50)
