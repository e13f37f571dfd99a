import { counted } from '../../../../core/text/format.ts';
import { type BulkPair, Timeout, withTimeout, withFreshPair } from '../bulk-pair.ts';
import { expectBytes, randomBytes } from '../bytes.ts';
import { bufferBytesOf } from '../nodes.ts';
import type { AutomaticTest, TestContext } from '../test-context.ts';
import { Skip } from '../test-run.ts';

/** Three such buffers still pass a full-speed cable within the time limit. */
const MAX_BUFFER_BYTES = 512 * 1024;
const QUEUED = { messages: 64, atOnce: 8 };

/** Each gives the sizes of its messages, in bursts that are sent without waiting for the echo. */
const CHECKS: Readonly<Record<string, (packet: number, buffer: number) => number[][]>> = {
  'Sizes around a packet': (packet) => singly([1, ...around(packet), ...around(2 * packet)]),
  'Zero-length packets': (packet) => singly([0, 0, packet, 0, 1]),
  'Sizes around its buffer': (packet, buffer) =>
    singly([...around(buffer), ...around(2 * buffer), 3 * buffer + packet]),
  'Queued messages keep their order': (packet) =>
    Array.from({ length: QUEUED.messages / QUEUED.atOnce }, () =>
      Array.from(randomBytes(QUEUED.atOnce), (byte) => 1 + Math.floor((byte * packet) / 16)),
    ),
};

export const loopbackTest: AutomaticTest = {
  usesShell: false,
  checks: () => Object.keys(CHECKS),
  async run(context) {
    const state = { isSilent: false };
    for (const [name, burstsOf] of Object.entries(CHECKS)) {
      if (state.isSilent) throw new Skip('The function has stopped answering.');
      await context.testRun.check(name, () =>
        withFreshPair(context, (pair) => loop(context, pair, burstsOf)).catch((error: unknown) => {
          state.isSilent = error instanceof Timeout;
          throw error;
        }),
      );
    }
  },
};

async function loop(
  context: TestContext,
  pair: BulkPair,
  burstsOf: (typeof CHECKS)[string],
): Promise<string> {
  const packet = pair.output.packetSize;
  const asked = bufferBytesOf(context.fn);
  // The kernel rounds its buffers up to whole packets.
  const bursts = burstsOf(packet, Math.ceil(Math.min(asked, MAX_BUFFER_BYTES) / packet) * packet);
  for (const burst of bursts) await Promise.all(burst.map((size) => echo(context, pair, size)));
  const sizes = bursts.flat();
  return sizes.length === bursts.length
    ? `Messages of ${sizes.join(', ')} bytes came back whole.`
    : `${counted(sizes.length, 'message')}, ${QUEUED.atOnce} at a time, came back whole.`;
}

/** The read has room for more than the message, so only the gadget's own short packet ends it. */
async function echo(context: TestContext, pair: BulkPair, size: number): Promise<void> {
  const { packetSize } = pair.input;
  const message = randomBytes(size);
  const what = `A message of ${counted(size, 'byte')}`;
  const room = (Math.floor(size / packetSize) + 1) * packetSize;
  const both = Promise.all([pair.read(room), pair.send(message)]);
  const [answer] = await withTimeout(context, both, `${what} did not come back`);
  expectBytes(answer, message, what);
}

function around(size: number): number[] {
  return [size - 1, size, size + 1];
}

function singly(sizes: readonly number[]): number[][] {
  return sizes.map((size) => [size]);
}
