import { pause } from '../../../../platform/waiting.ts';
import { errorMessage } from '../../../../core/text/format.ts';
import type { Rig } from '../rig.ts';
import { Hindrance } from '../trial.ts';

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
  rig: Rig,
  outputId: string,
  job: (context: AudioContext) => Promise<T>,
): Promise<T> {
  return withAudioContext(rig, async (context) => {
    const player = new rig.window.Audio();
    if (!('setSinkId' in (player as object)))
      throw new Hindrance('This browser cannot choose a sound output.');
    const [oscillator, gain] = [context.createOscillator(), context.createGain()];
    const destination = context.createMediaStreamDestination();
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
          throw new Hindrance(`The browser could not play to it. ${errorMessage(error)}`);
        });
      await rig.trial.within(
        START_MS,
        playing,
        () => new Hindrance('The browser did not start to play.'),
      );
      return await job(context);
    } finally {
      player.pause();
      player.srcObject = null;
    }
  });
}

/** Gives the loudest frequency in the stream at each call, or nothing while it is quiet. */
export function peakMeter(context: AudioContext, stream: MediaStream): () => Peak | undefined {
  const analyser = Object.assign(context.createAnalyser(), {
    fftSize: FFT_SIZE,
    smoothingTimeConstant: 0,
  });
  const levels = new Float32Array(analyser.frequencyBinCount);
  context.createMediaStreamSource(stream).connect(analyser);
  return () => {
    analyser.getFloatFrequencyData(levels);
    const decibels = Math.max(...levels);
    const hertz = Math.round((levels.indexOf(decibels) * context.sampleRate) / FFT_SIZE);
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
  { window, trial }: Rig,
  job: (context: AudioContext) => Promise<T>,
): Promise<T> {
  const context = new window.AudioContext();
  try {
    await trial.within(
      START_MS,
      context.resume(),
      () => new Hindrance('The browser does not let this page make sound.'),
    );
    return await job(context);
  } finally {
    await context.close();
  }
}
