import { CLASS } from '../codes.ts';
import { type Explain, type FieldSpec, u8 } from '../fields.ts';

/** By class, class/subclass or class/subclass/protocol, in hex. `*` is any subclass. */
// prettier-ignore
const NAMES: Readonly<Record<string, string>> = {
  '1': 'Audio', '1/1': 'Audio control', '1/2': 'Audio streaming', '1/3': 'MIDI streaming',
  '1/*/20': 'Audio class 2', '1/*/30': 'Audio class 3',
  '2': 'Communications', '2/1': 'Direct line', '2/2': 'Abstract control model', '2/3': 'Telephone',
  '2/4': 'Multi-channel', '2/5': 'CAPI', '2/6': 'Ethernet networking', '2/7': 'ATM networking',
  '2/8': 'Wireless handset', '2/9': 'Device management', '2/a': 'Mobile direct line', '2/b': 'OBEX',
  '2/c': 'Ethernet emulation', '2/d': 'Network control model', '2/e': 'Mobile broadband', '2/fe': 'Phonet',
  '2/*/1': 'AT commands, V.250', '2/*/2': 'AT commands, PCCA-101', '2/*/3': 'AT commands, PCCA-101 with waking',
  '2/*/4': 'AT commands, GSM', '2/*/5': 'AT commands, 3GPP', '2/*/6': 'AT commands, CDMA', '2/c/7': 'EEM',
  '2/2/ff': 'Vendor-specific, as RNDIS has it',
  '3': 'Human interface device', '3/1': 'Boot interface', '3/*/1': 'Keyboard', '3/*/2': 'Mouse',
  '5': 'Physical',
  '6': 'Imaging', '6/1': 'Still image', '6/1/1': 'PTP or MTP',
  '7': 'Printer', '7/1': 'Printer', '7/1/1': 'One way', '7/1/2': 'Both ways', '7/1/3': 'IEEE 1284.4', '7/1/4': 'IPP',
  '8': 'Mass storage', '8/1': 'Reduced block commands', '8/2': 'ATAPI', '8/4': 'Floppy', '8/6': 'SCSI',
  '8/*/50': 'Bulk-only', '8/*/62': 'USB attached SCSI',
  '9': 'Hub', '9/0/1': 'One translator', '9/0/2': 'Several translators', '9/0/3': 'SuperSpeed',
  'a': 'CDC data', 'a/0/1': 'Network transfer blocks', 'a/0/2': 'Mobile broadband blocks',
  'b': 'Smart card', 'd': 'Content security',
  'e': 'Video', 'e/1': 'Video control', 'e/2': 'Video streaming', 'e/3': 'Video interface collection', 'e/*/1': 'Video class 1.5',
  'f': 'Personal healthcare', '10': 'Audio and video', '11': 'Billboard', '12': 'Type-C bridge', 'dc': 'Diagnostic',
  'e0': 'Wireless controller', 'e0/1': 'Radio', 'e0/1/1': 'Bluetooth', 'e0/1/3': 'RNDIS',
  'ef': 'Miscellaneous', 'ef/2': 'Common class', 'ef/2/1': 'Interface association', 'ef/4': 'RNDIS', 'ef/4/1': 'Over Ethernet',
  'fe': 'Application-specific', 'fe/1': 'Device firmware upgrade', 'fe/1/1': 'Runtime', 'fe/1/2': 'DFU mode',
  'fe/2': 'IrDA bridge', 'fe/3': 'Test and measurement',
  'ff': 'Vendor-specific', 'ff/42/1': 'Android debug bridge', 'ff/42/3': 'Fastboot',
};

function nameOf(...codes: (number | '*')[]): string | undefined {
  return NAMES[codes.map((code) => code.toString(16)).join('/')];
}

/** The three fields by which a host picks a driver. */
export function classFields(owner: 'Device' | 'Interface' | 'Function'): FieldSpec[] {
  const [kind, subclass] = [`b${owner}Class`, `b${owner}SubClass`];
  const ofClass: Explain = (code) =>
    code === 0 && owner === 'Device' ? 'Given by each interface' : nameOf(code);
  return [
    u8(kind, 'The kind of thing it is, by which the host picks a driver.', ofClass),
    u8(subclass, 'The variety within that class.', (code, { value }) => nameOf(value(kind), code)),
    u8(
      `b${owner}Protocol`,
      'The way of talking, within that subclass.',
      (code, { value }) =>
        nameOf(value(kind), value(subclass), code) ?? nameOf(value(kind), '*', code),
    ),
  ];
}

/** For these classes the subclass's name is clear alone, so a summary leaves out the class. */
const NAMED_BY_SUBCLASS: readonly number[] = [
  CLASS.audio,
  CLASS.cdc,
  CLASS.video,
  CLASS.application,
];

export function classSummary(kind: number, subclass: number): string {
  const specific = NAMED_BY_SUBCLASS.includes(kind) ? nameOf(kind, subclass) : undefined;
  return specific ?? nameOf(kind) ?? `Class ${kind}`;
}
