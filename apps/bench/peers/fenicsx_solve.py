"""The linear solve that the FEniCSx peers share."""

from dolfinx import fem
from petsc4py import PETSc


def solve_symmetric(space, matrix, load):
    """By MUMPS LDL^T."""
    matrix.setOption(PETSc.Mat.Option.SYMMETRIC, True)
    solver = PETSc.KSP().create(space.mesh.comm)
    solver.setOperators(matrix)
    solver.setType("preonly")
    solver.getPC().setType("cholesky")
    solver.getPC().setFactorSolverType("mumps")
    solution = fem.Function(space)
    solver.solve(load, solution.vector)
    return solution
