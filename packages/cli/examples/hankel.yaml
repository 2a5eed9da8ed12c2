# A cylindrical wave across 32 wavelengths, compared with its exact solution
equation: helmholtz
constants: { k: 200 }
domain: { box: [[0, 1], [0, 1]] }
wavenumber: k
exact: hankel1(0, k * hypot(x + 0.25, y))
boundary:
  default: { impedance: exact }   # the data are derived from "exact"
tolerance: 1e-6
