import { type Complex, complexAbs, InputError } from '@undula/base';
import { type Data, formatPosition, meshZones } from '@undula/core/method';
import type { Mesh } from '@undula/mesh';
import { cellCenter, probePoints } from './geometry.js';

function valueInCell(data: Data, mesh: Mesh, cell: number): Complex {
  const zones = meshZones(mesh);
  const datum = data.in(zones.list[zones.ofCell[cell]]);
  if (datum.constant) return datum.constant;
  const { re, im } = datum.evaluate(probePoints(mesh, cell));
  const first = { re: re[0], im: im?.[0] ?? 0 };
  if (re.every((value, i) => Math.hypot(value - first.re, (im?.[i] ?? 0) - first.im) <= 1e-14 * complexAbs(first)))
    return first;
  const place = formatPosition(cellCenter(mesh, cell));
  throw new InputError(
    'varying-coefficient',
    `It varies inside the cell at ${place}, and waves need a constant medium in each cell.`,
    {
      path: datum.path,
      fix: 'Give one constant per region, with the interfaces as "cuts", "inclusions" or mesh lines, or choose a method for varying media.',
    },
  );
}

/** The distinct media of a mesh. `make` gets one value for each of the data, in order, and a cell that has them. */
export function findMedia<M>(
  mesh: Mesh,
  data: readonly Data[],
  make: (values: Complex[], cell: number) => M,
): { list: M[]; ofCell: Int32Array } {
  const zones = meshZones(mesh);
  const byZone: (number | undefined)[] = zones.list.map((zone) =>
    data.every((each) => each.in(zone).constant) ? -1 : undefined,
  );
  const byValue = new Map<string, number>();
  const list: M[] = [];
  const ofCell = zones.ofCell.map((zone, cell) => {
    const known = byZone[zone];
    if (known !== undefined && known >= 0) return known;
    const values = data.map((each) => valueInCell(each, mesh, cell));
    const key = values.map(({ re, im }) => `${re.toPrecision(14)} ${im.toPrecision(14)}`).join();
    const index = byValue.get(key) ?? list.push(make(values, cell)) - 1;
    byValue.set(key, index);
    if (known !== undefined) byZone[zone] = index;
    return index;
  });
  return { list, ofCell };
}
