"""The shared library as other languages see it, and a plug-in built against the released headers."""
import ctypes
import importlib.util
import re
import subprocess
import sys
import unittest

from running import SANITIZED, WALKS, RunTest
from support import BUILD, ROOT, plugin

LIBRARY = BUILD / "libflip.so"
PYTHON = sys.executable if importlib.util.find_spec("numpy") else "/usr/bin/python3"  # the system's has NumPy


def output(*words):
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout


def array(kind, *numbers):
    return (kind * len(numbers))(*numbers)


@unittest.skipIf(SANITIZED, "Python cannot load a sanitized library")
class Shared(unittest.TestCase):
    def test_it_has_a_soname_and_exports_just_what_the_headers_declare(self):
        self.assertRegex(output("objdump", "-p", LIBRARY), r"SONAME +libflip\.so\.1\n")
        headers = "".join(path.read_text() for path in (ROOT / "kernels/include").iterdir())
        declared = set(re.findall(r"^(?!typedef)\w[^(\n]*\b(flip_\w+)\(", headers, re.MULTILINE))
        exported = set(re.findall(r" [A-Z] ([^_]\S+)", output("nm", "-D", "--defined-only", LIBRARY)))
        self.assertEqual(exported, declared)

    def test_the_numpy_example(self):
        self.assertEqual(output(PYTHON, ROOT / "examples/matrix.py", LIBRARY),
                         "3.0\n[[0.0, 3.0, 5.0], [3.0, 0.0, 4.0], [5.0, 4.0, 0.0]]\n")

    def test_decisions_and_errors(self):
        flip, size, answer = ctypes.CDLL(LIBRARY), ctypes.c_size_t, ctypes.c_int()
        flip.flip_flat_error.restype = ctypes.c_char_p

        def decide(problem, blue, threshold):
            status = flip.flip_flat_decide(problem, array(ctypes.c_double, 0, 1), size(2),
                                           array(ctypes.c_double, 5, blue), size(2), size(1),
                                           ctypes.c_double(threshold), ctypes.byref(answer))
            return flip.flip_flat_error().decode() if status else answer.value

        self.assertEqual([decide(problem, 4, limit) for problem in (b"ff", b"frechet") for limit in (2.9, 5.1)],
                         [1, 0, 0, 1])
        self.assertIn("finite", decide(b"ff", float("nan"), 1))
        self.assertIn("two curves", decide(b"sdw-tree", 4, 1))
        self.assertIn("no problem named", decide(b"", 4, 1))

    def test_the_call_for_r_takes_only_pointers(self):
        values, status = array(ctypes.c_double, *[9] * 4), array(ctypes.c_int, 9)
        ctypes.CDLL(LIBRARY).flip_flat_matrix_r(
            array(ctypes.c_char_p, b"dff"), array(ctypes.c_double, 0, 1, 5), array(ctypes.c_int, 2, 1),
            *(array(ctypes.c_int, number) for number in (2, 1, 1)), values, status)
        self.assertEqual((list(values), status[0]), ([0, 4, 4, 0], 0))


class Released(RunTest):
    def test_a_plug_in_of_the_first_release_is_timed_and_checked(self):
        [sample] = self.measure(*WALKS, "--plugin", plugin("released"), "--impl", "mine", "--sizes", 40)
        self.assertEqual((sample["status"], sample["cells"]), ("ok", 1600))
        self.assertNotIn("unchecked", self.said)
