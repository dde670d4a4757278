#include "harness/measure/worker/timing_loop.h"

#include <benchmark/benchmark.h>

namespace {

class time_keeper final : public benchmark::BenchmarkReporter {
  public:
    loop_times times{};
    uint64_t iterations = 0;

    bool ReportContext(const Context &) override {
        return true;
    }

    void ReportRuns(const std::vector<Run> &runs) override {
        for (const Run &run : runs) {
            times = {run.real_accumulated_time, run.cpu_accumulated_time};
            iterations = static_cast<uint64_t>(run.iterations);
        }
    }
};

} // namespace

bool timing_loop_run(timed_call *call, uint64_t iterations, loop_times *times) {
    // Builds with assertions abort if the loop is left early, so a failure only idles through it.
    bool working = true;
    const auto body = [&](benchmark::State &state) {
        for ([[maybe_unused]] auto iteration : state) {
            working = working && call->make(call);
        }
    };
    benchmark::RegisterBenchmark("cell", body)
        ->Iterations(static_cast<benchmark::IterationCount>(iterations))
        ->Repetitions(1)
        ->UseRealTime()
        ->MeasureProcessCPUTime();
    time_keeper keeper;
    benchmark::RunSpecifiedBenchmarks(&keeper, "cell");
    benchmark::ClearRegisteredBenchmarks();
    *times = keeper.times;
    return working && keeper.iterations == iterations;
}
