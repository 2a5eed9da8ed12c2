# Checkerboard
# High contrast, with jumps in the solution and its flux.
equation: diffusion
constants:
  decades: 3  # -6 to 6
  waves: 4    # 1 to 12
domain:
  box: [[0, 3], [0, 1.5]]
  cuts: { x: [1, 2], y: [0.5, 1] }
regions:
  dark: "(x > 1 && x < 2) == (y > 0.5 && y < 1)"
diffusivity: { dark: 10^decades, default: 1 }
exact:
  dark: sin(2*waves*x) * cos(2*waves*y)
  default: exp(-x/4) * sin(waves*(2*y + x)) + 0.5
source: exact
jumps: exact
boundary:
  default: { dirichlet: exact }
method: cross-interface-fdm
mesh: { size: 1/32 }
