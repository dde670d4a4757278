"""Run folders and Google Benchmark files with planted timings."""
import json
import math
import random

SEED = 220304548


def seeded():
    print(f"seed {SEED}")
    return random.Random(SEED)


def samples(rng, implementation="rows", sizes=(1024,), rounds=10, factor=1.0, power=2, noise=0.01, **fields):
    return [{"problem": "dff", "implementation": implementation, "generator": "walks", "part": "main",
             "n": n, "threads": 1, "cpus": [0], "status": "ok", "round": round_, "iterations": 3,
             "seconds": factor * 1e-9 * n**power * math.exp(rng.gauss(0, noise)), "cpu_seconds": 1e-3,
             "value": 2.5, "tolerance": 1e-9, "cells": round(n**power), "peak_bytes": 8 << 20, **fields}
            for n in sizes for round_ in range(rounds)]


def write_run(folder, lines, **facts):
    folder.mkdir(parents=True)
    (folder / "run.json").write_text(json.dumps({
        "format_version": 1, "seed": 1, "complete": True, "started": "2026-01-01T00:00:00Z",
        "command": ["flipbench", "run"], "warnings": [],
        "study": {"name": "planted", "fingerprint": "study", "parts": [{"name": "main", "problem": "dff"}]},
        "build": {"compiler": "GNU 12", "flags": "-O3", "simd": "avx2", "fingerprint": "build"},
        "machine": {"host": "one", "cpu": "Model A", "cpus": 2}, **facts}))
    (folder / "samples.jsonl").write_text("".join(json.dumps(line) + "\n" for line in lines))
    return folder


def google_rows(rng, name, nanoseconds, unit="ns", repeats=10):
    scale = {"ns": 1, "us": 1e-3, "ms": 1e-6, "s": 1e-9}[unit]
    return [{"name": name, "run_name": name, "run_type": "iteration", "time_unit": unit, "cpu_time": math.nan,
             "real_time": nanoseconds * scale * math.exp(rng.gauss(0, 0.01))} for _ in range(repeats)]


def google_aggregates(name, nanoseconds, repeats=10):
    figures = {"mean": nanoseconds, "median": nanoseconds, "stddev": nanoseconds / 100, "cv": math.nan}
    return [{"name": f"{name}_{kind}", "run_name": name, "run_type": "aggregate", "aggregate_name": kind,
             "repetitions": repeats, "real_time": figure, "cpu_time": figure, "time_unit": "ns"}
            for kind, figure in figures.items()]


def google_text(rows):
    return json.dumps({"context": {"host_name": "one", "num_cpus": 2}, "benchmarks": rows})
