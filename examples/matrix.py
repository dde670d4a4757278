"""libflip from Python, with ctypes and NumPy: python3 examples/matrix.py build/libflip.so"""
import ctypes
import sys

import numpy as np
from numpy.ctypeslib import ndpointer

flip = ctypes.CDLL(sys.argv[1] if sys.argv[1:] else "libflip.so.1")
doubles, size = ndpointer(np.float64, flags="C"), ctypes.c_size_t
flip.flip_flat_value.argtypes = [ctypes.c_char_p, doubles, size, doubles, size, size, doubles]
flip.flip_flat_matrix.argtypes = [ctypes.c_char_p, doubles, ndpointer(np.uintp), size, size, ctypes.c_int, doubles]
flip.flip_flat_error.restype = ctypes.c_char_p


def check(status: int) -> None:
    if status:
        raise ValueError(flip.flip_flat_error().decode())


red = np.array([[0., 0], [4, 0], [8, 0]])
blue = np.array([[0., 3], [4, 1], [8, 3]])
green = np.array([[0., 5], [8, 5]])

value = np.zeros(1)
check(flip.flip_flat_value(b"frechet", red, len(red), blue, len(blue), 2, value))
print(value[0])

curves = [red, blue, green]
counts = np.array([len(curve) for curve in curves], np.uintp)
table = np.zeros((len(curves), len(curves)))
check(flip.flip_flat_matrix(b"frechet", np.vstack(curves), counts, len(curves), 2, 1, table))
print(table.tolist())
