import json

from support import CommandTest
from synthetic import samples, seeded, write_run


class Merge(CommandTest):
    def setUp(self):
        super().setUp()
        self.rng = seeded()

    def shard(self, index, name=None, **facts):
        return write_run(self.folder / "parts" / (name or str(index)),
                         samples(self.rng, sizes=[1024 << index], rounds=3),
                         shard={"index": index, "count": 4}, **facts)

    def merged(self):
        lines = (self.folder / "all/samples.jsonl").read_text().splitlines()
        return json.loads((self.folder / "all/run.json").read_text()), [json.loads(line) for line in lines]

    def test_missing_shards_are_named_and_can_come_later(self):
        done = self.flipbench("merge", self.shard(1), self.shard(4), "--out", "all")
        self.assertIn("missing shards: 2-3 of 4", done.stderr)
        facts, lines = self.merged()
        self.assertEqual((facts["merged"]["missing"], facts["complete"], len(lines)), ([2, 3], False, 6))
        self.shard(2), self.shard(3)
        self.flipbench("merge", "parts", "--out", "all")
        facts, lines = self.merged()
        self.assertEqual((facts["merged"]["missing"], facts["complete"], len(lines)), ([], True, 12))
        self.assertTrue((self.folder / "all/index.html").exists())

    def test_unlike_cpus_get_their_own_curves(self):
        for index in range(1, 5):
            self.shard(index, machine={"cpu": "Model A" if index < 3 else "Model B"})
        self.assertIn("unlike CPUs", self.flipbench("merge", "parts", "--out", "all").stderr)
        self.assertEqual({(line["n"] > 4096, line["machine"]) for line in self.merged()[1]},
                         {(False, "Model A (avx2)"), (True, "Model B (avx2)")})

    def test_parts_that_do_not_belong_together(self):
        first = self.shard(1)
        for other, cause in ((self.shard(1, "twin"), "count twice"),
                             (self.shard(2, study={"fingerprint": "other"}), "different studies"),
                             (self.shard(3, build={"fingerprint": "other"}), "different builds")):
            self.assert_refused(["merge", first, other, "--out", "all"], cause)
        self.assertFalse((self.folder / "all").exists())

    def test_no_sample_is_overwritten(self):
        first, second = self.shard(1), self.shard(2)
        self.assert_refused(["merge", first, second, "--out", first], "would lose")
        self.flipbench("merge", first, second, "--out", "all")
        self.assert_refused(["merge", first, "--out", "all"], "would lose")
        self.assertEqual(len(self.merged()[1]), 6)

    def test_real_shards_hold_each_cell_once(self):
        study = ["run", "--problem", "dff", "--impl", "rows,simd", "--generator", "walks,twins", "--sizes", "32,64",
                 "--rounds", "1", "--min-time", "0.001", "--no-report"]
        for index in (1, 2):
            self.flipbench(*study, "--shard", f"{index}/2", "--out", f"parts/{index}")
        self.flipbench("merge", "parts", "--out", "all")
        facts, lines = self.merged()
        cells = [(line["implementation"], line["generator"], line["n"]) for line in lines]
        self.assertEqual((len(cells), len(set(cells)), facts["complete"]), (8, 8, True))
        self.assertNotIn("--shard", facts["command"])

    def test_a_merge_among_its_shards_can_be_repeated(self):
        for index in (1, 2):
            self.shard(index)
            self.flipbench("merge", "parts", "--out", "parts/all", "--no-report")
        self.assertEqual(len((self.folder / "parts/all/samples.jsonl").read_text().splitlines()), 6)
        self.assert_refused(["merge", "parts/all", "--out", "parts/all"], "itself merged")
