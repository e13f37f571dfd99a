import { counted } from '../../../text/format.ts';
import {
  bcd,
  type Encoding,
  guid,
  type Layout,
  type Names,
  oneOf,
  type Part,
  raw,
  reserved,
  rest,
  type Seen,
  text,
  u16,
  u32,
  u8,
  unit,
  x32,
} from '../fields.ts';

/** wIndex of the request for each descriptor. */
export const MICROSOFT_INDEX = { compatibleIds: 4, properties: 5, descriptorSet: 7 } as const;
export const REGISTRY_STRING = 1;

// prettier-ignore
export const REGISTRY_TYPES: Names = {
  1: 'REG_SZ', 2: 'REG_EXPAND_SZ', 3: 'REG_BINARY', 4: 'REG_DWORD', 5: 'REG_DWORD_BIG_ENDIAN', 6: 'REG_LINK', 7: 'REG_MULTI_SZ',
};
const TEXT_TYPES = [1, 2, 6, 7];
const REGISTRY_NUMBER = 4;

export const WINDOWS_VERSION = x32(
  'dwWindowsVersion',
  'The oldest Windows that this is for.',
  oneOf({ 0x06030000: 'Windows 8.1', 0x0a000000: 'Windows 10' }),
);

const COMPATIBLE_IDS = [
  text('compatibleID', 8, 'utf-8', 'The driver that Windows should load, such as WINUSB or RNDIS.'),
  text('subCompatibleID', 8, 'utf-8', 'A variety of that driver. RNDIS wants 5162001.'),
];

/** Version 2.0 has 16-bit numbers where 1.0 has 32-bit ones. */
function propertyParts(width: 'w' | 'dw', encoding: Encoding): Part[] {
  const number = width === 'w' ? u16 : u32;
  const [type, length] = [`${width}PropertyDataType`, `${width}PropertyDataLength`];
  const help = 'The value that Windows stores under the device’s key.';
  const data = ({ value }: Seen): Part[] => {
    const size = value(length);
    if (TEXT_TYPES.includes(value(type))) return [text('bPropertyData', size, encoding, help)];
    const isNumber = value(type) === REGISTRY_NUMBER && size === 4;
    return [isNumber ? u32('bPropertyData', help) : raw('bPropertyData', size, help)];
  };
  return [
    number(type, 'The type of the registry value.', oneOf(REGISTRY_TYPES)),
    u16('wPropertyNameLength', 'The size of the name in bytes, with its final zero.'),
    ({ value }) => [
      text('bPropertyName', value('wPropertyNameLength'), encoding, 'The registry value’s name.'),
    ],
    number(length, 'The size of the value, in bytes.'),
    data,
  ];
}

const propertySummary = (seen: Seen): string =>
  `${seen.text('bPropertyName')} = ${seen.text('bPropertyData') || '(bytes)'}`;

/** Version 1.0's header. FunctionFS puts an interface before it, and drops most of its padding. */
export function featureHeader(form: 'wire' | 'ffs'): Layout {
  const isIds = ({ value }: Seen): boolean => value('wIndex') === MICROSOFT_INDEX.compatibleIds;
  // prettier-ignore
  return {
    type: 'ms-os-feature',
    title: 'Microsoft OS 1.0 feature',
    parts: [
      ...(form === 'ffs' ? [u8('interface', 'The interface that properties are for.')] : []),
      u32('dwLength', 'The size of this header with all its entries.'),
      bcd('bcdVersion', 'The version of the format, 1.00.'),
      u16('wIndex', 'Which feature this is.', oneOf({ 4: 'Compatible ids', 5: 'Registry properties' })),
      (seen) => isIds(seen)
        ? [u8('bCount', 'How many functions follow.'), reserved(form === 'ffs' ? 1 : 7)]
        : [u16('wCount', 'How many properties follow.')],
    ],
    summary: ({ meaning }) => meaning('wIndex'),
  };
}

export const COMPATIBLE_ID: Layout = {
  type: 'ms-os-compatible-id',
  title: 'Compatible id',
  parts: [
    u8('bFirstInterfaceNumber', 'The first interface of the function.'),
    u8('bReserved1', 'Always 1.'),
    ...COMPATIBLE_IDS,
    reserved(6, 'bReserved2'),
  ],
  summary: (seen) => [
    `Interface ${seen.value('bFirstInterfaceNumber')}`,
    seen.text('compatibleID') || 'none',
  ],
};

/** FunctionFS takes 8-bit text, and widens it for the host. */
export function property(form: 'wire' | 'ffs'): Layout {
  return {
    type: 'ms-os-property',
    title: 'Registry property',
    parts: [
      u32('dwSize', 'The size of this property, in bytes.'),
      ...propertyParts('dw', form === 'ffs' ? 'utf-8' : 'utf-16le'),
    ],
    summary: propertySummary,
  };
}

function setPart(type: string, title: string, parts: Part[], summary?: Layout['summary']): Layout {
  const head = [
    u16('wLength', 'The size of this descriptor, in bytes.'),
    u16('wDescriptorType', 'Which kind of descriptor this is.', () => title),
  ];
  return { type: `ms-os-2-${type}`, title, parts: [...head, ...parts], summary };
}

/** Version 2.0's layouts, by wDescriptorType. The first three are the parents of the others. */
// prettier-ignore
export const SET_PARTS: readonly Layout[] = [
  setPart('set', 'Microsoft OS 2.0 set', [
    WINDOWS_VERSION,
    u16('wTotalLength', 'The size of the whole set. The BOS must give the same.'),
  ], ({ meaning, value }) => [meaning('dwWindowsVersion'), counted(value('wTotalLength'), 'byte')]),
  setPart('configuration', 'Configuration subset', [
    u8('bConfigurationValue', 'The configuration that it is for. Windows counts them from 0 here.'),
    reserved(1),
    u16('wTotalLength', 'The size of this subset with all that it holds.'),
  ]),
  setPart('function', 'Function subset', [
    u8('bFirstInterface', 'The first interface of the function.'),
    reserved(1),
    u16('wSubsetLength', 'The size of this subset with all that it holds.'),
  ], ({ value }) => `Interface ${value('bFirstInterface')}`),
  setPart('compatible-id', 'Compatible id', COMPATIBLE_IDS, (seen) => seen.text('compatibleID')),
  setPart('property', 'Registry property', propertyParts('w', 'utf-16le'), propertySummary),
  setPart('resume-time', 'Resume time', [
    u8('bResumeRecoveryTime', 'How long it needs after a resume.', unit('ms')),
    u8('bResumeSignalingTime', 'How long the resume signal must last.', unit('ms')),
  ]),
  setPart('model-id', 'Model id', [guid('ModelID', 'Names the model, whatever it is connected by.')]),
  setPart('composite', 'Composite device', [], () => 'Windows splits it into functions'),
  setPart('revision', 'Vendor revision', [u16('VendorRevision', 'Windows reads the set again when this changes.')]),
];

export const UNKNOWN_SET_PART = setPart('unknown', 'Unknown', [
  rest('data', 'The layout of this descriptor is not known here.'),
]);
