# A plume carried by an oblique flow, with thin layers where it meets the walls
equation: diffusion
domain: { box: [[0, 2], [0, 1]] }
diffusivity: 0.02
velocity: [1, 0.3]
source: 20 * exp(-((x - 0.3)^2 + (y - 0.3)^2) / 0.01)
boundary:
  default: { dirichlet: 0 }
tolerance: 1e-5
