import os
import shutil
import subprocess
import unittest

from support import CommandTest
from synthetic import google_rows, google_text, samples, seeded, write_run


class History(CommandTest):
    def write_history(self, commits, factor, times=None):
        """Folder names are shuffled, so that only the commits give the order."""
        rng = seeded()
        names = rng.sample(range(len(commits)), len(commits))
        for i, commit in enumerate(commits):
            lines = samples(rng, "<b>moved", rounds=3, factor=factor(i) * rng.gauss(1, 0.02))
            lines += samples(rng, "flat", rounds=3, factor=rng.gauss(1, 0.02) * (2 if i == 3 else 1))
            write_run(self.folder / "runs" / str(names[i]), lines, commit=commit, commit_time=times or 1000 + i)

    def test_a_step_is_found_and_a_spike_is_not(self):
        commits = [f"{i:02x}" * 20 for i in range(100)]
        self.write_history(commits, lambda i: 1.1 if i >= 60 else 1)
        [step] = self.json("history", *(self.folder / "runs").iterdir(), "--out", "page")["steps"]
        self.assertEqual(step["name"], "dff/<b>moved/walks/n:1024")
        self.assertIn(step["first_commit"], commits[59:62])
        self.assertAlmostEqual(step["ratio"], 1.1, delta=0.02)
        page = (self.folder / "page/index.html").read_text()
        self.assertIn("<svg", page)
        self.assertIn(step["range"], page)
        self.assertNotIn("<b>", page)

    @unittest.skipUnless(shutil.which("git"), "git is missing")
    def test_ancestry_orders_commits_of_one_time(self):
        def git(*words):
            who = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
            return subprocess.run(["git", *who, *words], cwd=self.folder, check=True, capture_output=True, text=True,
                                  env={**os.environ, "GIT_COMMITTER_DATE": "2026-01-01T00:00:00Z"}).stdout

        git("init")
        for i in range(16):
            git("commit", "--allow-empty", "-m", str(i))
        commits = git("rev-list", "--reverse", "HEAD").split()
        self.write_history(commits, lambda i: 2 if i >= 9 else 1, times=5)
        [step] = self.json("history", "runs")["steps"]
        self.assertEqual((step["last_commit_before"], step["first_commit"]), (commits[8], commits[9]))

    def test_unusable_input(self):
        rng = seeded()
        first, second = (write_run(self.folder / name, samples(rng, name)) for name in "ab")
        self.assert_refused(["history", first], "two runs")
        self.assert_refused(["history", first, second], "nothing in common")
        self.assert_refused(["history", first, self.write("c.json", "[1,")], "c.json", "truncated")
        self.assert_refused(["history", first, first, "--out", second], "holds a run")

    def test_a_run_given_twice_is_refused(self):
        self.write_history(["a" * 40, "b" * 40], lambda i: 1)
        self.assert_refused(["history", "runs", "./runs/1"], "count twice")

    def test_a_folder_of_google_files(self):
        rng = seeded()
        for i in range(12):
            self.write(f"files/{i}.json", google_text(google_rows(rng, "a", 10 if i < 7 else 20)))
        [step] = self.json("history", "files")["steps"]
        self.assertEqual(step["range"], "files/6.json..files/7.json")
