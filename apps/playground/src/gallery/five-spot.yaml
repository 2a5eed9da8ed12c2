# Five-spot
# A thin solvent drives oil through uneven rock, from one well to another.
equation: miscible-displacement
constants:
  mobility: 10   # 1 to 50
  spread: 1      # 0 to 2
domain:
  box: [[0, 1000], [0, 1000]]
duration: 2000
porosity: 0.1
permeability: 80*exp(spread*(sin(x/50 + 2*sin(y/130))*cos(y/70) + sin((x - 2*y)/110)))
mobilityRatio: mobility
dispersivity: { longitudinal: 50, transverse: 5 }
wells:
  - { name: injector, at: [0, 0], rate: 30 }
  - { name: producer, at: [1000, 1000], rate: -30 }
boundary:
  default: { neumann: 0 }
mesh: { cells: 40, steps: 60 }
method: mixed-vem
