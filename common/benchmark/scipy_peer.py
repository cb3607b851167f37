"""The benchmark's problem in hand-vectorised SciPy: -u'' + u = 2 sin x on (0, pi), by P1 with Simpson's load."""
import sys

import numpy as np
from scipy.linalg import solveh_banded

n = int(sys.argv[1])
h = np.pi / (n + 1)
f = 2 * np.sin(np.linspace(0, np.pi, 2 * n + 3))  # at the vertices and the midpoints, each once
load = h / 3 * (f[1:-2:2] + f[2:-1:2] + f[3::2])
band = np.empty((2, n))
band[0] = -1 / h + h / 6
band[1] = 2 / h + 2 * h / 3
u = solveh_banded(band, load, overwrite_ab=True, overwrite_b=True, check_finite=False)
print('{"max": %.17g}' % u.max())
