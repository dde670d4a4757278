/* What networkx writes by default: edge lists with a dictionary after each edge, as in
 * "a b {'weight': 5}", and its two kinds of adjacency list. */
#include "harness/base/text.h"
#include "harness/input/format.h"
#include "harness/input/tables/columns.h"

#include <math.h>
#include <string.h>

typedef struct networkx_reader {
    graph_draft *graph;
    choice *key; /* --columns names the attribute that is the length */
    size_t line;
    uint32_t current; /* the vertex whose neighbours a multiline list gives */
    bool has_current;
    size_t measured;
    field length_key, other_key;
} networkx_reader;

/* A name in brackets, such as "(0, 1)", may hold the separator. */
static field take_name(field *rest, char separator) {
    while (rest->length && (*rest->text == separator || *rest->text == ' ')) {
        *rest = (field){rest->text + 1, rest->length - 1};
    }
    field name = {rest->text, 0};
    for (int depth = 0;
         name.length < rest->length && (depth > 0 || name.text[name.length] != separator);
         name.length++) {
        depth +=
            (name.text[name.length] == '(' && *name.text == '(') - (name.text[name.length] == ')');
    }
    *rest = (field){rest->text + name.length, rest->length - name.length};
    return name;
}

/* NumPy's numbers print as "np.float64(5.0)". */
static field value_at(const char *text) {
    text += strspn(text, ": '\"");
    text += text_starts_with(text, "np.") ? strcspn(text, "(}") + 1 : 0;
    return (field){text, strcspn(text, ",})'\"\n")};
}

static bool read_length(networkx_reader *reader, field dictionary, double *length) {
    const source *file = reader->graph->file;
    const char *end = dictionary.text + dictionary.length;
    bool found = false;
    for (const char *at = dictionary.text; (at = memchr(at, '\'', (size_t)(end - at)));) {
        const char *close = memchr(at + 1, '\'', (size_t)(end - at - 1));
        if (!close) {
            break;
        }
        const field key = {at + 1, (size_t)(close - at - 1)};
        at = close + 1;
        const field wanted = reader->key->value ? field_of(reader->key->value) : reader->length_key;
        if (*at != ':' ||
            !(wanted.length ? field_equal(key, wanted) : column_exact_role(key) == LENGTH_ROLE)) {
            const bool rival = *at == ':' && field_is_number(value_at(at));
            reader->other_key =
                rival && (!reader->other_key.length || column_exact_role(key) == LENGTH_ROLE)
                    ? key
                    : reader->other_key;
            continue;
        }
        if (!field_number(value_at(at), '.', length) || !isfinite(*length)) {
            return source_fail(file, reader->line, "the length '%s' is not a finite number",
                               field_shown(file->memory, value_at(at)));
        }
        reader->length_key = key;
        found = true;
    }
    reader->measured += found;
    return reader->measured == (found ? reader->graph->edges.count + 1 : 0) ||
           source_fail(file, reader->line, "the attribute '%s' is missing from some edges",
                       field_shown(file->memory, reader->length_key));
}

static bool read_edge(networkx_reader *reader, field line, const char *brace) {
    graph_draft *graph = reader->graph;
    field rest = {line.text, (size_t)(brace - line.text)};
    const char separator = brace[-1];
    const field first = take_name(&rest, separator);
    const field second = take_name(&rest, separator);
    if (!first.length || take_name(&rest, separator).length ||
        (!second.length && !reader->has_current)) {
        return source_fail(graph->file, reader->line,
                           "expected two vertices before the attributes; if names "
                           "hold spaces, write the file with another delimiter");
    }
    double length = 1;
    if (graph->kind == FLIP_TREE &&
        !read_length(reader, (field){brace, line.length - (size_t)(brace - line.text)}, &length)) {
        return false;
    }
    flip_edge edge = {.from = second.length ? graph_add_vertex(graph, first) : reader->current};
    edge.to = graph_add_vertex(graph, second.length ? second : first);
    graph_add_edge(graph, edge, length, reader->line);
    return true;
}

/* A vertex and its neighbours; in a multiline list, a vertex and their count. */
static void read_neighbours(networkx_reader *reader, field rest, bool multiline) {
    const char separator = (char)(memchr(rest.text, ',', rest.length) && *rest.text != '(' ? ','
                                  : memchr(rest.text, '\t', rest.length)                   ? '\t'
                                                                                           : ' ');
    reader->current = graph_add_vertex(reader->graph, take_name(&rest, separator));
    reader->has_current = true;
    for (field name; !multiline && (name = take_name(&rest, separator)).length;) {
        graph_add_edge(reader->graph,
                       (flip_edge){reader->current, graph_add_vertex(reader->graph, name)}, 1,
                       reader->line);
    }
}

/* Adjacency lists open with the command that wrote them, the time, and the graph's name. */
static bool is_adjacency_list(const char *text) {
    return *text == '#' && text_starts_with(strchrnul(text, '\n'), "\n# GMT ");
}

static const char *dictionary_in(field line) {
    const char *brace = memchr(line.text, '{', line.length);
    return brace && brace > line.text && strchr(" \t,;|", brace[-1]) && strchr("'}", brace[1]) &&
                   line.text[line.length - 1] == '}'
               ? brace
               : NULL;
}

static field line_at(const char *text) {
    field line = {text, strcspn(text, "\n")};
    while (line.length && is_blank(text[line.length - 1])) {
        line.length--;
    }
    return line;
}

static void report_lengths(const networkx_reader *reader) {
    const source *file = reader->graph->file;
    reader->key->used = reader->key->value && reader->measured;
    if (reader->measured) {
        file->account->format = arena_format(file->memory, "networkx's list, with length = '%s'",
                                             field_shown(file->memory, reader->length_key));
    }
    if (!reader->key->value && reader->other_key.length &&
        (!reader->measured || column_exact_role(reader->other_key) == LENGTH_ROLE)) {
        source_warn(file, 0,
                    "the attribute '%s' is not read as the length; --columns names the one that is",
                    field_shown(file->memory, reader->other_key));
    }
    if (!reader->measured) {
        source_note(file, 0, "there are no lengths, so each edge has length 1");
    }
}

static bool networkx_read(graph_draft *graph, file_choices *choices) {
    networkx_reader reader = {.graph = graph, .key = &choices->columns, .line = 1};
    const char *text = graph->file->text;
    const bool adjacency = is_adjacency_list(text);
    const bool multiline = adjacency && strstr(text, "}\n");
    for (const char *at = text; *at; reader.line++) {
        const field line = line_at(at);
        const char *brace = dictionary_in(line);
        const bool comment =
            *at == '#' && (adjacency ? reader.line <= 3 : !brace || is_blank(at[1]));
        at = strchrnul(at, '\n');
        at += *at == '\n';
        if (comment || !line.length) {
            continue;
        }
        if (adjacency && !brace) {
            read_neighbours(&reader, line, multiline);
        } else if (!brace) {
            return source_fail(graph->file, reader.line,
                               "the edge's attributes, such as {}, are missing or cut short");
        } else if (!read_edge(&reader, line, brace)) {
            return false;
        }
    }
    if (graph->kind == FLIP_TREE) {
        report_lengths(&reader);
    }
    return graph->vertex_count || source_fail(graph->file, 0, "there are no vertices");
}

/* With columns by number, it is read as the table that it also is. */
static bool networkx_begins(file_opening opening) {
    const char *columns = opening.choices->columns.value;
    return opening.named_vertices && !opening.choices->vertices.value &&
           !(columns && is_digit(*columns)) &&
           (is_adjacency_list(opening.file->text) || dictionary_in(line_at(opening.text)));
}

const file_format networkx_format = {"networkx's list", networkx_begins,
                                     .read_graph = networkx_read};
