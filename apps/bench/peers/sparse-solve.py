"""Sparse direct solvers on a complex matrix that the benchmark has written.

Run (Debian: python3-scipy, and python3-petsc4py-complex for MUMPS):

    PETSC_DIR=/usr/lib/petscdir/petsc-complex OPENBLAS_NUM_THREADS=1 \
        /usr/bin/python3 sparse-solve.py splu|mumps FOLDER SYMMETRY

FOLDER holds the raw arrays rowStart, columns (int32), values and b (complex128).
Prints one line of JSON. "total" is CPU seconds for ordering, factorisation and one
solve; for MUMPS it is the best over its orderings.
"""

import json
import signal
import sys
from contextlib import suppress
from multiprocessing import get_context
from pathlib import Path
from time import process_time

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import splu

MUMPS_ORDERINGS = {"SCOTCH": 3, "AMF": 2, "PORD": 4}


def superlu(a, b, _symmetric):
    by_columns = a.tocsc()
    start = process_time()
    factors = splu(by_columns, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.001, options={"SymmetricMode": True})
    x = factors.solve(b)
    yield process_time() - start, x, "tuned"


def mumps_with(code, a, b, symmetric, limit, pipe):
    from petsc4py import PETSc

    if PETSc.ScalarType is not np.complex128:
        raise ImportError("PETSc is not the complex build")
    matrix = PETSc.Mat().createAIJ(a.shape, csr=(a.indptr, a.indices, a.data))
    matrix.setOption(PETSc.Mat.Option.SYMMETRIC, symmetric)
    PETSc.Options()["mat_mumps_icntl_7"] = code
    solver = PETSc.PC().create()
    solver.setOperators(matrix)
    solver.setType("cholesky" if symmetric else "lu")
    solver.setFactorSolverType("mumps")
    x, right = matrix.createVecs()
    right.array[:] = b
    signal.setitimer(signal.ITIMER_PROF, limit)
    start = process_time()
    solver.setUp()
    solver.apply(right, x)
    seconds = process_time() - start
    signal.setitimer(signal.ITIMER_PROF, 0)
    pipe.send((seconds, x.array.copy()))


def mumps(a, b, symmetric):
    """Each ordering runs in a process of its own, which a timer ends once it can no longer win."""
    context, best = get_context("fork"), 0
    for name, code in MUMPS_ORDERINGS.items():
        receiver, sender = context.Pipe(duplex=False)
        process = context.Process(target=mumps_with, args=(code, a, b, symmetric, best, sender))
        process.start()
        sender.close()
        with suppress(EOFError):
            best, x = receiver.recv()
            yield best, x, f"{'LDL^T' if symmetric else 'LU'}, {name}"
        process.join()
        if process.exitcode not in (0, -signal.SIGPROF):
            sys.exit(f"MUMPS failed with the ordering {name}.")


def main(name, folder, symmetry):
    def read(file, dtype):
        return np.fromfile(Path(folder) / file, dtype)

    b = read("b", np.complex128)
    arrays = read("values", np.complex128), read("columns", np.int32), read("rowStart", np.int32)
    a = csr_matrix(arrays, shape=(len(b), len(b)))
    runs = {"splu": superlu, "mumps": mumps}[name](a, b, symmetry != "general")
    total, x, settings = min(runs, key=lambda run: run[0])
    residual = np.linalg.norm(b - a @ x) / np.linalg.norm(b)
    print(json.dumps({"total": total, "residual": residual, "settings": settings}))


main(*sys.argv[1:])
