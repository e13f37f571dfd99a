// Each function's test, modelled on those in the kernel's manual.
import type { FunctionType } from '../../../core/usb/function-types.ts';
import { audioTest } from './automatic/audio.ts';
import { hidTest } from './automatic/hid.ts';
import { loopbackTest } from './automatic/loopback.ts';
import { midiTest } from './automatic/midi.ts';
import { printerTest } from './automatic/printer.ts';
import { serialTest } from './automatic/serial.ts';
import { sourceSinkTest } from './automatic/source-sink.ts';
import { videoTest } from './automatic/video.ts';
import { ffsGuide, loopbackGuide, sourceSinkGuide } from './guides/custom.ts';
import type { GuideBuilder } from './guides/guide.ts';
import { audioGuide, legacyAudioGuide, midiGuide, videoGuide } from './guides/media.ts';
import { ethernetGuide, phonetGuide } from './guides/networks.ts';
import { hidGuide, storageGuide } from './guides/peripherals.ts';
import { acmGuide, gserGuide, obexGuide, printerGuide } from './guides/streams.ts';
import type { AutomaticTest } from './test-context.ts';

export interface FunctionTest {
  /** What the automatic test does, or why there is none. */
  readonly summary: string;
  readonly automatic?: AutomaticTest;
  readonly guide: GuideBuilder;
}

const BYTES_BOTH_WAYS = 'Sends every byte value both ways, and compares what arrives.';
const NOTES_BOTH_WAYS = 'Sends silent notes both ways, through Web MIDI.';
const TONE = 'Plays a tone to the gadget, has the device send it back, and listens for it.';

const ethernet = (usualClass: string): FunctionTest => ({
  summary: 'A browser cannot set up a network, so you give both ends an address and ping.',
  guide: ethernetGuide(usualClass),
});

export const TESTS: Readonly<Record<FunctionType, FunctionTest>> = {
  acm: { summary: BYTES_BOTH_WAYS, automatic: serialTest, guide: acmGuide },
  gser: { summary: BYTES_BOTH_WAYS, automatic: serialTest, guide: gserGuide },
  obex: {
    summary: `${BYTES_BOTH_WAYS} The gadget is on the bus only while its tty is open, so hold that with sleep, as in “sleep 86400 </dev/ttyGS0 &”.`,
    automatic: serialTest,
    guide: obexGuide,
  },
  ecm: ethernet('ic02isc06'),
  geth: ethernet('ic02isc0A'),
  eem: ethernet('ic02isc0C'),
  ncm: ethernet('ic02isc0D'),
  rndis: ethernet('ic02isc02ipFF'),
  phonet: {
    summary: 'A browser has no Phonet sockets, so you send a datagram each way.',
    guide: phonetGuide,
  },
  mass_storage: {
    summary: 'Browsers keep pages away from disks, so you compare the disk with its file.',
    guide: storageGuide,
  },
  ffs: {
    summary: 'Only its own program knows what it should do, so you try it with that.',
    guide: ffsGuide,
  },
  hid: {
    summary: 'Has the device press Shift, Ctrl and two arrows, and listens for the keys.',
    automatic: hidTest,
    guide: hidGuide,
  },
  printer: {
    summary: `Reads its id string and its status. ${BYTES_BOTH_WAYS}`,
    automatic: printerTest,
    guide: printerGuide,
  },
  Loopback: {
    summary: 'Sends random messages of the sizes at which drivers go wrong, and compares the echo.',
    automatic: loopbackTest,
    guide: loopbackGuide,
  },
  SourceSink: {
    summary: 'Checks its pattern both ways and its control requests, and measures its throughput.',
    automatic: sourceSinkTest,
    guide: sourceSinkGuide,
  },
  midi: { summary: NOTES_BOTH_WAYS, automatic: midiTest, guide: midiGuide },
  midi2: {
    summary: `${NOTES_BOTH_WAYS} That speaks only MIDI 1.0.`,
    automatic: midiTest,
    guide: midiGuide,
  },
  uac1: { summary: TONE, automatic: audioTest, guide: audioGuide },
  uac2: { summary: TONE, automatic: audioTest, guide: audioGuide },
  uac1_legacy: {
    summary: 'Looks for it among the computer’s sound outputs. Only you can hear it play.',
    automatic: audioTest,
    guide: legacyAudioGuide,
  },
  uvc: {
    summary: 'Opens it as a camera, and counts its frames.',
    automatic: videoTest,
    guide: videoGuide,
  },
};
