# Diffusion through a 3 by 3 checkerboard of contrast 1000, with jumps in the solution and its flux
equation: diffusion
domain:
  box: [[0, 3], [0, 1.5]]
  cuts: { x: [1, 2], y: [0.5, 1] }
regions:
  dark: "(x > 1 && x < 2) == (y > 0.5 && y < 1)"
diffusivity: { dark: 1000, default: 1 }
exact:
  dark: sin(6*x) * cosh(6*y - 4.5) / 30 + sin(x + y)
  default: exp(-x/2) * sin(4*y + x) + 1
source: exact
jumps: exact
boundary:
  default: { dirichlet: exact }
method: cross-interface-fdm
mesh: { size: 1/32 }
