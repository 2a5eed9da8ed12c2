# A plane wave and a sound-hard square, on Voronoi cells. The method may also be plane-wave-vem or plane-wave-dg.
equation: helmholtz
domain:
  disc: { center: [0, 0], radius: 1.5 }
  name: outer
  holes: [{ box: [[-0.5, 0.5], [-0.5, 0.5]], name: obstacle }]
wavenumber: 12
incident: { planeWave: [2, 1] }
boundary:
  obstacle: { neumann: 0 }
  outer: { radiation: dtn }
mesh: { shape: voronoi, size: 0.35 }
method: trefftz-vem
tolerance: 1e-3
