"""Submitting to a stand-in for Slurm, which has a second cluster and can refuse a job."""
import json
import os
import sys

from running import BRIEF, WALKS, RunTest

STAND_IN = f"""#!{sys.executable}
import json, os, pathlib, sys
log = pathlib.Path(__file__).with_name("jobs")
jobs = json.loads(log.read_text())
words = sys.argv[1:]
cluster = ([""] + [word.split("=")[1].split(",")[-1] for word in words if word.startswith("--clusters=")])[-1]
if sys.argv[0].endswith("squeue"):
    for number, (home, submitted) in enumerate(jobs, 1):
        if home == cluster and "--all" in words and "SQUEUE_PARTITION" not in os.environ:
            for task in (1, 2) if submitted[-1].endswith("shard.sh") else ["N/A"]:
                print(number, task)
elif words[-1].endswith(os.environ.get("REFUSE", "nothing")):
    sys.exit("QOSMaxSubmitJobPerUserLimit")
else:
    log.write_text(json.dumps(jobs + [[cluster, words]]))
    print(len(jobs) + 1, *[cluster] * bool(cluster), sep=";")
"""
STUDY = ["--problem", "dff", "--impl", "rows", "--generator", "walks,cloud", "--sizes", 8]


class Submitting(RunTest):
    def setUp(self):
        super().setUp()
        self.log = self.write("bin/jobs", "[]")
        for name in ("sbatch", "squeue"):
            self.write(f"bin/{name}", STAND_IN).chmod(0o755)

    def submit(self, *words, status=0, **variables):
        done = self.flipbench("run", *STUDY, "--slurm", "--out", "out", *words, status=status,
                              env={"PATH": f"{self.log.parent}:{os.environ['PATH']}", **variables})
        self.jobs = [submitted for _, submitted in json.loads(self.log.read_text())]
        return done.stdout + done.stderr

    def test_jobs_on_another_cluster_and_in_hidden_partitions_are_seen(self):
        self.submit("--sbatch=--clusters=near,far")
        self.assertIn("--clusters=far", self.jobs[1])
        self.assertIn("Nothing to submit", self.submit("--sbatch=--clusters=near,far", SQUEUE_PARTITION="other"))
        self.assertEqual(len(self.jobs), 2)

    def test_a_refused_merge_is_submitted_again_alone(self):
        self.assertIn("QOSMaxSubmitJobPerUserLimit", self.submit(status=2, REFUSE="merge.sh"))
        self.assertIn("will merge", self.submit())
        self.assertIn("Nothing to submit", self.submit())
        self.assertEqual(len(self.jobs), 2)
        self.assertIn("--dependency=afterany:1", self.jobs[1])

    def test_the_array_is_throttled_and_takes_all_memory(self):
        self.submit("--throttle", 1)
        self.assertLessEqual({"--array=1-2%1", "--mem=0"}, set(self.jobs[0]))
        self.assertNotIn("throttle", (self.folder / "out/slurm/shard.sh").read_text())

    def test_the_users_memory_option_stands_alone(self):
        self.submit("--sbatch=--mem-per-cpu=1G")
        self.assertEqual([word for word in self.jobs[0] if word.startswith("--mem")], ["--mem-per-cpu=1G"])


class AnotherNode(RunTest):
    def move_to_another_cpu(self, out):
        facts = self.facts(out)
        facts["machine"]["cpu"], facts["complete"], facts["started"] = "elsewhere", False, "2020-01-01T00:00:00Z"
        self.write(f"{out}/run.json", json.dumps(facts))

    def test_an_unfinished_shard_starts_afresh_and_merges_again(self):
        earlier = self.measure(*STUDY, "--shard", "1/1", out="out/shards/1")
        self.move_to_another_cpu("out/shards/1")
        self.flipbench("merge", "out/shards", "--out", "out")
        later = self.measure(*STUDY, "--shard", "1/1", out="out/shards/1")
        self.assertIn("starts afresh", self.said)
        self.assertEqual(self.samples("out/shards/1/aside-1"), earlier)
        self.assertEqual(len(later), len(earlier))
        self.assertNotEqual(later, earlier)
        self.flipbench("merge", "out/shards", "--out", "out")
        self.assertEqual([each["seconds"] for each in self.samples()], [each["seconds"] for each in later])
        self.assertTrue(self.facts()["complete"])

    def test_a_whole_run_is_still_refused(self):
        self.measure(*WALKS, "--impl", "rows", "--sizes", 8)
        self.move_to_another_cpu("out")
        self.assert_refused(["run", *BRIEF, "--rounds", 1, *WALKS, "--impl", "rows", "--sizes", 8, "--out", "out"],
                            "different kind of CPU")
