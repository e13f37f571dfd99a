import { AUDIO_2_PROTOCOL, CLASS, SUBCLASS } from './decode/codes.ts';
import { classDescriptor, type InterfaceOutline, outlineInterfaces } from './decode/outline.ts';
import type { FunctionType } from './function-types.ts';

export interface RecognisedFunction {
  /** The candidates, likeliest first. Empty if none fits. */
  readonly types: readonly FunctionType[];
  readonly interfaces: readonly number[];
  /** A sentence that says what identifies the function, or why nothing does. */
  readonly reason: string;
}

type Verdict = readonly [types: readonly FunctionType[], reason: string];
/** A function's interfaces, led by the one that controls the others. */
type Members = readonly [InterfaceOutline, ...InterfaceOutline[]];

const CDC_ACM = 2;
const CDC_UNION = 6;
const AUDIO_HEADER = 1;
const AUDIO_FEATURE_UNIT = 6;
const LOOPBACK_NAME = 'loop input to output';
const GSER_NAME = 'Generic Serial';
const FULL_SPEED_BULK_BYTES = 64;

const CDC_SUBCLASSES: Readonly<Record<number, Verdict>> = {
  0x06: [['ecm'], 'It is a CDC Ethernet control model.'],
  0x0a: [['geth'], 'It is a CDC mobile direct line, which is how the Ethernet subset appears.'],
  0x0b: [['obex'], 'It is a CDC object exchange model.'],
  0x0c: [['eem'], 'It is a CDC Ethernet emulation model.'],
  0x0d: [['ncm'], 'It is a CDC network control model.'],
  0xfe: [['phonet'], 'It has the CDC subclass that Nokia gave Phonet.'],
};

const RNDIS: Verdict = [['rndis'], 'It has one of the class codes that Windows binds RNDIS to.'];

/** By class, subclass and protocol, or the first of them. The longest key that fits wins. */
const BY_CLASS: Readonly<Record<string, Verdict>> = {
  '3': [['hid'], 'It is a human interface device.'],
  '6/1/1': [['ffs'], 'It is PTP or MTP, which a program serves through FunctionFS.'],
  '7': [['printer'], 'It is of the printer class.'],
  '8/6/80': [['mass_storage'], 'It is SCSI storage over the bulk-only transport.'],
  '9': [[], 'No gadget function is a hub.'],
  '14/1': [['uvc'], 'It is a video control interface with its streams.'],
  '224/1/3': RNDIS,
  '239/4/1': RNDIS,
  '254/1': [['ffs'], 'It is DFU, which a program serves through FunctionFS.'],
  '255/66/1': [['ffs'], 'It is Android’s debug bridge, which adbd serves through FunctionFS.'],
  '255/66/3': [['ffs'], 'It is fastboot, which a program serves through FunctionFS.'],
};

/**
 * Names the Linux gadget function that would give each group of interfaces in a configuration.
 * Bytes cannot prove that a device runs Linux. Faulty bytes are read as far as they go.
 */
export function recogniseFunctions(
  configurationBytes: Uint8Array,
  strings: ReadonlyMap<number, string> = new Map(),
): RecognisedFunction[] {
  return groupInterfaces(outlineInterfaces(configurationBytes)).map((members) => {
    const [types, reason] = judge(members, strings);
    return { types, interfaces: members.map(({ number }) => number), reason };
  });
}

function groupInterfaces(interfaces: readonly InterfaceOutline[]): Members[] {
  const groups: [InterfaceOutline, ...InterfaceOutline[]][] = [];
  for (const face of interfaces) {
    const last = groups[groups.length - 1];
    const owner =
      groups.find(([leader]) => lists(leader, face)) ??
      (last && continues(last, face) ? last : undefined);
    if (owner) owner.push(face);
    else groups.push([face]);
  }
  return groups;
}

function lists(leader: InterfaceOutline, { number, class: kind }: InterfaceOutline): boolean {
  if (number < leader.number + (leader.associated ?? 0)) return true;
  const union = leader.class === CLASS.cdc ? classDescriptor(leader, CDC_UNION) : undefined;
  return kind === CLASS.cdcData && union?.includes(number, 4) === true;
}

/** Linux numbers a function's interfaces in a row, and not every function has an association. */
function continues(members: Members, face: InterfaceOutline): boolean {
  const [leader] = members;
  if (leader.associated !== undefined || face.associated !== undefined) return false;
  if (face.class === CLASS.cdcData) return members.length === 1 && leader.class === CLASS.cdc;
  const isMedia = face.class === CLASS.audio || face.class === CLASS.video;
  return isMedia && face.class === leader.class && face.subclass !== SUBCLASS.control;
}

function judge(members: Members, strings: ReadonlyMap<number, string>): Verdict {
  const [leader] = members;
  const { class: kind, subclass, protocol } = leader;
  const name = strings.get(leader.stringIndex);
  return (
    BY_CLASS[`${kind}/${subclass}/${protocol}`] ??
    BY_CLASS[`${kind}/${subclass}`] ??
    BY_CLASS[kind] ??
    (kind === CLASS.cdc ? judgeCdc(leader) : undefined) ??
    (kind === CLASS.audio ? judgeAudio(members) : undefined) ??
    (kind === CLASS.vendor && members.length === 1 ? judgeVendor(leader, name) : undefined) ??
    // FunctionFS refuses class-specific interface descriptors.
    (members.some((face) => face.classDescriptors.length > 0)
      ? [[], 'No gadget function has these descriptors.']
      : [['ffs'], 'No built-in function has these descriptors, but FunctionFS could give them.'])
  );
}

function judgeCdc(control: InterfaceOutline): Verdict | undefined {
  if (control.subclass !== CDC_ACM) return CDC_SUBCLASSES[control.subclass];
  // acm can be given the vendor's protocol too, but unlike RNDIS it takes a line coding.
  const hasCapabilities = Boolean(classDescriptor(control, CDC_ACM)?.[3]);
  return control.protocol === 0xff && !hasCapabilities
    ? RNDIS
    : [['acm'], 'It is a CDC abstract control model.'];
}

function judgeAudio([control, ...streams]: Members): Verdict | undefined {
  if (control.subclass !== SUBCLASS.control) return undefined;
  const midi = streams.find(({ subclass }) => subclass === SUBCLASS.midi);
  if (midi) {
    return midi.classDescriptors.some((bytes) => bytes[2] === AUDIO_HEADER && bytes[4] === 2)
      ? [['midi2'], 'It is MIDI streaming with an alternate setting for MIDI 2.0.']
      : [['midi'], 'It is MIDI streaming, of version 1.0 only.'];
  }
  if (control.protocol === AUDIO_2_PROTOCOL) return [['uac2'], 'It is of audio class 2.'];
  if (control.protocol !== 0) return undefined;
  // uac1 gives a feature unit a bitmap for each channel, so its units are 11 bytes or more.
  return streams.length === 1 && classDescriptor(control, AUDIO_FEATURE_UNIT)?.length === 9
    ? [['uac1_legacy'], 'It is of audio class 1, with the old driver’s one stream and short unit.']
    : [['uac1'], 'It is of audio class 1.'];
}

function judgeVendor(face: InterfaceOutline, name: string | undefined): Verdict | undefined {
  const [[first, second, ...more] = [], ...others] = face.alternates;
  const isBulkPair =
    first?.type === 'bulk' && second?.type === 'bulk' && first.isIn !== second.isIn && !more.length;
  if (!isBulkPair || face.subclass !== 0 || face.protocol !== 0) return undefined;
  if (others.length > 0) {
    return others[0]?.some(({ type }) => type === 'isochronous')
      ? [['SourceSink'], 'It is a vendor’s bulk pair with an isochronous alternate setting.']
      : undefined;
  }
  if (face.stringIndex !== 0) {
    if (name === LOOPBACK_NAME) return [['Loopback'], `Its interface is named “${name}”.`];
    // gser keeps the string id that its first gadget gave it. A Loopback that later gets that id
    // has gser's name.
    if (name === GSER_NAME)
      return [
        ['Loopback', 'ffs'],
        'It is a vendor’s bulk pair, whose name Linux has mixed up with gser’s.',
      ];
    return name === undefined
      ? [['Loopback', 'ffs'], 'It is a vendor’s bulk pair with a name, which was not read.']
      : [['ffs'], 'It is a vendor’s bulk pair, with a name that no built-in function gives.'];
  }
  const nameless = 'It is a vendor’s bulk pair with no name';
  // Only at full speed does SourceSink list its OUT endpoint first.
  if (first.packetSize <= FULL_SPEED_BULK_BYTES) {
    return first.isIn
      ? [['gser', 'ffs'], `${nameless}, IN first. Nothing tells gser from ffs.`]
      : [['SourceSink', 'ffs'], `${nameless}, OUT first. Nothing tells SourceSink from ffs.`];
  }
  return first.isIn
    ? [['gser', 'SourceSink', 'ffs'], `${nameless}. These three have the same descriptors.`]
    : [['ffs'], `${nameless}, in an order that no built-in function has at this speed.`];
}
