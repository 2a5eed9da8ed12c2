# Plume
# A flow carries a solute into thin layers at the walls.
equation: diffusion
constants:
  a: 0.02     # 0.005 to 0.1
  drift: 0.3  # -0.5 to 1
domain: { box: [[0, 2], [0, 1]] }
diffusivity: a
velocity: [1, drift]
source: 20*exp(-100*((x - 0.3)^2 + (y - 0.3)^2))
boundary:
  default: { dirichlet: 0 }
method: transport-fdm
tolerance: 1e-3
