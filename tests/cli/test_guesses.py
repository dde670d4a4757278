"""What the readers say that they read, and their guesses checked against the data."""
import json
import math
import re
import unicodedata

from reading import ReadingTest
from support import ROOT, strict_json

LINE = [(0.5, 0.25), (2.5, 1.5), (1.25, 3.5), (3.5, 4.75), (2.25, 6.5), (0.75, 5.25)]
ROUTE = [(10, 50), (10.01, 50), (10.01, 50.01), (10.02, 50.01), (10.03, 50.02)]


def table(header, rows, separator=","):
    lines = [separator.join(map(str, row)) for row in rows]
    return "\n".join([header] * bool(header) + lines) + "\n"


def circle(centre, count=12):
    return [(round(centre + math.cos(i / 2), 3), round(math.sin(i / 2), 3)) for i in range(count)]


class GuessTest(ReadingTest):
    def assert_warns(self, content, *phrases, settled_by, flags=()):
        """Gives the vertices that are read once the warning is settled."""
        self.curve(content, *flags)
        for phrase in ("flipbench: warning: curve.txt", *phrases):
            self.assertIn(phrase, self.notes)
        return self.quiet_curve(content, *flags, *settled_by)

    def quiet_curve(self, content, *flags):
        vertices = self.curve(content, *flags)
        self.assertNotIn("warning", self.notes)
        return vertices


class KnownFaults(ReadingTest):
    def test_each_gives_its_value_or_names_its_flag(self):
        for case in map(json.loads, (ROOT / "tests/commands/inputs.jsonl").read_text().splitlines()):
            with self.subTest(case["id"]):
                for name, content in case["files"].items():
                    self.write(name, content)
                done = self.flipbench(*case["args"], "--json", status=None)
                printed = strict_json(done.stdout or "{}")
                warnings = "\n".join(printed.get("warnings", []))
                if "or_warns" in case and re.search(case["or_warns"], warnings):
                    continue
                self.assertEqual((done.returncode, warnings), (case.get("status", 0), ""), done.stderr)
                self.assertRegex(done.stderr, case.get("says", "flipbench: read "))
                if "value" in case:
                    self.assertAlmostEqual(printed["value"], case["value"], delta=case.get("within", 1e-6))


class Account(ReadingTest):
    def test_a_line_and_an_object_for_each_file(self):
        self.write("a.csv", "name,lat,lon\nA,50,10\nA,50,10.1\nB,51,10\nB,NA,NA\nB,51,10.2\n")
        self.write("b.wkt", "SRID=4258;LINESTRING(10 50,10 51,10 52)")
        done = self.flipbench("solve", "dff", "a.csv", "b.wkt", "--select", "2", "--skip-missing", "--json")
        self.assertEqual(done.stderr.splitlines(), [
            "flipbench: read a.csv: 2 vertices; longitude = 'lon', latitude = 'lat'; unit degree, projected to metres; "
            "track 2 (name=B), of 2; 1 left out for want of a position",
            "flipbench: read b.wkt: 3 vertices; longitude, latitude of WKT; unit degree (ETRS89), projected to metres; "
            "one track"])
        first, second = strict_json(done.stdout)["inputs"]
        self.assertEqual(first["columns"], [{"role": "longitude", "number": 3, "name": "lon"},
                                            {"role": "latitude", "number": 2, "name": "lat"}])
        self.assertEqual((first["vertices"], first["skipped"], first["track"]), (2, 1, "2 (name=B)"))
        self.assertEqual((second["format"], second["projected"], second["track"]), ("WKT", True, None))

    def test_a_run_keeps_it_with_the_warnings(self):
        self.write("a.txt", "5 1 1700000000\n2 7 1700000010\n")
        done = self.flipbench("run", "--problem", "dff", "--impl", "rows", "--input", "a.txt", "a.txt", "--rounds", "1",
                              "--min-time", "1ms", "--out", "run")
        self.assertIn("read a.txt: 2 vertices; x = column 1", done.stderr)
        facts = strict_json((self.folder / "run/run.json").read_text())
        self.assertEqual([each["vertices"] for each in facts["study"]["parts"][0]["inputs"]], [2, 2])
        self.assertEqual(sum("a.txt: column 3" in warning for warning in facts["warnings"]), 1)


class Axes(GuessTest):
    def test_a_column_that_is_no_coordinate(self):
        for doubt, extra in [("is constant", [88] * 6), ("counts the rows", range(1, 7)),
                             ("clock", [1.7e12 + 1000 * i * i for i in range(6)]), ("clock", [0, .1, .2, .3, .4, .5]),
                             ("clock", [49039, 49069, 49098, 49131, 49160, 49200]),
                             ("dwarfs", [5e3, 9e3, 1e3, 7e3, 2e3, 8e3]), ("number tracks", [4, 4, 4, 9, 9, 9])]:
            with self.subTest(extra):
                rows = table("", [(other, x, y) for other, (x, y) in zip(extra, LINE)], " ")
                self.assertEqual(self.assert_warns(rows, "column 1", doubt, settled_by=["--columns", "2,3"]), LINE)
        self.assert_warns(table("time,value", sorted(LINE)), "'time'", settled_by=["--columns", "value"])

    def test_clean_curves(self):
        self.quiet_curve(table("", [(x, y, 0) for x, y in LINE]))
        self.quiet_curve(table("", [(446000 + x, 4635000 + y, x * y) for x, y in LINE]))
        self.quiet_curve(table("", [(i / 4, math.sin(i)) for i in range(1, 20)]))
        self.quiet_curve(table("x,y,z", [(i, 7, 1e6 * i) for i in range(9)]))
        self.quiet_curve("0 0\n1 0\n2 0\n3 0\n")

    def test_by_name_in_any_order(self):
        swapped = [(y, 9 - x, x) for x, y in LINE]
        for header in ("Northing (m),speed,Easting (m)", "pos_y,heading,pos_x", "y,long_accel,x", "UTM_Y,hdop,UTM_X"):
            self.assertEqual(self.quiet_curve(table(header, swapped)), LINE)
        self.assertEqual(self.quiet_curve("elevation,north,east\n3,2,1\n"), [(1, 2, 3)])
        self.assertEqual(self.curve("north,south,east\n1,2,3\n3,1,2\n"), [(1, 2, 3), (3, 1, 2)])
        self.assertEqual(self.value("dfrechet", table("p,q", LINE), table("Q,P", [(y, x) for x, y in LINE])), 0)

    def test_degrees_beside_a_plane(self):
        rows = [(1, 2, 50, 10), (3, 4, 51, 11)]
        self.assertEqual(self.quiet_curve(table("x,y,gps_lat,gps_lon", rows)), [(10, 50), (11, 51)])
        self.assertEqual(self.quiet_curve(table("x,y,accLat,accLong", rows)), [(1, 2), (3, 4)])
        self.assert_warns(table("x,y,lat_q,long_q", rows), "'x' and", settled_by=["--columns", "x,y"])

    def test_saved_indices(self):
        for saved in [table('"p" "q"', [(f'"{i + 3}"', *at) for i, at in enumerate(LINE)], " "),
                      table("    p    q", [(i, *at) for i, at in enumerate(LINE, 1)], "  "),
                      *(table(header, [(i, *at) for i, at in enumerate(LINE)])
                        for header in (",0,1", "index,p,q", '"","V1","V2"', "...1,p,q", "x,y"))]:
            with self.subTest(saved):
                self.assertEqual(self.quiet_curve(saved), LINE)

    def test_hemispheres(self):
        for south_west in ["lat,ns,lon,ew\n33.5,S,70.5,W\n", "33.5,South,70.5,West\n", "lat,lon\n33.5S,70.5° W\n",
                           "GPSLatitude,GPSLongitude,GPSLatitudeRef,GPSLongitudeRef\n33.5,70.5,S,W\n",
                           "lon,e,lat,n\n-70.5,W,-33.5,S\n", "lat,lon,wind\n-33.5,-70.5,E\n"]:
            self.assertEqual(self.quiet_curve(south_west), [(-70.5, -33.5)])
        self.assertEqual(self.curve("lat,lon,wind\n1,2,W\n"), [(2, 1)])
        self.refuse("dff", ["lat,ns,lon,ew\n1,N,2,E\n1,,2,E\n"] * 2, "a.txt:3", "no hemisphere")


class JoinedTracks(GuessTest):
    RED, BLUE = circle(0), circle(30)

    def test_any_column_with_jumps(self):
        rows = [(*at, "walk" if i % 5 else "run", ship) for ship, track in (("Ada", self.RED), ("Bo", self.BLUE))
                for i, at in enumerate(track)]
        for content in (table("x,y,mode,hull", rows), table("x,y,mode,hull", sum(zip(rows[:12], rows[12:]), ()))):
            self.assertEqual(self.assert_warns(content, "'hull'", settled_by=["--select", "hull=Bo"]), self.BLUE)
            self.assertEqual(self.quiet_curve(content, "--select", "2"), self.BLUE)
            self.assertEqual(len(self.quiet_curve(content, "--group-by", "none")), 24)
            self.refuse("dff", [content] * 2, "2 tracks", "hull=Ada", flags=["--group-by", "hull"])

    def test_blocks(self):
        content = table("", self.RED, " ") + "\n# next\n" + table("", self.BLUE, " ")
        self.assertEqual(self.assert_warns(content, "empty rows", settled_by=["--select", "2"]), self.BLUE)
        self.quiet_curve(table("", self.RED[:6]) + "\n" + table("", self.RED[6:]))

    def test_point_features(self):
        content = json.dumps({"type": "FeatureCollection", "features": [
            {"type": "Feature", "properties": {"ring": ring, "seq": -i},
             "geometry": {"type": "Point", "coordinates": at}}
            for ring, track in ((7, self.RED), (8, self.BLUE)) for i, at in enumerate(track)]})
        flags = ["--select", "2", "--order-by", "seq"]
        self.assertEqual(self.assert_warns(content, "'ring'", settled_by=flags, flags=["--planar"]), self.BLUE[::-1])

    def test_a_long_stop_is_no_track(self):
        self.quiet_curve(table("x,y,state", [(0.001 * (i % 3), 0, "moored") for i in range(60)]
                               + [(i, 0, "under way") for i in range(1, 9)]))

    def test_a_misspelt_label(self):
        for slip in ("TERN", "Tern.", "<b>Tern</b>", "Ｔｅｒｎ"):
            content = table("name,x",
                            [("Tern", 1), ("Tern", 2), (slip, 3), ("Puffin", 8), ("Puffin", 9), ("Puffin", 7)])
            self.assert_warns(content, ":4:", flags=["--select", "1"], settled_by=["--group-by", "name"])
        self.quiet_curve("name,x\nbus1,1\nbus1,2\nbus10,3\nbus2,8\nbus2,9\n", "--select", "1")

    def test_labels_in_other_unicode_forms(self):
        forms = ["Île d'Or", unicodedata.normalize("NFD", "Île d'Or"), "Île\u202fd'Or", "Île\u3000 d'Or\u200b"]
        content = table("name,x", [*zip(forms, range(4)), ("B", 8), ("B", 9)])
        for pick in ("1", "name=" + forms[1]):
            self.assertEqual(self.curve(content, "--select", pick), [(0,), (1,), (2,), (3,)])


class Order(GuessTest):
    SHUFFLE = [0, 3, 1, 4, 2, 5]

    def test_rows_that_contradict_a_column(self):
        track = circle(0, 6)
        for name, keys in [("t", [0, .5, 1, 2, 10, 11]), ("pt", range(6)), ("z9", [1.7e9 + i for i in range(6)]),
                           ("when", ["28/2/2024", "29/2/2024", "1/3/2024", "2/3/2024", "13/3/2024", "1/1/2025"]),
                           ("when", ["1/13/24 11:00 AM", "1/13/24 12:30 PM", "1/13/24 1:00 PM", "2/1/24 12:00 AM",
                                     "2/1/24 1:00 AM", "10/1/24 1:00 AM"]),
                           ("at", ["2024-04-01T00:30+02:00", "2024-03-31T23:00Z", "2024-03-31T22:30:00.25-0100",
                                   "2024-03-31T23:30:00.5Z", "1 Apr 2024", "May 1 2024"])]:
            with self.subTest(keys):
                content = table(f"x,y,{name}", [(*track[i], keys[i]) for i in self.SHUFFLE])
                self.assertEqual(self.assert_warns(content, ":4:", f"--order-by {name}",
                                                   settled_by=["--order-by", name]),
                                 track)
                self.assertEqual(self.quiet_curve(content, "--order-by", "none"), [track[i] for i in self.SHUFFLE])

    def test_newest_first(self):
        content = "Date,Price\n2020-01-03,5\n2020-01-02,7\n2020-01-01,6\n"
        self.assertEqual(self.assert_warns(content, settled_by=["--order-by", "Date"]), [(6,), (7,), (5,)])

    def test_what_is_no_contradiction(self):
        self.quiet_curve("time,x,y\n23:59:58,0,0\n23:59:59,1,0\n00:00:00,2,1\n")
        self.quiet_curve("date,time,x,y\n2020-01-01,9:00,0,0\n2020-01-02,8:00,1,0\n")
        self.quiet_curve(table("x,y,T,step", [(*at, 20 - i, 2 * i) for at, i in zip(circle(0), self.SHUFFLE)]))
        self.quiet_curve("id,t,x,y\n1,5,0,0\n2,1,5,5\n1,6,1,0\n2,2,6,5\n", "--select", "all")

    def test_faults(self):
        self.refuse("dff", ["d,x\n1/2/2020,1\n2/1/2020,2\n"] * 2, "day or the month", flags=["--order-by", "d"])
        self.refuse("dff", ["d,x\n1,1\n,2\n"] * 2, "a.txt:3", "no number", flags=["--order-by", "d"])
        self.refuse("dff", ["x\n1\n"] * 2, "--order-by d matches nothing", flags=["--order-by", "d"])


class OddRows(GuessTest):
    def test_a_first_row_that_is_no_vertex(self):
        for first, doubt in [("6,2", "counts the rows"), ("0,1", "numbers the columns"), ("2024,11", "far from")]:
            self.assertEqual(self.assert_warns(table(first, LINE), doubt, settled_by=["--header", "1"]), LINE)
            self.assertEqual(len(self.quiet_curve(table(first, LINE), "--header", "none")), 7)
        self.refuse("dff", [table("6", LINE)] * 2, "a.txt:1", "--header 1")

    def test_series_along_rows(self):
        self.assert_warns("1 5 2 6 3\n4 1 7 2 8\n", "2 vertices with 5", settled_by=["--columns", "1,2,3,4,5"])

    def test_placeholders(self):
        holed = ROUTE[:2] + [(0, 0), (0, 0)] + ROUTE[2:]
        for content in (table("lon,lat", holed), table("x,y", holed),
                        json.dumps({"type": "LineString", "coordinates": holed})):
            self.assertEqual(self.assert_warns(content, "2 vertices are at 0,0", settled_by=["--skip-missing"]), ROUTE)
        for content in (table("lon,lat", ROUTE + [(181, 91)]),
                        json.dumps({"type": "LineString", "coordinates": ROUTE + [(181, 91)]})):
            self.refuse("dff", [content] * 2, "--skip-missing")
            self.assertEqual(self.quiet_curve(content, "--skip-missing"), ROUTE)
        self.quiet_curve("lon,lat\n-0.2,-0.1\n-0.1,0\n0,0\n0.1,0.1\n")

    def test_empty_fixes(self):
        self.assertEqual(self.assert_warns("x,y\n1,2\n,\n3,4\n", ":3:", settled_by=["--skip-missing"]),
                         [(1, 2), (3, 4)])
        for content in ("x,y\n1,2\nNaN,NaN\n3,4\n", "[[1,2],[null,null],[3,4]]",
                        "id,g\n1,POINT (1 2)\n2,\n3,POINT (3 4)\n",
                        '<gpx><rte><rtept lon="1" lat="2"/><rtept lon="" lat=""/><rtept lon="3" lat="4"/></rte></gpx>'):
            self.refuse("dff", [content] * 2, "--skip-missing")
            self.assertEqual(self.quiet_curve(content, "--skip-missing"), [(1, 2), (3, 4)])
        self.refuse("dff", ["x,y\nNA,1\n"] * 2, "no row has a position", flags=["--skip-missing"])

    def test_comments_with_the_shape_of_a_row(self):
        self.assertEqual(self.assert_warns("1 2\n# 5 6\n3 4\n", ":2:", settled_by=["--comment", "#"]), [(1, 2), (3, 4)])
        self.assertEqual(self.assert_warns("n,x\n#1,5\nb,6\n", settled_by=["--comment", "none"]), [(5,), (6,)])
        self.quiet_curve("# 2 2\n#x y\n1 2\n# lap two\n3 4\n")

    def test_geolife(self):
        preamble = "Geolife trajectory\nWGS 84\nAltitude is in Feet\nReserved 3\n0,2,255,My Track,0,0,2,8421376\n0\n"
        rows = [(y, x, 0, 492, 39744 + i / 1000, "2008-10-23", f"02:53:0{i}") for i, (x, y) in enumerate(ROUTE)]
        self.assertEqual(self.quiet_curve(preamble + table("", rows)), ROUTE)
        self.assertEqual(self.quiet_curve(preamble + table("", rows[:2])), ROUTE[:2])
