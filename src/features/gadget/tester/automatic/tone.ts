import { pause } from '../../../../platform/waiting.ts';
import { errorMessage } from '../../../../core/text/format.ts';
import type { TestContext } from '../test-context.ts';
import { Skip } from '../test-run.ts';

export const TONE_HZ = 1000;
const TONE_GAIN = 0.1;
const FFT_SIZE = 4096;
/** Two bins at 48 kHz. Sound that is played at the wrong rate is off by 8 % or more. */
const TOLERANCE_HZ = 25;
const QUIET_DB = -80;
const LISTEN_MS = 100;
const START_MS = 5000;

export interface Peak {
  readonly hertz: number;
  readonly decibels: number;
}

/** Plays the tone to that output for as long as the job runs. */
export async function withTone<T>(
  context: TestContext,
  outputId: string,
  job: (audio: AudioContext) => Promise<T>,
): Promise<T> {
  return withAudioContext(context, async (audio) => {
    const player = new context.window.Audio();
    if (!('setSinkId' in (player as object)))
      throw new Skip('This browser cannot choose a sound output.');
    const [oscillator, gain] = [audio.createOscillator(), audio.createGain()];
    const destination = audio.createMediaStreamDestination();
    oscillator.frequency.value = TONE_HZ;
    gain.gain.value = TONE_GAIN;
    oscillator.connect(gain).connect(destination);
    oscillator.start();
    player.srcObject = destination.stream;
    try {
      const playing = player
        .setSinkId(outputId)
        .then(() => player.play())
        .catch((error: unknown) => {
          throw new Skip(`The browser could not play to it. ${errorMessage(error)}`);
        });
      await context.testRun.within(
        START_MS,
        playing,
        () => new Skip('The browser did not start to play.'),
      );
      return await job(audio);
    } finally {
      player.pause();
      player.srcObject = null;
    }
  });
}

/** Gives the loudest frequency in the stream at each call, or `undefined` while it is quiet. */
export function peakMeter(audio: AudioContext, stream: MediaStream): () => Peak | undefined {
  const analyser = Object.assign(audio.createAnalyser(), {
    fftSize: FFT_SIZE,
    smoothingTimeConstant: 0,
  });
  const levels = new Float32Array(analyser.frequencyBinCount);
  audio.createMediaStreamSource(stream).connect(analyser);
  return () => {
    analyser.getFloatFrequencyData(levels);
    const decibels = Math.max(...levels);
    const hertz = Math.round((levels.indexOf(decibels) * audio.sampleRate) / FFT_SIZE);
    return decibels > QUIET_DB ? { hertz, decibels: Math.round(decibels) } : undefined;
  };
}

/** Resolves once the peak has passed the test that many times in a row. */
export async function steadyPeak(
  meter: () => Peak | undefined,
  isWanted: (peak: Peak) => boolean,
  times: number,
  signal: AbortSignal,
): Promise<Peak | undefined> {
  for (let run = 0; !signal.aborted;) {
    const peak = meter();
    run = peak && isWanted(peak) ? run + 1 : 0;
    if (run >= times) return peak;
    await pause(LISTEN_MS, signal);
  }
  return undefined;
}

export function isTone({ hertz }: Peak): boolean {
  return Math.abs(hertz - TONE_HZ) <= TOLERANCE_HZ;
}

async function withAudioContext<T>(
  { window, testRun }: TestContext,
  job: (audio: AudioContext) => Promise<T>,
): Promise<T> {
  const audio = new window.AudioContext();
  try {
    await testRun.within(
      START_MS,
      audio.resume(),
      () => new Skip('The browser does not let this page make sound.'),
    );
    return await job(audio);
  } finally {
    await audio.close();
  }
}
