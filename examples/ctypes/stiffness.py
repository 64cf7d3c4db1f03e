"""Calls Bell's stiffness kernel from Python, and prints the energy of w = x^2 / 2.

    npx bellwright generate --target c --element bell --out kernels
    cc -O2 -shared -fPIC kernels/bell.c -lm -o libbell.so
    python3 stiffness.py ./libbell.so
"""

import ctypes
import sys


def doubles(values):
    return (ctypes.c_double * len(values))(*values)


library = ctypes.CDLL(sys.argv[1])
library.bell_stiffness.argtypes = [ctypes.POINTER(ctypes.c_double)] * 3
library.bell_stiffness.restype = None

vertices = [(0, 0), (2, 0), (0.5, 1.5)]
D = [1, 0.3, 0, 1, 0, 0.35]  # D11, D12, D16, D22, D26, D66
K = doubles([0] * 18 * 18)
library.bell_stiffness(doubles([part for vertex in vertices for part in vertex]), doubles(D), K)

# At each vertex: w, w_x, w_y, w_xx, w_xy, w_yy. The energy is D11 / 2 times the area, 0.75.
d = [value for x, _ in vertices for value in (x * x / 2, x, 0, 1, 0, 0)]
print(sum(d[i] * K[18 * i + j] * d[j] for i in range(18) for j in range(18)) / 2)
