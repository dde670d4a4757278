#include "harness/input/foreign.h"

#include "kernels/base/basics.h"

#include <string.h>

enum { BYTES_SEARCHED = 4096 };

#define TO_GEOJSON "convert it with 'ogr2ogr -f GeoJSON NEW.geojson FILE'"
#define TO_EDGES "save it as an edge list, as networkx's write_edgelist does"
#define TO_CSV "save it as CSV"
#define TO_NEWICK "save the tree as Newick"
#define TO_GPX "convert it to GPX, as gpsbabel does"
#define NO_DATA "give the coordinates themselves, as CSV or GeoJSON"
#define UNPACK(tool) "pipe it through " tool ", and name '-'"

static const foreign_format BINARY[] = {
    {"\x27\x0a", .offset = 2, .name = "a Shapefile", TO_GEOJSON, true},
    {"GP", .offset = 68, .within = "SQLite format 3", "a GeoPackage", TO_GEOJSON, true},
    {"SQLite format 3", .name = "an SQLite database", "export its table as CSV"},
    {"fgb\3fgb", .name = "FlatGeobuf", TO_GEOJSON, true},
    {"PK\3\4", ".kml", "KMZ", "unpack it, or " TO_GEOJSON, true, 0},
    {"PK\3\4", ".xml", "a workbook or a document", TO_CSV, false, 0},
    {"PK\3\4", "mimetype", "a workbook or a document", TO_CSV, false, 0},
    {"PK\3\4", .name = "an archive or a workbook", "unpack it, or " TO_CSV, true},
    {"\xd0\xcf\x11\xe0", .name = "an old Excel workbook", TO_CSV},
    {"\x1f\x8b", .name = "compressed by gzip", UNPACK("zcat")},
    {"BZh", "1AY&SY", "compressed by bzip2", UNPACK("bzcat"), false, 0},
    {"\3757zXZ", .name = "compressed by xz", UNPACK("xzcat")},
    {"\x28\xb5\x2f\xfd", .name = "compressed by zstd", UNPACK("zstdcat")},
    {"ustar", .offset = 257, .name = "a tar archive", "unpack it"},
    {"PAR1\x15", .name = "Parquet", TO_CSV ", as pandas's to_csv does", true},
    {"ARROW1", .name = "Arrow or Feather", TO_CSV ", as pandas's to_csv does", true},
    {"\x93NUMPY", .name = "a NumPy array", "save it with numpy.savetxt"},
    {"\x89HDF", .name = "HDF5 or NetCDF", TO_CSV},
    {"CDF\1", .name = "NetCDF", TO_CSV},
    {"MATLAB 5.0 MAT", .name = "a MATLAB file", "save it with writematrix"},
    {"\x80\4\x95", .name = "a Python pickle", TO_CSV},
    {"\x80\5\x95", .name = "a Python pickle", TO_CSV},
    {".FIT", .offset = 8, .name = "a FIT recording", TO_GPX},
    {"\x89PNG", .name = "a picture", NO_DATA},
    {"\xff\xd8\xff", .name = "a picture", NO_DATA},
    {"%PDF-", .name = "a PDF document", NO_DATA},
};

static const foreign_format TEXT[] = {
    {"<", "<OGRVRTDataSource", "a GDAL virtual file", "name the file that it refers to", false, 0},
    {"<", "<kml", "KML", TO_GEOJSON, true, 0},
    {"<", "opengis.net/gml", "GML", TO_GEOJSON, true, 0},
    {"<", "<osm", "OpenStreetMap data", "convert it with 'ogr2ogr NEW.geojson FILE lines'", false,
     0},
    {"<", "<graphml", "GraphML", TO_EDGES, false, 0},
    {"<", "<gexf", "GEXF", TO_EDGES, false, 0},
    {"<", "<phyloxml", "phyloXML", TO_NEWICK, false, 0},
    {"<", "<TrainingCenterDatabase", "a TCX recording", TO_GPX, false, 0},
    {"<", "<html", "a web page", "download the raw file", false, 0},
    {"<", "<svg", "a picture", NO_DATA, false, 0},
    {"{", "\"Topology\"", "TopoJSON", TO_GEOJSON, true, 0},
    {"{", "\"esriGeometry", "Esri JSON", TO_GEOJSON, true, 0},
    {"{", "\"multigraph\"", "networkx's node-link JSON", TO_EDGES, false, 0},
    {"0\nSECTION", .name = "DXF", TO_GEOJSON, true},
    {"999\n", "\nSECTION\n", "DXF", TO_GEOJSON, true, 0},
    {"#NEXUS", .name = "NEXUS", TO_NEWICK},
    {"graph", "node [", "a graph in GML", TO_EDGES, false, 0},
    {"Creator ", "\ngraph", "a graph in GML", TO_EDGES, false, 0},
    {"graph ", " -- ", "a graph in DOT", TO_EDGES, false, 0},
    {"digraph ", "->", "a graph in DOT", TO_EDGES, false, 0},
    {"strict ", "graph ", "a graph in DOT", TO_EDGES, false, 0},
    {"*Vertices ", .name = "a Pajek network", TO_EDGES},
    {"ply\nformat ", .name = "a PLY mesh", NO_DATA},
    {"$G", "\n$G", "an NMEA log", TO_GPX, false, 0},
    {"A", "\nHFDTE", "an IGC flight log", TO_GPX, false, 0},
    {"version https://git-lfs", .name = "a Git LFS pointer", "fetch the file with 'git lfs pull'"},
};

static bool holds(const char *bytes, size_t size, const char *text) {
    return memmem(bytes, flip_min_size(size, BYTES_SEARCHED), text, strlen(text)) != NULL;
}

static const foreign_format *find(const foreign_format *formats, size_t count, const char *bytes,
                                  size_t size) {
    for (const foreign_format *each = formats; each < formats + count; each++) {
        const size_t length = strlen(each->start);
        if (size >= each->offset + length &&
            strncasecmp(bytes + each->offset, each->start, length) == 0 &&
            (!each->within || holds(bytes, size, each->within))) {
            return each;
        }
    }
    return NULL;
}

/* Text may begin with any of the printable signatures, but it holds no zero. */
const foreign_format *foreign_binary(const char *bytes, size_t size) {
    const foreign_format *found = find(BINARY, FLIP_COUNT(BINARY), bytes, size);
    const bool certain = found && (strpbrk(found->start, "\3\x1f\x89\xd0") || *found->start == '%');
    return certain || memchr(bytes, 0, flip_min_size(size, BYTES_SEARCHED)) ? found : NULL;
}

const foreign_format *foreign_text(const char *text) {
    text += strspn(text, " \t\n");
    const size_t size = strnlen(text, BYTES_SEARCHED);
    const bool ours = holds(text, size, "<gpx") || holds(text, size, "\"Feature");
    return ours ? NULL : find(TEXT, FLIP_COUNT(TEXT), text, size);
}
