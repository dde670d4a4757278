"""The peers' plug-ins agree with our kernels, and refuse what they cannot measure."""
import unittest

from support import BUILD, CommandTest, strict_json


class PeerChecks:
    name = ""
    dimensions = 0
    problem, plain = "dfrechet", "rows"

    def samples(self, out, *words, status=0):
        self.flipbench("run", "--problem", self.problem, "--plugin", self.name,
                       "--impl", f"{self.plain},{self.name}", "--generator", "walks", "--rounds", 1,
                       "--min-time", 0.001, "--no-report", "--out", out, *words, status=status)
        lines = (self.folder / out / "samples.jsonl").read_text().splitlines()
        return [row for row in map(strict_json, lines) if row["implementation"] == self.name]

    def test_agrees_in_every_dimension_that_it_takes(self):
        for dimension in range(1, self.dimensions + 1):
            rows = self.samples(f"run-{dimension}", "--sizes", "1,90", "--set", "m=70",
                                "--set", "ends=neutral", "--set", f"dimension={dimension}")
            self.assertEqual([row["status"] for row in rows], ["ok", "ok"])

    def test_decides(self):
        rows = self.samples("run", "--sizes", 50, "--decide")
        self.assertEqual([row["status"] for row in rows], ["ok"])

    def test_gives_no_value_in_a_dimension_too_many(self):
        rows = self.samples("run", "--sizes", 50, "--set", f"dimension={self.dimensions + 1}",
                            status=None)
        self.assertEqual([row["status"] for row in rows], ["skipped"])


@unittest.skipUnless((BUILD / "peers/boost.so").exists(), "Boost.Geometry is missing")
class Boost(PeerChecks, CommandTest):
    name = "boost"
    dimensions = 3


@unittest.skipUnless((BUILD / "peers/geos.so").exists(), "GEOS is missing")
class Geos(PeerChecks, CommandTest):
    name = "geos"
    dimensions = 2


@unittest.skipUnless((BUILD / "peers/cgal.so").exists(), "CGAL 6.1 is missing")
class Cgal(PeerChecks, CommandTest):
    name = "cgal"
    dimensions = 3
    problem, plain = "frechet", "rows-bisection"
