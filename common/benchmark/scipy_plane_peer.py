"""-(u_xx + u_yy) = 1 on the unit square in SciPy. The five-point matrix is that of linear triangles."""
import sys

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

n = int(sys.argv[1])
line = sparse.diags([-1, 2, -1], [-1, 0, 1], shape=(n, n))
u = spsolve(sparse.kronsum(line, line, format="csc"), np.full(n * n, 1 / (n + 1) ** 2), permc_spec="MMD_AT_PLUS_A")
print('{"max": %.17g}' % u.max())
