#include "harness/report/chart/axis.h"

#include "harness/base/text.h"
#include "harness/report/escape.h"

#include <math.h>

enum { MOST_TICS = 8, MOST_LINEAR_TICS = 6 };

axis_range axis_range_around(const axis *scale, axis_range data, double least_factor) {
    if (scale->linear) {
        return (axis_range){0, data.high > 0 ? 1.06 * data.high : 1};
    }
    const double span = log(data.high) - log(data.low);
    const double margin = exp(fmax(0.05 * span, (log(least_factor) - span) / 2));
    return (axis_range){data.low / margin, data.high * margin};
}

static const char *with_prefix(arena *memory, double amount, double step,
                               const char *const *suffixes) {
    for (; suffixes[1] && amount >= step * (1 - 1e-9); suffixes++) {
        amount /= step;
    }
    return arena_format(memory, amount >= 999.5 && amount < 1e5 ? "%.0f%s" : "%.3g%s", amount,
                        *suffixes);
}

const char *axis_amount(arena *memory, axis_unit unit, double amount) {
    static const char *const seconds[] = {" ps", " ns", " µs", " ms", " s", NULL};
    static const char *const bytes[] = {" B", " KiB", " MiB", " GiB", " TiB", NULL};
    static const char *const sizes[] = {"", "k", "M", "G", NULL};
    static const char *const superscripts[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    const double decade = amount >= 1e4 && amount < 1e99 ? floor(log10(amount) + 1e-9) : 0;
    if (amount == 0) {
        return "0";
    }
    if (unit == UNIT_NUMBER && decade > 0) {
        const double leading = amount / pow(10, decade);
        return arena_format(
            memory, "%s10%s%s", leading > 1.001 ? arena_format(memory, "%.3g·", leading) : "",
            decade >= 10 ? superscripts[(int)decade / 10] : "", superscripts[(int)decade % 10]);
    }
    return unit == UNIT_SECONDS ? with_prefix(memory, amount * 1e12, 1000, seconds)
           : unit == UNIT_BYTES ? with_prefix(memory, amount, 1024, bytes)
           : unit == UNIT_SIZE  ? with_prefix(memory, amount, 1024, sizes)
           : unit == UNIT_SHARE ? arena_format(memory, "%g%%%%", 100 * amount)
                                : arena_format(memory, "%g", amount);
}

static number_list linear_tics(arena *memory, axis_range range, bool binary) {
    const double unit = binary ? pow(1024, floor(log2(range.high) / 10)) : 1;
    const double decade = unit * pow(10, floor(log10(range.high / unit / MOST_LINEAR_TICS)));
    const double needed = range.high / MOST_LINEAR_TICS / decade;
    const double step = decade * (needed <= 1 ? 1 : needed <= 2 ? 2 : needed <= 5 ? 5 : 10);
    number_list tics = {0};
    for (int i = 0; i <= MOST_LINEAR_TICS && i * step <= range.high; i++) {
        PUSH(memory, tics, i * step);
    }
    return tics;
}

/* Powers of the base, thinned if they are many, and with 2 and 5 between decades if few. */
static number_list logarithmic_tics(arena *memory, axis_range range, double base) {
    const double low = log(range.low) / log(base);
    const double high = log(range.high) / log(base);
    const int stride = (int)fmax(ceil((high - low) / MOST_TICS), 1);
    static const double multiples[] = {1, 2, 5};
    const size_t multiple_count = base == 10 && high - low < 2.05 ? 3 : 1;
    number_list tics = {0};
    for (int power = stride * (int)floor(low / stride); power <= high; power += stride) {
        for (size_t i = 0; i < multiple_count; i++) {
            const double tic = multiples[i] * pow(base, power);
            if (tic >= range.low && tic <= range.high) {
                PUSH(memory, tics, tic);
            }
        }
    }
    return tics;
}

void axis_write(arena *memory, FILE *script, char name, const axis *scale, axis_range range) {
    const bool binary = scale->unit == UNIT_SIZE || scale->unit == UNIT_BYTES;
    const number_list tics = scale->linear ? linear_tics(memory, range, binary)
                                           : logarithmic_tics(memory, range, binary ? 2 : 10);
    string_list entries = {0};
    for (size_t i = 0; i < tics.count; i++) {
        PUSH(memory, entries,
             arena_format(memory, "\"%s\" %.10g", axis_amount(memory, scale->unit, tics.items[i]),
                          tics.items[i]));
    }
    if (!scale->linear) {
        fprintf(script, "set logscale %c\n", name);
    }
    fprintf(script, "set %crange [%.5g:%.5g]\nset %ctics (%s) offset %s\n", name, range.low,
            range.high, name, text_join(memory, entries, ", "), name == 'x' ? "0,0.25" : "0.3,0");
    /* gnuplot places an axis's own label by guessing the widths of the tics, and often cuts it. */
    fprintf(script, "set label %s noenhanced center at %s\n", escape_gnuplot(memory, scale->label),
            name == 'x' ? "graph 0.5,0 offset screen 0,-35./height"
                        : "screen 12./width, graph 0.5 rotate by 90");
}
