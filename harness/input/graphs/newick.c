/* Newick trees, read without recursion, so at any depth. Labels need not be unique (inner nodes
 * often carry support values), so a node with no label of its own is called "node7", by its place
 * in the text. */
#include "harness/input/format.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef struct newick_node {
    uint32_t parent; /* the root is node 0, and its own parent */
    uint32_t line;
    double length; /* NaN if there is none */
    field label;
    bool inner;
} newick_node;

typedef struct newick_reader {
    const source *file;
    const char *at;
    size_t line;
    LIST(newick_node) nodes; /* of all trees, one after another */
    size_t root;             /* of the tree being read */
} newick_reader;

static bool skip_blanks_and_comments(newick_reader *reader) {
    size_t opened = 0;
    for (size_t depth = 0; *reader->at; reader->at++) {
        const char letter = *reader->at;
        if (!depth && letter != '[' && letter != '\n' && !is_blank(letter)) {
            return true;
        }
        opened = depth ? opened : reader->line;
        depth = depth + (letter == '[') - (letter == ']');
        reader->line += letter == '\n';
        opened = depth ? opened : 0;
    }
    return !opened || source_fail(reader->file, opened, "a comment is never closed");
}

static bool read_quoted_label(newick_reader *reader, field *label) {
    const char quote = *reader->at++;
    const char *end = strchr(reader->at, quote);
    while (end && end[1] == quote) {
        end = strchr(end + 2, quote);
    }
    if (!end) {
        return source_fail(reader->file, reader->line, "a quoted name is never closed");
    }
    char *text = ARENA_NEW(reader->file->memory, char, (size_t)(end - reader->at) + 1);
    size_t length = 0;
    for (; reader->at < end; reader->at += *reader->at == quote ? 2 : 1) {
        reader->line += *reader->at == '\n';
        text[length++] = *reader->at;
    }
    reader->at++;
    *label = (field){text, length};
    return true;
}

static field read_bare(newick_reader *reader) {
    field text = {reader->at, strcspn(reader->at, "(),:;[\n")};
    reader->at += text.length;
    while (text.length && is_blank(text.text[text.length - 1])) {
        text.length--;
    }
    return text;
}

static bool read_label_and_length(newick_reader *reader, newick_node *node) {
    if (!skip_blanks_and_comments(reader)) {
        return false;
    }
    node->line = (uint32_t)reader->line;
    if (*reader->at != '\'' && *reader->at != '"') {
        node->label = read_bare(reader);
    } else if (!read_quoted_label(reader, &node->label)) {
        return false;
    }
    if (!skip_blanks_and_comments(reader)) {
        return false;
    }
    if (*reader->at != ':') {
        return true;
    }
    reader->at++;
    if (!skip_blanks_and_comments(reader)) {
        return false;
    }
    const field length = read_bare(reader);
    if (!field_number(length, '.', &node->length) || !isfinite(node->length)) {
        return source_fail(reader->file, reader->line, "the length '%s' is not a finite number",
                           field_shown(reader->file->memory, length));
    }
    return skip_blanks_and_comments(reader);
}

static uint32_t add_node(newick_reader *reader, uint32_t parent) {
    PUSH(reader->file->memory, reader->nodes,
         (newick_node){.parent = parent, .length = NAN, .label = {"", 0}});
    return (uint32_t)(reader->nodes.count - reader->root - 1);
}

static bool refuse_letter(const newick_reader *reader, bool open) {
    if (!*reader->at || (open && *reader->at == ';')) {
        return source_fail(reader->file, reader->line - (!*reader->at && reader->at[-1] == '\n'),
                           "the tree is cut short: a ')' is missing");
    }
    return source_fail(
        reader->file, reader->line, "unexpected '%s' in the Newick tree",
        field_shown(reader->file->memory, (field){reader->at, strcspn(reader->at, "\n")}));
}

static bool read_tree(newick_reader *reader) {
    reader->root = reader->nodes.count;
    uint32_t current = add_node(reader, 0);
    for (bool fresh = true; skip_blanks_and_comments(reader);) {
        newick_node *node = &reader->nodes.items[reader->root + current];
        if (fresh && *reader->at == '(') {
            reader->at++;
            node->inner = true;
            current = add_node(reader, current);
            continue;
        }
        if (!read_label_and_length(reader, node)) {
            return false;
        }
        if (current == 0 && (*reader->at == ';' || !*reader->at)) {
            reader->at += *reader->at == ';';
            return true;
        }
        if (current == 0 || (*reader->at != ',' && *reader->at != ')')) {
            return refuse_letter(reader, current != 0);
        }
        fresh = *reader->at++ == ',';
        current = fresh ? add_node(reader, node->parent) : node->parent;
    }
    return false;
}

static void name_node(graph_draft *graph, const newick_node *node, size_t index) {
    const bool support_value = node->inner && node->label.length && is_digit(node->label.text[0]);
    if (node->label.length && !support_value) {
        graph_add_vertex(graph, node->label);
    }
    for (size_t again = 0; graph->vertex_count == index; again++) {
        const field stem = node->label.length && !support_value ? node->label : field_of("node");
        char name[128];
        const int length =
            snprintf(name, sizeof name, "%.*s%s%zu", (int)(stem.length < 80 ? stem.length : 80),
                     stem.text, stem.text == node->label.text ? "#" : "", index + 1);
        if (again) {
            snprintf(name + length, sizeof name - (size_t)length, ".%zu", again);
        }
        graph_add_vertex(graph, field_of(name));
    }
}

static bool take_tree(graph_draft *graph, const newick_node *nodes, size_t count) {
    size_t measured = 0;
    for (size_t i = 0; i < count; i++) {
        name_node(graph, &nodes[i], i);
        measured += i > 0 && !isnan(nodes[i].length) ? 1 : 0;
    }
    if (!measured && count > 1 && graph->kind == FLIP_TREE) {
        source_note(graph->file, 0, "there are no lengths, so each edge has length 1");
    }
    for (uint32_t i = 1; i < count; i++) {
        if (measured && isnan(nodes[i].length) && graph->kind == FLIP_TREE) {
            return source_fail(
                graph->file, nodes[i].line, "the length of the branch to '%s' is missing",
                field_shown(graph->file->memory, field_of(name_at(&graph->names, i))));
        }
        graph_add_edge(graph, (flip_edge){nodes[i].parent, i}, measured ? nodes[i].length : 1,
                       nodes[i].line);
    }
    return true;
}

static bool newick_read(graph_draft *graph, file_choices *choices) {
    const source *file = graph->file;
    newick_reader reader = {.file = file, .at = file->text, .line = 1};
    candidate_list trees = {0};
    for (;;) {
        if (!skip_blanks_and_comments(&reader)) {
            return false;
        }
        if (*reader.at == '#') {
            reader.at = strchrnul(reader.at, '\n');
            continue;
        }
        if (!*reader.at) {
            break;
        }
        const size_t line = reader.line;
        if (!read_tree(&reader)) {
            return false;
        }
        PUSH(file->memory, trees,
             (candidate){.vertex_count = reader.nodes.count - reader.root, .line = line});
    }
    selection wanted;
    if (!trees.count) {
        return source_fail(file, 1, "the file is empty but for comments");
    }
    if (!selection_parse(file, &choices->select, &wanted)) {
        return false;
    }
    wanted.all = false;
    if (!selection_apply(file, &choices->select, wanted, "tree", false, trees)) {
        return false;
    }
    size_t first = 0;
    const candidate *tree = trees.items;
    for (; !tree->chosen; tree++) {
        first += tree->vertex_count;
    }
    const bool taken = take_tree(graph, reader.nodes.items + first, tree->vertex_count);
    flip_pool_return(&file->memory->pool, reader.nodes.items);
    return taken;
}

static bool newick_begins(file_opening opening) {
    const char *text = opening.text;
    if (*text == '(') {
        /* Not an edge between vertices named "(0,0)" and "(0,1)". */
        return strchr(text, ';') || memchr(text, ':', strcspn(text, "\n")) || text[1] == '(';
    }
    const char *end = text + strcspn(text, " \t\n,;");
    const bool lone_leaf = *end == ';' && !end[1 + strspn(end + 1, " \t\n")] && !is_digit(*text);
    return opening.named_vertices &&
           (lone_leaf || (*text == '[' && strchr(text, ';') && strchr(text, '(')));
}

const file_format newick_format = {"a Newick tree", newick_begins, .read_graph = newick_read};
