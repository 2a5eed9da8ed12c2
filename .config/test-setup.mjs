import * as fc from 'fast-check';

// Property tests are repeatable. Set UNDULA_SEED to explore other inputs.
fc.configureGlobal({ seed: Number(process.env.UNDULA_SEED ?? 20261220), numRuns: 50 });
