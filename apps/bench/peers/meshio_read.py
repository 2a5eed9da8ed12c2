"""Times meshio's reading of the mesh file named on the command line. It builds no topology."""

import json
import sys
import time

import meshio

start = time.perf_counter()
mesh = meshio.read(sys.argv[1], file_format="gmsh")
seconds = time.perf_counter() - start
triangles = sum(len(block.data) for block in mesh.cells if block.type == "triangle")
print(json.dumps({"seconds": seconds, "triangles": triangles, "version": meshio.__version__}))
