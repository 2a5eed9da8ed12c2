# Heat in an L-shaped room with a warm wall, a cold window, a steel column and an insulated pipe.
equation: diffusion
domain:
  polygon: [[0, 0], [4, 0], [4, 2], [2, 2], [2, 4], [0, 4]]
  sides: [wall, heater, wall, wall, window, wall]
  inclusions: [{ box: [[0.6, 1.2], [2.2, 3]], name: column }]
  holes: [{ disc: { center: [2.6, 0.8], radius: 0.35 }, name: pipe }]
diffusivity: { column: 50, default: 1 }
boundary:
  heater: { dirichlet: 30 }
  window: { robin: { coefficient: 5, value: 0 } }
  default: { neumann: 0 }
method: harmonic-vem
tolerance: 1e-6
