# Luneburg lens
# A graded medium focuses a plane wave on its rim.
equation: helmholtz
constants:
  k: 40       # 5 to 100
  power: 1    # 0 to 3
domain:
  disc: { center: [0, 0], radius: 1.6 }
  name: outer
  inclusions:
    - { disc: { center: [0, 0], radius: 1 }, name: lens }
wavenumber:
  lens: k*sqrt(1 + power*(1 - r^2))
  default: k
incident: { planeWave: [1, 0] }
boundary:
  outer: { radiation: dtn }
method: dat
tolerance: 1e-4
