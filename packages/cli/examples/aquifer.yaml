# Miscible displacement: a spill drifts around clay lenses, given as a table, towards a pumping well.
equation: miscible-displacement
domain: { box: [[0, 120], [0, 60]] }
duration: 30
porosity: 0.25
permeability:
  table: [[5, 5, 5,    5, 5,    5],
          [5, 5, 0.05, 5, 5,    5],
          [5, 5, 5,    5, 0.05, 5]]
dispersivity: { longitudinal: 3, transverse: 0.5 }
wells: [{ name: pump, at: [110, 30], rate: -15 }]
flowBoundary:
  xmin: { pressure: 15, concentration: "t < 10 && abs(y - 30) < 10 ? 1 : 0" }
  xmax: { pressure: 0, concentration: 0 }
boundary: { default: { neumann: 0 } }
mesh: { size: 2.5, steps: 90 }
