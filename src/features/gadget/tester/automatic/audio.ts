import { type Script, sh } from '../../../../core/text/shell-quote.ts';
import { lines, refuse, withDeviceSide } from '../device-side.ts';
import { audioSettingsOf, findCard } from '../nodes.ts';
import type { AutomaticTest, TestContext } from '../test-context.ts';
import type { TestedFunction } from '../target.ts';
import { Failure } from '../test-run.ts';
import { requireHostDriver } from './host-driver.ts';
import { findMediaDevice, withStream } from './media.ts';
import { isTone, peakMeter, steadyPeak, TONE_HZ, withTone } from './tone.ts';

const OUTPUT = 'The computer lists a sound output';
const INPUT = 'The computer lists a sound input';
const TONE = 'A tone comes back through the device';
const TONE_MS = 8000;
/** Half a second of readings, so that no click or beep can pass for the tone. */
const STEADY_READINGS = 5;
/** The device's side ends by itself after this, should the page be closed. */
const LOOP_SECONDS = 60;
/** Each of these filters would remove the page's own tone, as an echo or as noise. */
const UNPROCESSED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };

export const audioTest: AutomaticTest = {
  usesShell: true,
  checks(fn) {
    const { toDevice, toHost } = audioSettingsOf(fn);
    return [toDevice && OUTPUT, toHost && INPUT, toDevice && toHost && TONE].flatMap(
      (name) => name ?? [],
    );
  },
  async run(context) {
    requireHostDriver(context);
    const { testRun, fn } = context;
    const { toDevice, toHost } = audioSettingsOf(fn);
    const output =
      toDevice && (await testRun.require(OUTPUT, () => findMediaDevice(context, 'audiooutput')));
    const exact =
      toHost && (await testRun.require(INPUT, () => findMediaDevice(context, 'audioinput')));
    if (output === undefined || exact === undefined) return;
    await testRun.check(TONE, () =>
      withStream(context, { audio: { ...UNPROCESSED, deviceId: { exact } } }, (stream) =>
        withTone(context, output, (audio) => hearTone(context, peakMeter(audio, stream))),
      ),
    );
  },
};

async function hearTone(
  context: TestContext,
  meter: ReturnType<typeof peakMeter>,
): Promise<string> {
  const over = new AbortController();
  const late = (): Error => {
    const peak = meter();
    return new Failure(
      `The page played ${TONE_HZ} Hz, and ${peak ? `${peak.hertz} Hz` : 'no steady tone'} came back.`,
    );
  };
  try {
    const peak = await withDeviceSide(
      context,
      loopScript(context.fn),
      async (side) => {
        await side.firstSign(
          steadyPeak(meter, () => true, 1, over.signal),
          'The page played a tone, and only silence came back.',
        );
        return context.testRun.within(
          TONE_MS,
          steadyPeak(meter, isTone, STEADY_READINGS, over.signal),
          late,
        );
      },
      { isEndless: true },
    );
    return `The page played ${TONE_HZ} Hz, and ${peak?.hertz ?? 0} Hz came back at ${peak?.decibels ?? 0} dB.`;
  } finally {
    over.abort();
  }
}

/**
 * `plughw` converts, as the two directions may differ in rate and channels.
 * @internal The lab runs it alone, as no controller there carries sound.
 */
export function loopScript(fn: TestedFunction): Script {
  const format = sh`-q -D "plughw:$card" -t raw -f S16_LE -c 2 -r 48000`;
  return lines(
    findCard(fn),
    sh`command -v arecord >/dev/null || ${refuse(sh`The device needs arecord and aplay, from alsa-utils, to send the tone back.`)}`,
    sh`echo ready`,
    sh`arecord ${format} -d ${LOOP_SECONDS} | aplay ${format}`,
  );
}
