"""Trees, graphs, walks and networks."""
import json

from reading import ReadingTest

STAR = "hub a 3\nhub b 4\nhub c 5\n"
PATH = "10 200\n200 3000\n3000 4\n"
RING = "MULTILINESTRING((0 0,400 0,400 300),(400 300,-0 300,0 0))"


class Trees(ReadingTest):
    def test_one_star_in_every_form(self):
        for form in [
            STAR, "Rivers of the north\nFrom;To;Length\nhub;a;3,0\nhub;Bad Ems;4\n\nhub;c;5\n",
            "weight,target,source\n3,a,h\n4,b,h\n5,c,h\n", "u v 3\nu w 4\nu x 5\n", "c a 3\nc b 4\nc d 5\n",
            "one two size\n0 1 3\n0 2 4\n0 3 5\n", STAR.encode("utf-16"), "(a:3,b:4,c:5);", "(a:3,b:4,c:5)",
            "[&R] ('it''s (a)':3[x;[y]],\n b b : 4e0,(:2)95:3)root:9;\n", "(a:3,a:4,a:5)a;",
            "%%MatrixMarket matrix coordinate real symmetric\n% note\n4 4 3\n2 1 3\n3 1 4\n4 1 5\n",
            "c note\np sp 4 3\na 1 2 3\na 1 3 4\na 1 4 5\n", "a 0 1 3\na 0 2 4\na 0 3 5\n",
            "MULTILINESTRING((0 0,3 0),(0 0,0 4),(0 0,-3 -4))",
        ]:
            with self.subTest(form):
                self.assertEqual(self.value("sdw-tree", form), 3)

    def test_one_vertex_and_no_lengths(self):
        for form, width in [("7\n", 0), ("a;", 0), ("(a,b,c);", 1), ("h a\nh b\nh c\n", 1)]:
            self.assertEqual(self.value("sdw-tree", form), width)

    def test_newick_at_any_depth(self):
        self.assertEqual(self.value("sdw-tree", "(" * 50000 + "a:1,b:2,c:3" + "):1" * 50000 + ";"), 2)

    def test_nexus_is_refused_by_name(self):
        self.refuse("sdw-tree", ["#NEXUS\nbegin trees;\ntree t = (a:1,b:1);\nend;\n"], "NEXUS", "Newick")

    def test_several_trees(self):
        two = "(a:1,b:1,c:1);\n(a:3,b:4,c:5);\n"
        self.refuse("sdw-tree", [two], "2 trees", "from line 2")
        self.assertEqual(self.value("sdw-tree", two, flags=["--select", "2"]), 3)

    def test_duplicates_and_loops_are_dropped_with_a_note(self):
        self.write("tree.txt", STAR + "a a 1\nb hub 4\nhub b 4\n")
        done = self.flipbench("solve", "sdw-tree", "tree.txt")
        self.assertIn("tree.txt:4: dropped 1 self-loop", done.stderr)
        self.assertIn("tree.txt:5: dropped 2 duplicate edges", done.stderr)

    def test_faults(self):
        for content, *phrases in [
            ("a a 1\n" + STAR + "a b 1\n", "a.txt:5", "cycle", "'a' to 'b'"),
            (STAR + "c d -1\n", "a.txt:4", "negative"),
            (STAR + "a hub 9\n", "a.txt:4", "line 1"), (STAR + "c d\n", "a.txt:4", "ragged"),
            (STAR + "x y 1\n", "2 parts", "--largest-component"), ("(a:1,\nb);", "a.txt:2", "'b' is missing"),
            ("(a:1,\nb:-2);", "a.txt:2", "negative"), ("((a:1,b:2);", "')' is missing"), ("(a:1,b:x);", "'x'"),
            ("(a:1,'b:2);", "never closed"), ("(a:1,b:2));", "unexpected"),
        ]:
            with self.subTest(content):
                self.refuse("sdw-tree", [content], *phrases)


class Graphs(ReadingTest):
    def test_names_are_any_tokens(self):
        self.assertEqual(self.value("evade-graph", PATH, "10\n200\n"), 2)
        self.assertEqual(self.value("evade-graph", PATH, "Patrol\nVertex\n10\n", flags=["--start", "3000"]), 2)
        self.assertEqual(self.value("evade-graph", PATH, "10 200 3000\n"), 1)
        self.assertEqual(self.value("evade-graph", PATH, "step,node\n1,10\n2,200\n"), 2)
        self.assertEqual(self.value("evade-graph", "(0,0) (0,1)\n(0,1) (1,1)\n", "(0,0)\n"), 2)
        self.assertEqual(self.value("evade-graph", "7,10,200,0\n8,200,4,1\n", "10", flags=["--columns", "2,3"]), 2)

    def test_an_unknown_header_is_noted(self):
        self.write("graph.txt", "left right\n" + PATH)
        self.write("walk.txt", "10")
        self.assertIn("graph.txt:1: read as a header",
                      self.flipbench("solve", "evade-graph", "graph.txt", "walk.txt").stderr)

    def test_direction(self):
        symmetric = "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n"
        self.assertEqual(self.value("evade-graph", symmetric, "1\n2\n", flags=["--directed"]), 1)
        self.assertEqual(self.value("evade-graph", "a b\nb a\nb c\n", "b\na\nb\n", flags=["--directed"]), 1)
        self.refuse("evade-graph", [symmetric.replace("symmetric", "general"), "1\n2\n"], "b.txt:",
                    flags=["--directed"])

    def test_largest_component(self):
        flags = ["--largest-component"]
        self.refuse("evade-graph", ["77 88\n" + PATH, "10"], "not connected", "2 parts", "--largest-component")
        self.assertEqual(self.value("evade-graph", "77 88\n" + PATH, "10", flags=flags), 3)
        self.refuse("evade-graph", ["77 88\n" + PATH, "77"], "b.txt:1", "largest component", flags=flags)
        self.assertEqual(self.value("sdw-tree", "x y 1\n" + STAR, flags=flags), 3)
        self.assertEqual(self.value("sdw-network", "LINESTRING(7 7,8 8)\n" + RING, flags=flags),
                         self.value("sdw-network", RING))

    def test_faults(self):
        matrix = "%%MatrixMarket matrix coordinate pattern general\n"
        for graph, walk, *phrases in [
            (PATH, "10\n\n77\n", "b.txt:3", "unknown vertex '77'"), (PATH, "77\n10\n", "b.txt:1", "unknown vertex"),
            (PATH, "10\n200\n4\n", "b.txt:3", "'4'"), ("1,2,3,4\n", "1", "--columns"), ("1 2\n3\n", "1", "a.txt:2"),
            (matrix + "3 3 1\n1 2\n", "1", "2 parts"), (matrix + "3 3 2\n1 2\n", "1", "cut short"),
            (matrix + "2 3 1\n1 2\n", "1", "not square"), (matrix + "2 2 1\n1 3\n", "1", "a.txt:3", "unknown vertex 3"),
            ("p edge 999999999999 1\ne 1 2\n", "1", "limit"), (RING, "1", "WKT", "named vertices"),
        ]:
            with self.subTest(graph):
                self.refuse("evade-graph", [graph, walk], *phrases)
        self.refuse("evade-graph", [PATH, "10"], "--start", "'9'", flags=["--start", "9"])


class Networks(ReadingTest):
    def test_one_ring_in_every_form(self):
        corners = [[0, 0], [400, 0], [400, 300], [0, 300], [0, 0]]
        self.write("plain.txt", "11,0,0\n12,400,0\n13,400,300\n14,0,300\n15,9,9\n")
        self.write("named.txt", "Y;Node;X\n0;A;0\n0;B;400\n300;C;400\n300;D;0\n")
        self.write("odd.txt", "0 0 A 1\n400 0 B 1\n400 300 C 1\n0 300 D 1\n")
        for form, *flags in [
            (RING,), (json.dumps({"type": "Polygon", "coordinates": [corners]}),),
            ("x,y\n" + "".join(f"{x},{y}\n" for x, y in corners),),
            ("1,11,12,0\n2,12,13,1\n3,13,14,0\n4,14,11,0\n", "--vertices", "plain.txt"),
            ("source,target\nA,B\nB,C\nC,D\nD,A\n", "--vertices", "named.txt"),
            ("A B\nB C\nC D\nD A\n", "--vertices", "odd.txt", "--vertex-columns", "3,1,2"),
        ]:
            with self.subTest(form):
                self.assertAlmostEqual(self.value("sdw-network", form, flags=[*flags, "--metric", "geodesic"]), 700, 5)

    def test_faults(self):
        self.write("vertices.txt", "1 0 0\n2 1 1\n")
        self.write("twice.txt", "1 0 0\n1 1 1\n")
        self.refuse("sdw-network", ["1 2\n2 3\n"], "--vertices")
        self.refuse("sdw-network", ["1 2\n2 3\n"], "a.txt:2", "unknown vertex '3'",
                    flags=["--vertices", "vertices.txt"])
        self.refuse("sdw-network", ["1 2\n"], "twice.txt:2", "line 1", flags=["--vertices", "twice.txt"])


class OtherPrograms(ReadingTest):
    def warnings(self, content, *flags):
        return "\n".join(self.json("solve", "sdw-tree", self.write("tree.txt", content), *flags)["warnings"])

    def test_one_star_as_they_write_it(self):
        opening = "#write.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n"
        for form in [
            "h a {'weight': 3}\n#b h {'name': 'x, y', 'weight': 4.0}\nh c {'weight': np.float64(5.0)}\n",
            "(0, 0),(0, 1),{'length': 3}\n(0, 0),(1, 0),{'length': 4}\n(0, 0),(1, 1),{'length': 5}\n",
            opening + "h 3\na {'weight': 3}\nb {'weight': 4}\nc {'weight': 5}\na 0\nb 0\nc 0\n",
            '"from" "to" "weight"\n"1" "h" "a" 3\n"2" "h" "b" 4\n"3" "h" "c" 5\n',
            '"","V1","V2","V3"\n"1","h","a",3\n"2","h","b",4\n"3","h","c",5\n', "dist,p,q\n3,0,1\n4,0,2\n5,0,3\n",
            "geometry;u;v;length\n" + "".join(f"LINESTRING (0 0, 1 {i});0;{i};{i}\n" for i in (3, 4, 5)),
            "Bad É,a,3\nBad\xa0E\u0301,b,4\nBad\u2009É,c,5\n",
        ]:
            with self.subTest(form):
                self.assertEqual((self.value("sdw-tree", form), self.warnings(form)), (3, ""))
        for form in (opening + "h a b c\na\nb\nc\n", "h a {}\nh b {}\nh c {}\n",
                     '"V1","V2"\n"h","a"\n"h","b"\n"h","c"\n'):
            self.assertEqual(self.value("sdw-tree", form), 1)
        self.refuse("sdw-tree", ["h a {'weight': 3}\nh b {}\n"], "a.txt:2", "'weight' is missing")

    def test_walks(self):
        self.assertEqual(self.value("evade-graph", "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0)\n"), 2)
        self.assertEqual(self.value("evade-graph", PATH, '"","x"\n"1",10\n"2",200\n'), 2)

    def test_doubts(self):
        for content, phrase, *flags in [("h a {'km': 3}\n", "'km'", "--columns", "km"),
                                        ("h a\n#b h\nh c\n", "tree.txt:2", "--comment", "none"),
                                        ("4 3\n0 1\n0 2\n0 3\n", "counts the vertices", "--header", "1")]:
            self.assertIn(phrase, self.warnings(content))
            self.assertEqual(self.warnings(content, *flags), "")

    def test_a_negative_length_within_the_tolerance(self):
        chain = "".join(f"{i} {i + 1} 1\n" for i in range(100))
        self.assertEqual(self.value("sdw-tree", chain + "50 x -9e-8\n"), 0)
        self.refuse("sdw-tree", [chain + "50 x -2e-7\n"], "a.txt:101", "negative")
