# A plane wave enters a groove in a conducting plane, whose floor has an absorbing coat.
equation: helmholtz
constants: { k0: 10*pi }
domain: { box: [[0, 1], [-0.5, 0]], cuts: { y: [-0.4] } }
regions: { coat: y < -0.4 }
wavenumber: { coat: k0*sqrt(4 + i), default: k0 }
incident: { planeWave: [1, -2] }
boundary:
  ymax: { radiation: aperture }
  default: { dirichlet: 0 }
tolerance: 1e-5
