# A pulse in a sound channel, where the speed and the density vary smoothly: quasi-Trefftz DG.
equation: wave
domain:
  box: [[0, 2], [-0.5, 0.5]]
speed: 1 + 2*y^2
density: 1 - y/2
duration: 1.1
initial: { pressure: exp(-100*((x - 0.5)^2 + y^2)) }
boundary:
  default: { impedance: 0 }
mesh: { size: 0.0625 }
method: { name: quasi-trefftz-dg, degree: 3 }
