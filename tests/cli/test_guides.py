"""Every command of docs/guides/own-code.md, as written, in a copy of examples/."""
import os
import re
import shutil
import subprocess
import sys

from support import BUILD, ROOT, CommandTest


class OwnCodePage(CommandTest):
    def test_each_command_gives_the_status_that_the_page_says(self):
        examples = shutil.copytree(ROOT / "examples", self.folder / "examples")
        self.write("bin/python3", f'#!/bin/sh\nexec "{sys.executable}" -S "$@"\n').chmod(0o755)  # a quicker start
        env = {**os.environ, "PATH": f"{self.folder}/bin:{BUILD}:{os.environ['PATH']}"}
        blocks = re.findall(r"```sh\n(.*?)```", (ROOT / "docs/guides/own-code.md").read_text(), re.S)
        lines = "".join(blocks).replace("\\\n", "").splitlines()
        self.assertGreaterEqual(len(lines), 3)
        for line in lines:
            with self.subTest(line):
                done = subprocess.run(line, shell=True, cwd=examples, env=env, capture_output=True, text=True)
                self.assertEqual(done.returncode, int(line.endswith("# status 1")), done.stdout + done.stderr)
                self.assertNotIn("crashed", done.stderr)
                if "study.ini --rounds" in line:
                    self.assertRegex(done.stdout, r"refuted .* by table")
                    self.assertNotIn("unchecked", done.stderr)
