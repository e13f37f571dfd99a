// The test of a byte stream, for the serial functions and the printer. All that the page judges by
// comes down the stream itself, so it makes no difference who runs the device's side.
import { sha256 } from '@noble/hashes/sha2.js';
import type { Bytes, Link } from '../../../../io/transports/link.ts';
import { ignore } from '../../../../platform/waiting.ts';
import { concatBytes } from '../../../../core/text/bytes.ts';
import { counted } from '../../../../core/text/format.ts';
import { compactHex } from '../../../../core/text/hex.ts';
import { type Script, sh } from '../../../../core/text/shell-quote.ts';
import { expectBytes, randomBytes } from '../bytes.ts';
import { lines, withDeviceSide } from '../device-side.ts';
import { ReceiveBuffer } from '../receive-buffer.ts';
import type { TestContext } from '../test-context.ts';
import { Failure, type TestRun } from '../test-run.ts';

const GREETING = 'The device’s greeting arrives';
const TO_DEVICE = 'Host to device';
const TO_HOST = 'Device to host';
export const EXCHANGE_CHECKS = [GREETING, TO_DEVICE, TO_HOST];

/** Several times a tty's and a printer's buffers, and no whole number of packets. */
const PAYLOAD_BYTES = 50_000;
const BLOCKS = 128;
const PAYLOAD_MS = 30_000;

type Stream = Pick<Link, 'read' | 'write'>;

export interface StreamEnds {
  /**
   * The streams that might be the function's. Only the one that the greeting comes on is written
   * to.
   */
  readonly streams: readonly Stream[];
  readonly node: string;
  /** Opens the node as file descriptor 4. */
  readonly opening: Script;
  readonly transport: string;
  /** Thrown in place of a `Failure` if no greeting comes, where the gadget may not be to blame. */
  readonly silenceError?: Error | undefined;
}

export function exchange(
  context: TestContext,
  { streams, node, opening, transport, silenceError }: StreamEnds,
): Promise<void> {
  const { testRun } = context;
  const word = `laituri-${compactHex(randomBytes(4))}`;
  const greeting = Promise.race(
    streams.map(async (stream) => {
      const received = new ReceiveBuffer(stream);
      await received.skipPast(word);
      return { stream, received };
    }),
  );
  // It is not awaited if the device's side refuses to start.
  greeting.catch(ignore);

  return withDeviceSide(context, lines(opening, deviceScript(word)), async (side) => {
    const { stream, received } = await testRun.require(GREETING, async () => {
      const silence = `The device wrote to ${node}, and nothing of it came over ${transport}.`;
      const found = await side.firstSign(greeting, silence).catch((error: unknown) => {
        throw silenceError && error instanceof Failure ? silenceError : error;
      });
      return [found, `From ${node}, over ${transport}.`];
    });
    const state = { hasAnswered: false };
    await testRun.check(TO_DEVICE, async () => {
      const payload = randomBytes(PAYLOAD_BYTES);
      const size = counted(PAYLOAD_BYTES, 'random byte');
      const late = (): Error => new Failure(`The device did not get ${size} within 30 s.`);
      const sending = stream.write(concatBytes([encode(`${word}\n`), payload]));
      const [, answer] = await testRun.within(
        PAYLOAD_MS,
        Promise.all([sending, received.line()]),
        late,
      );
      state.hasAnswered = true;
      if (!answer.startsWith(compactHex(sha256(payload))))
        throw new Failure(`Of ${size}, some were lost or changed: the device’s SHA-256 differs.`);
      return `${size}, with the same SHA-256 on the device.`;
    });
    if (state.hasAnswered) await testRun.check(TO_HOST, () => receiveBlocks(testRun, received));
    else testRun.stop({ cause: `It depends on “${TO_DEVICE}”.`, fixes: [] });
  });
}

/**
 * The script skips lines until the page's own, since the host's tty may echo or a modem prober
 * write.
 */
function deviceScript(word: string): Script {
  return lines(
    sh`echo ready`,
    sh`echo ${word} >&4`,
    sh`while read -r line <&4 || exit; do case $line in *${word}) break; esac; done`,
    sh`head -c ${PAYLOAD_BYTES} <&4 | sha256sum >&4`,
    sh`block=$(printf '\\%o' $(seq 0 255))`,
    sh`printf "$block%d" $(seq ${BLOCKS}) >&4`,
  );
}

/** Each block has every byte value, and its number, which shows one that is lost or repeated. */
async function receiveBlocks(testRun: TestRun, received: ReceiveBuffer): Promise<string> {
  const block = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const expected = concatBytes(
    Array.from({ length: BLOCKS }, (_, at) => [block, encode(String(at + 1))]).flat(),
  );
  const late = new Failure();
  const got = await testRun
    .within(PAYLOAD_MS, received.take(expected.length), () => late)
    .catch((error: unknown) => {
      if (error !== late) throw error;
      return received.held;
    });
  expectBytes(got, expected, 'From the device');
  return `${counted(expected.length, 'byte')} of every value, in order.`;
}

function encode(text: string): Bytes {
  return new TextEncoder().encode(text);
}
