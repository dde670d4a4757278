#include "generators/specimens/specimen.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool specimen_takes(const specimen *made, const char *option) {
    for (size_t i = 0; i < made->problem->option_count; i++) {
        if (strcmp(made->problem->options[i].name, option) == 0) {
            return true;
        }
    }
    return false;
}

void *specimen_take(flip_pool *pool, size_t count, size_t size) {
    void *block = flip_pool_take_zeros(pool, count, size);
    if (pool->failed) {
        fputs("flipbench: out of memory\n", stderr);
        exit(2);
    }
    return block;
}

bool specimen_obey(const specimen_order *order, specimen *made) {
    if (order->options) {
        const flip_options drawn = made->options;
        made->options = *order->options;
        made->options.from = made->options.from.given ? made->options.from : drawn.from;
        made->options.to = made->options.to.given ? made->options.to : drawn.to;
    }
    return !order->dimension || made->inputs[0].curve.dimension == order->dimension;
}

void specimen_free(specimen *made) {
    flip_pool_close(&made->pool, FLIP_OK);
}

size_t specimen_size(const specimen *made) {
    size_t size = 0;
    for (const flip_input *input = made->inputs; input < made->inputs + made->input_count;
         input++) {
        size += input->curve.count + input->graph.vertex_count + input->walk.count;
    }
    return size;
}

typedef struct movement {
    double scale, offset;
    bool exact;
} movement;

static double move_number(movement *move, double number) {
    const double moved = number * move->scale + move->offset;
    move->exact &= (moved - move->offset) / move->scale == number;
    return moved;
}

static double *move_numbers(flip_pool *pool, movement *move, const double *numbers, size_t count) {
    double *moved = numbers ? SPECIMEN_TAKE(pool, double, count) : NULL;
    for (size_t i = 0; moved && i < count; i++) {
        moved[i] = move_number(move, numbers[i]);
    }
    return moved;
}

bool specimen_move(const specimen *from, double scale, double offset, specimen *to) {
    movement move = {scale, offset, true};
    movement stretch = {scale, 0, true};
    *to = *from;
    to->pool = (flip_pool){0};
    for (size_t i = 0; i < to->input_count; i++) {
        flip_curve *curve = &to->inputs[i].curve;
        flip_graph *graph = &to->inputs[i].graph;
        curve->coordinates =
            move_numbers(&to->pool, &move, curve->coordinates, curve->count * curve->dimension);
        graph->coordinates =
            move_numbers(&to->pool, &move, graph->coordinates, 2 * graph->vertex_count);
        graph->lengths = move_numbers(&to->pool, &stretch, graph->lengths, graph->edge_count);
    }
    flip_optional_point *points[] = {&to->options.start, &to->options.from, &to->options.to};
    for (size_t i = 0; i < FLIP_COUNT(points); i++) {
        points[i]->x = move_number(&move, points[i]->x);
        points[i]->y = move_number(&move, points[i]->y);
    }
    return move.exact && stretch.exact;
}
