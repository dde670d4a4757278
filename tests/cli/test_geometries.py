"""WKT, GeoJSON and GPX, and longitude and latitude."""
import json
import math

from reading import ReadingTest

LINE = [(1, 2), (3, 4), (5, 7)]
SQUARE = [[0, 0], [400, 0], [400, 400], [0, 400], [0, 0]]
METRES_IN_A_DEGREE = 6378137 * math.pi / 180  # along the equator of WGS 84


def geometry(kind, coordinates):
    return {"type": kind, "coordinates": coordinates}


def collection(*geometries, **members):
    features = [{"type": "Feature", "properties": {"name": name}, "geometry": each}
                for name, each in zip("ABC", geometries)]
    return json.dumps({"type": "FeatureCollection", "features": features, **members})


def gpx(body):
    return f'<?xml version="1.0" encoding="ISO-8859-1"?>\n<gpx>\n<wpt lat="9" lon="9"/>\n{body}</gpx>'


class Formats(ReadingTest):
    def test_one_line_in_every_form(self):
        line = geometry("LineString", LINE)
        forms = [
            "LINESTRING(1 2,3 4,5 7)", "linestring (1 2,\n 3 4, 5 7)\n", "SRID=3857;LINESTRING(1 2,3 4,5 7)",
            "LINESTRING M (1 2 9,3 4 9,5 7 9)", "LINESTRINGM(1 2 9,3 4 9,5 7 9)", '"MULTILINESTRING((1 2,3 4,5 7))"',
            "GEOMETRYCOLLECTION(POINT(0 0),LINESTRING EMPTY,LINESTRING(1 2,3 4,5 7))", "MULTIPOINT(1 2,3 4,5 7)",
            json.dumps(line), json.dumps({"type": "Feature", "properties": None, "geometry": line}), json.dumps(LINE),
            collection(geometry("Point", [0, 0]), line), json.dumps(geometry("LineString", [[*p, 80] for p in LINE])),
            gpx('<trk><trkseg><trkpt lat="2" lon="1"><ele>5</ele></trkpt></trkseg>'
                '<trkseg><trkpt lon="3" lat="4"/><trkpt lat="7" lon="5"/></trkseg></trk>'),
            "\n" + gpx('<rte><rtept lat="2" lon="1"/><rtept lat="4" lon="3"/><rtept lat="7" lon="5"/></rte>'),
        ]
        forms += [form.replace("\n", "\r\n").encode("utf-16") for form in (forms[1], forms[8], forms[-1])]
        for form in forms:
            with self.subTest(form):
                self.assertEqual(self.curve(form), LINE)

    def test_heights(self):
        for form in ("LINESTRING Z (1 2 3,4 5 6)", "LINESTRING(1 2 3,4 5 6)", "LINESTRING ZM (1 2 3 0,4 5 6 0)"):
            self.assertEqual(self.curve(form), [(1, 2, 3), (4, 5, 6)])
        self.assertEqual(self.curve(form, "--columns", "x,y"), [(1, 2), (4, 5)])

    def test_several_tracks(self):
        tracks = gpx('<trk><name> Café </name><trkseg><trkpt lat="1" lon="2"/></trkseg></trk>\n'
                     '<rte><name>B</name><rtept lat="3" lon="4"/></rte>')
        self.refuse("dff", [tracks, tracks], "2 tracks", "name=Café", "from line 5")
        self.assertEqual(self.curve(tracks.encode("latin-1"), "--select", "name=Café"), [(2, 1)])
        self.assertEqual(self.curve(tracks, "--select", "all"), [(2, 1), (4, 3)])
        lines = collection(geometry("LineString", [[0, 0], [1, 1]]), geometry("LineString", LINE))
        self.assertEqual(self.curve(lines, "--select", "name=B"), LINE)
        self.assertEqual(self.curve("LINESTRING(0 0,1 1)\nLINESTRING(1 2,3 4,5 7)", "--select", "2"), LINE)

    def test_a_table_of_wkt(self):
        table = 'name,WKT\nA,"LINESTRING (0 0,1 1)"\nB,"LINESTRING (1 2,3 4,5 7)"\n'
        self.assertEqual(self.curve(table, "--select", "name=B"), LINE)
        self.assertEqual(self.curve("geom;id\nLINESTRING(1 2,3 4,5 7);1\n"), LINE)
        self.refuse("dff", [table + "C,\n", "0 0"], "a.txt:4", "missing")

    def test_polygons(self):
        wanted = self.value("sdw-polygon", "0 0\n400 0\n400 400\n0 400\n")
        two = json.dumps(geometry("MultiPolygon", [[[[0, 0], [1, 0], [1, 1], [0, 0]]], [SQUARE]]))
        for form in ("POLYGON Z((0 0 1,400 0 1,400 400 1,0 400 1,0 0 1))", json.dumps(geometry("LineString", SQUARE))):
            self.assertEqual(self.value("sdw-polygon", form), wanted)
        self.assertEqual(self.value("sdw-polygon", two, flags=["--select", "2"]), wanted)
        self.refuse("sdw-polygon", [two], "several parts", "2 polygons", "--select")
        self.refuse("sdw-polygon", ["POLYGON((0 0,9 0,9 9,0 0),\n(5 1,6 1,6 2,5 1))"], "a.txt:2", "1 hole", "(5, 1)")
        self.refuse("sdw-polygon", ["LINESTRING(0 0,9 0,9 9)"], "not closed")

    def test_a_plan_and_a_path_in_one_file(self):
        both = collection(geometry("LineString", [[100, 100], [300, 100]]), geometry("Polygon", [SQUARE]))
        self.assertEqual(self.value("evade-polygon", both, both),
                         self.value("evade-polygon", json.dumps(SQUARE), "100 100\n300 100\n"))

    def test_a_polygon_as_a_closed_curve_turns_counter_clockwise(self):
        ring = "0 0\n4 0\n4 4\n0 4\n"
        along = self.value("ff-closed", ring, ring)
        self.assertGreater(along, 3)
        self.assertEqual(self.value("ff-closed", ring, "POLYGON((0 0,0 4,4 4,4 0,0 0))"), along)
        self.assertEqual(self.value("ff-closed", ring, "LINESTRING(0 0,0 4,4 4,4 0,0 0)"), 0)

    def test_places_of_faults_in_polygons(self):
        self.refuse("sdw-polygon", ["# bow\n0 0\n4 4\n4 0\n0 4\n"], "a.txt:", "edge", "(4, ")
        self.refuse("evade-polygon", ["0 0\n4 0\n4 4\n", "x,y\n2,1\n9,9\n"], "b.txt:", "(9, 9)")

    def test_faults(self):
        for content, *phrases in [
            ("LINESTRING(1 2,\n3 x)", "a.txt:2", "'x'"), ("LINESTRING(1 2,\n3)", "a.txt:2", "1 number"),
            ("LINESTRING(1 2,3 4 5 6)", "4 numbers"), ("LINESTRING(1 2,3 nan)", "finite"),
            ("LINESTRING(1 2", "cut short"),
            ("LINESTRING EMPTY", "no vertices"), ("POLYGON((0 0,1 0,1 1,0 1))", "closed"),
            ("CIRCULARSTRING(0 0,1 1,2 0)", "straight"), ("LINESTRING(1 2,3 4) more", "'more'"),
            ("GEOMETRYCOLLECTION(" * 100000, "limit"), ("[" * 100000, "limit"), ("<gpx>" + "<a>" * 100000, "limit"),
            ('{"type":\n"LineString",,}', "a.txt:2", "JSON"), ('{"a": 1}', "not GeoJSON"),
            (collection(geometry("LineString", [[1, 2], [3, None]])), "feature 1", "position 2"),
            (gpx('<trk><trkpt lat="1"/></trk>'), "a.txt:4", "lon is missing"), (gpx(""), "only waypoints"),
            (gpx("<trk>"), "a.txt:4", "XML"), ("<map/>", "not GPX"),
            ('<!DOCTYPE gpx [<!ENTITY a "b">]><gpx/>', "entities"), ("(a:1,b:2);", "Newick", "a curve"),
        ]:
            with self.subTest(content[:40]):
                self.refuse("dff", [content, "0 0"], *phrases)


class Projection(ReadingTest):
    def test_answers_are_in_metres(self):
        for red, blue, flags in [("lon,lat\n10,0\n", "Latitude (deg),Longitude (deg)\n0,10.5\n", []),
                                 ("location-lat,location-long\n0,179.75\n", "lng,lat\n-179.75,0\n", []),
                                 ("SRID=4326;POINT(10 0)", json.dumps(geometry("Point", [10.5, 0])), []),
                                 ("10 0", "10.5 0", ["--lonlat"])]:
            self.assertAlmostEqual(self.value("dff", red, blue, flags=flags), METRES_IN_A_DEGREE / 2, 4)
        self.assertEqual(self.json("solve", "dff", "a.txt", "b.txt", "--lonlat")["unit"], "m")
        self.assertRegex(self.flipbench("solve", "dff", "a.txt", "b.txt", "--lonlat").stdout, r"value +55659\.7\d* m\n")

    def test_across_a_pole(self):
        self.assertAlmostEqual(self.value("dff", "lon,lat\n0,89.9", "lon,lat\n180,89.9"), 22338.8, 0)

    def test_what_stays_planar(self):
        near, far = geometry("Point", [10, 0]), geometry("Point", [13, 4])
        crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32718"}}
        self.assertEqual(self.value("dff", json.dumps(near), json.dumps(far), flags=["--planar"]), 5)
        self.assertEqual(self.value("dff", collection(near, crs=crs), "13 4"), 5)
        self.assertEqual(self.value("dff", json.dumps(geometry("Point", [0, 100])), "3 104"), 5)
        self.assertEqual(self.value("dff", json.dumps(geometry("Point", [200, 0])), "203 4"), 5)

    def test_distortion_is_warned_of(self):
        self.curve("lon,lat\n0,0\n26,0\n")
        self.assertEqual(self.notes, "")
        self.curve("lon,lat\n0,0\n30,0\n")
        self.assertIn("distortion reaches 1.2%", self.notes)

    def test_witnesses_and_points_are_in_degrees(self):
        for longitudes in ([179.5, -179.25], [179.5, 180.75]):
            track = [(longitude, -16.123456789) for longitude in longitudes]
            self.assertEqual(self.curve("lon,lat\n" + "".join(f"{x},{y}\n" for x, y in track)), track)
        self.write("park.csv", "lat,lon\n50,8\n50,8.01\n50.01,8.01\n50.01,8\n")
        header, rows, _ = self.witness("evade-shortest", "park.csv", "--from", "8.001,50.001", "--to", "8.002,50.001",
                                       "--start", "8.009,50.008")
        self.assertEqual(header, ["red_lon", "red_lat", "blue_lon", "blue_lat"])
        self.assertEqual(rows[0], ["8.001", "50.001", "8.009", "50.008"])
        self.assert_refused(["solve", "evade-shortest", "park.csv", "--from", "8.001,50.001", "--to", "7.5,49"],
                            "--to 7.5,49 is outside")
        self.refuse("evade-polygon", [(self.folder / "park.csv").read_text(), "lon,lat\n8.5,50.25\n"],
                    "b.txt:2: the path's vertex (8.5, 50.25) is outside")

    def test_faults(self):
        self.refuse("dff", ["lon,lat\n1,2\n", "1 2"], "b.txt does not say", "--lonlat", "--planar")
        self.refuse("dff", ["lon,lat\n1,2\n1,95\n"] * 2, "a.txt:3", "out of range", "--planar")
        self.refuse("dff", ["SRID=3857;POINT(1 2)", "SRID=27700;POINT(1 2)"], "EPSG:3857", "EPSG:27700")
        self.refuse("dff", ["from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n"] * 2, "several columns", "--columns")
        self.refuse("dff", ["1 2", "1 2"], "contradict", flags=["--lonlat", "--planar"])
