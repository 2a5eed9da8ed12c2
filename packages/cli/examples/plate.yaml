# An L-shaped concrete slab, built into its walls and a round column, under its weight and a point load.
equation: plate
constants: { E: 30e9, thickness: 0.2, nu: 0.2 }
domain:
  polygon: [[0, 0], [10, 0], [10, 4], [6, 4], [6, 8], [0, 8]]
  name: walls
  holes: [{ disc: { center: [3, 3], radius: 0.3 }, name: column }]
rigidity: E*thickness^3/(12*(1 - nu^2))
poisson: nu
source: 5000
pointSources: [{ at: [7.5, 2], strength: 20000 }]
boundary:
  default: { clamped: 0 }
tolerance: 1e-4
