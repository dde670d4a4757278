"""A study on a real one-node Slurm, with a task cancelled midway. scripts/test-slurm runs this."""
import json
import os
import re
import socket
import subprocess
import time
import unittest

from support import CommandTest

CONFIGURATION = """ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
ReturnToService=2
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
NodeName={host} NodeAddr=127.0.0.1 CPUs=1 RealMemory=500
PartitionName=main Nodes=ALL Default=YES State=UP
"""
ROUNDS = 8
STUDY = ["run", "--problem", "dff", "--impl", "rows,simd", "--generator", "walks,twins,cloud", "--sizes", "256",
         "--rounds", ROUNDS, "--min-time", "0.1", "--out", "it's 100%a", "--slurm", "--shards", "3", "--throttle", "2",
         "--sbatch=--comment=passed on"]


def output(*words):
    return subprocess.run(words, capture_output=True, text=True).stdout.strip()


class Slurm(CommandTest):
    def wait_for(self, what, condition):
        deadline = time.monotonic() + 120
        while not condition():
            logs = "".join(f"\n{log}:\n{log.read_text()[-1500:]}" for log in self.folder.rglob("*.log"))
            self.assertLess(time.monotonic(), deadline, f"still waiting for {what}{logs}")
            time.sleep(0.05)

    def start(self, *words):
        with open(self.folder / f"{words[0]}.log", "w") as log:
            daemon = subprocess.Popen(words, stdout=log, stderr=log)
        self.addCleanup(daemon.wait)
        self.addCleanup(daemon.terminate)

    def setUp(self):
        super().setUp()
        self.assertNotIn("UP", output("ip", "-brief", "link"), "this needs an empty network namespace")
        os.environ["PATH"] += ":/usr/sbin"
        subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
        # Without a second address Slurm resolves no name at all.
        subprocess.run(["ip", "address", "add", "127.0.0.2/8", "dev", "lo"], check=True)
        host = socket.gethostname().split(".")[0]
        os.environ["SLURM_CONF"] = str(self.write("slurm.conf", CONFIGURATION.format(host=host, folder=self.folder)))
        self.write("munge.key", os.urandom(128)).chmod(0o600)
        files = [f"--{flag}={self.folder}/munge.{end}" for flag, end in
                 (("socket", "socket"), ("key-file", "key"), ("pid-file", "pid"), ("seed-file", "seed"))]
        self.start("munged", "--foreground", "--force", *files)
        self.wait_for("munge", (self.folder / "munge.socket").exists)
        self.start("slurmctld", "-D")
        self.start("slurmd", "-D")
        self.wait_for("the node", lambda: output("sinfo", "-h", "-o", "%t") == "idle")
        self.addCleanup(output, "scancel", "--me")
        self.out = self.folder / "it's 100%a"

    def lines(self, folder):
        path = self.out / folder / "samples.jsonl"
        return path.read_text().splitlines() if path.exists() else []

    def finish(self):
        self.wait_for("the queue to empty", lambda: not output("squeue", "-h"))
        return json.loads((self.out / "run.json").read_text())

    def test_a_cancelled_task_is_resubmitted_alone(self):
        array = re.search(r"shards 1-3 of 3 as job array (\d+)", self.flipbench(*STUDY).stdout)[1]
        self.assertIn("Nothing to submit", self.flipbench(*STUDY, env={"SQUEUE_NAMES": "other"}).stdout)
        job = output("scontrol", "show", "job", f"{array}_3")
        self.assertIn("Comment=passed on", job)
        self.assertIn("OverSubscribe=NO", job)
        self.assertIn("ArrayTaskThrottle=2", job)

        self.wait_for("shard 2 to start", lambda: self.lines("shards/2"))
        output("scancel", f"{array}_2")
        self.assertFalse(self.finish()["complete"])
        self.assertTrue((self.out / "index.html").exists())
        before = self.lines("shards/2")
        self.assertLess(len(before), 2 * ROUNDS)

        self.assert_refused([*STUDY, "--seed", "9"], "different study")
        self.assertIn("shards 2 of 3", self.flipbench(*STUDY).stdout)
        self.assertTrue(self.finish()["complete"])
        self.assertEqual(self.lines("shards/2")[:len(before)], before)
        taken = [(s["implementation"], s["generator"], s.get("round", 0)) for s in map(json.loads, self.lines("."))]
        self.assertEqual((len(taken), len(set(taken))), (6 * ROUNDS, 6 * ROUNDS))
        self.assertIn("complete and merged", self.flipbench(*STUDY).stdout)


if __name__ == "__main__":
    unittest.main()
