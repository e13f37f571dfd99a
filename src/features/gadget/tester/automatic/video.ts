import { pause } from '../../../../platform/waiting.ts';
import { type Script, sh } from '../../../../core/text/shell-quote.ts';
import { lines, precheck, refuse } from '../device-side.ts';
import type { AutomaticTest, TestContext } from '../test-context.ts';
import { Failure, Skip } from '../test-run.ts';
import { requireHostDriver } from './host-driver.ts';
import { findMediaDevice, withStream } from './media.ts';

const LISTED = 'The computer lists a camera';
const FRAMES = 'Frames arrive';
const FIRST_FRAME_MS = 15_000;
const WATCH_MS = 3000;

export const videoTest: AutomaticTest = {
  usesShell: true,
  checks: () => [LISTED, FRAMES],
  async run(context) {
    requireHostDriver(context);
    await precheck(context, REQUIRE_FEEDER);
    const exact = await context.testRun.require(LISTED, () =>
      findMediaDevice(context, 'videoinput'),
    );
    await context.testRun.check(FRAMES, () =>
      withStream(context, { video: { deviceId: { exact } } }, (stream) => watch(context, stream)),
    );
  },
};

/**
 * The kernel only carries frames, and keeps the gadget off the bus until a program has opened its
 * node. That program is not started from here: ending it would unplug the gadget.
 * @internal The lab runs it alone, as no controller there carries video.
 */
export const REQUIRE_FEEDER: Script = lines(
  sh`for name in /sys/class/udc/*/device/gadget*/video4linux/video*; do`,
  sh`  node=/dev/\${name##*/}`,
  sh`  for fd in /proc/[0-9]*/fd/*; do [ "$fd" -ef "$node" ] && exit 0; done`,
  sh`done`,
  sh`[ -c "$node" ] || ${refuse(sh`The device has no video node for the gadget.`)}`,
  refuse(sh`No program feeds $node. Start uvc-gadget on the device first.`),
);

async function watch({ window, testRun }: TestContext, stream: MediaStream): Promise<string> {
  const video = window.document.createElement('video');
  video.muted = true;
  video.srcObject = stream;
  const frames = (): number => video.getVideoPlaybackQuality().totalVideoFrames;
  testRun.picture.set(stream);
  try {
    const late = (): Error =>
      new Failure(`The camera sent no frame within ${FIRST_FRAME_MS / 1000} s.`);
    await testRun.within(FIRST_FRAME_MS, video.play(), late).catch((error: unknown) => {
      throw window.document.hidden ? new Skip('A hidden page gets no frames.') : error;
    });
    const [before, start] = [frames(), performance.now()];
    await pause(WATCH_MS, testRun.signal);
    testRun.stopIfCancelled();
    const rate = ((frames() - before) * 1000) / (performance.now() - start);
    if (!stream.active) throw new Skip('The camera was unplugged.');
    if (rate === 0) throw new Failure('The camera sent one frame, and then no more.');
    return `${video.videoWidth} × ${video.videoHeight}, at ${rate.toFixed(1)} frames a second.`;
  } finally {
    testRun.picture.set(undefined);
    video.srcObject = null;
  }
}
