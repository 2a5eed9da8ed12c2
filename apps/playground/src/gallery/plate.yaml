# Plate
# A clamped plate with two bolt holes bends under a load.
equation: plate
constants:
  load: 1.3   # 0.2 to 1.8
domain:
  box: [[0, 2], [0, 1]]
  holes:
    - { disc: { center: [0.6, 0.35], radius: 0.08 }, name: a }
    - { disc: { center: [1.4, 0.7], radius: 0.08 }, name: b }
source: 1000*(1 - 6*exp(-30*((x - load)^2 + (y - 0.35)^2)))
boundary:
  default: { clamped: 0 }
method: powell-sabin
tolerance: 1e-2
