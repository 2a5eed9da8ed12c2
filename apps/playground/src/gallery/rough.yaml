# Rough rod
# The conductivity jumps and oscillates far below the mesh size.
equation: diffusion
constants:
  chirp: 40     # 5 to 150
  ripple: 300   # 20 to 2000
domain: { box: [[0, 1]] }
diffusivity: >-
  (sin(chirp*x^2) > 0.5 ? 0.05 : 1) * (1.1 + sin(ripple*x))
source: 10*x
boundary:
  xmin: { dirichlet: 0 }
  xmax: { robin: { coefficient: 2, value: 0 } }
method: wavelet-multiscale
tolerance: 1e-6
