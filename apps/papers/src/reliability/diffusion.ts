import { bump, everywhere, type Kind, lastSide, R, wedgeAngle, X, Y } from './draw.js';

export const diffusion1D: Record<string, Kind> = {
  'two media'(draw) {
    const [a, cut] = [draw.scale(1e-6, 1e6), draw.between(0.05, 0.95)];
    const w = draw.scale(1, 20);
    return {
      domain: { ...draw.box(1), cuts: { x: draw.point(cut) } },
      regions: { right: `${X} > ${cut}` },
      diffusivity: { right: a, default: 1 },
      exact: { right: `A*sin(${w}*(${X} - ${cut}))/${a}`, default: `A*sin(${w}*(${X} - ${cut}))` },
      source: 'exact',
      boundary: { xmin: { dirichlet: 'exact' }, xmax: { [draw.pick(['dirichlet', 'neumann'])]: 'exact' } },
    };
  },
  'oscillating medium'(draw) {
    const [w, mean] = [draw.scale(10, 3000), 1 + draw.scale(0.02, 1)];
    return {
      domain: draw.box(1),
      diffusivity: `1/(${mean} + sin(${w}*${X}))`,
      source: '-A/L^2',
      exact: `A*(${mean}*${X}^2/2 - ${X}*cos(${w}*${X})/${w} + sin(${w}*${X})/${w}^2)`,
      boundary: everywhere('dirichlet'),
    };
  },
  'boundary layer'(draw) {
    const width = draw.scale(1e-5, 0.1);
    return {
      domain: draw.box(1),
      diffusivity: width,
      ...draw.pick([
        { velocity: ['1/L'], exact: `A*(${X} - exp((${X} - 1)/${width}))` },
        { reaction: `1/${width}/L^2`, exact: `A*${width}*(1 - exp(-${X}/${width}))` },
      ]),
      source: 'A/L^2',
      boundary: everywhere('dirichlet'),
    };
  },
  'narrow source'(draw) {
    return {
      domain: draw.box(1),
      exact: `A*(sin(2*${X}) + ${bump(draw, [X], 3e-4, 0.02)})`,
      source: 'exact',
      boundary: everywhere('dirichlet'),
    };
  },
  ball(draw) {
    const [dimension, power] = [draw.pick([2, 3, 5]), draw.between(0.5, 3)];
    return {
      domain: { ball: { radius: draw.length, dimension } },
      source: `A*${power * (power + dimension - 2)}*${R}^(${power} - 2)/L^2`,
      exact: `A*(1 - ${R}^${power})`,
      boundary: { default: { dirichlet: 0 } },
    };
  },
};

export const diffusion2D: Record<string, Kind> = {
  corner(draw) {
    const angle = draw.between(2, 6.2);
    const [last, order] = lastSide(draw, angle);
    return {
      domain: draw.wedge(angle),
      diffusivity: draw.scale(1e-9, 1e3),
      exact: `A*${R}^${order}*sin(${order}*${wedgeAngle(angle)})`,
      boundary: { first: { dirichlet: 0 }, last: { [last]: 0 }, rim: { dirichlet: 'exact' } },
    };
  },
  'data that jump at a corner'(draw) {
    return {
      domain: draw.box(1, draw.pick([0.5, 1, 2])),
      exact: 'A*theta',
      boundary: { xmin: { dirichlet: 'A*pi/2' }, ymin: { dirichlet: 0 }, default: { dirichlet: 'exact' } },
    };
  },
  inclusion(draw) {
    const [a, radius] = [draw.scale(1e-6, 1e6), draw.between(0.1, 0.95)];
    return {
      domain: { box: [draw.point(-1, 1), draw.point(-1, 1)], inclusions: [{ ...draw.disc(radius), name: 'core' }] },
      diffusivity: { core: a, default: 1 },
      exact: { core: `A*${2 / (1 + a)}*${X}`, default: `A*${X}*(1 + ${((1 - a) / (1 + a)) * radius ** 2}/${R}^2)` },
      boundary: everywhere('dirichlet'),
    };
  },
  // Kellogg, On the Poisson equation with intersecting interfaces, 1974.
  chessboard(draw) {
    const contrast = draw.scale(1.5, 30);
    const power = (4 / Math.PI) * Math.atan(1 / Math.sqrt(contrast));
    const size = `A*${R}^${power}`;
    return {
      domain: { box: [draw.point(-1, 1), draw.point(-1, 1)], cuts: { x: [0], y: [0] } },
      regions: { stiff: 'x*y > 0' },
      diffusivity: { stiff: contrast, default: 1 },
      exact: {
        stiff: `${size}*sign(x + y)*cos(${power}*atan((y - x)/(x + y)))`,
        default: `${size}*sign(y - x)*${Math.sqrt(contrast)}*sin(${power}*atan((x + y)/(y - x)))`,
      },
      boundary: everywhere('dirichlet'),
    };
  },
  'source just inside'(draw) {
    const s = 1 - draw.scale(1e-3, 0.5);
    return {
      domain: draw.disc(1),
      pointSources: [{ at: draw.point(0.6 * s, 0.8 * s), strength: 'A' }],
      exact: `A/(2*pi)*log(${s}*hypot(${X} - 0.6/${s}, ${Y} - 0.8/${s})/hypot(${X} - 0.6*${s}, ${Y} - 0.8*${s}))`,
      boundary: { default: { dirichlet: 0 } },
    };
  },
  'source just outside'(draw) {
    return {
      domain: draw.box(1, 1),
      exact: `A*log(hypot(${X} + ${draw.scale(1e-3, 0.3)}, ${Y} - ${draw.between(0, 1)}))`,
      boundary: { xmax: { dirichlet: 'exact' }, ...everywhere(draw.pick(['dirichlet', 'neumann'])) },
    };
  },
  layers(draw) {
    const [a, w, cut] = [draw.scale(1e-5, 1e5), draw.scale(1, 12), draw.between(0.2, 0.8)];
    const wave = `A*sin(${w}*(${X} - ${cut}))*cos(3*${Y})`;
    return {
      domain: { ...draw.box(1, 1), cuts: { x: draw.point(cut) } },
      regions: { right: `${X} > ${cut}` },
      diffusivity: { right: a, default: 1 },
      exact: { right: `${wave}/${a}`, default: wave },
      source: 'exact',
      boundary: everywhere('dirichlet'),
    };
  },
  'narrow source'(draw) {
    return {
      domain: draw.pick([draw.box(1, 1), draw.disc(1.3)]),
      exact: `A*(${X}*${Y} + ${bump(draw, [X, Y], 4e-3, 0.05)})`,
      source: 'exact',
      boundary: everywhere('dirichlet'),
    };
  },
  'uniform load'(draw) {
    // Saint-Venant's torsion of an equilateral triangle.
    const [root, a] = [Math.sqrt(3), draw.scale(1e-9, 1e3)];
    return {
      domain: { polygon: [draw.point(-1, -root), draw.point(2, 0), draw.point(-1, root)] },
      diffusivity: a,
      source: `12*${a}*A/L^2`,
      exact: `A*(${X} + 1)*((${X} - 2)^2 - 3*${Y}^2)`,
      boundary: { default: { dirichlet: 0 } },
    };
  },
  'round heater'(draw) {
    const radius = draw.between(0.05, 0.8);
    return {
      domain: draw.disc(1),
      source: `${R} < ${radius} ? 4*A/(${radius}*L)^2 : 0`,
      exact: `A*(${R} < ${radius} ? 1 - (${R}/${radius})^2 - 2*log(${radius}) : -2*log(${R}))`,
      boundary: { default: { dirichlet: 0 } },
    };
  },
  'graded medium'(draw) {
    const rate = draw.scale(0.5, 6);
    return {
      domain: draw.pick([draw.box(1, 1), draw.wedge(2)]),
      diffusivity: `exp(${2 * rate}*${X})`,
      exact: `A*exp(${rate * (Math.SQRT2 - 1)}*${X})*cos(${rate}*${Y})`,
      boundary: everywhere('dirichlet'),
    };
  },
  'reaction layer'(draw) {
    const [decay, angle] = [draw.scale(1, 30), draw.between(0, 1.5)];
    return {
      domain: draw.box(1, 1),
      reaction: `(${decay}/L)^2`,
      exact: `A*exp(-${decay}*(cos(${angle})*${X} + sin(${angle})*${Y}))`,
      boundary: everywhere(draw.pick(['dirichlet', 'neumann'])),
    };
  },
  transport(draw) {
    const [bx, by] = [draw.scale(1, 60), draw.scale(1, 60)];
    return {
      domain: draw.box(1, 1),
      velocity: [`${bx}/L`, `${by}/L`],
      exact: `A*(1 - exp(${bx}*(${X} - 1)))*(1 - exp(${by}*(${Y} - 1)))`,
      boundary: everywhere('dirichlet'),
    };
  },
};
