/* Small real programs of known growth, for calibration. scripts/record-programs runs them:
 *
 *     real_programs             lists each name with its growth and its first and last size
 *     real_programs NAME N      prints the seconds of one call
 *     real_programs NAME N once makes one call, which Callgrind counts if it is watching */
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <iterator>
#include <list>
#include <map>
#include <numeric>
#include <queue>
#include <random>
#include <sstream>
#include <string>
#include <unordered_map>
#include <valgrind/callgrind.h>
#include <vector>

namespace {

using keys = std::vector<uint32_t>;

/* Is given 0 to n - 1, shuffled. What it returns is timed, and may be called many times. */
using call = std::function<size_t()>;
using maker = call (*)(const keys &);

call sum(const keys &input) {
    return [&] { return std::accumulate(input.begin(), input.end(), size_t{0}); };
}

call gather(const keys &input) {
    return [&, records = std::vector<uint64_t>(8 * input.size(), 1)] {
        size_t total = 0;
        for (const size_t key : input) {
            total += records[8 * key];
        }
        return total;
    };
}

call pointer_chase(const keys &input) {
    keys next(input.size());
    for (size_t i = 0; i < input.size(); i++) {
        next[input[i]] = input[(i + 1) % input.size()];
    }
    return [next] {
        size_t at = 0;
        for (size_t i = 0; i + 1 < next.size(); i++) {
            at = next[at];
        }
        return at;
    };
}

call open_hash(const keys &input) {
    return [&] {
        std::vector<uint64_t> slots(2 * input.size());
        for (const uint64_t key : input) {
            const uint64_t mixed = (key + 1) * 0x9e3779b97f4a7c15U;
            size_t at = (mixed ^ mixed >> 29) * 0xbf58476d1ce4e5b9U >> 32 & (slots.size() - 1);
            while (slots[at]) {
                at = (at + 1) & (slots.size() - 1);
            }
            slots[at] = key + 1;
        }
        return slots[0];
    };
}

call chained_hash(const keys &input) {
    return [&] {
        std::unordered_map<uint32_t, uint32_t> counts(input.size());
        for (const uint32_t key : input) {
            counts[key * 2654435761U]++;
        }
        return counts.size();
    };
}

call radix_sort(const keys &input) {
    return [&] {
        keys from = input;
        keys to(input.size());
        for (unsigned shift = 0; shift < 32; shift += 8) {
            size_t starts[257] = {};
            for (const uint32_t key : from) {
                starts[(key * 2654435761U >> shift & 255U) + 1]++;
            }
            std::partial_sum(starts, starts + 257, starts);
            for (const uint32_t key : from) {
                to[starts[key * 2654435761U >> shift & 255U]++] = key;
            }
            from.swap(to);
        }
        return size_t{from[0]};
    };
}

int by_value(const void *first, const void *second) {
    const uint32_t a = *static_cast<const uint32_t *>(first);
    const uint32_t b = *static_cast<const uint32_t *>(second);
    return (a > b) - (a < b);
}

call c_qsort(const keys &input) {
    return [&] {
        keys sorted = input;
        std::qsort(sorted.data(), sorted.size(), sizeof sorted[0], by_value);
        return size_t{sorted[0]};
    };
}

call std_sort(const keys &input) {
    return [&] {
        keys sorted = input;
        std::sort(sorted.begin(), sorted.end());
        return size_t{sorted[0]};
    };
}

call heap_sort(const keys &input) {
    return [&] {
        keys sorted = input;
        std::make_heap(sorted.begin(), sorted.end());
        std::sort_heap(sorted.begin(), sorted.end());
        return size_t{sorted[0]};
    };
}

call search_tree(const keys &input) {
    return [&] {
        std::map<uint32_t, uint32_t> counts;
        for (const uint32_t key : input) {
            counts[key]++;
        }
        return counts.size();
    };
}

call binary_searches(const keys &input) {
    keys sorted(input.size());
    std::iota(sorted.begin(), sorted.end(), 0);
    return [&, sorted] {
        size_t total = 0;
        for (const uint32_t key : input) {
            total += *std::lower_bound(sorted.begin(), sorted.end(), key);
        }
        return total;
    };
}

call insertion_sort(const keys &input) {
    return [&] {
        keys sorted = input;
        for (size_t i = 1; i < sorted.size(); i++) {
            for (size_t k = i; k > 0 && sorted[k] < sorted[k - 1]; k--) {
                std::swap(sorted[k], sorted[k - 1]);
            }
        }
        return size_t{sorted[0]};
    };
}

call edit_distance(const keys &input) {
    return [&] {
        keys row(input.size() + 1);
        std::iota(row.begin(), row.end(), 0);
        for (const uint32_t letter : input) {
            uint32_t diagonal = row[0]++;
            for (size_t k = 1; k < row.size(); k++) {
                const uint32_t changed = diagonal + (letter % 4 != input[k - 1] / 4 % 4);
                diagonal = row[k];
                row[k] = std::min({changed, row[k] + 1, row[k - 1] + 1});
            }
        }
        return size_t{row.back()};
    };
}

call transpose(const keys &input) {
    const size_t n = input.size();
    return [n, from = keys(n * n, 1), to = keys(n * n)]() mutable {
        for (size_t i = 0; i < n; i++) {
            for (size_t k = 0; k < n; k++) {
                to[k * n + i] = from[i * n + k];
            }
        }
        return size_t{to[1]};
    };
}

call column_sums(const keys &input) {
    const size_t n = input.size();
    return [n, matrix = keys(n * n, 1)] {
        size_t total = 0;
        for (size_t column = 0; column < n; column++) {
            for (size_t row = 0; row < n; row++) {
                total = 3 * total + matrix[row * n + column];
            }
        }
        return total;
    };
}

/* From here on the square hides behind a dearer linear term. */
call sorted_inserts(const keys &input) {
    return [&] {
        keys sorted;
        for (const uint32_t key : input) {
            sorted.insert(std::lower_bound(sorted.begin(), sorted.end(), key), key);
        }
        return sorted.size();
    };
}

call string_appends(const keys &input) {
    return [&] {
        std::vector<char> text(input.size() + 1);
        for (const uint32_t key : input) {
            char word[16];
            std::snprintf(word, sizeof word, "%u", key);
            std::strncat(text.data(), word, 1);
        }
        return std::strlen(text.data());
    };
}

call rare_rescans(const keys &input) {
    return [&] {
        size_t total = 0;
        for (size_t i = 0; i < input.size(); i++) {
            total += std::to_string(input[i]).size();
            if (i % 256 == 0) {
                total += *std::max_element(input.data(), input.data() + i + 1);
            }
        }
        return total;
    };
}

/* These were first timed after the constants had been chosen. */
call breadth_first(const keys &input) {
    return [&] {
        const size_t n = input.size();
        std::vector<bool> seen(n);
        std::queue<size_t> waiting({0});
        size_t count = 0;
        for (; !waiting.empty(); waiting.pop(), count++) {
            const size_t at = waiting.front();
            for (const size_t next : {(at + 1) % n, size_t{input[at]}}) {
                if (!seen[next]) {
                    seen[next] = true;
                    waiting.push(next);
                }
            }
        }
        return count;
    };
}

call split_words(const keys &input) {
    std::string text;
    for (const uint32_t key : input) {
        text += std::to_string(key % 1000) + ' ';
    }
    return [text] {
        std::istringstream words(text);
        return static_cast<size_t>(std::distance(std::istream_iterator<std::string>(words), {}));
    };
}

call list_sort(const keys &input) {
    return [&] {
        std::list<uint32_t> sorted(input.begin(), input.end());
        sorted.sort();
        return size_t{sorted.front()};
    };
}

call closest_pair(const keys &input) {
    return [&] {
        double least = INFINITY;
        for (size_t i = 0; i < input.size(); i++) {
            for (size_t k = 0; k < i; k++) {
                least = std::min(least, std::hypot(static_cast<double>(i - k),
                                                   static_cast<double>(input[i]) - input[k]));
            }
        }
        return static_cast<size_t>(least);
    };
}

call unique_by_scan(const keys &input) {
    return [&] {
        std::vector<std::string> kept;
        for (const uint32_t key : input) {
            const std::string word = std::to_string(key);
            if (std::find(kept.begin(), kept.end(), word) == kept.end()) {
                kept.push_back(word);
            }
        }
        return kept.size();
    };
}

call front_erases(const keys &input) {
    return [&] {
        keys waiting = input;
        size_t total = 0;
        for (; !waiting.empty(); waiting.erase(waiting.begin())) {
            total += std::to_string(waiting.front()).size();
        }
        return total;
    };
}

struct program {
    const char *name, *growth;
    unsigned first, last; /* powers of two */
    maker make;
};

const program programs[] = {{"sum", "n", 10, 24, sum},
                            {"gather", "n", 8, 22, gather},
                            {"pointer-chase", "n", 10, 24, pointer_chase},
                            {"open-hash", "n", 10, 23, open_hash},
                            {"chained-hash", "n", 8, 20, chained_hash},
                            {"radix-sort", "n", 10, 22, radix_sort},
                            {"qsort", "n log n", 8, 20, c_qsort},
                            {"std-sort", "n log n", 8, 20, std_sort},
                            {"heap-sort", "n log n", 8, 20, heap_sort},
                            {"search-tree", "n log n", 8, 19, search_tree},
                            {"binary-searches", "n log n", 8, 20, binary_searches},
                            {"insertion-sort", "n^2", 6, 14, insertion_sort},
                            {"edit-distance", "n^2", 5, 13, edit_distance},
                            {"transpose", "n^2", 5, 12, transpose},
                            {"column-sums", "n^2", 5, 12, column_sums},
                            {"sorted-inserts", "n + n^2", 6, 17, sorted_inserts},
                            {"string-appends", "n + n^2", 6, 17, string_appends},
                            {"rare-rescans", "n + n^2", 8, 18, rare_rescans},
                            {"breadth-first", "n", 10, 22, breadth_first},
                            {"split-words", "n", 8, 20, split_words},
                            {"list-sort", "n log n", 8, 19, list_sort},
                            {"closest-pair", "n^2", 5, 12, closest_pair},
                            {"unique-by-scan", "n^2", 6, 13, unique_by_scan},
                            {"front-erases", "n + n^2", 6, 15, front_erases}};

volatile size_t result;

/* Short calls are repeated for 10 ms, with the clock read once a batch. */
double seconds_of(const call &work) {
    for (size_t calls = 1;; calls *= 4) {
        const auto start = std::chrono::steady_clock::now();
        for (size_t i = 0; i < calls; i++) {
            result = work();
        }
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
        if (taken.count() >= 0.01) {
            return taken.count() / static_cast<double>(calls);
        }
    }
}

void run(const program &chosen, size_t size, bool once) {
    keys input(size);
    std::iota(input.begin(), input.end(), 0);
    std::shuffle(input.begin(), input.end(), std::mt19937_64(size));
    const call work = chosen.make(input);
    if (once) {
        CALLGRIND_START_INSTRUMENTATION;
        result = work();
        CALLGRIND_DUMP_STATS;
    } else {
        std::printf("%.4g\n", seconds_of(work));
    }
}

} // namespace

int main(int count, char **words) {
    for (const program &each : programs) {
        if (count < 3) {
            std::printf("%s,%s,%u,%u\n", each.name, each.growth, each.first, each.last);
        } else if (std::strcmp(words[1], each.name) == 0) {
            run(each, std::strtoull(words[2], nullptr, 10), count > 3);
            return 0;
        }
    }
    return count < 3 ? 0 : 2;
}
