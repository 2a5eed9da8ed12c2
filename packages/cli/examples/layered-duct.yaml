# A duct that is half filled by a slow layer, by Trefftz DG with local boundary elements
equation: helmholtz
domain:
  box: [[0, 10], [0, 2]]
  cuts: { x: [3, 7], y: [1] }
regions:
  layer: x > 3 && x < 7 && y < 1
wavenumber: { layer: 1.7*pi, default: pi }
boundary:
  xmin: { dirichlet: 1 }
  xmax: { impedance: 0 }
  default: { neumann: 0 }
method: { name: bem-trefftz-dg, degree: 4 }
mesh: { size: 0.5 }
