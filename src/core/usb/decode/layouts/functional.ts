import { counted } from '../../../text/format.ts';
import { TYPE } from '../codes.ts';
import {
  bcd,
  descriptor,
  flags,
  oneOf,
  optional,
  repeated,
  rest,
  u16,
  u8,
  unit,
  x8,
} from '../fields.ts';

// Three classes that each have a descriptor of type 0x21.

// prettier-ignore
const COUNTRIES = [
  'Not localised', 'Arabic', 'Belgian', 'Canadian bilingual', 'Canadian French', 'Czech', 'Danish', 'Finnish',
  'French', 'German', 'Greek', 'Hebrew', 'Hungarian', 'International', 'Italian', 'Japanese', 'Korean',
  'Latin American', 'Dutch', 'Norwegian', 'Persian', 'Polish', 'Portuguese', 'Russian', 'Slovak', 'Spanish',
  'Swedish', 'Swiss French', 'Swiss German', 'Swiss', 'Taiwanese', 'Turkish Q', 'British', 'American',
  'Yugoslav', 'Turkish F',
];

// prettier-ignore
export const HID = descriptor('hid', 'HID', [
  bcd('bcdHID', 'The version of the HID class.'),
  u8('bCountryCode', 'Whose layout the keycaps have. Most hosts ignore it.', oneOf(COUNTRIES)),
  u8('bNumDescriptors', 'How many descriptors the host can ask this interface for.'),
  repeated('bNumDescriptors',
    u8('bDescriptorType', 'The kind of one of them.', oneOf({ [TYPE.hidReport]: 'Report', 0x23: 'Physical' })),
    u16('wDescriptorLength', 'Its size. It is not among these bytes: the host asks for it apart.'),
  ),
], ({ value }) => `Report descriptor of ${counted(value('wDescriptorLength[0]'), 'byte')}`);

// prettier-ignore
export const DFU = descriptor('dfu', 'DFU functional', [
  x8('bmAttributes', 'What it can do with firmware, and how it gets in and out of DFU mode.', flags(['Can download', 'Can upload', 'Answers after manifesting', 'Detaches by itself'])),
  u16('wDetachTimeOut', 'How long it waits for a reset after DFU_DETACH.', unit('ms')),
  u16('wTransferSize', 'The most firmware that one control transfer carries.', unit('bytes')),
  optional(bcd('bcdDFUVersion', 'The version of DFU.', oneOf({ 0x011a: 'ST’s DfuSe' }))),
], ({ meaning }) => meaning('bmAttributes'));

export const SMART_CARD = descriptor('smart-card', 'Smart card', [
  bcd('bcdCCID', 'The version of the smart card class.'),
  rest('data', 'The reader’s slots, voltages, clocks and features, which are not decoded here.'),
]);
