/* What Google Benchmark's Complexity() makes of the calibration's timings. Its fit cannot be called
 * alone, so the library runs as usual, on a clock that each benchmark moves on by a drawn time. */
#include "tests/harness/analysis/growth/timings.h"

#include <benchmark/benchmark.h>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <map>

namespace {

long long clock_nanoseconds = 0;

class ClassCounter : public benchmark::BenchmarkReporter {
  public:
    std::map<benchmark::BigO, double> counts;

    bool ReportContext(const Context & /*context*/) override {
        return true;
    }

    void ReportRuns(const std::vector<Run> &runs) override {
        for (const Run &run : runs) {
            counts[run.complexity] += run.report_big_o ? 1 : 0;
        }
    }
};

void run_trial(const timings &drawn, ClassCounter &counter) {
    std::map<int64_t, int> repeats;
    const auto body = [&](benchmark::State &state) {
        const int64_t size = state.range(0);
        for (auto iteration : state) {
            benchmark::DoNotOptimize(iteration);
            clock_nanoseconds += std::llround(1e9 * drawn.seconds[size][repeats[size]++]);
        }
        state.SetComplexityN(int64_t{1} << (TIMINGS_FIRST_POWER + size));
    };
    benchmark::RegisterBenchmark("drawn", body)
        ->DenseRange(0, TIMINGS_SIZES - 1)
        ->Iterations(1)
        ->Repetitions(TIMINGS_REPEATS)
        ->Complexity();
    clock_nanoseconds = 0;
    benchmark::RunSpecifiedBenchmarks(&counter);
    benchmark::ClearRegisteredBenchmarks();
}

} // namespace

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc's names are reserved
extern "C" int clock_gettime(clockid_t /*clock*/, timespec *now) noexcept {
    now->tv_sec = clock_nanoseconds / 1000000000;
    now->tv_nsec = clock_nanoseconds % 1000000000;
    return 0;
}

int main() {
    const size_t trials = timings_trial_count();
    timings_draw(0, NOISE_ALONE, 0);
    std::printf("%zu trials each; the share called\n%-15s %-10s %7s %7s %7s %7s\n", trials,
                "timings", "growth", "N", "N lg N", "N^2", "N^3");
    for (int kind = 0; kind < DISTURBANCE_COUNT; kind++) {
        for (size_t law = 0; law < GROWTH_LAW_COUNT; law++) {
            ClassCounter counter;
            for (size_t trial = 0; trial < trials; trial++) {
                run_trial(timings_draw(law, static_cast<disturbance>(kind), trial), counter);
            }
            std::printf("%-15s %-10s", disturbance_names[kind], growth_laws[law].name);
            for (const benchmark::BigO called :
                 {benchmark::oN, benchmark::oNLogN, benchmark::oNSquared, benchmark::oNCubed}) {
                std::printf(" %6.1f%%", 100 * counter.counts[called] / static_cast<double>(trials));
            }
            std::printf("\n");
        }
    }
}
