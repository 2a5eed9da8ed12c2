# A sound-soft disc in open space, with an exact radiation condition and a far field
equation: helmholtz
constants: { k0: 16 }             # change it with --set constants.k0=40
domain:
  disc: { center: [0, 0], radius: 1.5 }
  name: outer
  holes: [{ disc: { center: [0, 0], radius: 1 }, name: obstacle }]
wavenumber: k0
incident: { planeWave: [1, 0] }
boundary:
  obstacle: { dirichlet: 0 }
  outer: { radiation: dtn }
tolerance: 1e-6
