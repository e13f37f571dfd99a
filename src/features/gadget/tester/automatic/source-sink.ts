import type { Bytes } from '../../../../io/transports/link.ts';
import { bytesOf } from '../../../../io/transports/usb-device.ts';
import { pause } from '../../../../platform/waiting.ts';
import { counted } from '../../../../core/text/format.ts';
import { type BulkPair, Stall, withTimeout, withFreshPair } from '../bulk-pair.ts';
import { expectBytes, firstDifference, randomBytes } from '../bytes.ts';
import { type Pattern, PATTERNS } from '../options.ts';
import type { AutomaticTest, TestContext } from '../test-context.ts';
import { Failure, Skip } from '../test-run.ts';
import { measureThroughput } from './throughput.ts';

const SOURCE = 'The source sends its pattern';
const SINK = 'The sink takes the pattern';
const HALT = 'The sink halts at a wrong byte';
const CONTROL = 'Control write and read';
const RATE_IN = 'Throughput to the host';
const RATE_OUT = 'Throughput to the device';

const READ_PACKETS = [1, 2, 7, 8, 9, 64];
/** Older kernels' control buffer holds only 1024 bytes. */
const CONTROL_SIZES = [1, 8, 63, 64, 65, 255, 256, 257, 1024];
const CONTROL_TEST = { requestType: 'vendor', recipient: 'device', value: 0, index: 0 } as const;
const [CONTROL_WRITE, CONTROL_READ] = [0x5b, 0x5c];
/** The sink looks at a buffer only after it has taken it, so its halt meets a later write. */
const HALT_TRIES = 10;
const HALT_PAUSE_MS = 20;
const PATTERN_NAMES = { zeros: 'all zeros', mod63: 'mod63', none: 'no pattern' } as const;

export const sourceSinkTest: AutomaticTest = {
  usesShell: false,
  checks: () => [SOURCE, SINK, HALT, CONTROL, RATE_IN, RATE_OUT],
  async run(context) {
    const { testRun, options } = context;
    const check = (name: string, job: (pair: BulkPair) => Promise<string>): Promise<unknown> =>
      testRun.check(name, () => withFreshPair(context, job));
    // gser has the same descriptors, and may have a login. Nothing is written until this has passed.
    const pattern = await testRun.require(SOURCE, () =>
      withFreshPair(context, (pair) => readSource(context, pair)),
    );
    await check(SINK, (pair) => fillSink(context, pair, pattern));
    await check(HALT, (pair) => haltSink(context, pair, pattern));
    await check(CONTROL, (pair) => writeAndReadBack(context, pair));

    const transferOf = ({ packetSize }: BulkPair['input']): Bytes =>
      patternBytes(pattern, options.transferKibibytes * 1024, packetSize);
    await check(RATE_IN, (pair) => {
      const expected = transferOf(pair.input);
      return measureThroughput(context, 'in', async () => {
        const bytes = await pair.read(expected.length);
        if (pattern !== 'none') expectBytes(bytes, expected.subarray(0, bytes.length), 'In a read');
        return bytes.length;
      });
    });
    await check(RATE_OUT, (pair) => {
      const bytes = transferOf(pair.output);
      return measureThroughput(context, 'out', () => pair.write(bytes).then(() => bytes.length));
    });
  },
};

/** mod63 starts again with each packet. */
function patternBytes(pattern: Pattern, length: number, packetSize: number): Bytes {
  const bytes = new Uint8Array(length);
  return pattern === 'mod63' ? bytes.map((_, at) => (at % packetSize) % 63) : bytes;
}

async function readSource(context: TestContext, pair: BulkPair): Promise<[Pattern, string]> {
  const { packetSize } = pair.input;
  const reads: Bytes[] = [];
  for (const packets of READ_PACKETS)
    reads.push(
      await withTimeout(context, pair.read(packets * packetSize), 'The source sent nothing'),
    );
  const first = reads.find(({ length }) => length > 0);
  if (!first) throw new Failure('The source sends only empty packets. Is bulk_buflen 0?');
  const seen = PATTERNS.slice(0, 2).find(
    (each) => firstDifference(first, patternBytes(each, first.length, packetSize)) < 0,
  );
  const { options, fn } = context;
  const set =
    options.pattern === 'gadget' ? PATTERNS[Number(fn.value('pattern'))] : options.pattern;
  const pattern = set ?? seen;
  if (!pattern)
    throw new Skip(
      'It sends neither zeros nor mod63. If its pattern is 2, choose “None” as the pattern.',
    );
  const size = counted(
    reads.reduce((sum, { length }) => sum + length, 0),
    'byte',
  );
  if (pattern === 'none')
    return [pattern, `${size}. With no pattern, their values were not checked.`];
  if (seen && seen !== pattern && first.length > 1)
    throw new Failure(
      `It sends ${PATTERN_NAMES[seen]}, and should send ${PATTERN_NAMES[pattern]}.`,
    );
  for (const bytes of reads)
    expectBytes(bytes, patternBytes(pattern, bytes.length, packetSize), 'In a read');
  return [pattern, `${size} in ${reads.length} reads, ${PATTERN_NAMES[pattern]}.`];
}

async function fillSink(context: TestContext, pair: BulkPair, pattern: Pattern): Promise<string> {
  const packet = pair.output.packetSize;
  const sizes = [1, packet - 1, packet, packet + 1, 8 * packet, 64 * packet + 1];
  for (const size of sizes) await write(context, pair, patternBytes(pattern, size, packet));
  await pause(HALT_PAUSE_MS);
  await write(context, pair, new Uint8Array(1));
  return `Writes of ${sizes.join(', ')} bytes, and no halt.`;
}

/** Proves that the sink checks its data. Without that, its taking the pattern would prove nothing. */
async function haltSink(context: TestContext, pair: BulkPair, pattern: Pattern): Promise<string> {
  if (pattern === 'none') throw new Skip('With no pattern, the sink takes any byte.');
  const good = patternBytes(pattern, 16, pair.output.packetSize);
  try {
    await write(context, pair, good.slice().fill(0xff, -1));
    for (let tries = 0; tries < HALT_TRIES; tries++) {
      await pause(HALT_PAUSE_MS);
      await write(context, pair, good);
    }
  } catch (error) {
    if (!(error instanceof Stall)) throw error;
    const clearing = pair.device.clearHalt('out', pair.output.endpointNumber).catch(pair.fail);
    await withTimeout(context, clearing, 'The gadget did not clear its halt');
    await write(context, pair, good);
    return 'It halted, and went on once the halt was cleared.';
  }
  // Pattern 2 sends whatever its buffer held, which is zeros on many kernels.
  if (context.options.pattern === 'gadget' && context.fn.value('pattern') === undefined)
    throw new Skip('The sink took a wrong byte, as it does if its pattern is 2.');
  throw new Failure('The sink took a wrong byte without halting.');
}

function write(context: TestContext, pair: BulkPair, bytes: Bytes): Promise<void> {
  return withTimeout(context, pair.send(bytes), 'The sink took nothing');
}

async function writeAndReadBack(context: TestContext, { device, fail }: BulkPair): Promise<string> {
  if (context.target.hostFunctionCount > 1)
    throw new Skip(
      'Linux passes these requests on only where SourceSink is alone in its configuration.',
    );
  const answered = async <T extends { status: string }>(
    request: number,
    asking: Promise<T>,
  ): Promise<T> => {
    const name = `request 0x${request.toString(16)}`;
    const result = await withTimeout(
      context,
      asking.catch(fail),
      `The gadget did not answer ${name}`,
    );
    if (result.status !== 'ok') throw new Failure(`The gadget refused ${name}.`);
    return result;
  };
  for (const size of CONTROL_SIZES) {
    const bytes = randomBytes(size);
    await answered(
      CONTROL_WRITE,
      device.controlTransferOut({ ...CONTROL_TEST, request: CONTROL_WRITE }, bytes),
    );
    const back = await answered(
      CONTROL_READ,
      device.controlTransferIn({ ...CONTROL_TEST, request: CONTROL_READ }, size),
    );
    expectBytes(bytesOf(back), bytes, `A control read of ${counted(size, 'byte')}`);
  }
  return `Requests 0x5b and 0x5c gave back ${CONTROL_SIZES.join(', ')} bytes.`;
}
