"""SciPy's SuperLU on a real matrix that the benchmark has written.

Run (Debian: python3-scipy): /usr/bin/python3 real-splu.py FOLDER

FOLDER holds the raw arrays rowStart, columns (int32), values and b (float64).
Prints one line of JSON. "total" is CPU seconds for ordering, factorisation and one solve.
"""

import json
import sys
from pathlib import Path
from time import process_time

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import splu

folder = Path(sys.argv[1])
b = np.fromfile(folder / "b")
arrays = np.fromfile(folder / "values"), *(np.fromfile(folder / name, np.int32) for name in ("columns", "rowStart"))
a = csr_matrix(arrays, shape=(len(b), len(b))).tocsc()
start = process_time()
x = splu(a, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.001, options={"SymmetricMode": True}).solve(b)
print(json.dumps({"total": process_time() - start}))
