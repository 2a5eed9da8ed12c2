# Tents
# A pulse meets a faster layer, marched on space-time tents.
equation: wave
constants:
  c: 1.6        # 0.5 to 2
  start: 0.7    # 0.3 to 0.9
domain:
  box: [[0, 2], [0, 1]]
  cuts: { x: [1] }
regions: { layer: x > 1 }
speed: { layer: c, default: 1 }
density: { layer: 2, default: 1 }
duration: 1.1
initial:
  pressure: exp(-150*((x - start)^2 + (y - 0.5)^2))
boundary:
  ymin: { neumann: 0 }
  default: { impedance: 0 }
mesh: { size: 0.0625 }
method: { name: spacetime-trefftz-dg, degree: 3 }
output:
  receivers: [[0.3, 0.5], [1.4, 0.5]]
