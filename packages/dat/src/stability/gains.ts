import { complex } from '@undula/base';
import { schema } from '@undula/core/method';
import { Profile, squaredRate } from '../fourier/profile.js';
import { Basis } from '../separation/basis.js';
import {
  checkSquare,
  liftingOffset,
  operatorOn,
  type SquareSide,
  type StabilitySquare,
  stabilityConstants,
} from './square.js';

/** How much the square amplifies one mode of a side's datum. */
export interface ModeGain {
  /** Of the datum along its side. */
  readonly frequency: number;
  /** ‖∇u‖ + k‖u‖ for that datum, of L2 norm 1. Next to the impedance side, it is that of the lifting. */
  readonly gain: number;
  /** The theorem's bound for it. */
  readonly bound: number;
}

const requestSchema = schema.object({
  required: { side: schema.choice('xmin', 'xmax', 'ymin', 'ymax') },
  optional: { modes: schema.integer({ atLeast: 1, atMost: 2 ** 22 }) },
});

/** The exact gain of each mode of a side's datum. By default, of all that propagate and as many again. */
export function modeGains(
  square: StabilitySquare,
  request: { readonly side: SquareSide; readonly modes?: number },
): { modes: ModeGain[]; worst: ModeGain } {
  const { ends, walls } = checkSquare(square);
  const { wavenumber, length = 1, conditions } = square;
  const { side, modes: count = Math.ceil((2 * wavenumber * length) / Math.PI) + 8 } = requestSchema.parse(request);
  const { l2, half, isLifting } = stabilityConstants(square)[side];
  const basis = isLifting
    ? new Basis('cosine', count, 0, length, liftingOffset(square))
    : Basis.between(
        walls.map((wall) => conditions[wall] === 'dirichlet'),
        count,
        0,
        length,
      );
  const pair = isLifting ? walls : ends;
  const operators = pair.map((each) => operatorOn(square, each));
  const data = pair.map((each) => complex(Number(each === side)));
  const modes = Array.from({ length: count }, (_, j): ModeGain => {
    const frequency = basis.frequency(j);
    const [values, slopes] = new Profile(
      squaredRate(complex(wavenumber), frequency),
      length,
      operators,
      data,
    ).squaredNorms();
    const gain = Math.sqrt(slopes + frequency ** 2 * values) + wavenumber * Math.sqrt(values);
    return { frequency, gain, bound: l2 + half * Math.sqrt(frequency) };
  });
  return { modes, worst: modes.reduce((worst, mode) => (mode.gain > worst.gain ? mode : worst)) };
}
