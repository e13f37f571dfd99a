import { ignore } from '../../../../platform/waiting.ts';
import { Watched, when } from '../../../../platform/watched.ts';
import { errorMessage } from '../../../../core/text/format.ts';
import { compactHex } from '../../../../core/text/hex.ts';
import { type Script, sh } from '../../../../core/text/shell-quote.ts';
import { octalEscapes, randomBytes } from '../bytes.ts';
import { lines, requireFree, withDeviceSide } from '../device-side.ts';
import { findMidiNode } from '../nodes.ts';
import type { AutomaticTest, TestContext } from '../test-context.ts';
import type { TestedFunction } from '../target.ts';
import { Failure, Skip } from '../test-run.ts';
import { absence, findByLabel, requireHostDriver } from './host-driver.ts';

const TO_HOST = 'Device to host';
const TO_DEVICE = 'Host to device, and back';
/** On channel 16. Note Off makes no sound, should a synthesiser be listening. */
const NOTE_OFF = 0x8f;
const NOTES = 16;
const PHRASE_MS = 10_000;
/** The gadget drops what comes before its reader has started, so the phrase is sent until it returns. */
const RESEND_MS = 500;

type Phrase = readonly Uint8Array[];
/** The messages that have come from each input, in hex. */
type Heard = Watched<ReadonlyMap<MIDIInput, readonly string[]>>;

export const midiTest: AutomaticTest = {
  usesShell: true,
  checks: () => [TO_HOST, TO_DEVICE],
  async run(context) {
    requireHostDriver(context);
    const access = await requestAccess(context);
    const [inputs, outputs] = [
      portsOf<MIDIInput>(access.inputs),
      portsOf<MIDIOutput>(access.outputs),
    ];
    const heard: Heard = new Watched<ReadonlyMap<MIDIInput, readonly string[]>>(new Map());
    const [first, second] = [phrase(0), phrase(64)];
    try {
      // The gadget's port is the one on which its phrase comes.
      await Promise.all(inputs.map((input) => listen(input, heard)));
      await withDeviceSide(context, echoScript(context.fn, first), async (side) => {
        const input = await context.testRun.require(TO_HOST, async () => {
          const sender = (): MIDIInput | undefined =>
            inputs.find((each) => partOf(first, heard, each).length > 0);
          const silence = 'The device’s notes came to none of this computer’s MIDI inputs.';
          await side
            .firstSign(
              when(heard, () => sender() !== undefined),
              silence,
            )
            .catch((error: unknown) => {
              throw error instanceof Failure ? absence(context, silence) : error;
            });
          const found = sender() as MIDIInput;
          await expectPhrase(context, first, heard, found);
          return [found, `${NOTES} messages, in order, on “${nameOf(found)}”.`];
        });
        await context.testRun.check(TO_DEVICE, async () => {
          const twin = outputs.find((output) => nameOf(output) === nameOf(input));
          const [output] = twin
            ? [twin]
            : await findByLabel(context, outputs, nameOf, 'MIDI output');
          const send = (): void => second.forEach((message) => output.send(Array.from(message)));
          send();
          const timer = setInterval(send, RESEND_MS);
          await expectPhrase(context, second, heard, input).finally(() => clearInterval(timer));
          return `${NOTES} messages to “${nameOf(output)}”, which the device sent back.`;
        });
      });
    } finally {
      for (const input of inputs) input.onmidimessage = null;
      await Promise.all([...inputs, ...outputs].map((port) => port.close().catch(ignore)));
    }
  },
};

function echoScript(fn: TestedFunction, first: Phrase): Script {
  return lines(
    findMidiNode(fn),
    requireFree(),
    sh`exec 4<>"$node" || exit`,
    sh`echo ready`,
    sh`printf ${octalEscapes(first.flatMap((message) => [...message]))} >&4`,
    sh`dd bs=1 count=${3 * NOTES} <&4 >&4 2>/dev/null`,
  );
}

async function requestAccess({ window, testRun }: TestContext): Promise<MIDIAccess> {
  const navigator: Partial<Navigator> = window.navigator;
  if (!navigator.requestMIDIAccess) throw new Skip('This browser has no Web MIDI.');
  const asking = navigator.requestMIDIAccess().catch((error: unknown) => {
    throw new Skip(`The browser gave no access to MIDI. ${errorMessage(error)}`);
  });
  return testRun.obtain(asking, ignore, 'Access to MIDI');
}

function portsOf<T extends MIDIPort>(map: { forEach(visit: (port: T) => void): void }): T[] {
  const ports: T[] = [];
  map.forEach((port) => port.state === 'connected' && ports.push(port));
  return ports;
}

async function listen(input: MIDIInput, heard: Heard): Promise<void> {
  input.onmidimessage = ({ data }) => {
    if (data?.[0] !== NOTE_OFF) return;
    const messages = [...(heard.value.get(input) ?? []), compactHex(data)];
    heard.set(new Map(heard.value).set(input, messages));
  };
  await input.open().catch(ignore);
}

/** A run of notes with random velocities, so that no earlier test's can pass for it. */
function phrase(firstNote: number): Phrase {
  return Array.from(randomBytes(NOTES), (random, at) =>
    Uint8Array.of(NOTE_OFF, firstNote + at, 1 + (random % 127)),
  );
}

function partOf(wanted: Phrase, heard: Heard, input: MIDIInput): string[] {
  const messages = wanted.map(compactHex);
  return (heard.value.get(input) ?? []).filter((message) => messages.includes(message));
}

/** The phrase may begin at any note, since the device may have started to read in the middle of it. */
async function expectPhrase(
  { testRun }: TestContext,
  wanted: Phrase,
  heard: Heard,
  input: MIDIInput,
): Promise<void> {
  const part = (): string[] => partOf(wanted, heard, input);
  const late = (): Error => new Failure(`${part().length} of ${NOTES} messages came unchanged.`);
  await testRun.within(
    PHRASE_MS,
    when(heard, () => part().length >= NOTES),
    late,
  );
  if (![...wanted, ...wanted].map(compactHex).join().includes(part().slice(0, NOTES).join()))
    throw new Failure('The messages came in another order.');
}

function nameOf({ name }: MIDIPort): string {
  return name ?? 'Unnamed port';
}
