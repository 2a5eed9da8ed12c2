import { bump, everywhere, type Kind, lastSide, R, wedgeAngle, X, Y, Z } from './draw.js';

export const helmholtz1D: Record<string, Kind> = {
  'two media'(draw) {
    const [k1, k2, density, cut] = [
      draw.scale(2, 300),
      draw.scale(2, 300),
      draw.scale(1e-4, 1e4),
      draw.between(0.1, 0.9),
    ];
    const reflected = (k1 - k2 / density) / (k1 + k2 / density);
    const s = `(${X} - ${cut})`;
    return {
      domain: { ...draw.box(1), cuts: { x: draw.point(cut) } },
      regions: { right: `${s} > 0` },
      wavenumber: { right: `${k2}/L`, default: `${k1}/L` },
      density: { right: density, default: 1 },
      exact: {
        right: `A*${1 + reflected}*exp(i*${k2}*${s})`,
        default: `A*(exp(i*${k1}*${s}) + ${reflected}*exp(-i*${k1}*${s}))`,
      },
      boundary: { xmin: { impedance: 'exact' }, xmax: { impedance: 0 } },
    };
  },
  'turning point'(draw) {
    const [c, turn] = [draw.scale(3, 40), draw.between(0.5, 0.95)];
    return {
      domain: draw.box(1),
      wavenumber: `sqrt(${c}^3*(${turn} - ${X}))/L`,
      exact: `A*airyai(${c}*(${X} - ${turn}))`,
      boundary: { xmin: { impedance: 'exact' }, xmax: { dirichlet: 'exact' } },
    };
  },
  'near a resonance'(draw) {
    const k = Math.PI * draw.pick([1, 3, 10, 40]) + draw.scale(1e-6, 1e-2);
    return {
      domain: draw.box(1),
      wavenumber: `${k}/L`,
      exact: `A*sin(${k}*${X})/sin(${k})`,
      boundary: { xmin: { dirichlet: 0 }, xmax: { dirichlet: 'A' } },
    };
  },
  'narrow source'(draw) {
    const k = draw.scale(2, 100);
    return {
      domain: draw.box(1),
      wavenumber: `${k}/L`,
      exact: `A*(exp(i*${k}*${X}) + ${bump(draw, [X], 3e-4, 0.02)})`,
      source: 'exact',
      boundary: everywhere('impedance'),
    };
  },
  ball(draw) {
    const [k, dimension] = [draw.scale(1, 100), draw.pick([2, 3])];
    return {
      domain: { ball: { radius: draw.length, dimension } },
      wavenumber: `${k}/L`,
      exact: dimension === 2 ? `A*besselj(0, ${k}*${R})` : `A*(r == 0 ? ${k} : sin(${k}*${R})/${R})`,
      boundary: everywhere(draw.pick(['dirichlet', 'impedance'])),
    };
  },
};

export const helmholtz2D: Record<string, Kind> = {
  'source just outside'(draw) {
    const [k, gap, height] = [draw.scale(1, 30), draw.scale(1e-3, 0.3), draw.between(0, 1)];
    return {
      domain: draw.box(1, 1),
      wavenumber: `${k}/L`,
      exact: `A*hankel1(0, ${k}*hypot(${X} + ${gap}, ${Y} - ${height}))`,
      boundary: { xmax: { impedance: 'exact' }, ...everywhere(draw.pick(['dirichlet', 'neumann', 'impedance'])) },
    };
  },
  'source just inside'(draw) {
    const [k, gap, height] = [draw.scale(1, 20), draw.scale(1e-3, 0.3), draw.between(0.2, 0.8)];
    const [wall, sign] = draw.pick([
      ['dirichlet', '-'],
      ['neumann', '+'],
    ]);
    const from = (x: number): string => `hankel1(0, ${k}*hypot(${X} - ${x}, ${Y} - ${height}))`;
    return {
      domain: draw.box(1, 1),
      wavenumber: `${k}/L`,
      pointSources: [{ at: draw.point(gap, height), strength: 'A' }],
      exact: `A*i/4*(${from(gap)} ${sign} ${from(-gap)})`,
      boundary: { xmin: { [wall]: 0 }, default: { impedance: 'exact' } },
    };
  },
  corner(draw) {
    const [k, angle] = [draw.scale(0.5, 12), draw.between(2, 6)];
    const [last, order] = lastSide(draw, angle);
    return {
      domain: draw.wedge(angle),
      wavenumber: `${k}/L`,
      exact: `A*besselj(${order}, ${k}*${R})*sin(${order}*${wedgeAngle(angle)})`,
      boundary: { first: { dirichlet: 0 }, last: { [last]: 0 }, rim: { impedance: 'exact' } },
    };
  },
  'data that jump at a corner'(draw) {
    const k = draw.scale(1, 15);
    return {
      domain: draw.box(1, draw.pick([0.5, 1])),
      wavenumber: `${k}/L`,
      exact: `A*theta*besselj(0, ${k}*${R})`,
      boundary: {
        xmin: { dirichlet: `A*pi/2*besselj(0, ${k}*${Y})` },
        ymin: { dirichlet: 0 },
        ymax: { dirichlet: 'exact' },
        xmax: { impedance: 'exact' },
      },
    };
  },
  'near a resonance'(draw) {
    const [m, n] = [draw.pick([1, 2, 3]), draw.pick([1, 2, 4])];
    const k = Math.PI * Math.hypot(m, n) * (1 + draw.scale(1e-5, 1e-2));
    const angle = draw.between(0, 6);
    return {
      domain: draw.pick([draw.box(1, 1), { polygon: [[0, 0], draw.point(1, 0), draw.point(1, 1), draw.point(0, 1)] }]),
      wavenumber: `${k}/L`,
      exact: `A*exp(i*${k}*(cos(${angle})*${X} + sin(${angle})*${Y}))`,
      boundary: everywhere(draw.pick(['dirichlet', 'neumann'])),
    };
  },
  'soft disc'(draw) {
    const k = draw.scale(0.3, 10);
    const modes = Array.from(
      { length: Math.ceil(k + 6 * Math.cbrt(k) + 6) },
      (_, n) => `${n ? 2 : 1}*i^${n}*besselj(${n}, ${k})/hankel1(${n}, ${k})*hankel1(${n}, ${k}*${R})*cos(${n}*theta)`,
    );
    return {
      domain: { ...draw.disc(draw.between(1.2, 2)), name: 'outer', holes: [{ ...draw.disc(1), name: 'obstacle' }] },
      wavenumber: `${k}/L`,
      incident: { planeWave: [1, 0] },
      exact: `exp(i*${k}*${X}) - (${modes.join(' + ')})`,
      boundary: { obstacle: { dirichlet: 0 }, outer: { radiation: 'dtn' } },
    };
  },
  'two media'(draw) {
    const [k1, k2, density, cut] = [
      draw.scale(2, 20),
      draw.scale(2, 20),
      draw.scale(1e-3, 1e3),
      draw.between(0.2, 0.8),
    ];
    const along = k1 * draw.between(0.1, 0.9);
    const [p, q] = [k1, k2].map((k) => `sqrt(${k * k - along * along})`);
    const reflected = `((${p} - ${q}/${density})/(${p} + ${q}/${density}))`;
    const [s, wave] = [`(${X} - ${cut})`, `A*exp(i*${along}*${Y})`];
    return {
      domain: { ...draw.box(1, 1), cuts: { x: draw.point(cut) } },
      regions: { right: `${s} > 0` },
      wavenumber: { right: `${k2}/L`, default: `${k1}/L` },
      density: { right: density, default: 1 },
      exact: {
        right: `${wave}*(1 + ${reflected})*exp(i*${q}*${s})`,
        default: `${wave}*(exp(i*${p}*${s}) + ${reflected}*exp(-i*${p}*${s}))`,
      },
      boundary: everywhere('impedance'),
    };
  },
  'volume source'(draw) {
    const [k, width, x] = [draw.scale(2, 15), draw.scale(0.08, 0.5), draw.between(0.05, 0.5)];
    return {
      domain: draw.box(1, 1),
      wavenumber: `${k}/L`,
      exact: `A*exp(-((${X} - ${x})^2 + (${Y} - 0.4)^2)/${width}^2)`,
      source: 'exact',
      boundary: { xmax: { impedance: 'exact' }, ...everywhere(draw.pick(['dirichlet', 'impedance'])) },
    };
  },
  'narrow source'(draw) {
    const k = draw.scale(2, 12);
    return {
      domain: draw.box(1, 1),
      wavenumber: `${k}/L`,
      exact: `A*(exp(i*${k}*${X}) + ${bump(draw, [X, Y], 4e-3, 0.05)})`,
      source: 'exact',
      boundary: everywhere('impedance'),
    };
  },
  'graded duct'(draw) {
    const [c, mode] = [draw.scale(2, 10), draw.pick([1, 2, 3])];
    return {
      domain: draw.box(1, 1),
      wavenumber: `sqrt(${c}^3*(1.1 - ${X}) + (${mode}*pi)^2)/L`,
      exact: `A*airyai(${c}*(${X} - 1.1))*cos(${mode}*pi*${Y})`,
      boundary: { ymin: { neumann: 0 }, ymax: { neumann: 0 }, default: { dirichlet: 'exact' } },
    };
  },
  'jump on a curve'(draw) {
    const [k, radius] = [draw.scale(1, 10), draw.between(0.2, 0.3)];
    return {
      domain: draw.box(1, 1),
      regions: { inner: `(${X} - 0.5)^2 + 1.5*(${Y} - 0.5)^2 < ${radius}^2` },
      wavenumber: `${k}/L`,
      exact: { inner: `A*cos(${k}*${Y})`, default: `A*exp(i*${k}*(0.6*${X} + 0.8*${Y}))` },
      jumps: [{ from: 'inner', to: 'default', value: 'exact', flux: 'exact' }],
      boundary: everywhere('impedance'),
    };
  },
  cavity(draw) {
    const [k, depth] = [draw.scale(2, 15), draw.pick([0.25, 0.5, 1])];
    return {
      domain: draw.box(1, depth),
      wavenumber: `${k}/L`,
      exact: `A*sin(${draw.pick([1, 2, 3])}*pi*${X})*sin(${k}*${Y})*(${Y} - ${depth})^2`,
      source: 'exact',
      boundary: { ymax: { radiation: 'aperture' }, default: { dirichlet: 0 } },
    };
  },
};

export const helmholtz3D: Record<string, Kind> = {
  'source outside'(draw) {
    const k = draw.scale(1, 6);
    const distance = `hypot(${X} + ${draw.scale(0.7, 3)}, ${Y} - 0.3, ${Z} - 0.6)`;
    return {
      domain: draw.box(1, 1, 1),
      wavenumber: `${k}/L`,
      exact: `A*exp(i*${k}*${distance})/${distance}`,
      boundary: { zmin: { dirichlet: 'exact' }, default: { impedance: 'exact' } },
    };
  },
};
