"""Curves from tables, as people save them."""
from reading import ReadingTest

POINTS = [(1.5, -2), (3, 4.25), (1005.5, 6)]
CLEAN = "x,y\n1.5,-2\n3,4.25\n1005.5,6\n"
STORMS = """name,year,lat,long
Ana,2003,10,-50
Ana,2003,11,-51
Zeta,2005,20,-40
Zeta,2005,21,-41
Zeta,2006,22,-42
Ana,2009,12,-52
Ana,2009,13,-53
"""


class Spellings(ReadingTest):
    def test_each_gives_the_clean_result(self):
        spellings = [
            CLEAN, CLEAN.rstrip(), CLEAN.upper(), CLEAN.replace(",", "\t"), CLEAN.replace(",", " | "),
            CLEAN.replace(",", ", "), CLEAN.replace(",", ",\t"), CLEAN.replace(",", "\xa0"),
            CLEAN.replace("\n", "\r\n"), CLEAN.replace("\n", "\r"), CLEAN.replace("\n", "\r\r\n"),
            CLEAN.replace("\n", ",\n"), CLEAN.replace("\n", "\n\n,\n"), CLEAN.replace("-", "\u2212"),
            CLEAN.replace(",", ";").replace(".", ","), CLEAN.replace(",", "\t").replace(".", ","),
            CLEAN.replace(",", " ").replace(".", ","), "sep=;\n" + CLEAN.replace(",", ";"),
            "Survey 7, second day\n\n" + CLEAN, "Survey,\n" + CLEAN, "Run 2024\n" + CLEAN[4:],
            "# note\n1.5 -2 # first\n% note\n  3\t 4.25\n// note\n1005.5 6\n",
            '"x","y"\n"1,5","-2"\n"3","4,25"\n"1.005,5","6"\n', 'x,y\n1.5,-2\n3,4.25\n"1,005.5",6\n',
            "x (m) y (m)\n1.5 -2\n3 4.25\n1005.5 6\n", "x,y\nm,m\n" + CLEAN[4:],
            'n,Y,note,X\n1,-2,"a, ""b""\nc",1.5\n2,4.25,5" pipe,3\n3,6,,1005.5\n',
            ",east,north\n0,1.5,-2\n1,3,4.25\n2,1005.5,6\n",
            "when,a,b\nMay 1,1.5,-2\nMay 2,3,4.25\nMay 3,1005.5,6\n",
        ]
        spellings += [("Höhe €\n" + CLEAN).encode(encoding) for encoding in
                      ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp1250")]
        for spelling in spellings:
            with self.subTest(spelling):
                self.assertEqual(self.curve(spelling), POINTS)

    def test_a_lone_comma(self):
        self.assertEqual(self.curve("1,5\n2,5\n"), [(1, 5), (2, 5)])
        self.assertEqual(self.curve("1,5\n2,5\n", "--decimal", "comma"), [(1.5,), (2.5,)])
        self.assertEqual(self.curve("Price\n1,5\n2\n"), [(1.5,), (2,)])
        self.assertEqual(self.curve("1,05\n2,5\n"), [(1.05,), (2.5,)])
        self.assertEqual(self.curve("Title\n1,5\n2,5\n", "--separator", "comma"), [(1, 5), (2, 5)])
        self.refuse("dff", ["Price\n1,5\n2,5\n", "0"], "a.txt:2", "--decimal comma", "--separator comma")

    def test_three_digits_after_a_comma(self):
        table = "a\tb\n1,234\t5\n"
        self.refuse("dff", [table, "0 0"], "a.txt:2", "'1,234'", "--decimal")
        self.assertEqual(self.curve(table, "--decimal", "point"), [(1234, 5)])
        self.assertEqual(self.curve(table, "--decimal", "comma"), [(1.234, 5)])
        self.assertEqual(self.curve(table + "7\t0.5\n"), [(1234, 5), (7, 0.5)])

    def test_standard_input_and_odd_names(self):
        name = self.write("my 'file' (2).csv", "4 6\n").name
        self.assertEqual(self.json("solve", "dff", "-", name, stdin="1 2\n")["value"], 5)
        long = "".join(f"{i} 0\n" for i in range(3000))
        self.assertEqual(self.json("solve", "dfrechet", "-", "-", stdin=long)["n"], 3000)


class Columns(ReadingTest):
    def test_by_name_or_number(self):
        table = "t,a,b\n0,1,2\n1,3,4\n"
        self.assertEqual(self.curve(table, "--columns", "B,2"), [(2, 1), (4, 3)])
        self.assertEqual(self.curve("# t a b\n0 1 2\n", "--columns", "b"), [(2,)])
        self.assertEqual(self.curve("0,1\n5,6\n", "--header", "1"), [(5, 6)])
        self.refuse("dff", [table, table], "a.txt", "no column 'c'", "t, a, b", flags=["--columns", "c"])
        self.refuse("ff1d", [table, "1"], "a.txt:2", "dimension 3", "--columns")

    def test_for_each_file_apart(self):
        flags = ["--columns", "a", "--columns", "-"]
        self.assertEqual(self.value("dff", "a,b\n1,2\n", "8\n", flags=flags), 7)
        self.refuse("ff1d", ["1", "2", "3"], "2 times for 3 files", flags=flags)

    def test_many_dimensions_get_a_note(self):
        self.assertEqual(self.curve("1 2 3 4\n"), [(1, 2, 3, 4)])
        self.assertIn("4 dimensions", self.notes)
        self.curve("1 2 3\n3 1 2\n")
        self.assertEqual(self.notes, "")


class Tracks(ReadingTest):
    def test_several_are_listed(self):
        self.refuse("dff", [STORMS, STORMS], "3 tracks", "name=Zeta,year=2005  3 vertices", "--select")
        self.refuse("dff", [STORMS, STORMS], "2 tracks", "year=2009", flags=["--select", "name=Ana"])
        self.refuse("dff", [STORMS, STORMS], "no row matches", flags=["--select", "name=Bob"])
        self.refuse("dff", [STORMS, STORMS], "no track matches", flags=["--select", "4"])
        self.refuse("dff", ["1 2", "1 2"], "matches nothing", flags=["--select", "name=Ana"])

    def test_picking(self):
        for pick, latitudes in [("2", [20, 21, 22]), ("NAME=ana,year=2009", [12, 13]), ("name=Ana,1", [10, 11]),
                                ("all", [10, 11, 20, 21, 22, 12, 13])]:
            self.assertEqual([lat for _, lat in self.curve(STORMS, "--select", pick)], latitudes)
        flags = ["--select", "1", "--select", "3", "--planar"]
        self.assertAlmostEqual(self.value("dfrechet", STORMS, STORMS, flags=flags), 8 ** 0.5)

    def test_a_year_is_selected_exactly_even_within_a_track(self):
        table = "name,year,x\nAna,2005,1\nAna,2005,2\nZeta,2005,3\nZeta,2005,4\nZeta,2006,5\n"
        self.assertEqual(self.curve(table, "--select", "name=Zeta"), [(3,), (4,), (5,)])
        self.assertEqual(self.curve(table, "--select", "name=Zeta,year=2005"), [(3,), (4,)])
        self.assertEqual(self.curve(table, "--select", "name=Zeta,year=2006"), [(5,)])

    def test_a_label_on_the_first_row_alone_names_the_rows_below(self):
        table = "name,x\nTern,1\n,2\nPuffin,5\n,6\n,7\n"
        self.refuse("dff", [table, "0"], "2 tracks", "Tern", "Puffin", "--select")
        self.assertEqual(self.curve(table, "--select", "name=Puffin"), [(5,), (6,), (7,)])
        self.assertEqual(self.curve(table, "--select", "1"), [(1,), (2,)])
        self.assertEqual(len(self.curve(table, "--select", "all")), 5)
        self.assertEqual(self.curve("name,x\nTern,1\n,2\n", "--select", "name=Tern"), [(1,), (2,)])
        tabbed = "name\tx\ty\nTern\t1\t2\n\t2\t3\nPuffin\t5\t1\n\t6\t2\n\t7\t4\n"
        self.assertEqual(self.curve(tabbed, "--select", "1"), [(1, 2), (2, 3)])
        self.assertEqual(self.curve("A,0,1\n,0,2\nB,5,6\n,7,8\n", "--select", "1=B"), [(5, 6), (7, 8)])

    def test_named_points_do_not_split_a_track(self):
        self.assertEqual(len(self.curve("name,x\nhome,1\n,2\n,3\npier,4\n")), 4)
        self.assertEqual(len(self.curve("name,x\n,1\nmill,2\n,3\npier,4\n,5\n")), 5)

    def test_labels_without_a_header_are_noted(self):
        table = "A,0,1\nA,0,2\nB,5,6\nB,7,8\n"
        self.assertEqual(len(self.curve(table)), 4)
        self.assertIn("--select 1=NAME", self.notes)
        self.assertEqual((self.curve(table, "--select", "1=B"), self.notes), ([(5, 6), (7, 8)], ""))

    def test_a_comment_that_may_be_a_vertex_is_noted(self):
        self.assertEqual(self.curve("stop,x,y\n#1,5,6\npier,3,4\n"), [(3, 4)])
        self.assertIn("curve.txt:2: 1 line with the shape of a row", self.notes)
        self.assertEqual((self.curve('stop,x,y\n"#1",5,6\n# a remark\npier,3,4\n'), self.notes), ([(5, 6), (3, 4)], ""))

    def test_interleaved_tracks_and_numbered_points(self):
        self.assertEqual(self.curve("id,x\n7,1\n8,2\n7,3\n8,4\n", "--select", "id=8"), [(2,), (4,)])
        self.assertEqual(self.curve("id,x\n1,1\n2,5\n3,3\n"), [(1,), (5,), (3,)])


class Faults(ReadingTest):
    def test_each_names_its_line_and_cause(self):
        for content, line, cause in [
            ("", 1, "empty"), ("# only\n", 1, "empty"), ("x,y\n", 1, "no rows"), ("one two\nsix ten\n", 2, "numbers"),
            ("1 2\nnan 3\n", 2, "finite"), ("NaN 1\n2 3\n", 1, "finite"), ("1 2\n3 1e999\n", 2, "finite"),
            ("1 2\n3\n4 5\n", 2, "ragged"), ("1\n2 3\n4 5\n", 1, "ragged"), ("1 2\n3 4 5\n", 2, "ragged"),
            ("x,y,z\n1,2\n3,4\n", 2, "ragged"), ("x,y\n1,\n3,4\n", 2, "missing"), ("x,y\nNA,NA\n3,4\n", 2, "missing"),
            ("x,y\n1,2\n#N/A,4\n", 3, "missing"), ("1\t2\n\t4\n5\t6\n", 2, "missing"), (",2\n3,4\n5,6\n", 1, "missing"),
            ("1 x\n2 3\n4 5\n", 1, "not a number"), ("x,y\nab,cd\n1,2\n", 2, "not a number"),
            ("x,y\n1,2\nx,y\n3,4\n", 3, "not a number"), ("day,x,y\nMon,1,2\nTue,3,4\nTotal,4,6\n", 4, "summary"),
            ("1 2\n" * 300 + "3 ?\n", 301, "missing"), ("1 2\n3 4\0\n", 2, "zero byte"), ("1 2\n1e301 0\n", 2, "1e300"),
            ("1 2 3\n", 1, "dimension"), ("1 " * 70000, 1, "limit of 65536 columns"),
        ]:
            with self.subTest(content[:40]):
                self.refuse("dff", ["0 0\n", content], f"b.txt:{line}:", cause)

    def test_an_empty_row_in_one_column_is_noted(self):
        self.assertEqual(self.curve("1\n\n2\n"), [(1,), (2,)])
        self.assertIn("curve.txt:2", self.notes)

    def test_files_that_are_no_tables(self):
        self.refuse("dff", [b"\x1f\x8b\x08\0", "1"], "compressed")
        self.refuse("dff", [b"PK\3\4", "1"], "workbook")
        self.assert_refused(["solve", "dff", "/dev/zero", "b.txt"], "not text")
        self.assert_refused(["solve", "dff", "absent.csv", "b.txt"], "absent.csv", "No such file")
        self.assert_refused(["solve", "dff", ".", "b.txt"], "directory")
        with open(self.folder / "huge.csv", "wb") as sparse:
            sparse.truncate(5 << 30)
        self.assert_refused(["solve", "dff", "huge.csv", "b.txt"], "4 GiB")
