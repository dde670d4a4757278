/* Damaged files of every format, read as every kind of input: each is refused with a message, or
 * gives a well-formed input. FLIP_TEST_EFFORT makes it a long run. */
#include "harness/input/plausibility.h"
#include "harness/input/reading.h"
#include "tests/support/testing.h"

#include <math.h>
#include <string.h>

typedef struct seed_file {
    flip_kind kind;
    const char *text;
} seed_file;

static const seed_file SEEDS[] = {
    {FLIP_CURVE, "# x y\n1 2\n3.5 4e1 # a note\n\n-5 6\n"},
    {FLIP_CURVE, "A title\nname,year,lat,lon\n,,deg,deg\nA,1,1,2\nA,1,3,4\n\"B "
                 "\"\"b\"\"\",2,5,6\n\"B \"\"b\"\"\",2,7,8\nA,3,1,1\nA,3,2,2\n"},
    {FLIP_LOOP, "sep=;\r\nx (m);y (m)\r\n1,5;1.002,5\r\n;\r\n3;4\r\n"},
    {FLIP_CURVE, "Date\tPrice\n2020-01-01\t1,5\n2020-01-02\t2\n"},
    {FLIP_POLYGON, "SRID=4326;POLYGON Z ((0 0 1, 4 0 1,\n4 4 1, 0 0 1))"},
    {FLIP_NETWORK, "GEOMETRYCOLLECTION(POINT M (1 2 3),MULTILINESTRING((0 0,1 "
                   "1),EMPTY),MULTIPOLYGON(((0 0,9 0,9 9,0 0),(5 1,6 1,6 2,5 1))))"},
    {FLIP_CURVE, "{\"type\":\"FeatureCollection\",\"crs\":{\"properties\":{\"name\":\"EPSG:4326\"}}"
                 ",\"features\":[{\"type\":\"Feature\",\"id\":1,\"properties\":{\"name\":\"A\"},"
                 "\"geometry\":{\"type\":\"LineString\",\"coordinates\":[[1,2],[3,4,5]]}}]}"},
    {FLIP_POLYGON, "{\"type\":\"MultiPolygon\",\"coordinates\":[[[[0,0],[1,0],[1,1],[0,0]],[]]]}"},
    {FLIP_CURVE,
     "<?xml version=\"1.0\"?>\n<gpx><wpt lat=\"1\" lon=\"1\"/><trk><name>A</name><trkseg><trkpt "
     "lat=\"1\" lon=\"2\"/></trkseg></trk></gpx>"},
    {FLIP_TREE, "[&R] ((A:1,'B''s':2)90:1[c [d]],(A:3,:4)x:2);\n"},
    {FLIP_TREE, "from,to,length\na,b,1\nb,c,2.5\nc,b,2.5\nd,d,0\n"},
    {FLIP_GRAPH, "%%MatrixMarket matrix coordinate real symmetric\n% c\n4 4 2\n2 1 1\n3 2 1\n"},
    {FLIP_GRAPH, "c roads\np sp 3 2\na 1 2 5\ne 2 3\n"},
    {FLIP_NETWORK, "id,WKT\n1,\"LINESTRING(0 0,1 1)\"\n2,\"POINT(1 1)\"\n"},
    {FLIP_CURVE,
     "time,lat,ns,lon,ew,k\n1/2/2020 1:00 PM,1,S,2,W,a\n#1,2\n2020-01-01T00:00+01:00,3,N,4,E,b\n"},
    {FLIP_CURVE, "id,seq,geom\n1,2,0101000000000000000000f03f0000000000000040\n1,1,"
                 "01040000000100000001010000000000000000000040000000000000f03f\n"},
    {FLIP_CURVE, "id;path\n1;[(1, 2), (3, 4)]\n2;[(1, 2)]\n"},
    {FLIP_TREE, "a b {'weight': 5}\n(0, 1) b {'w': 1, 'weight': np.float64(-1e-12)}\n"},
    {FLIP_GRAPH, "#a\n# GMT 1\n# \na b c\nb\n"},
    {FLIP_WALK, "vertex\na\nb\n\"a\"\n"},
};

static const char *const PIECES[] = {"\n",
                                     "\r",
                                     ",",
                                     ";",
                                     "\t",
                                     " ",
                                     "\"",
                                     "'",
                                     "(",
                                     ")",
                                     "[",
                                     "]",
                                     "{",
                                     "}",
                                     ":",
                                     "#",
                                     "%",
                                     "-",
                                     ".",
                                     "0",
                                     "9",
                                     "e",
                                     "nan",
                                     "1e999",
                                     "null",
                                     "EMPTY",
                                     "x",
                                     "id",
                                     "Total",
                                     "\xff\xfe",
                                     "\xef\xbb\xbf",
                                     "\xc2\xa0",
                                     "\xe2\x88",
                                     "\x81",
                                     "<trk>",
                                     "</trk>",
                                     "99999999999999999999",
                                     "\"\"",
                                     "[]",
                                     "\n\n"};

typedef struct damaged_file {
    char bytes[2048];
    size_t size;
} damaged_file;

static void splice(damaged_file *file, size_t at, size_t removed, const char *added, size_t count) {
    if (file->size - removed + count <= sizeof file->bytes) {
        memmove(file->bytes + at + count, file->bytes + at + removed, file->size - at - removed);
        memcpy(file->bytes + at, added, count);
        file->size += count - removed;
    }
}

static void damage(damaged_file *file, flip_random *random) {
    const size_t at = flip_random_below(random, file->size + 1);
    const size_t left = file->size - at;
    const char *piece = PIECES[flip_random_below(random, FLIP_COUNT(PIECES))];
    const char *other = SEEDS[flip_random_below(random, FLIP_COUNT(SEEDS))].text;
    const char byte = (char)flip_random_below(random, 256);
    const damaged_file before = *file;
    switch (flip_random_below(random, 8)) {
    case 0:
        splice(file, at, left > 0, &byte, 1);
        break;
    case 1:
        splice(file, at, flip_random_below(random, left + 1), "", 0);
        break;
    case 2:
        splice(file, at, 0, before.bytes + at, flip_random_below(random, left + 1));
        break;
    case 3:
        other += flip_random_below(random, strlen(other));
        splice(file, at, 0, other, flip_random_below(random, strlen(other)));
        break;
    default:
        splice(file, at, flip_random_below(random, flip_min_size(left, 3) + 1), piece,
               strlen(piece));
    }
}

static choice sometimes(flip_random *random, const char *one, const char *other) {
    const uint64_t draw = flip_random_below(random, 16);
    return (choice){.value = draw == 0   ? one
                             : draw == 1 ? other
                                         : NULL,
                    .shared = flip_random_below(random, 2)};
}

static void assert_sound_graph(graph_draft *graph) {
    assert_true(graph->vertex_count > 0);
    assert_int_equal(graph->edge_lines.count, graph->edges.count);
    assert_int_equal(name_count(&graph->names) + graph->coordinates.count / 2, graph->vertex_count);
    for (size_t i = 0; i < graph->edges.count; i++) {
        const flip_edge edge = graph->edges.items[i];
        assert_true(edge.from < graph->vertex_count && edge.to < graph->vertex_count &&
                    edge.from != edge.to);
        assert_true(!graph->lengths.count ||
                    (graph->lengths.items[i] >= 0 && isfinite(graph->lengths.items[i])));
    }
}

static void assert_sound(input_draft *draft, bool skip_missing) {
    const point_list *points = &draft->points;
    if (draft->kind == FLIP_WALK) {
        assert_true(draft->walk.count > 0 && draft->walk.count == points->lines.count);
    } else if (draft->kind <= FLIP_POLYGON) {
        assert_true(points_check_placeholders(&draft->file, &draft->points, false, skip_missing));
        points_check_guesses(&draft->file, points, false);
        size_t in_tracks = 0;
        for (size_t i = 0; i < points->tracks.count; i++) {
            in_tracks += points->tracks.items[i].count;
        }
        assert_int_equal(in_tracks, points->lines.count);
        assert_true(points->lines.count > 0 && points->dimension > 0);
        assert_int_equal(points->coordinates.count, points->lines.count * points->dimension);
        for (size_t i = 0; i < points->coordinates.count; i++) {
            assert_true(isfinite(points->coordinates.items[i]));
        }
    } else if (graph_simplify(&draft->graph)) {
        assert_sound_graph(&draft->graph);
        graph_keep_largest_component(&draft->graph);
        assert_sound_graph(&draft->graph);
    }
}

static bool try_reading(const damaged_file *file, flip_kind kind, file_choices choices) {
    arena memory = {0};
    failure why = {""};
    input_draft draft = {.file = {.memory = &memory, .why = &why, .name = "file", .quiet = true},
                         .kind = kind,
                         .dimension = kind == FLIP_POLYGON ? 2 : 0};
    input_draft first = {.graph.file = &draft.file};
    graph_add_vertex(&first.graph, field_of("a"));
    graph_add_vertex(&first.graph, field_of("b"));
    const bool read =
        source_adopt(&draft.file, file->bytes, file->size) && input_read(&draft, &choices, &first);
    if (read) {
        assert_sound(&draft, choices.skip_missing);
    } else {
        assert_memory_equal(why.message, "file:", 5);
    }
    arena_free(&memory);
    return read;
}

static void damaged_files_are_read_or_refused(void **state) {
    (void)state;
    flip_random random = test_random();
    const size_t rounds = test_rounds(30000);
    size_t read = 0;
    for (size_t round = 0; round < rounds; round++) {
        const seed_file seed = SEEDS[round % FLIP_COUNT(SEEDS)];
        damaged_file file = {.size = 0};
        splice(&file, 0, 0, seed.text, strlen(seed.text));
        for (size_t count = 1 + flip_random_below(&random, 4); count > 0; count--) {
            damage(&file, &random);
        }
        const flip_kind kind = flip_random_below(&random, 4)
                                   ? seed.kind
                                   : (flip_kind)flip_random_below(&random, FLIP_NETWORK + 1);
        file_choices choices = {.columns = sometimes(&random, "2,1", "lat,lon")};
        choices.select =
            round % 2 ? sometimes(&random, "2", "all") : sometimes(&random, "name=A", "name=A,2");
        choices.header = sometimes(&random, "2", "none");
        choices.decimal = sometimes(&random, "comma", "point");
        choices.separator = sometimes(&random, "tab", "space");
        choices.order_by = sometimes(&random, "1", "seq");
        choices.group_by = sometimes(&random, "blocks", "1");
        choices.skip_missing = flip_random_below(&random, 2);
        choices.every_track = kind == FLIP_CURVE && !flip_random_below(&random, 4);
        read += try_reading(&file, kind, choices);
    }
    print_message("%zu of %zu were read\n", read, rounds);
    assert_true(rounds < 100 || (read > rounds / 50 && read < rounds));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(damaged_files_are_read_or_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
