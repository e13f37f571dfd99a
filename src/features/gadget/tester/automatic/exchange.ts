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
import { Inbox } from '../inbox.ts';
import type { Rig } from '../rig.ts';
import { Failure, type Trial } from '../trial.ts';

const GREETING = 'The device’s greeting arrives';
const TO_DEVICE = 'Host to device';
const TO_HOST = 'Device to host';
export const EXCHANGE_CHECKS = [GREETING, TO_DEVICE, TO_HOST];

/** Several times a tty's and a printer's buffers, and no whole number of packets. */
const PAYLOAD_BYTES = 50_000;
const BLOCKS = 128;
const PAYLOAD_MS = 30_000;

export type Stream = Pick<Link, 'read' | 'write'>;

export interface Ends {
  /** Those that might be the function's. Only the one that greets is written to. */
  readonly streams: readonly Stream[];
  readonly node: string;
  /** Opens the node as descriptor 4. */
  readonly opening: Script;
  readonly route: string;
  /** Takes the place of the failure, where silence may be no fault of the gadget's. */
  readonly doubt?: Error | undefined;
}

export function exchange(rig: Rig, { streams, node, opening, route, doubt }: Ends): Promise<void> {
  const { trial } = rig;
  const word = `laituri-${compactHex(randomBytes(4))}`;
  const greeting = Promise.race(
    streams.map(async (stream) => {
      const inbox = new Inbox(stream);
      await inbox.skipPast(word);
      return { stream, inbox };
    }),
  );
  // It is not awaited if the device's side refuses to start.
  greeting.catch(ignore);

  return withDeviceSide(rig, lines(opening, deviceScript(word)), async (side) => {
    const { stream, inbox } = await trial.require(GREETING, async () => {
      const silence = `The device wrote to ${node}, and nothing of it came over ${route}.`;
      const found = await side.firstSign(greeting, silence).catch((error: unknown) => {
        throw doubt && error instanceof Failure ? doubt : error;
      });
      return [found, `From ${node}, over ${route}.`];
    });
    const state = { hasAnswered: false };
    await trial.check(TO_DEVICE, async () => {
      const payload = randomBytes(PAYLOAD_BYTES);
      const size = counted(PAYLOAD_BYTES, 'random byte');
      const late = (): Error => new Failure(`The device did not get ${size} within 30 s.`);
      const sending = stream.write(concatBytes([encode(`${word}\n`), payload]));
      const [, answer] = await trial.within(PAYLOAD_MS, Promise.all([sending, inbox.line()]), late);
      state.hasAnswered = true;
      if (!answer.startsWith(compactHex(sha256(payload))))
        throw new Failure(`Of ${size}, some were lost or changed: the device’s SHA-256 differs.`);
      return `${size}, with the same SHA-256 on the device.`;
    });
    if (state.hasAnswered) await trial.check(TO_HOST, () => receiveBlocks(trial, inbox));
    else trial.stop({ cause: `It depends on “${TO_DEVICE}”.`, fixes: [] });
  });
}

/** Lines before the page's own are what a host's tty has echoed, or a modem prober typed. */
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
async function receiveBlocks(trial: Trial, inbox: Inbox): Promise<string> {
  const block = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const expected = concatBytes(
    Array.from({ length: BLOCKS }, (_, at) => [block, encode(String(at + 1))]).flat(),
  );
  const late = new Failure();
  const got = await trial
    .within(PAYLOAD_MS, inbox.take(expected.length), () => late)
    .catch((error: unknown) => {
      if (error !== late) throw error;
      return inbox.held;
    });
  expectBytes(got, expected, 'From the device');
  return `${counted(expected.length, 'byte')} of every value, in order.`;
}

function encode(text: string): Bytes {
  return new TextEncoder().encode(text);
}
