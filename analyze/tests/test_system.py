"""What the operating system could change: paths, bytes on standard streams, encodings, threads."""

import gzip
import subprocess

from harness import LAC, STABLESAT, Case, free_inputs, pigeonholes


class System(Case):
    def test_paths_with_blanks_greek_and_many_folders(self):
        folder = self.folder.joinpath(*["ένας φάκελος " + "x" * 40] * 6)
        folder.mkdir(parents=True)
        model, output = folder / "το μοντέλο.mvn", folder / "οι καταστάσεις.tsv"
        model.write_bytes(LAC.read_bytes())
        for _ in ("new", "replaced"):
            self.call("stable", model, "-o", output)
            self.assertEqual(output.read_bytes(), self.out("stable", LAC).encode())
        self.assertEqual(set(folder.iterdir()), {model, output})
        self.refuses("κανένα: cannot open: No such file", "stable", folder / "κανένα")

    def test_standard_streams_carry_bytes_unchanged(self):
        # Stored, not deflated, so that the archive itself holds a Ctrl-Z and a CR LF.
        packed = gzip.compress("# \x1a\r\nκ in 0..1\r\n".encode(), compresslevel=0)
        done = subprocess.run([STABLESAT, "stable", "-"], input=packed, capture_output=True)
        self.assertEqual(done.stdout, "κ\n0\n1\n".encode())
        done = subprocess.run([STABLESAT, "stable", "-"], input=b"?", capture_output=True)
        self.assertEqual(
            (done.returncode, done.stderr[-1:], b"\r" in done.stderr), (2, b"\n", False)
        )

    def test_encodings_agree_with_python(self):
        for encoding, name in (
            (
                "cp1252",
                "".join(
                    set(bytes(range(0x80, 0x100)).decode("cp1252", "ignore")) - set("\xa0\xad")
                ),
            ),
            ("utf-16-le", "κ漢\U0001f9ec"),
            ("utf-16-be", "κ漢\U0001f9ec"),
            ("utf-32-le", "κ漢\U0001f9ec"),
            ("utf-32-be", "κ漢\U0001f9ec"),
        ):
            text = "\ufeff" * (encoding != "cp1252") + f'"a{name}" in 0..1\n'
            model = self.write("m.mvn", text.encode(encoding))
            self.assertEqual(self.out("stable", model), f"a{name}\n0\n1\n", encoding)

    def test_broken_encodings_are_refused(self):
        start = "\ufeffa in 0..1 #".encode("utf-16-le")
        for end in (b"\x3e\xd8", b"\x3e\xd8a\0", b"\xec\xdd", b"a"):
            self.refuses("neither UTF-8 nor UTF-16LE", "count", self.write("m.mvn", start + end))
        self.refuses("nor WINDOWS-1252", "count", self.write("m.mvn", b"a in 0..1 # \x81"))

    def test_a_compressed_file_does_not_name_the_system(self):
        self.call("stable", LAC, "-o", self.folder / "s.tsv.gz")
        packed = (self.folder / "s.tsv.gz").read_bytes()
        self.assertEqual(packed[:10], b"\x1f\x8b\x08\0\0\0\0\0\x04\x03")
        self.assertEqual(gzip.decompress(packed).decode(), self.out("stable", LAC))

    def test_threads_give_the_same_listing(self):
        model = self.write("m.mvn", free_inputs(16))
        listing = self.out("stable", model, "--threads", "1")
        self.assertEqual(len(set(listing.splitlines())), 2**16 + 1)
        self.assertEqual(self.out("stable", model, "--threads", "4"), listing)

    def test_a_failed_run_leaves_the_old_file(self):
        model, old = self.write("hard.mvn", pigeonholes(20)), self.write("old.tsv", "old")
        self.call("stable", model, "-o", old, "--timeout", "0.3", status=3)
        self.assertEqual(old.read_text(), "old")
        self.assertEqual(set(self.folder.iterdir()), {model, old})
