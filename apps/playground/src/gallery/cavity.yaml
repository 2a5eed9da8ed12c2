# Cavity
# A wave enters a groove whose floor has an absorbing coat.
equation: helmholtz
constants:
  k: 40       # 5 to 100
  angle: 27   # -80 to 80
  loss: 1     # 0 to 4
domain:
  box: [[0, 1], [-0.5, 0]]
  cuts: { y: [-0.4] }
regions: { coat: y < -0.4 }
wavenumber: { coat: k*sqrt(4 + loss*i), default: k }
incident:
  planeWave: [sin(angle*pi/180), -cos(angle*pi/180)]
boundary:
  ymax: { radiation: aperture }
  default: { dirichlet: 0 }
method: cavity-wavelet
tolerance: 1e-3
