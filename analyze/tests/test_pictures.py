"""The pictures of `graph`, read back from their SVG."""

import itertools
import json
import math
import os
import random
import re
import struct
import subprocess
from xml.etree import ElementTree

from boxes import minimal_trap_spaces
from harness import DATA, EXAMPLE, LAC, Case, cells, free_inputs, needs, rounds
from reference import Model

NO_PROGRAMS = {"env": os.environ | {"PATH": "/nowhere"}}
ODD_NAMES = ["R&D;", "a\uffffb", "a\ufffeb", "<b>&amp;'", "]]>", "&#1;", "\\N", "\u03b2"]
ODD = "".join(f"{json.dumps(name, ensure_ascii=False)} in 0..1\n" for name in ODD_NAMES)


def luminance(colour):
    parts = [int(colour[i : i + 2], 16) / 255 for i in (1, 3, 5)]
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in parts]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


def points(path):
    return [(float(x), float(y)) for x, y in re.findall(r"(-?[\d.]+),(-?[\d.]+)", path.attrib["d"])]


class Node:
    def __init__(self, group):
        name, *badge = group.findall("{*}text")
        box = group.find("{*}rect")
        self.name, self.badge = name.text, badge[0].text if badge else None
        self.x, self.y = float(name.get("x")), float(name.get("y"))
        self.left, self.top, self.width, self.height = (
            float(box.get(key)) for key in ("x", "y", "width", "height")
        )
        self.fill, self.ink = box.get("fill"), name.get("fill")
        self.is_dashed = box.get("stroke-dasharray") == "4 2.5"
        self.classes = group.get("class").split()

    def distance(self, point):
        return math.hypot(
            max(self.left - point[0], 0, point[0] - self.left - self.width),
            max(self.top - point[1], 0, point[1] - self.top - self.height),
        )

    def overlaps(self, other):
        return (
            self.left < other.left + other.width
            and other.left < self.left + self.width
            and self.top < other.top + other.height
            and other.top < self.top + self.height
        )


class Edge:
    def __init__(self, group):
        line, head = group.findall("{*}path")
        self.line, self.head = points(line), points(head)
        self.sign = {3: "+", 4: "-", 7: "+-"}[len(self.head)]
        self.label = group.findtext("{*}text")
        self.is_idle = "opacity" in group.attrib


class Picture:
    def __init__(self, svg):
        self.root = ElementTree.fromstring(svg)
        groups = [(g.get("class", "").split()[:1], g) for g in self.root.findall("{*}g")]
        nodes = [Node(g) for kind, g in groups if kind == ["node"]]
        self.nodes = {node.name: node for node in nodes}
        self.edges = {
            tuple(g.findtext("{*}title").split(" to ")): Edge(g)
            for kind, g in groups
            if kind == ["edge"]
        }
        self.legend = {text.text for text in groups[-1][1].findall(".//{*}text")}


class PictureCase(Case):
    def picture(self, *words, **options):
        return Picture(self.out("graph", "--format", "svg", *words, **options))

    def plain(self, *words):
        return self.picture(*words, "--layout", "plain", **NO_PROGRAMS)

    def assert_readable(self, picture):
        width, height = (float(picture.root.get(key)) for key in ("width", "height"))
        for a, b in itertools.combinations(picture.nodes.values(), 2):
            self.assertFalse(a.overlaps(b), (a.name, b.name))
        for node in picture.nodes.values():
            self.assertTrue(0 < node.left < node.left + node.width < width, node.name)
            self.assertTrue(0 < node.top < node.top + node.height < height, node.name)
        for (source, target), edge in picture.edges.items():
            self.assertLess(picture.nodes[source].distance(edge.line[0]), 1, (source, target))
            self.assertLess(min(map(picture.nodes[target].distance, edge.head)), 7)


def ginml(places, edges):
    nodes = "".join(
        f'<node id="{name}" maxvalue="1"><value val="1"><exp str="{rule}"/></value>'
        f'<nodevisualsetting x="{x - 20}" y="{y - 10}" width="40" height="20"/></node>'
        for (name, (x, y)), rule in zip(places.items(), ["C", "A", "!B"], strict=True)
    )
    arcs = "".join(
        f'<edge id="{a}:{b}" from="{a}" to="{b}" minvalue="1" sign="unknown">'
        f'<edgevisualsetting points="{bends}"/></edge>'
        for a, b, bends in edges
    )
    return f'<gxl><graph class="regulatory" nodeorder="A B C">{nodes}{arcs}</graph></gxl>'


class Layouts(PictureCase):
    PLACES = {"A": (100, 100), "B": (400, 140), "C": (180, 360)}
    RULES = "A in 0..1\nB in 0..1\nC in 0..1\nA <- 1 if C\nB <- 1 if A\nC <- 1 if !B\n"

    def with_places(self, places):
        return self.write(
            "m.mvn", self.RULES + "".join(f"#@ {n} {x} {y}\n" for n, (x, y) in places.items())
        )

    def assert_similar(self, picture, places):
        """The names lie as in the file, but for one shift and one scale."""
        a, b = picture.nodes["A"], picture.nodes["B"]
        scale = (b.x - a.x) / (places["B"][0] - places["A"][0])
        self.assertGreater(scale, 0)
        for name, (x, y) in places.items():
            node = picture.nodes[name]
            self.assertAlmostEqual(node.x - a.x, scale * (x - places["A"][0]), delta=0.5)
            self.assertAlmostEqual(node.y - a.y, scale * (y - places["A"][1]), delta=0.5)

    def test_each_format_gives_its_positions_without_graphviz(self):
        ids = {name: number for number, name in enumerate(self.PLACES, 1)}
        bma = {
            "Model": {
                "Variables": [
                    {"Id": number, "Name": name, "RangeFrom": 0, "RangeTo": 1, "Formula": ""}
                    for name, number in ids.items()
                ],
                "Relationships": [
                    {"Id": 9, "FromVariable": 1, "ToVariable": 2, "Type": "Activator"}
                ],
            },
            "Layout": {
                "Variables": [
                    {"Id": ids[name], "Name": name, "PositionX": x, "PositionY": y}
                    for name, (x, y) in self.PLACES.items()
                ]
            },
        }
        mvn, sbml = self.with_places(self.PLACES), self.folder / "m.sbml"
        self.call("convert", mvn, "--multivalued", "-o", sbml)
        edges = [("C", "A", ""), ("A", "B", ""), ("B", "C", "")]
        for path in [
            mvn,
            sbml,
            self.write("m.ginml", ginml(self.PLACES, edges)),
            self.write("m.json", json.dumps(bma)),
        ]:
            with self.subTest(path.name):
                picture = self.picture(path, **NO_PROGRAMS)
                self.assert_similar(picture, self.PLACES)
                self.assert_readable(picture)

    def test_any_unit_gives_a_readable_size(self):
        for unit in (0.001, 1000):
            places = {name: (x * unit, y * unit) for name, (x, y) in self.PLACES.items()}
            picture = self.picture(self.with_places(places), **NO_PROGRAMS)
            self.assert_similar(picture, places)
            self.assert_readable(picture)
            self.assertLess(float(picture.root.get("width")), 1200)

    def test_an_arrow_follows_its_bends(self):
        edges = [("C", "A", ""), ("A", "B", "100,20 400,20"), ("B", "C", "")]
        picture = self.picture(self.write("m.ginml", ginml(self.PLACES, edges)), **NO_PROGRAMS)
        a = picture.nodes["A"]
        top = min(y for _, y in picture.edges["A", "B"].line)
        self.assertAlmostEqual(a.top + a.height / 2 - top, 80, delta=1)
        self.assertEqual(len(picture.edges["C", "A"].line), 2)

    def test_crowded_and_partial_layouts(self):
        for seed in rounds(12):
            rng = random.Random(seed)
            names = [f"n{i}" + "x" * rng.randrange(30) for i in range(25)]
            text = "".join(f"{name} in 0..1\n" for name in names)
            text += "".join(
                f"{n} <- 1 if {rng.choice(names)} | !{rng.choice(names)}\n" for n in names
            )
            text += "".join(
                f"#@ {name} {rng.randrange(9) * 10} {rng.randrange(9) * 10}\n" for name in names[3:]
            )
            picture = self.picture(self.write("m.mvn", text), **NO_PROGRAMS)
            self.assertEqual(list(picture.nodes), names)
            self.assert_readable(picture)

    def test_nodes_in_one_spot_are_no_layout(self):
        path = self.with_places(dict.fromkeys("ABC", (10, 10)))
        self.refuses("graphviz", "graph", path, "--format", "svg", **NO_PROGRAMS)
        self.refuses("--layout plain", "graph", path, "--format", "svg", **NO_PROGRAMS)
        done = self.call("graph", path, "--format", "svg", "--layout", "any", **NO_PROGRAMS)
        self.assertIn("plain layout", done.stderr)
        self.assert_readable(Picture(done.stdout))

    @needs("dot")
    def test_graphviz_places_small_and_large_graphs(self):
        self.assert_readable(self.picture(LAC))
        for size in (3, 7):
            path = self.write("m", "".join(f"x{i}, !x{(i + 1) % size}\n" for i in range(size)))
            picture = self.picture(path, "--kind", "transitions")
            self.assert_readable(picture)
            self.assertEqual(
                {tuple(tuple(map(int, s.split(","))) for s in ends) for ends in picture.edges},
                self.transitions(path),
            )

    def test_the_engine_follows_the_size(self):
        spy = self.write("dot", '#!/bin/sh\necho "$1" >&2\nexit 1\n')
        spy.chmod(0o755)
        for size, engine in [(3, "-Kdot"), (7, "-Ksfdp"), (9, "-Ksfdp")]:
            path = self.write("m", "".join(f"x{i}, !x{(i + 1) % size}\n" for i in range(size)))
            words = ["graph", path, "--kind", "transitions", "--format", "svg"]
            self.refuses(engine, *words, env=os.environ | {"PATH": str(self.folder)})


class Marks(PictureCase):
    def test_signs_and_thresholds_by_brute_force(self):
        for seed in rounds(25):
            model = Model(seed, most_states=300, most_levels=4)
            picture, expected = self.plain(self.write("m.mvn", model.text)), {}
            self.assert_readable(picture)
            for source, target in itertools.product(range(len(model.names)), repeat=2):
                steps = {
                    (s[source] + 1, model.target(target, raised) - model.target(target, s))
                    for s in model.all_states()
                    for raised in [(*s[:source], s[source] + 1, *s[source + 1 :])]
                    if s[source] + 1 in model.ranges[source]
                }
                levels = sorted({level for level, effect in steps if effect})
                is_input = all(model.target(target, s) == s[target] for s in model.all_states())
                if levels and not (is_input and (model.names[source],) * 2 not in picture.edges):
                    expected[model.names[source], model.names[target]] = (
                        "+" * any(e > 0 for _, e in steps) + "-" * any(e < 0 for _, e in steps),
                        ",".join(map(str, levels))
                        if len(levels) < len(model.ranges[source]) - 1
                        else None,
                    )
            found = {ends: (edge.sign, edge.label) for ends, edge in picture.edges.items()}
            self.assertEqual(found, expected, model.text)

    def assert_shows(self, picture, model, box):
        for name, levels, (low, high) in zip(model.names, model.ranges, box, strict=True):
            node = picture.nodes[name]
            self.assertEqual(node.is_dashed, low < high)
            if list(levels) != [0, 1]:
                self.assertEqual(node.badge, f"{low}\u2013{high}" if low < high else str(low))
            if low == high and low in (levels[0], levels[-1]):
                self.assertEqual(luminance(node.fill) < 0.2, low == levels[-1] > 0)

    def test_a_state_is_that_row_of_the_listing(self):
        for seed in rounds(15):
            model = Model(seed, most_states=300)
            path = self.write("m.mvn", model.text)
            for k, state in list(enumerate(sorted(model.stable()), 1))[-2:]:
                box = list(zip(state, state, strict=True))
                self.assert_shows(self.plain(path, "--state", k), model, box)
            for k, box in list(enumerate(minimal_trap_spaces(model), 1))[:2]:
                self.assert_shows(self.plain(path, "--traps", "--state", k), model, box)

    def test_a_state_of_a_long_listing(self):
        path = self.write("m", "".join(f"a{i}, b{i}\nb{i}, a{i}\n" for i in range(11)))
        header, *rows = cells(self.out("stable", path))
        for k in (1, 511, 512, 513, 2048):
            nodes = self.plain(path, "--state", k).nodes
            levels = [str(int(luminance(nodes[name].fill) < 0.2)) for name in header]
            self.assertEqual(levels, rows[k - 1])

    def test_higher_is_darker_and_every_name_has_contrast(self):
        text = "".join(f"v{i} in 0..24\nv{i} <- {i} otherwise\n" for i in range(25))
        nodes = self.plain(self.write("m.mvn", text), "--state", 1).nodes.values()
        shades = [luminance(node.fill) for node in nodes]
        self.assertTrue(all(a > b for a, b in itertools.pairwise(shades)))
        for node in nodes:
            dark, light = sorted(map(luminance, (node.fill, node.ink)))
            self.assertGreater((light + 0.05) / (dark + 0.05), 4, node.fill)

    def test_held_variables_idle_arrows_and_the_legend(self):
        picture = self.plain(LAC, "--fix", "Glucose=0,Lactose=2", "--state", 1)
        held = {name for name, node in picture.nodes.items() if "held" in node.classes}
        self.assertEqual(held, {"Glucose", "Lactose"})
        idle = {source for (source, _), edge in picture.edges.items() if edge.is_idle}
        self.assertEqual(idle, {"Glucose", "LacI"})
        self.assertLessEqual({"Stable state 1", "held", "activates", "inhibits"}, picture.legend)
        self.assertNotIn("oscillates", picture.legend)
        self.assertIn("oscillates", self.plain(DATA / "lambda-phage.mvn", "--oscillating").legend)

    def test_levels_given_by_hand(self):
        picture = self.plain(LAC, "--levels", "CAP=1,Operon=0..1")
        self.assertLess(luminance(picture.nodes["CAP"].fill), 0.2)
        self.assertEqual(picture.nodes["Operon"].badge, "0\u20131")
        self.assertEqual(picture.nodes["Lactose"].badge, None)
        self.assertIn("not given", picture.legend)

    def test_states_that_do_not_exist(self):
        huge = self.write("huge", free_inputs(40))
        for message, *words in [
            ("only 8 stable states", LAC, "--state", 9),
            ("only 8 minimal trap spaces", LAC, "--state", 9, "--traps"),
            (f"only {2**40} stable states", huge, "--state", 2**40 + 1),
            ("from 1 up", LAC, "--state", 0),
            ("--traps", self.write("m", "a, !a"), "--state", 1),
            ("--kind interactions", LAC, "--state", 1, "--kind", "boolean"),
            ("not in tsv", LAC, "--state", 1, "--format", "tsv"),
        ]:
            self.refuses(message, "graph", *words)


class Files(PictureCase):
    def test_any_name_gives_well_formed_svg(self):
        path = self.write("m.mvn", ODD)
        names = {re.sub("[\ufffe\uffff]", "\ufffd", name) for name in ODD_NAMES}
        self.assertEqual(set(self.plain(path, "--state", 1).nodes), names)
        for kind in ("boolean", "support", "transitions"):
            ElementTree.fromstring(
                self.out("graph", path, "--kind", kind, "--format", "svg", "--layout", "plain")
            )

    @needs("dot")
    def test_graphviz_makes_well_formed_svg_of_our_dot(self):
        path = self.write("m.mvn", ODD + 'x in 0..2\nx <- 2 if "R&D;"\n')
        dot = self.out("graph", path, "--state", 1).encode()
        svg = subprocess.run(["dot", "-Tsvg"], input=dot, capture_output=True, check=True).stdout
        nodes = ElementTree.fromstring(svg).findall(".//{*}g[@class='node']")
        self.assertCountEqual(
            [node.findtext("{*}text") for node in nodes],
            [re.sub("[\ufffe\uffff]", "\ufffd", name) for name in [*ODD_NAMES, "x"]],
        )

    def test_pictures_on_one_page_cannot_disturb_each_other(self):
        for element in self.plain(LAC, "--state", 3, "--fix", "CAP=1").root.iter():
            self.assertNotIn(element.tag.split("}")[1], ("style", "script", "defs"))
            self.assertNotIn("id", element.attrib)

    @needs("rsvg-convert")
    def test_png_pdf_and_eps(self):
        for extension, start in [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("eps", b"%!PS")]:
            path = self.folder / f"m.{extension}"
            self.call("graph", LAC, "--layout", "plain", "-o", path)
            self.assertEqual(path.read_bytes()[:4], start)
        (width,) = struct.unpack(">I", (self.folder / "m.png").read_bytes()[16:20])
        self.assertEqual(width, 3 * int(self.plain(LAC).root.get("width")))

    def test_a_missing_converter_is_named_and_the_old_file_stays(self):
        path = self.write("m.png", "old")
        self.refuses(
            "rsvg-convert", "graph", EXAMPLE, "--layout", "plain", "-o", path, **NO_PROGRAMS
        )
        self.assertEqual(path.read_text(), "old")
