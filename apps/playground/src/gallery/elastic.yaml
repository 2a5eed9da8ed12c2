# Elastic waves
# A pad shakes a steel block with a bore and an insert.
equation: elastic
constants:
  kHz: 25     # 5 to 45
domain:
  box: [[-0.5, 0.5], [-0.5, 0]]
  holes:
    - { disc: { center: [0.15, -0.2], radius: 0.06 }, name: bore }
  inclusions:
    - { disc: { center: [-0.28, -0.28], radius: 0.1 }, name: insert }
omega: 2000*pi*kHz
young: { insert: 70e9, default: 200e9 }
poisson: { insert: 0.33, default: 0.3 }
density: { insert: 2700, default: 7800 }
boundary:
  ymax: { neumann: [0, -1e6*exp(-600*(x + 0.1)^2)] }
  bore: { neumann: 0 }
  default: { impedance: 0 }
tolerance: 1e-2
