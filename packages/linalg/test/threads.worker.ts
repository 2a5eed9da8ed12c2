import { InputError } from '@undula/base';
import { DenseMatrix, multiply } from '../src/index.js';

/** Holds each thread's first item until `threads` threads have one, so that a test is sure to involve them all. */
function meeting(threads, arrivals) {
  let hasArrived = false;
  return async () => {
    if (!hasArrived) Atomics.add(arrivals, 0, 1);
    hasArrived = true;
    while (Atomics.load(arrivals, 0) < threads) {
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  };
}

export function squares({ threads, values }, { arrivals, out }, thread) {
  const meet = meeting(threads, arrivals);
  return async (item) => {
    await meet();
    const x = DenseMatrix.fromRows([[values[item]]]);
    out[item] = multiply(x, x).data[0];
    const data = Float64Array.of(item);
    thread.transfer(data.buffer);
    return { seat: thread.index, data };
  };
}

export function seats(_input, _shared, thread) {
  return () => thread.index;
}

export function slowSeats({ milliseconds }, _shared, thread) {
  return () => {
    for (const end = performance.now() + milliseconds; performance.now() < end;);
    return thread.index;
  };
}

/** Each item mixes the values of those before it, so any item that runs early or twice changes the result. */
export function mix({ threads, before }, { arrivals, values }) {
  const meet = meeting(threads, arrivals);
  const update = (item, round) => {
    let value = values[item] + round;
    for (const other of before[item]) value = (Math.imul(value, 31) + values[other]) | 0;
    values[item] = value + item;
  };
  return (item, round) =>
    round === 0 && item < threads ? meet().then(() => update(item, round)) : update(item, round);
}

/** One item, whose parts each wait for a part on another thread. */
export function divided({ parts }, { seen, out }, thread) {
  const loop = thread.divisible((part, [factor]) => {
    Atomics.store(seen, thread.index, 1);
    for (
      const end = performance.now() + 20;
      performance.now() < end && !(Atomics.load(seen, 0) && Atomics.load(seen, 1));
    );
    out[part] += factor * part;
  });
  return async () => {
    let passes = 0;
    for (; passes < 50 || seen.includes(0); passes++) await loop(parts, [passes]);
    return passes;
  };
}

export function misbehave({ how }, { arrivals }, thread) {
  const meet = meeting(2, arrivals);
  return async (item) => {
    await meet();
    if (how === 'late-error') {
      if (item === 0) await new Promise((resolve) => setTimeout(resolve, 50));
      throw new InputError('bad-item', `Item ${item} is bad.`);
    }
    if (thread.index === 0) return undefined;
    if (how === 'typed')
      throw new InputError('not-positive', 'The speed is -1.', { path: ['speed', 2], fix: 'Flip it.' });
    if (how === 'built-in') throw new RangeError('Too far.');
    if (how === 'instance') return DenseMatrix.real(1, 1);
    if (how === 'exit') process.exit(3);
    for (;;);
  };
}
