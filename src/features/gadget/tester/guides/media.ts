import { type Script, sh } from '../../../../core/text/shell-quote.ts';
import { shownName } from '../../shown-text.ts';
import { audioSettingsOf, findCardNumber } from '../nodes.ts';
import type { TestedFunction, Target } from '../target.ts';
import {
  findInterface,
  type GuideBuilder,
  onDevice,
  onHost,
  type Step,
  typedOnDevice,
} from './guide.ts';

const NOTE = '90 3C 40 80 3C 40';
const PLAY_TONE = sh`speaker-test -D "plughw:$card" -c 2 -t sine -f 1000 -l 3`;

export const midiGuide: GuideBuilder = (fn, target) => {
  // midi2's first devices take UMP packets, and its MIDI 1.0 one follows them.
  const port = sh`port=hw:$card,$(ls /dev/snd/midiC"$card"D* | sed 's/.*D//;q')`;
  return {
    steps: [
      findHostCard(fn, target, port),
      typedOnDevice(
        'Find its card, and show what comes for half a minute. amidi is in alsa-utils.',
        findCardNumber(fn),
        port,
        sh`amidi -p "$port" -d -t 30`,
      ),
      onHost(
        'Send a note, and then listen.',
        sh`amidi -p "$port" -S ${NOTE}`,
        sh`amidi -p "$port" -d -t 60`,
      ),
      typedOnDevice('Send a note.', sh`amidi -p "$port" -S ${NOTE}`),
    ],
    passesIf: `Each side showed ${NOTE}.`,
  };
};

export const audioGuide: GuideBuilder = (fn, target) => {
  const { toDevice, toHost } = audioSettingsOf(fn);
  const meter = sh`arecord -D "plughw:$card" -f dat -d 20 -V stereo /dev/null`;
  const card = findCardNumber(fn);
  return {
    steps: [
      findHostCard(fn, target, sh`aplay -l; arecord -l`),
      ...(toDevice
        ? [
            typedOnDevice(
              'Show the level of what comes from the host. These tools are in alsa-utils.',
              card,
              meter,
            ),
            onHost('Play a tone meanwhile.', PLAY_TONE),
          ]
        : []),
      ...(toHost
        ? [
            onHost('Show the level of what comes from the device.', meter),
            onDevice('Play a tone meanwhile.', card, PLAY_TONE),
          ]
        : []),
    ],
    passesIf: 'The host lists the card, and the meter rose with each tone.',
  };
};

export const legacyAudioGuide: GuideBuilder = (fn, target) => ({
  steps: [
    onDevice(
      'It plays to a real sound card of the device’s. See that there is one.',
      sh`ls -l -- ${shownName(fn.value('fn_play') || '/dev/snd/pcmC0D0p')}`,
    ),
    findHostCard(fn, target, sh`aplay -l`),
    onHost('Play a tone.', PLAY_TONE),
  ],
  passesIf: 'The host lists the card, and the tone came from the device’s own output.',
});

export const videoGuide: GuideBuilder = (fn, target) => ({
  steps: [
    typedOnDevice(
      'The gadget stays off the bus until a program feeds it frames. Start uvc-gadget, which makes a test picture when it is given no source.',
      sh`uvc-gadget ${fn.name ?? 'uvc.0'}`,
    ),
    onHost(
      'Find the camera, list its formats, and show it.',
      findInterface(fn, target, 'ic0Eisc01'),
      sh`video=/dev/$(ls "$usb"/video4linux | head -n 1)`,
      sh`v4l2-ctl -d "$video" --list-formats-ext`,
      sh`ffplay "$video"`,
    ),
  ],
  passesIf: 'The host lists the gadget’s formats, and shows its picture.',
});

function findHostCard(fn: TestedFunction, target: Target, next: Script): Step {
  return onHost(
    'Find its sound card.',
    findInterface(fn, target, 'ic01isc01'),
    sh`card=$(cat "$usb"/sound/card*/number)`,
    next,
  );
}
