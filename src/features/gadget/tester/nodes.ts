// Where a function shows on the device. Without a shell, its place in the gadget gives the usual name.
import { type Script, sh } from '../../../core/text/shell-quote.ts';
import type { FunctionType } from '../../../core/usb/function-types.ts';
import { shownName } from '../shown-text.ts';
import { lines, refuse } from './device-side.ts';
import type { Subject } from './target.ts';

const DEFAULT_BUFFER_BYTES = 4096;
/** As each ends its first line in /proc/asound/cards. */
const CARD_NAMES: Readonly<Partial<Record<FunctionType, string>>> = {
  midi: 'f_midi',
  midi2: 'MIDI 2.0 Gadget',
  uac1: 'UAC1_Gadget',
  uac2: 'UAC2_Gadget',
};

export function ttyOf({ value, place }: Subject): string {
  return `/dev/ttyGS${wholeNumber(value('port_num')) ?? place}`;
}

export function hidNodeOf({ value, place }: Subject): string {
  return `/dev/hidg${wholeNumber(value('dev')?.split(':')[1]) ?? place}`;
}

/** configfs does not tell the number. They go by the order in which the functions were made. */
export function printerNodeOf({ place }: Subject): string {
  return `/dev/g_printer${place}`;
}

/** Until the gadget is bound, `ifname` holds a pattern or a remark. */
export function networkNameOf({ type, value, place }: Subject): string {
  const name = value('ifname') ?? '';
  return /^[^\s%-][^\s%]*$/.test(name)
    ? shownName(name)
    : `${type === 'phonet' ? 'upnlink' : 'usb'}${place}`;
}

/** Sets `$card` to the number of the function's ALSA card. */
export function findCardNumber({ type, ordinal }: Subject): Script {
  const ending = ` - ${CARD_NAMES[type] ?? ''}$`;
  return sh`card=$(grep -s ${ending} /proc/asound/cards | sed -n ${`${ordinal + 1}s/^ *\\([0-9]*\\).*/\\1/p`})`;
}

/** Like `findCardNumber`, and ends the script if there is none. */
export function findCard(subject: Subject): Script {
  return lines(
    findCardNumber(subject),
    sh`[ -n "$card" ] || ${refuse(sh`The device has no sound card for this function.`)}`,
  );
}

/** Sets `$node` to its raw MIDI 1.0 device. midi2's comes after its UMP devices. */
export function findMidiNode(subject: Subject): Script {
  return lines(findCard(subject), sh`for node in /dev/snd/midiC"$card"D*; do break; done`);
}

/** A direction is absent where the function has no channels for it. */
export function audioSettingsOf({ type, value }: Subject): {
  toDevice?: true | undefined;
  toHost?: true | undefined;
} {
  const has = (mask: string): true | undefined => Number(value(mask)) !== 0 || undefined;
  return type === 'uac1_legacy'
    ? { toDevice: true }
    : { toDevice: has('c_chmask'), toHost: has('p_chmask') };
}

/** Loopback's and SourceSink's. */
export function bufferBytesOf({ value }: Subject): number {
  return wholeNumber(value('bulk_buflen')) || DEFAULT_BUFFER_BYTES;
}

/** Nothing for what is no count, as a device may give anything. */
export function wholeNumber(text: string | undefined): number | undefined {
  return /^\d{1,9}$/.test(text ?? '') ? Number(text) : undefined;
}
