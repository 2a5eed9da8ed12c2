import { bump, everywhere, type Kind, X, Y } from './draw.js';

const start = { pressure: 'exact', velocity: 'exact' };

export const wave: Record<string, Kind> = {
  'pulse at an interface'(draw) {
    const [width, speed, density] = [draw.scale(0.02, 0.06), draw.scale(0.4, 1.5), draw.scale(1e-3, 1e3)];
    const impedance = speed * density;
    const reflected = (impedance - 1) / (impedance + 1);
    const pulse = (delay: string): string => `A*exp(-((t/L - 0.4 - ${delay})/${width})^2)`;
    const [ahead, back] = [pulse(X), `${reflected}*${pulse(`(-${X})`)}`];
    const through = `${1 + reflected}*${pulse(`${X}/${speed}`)}`;
    return {
      domain: { box: [draw.point(-1, 1)], cuts: { x: [0] } },
      regions: { right: 'x > 0' },
      speed: { right: speed, default: 1 },
      density: { right: density, default: 1 },
      duration: '0.8*L',
      exact: {
        fields: {
          pressure: { right: through, default: `${ahead} + ${back}` },
          velocity: [{ right: `${through}/${impedance}`, default: `${ahead} - ${back}` }],
        },
      },
      initial: start,
      boundary: everywhere('impedance'),
    };
  },
  'narrow pulse'(draw) {
    const signal = `A*(sin(3*(${X} - t/L)) + ${bump(draw, [`${X} - t/L`], 2e-3, 0.02)})`;
    return {
      domain: draw.box(1),
      speed: 1,
      duration: '0.1*L',
      exact: { fields: { pressure: signal, velocity: [signal] } },
      initial: start,
      boundary: everywhere('impedance'),
    };
  },
  'graded medium'(draw) {
    const slope = draw.scale(0.2, 3);
    const signal = `A*sin(${draw.scale(3, 30)}*(t/L - log(1 + ${slope}*${X})/${slope}))`;
    return {
      domain: draw.box(1),
      speed: `1 + ${slope}*${X}`,
      density: `1/(1 + ${slope}*${X})`,
      duration: 'L',
      exact: { fields: { pressure: signal, velocity: [signal] } },
      initial: start,
      boundary: { xmin: { dirichlet: 'exact' }, xmax: { impedance: 0 } },
    };
  },
  'plane wave in 2D'(draw) {
    const angle = draw.between(0, 6);
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    const signal = `A*sin(${draw.scale(2, 8)}*(340*t/L - ${c}*${X} - ${s}*${Y}))`;
    return {
      domain: draw.box(1, 1),
      speed: 340,
      density: 1.2,
      duration: '0.5*L/340',
      exact: { fields: { pressure: signal, velocity: [c, s].map((part) => `${part}*${signal}/(340*1.2)`) } },
      initial: start,
      boundary: everywhere(draw.pick(['dirichlet', 'neumann', 'impedance'])),
    };
  },
};

const T = '(t/L^2)';

export const schrodinger: Record<string, Kind> = {
  'free packet'(draw) {
    const [k, spread] = [draw.between(0, 5), `(${draw.scale(0.3, 1)} + i*${T})`];
    return {
      domain: { box: [draw.point(-4, 4)] },
      duration: '0.4*L^2',
      exact: `A*exp(-(${X} - ${k}*${T})^2/(2*${spread}) + i*${k}*(${X} - ${k}*${T}/2))/sqrt(${spread})`,
      initial: 'exact',
      boundary: everywhere('dirichlet'),
    };
  },
  oscillator(draw) {
    const omega = draw.scale(1, 8);
    return {
      domain: { box: [draw.point(-3, 3)] },
      potential: `(${omega}*${X}/L)^2/2`,
      duration: '0.5*L^2',
      exact: `A*exp(-${omega}*(${X}^2 + i*${T})/2)*(1 + ${X}*exp(-i*${omega}*${T}))`,
      initial: 'exact',
      boundary: everywhere('dirichlet'),
    };
  },
};

export const miscible: Record<string, Kind> = {
  'plume in a uniform flow'(draw) {
    const [d, width] = [draw.scale(0.02, 0.2), draw.scale(0.03, 0.1)];
    const spread = `(${width} + ${4 * d}*t/L)`;
    const concentration = `A*exp(-((${X} - 0.3 - t/L)^2 + (${Y} - ${draw.between(0.3, 0.7)})^2)/${spread})/${spread}`;
    return {
      domain: draw.box(1, 1),
      diffusivity: `${d}*L`,
      duration: '0.2*L',
      exact: { fields: { concentration, pressure: '-x', velocity: [1, 0] } },
      initial: 'exact',
      flowBoundary: { xmin: { pressure: 0 }, xmax: { pressure: '-L' } },
      boundary: everywhere('dirichlet'),
    };
  },
};
