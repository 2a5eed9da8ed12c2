# Layered medium
# A beam is refracted, and partly trapped, by a slow layer.
equation: helmholtz
constants:
  k: 50       # 10 to 90
  index: 1.6  # 0.5 to 2.5
  tilt: 0.6   # 0 to 0.85
domain:
  box: [[0, 2], [0, 1.2]]
  cuts: { y: [0.4, 0.7] }
regions: { layer: y > 0.4 && y < 0.7 }
wavenumber: { layer: index*k, default: k }
boundary:
  ymax:
    impedance: -2*i*k*exp(-30*(x - 0.5)^2 + i*k*tilt*x)
  default: { impedance: 0 }
tolerance: 1e-2
