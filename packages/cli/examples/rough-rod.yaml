# Heat in a rod whose conductivity oscillates and jumps far below the mesh size, by the wavelet multiscale method.
equation: diffusion
domain: { box: [[0, 1]] }
diffusivity: "(sin(40*x^2) > 0.5 ? 0.05 : 1) * (1.1 + sin(600*x))"
source: 10*x
boundary:
  xmin: { dirichlet: 0 }
  xmax: { robin: { coefficient: 2, value: 0 } }
method: wavelet-multiscale
tolerance: 1e-8
