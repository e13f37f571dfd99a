import { errorName } from '../../../../io/transports/link.ts';
import { errorMessage } from '../../../../core/text/format.ts';
import type { TestContext } from '../test-context.ts';
import { Failure, Skip } from '../test-run.ts';
import { findByLabel } from './host-driver.ts';

const KIND_NAMES = {
  audioinput: 'sound input',
  audiooutput: 'sound output',
  videoinput: 'camera',
} as const;
/** Chromium lists the system's default devices a second time under these ids. */
const ALIASES = ['default', 'communications'];

/** Browsers show devices' labels only once the page may use a device of that kind, so it may ask. */
export async function findMediaDevice(
  context: TestContext,
  kind: MediaDeviceKind,
): Promise<[string, string]> {
  const list = async (): Promise<MediaDeviceInfo[]> =>
    (await mediaDevicesOf(context).enumerateDevices()).filter((device) => device.kind === kind);
  let devices = await list();
  if (devices.some(({ label }) => !label)) {
    const constraints = kind === 'videoinput' ? { video: true } : { audio: true };
    devices = await withStream(context, constraints, list).catch((error: unknown) => {
      // The device that failed was the system's default, which need not be the gadget.
      throw error instanceof Failure ? new Skip(error.message) : error;
    });
  }
  const own = devices.filter(({ deviceId }) => !ALIASES.includes(deviceId));
  const offered = own.length > 0 ? own : devices;
  const [device, seen] = await findByLabel(
    context,
    offered,
    ({ label }) => label,
    KIND_NAMES[kind],
  );
  return [device.deviceId, seen];
}

export async function withStream<T>(
  context: TestContext,
  constraints: MediaStreamConstraints,
  job: (stream: MediaStream) => Promise<T>,
): Promise<T> {
  const what = constraints.video ? 'the camera' : 'the sound input';
  const stop = (stream: MediaStream): void => stream.getTracks().forEach((track) => track.stop());
  const opening = mediaDevicesOf(context)
    .getUserMedia(constraints)
    .catch((error: unknown) => {
      const reason = errorMessage(error);
      // Browsers give this one name both to a device that does not start and to one that is busy.
      throw errorName(error) === 'NotReadableError'
        ? new Failure(
            `The system could not start ${what}, unless another program has it. ${reason}`,
          )
        : new Skip(`The browser gave no access to ${what}. ${reason}`);
    });
  const stream = await context.testRun.obtain(opening, stop, `Access to ${what}`);
  try {
    return await job(stream);
  } finally {
    stop(stream);
  }
}

function mediaDevicesOf({ window }: TestContext): MediaDevices {
  const { mediaDevices } = window.navigator as Partial<Navigator>;
  if (!mediaDevices)
    throw new Skip('Browsers offer cameras and sound inputs only to https and loopback addresses.');
  return mediaDevices;
}
