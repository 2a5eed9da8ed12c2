# Miscible displacement: a thin solvent fingers through oil from an injector to a producer.
equation: miscible-displacement
domain: { box: [[0, 1000], [0, 1000]] }
duration: 3600
porosity: 0.1
permeability: 80
mobilityRatio: 41
dispersivity: { longitudinal: 50, transverse: 5 }
wells:
  - { name: injector, at: [1000, 1000], rate: 30 }
  - { name: producer, at: [0, 0], rate: -30 }
boundary: { default: { neumann: 0 } }
mesh: { cells: 25, steps: 100 }
method: mixed-vem
