import { errorName } from '../../../../io/transports/link.ts';
import { errorMessage } from '../../../../core/text/format.ts';
import type { Rig } from '../rig.ts';
import { Failure, Hindrance } from '../trial.ts';
import { findByLabel } from './host-driver.ts';

const KIND_NAMES = {
  audioinput: 'sound input',
  audiooutput: 'sound output',
  videoinput: 'camera',
} as const;
/** Chromium lists the system's choices a second time under these. */
const ALIASES = ['default', 'communications'];

/** A browser names its devices only to a page that has been allowed one of the sort. */
export async function findMediaDevice(rig: Rig, kind: MediaDeviceKind): Promise<[string, string]> {
  const list = async (): Promise<MediaDeviceInfo[]> =>
    (await mediaDevicesOf(rig).enumerateDevices()).filter((device) => device.kind === kind);
  let devices = await list();
  if (devices.some(({ label }) => !label)) {
    const wish = kind === 'videoinput' ? { video: true } : { audio: true };
    devices = await withStream(rig, wish, list).catch((error: unknown) => {
      // That was the system's own choice of device, and not the gadget.
      throw error instanceof Failure ? new Hindrance(error.message) : error;
    });
  }
  const own = devices.filter(({ deviceId }) => !ALIASES.includes(deviceId));
  const offered = own.length > 0 ? own : devices;
  const [device, seen] = await findByLabel(rig, offered, ({ label }) => label, KIND_NAMES[kind]);
  return [device.deviceId, seen];
}

export async function withStream<T>(
  rig: Rig,
  wish: MediaStreamConstraints,
  job: (stream: MediaStream) => Promise<T>,
): Promise<T> {
  const what = wish.video ? 'the camera' : 'the sound input';
  const stop = (stream: MediaStream): void => stream.getTracks().forEach((track) => track.stop());
  const opening = mediaDevicesOf(rig)
    .getUserMedia(wish)
    .catch((error: unknown) => {
      const reason = errorMessage(error);
      // Browsers give this one name both to a device that does not start and to one that is busy.
      throw errorName(error) === 'NotReadableError'
        ? new Failure(
            `The system could not start ${what}, unless another program has it. ${reason}`,
          )
        : new Hindrance(`The browser gave no access to ${what}. ${reason}`);
    });
  const stream = await rig.trial.obtain(opening, stop, `Access to ${what}`);
  try {
    return await job(stream);
  } finally {
    stop(stream);
  }
}

function mediaDevicesOf({ window }: Rig): MediaDevices {
  const { mediaDevices } = window.navigator as Partial<Navigator>;
  if (!mediaDevices)
    throw new Hindrance(
      'Browsers offer cameras and sound inputs only to https and loopback addresses.',
    );
  return mediaDevices;
}
