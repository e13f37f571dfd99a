import { ignore, pause } from '../../../../platform/waiting.ts';
import { formatBytes } from '../../../../core/text/format.ts';
import { Timeout, TRANSFER_MS } from '../bulk-pair.ts';
import type { RateSeries } from '../result.ts';
import type { TestContext } from '../test-context.ts';

const SAMPLE_MS = 250;
/** Drawing slows the transfers on a slow machine, so the plot gets several samples at a time. */
const SAMPLES_PER_DRAWING = 4;
/** A long run is sampled less often, so that its plot costs no more than a short one's. */
const MAX_SAMPLES = 120;

export function formatRate(bytesPerSecond: number): string {
  const megabytes = bytesPerSecond / 1e6;
  if (megabytes < 0.1) return `${formatBytes(Math.round(bytesPerSecond))}/s`;
  return `${megabytes.toFixed(megabytes < 99.95 ? 2 : 0)} MB/s`;
}

/** Keeps transfers in flight for the set time. `transfer` resolves with its number of bytes. */
export async function measureThroughput(
  { testRun, options }: Pick<TestContext, 'testRun' | 'options'>,
  direction: RateSeries['direction'],
  transfer: () => Promise<number>,
): Promise<string> {
  const { seconds, inFlight, transferKibibytes } = options;
  const earlier = testRun.rates.value;
  const over = new AbortController();
  const start = performance.now();
  const silence = (): Error => new Timeout('No transfer ended');
  const done = { bytes: 0, at: start };

  // For speed, a transfer has no timer or listener of its own. `sample` notices when they stall.
  const lane = async (): Promise<void> => {
    while (!over.signal.aborted && done.at - start < seconds * 1000) {
      const bytes = await transfer();
      done.bytes += bytes;
      done.at = performance.now();
    }
  };
  const sample = async (): Promise<void> => {
    let samples: RateSeries['samples'] = [];
    const draw = (): void => testRun.rates.set([...earlier, { direction, samples }]);
    for (let last = { ...done }; !over.signal.aborted;) {
      await pause(Math.max(SAMPLE_MS, (seconds * 1000) / MAX_SAMPLES), over.signal);
      if (performance.now() - done.at > TRANSFER_MS) throw silence();
      // The last transfers end close together, and so short a time would give a false rate.
      if (done.at - last.at < SAMPLE_MS / 2) continue;
      const rate = ((done.bytes - last.bytes) * 1000) / (done.at - last.at);
      samples = [...samples, [Math.round(done.at - start) / 1000, Math.round(rate)]];
      if (samples.length % SAMPLES_PER_DRAWING === 0) draw();
      last = { ...done };
    }
    draw();
  };

  const lanes = Promise.all(Array.from({ length: inFlight }, lane));
  const sampling = sample();
  try {
    const mostMs = seconds * 1000 + 2 * TRANSFER_MS;
    await testRun.within(mostMs, Promise.race([lanes, sampling]), silence);
  } finally {
    over.abort();
    await sampling.catch(ignore);
  }
  const rate = formatRate((done.bytes * 1000) / (done.at - start));
  return `${rate}: ${formatBytes(done.bytes)}, with ${inFlight} × ${transferKibibytes} KiB in flight.`;
}
