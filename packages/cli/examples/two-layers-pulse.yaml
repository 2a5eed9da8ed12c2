# A pulse in water meets a layer of sediment: a wave in time, on tents, with a receiver on each side.
equation: wave
domain:
  box: [[0, 2], [0, 1]]
  cuts: { x: [1] }
regions: { sediment: x > 1 }
speed: { sediment: 2400, default: 1500 }
density: { sediment: 2000, default: 1000 }
duration: 3.8e-4
initial: { pressure: exp(-120*((x - 0.6)^2 + (y - 0.5)^2)) }
boundary:
  ymin: { neumann: 0 }
  ymax: { dirichlet: 0 }
  default: { impedance: 0 }
mesh: { size: 0.05 }
method: { name: spacetime-trefftz-dg, degree: 3 }
output:
  receivers: [[0.3, 0.5], [1.4, 0.5]]
