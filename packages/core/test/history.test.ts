import { expect, test } from 'vitest';
import { HistoryLog } from '../src/time/history.js';

test('a long history is thinned evenly, and keeps both ends', () => {
  const log = new HistoryLog();
  for (let step = 0; step <= 200_002; step++) log.add(step, -step);
  const { times, values } = log.result();
  expect([times.length, times.at(-1), values.at(-1)]).toEqual([50_002, 200_002, -200_002]);
  expect(times.slice(0, -1).every((time, i) => time === 4 * i && values[i] === -time)).toBe(true);
});
