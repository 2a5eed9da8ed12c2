import { box, generateMesh, pitchTents } from '@undula/mesh';
import { expect, test } from 'vitest';
import { drawTents, formatTentsVtu } from '../src/index.js';

function tentsOver(n) {
  return pitchTents(generateMesh(box(...Array(n).fill([0, 1])), { cells: 3, ...(n > 1 && { shape: 'simplex' }) }), {
    duration: 0.5,
  });
}

test.each([1, 2])('the simplices in the file of tents in %i+1 are positive and fill the cylinder', (n) => {
  const encoded = Buffer.from(formatTentsVtu(tentsOver(n)).match(/Name="Points"[^>]*>([^<]*)/)[1], 'base64');
  const points = new Float64Array(new Uint8Array(encoded.subarray(4)).buffer);
  let volume = 0;
  for (let at = 0; at < points.length; at += 3 * (n + 2)) {
    const edge = (i) => [0, 1, 2].map((axis) => points[at + 3 * i + axis] - points[at + axis]);
    const [a, b, c] = [edge(1), edge(2), n === 2 ? edge(3) : [0, 0, 1]];
    const determinant = [0, 1, 2].reduce(
      (sum, i) => sum + a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
      0,
    );
    expect(determinant).toBeGreaterThan(0);
    volume += determinant / (n === 1 ? 2 : 6);
  }
  expect(volume).toBeCloseTo(0.5, 12);
});

test('a picture has a shape for each tent over a line, and none exists over a solid', () => {
  const tents = tentsOver(1);
  expect(drawTents(tents).markup.match(/fill="rgb/g)).toHaveLength(tents.count);
  expect(drawTents(tentsOver(2)).markup).not.toMatch(/NaN/);
  expect(() => drawTents(tents, { levels: 99 })).toThrow(/levels/);
  expect(() => drawTents(tentsOver(3))).toThrow(/formatTentsVtu/);
});
