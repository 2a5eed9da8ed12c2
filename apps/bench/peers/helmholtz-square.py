"""FEniCSx peer for scattering by a sound-soft square, on a mesh graded toward its corners.

    -Laplace(u) - k^2 u = 0      in [-1, 1]^2 less [-1/2, 1/2]^2
                      u = 0      on the inner square
    (d/dn - i k)(u - w) = 0      on the outer one, with w = exp(i k (0.8 x + 0.6 y))

Continuous elements on N x N squares (N a multiple of 4). The three squares at each re-entrant
corner are cut into LAYERS of trapezoids that shrink by RATIO. MUMPS LDL^T.

Run (Debian: python3-dolfinx python3-dolfinx-complex python3-petsc4py-complex):

    PETSC_DIR=/usr/lib/petscdir/petsc-complex OPENBLAS_NUM_THREADS=1 \
        /usr/bin/python3 helmholtz-square.py K N DEGREE LAYERS RATIO

Prints one line of JSON. Times are CPU seconds. "total" is mesh + space + assembly + solve; it
leaves out imports, form compilation, boundary data and the lists of vertices and cells. There is
no exact solution, so "samples" holds x, y, weight, Re u and Im u at the Gauss points of each cell.
"""

import json
import sys
from itertools import product
from time import process_time

import numpy as np
import ufl
from dolfinx import fem, mesh
from mpi4py import MPI
from petsc4py import PETSc

from fenicsx_solve import solve_symmetric

k, ratio = float(sys.argv[1]), float(sys.argv[5])
n, degree, layers = map(int, sys.argv[2:5])
step = 2 / n


def graded(corner, dx, dy):
    """The cells of the square between `corner` and `corner + (dx, dy)`."""

    def at(size, i, j):
        return corner[0] + size * i * dx, corner[1] + size * j * dy

    for layer in range(layers):
        outer, inner = ratio**layer, ratio ** (layer + 1)
        for i, j in (1, 0), (0, 1):
            yield [at(inner, i, j), at(outer, i, j), at(inner, 1, 1), at(outer, 1, 1)]
    yield [at(ratio**layers, i, j) for j in (0, 1) for i in (0, 1)]


def quadrilaterals():
    for i, j in product(range(n), repeat=2):
        middle = (np.array([i, j]) + 0.5) * step - 1
        if max(abs(middle)) < 0.5:
            continue
        corner = np.copysign(0.5, middle)
        if max(abs(middle - corner)) < step:
            yield from graded(corner, *(2 * (middle - corner)))
        else:
            yield [middle + (a * step, b * step) for b in (-0.5, 0.5) for a in (-0.5, 0.5)]


corners = np.array(list(quadrilaterals())).reshape(-1, 2)
vertices, cells = np.unique(corners.round(12) + 0.0, axis=0, return_inverse=True)

start = process_time()
geometry = ufl.Mesh(ufl.VectorElement("Lagrange", ufl.quadrilateral, 1))
domain = mesh.create_mesh(MPI.COMM_SELF, cells.reshape(-1, 4), vertices, geometry)
space = fem.FunctionSpace(domain, ("Lagrange", degree))
obstacle = mesh.locate_entities_boundary(domain, 1, lambda x: np.abs(x).max(axis=0) < 0.75)
soft = fem.dirichletbc(PETSc.ScalarType(0), fem.locate_dofs_topological(space, 1, obstacle), space)
setup = process_time() - start

incident = fem.Function(fem.FunctionSpace(domain, ("Lagrange", degree + 2)))
incident.interpolate(lambda x: np.exp(1j * k * (0.8 * x[0] + 0.6 * x[1])))
along = ufl.dot(ufl.as_vector([0.8, 0.6]), ufl.FacetNormal(domain))
wavenumber = fem.Constant(domain, PETSc.ScalarType(k))

# The test functions vanish on the obstacle, so ds acts on the outer square alone.
u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
dx = ufl.dx(degree=2 * degree)
ds = ufl.ds(degree=2 * degree + 2)
bilinear = fem.form(
    (ufl.inner(ufl.grad(u), ufl.grad(v)) - wavenumber**2 * ufl.inner(u, v)) * dx
    - 1j * wavenumber * ufl.inner(u, v) * ds,
    jit_params={"cffi_extra_compile_args": ["-O3", "-march=native"]},
)
linear = fem.form(ufl.inner(1j * wavenumber * (along - 1) * incident, v) * ds)

start = process_time()
matrix = fem.petsc.assemble_matrix(bilinear, bcs=[soft])
matrix.assemble()
load = fem.petsc.assemble_vector(linear)
fem.petsc.set_bc(load, [soft])
assembly = process_time() - start

start = process_time()
solution = solve_symmetric(space, matrix, load)
solve = process_time() - start

nodes, weights = np.polynomial.legendre.leggauss(degree + 2)
points = (np.array(list(product(nodes, repeat=2))) + 1) / 2
x = ufl.SpatialCoordinate(domain)
every_cell = np.arange(len(corners) // 4, dtype=np.int32)
xs, ys, jacobians, values = (
    fem.Expression(field, points).eval(every_cell) for field in (x[0], x[1], ufl.JacobianDeterminant(domain), solution)
)
areas = abs(jacobians) * np.outer(weights, weights).ravel() / 4

print(json.dumps({
    "k": k, "n": n, "degree": degree, "unknowns": space.dofmap.index_map.size_global,
    "setup": setup, "assembly": assembly, "solve": solve, "total": setup + assembly + solve,
    "samples": np.stack([xs.real, ys.real, areas, values.real, values.imag], axis=-1).ravel().tolist(),
}))
