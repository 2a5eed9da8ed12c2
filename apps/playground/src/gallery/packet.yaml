# Wave packet
# A quantum particle scatters off three smooth bumps in a box.
equation: schrodinger
constants:
  k: 5        # 2 to 7
  height: 30  # -30 to 60
domain:
  box: [[-5, 5], [-3.5, 3.5]]
potential: height*(exp(-6*(x^2 + y^2)) + exp(-6*(x^2 + (y - 1.6)^2)) + exp(-6*(x^2 + (y + 1.6)^2)))
initial: exp(-1.5*(x + 2.5)^2 - 0.6*y^2 + i*k*x)
duration: 0.7
boundary:
  default: { robin: { coefficient: -i*k } }
mesh: { cells: [20, 14], steps: 14 }
method: { name: schrodinger-dg, degree: 4 }
