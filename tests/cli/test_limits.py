"""Limits of the machine, and settings of the user's that must not reach a measurement."""
import re
import resource
import shutil
import subprocess
import unittest

from running import SANITIZED, WALKS, RunTest
from support import PROGRAM, ROOT


@unittest.skipIf(SANITIZED, "the sanitizers need much address space, and cannot run under Valgrind")
class Limits(RunTest):
    def limited(self, *words):
        return subprocess.run([PROGRAM, *words], capture_output=True, text=True, cwd=ROOT / "examples",
                              env={"OMP_STACKSIZE": "32M"},
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 29, 1 << 29)))

    def test_too_many_threads_are_bad_usage_and_the_advised_number_works(self):
        for words in (["solve", "dff", "red.csv", "blue.csv", "--impl", "antidiagonal"], ["matrix", "ff", "trips.csv"]):
            refused = self.limited(*words, "--threads", "200")
            self.assertEqual(refused.returncode, 2, refused.stderr)
            advised = re.search(r"--threads (\d+) would work", refused.stderr)[1]
            self.assertGreater(int(advised), 1)
            self.assertEqual(self.limited(*words, "--threads", advised).returncode, 0)

    @unittest.skipUnless(shutil.which("valgrind"), "Valgrind is missing")
    def test_the_count_survives_the_users_options_and_a_percent_sign(self):
        odd = self.write("100%p/.valgrindrc", "--collect-atstart=no\n").parent
        [sample] = self.measure(*WALKS, "--impl", "rows", "--sizes", 64, "--instructions",
                                env={"TMPDIR": str(odd), "HOME": str(odd), "VALGRIND_OPTS": "--leak-check=full"})
        self.assertGreater(sample["instructions"], 64 * 64)

    def test_intels_openmp_variables_do_not_reach_a_worker(self):
        other = self.write("other", f'#!/bin/sh\nenv >{self.folder}/seen\nexec {PROGRAM} "$@"\n')
        other.chmod(0o755)
        self.measure(*WALKS, "--impl", "rows", "--sizes", 8, "--against", other,
                     env={"KMP_AFFINITY": "scatter", "OTHER": "kept"}, status=None)
        seen = (self.folder / "seen").read_text()
        self.assertIn("OTHER=kept", seen)
        self.assertNotIn("KMP_", seen)
