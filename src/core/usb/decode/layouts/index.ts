import { AUDIO_2_PROTOCOL, CLASS, SUBCLASS, transferType, TYPE } from '../codes.ts';
import { classEndpoint, classInterface, type Layout, rest } from '../fields.ts';
import { type DescriptorNode, valueOf } from '../tree.ts';
import { AUDIO_1_CONTROL, AUDIO_1_ENDPOINT, AUDIO_1_STREAMING } from './audio-1.ts';
import { AUDIO_2_CONTROL, AUDIO_2_ENDPOINT, AUDIO_2_STREAMING } from './audio-2.ts';
import { BOS, CAPABILITIES, UNKNOWN_CAPABILITY } from './bos.ts';
import { CDC } from './cdc.ts';
import { companion, ENDPOINT, ISOCHRONOUS_COMPANION } from './endpoint.ts';
import { DFU, HID, SMART_CARD } from './functional.ts';
import { MIDI_ENDPOINT, MIDI_STREAMING, TERMINAL_BLOCKS } from './midi.ts';
import {
  ASSOCIATION,
  CONFIGURATION,
  DEBUG,
  DEVICE,
  INTERFACE,
  OTG,
  OTHER_SPEED,
  QUALIFIER,
  UNKNOWN,
} from './standard.ts';
import { VIDEO_CONTROL, VIDEO_ENDPOINT } from './video-control.ts';
import { VIDEO_STREAMING } from './video-streaming.ts';

type Table = Readonly<Record<number, Layout>>;

interface ClassLayouts {
  readonly interface?: Table;
  readonly endpoint?: Table;
  readonly functional?: Layout;
}

const STANDARD: Table = {
  [TYPE.device]: DEVICE,
  [TYPE.configuration]: CONFIGURATION,
  [TYPE.interface]: INTERFACE,
  [TYPE.endpoint]: ENDPOINT,
  [TYPE.qualifier]: QUALIFIER,
  [TYPE.otherSpeed]: OTHER_SPEED,
  [TYPE.otg]: OTG,
  [TYPE.debug]: DEBUG,
  [TYPE.association]: ASSOCIATION,
  [TYPE.bos]: BOS,
  [TYPE.isochronousCompanion]: ISOCHRONOUS_COMPANION,
};

const { audio, video } = CLASS;
const { control, streaming, midi, dfu } = SUBCLASS;

/** By class, subclass and protocol, or the first of them. */
// prettier-ignore
const BY_CLASS: Readonly<Record<string, ClassLayouts>> = {
  [`${audio}/${control}/0`]: { interface: AUDIO_1_CONTROL },
  [`${audio}/${streaming}/0`]: { interface: AUDIO_1_STREAMING, endpoint: AUDIO_1_ENDPOINT },
  [`${audio}/${control}/${AUDIO_2_PROTOCOL}`]: { interface: AUDIO_2_CONTROL },
  [`${audio}/${streaming}/${AUDIO_2_PROTOCOL}`]: { interface: AUDIO_2_STREAMING, endpoint: AUDIO_2_ENDPOINT },
  [`${audio}/${midi}`]: { interface: MIDI_STREAMING, endpoint: MIDI_ENDPOINT },
  [CLASS.cdc]: { interface: CDC },
  [CLASS.cdcData]: { interface: CDC },
  [`${CLASS.wireless}/1/3`]: { interface: CDC },
  [`${CLASS.miscellaneous}/4`]: { interface: CDC },
  [CLASS.hid]: { functional: HID },
  [CLASS.smartCard]: { functional: SMART_CARD },
  [`${video}/${control}`]: { interface: VIDEO_CONTROL, endpoint: VIDEO_ENDPOINT },
  [`${video}/${streaming}`]: { interface: VIDEO_STREAMING },
  [`${CLASS.application}/${dfu}`]: { functional: DFU },
};

const OPAQUE = [
  rest('data', 'Its layout depends on the interface’s class, and is not known here.'),
];
const subtypeOf: Layout['summary'] = ({ value }) => `Subtype ${value('bDescriptorSubtype')}`;
const UNKNOWN_INTERFACE = classInterface('unknown', 'Unknown', OPAQUE, subtypeOf);
const UNKNOWN_ENDPOINT = classEndpoint('unknown', 'Unknown', OPAQUE, subtypeOf);

/** The layout of a descriptor that follows `face` and `endpoint`. Strings are not chosen here. */
export function layoutFor(
  [, type = 0, subtype = -1]: Uint8Array,
  face: DescriptorNode | undefined,
  endpoint: DescriptorNode | undefined,
): Layout {
  const ofClass = classLayouts(face);
  switch (type) {
    case TYPE.capability:
      return CAPABILITIES[subtype] ?? UNKNOWN_CAPABILITY;
    case TYPE.classInterface:
      return ofClass.interface?.[subtype] ?? UNKNOWN_INTERFACE;
    case TYPE.classEndpoint:
      return ofClass.endpoint?.[subtype] ?? UNKNOWN_ENDPOINT;
    case TYPE.terminalBlock:
      return TERMINAL_BLOCKS[subtype] ?? UNKNOWN;
    case TYPE.functional:
      return ofClass.functional ?? UNKNOWN;
    case TYPE.companion:
      return companion(endpoint && transferType(valueOf(endpoint, 'bmAttributes') ?? 0));
    default:
      return STANDARD[type] ?? UNKNOWN;
  }
}

function classLayouts(face: DescriptorNode | undefined): ClassLayouts {
  const codes = ['Class', 'SubClass', 'Protocol'].map(
    (part) => face && valueOf(face, `bInterface${part}`),
  );
  const [exact, bySubclass, byClass] = [3, 2, 1].map(
    (count) => BY_CLASS[codes.slice(0, count).join('/')],
  );
  return exact ?? bySubclass ?? byClass ?? {};
}
