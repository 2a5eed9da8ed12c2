// The coefficients of Michelle's thesis (2022), chapter 3, as polynomials in z = kh, lowest power first.
import { type Complex, complex, complexAdd, complexMultiply, complexScale } from '@undula/base';

/** `cAB` belongs to the node A steps along x and B steps along y, in one quadrant about the centre. */
export type Quadrant<T = Complex> = Readonly<Record<'c00' | 'c10' | 'c01' | 'c11', T>>;
type Printed = Quadrant<{ readonly re: readonly number[]; readonly im?: readonly number[] }>;

/** What lies behind a node along one axis. */
export type PrintedEnd = 'interior' | 'neumann' | 'impedance';

/** (3.19) */
const INTERIOR: Printed = {
  c00: { re: [-20, 0.02859699096, 5.798934009, -0.007758203656, -0.3927571418, 0.0004056581719, 0.00795951403] },
  c10: { re: [4, -0.005719398192, 0.0002131981908, -0.0001069847444, -0.00288674231, 4.359945498e-6, -6.946420802e-5] },
  c01: { re: [4, -0.005719398192, 0.0002131981908, -0.0001069847444, -0.00288674231, 4.359945498e-6, -6.946420802e-5] },
  c11: { re: [1, -0.001429849548, 0.05005329955, -9.82386635e-5, 0.001155977087, -2.908812825e-6, 1.255955641e-5] },
};

/** (3.21) */
const IMPEDANCE: Printed = {
  c00: {
    re: [-10, 2.18737123, 0.7851597997, -0.2295493862, -0.03477385686],
    im: [0, 0.1013771065, -0.2846864471, 0.2236631341, -0.03594525396],
  },
  c10: {
    re: [4, -0.8749484921, -0.4734777645, 0.05810685034, 0.002645544603],
    im: [0, 2.279449157, -0.3935955466, -0.03084301798, 0.01210772996],
  },
  c01: {
    re: [2, -0.437474246, -0.3034055489, 0.04363590004, 0.02463617025],
    im: [0, 1.139724579, -0.1967977733, -0.07785677273, 0.02436066442],
  },
  c11: {
    re: [1, -0.218737123, -0.1620223367, 0.03105005559, -0.003412232989],
    im: [0, 0.6698622893, -0.1202725989, -0.01252107029, -0.001505046263],
  },
};

/** (3.22) */
const NEUMANN: Printed = {
  c00: { re: [-10, 0, 2.633975432, 0, -0.1240891409] },
  c10: { re: [4, 0, 0.106409827, 0, -0.001071383831] },
  c01: { re: [2, 0, 0.05320491352, 0, -0.0005356919155] },
  c11: { re: [1, 0, 0.07660245676, 0, 0.003019639439] },
};

/** (3.25) */
const IMPEDANCE_NEUMANN: Printed = {
  c00: {
    re: [-5, 1.020794868, 0.2002755557, -0.1141122068, 0.00140661612],
    im: [0, 0.06699431033, -0.1847027345, 0.1307931544, -0.009939550949],
  },
  c10: {
    re: [2, -0.4083179474, -0.156034209, 0.01855012159, -0.006341639378],
    im: [0, 1.133202276, -0.1629433157, 0.02266684715, 0.003209715375],
  },
  c01: {
    re: [2, -0.4083179474, -0.2227008756, 0.03216071983, 0.01546871341],
    im: [0, 1.133202276, -0.1629433157, -0.03955100649, 0.01849415776],
  },
  c11: {
    re: [1, -0.2041589737, -0.1213438849, 0.02199377569, -0.005536966589],
    im: [0, 0.6666011379, -0.1018875552, 0.008614617958, -0.001556373503],
  },
};

/** (3.27) */
const IMPEDANCE_IMPEDANCE: Printed = {
  c00: {
    re: [-5, 0.5359273588, -3.038159484, -0.164286514, 0.2840721354],
    im: [0, 0.2043038021, -0.5660710794, 0.3401956461, 0.04391249797],
  },
  c10: {
    re: [2, -0.2143709435, -0.5558059089, 0.003051423654, 0.02099795921],
    im: [0, 2.238278479, -0.02224186272, -0.114635908, 0.005504649595],
  },
  c01: {
    re: [2, -0.2143709435, -0.5558059089, 0.003051423654, 0.02099795921],
    im: [0, 2.238278479, -0.02224186272, -0.114635908, 0.005504649595],
  },
  c11: {
    re: [1, -0.1071854718, -0.4650641357, -0.0001802358661, -0.001857848784],
    im: [0, 1.31913924, -0.03255802571, -0.0548158204, -0.001951919745],
  },
};

/** A quadrant has half of each node that it shares with its mirror image. */
function evaluate(printed: Printed, z: Complex, shareX: number, shareY: number): Quadrant {
  const at = ({ re, im }: Printed['c00'], share: number): Complex =>
    complexScale(
      re.reduceRight((sum, value, n) => complexAdd(complexMultiply(sum, z), complex(value, im?.[n])), complex(0)),
      share,
    );
  const { c00, c10, c01, c11 } = printed;
  return { c00: at(c00, shareX * shareY), c10: at(c10, shareY), c01: at(c01, shareX), c11: at(c11, 1) };
}

const RANK = { impedance: 0, neumann: 1, interior: 2 };

export function publishedQuadrant(z: Complex, x: PrintedEnd, y: PrintedEnd): Quadrant {
  if (RANK[x] > RANK[y]) {
    const turned = publishedQuadrant(z, y, x);
    return { ...turned, c10: turned.c01, c01: turned.c10 };
  }
  if (x === 'impedance' && y !== 'interior')
    return evaluate(y === 'neumann' ? IMPEDANCE_NEUMANN : IMPEDANCE_IMPEDANCE, z, 1, 1);
  // The corner of two Neumann sides is not printed. The interior stencil folds into it.
  if (x === y) return evaluate(INTERIOR, z, 0.5, 0.5);
  return evaluate(x === 'neumann' ? NEUMANN : IMPEDANCE, z, 1, 0.5);
}
