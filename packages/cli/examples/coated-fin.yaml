# A cooling fin of two metals with a contact jump and a point heater, by Hermite cubics and wavelet conjugate gradients.
equation: diffusion
domain: { box: [[0, 1]], cuts: { x: [0.4] } }
regions: { base: x < 0.4, tip: x > 0.4 }
diffusivity: { base: 4 - 3*x, tip: 0.5 }
reaction: 6
pointSources: [{ at: [0.7], strength: 0.8 }]
jumps: [{ from: base, to: tip, value: -0.1 }]
boundary:
  xmin: { dirichlet: 1 }
  xmax: { neumann: 0 }
method: { name: hermite-wavelet, solver: wavelet }
tolerance: 1e-8
