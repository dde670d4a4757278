/* Option rules that several problems share, as initialisers for their descriptors. */
#pragma once

#include <flip.h>

#define FLIP_METRIC_RULE(default_name)                                                             \
    {                                                                                              \
        .name = "metric", .summary = "geodesic or euclidean (default " default_name ")",           \
        .type = FLIP_METRIC_OPTION, .offset = offsetof(flip_options, metric)                       \
    }
