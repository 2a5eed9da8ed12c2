# Sound enters a five-sided room through one wall, on Voronoi cells by the conforming virtual elements.
equation: helmholtz
domain:
  polygon: [[0, 0], [2, 0], [2.4, 0.8], [1.2, 1.4], [0, 1]]
  sides: [wall, wall, wall, wall, speaker]
wavenumber: 15
boundary:
  speaker: { impedance: 30*sin(pi*y)^2 }
  wall: { impedance: 0 }
mesh: { shape: voronoi }
method: plane-wave-vem
tolerance: 1e-3
