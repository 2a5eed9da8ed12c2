import { type Curve, createMesh, type Mesh, type MeshInput } from '@undula/mesh';

/** Rings and sectors cut into triangles, with exact arcs. The names are `inner`, `outer` and, for r < 1, `disc`. */
export function polarMesh(radii: readonly number[], sectors: number): Mesh {
  const around = Array.from({ length: sectors }, (_, j) => j);
  const vertex = (ring: number, j: number): number => ring * sectors + (radii[ring] === 0 ? 0 : j % sectors);
  const vertices = radii.flatMap((r) =>
    around.map((j) => [r * Math.cos((2 * Math.PI * j) / sectors), r * Math.sin((2 * Math.PI * j) / sectors)]),
  );
  const cells: number[][] = [];
  const inDisc: number[] = [];
  for (let ring = 0; ring + 1 < radii.length; ring++) {
    for (const j of around) {
      const [a, b, c, d] = [vertex(ring, j), vertex(ring + 1, j), vertex(ring + 1, j + 1), vertex(ring, j + 1)];
      for (const cell of a === d
        ? [[a, b, c]]
        : [
            [a, b, c],
            [a, c, d],
          ]) {
        if (radii[ring] < 1) inDisc.push(cells.length);
        cells.push(cell);
      }
    }
  }
  const edges = (ring: number): [number, number][] => around.map((j) => [vertex(ring, j), vertex(ring, j + 1)]);
  const curves = radii.flatMap((radius, ring) => {
    const curve: Curve = { kind: 'arc', center: [0, 0], radius };
    return radius === 1 || ring === radii.length - 1 ? edges(ring).map((ends) => ({ vertices: ends, curve })) : [];
  });
  const outer = edges(radii.length - 1);
  const names: Pick<MeshInput, 'boundaries' | 'regions'> =
    radii[0] > 0 ? { boundaries: { inner: edges(0), outer } } : { boundaries: { outer }, regions: { disc: inDisc } };
  return createMesh({ dimension: 2, vertices, cells, curves, ...names });
}
