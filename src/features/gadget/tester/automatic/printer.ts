import { LinkError } from '../../../../io/transports/link.ts';
import { TRANSPORTS } from '../../../../io/transports/table.ts';
import { bytesOf } from '../../../../io/transports/usb-device.ts';
import { hexByte } from '../../../../core/text/hex.ts';
import { sh } from '../../../../core/text/shell-quote.ts';
import { type BulkPair, withTimeout, usbInterfaceOf, withBulkPair } from '../bulk-pair.ts';
import { lines, requireFree } from '../device-side.ts';
import { printerNodeOf } from '../nodes.ts';
import type { AutomaticTest, TestContext } from '../test-context.ts';
import { Failure, Skip } from '../test-run.ts';
import { exchange, EXCHANGE_CHECKS } from './exchange.ts';

const ID = 'Its id string';
const STATUS = 'Its port status';
const REQUEST = { deviceId: 0, portStatus: 1 } as const;
const MAX_ID_BYTES = 1024;
const NO_ERROR = 0x08;
const READ_BYTES = 16 * 1024;

export const printerTest: AutomaticTest = {
  usesShell: true,
  checks: () => [ID, STATUS, ...EXCHANGE_CHECKS],
  run: (context) =>
    withBulkPair(context, async (pair) => {
      const { usb, interfaceNumber } = usbInterfaceOf(context);
      // The class has the interface in the high byte. WebUSB wants it in the low one, which Linux ignores.
      const idIndex = (interfaceNumber << 8) | interfaceNumber;
      await context.testRun.check(ID, async () =>
        judgeId(await ask(context, pair, 'deviceId', idIndex), context.fn.value('pnp_string')),
      );
      await context.testRun.check(STATUS, async () => {
        const [status] = await ask(context, pair, 'portStatus', interfaceNumber);
        if (status === undefined) throw new Failure('Its answer is empty.');
        if (!(status & NO_ERROR)) throw new Failure(`0x${hexByte(status)}, which means an error.`);
        return `0x${hexByte(status)}: no error.`;
      });
      const node = printerNodeOf(context.fn);
      await exchange(context, {
        streams: [{ read: () => pair.read(READ_BYTES), write: (bytes) => pair.send(bytes) }],
        node,
        opening: lines(sh`node=${node}`, requireFree(), sh`exec 4<>"$node" || exit`),
        transport: TRANSPORTS[usb.transport].label,
      });
    }).catch(explainDriver),
};

/**
 * An IEEE 1284 id starts with its length in two bytes. Linux leaves those two out of the length and
 * of what it sends, so the end of `pnp_string` never arrives.
 * @internal Exported for its unit tests.
 */
export function judgeId(answer: Uint8Array, pnpString: string | undefined): string {
  // Clean it in the same way as `pnp_string` was when it was read from configfs, so the two compare.
  const id = new TextDecoder()
    .decode(answer.subarray(2))
    .replaceAll('\n', ' ')
    .replace(/\p{Cc}/gu, '');
  const shown = id.trimEnd();
  if (pnpString !== undefined) {
    const whole = new TextEncoder().encode(pnpString).subarray(0, MAX_ID_BYTES - 2);
    const start = new TextDecoder().decode(whole.subarray(0, Math.max(0, whole.length - 2)));
    // A character that the cut has split decodes differently in each.
    const isAllThere = id.startsWith(start.replace(/\ufffd$/, ''));
    if (!isAllThere || !pnpString.startsWith(shown.replace(/\ufffd$/, '')))
      throw new Failure(`It is “${shown}”, and pnp_string is “${pnpString}”.`);
  }
  if (shown === '') return 'Empty. A host needs MFG, MDL and CMD in pnp_string to choose a driver.';
  return pnpString === undefined || shown === pnpString.trimEnd()
    ? `“${shown}”`
    : `“${shown}”. Linux leaves out the last two bytes of pnp_string, so end it in two spaces.`;
}

async function ask(
  context: TestContext,
  { device, fail }: BulkPair,
  request: keyof typeof REQUEST,
  index: number,
): Promise<Uint8Array> {
  const setup = { requestType: 'class', request: REQUEST[request], value: 0, index } as const;
  const length = request === 'deviceId' ? MAX_ID_BYTES : 1;
  const asking = device.controlTransferIn({ ...setup, recipient: 'interface' }, length).catch(fail);
  const result = await withTimeout(context, asking, 'The printer did not answer');
  if (result.status !== 'ok') throw new Failure('The printer refused the request.');
  return bytesOf(result);
}

function explainDriver(error: unknown): never {
  if (!(error instanceof LinkError) || error.code !== 'usb-claimed') throw error;
  throw new Skip('The computer’s printer driver, or another program, holds this interface.', [
    {
      text: 'Test it by hand, or on Linux unload the driver:',
      commands: ['sudo modprobe -r usblp'],
    },
  ]);
}
