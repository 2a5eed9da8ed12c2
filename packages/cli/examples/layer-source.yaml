# Sources on a three-lobed curve above a hard floor, by finite differences of order 6.
equation: helmholtz
domain: { box: [[-1.5, 1.5], [-1, 1]] }
regions:
  lobes: r < 0.55 + 0.1*cos(3*theta)
wavenumber: 16
jumps:
  - { from: lobes, to: default, value: nx, flux: 10 }
boundary:
  ymin: { neumann: 0 }
  default: { impedance: 0 }
method: helmholtz-fdm
tolerance: 1e-3
