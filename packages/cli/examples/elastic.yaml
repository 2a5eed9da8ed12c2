# Elastic waves from a vibrating pad on a steel block, scattered by a bore and an aluminium insert
equation: elastic
domain:
  box: [[-0.5, 0.5], [-0.5, 0]]
  holes: [{ disc: { center: [0.15, -0.2], radius: 0.06 }, name: bore }]
  inclusions: [{ disc: { center: [-0.28, -0.28], radius: 0.1 }, name: insert }]
omega: 2*pi*25e3
young: { insert: 70e9, default: 200e9 }
poisson: { insert: 0.33, default: 0.3 }
density: { insert: 2700, default: 7800 }
boundary:
  ymax: { neumann: [0, "abs(x + 0.1) < 0.02 ? -1e6 : 0"] }
  bore: { neumann: 0 }
  default: { impedance: 0 }
tolerance: 1e-3
