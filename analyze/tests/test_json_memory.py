"""Jansson's lexer never gets to drop the last byte of a token when memory runs out."""

import itertools
import json
import unittest

from harness import BUILD, IS_SANITIZED, Case

FAILING = BUILD / "analyze/tests/failing_malloc.so"


def model(name, **more):
    variable = {"Id": 1, "Name": name, "RangeFrom": 0, "RangeTo": 1, "Formula": "1"}
    return json.dumps({**more, "Model": {"Variables": [variable], "Relationships": []}})


class Json(Case):
    @unittest.skipIf(IS_SANITIZED or not FAILING.exists(), "no allocation can be made to fail")
    def test_tokens_that_end_where_the_buffer_does(self):
        for text in (model("x" * 30), model("x", Size=10**14), model('\\"' * 15 + "xx")):
            path = self.write("m.json", text)
            expected = self.out("stable", path)
            for index in itertools.count(1):
                failing = {"LD_PRELOAD": str(FAILING), "FAILING_ALLOCATION": str(index)}
                done = self.call("stable", path, env=failing, status=None)
                self.assertIn((done.returncode, done.stdout == expected), [(0, True), (3, False)])
                if "allocation failed" not in done.stderr:
                    break

    def test_faults_keep_their_place(self):
        for text, place in (
            ('{"Model": ?}', "1:11: bad JSON"),
            ('\n  {"Model": ?}', "2:13: bad JSON"),
            ('{\n"Model": ?}', "2:10: bad JSON"),
            ("[1 2]", "1:4: bad JSON"),
            ("{,}", "1:2: bad JSON"),
            ("{} x", "1:4: bad JSON"),
            (" 7", "1:2: bad JSON"),
        ):
            self.refuses(f"<stdin>:{place}", "count", "-", "--from", "bma", input=text)
