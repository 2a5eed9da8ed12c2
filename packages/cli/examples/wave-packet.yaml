# A wave packet swings in a trap and splits at a barrier in its middle: the Schrödinger equation.
equation: schrodinger
domain:
  box: [[-10, 10]]
potential: x^2/2 + 9*exp(-8*x^2)
initial: pi^(-1/4)*exp(-(x + 4)^2/2)
duration: 2*pi
boundary:
  default: { dirichlet: 0 }
tolerance: 1e-3
