# A wave packet meets a barrier higher than its mean energy, and a part of it tunnels through.
equation: schrodinger
constants: { k: 5 }
domain:
  box: [[-14, 14]]
potential: "abs(x) < 0.25 ? 14 : 0"
initial: pi^(-1/4)*exp(-(x + 6)^2/2 + i*k*x)
duration: 2.2
boundary:
  default: { robin: { coefficient: -i*k } }
tolerance: 1e-4
