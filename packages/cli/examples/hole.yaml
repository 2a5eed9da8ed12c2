# A plane wave scattered by a sound-soft obstacle, on a Gmsh mesh
equation: helmholtz
domain:
  file: hole.msh                  # its groups are "outer", "obstacle" and "air"
  circles: [obstacle]             # bends its straight edges back onto the circle
wavenumber: 30
incident: { planeWave: [1, 0] }
boundary:
  obstacle: { dirichlet: 0 }
  outer: { impedance: 0 }         # lets the scattered wave out
tolerance: 1e-4
