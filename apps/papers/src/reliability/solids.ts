import { everywhere, type Kind, R, X, Y } from './draw.js';

export const elastic: Record<string, Kind> = {
  'plane waves'(draw) {
    const [k, ratio, angle] = [draw.scale(1, 12), draw.scale(1.5, 20), draw.between(0, 6)];
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    const [pressure, shear] = [`exp(i*${k / ratio}*(${c}*${X} + ${s}*${Y}))`, `exp(i*${k}*(0.6*${X} + 0.8*${Y}))`];
    return {
      domain: draw.box(1, 1),
      omega: `3000*${k}/L`,
      density: 7800,
      sSpeed: 3000,
      pSpeed: 3000 * ratio,
      exact: [`A*(${c}*${pressure} - 0.8*${shear})`, `A*(${s}*${pressure} + 0.6*${shear})`],
      boundary: { xmax: { impedance: 'exact' }, ...everywhere(draw.pick(['dirichlet', 'neumann', 'impedance'])) },
    };
  },
  'source just outside'(draw) {
    const k = draw.scale(1, 6);
    const offsets = [`(${X} + ${draw.scale(0.03, 0.5)})`, `(${Y} - ${draw.between(0, 1)})`];
    const distance = `hypot(${offsets.join(', ')})`;
    return {
      domain: draw.box(1, 1),
      omega: `2*${k}/L`,
      density: 1,
      sSpeed: 1,
      pSpeed: 2,
      exact: offsets.map((offset) => `A*hankel1(1, ${k}*${distance})*${offset}/${distance}`),
      boundary: { xmin: { dirichlet: 'exact' }, default: { impedance: 'exact' } },
    };
  },
};

export const plate: Record<string, Kind> = {
  'smooth load'(draw) {
    return {
      domain: draw.box(1, 1),
      rigidity: draw.scale(1e-6, 1e9),
      exact: `A*(sin(${draw.pick([1, 2])}*pi*${X})*sin(pi*${Y}))^2`,
      source: 'exact',
      boundary: { default: { clamped: 0 } },
    };
  },
  'load just outside'(draw) {
    const squared = `((${X} + ${draw.scale(0.01, 0.5)})^2 + (${Y} - ${draw.between(0, 1)})^2)`;
    return {
      domain: draw.box(1, 1),
      exact: `A*(${squared}*log(${squared}) + ${R}^2)`,
      boundary: everywhere('clamped'),
    };
  },
};
