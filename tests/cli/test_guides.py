"""Every command of docs/guides, as written, beside a copy of examples/."""
import os
import re
import shutil
import subprocess
import sys

from support import PROGRAM, ROOT, CommandTest

SET_UP = "scripts/build && export PATH=$PWD/build:$PATH"


class Guides(CommandTest):
    def follow(self, page):
        """Gives all that the commands print."""
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        for name in ("kernels", "harness"):
            (self.folder / name).symlink_to(ROOT / name)
        self.write("build/python3", f'#!/bin/sh\nexec "{sys.executable}" -S "$@"\n').chmod(0o755)  # a quicker start
        (self.folder / "build/flipbench").symlink_to(PROGRAM)
        env = {**os.environ, "PATH": f"{self.folder}/build:{os.environ['PATH']}"}
        blocks = re.findall(r"```sh\n(.*?)```", (ROOT / "docs/guides" / page).read_text(), re.S)
        first, *lines = "".join(blocks).replace("\\\n", "").splitlines()
        self.assertEqual(first, SET_UP)
        here, printed = self.folder, ""
        for line in lines:
            if line.startswith("cd "):
                here /= line[3:]
                continue
            done = subprocess.run(line, shell=True, cwd=here, env=env, capture_output=True, text=True)
            self.assertEqual(done.returncode, int(line.endswith("# status 1")), line + done.stdout + done.stderr)
            self.assertNotIn("crashed", done.stderr)
            self.assertEqual("unchecked" in done.stderr, "--against-command" in line, line + done.stderr)
            printed += done.stdout
        return printed

    def test_own_code(self):
        self.assertRegex(self.follow("own-code.md"), r"refuted .* by table")

    def test_scaling(self):
        self.assertRegex(self.follow("scaling.md"), r"(?s)quadratic by simd.*ceiling.*times as fast")

    def test_gate(self):
        self.assertRegex(self.follow("gate.md"), r"dff/mine/walks .* slower")
        self.assertIn("| slower |", (self.folder / "results/pr/summary.md").read_text())
