# Scattering
# A plane wave meets three sound-soft discs in open space.
equation: helmholtz
constants:
  k: 18       # 2 to 50
  angle: 20   # 0 to 360
domain:
  disc: { center: [0, 0], radius: 2 }
  name: outer
  holes:
    - { disc: { center: [-0.5, 0.65], radius: 0.35 }, name: a }
    - { disc: { center: [-0.5, -0.65], radius: 0.35 }, name: b }
    - { disc: { center: [0.6, 0], radius: 0.35 }, name: c }
wavenumber: k
incident:
  planeWave: [cos(angle*pi/180), sin(angle*pi/180)]
boundary:
  outer: { radiation: dtn }
  default: { dirichlet: 0 }
method: plane-wave-dg
tolerance: 1e-2
