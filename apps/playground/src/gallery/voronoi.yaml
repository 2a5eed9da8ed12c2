# Voronoi VEM
# A sound-hard square, by virtual elements on polygons.
equation: helmholtz
constants:
  k: 12       # 2 to 24
  angle: 27   # 0 to 90
domain:
  disc: { center: [0, 0], radius: 1.5 }
  name: outer
  holes:
    - { box: [[-0.5, 0.5], [-0.5, 0.5]], name: obstacle }
wavenumber: k
incident:
  planeWave: [cos(angle*pi/180), sin(angle*pi/180)]
boundary:
  obstacle: { neumann: 0 }
  outer: { radiation: dtn }
mesh: { shape: voronoi, size: 0.3 }
method: trefftz-vem
tolerance: 1e-2
