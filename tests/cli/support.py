"""What every command-line test uses: the program, its plug-ins, and a scratch folder."""
import json
import os
import pathlib
import subprocess
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
PROGRAM = pathlib.Path(os.environ.get("FLIPBENCH", ROOT / "build/flipbench")).resolve()
BUILD = PROGRAM.parent


def plugin(name):
    """The build of tests/plugins/NAME.c."""
    return BUILD / "plugins" / f"{name}.so"


def strict_json(text):
    def refuse(word):
        raise ValueError(f"{word} is not JSON")

    return json.loads(text, parse_constant=refuse)


class CommandTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def flipbench(self, *words, status=0, env=None, stdin=None):
        """Runs the program in the scratch folder, and checks its exit status unless that is None."""
        done = subprocess.run([PROGRAM, *map(str, words)], cwd=self.folder, input=stdin,
                              env={**os.environ, **(env or {})}, capture_output=True,
                              encoding="utf-8", timeout=300)
        if status is not None:
            self.assertEqual(done.returncode, status, f"{words}\n{done.stdout}\n{done.stderr}")
        return done

    def json(self, *words, **how):
        return strict_json(self.flipbench(*words, "--json", **how).stdout)

    def assert_refused(self, words, *phrases):
        """The command gets status 2, and a message that holds every phrase."""
        message = self.flipbench(*words, status=2).stderr
        for phrase in phrases:
            self.assertIn(phrase, message)
