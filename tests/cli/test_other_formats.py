"""Geometries in cells, coordinate systems, GDAL's formats, and those that are only recognised."""
import http.server
import json
import shutil
import struct
import subprocess
import threading
import unittest

from reading import ReadingTest

LINE = [(1, 2), (3, 4), (5, 7)]


def wkb(kind, points, order="<", srid=b""):
    numbers = [number for point in points for number in point]
    return struct.pack(f"{order}BI", order == "<", kind) + srid + struct.pack(f"{order}I{len(numbers)}d", len(points),
                                                                              *numbers)


class Cells(ReadingTest):
    def test_one_line_in_every_form(self):
        measured = [(*point, 9) for point in LINE]
        quoted = json.dumps({"type": "LineString", "coordinates": LINE}).replace('"', '""')
        for cell in [wkb(2, LINE).hex(), "\\x" + wkb(2, LINE, ">").hex(), "0x" + wkb(2002, measured).hex().upper(),
                     wkb(0x40000002, measured).hex(), f'"{quoted}"', f'"{json.dumps(LINE)}"', f'"{LINE}"']:
            for content in (f"id,lanes,shape\n7,2,{cell}\n", f"Roads\n\nid|shape\n7|{cell}\n", f"7\t{cell}\n"):
                with self.subTest(content):
                    self.assertEqual(self.curve(content), LINE)

    def test_which_column(self):
        content = 'id,x,y,centre,road\n1,8,9,POINT (0 1),"LINESTRING (1 2,3 4,5 7)"\n'
        self.assertEqual(self.curve(content), [(0, 1)])
        self.assertIn("'road' holds geometries too", self.notes)
        self.assertEqual(self.curve(content, "--columns", "road"), LINE)
        self.assertEqual(self.curve(content, "--columns", "x,y"), [(8, 9)])

    def test_a_stray_geometry_in_a_column_of_remarks(self):
        for remark in ('"[[1,2],[3,4]]"', "POINT (7 7)"):
            self.assertEqual(self.curve(f"x,y,remark\n0,0,dry\n1,1,{remark}\n"), [(0, 0), (1, 1)])

    def test_measures_in_collections(self):
        nested = "GEOMETRYCOLLECTION M (GEOMETRYCOLLECTION (MULTILINESTRING ((1 2 0,3 4 0,5 7 0))))"
        self.assertEqual(self.curve(nested), LINE)
        self.assertEqual(self.curve("GEOMETRYCOLLECTION (POINT M (0 0 1), LINESTRING (1 2 3,4 5 6))"),
                         [(1, 2, 3), (4, 5, 6)])

    def test_faults(self):
        nested = struct.pack("<BII", 1, 7, 1) * 5000
        for cell, phrase in [(wkb(2, LINE).hex()[:-8], "cut short"), (wkb(8, LINE).hex(), "straight"),
                             (wkb(2, LINE).hex() + "00", "after its end"), (nested.hex(), "limit"),
                             ("_p~iF~psU_ulLnnqC", "seems to hold geometries")]:
            self.refuse("dff", [f"id,lanes,geom\n1,2,{cell}\n"] * 2, "a.txt:2", phrase)


class Systems(ReadingTest):
    def solve(self, srid, other=None, step=0.01):
        self.write("a.wkt", f"SRID={srid};POINT(10 0)")
        self.write("b.wkt", f"SRID={other or srid};POINT({10 + step} 0)")
        return self.json("solve", "dff", "a.wkt", "b.wkt")

    def test_proj_says_which_are_geographic(self):
        for srid, metres in [(7844, 1113.195), (9518, 1113.195), (104199, 1113.195), (4807, 1113.195 * 0.9),
                             (4087, 0.01)]:
            found = self.solve(srid)
            self.assertAlmostEqual(found["value"], metres, 2)
            self.assertEqual(found["warnings"], [])
        self.assertIn("US survey foot", self.solve(2263)["inputs"][0]["unit"])

    def test_another_meridian(self):
        self.assertAlmostEqual(self.solve(4807, 4326, step=9 + 2.33722917 - 10)["value"], 0, 2)

    def test_doubts(self):
        self.assertIn("does not know SRID 999999", self.solve(999999)["warnings"][0])
        self.assertIn("NAD27", self.solve(4326, 4267)["warnings"][0])
        self.assertEqual(self.solve(4326, 4258)["warnings"], [])


class Unread(ReadingTest):
    def test_the_message_says_what_it_seems_to_be(self):
        for content, *phrases in [
            (b"\x93NUMPY\1\0v\0{'descr'", "NumPy", "savetxt"), (b"%PDF-1.4\n", "PDF"),
            ("<graphml></graphml>", "GraphML"),
            ("graph [\n  node [\n id 0 ]\n]\n", "GML", "edge list"), ("digraph G { a -> b; }", "DOT"),
            ('{"multigraph": false, "nodes": []}', "networkx"), ("$GPGGA,1,2\n$GPRMC,1,2\n", "NMEA", "gpsbabel"),
            ("<!DOCTYPE html><html></html>", "web page"), ("some words", "format that is not read", "CSV"),
        ]:
            with self.subTest(content):
                self.refuse("dff", [content, "0"], *phrases)

    def test_without_gdal(self):
        for content, name in [("<kml></kml>", "KML"), (b"\0\0\x27\x0a" + bytes(96), "Shapefile"),
                              (b"fgb\3fgb\0", "FlatGeobuf")]:
            self.write("a", content)
            message = self.flipbench("solve", "dff", "a", "a", status=2, env={"FLIPBENCH_GDAL": "none"}).stderr
            self.assertRegex(message, f"seems to be .*{name}, which is read only if GDAL is installed.*ogr2ogr")


class Counter(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests += 1
        self.send_error(404)

    do_HEAD = do_GET

    def log_message(self, *_):
        pass


@unittest.skipUnless(shutil.which("ogr2ogr"), "GDAL is not installed")
class Gdal(ReadingTest):
    def convert(self, name, *flags):
        self.write("roads.csv", 'name,WKT\nA,"LINESTRING (1 2,3 4,5 7)"\nB,"LINESTRING (1 1,2 2)"\n')
        subprocess.run(["ogr2ogr", name, "roads.csv", *flags], cwd=self.folder, check=True, capture_output=True)

    def test_each_format(self):
        self.write("line.csv", "lon,lat\n1,2\n3,4\n5,7\n")
        for name in ("roads.shp", "roads.gpkg", "roads.kml", "roads.fgb"):
            with self.subTest(name):
                self.convert(name, "-a_srs", "EPSG:4326")
                found = self.json("solve", "dfrechet", name, "line.csv", "--select", "name=A", "--select", "-")
                self.assertEqual((found["value"], found["unit"], found["warnings"]), (0, "m", []))
        (self.folder / "roads.shx").unlink()
        self.assert_refused(["solve", "dff", "roads.shp", "line.csv"], "GDAL cannot read it", "shx")

    def test_layers(self):
        self.convert("two.gpkg", "-a_srs", "EPSG:3857", "-nln", "near")
        self.convert("two.gpkg", "-update", "-nln", "bare")
        self.assert_refused(["solve", "sdw-network", "two.gpkg"], "different systems", "--select layer=")
        found = self.json("solve", "dff", "two.gpkg", "two.gpkg", "--select", "layer=near,1", "--select",
                          "layer=bare,1")
        self.assertEqual(([each["vertices"] for each in found["inputs"]], found["unit"]), ([3, 3], ""))

    def test_only_local_files(self):
        server = http.server.HTTPServer(("127.0.0.1", 0), Counter)
        server.requests = 0
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        url = f"http://127.0.0.1:{server.server_port}/a"
        self.write("far.vrt",
                   f'<OGRVRTDataSource><OGRVRTLayer name="a"><SrcDataSource>/vsicurl/{url}.fgb</SrcDataSource>'
                   "</OGRVRTLayer></OGRVRTDataSource>")
        self.write("far.gml", '<a xmlns:gml="http://www.opengis.net/gml"><gml:featureMember/></a>')
        self.write("far.xsd", '<schema xmlns="http://www.w3.org/2001/XMLSchema">'
                   f'<include schemaLocation="/vsicurl/{url}.xsd"/></schema>')
        for name in (f"{url}.fgb", f"/vsicurl/{url}.fgb", "far.vrt", "far.gml"):
            self.flipbench("solve", "dff", name, name, status=2, env={"no_proxy": "*"})
        self.assertEqual(server.requests, 0)
        subprocess.run(["env", "no_proxy=*", "ogrinfo", "-al", "far.gml"], cwd=self.folder, capture_output=True)
        self.assertGreater(server.requests, 0, "left to itself, GDAL follows that link")
