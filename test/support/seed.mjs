import fc from 'fast-check';

// A fixed seed keeps property tests free of flakes. SEED tries another.
fc.configureGlobal({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? 200),
});
