# The temperature in a sphere with a heated core and an insulating shell, by the radial method.
equation: diffusion
domain: { ball: { radius: 1, dimension: 3 } }
regions: { core: r < 0.6, shell: r > 0.85 }
diffusivity: { core: 1, shell: 0.3, default: 4 }
source: { core: 20*(1 - r^2), default: 0 }
boundary:
  default: { robin: { coefficient: 5, value: 0 } }
method: radial-hierarchical
tolerance: 1e-8
