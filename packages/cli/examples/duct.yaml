# A slanted beam in a duct with hard walls, by Fourier series
equation: helmholtz
constants: { k: 70 }
domain: { box: [[0, 2], [0, 1]] }
wavenumber: k
boundary:
  xmin: { impedance: -2*i*k*exp(-60*(y - 0.5)^2 + 0.6*i*k*y) }
  xmax: { impedance: 0 }
  default: { neumann: 0 }
method: fourier
tolerance: 1e-8
