# Two point sources in three layers, of which the middle one is graded and absorbs
equation: helmholtz
domain: { box: [[0, 3]], cuts: { x: [1, 2] } }
regions: { left: x < 1, middle: 1 < x && x < 2, right: x > 2 }
wavenumber: { left: 30, middle: 40*x + 1.5*i, right: 18 }
density: { left: 1, middle: 1 + x, right: 1.5 }
pointSources:
  - { at: 0.4, strength: 60 }
  - { at: 2.6, strength: 10*i }
boundary:
  default: { impedance: 0 }
tolerance: 1e-10
