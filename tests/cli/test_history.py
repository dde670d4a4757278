import json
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

    def trace(self, times, *words, **contexts):
        """One Google file for each time. Each other argument gives a field of their contexts."""
        for i, time in enumerate(times):
            row = {"error_occurred": True, "error_message": "no device"} if time is None else {"real_time": time}
            self.write(f"files/{i:02}.json", json.dumps({"context": {key: of(i) for key, of in contexts.items()},
                                                         "benchmarks": [{"name": "job", "cpu_time": 50, **row}]}))
        return self.json("history", "files", *words)

    def test_two_modes_are_no_step_and_hide_none(self):
        rng = seeded()
        flat = [rng.choice((100, 200)) * rng.gauss(1, 0.01) for _ in range(60)]
        found = self.trace(flat)
        self.assertEqual((found["steps"], found["warnings"]), ([], []))
        [step] = self.trace([time * (1.1 if i >= 30 else 1) for i, time in enumerate(flat)])["steps"]
        self.assertEqual(step["first_commit"], "files/30.json")
        self.assertAlmostEqual(step["ratio"], 1.1, delta=0.01)
        self.assertEqual(self.json("history", "files", "--on", "cpu")["steps"], [])

    def test_dates_are_ordered_with_their_zones(self):
        [step] = self.trace([150] * 4 + [100] * 4,
                            date=lambda i: f"2024-01-01T0{i}:00:00" + ("-08:00" if i < 4 else ".25+0530"))["steps"]
        self.assertEqual((step["first_commit"], round(step["ratio"], 2)), ("files/00.json", 1.5))

    def test_each_kind_of_machine_has_its_level_and_a_name_is_no_kind(self):
        times = [(150 if i % 2 else 100) * (1.15 if i >= 13 else 1) for i in range(24)]
        [step] = self.trace(times, num_cpus=lambda i: 4 + 4 * (i % 2), host_name=lambda i: f"runner-{i}")["steps"]
        self.assertEqual((step["range"], len(step["machines"]), step["caveats"]),
                         ("files/12.json..files/13.json", 2, []))
        self.assertEqual(self.trace([100] * 12 + [150] * 12, num_cpus=lambda i: 4 + 4 * (i >= 12))["steps"], [])

    def test_new_trouble_is_a_warning(self):
        for tail, phrase in (([None, None], "job has failed since files/08.json: no device"),
                             ([100, 0], "job has failed since files/09.json"),
                             ([300, 310], "3.05 times its level since files/08.json, for 2 runs")):
            found = self.trace([100] * 8 + tail)
            self.assertEqual(found["steps"], [])
            self.assertIn(phrase, *found["warnings"])
            self.assertIn(phrase, (self.folder / "results/history/index.html").read_text())
        self.assertEqual(self.trace([100] * 6 + [None, 300, 100, 100])["warnings"], [])

    def test_counts_and_links(self):
        commits = [f"{i:02x}" * 20 for i in range(8)]
        for i, commit in enumerate(commits):
            write_run(self.folder / f"runs/{i}", samples(seeded(), "a|b", cells=100 if i < 4 else 110), commit=commit)
        for remote in ("git@example.org:us/it.git", "https://user:secret@example.org/us/it",
                       "ssh://git@example.org:22/us/it"):
            text = self.flipbench("history", "runs", "--on", "work", "--format", "markdown", "--repo-url",
                                  remote).stdout
            link = f"https://example.org/us/it/compare/{commits[3]}...{commits[4]}"
            self.assertIn(f"a\\|b/walks/n:1024 | [0303030303..0404040404]({link}) | 100 | 110 | +10.0% |", text)
            self.assertIn(f'href="{link}"', (self.folder / "results/history/index.html").read_text())
        self.assert_refused(["history", "runs", "--repo-url", "/a/folder"], "--repo-url")
