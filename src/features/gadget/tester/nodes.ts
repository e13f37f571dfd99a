// A function's device nodes and names. Without a shell, they are guessed from its place in the gadget.
import { type Script, sh } from '../../../core/text/shell-quote.ts';
import type { FunctionType } from '../../../core/usb/function-types.ts';
import { shownName } from '../shown-text.ts';
import { lines, refuse } from './device-side.ts';
import type { TestedFunction } from './target.ts';

const DEFAULT_BUFFER_BYTES = 4096;
/** The name that ends each card's first line in /proc/asound/cards. */
const CARD_NAMES: Readonly<Partial<Record<FunctionType, string>>> = {
  midi: 'f_midi',
  midi2: 'MIDI 2.0 Gadget',
  uac1: 'UAC1_Gadget',
  uac2: 'UAC2_Gadget',
};

export function ttyOf({ value, nodeIndex }: TestedFunction): string {
  return `/dev/ttyGS${wholeNumber(value('port_num')) ?? nodeIndex}`;
}

export function hidNodeOf({ value, nodeIndex }: TestedFunction): string {
  return `/dev/hidg${wholeNumber(value('dev')?.split(':')[1]) ?? nodeIndex}`;
}

/** configfs does not give the number. Printers are numbered in the order in which they were created. */
export function printerNodeOf({ nodeIndex }: TestedFunction): string {
  return `/dev/g_printer${nodeIndex}`;
}

/** Until the gadget is bound, `ifname` holds a pattern or a remark. */
export function networkNameOf({ type, value, nodeIndex }: TestedFunction): string {
  const name = value('ifname') ?? '';
  return /^[^\s%-][^\s%]*$/.test(name)
    ? shownName(name)
    : `${type === 'phonet' ? 'upnlink' : 'usb'}${nodeIndex}`;
}

/** Sets `$card` to the number of the function's ALSA card. */
export function findCardNumber({ type, ordinal }: TestedFunction): Script {
  const ending = ` - ${CARD_NAMES[type] ?? ''}$`;
  return sh`card=$(grep -s ${ending} /proc/asound/cards | sed -n ${`${ordinal + 1}s/^ *\\([0-9]*\\).*/\\1/p`})`;
}

/** Like `findCardNumber`, and ends the script if there is none. */
export function findCard(fn: TestedFunction): Script {
  return lines(
    findCardNumber(fn),
    sh`[ -n "$card" ] || ${refuse(sh`The device has no sound card for this function.`)}`,
  );
}

/** Sets `$node` to its raw MIDI 1.0 device. midi2's comes after its UMP devices. */
export function findMidiNode(fn: TestedFunction): Script {
  return lines(findCard(fn), sh`for node in /dev/snd/midiC"$card"D*; do break; done`);
}

/** A direction is absent where the function has no channels for it. */
export function audioSettingsOf({ type, value }: TestedFunction): {
  toDevice?: true | undefined;
  toHost?: true | undefined;
} {
  const has = (mask: string): true | undefined => Number(value(mask)) !== 0 || undefined;
  return type === 'uac1_legacy'
    ? { toDevice: true }
    : { toDevice: has('c_chmask'), toHost: has('p_chmask') };
}

/** The size of Loopback's or SourceSink's buffer. */
export function bufferBytesOf({ value }: TestedFunction): number {
  return wholeNumber(value('bulk_buflen')) || DEFAULT_BUFFER_BYTES;
}

/** Returns `undefined` unless the text is a small whole number, since a device may give any text. */
export function wholeNumber(text: string | undefined): number | undefined {
  return /^\d{1,9}$/.test(text ?? '') ? Number(text) : undefined;
}
